"""A search in plain words, in the current language."""

from collections.abc import Mapping
from typing import Any

from pruzhina._language import later, tr
from pruzhina.spec.validation import as_written

_HEADINGS = {
    "mass": later("mass, kg"),
    "length": later("length, mm"),
    "diameter": later("D1, mm"),
    "reserve": later("reserve"),
    "rate": later("rate off, %"),
}


def criterion_heading(name: str) -> str:
    return tr(_HEADINGS[name])


def relaxation_text(changes: Mapping[str, Any]) -> str:
    def change(key: str, value: Any) -> str:
        if value is None:
            return tr("without {key}", key=key)
        return tr("with {key} = {value}", key=key, value=as_written(value[0] if isinstance(value, list) else value))

    return tr("A spring fits {changes}.", changes=tr(" and ").join(change(*own) for own in changes.items()))
