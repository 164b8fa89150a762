"""An entry as a form control, wherever its value is kept. Built in Python, since a page draws hundreds at a time."""

from collections.abc import Iterable
from html import escape

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from loads.document import Choice, Convention, Entry
from loads.messages import Words
from loads.rules import Field

Choices = Iterable[tuple[object, Words]]
_AT_AN_ANGLE = "0°"


def attributes(pairs: dict[str, object]) -> str:
    text = ""
    for name, value in pairs.items():
        if value is True:
            text += f" {name}"
        elif value is not None and value is not False:
            text += f' {name}="{escape(str(value))}"'
    return text


class Widget:
    """A subclass says what the control holds, and what is wrong with that."""

    field: Field
    name: str
    address: str
    placeholder: str | None = None
    cause: Words | None = None
    # The cause is that what was typed cannot be read, not that the calculation cannot use it.
    is_rejected = False
    # Why a value that is saved and used may still not be what was meant.
    doubt: Words | None = None
    # Why its list lacks something that the user may be looking for.
    note: str | None = None

    @property
    def entry(self) -> Entry:
        return self.field.entry

    @property
    def id(self) -> str:
        return "f-" + self.address.replace("/", "-")

    @property
    def text(self) -> str:
        raise NotImplementedError

    @property
    def convention(self) -> Convention:
        raise NotImplementedError

    def bare(self, *, with_cause: bool = True) -> SafeString:
        """For a table's cell, whose column names it."""
        return mark_safe(self._widget(self.entry.label) + (self.why() if with_cause else ""))

    def labelled(self) -> SafeString:
        hint = f'<small class="help">{escape(str(self.entry.help))}</small>' if self.entry.help else ""
        hint += f'<small class="note">{escape(self.note)}</small>' if self.note else ""
        label = f'<label for="{self.id}">{escape(str(self.entry.label))}</label>'
        parts = [self._widget(), label] if self.entry.widget == "flag" else [label, self._widget()]
        classes = f"field {self.entry.widget} field-{self.name}"
        return mark_safe(f'<div class="{classes}" id="{self.id}-field">{"".join(parts)}{hint}{self.why()}</div>')

    def why(self) -> SafeString:
        if self.cause is None and self.doubt is None:
            return SafeString()
        kind = "error" if self.is_rejected else "problem" if self.cause else "doubt"
        return mark_safe(f'<p class="{kind}" id="{self.id}-why">{escape(str(self.cause or self.doubt))}</p>')

    def _text_of(self, raw: object) -> str:
        """Lists and boxes to tick cannot be empty, so they show their default."""
        if raw is None and self.entry.widget in {"choice", "flag"}:
            raw = self.field.default
        return "" if raw is None else self.entry.to_form(raw, self.convention)

    def _attributes(self) -> dict[str, object]:
        return {
            "id": self.id,
            "name": self.address,
            # Or after Back the browser would put an old choice beside results that were drawn for the saved one.
            "autocomplete": "off",
            "aria-invalid": self.cause and "true",
            "aria-describedby": (self.cause or self.doubt) and f"{self.id}-why",
            "data-doubted": self.doubt is not None,
        }

    def _widget(self, label: Words | None = None) -> str:
        return self._element(self._attributes() | {"aria-label": label}, self.text)

    def _element(self, common: dict[str, object], text: str) -> str:
        if self.entry.widget == "flag":
            return f"<input{attributes(common | {'type': 'checkbox', 'checked': text == 'true'})}>"
        if self.entry.widget == "paragraph":
            return f'<textarea{attributes(common)} rows="5">\n{escape(text)}</textarea>'
        if isinstance(self.entry, Choice) and self.entry.widget == "direction":
            return self._direction(common, self.entry, text)
        if (choices := self._choices()) is not None:
            return self._select(common, choices, text)
        box = f"<input{attributes(common | {'value': text, 'placeholder': self.placeholder})}>"
        if self.entry.widget != "number":
            return box
        # A value that carries its own unit hides the field's.
        unit = self.entry.unit(self.convention) if text[-1:] in "0123456789.," else ""
        return f'<span class="quantity">{box}<span class="unit">{escape(unit)}</span></span>'

    def _direction(self, common: dict[str, object], entry: Choice, text: str) -> str:
        """A list and a box for the one field. The style sheet shows the box while the list says that it is an angle."""
        is_angle = bool(text) and text not in entry.choices
        choices = [*entry.choices.items(), (_AT_AN_ANGLE, _("One way, at an angle"))]
        own = {"id": f"{self.id}-angle", "aria-label": _("Angle from X, anticlockwise"), "inputmode": "decimal"}
        box = f"<input{attributes(common | own | {'value': text.removesuffix('°') if is_angle else ''})}>"
        return (
            f'<span class="joined">{self._select(common, choices, _AT_AN_ANGLE if is_angle else text)}'
            f'<span class="quantity{" at-an-angle" if is_angle else ""}">{box}<span class="unit">°</span></span></span>'
        )

    def _select(self, common: dict[str, object], choices: Choices, chosen: str) -> str:
        labels = {str(value): label for value, label in choices}
        if not chosen or (self.field.default is None and not self.field.required):
            labels = {"": _("Choose…") if self.cause or self.field.required else self.placeholder or "—"} | labels
        labels.setdefault(chosen, self._unlisted(chosen))
        options = "".join(
            f'<option value="{escape(value)}"{" selected" if value == chosen else ""}>{escape(str(label))}</option>'
            for value, label in labels.items()
        )
        return f"<select{attributes(common)}>{options}</select>"

    def _choices(self) -> Choices | None:
        return self.entry.choices.items() if isinstance(self.entry, Choice) else None

    def _unlisted(self, chosen: str) -> Words:
        """The name of a value that is held, though it is not among the choices."""
        return chosen
