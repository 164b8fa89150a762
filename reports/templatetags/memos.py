"""A revision's memos, for the pages of `projects`, which cannot import them."""

import json

from django import template

from projects.firms.models import User, WordTemplate
from projects.models import Project, Revision
from reports import issuing
from reports.forms import SettingForm
from reports.glyphs import unprintable
from reports.models import Memo
from reports.preparing import heading_of
from reports.views.memos import memo_of
from reports.views.preparing import last_setting

register = template.Library()
register.filter("memo", memo_of)


@register.filter
def may_be_signed_by(memo: Memo, user: User) -> bool:
    return not issuing.obstacle(memo, user)


@register.filter
def unsigned_memo(revision: Revision) -> Memo | None:
    return None if revision.issued else revision.memos.filter(is_draft=False, state=Memo.State.READY).first()


@register.filter
def unready_memo(revision: Revision) -> Memo | None:
    """The last one asked for, if it is on its way or has failed."""
    last = None if revision.issued else revision.memos.first()
    return last if last and last.state != Memo.State.READY else None


@register.filter
def setting_form(project: Project) -> SettingForm:
    return SettingForm(initial=last_setting(project))


@register.filter
def word_template(project: Project) -> str:
    """Its name, if the firm has one."""
    return WordTemplate.objects.filter(firm=project.firm_id).values_list("name", flat=True).first() or ""


@register.filter
def word_setting(project: Project, template_name: str) -> SettingForm:
    """A template has its own paper."""
    form = SettingForm(initial=last_setting(project), auto_id="word_%s")
    if template_name:
        del form.fields["paper"]
    return form


@register.filter
def has_decisions(revision: Revision) -> bool:
    return bool((revision.snapshot.document.get("memo") or {}).get("decisions"))


@register.filter
def unprintable_in(memo: Memo) -> list[str]:
    heading = heading_of(memo)
    document = memo.revision.snapshot.document if memo.revision else memo.document
    lines = [[line.name, line.reason, line.author, line.checker] for line in heading.revisions]
    texts = [document, heading.firm, heading.address, heading.author, lines]
    return unprintable(json.dumps(texts, ensure_ascii=False, default=vars))
