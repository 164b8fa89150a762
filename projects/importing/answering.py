"""Keeping what the user says on a preview: the answers, a new project's heading, and corrected cells."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

from django.http import QueryDict
from django.utils import timezone

from loads.importing import NO_LAYER, ROLES
from loads.messages import excerpt
from projects.importing.forms import HeadingForm
from projects.importing.preview import preview_of
from projects.models import Import

PREFIX = "answer:"
_LONGEST = 300
_MOST_ANSWERS = 20_000


def note_answers(pending: Import, posted: QueryDict) -> None:
    answers = dict(pending.answers)
    for name in posted:
        key = name.removeprefix(PREFIX)
        # A column may be asked about twice on the page. The control that was changed counts.
        changed = [value for value in posted.getlist(name) if value != answers.get(key, "")]
        if key != name and changed and _is_plain(key) and _is_plain(changed[0]) and len(answers) < _MOST_ANSWERS:
            answers[key] = changed[0]
    layers = {role: ",".join(posted.getlist(f"layers:{role}")) for role in ROLES}
    # Until the engineer changes one, the proposals follow the units.
    if posted.get("layers", layers_mark(layers)) != layers_mark(layers) and all(map(str.isprintable, layers.values())):
        answers |= {role: names or NO_LAYER for role, names in layers.items()}
    pending.answers = {key: value for key, value in answers.items() if value}
    pending.heading |= {name: excerpt(posted[name], _LONGEST) for name in HeadingForm.base_fields if name in posted}
    _save(pending, "answers", "heading")


def layers_mark(layers: Mapping[Any, str]) -> str:
    return hashlib.sha256(json.dumps(layers).encode()).hexdigest()


def replace_content(pending: Import, new: Import) -> None:
    """An answer stays only if the new cells raise the same question: its key may now stand for another."""
    was = preview_of(pending).wording
    pending.kind, pending.file_name, pending.content = new.kind, new.file_name, new.content
    now = preview_of(pending).wording
    pending.answers = {key: value for key, value in pending.answers.items() if key in was and was[key] == now.get(key)}
    _save(pending, "answers", "kind", "file_name", "content")


def _is_plain(text: str) -> bool:
    return len(text) <= _LONGEST and text.isprintable()


def _save(pending: Import, *names: str) -> None:
    # Not `save`: another request may have finished or discarded it meanwhile.
    values = {name: getattr(pending, name) for name in names}
    Import.objects.filter(pk=pending.pk, is_done=False).update(changed=timezone.now(), **values)
