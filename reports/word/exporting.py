"""The Word memo among the formats that results are exported as."""

from dataclasses import replace
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from loads.messages import InvalidError
from projects.exporting.formats import Format, Wanted
from projects.firms.models import WordTemplate
from reports.forms import SettingForm
from reports.heading import Heading


def _write(wanted: Wanted) -> bytes:
    from reports.preparing import heading_for, previous_issue
    from reports.word.memo import memo_docx

    setting, today = _setting(wanted), timezone.localdate()
    if wanted.source is None:
        return memo_docx(wanted.results, Heading(today, **setting))
    project, revision = wanted.source.project, wanted.source.revision
    day = timezone.localdate(revision.issued) if revision and revision.issued else today
    heading = replace(heading_for(project, revision, day), previous=previous_issue(project, revision), **setting)
    template = WordTemplate.objects.filter(firm=project.firm).values_list("content", flat=True).first()
    return memo_docx(wanted.results, heading, bytes(template or b""))


def _setting(wanted: Wanted) -> dict[str, Any]:
    usual = SettingForm()
    form = SettingForm({key: wanted.choices.get(key) or usual[key].initial for key in usual.fields})
    for key in form.errors:
        choices = ", ".join(value for value, _label in form.fields[key].choices)  # type: ignore[attr-defined]
        raise InvalidError(_("“%(name)s” must be one of these: %(choices)s.") % {"name": key, "choices": choices})
    return form.cleaned_data


WORD = Format("application/vnd.openxmlformats-officedocument.wordprocessingml.document", _write, 10)
