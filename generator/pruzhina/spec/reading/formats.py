"""A spreadsheet's number formats: what a cell shows."""

import math
import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from pruzhina.spec.reading import units

_TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*\]|(?i:general)|[eE][-+]|.', re.DOTALL)
_PLACES = ("0", "#", "?")
_ROUNDING = Context(prec=600, rounding=ROUND_HALF_UP)  # the digits of any float, and the decimals of any format


class Content(NamedTuple):
    """Of one cell."""

    value: object  # for a key that takes a number: with the unit and the plus that the cell shows
    shown: str | None = ""  # for a key that takes a text. Empty if that is the value; None if we cannot tell


def content_of(value: object, form: str) -> Content:
    if isinstance(value, str):
        section = next((own for own in _sections(form) if "@" in own), ("@",))
        text = "".join(value if token == "@" else _literal(token) for token in section).strip()
        return Content(value, "" if text == value.strip() else text)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return Content(value)
    sections = _sections(form)
    is_own_sign = value < 0 and len(sections) > 1 and "@" not in sections[1]
    section = sections[1 if is_own_sign else 2 if value == 0 and len(sections) > 2 else 0]
    # Each comma after the last digit shows the number in thousands.
    commas = re.search(r"[0#?](,*)[^0#?]*$", "".join(token for token in section if len(token) == 1))
    number = Decimal(f"{value:.15g}").scaleb(2 * section.count("%") - (3 * len(commas[1]) if commas else 0))
    if math.isfinite(value) and math.isinf(number):
        return Content("####", None)
    unit = "".join(_literal(token) for token in sections[0] if len(token) > 1 or token == "%" or token.isalpha())
    shown = None if re.search(r"\[[<>=]", form) else _as_shown(abs(number), section)
    return Content(
        quantity(float(number), re.sub(r"^[+⌀Øø ]+", "", unit).strip(), has_plus=form.lstrip('"\\').startswith("+")),
        shown and "-" * (value < 0 and not is_own_sign) + shown,
    )


def quantity(number: float, unit: str, *, has_plus: bool) -> object:
    """Without the noise of a formula's binary arithmetic. A deviation that is shown with its plus is one-sided."""
    number, sign = float(f"{number:.15g}"), "+" * (has_plus and number > 0)
    unit = unit if unit and units.is_unit(unit) else ""
    if sign or unit:
        return f"{sign}{number:.14e} {unit}".strip()
    return int(number) if number.is_integer() else number


@lru_cache(maxsize=256)
def _sections(form: str) -> tuple[tuple[str, ...], ...]:
    """For numbers above zero, below it, zero, and texts."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(form[:255] or "General"):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append("@" if token.casefold() == "general" else token)
    return tuple(map(tuple, sections))


def _literal(token: str) -> str:
    if len(token) == 1:
        return token
    if currency := re.match(r"\[\$([^]-]*)", token):
        return currency[1]
    return {'"': token[1:-1], "\\": token[1:]}.get(token[0], "")


def _as_shown(number: Decimal, section: tuple[str, ...]) -> str | None:
    """None for a fraction or a power of ten."""
    if not number.is_finite() or {"E+", "E-", "e+", "e-"} & {*section} or {"/", "?"} <= {*section}:
        return None
    if "@" in section:
        return "".join(f"{float(number):.15g}" if token == "@" else _literal(token) for token in section).strip()
    point = section.index(".") if "." in section else len(section)
    before, after = section[:point], section[point + 1 :]
    decimals = sum(token in _PLACES for token in after)
    whole, _, fraction = f"{number.quantize(Decimal(10) ** -decimals, context=_ROUNDING):f}".partition(".")
    whole = whole.lstrip("0")
    if re.search("[0#?],[0#?]", "".join(before)):
        whole = re.sub(r"\B(?=(\d{3})+$)", " ", whole)
    left = _filled(before[::-1], whole[::-1])[::-1]
    return "".join((*left, "." * (point < len(section)), *_filled(after, fraction.rstrip("0")))).strip()


def _filled(tokens: tuple[str, ...], digits: str) -> list[str]:
    """From the point outward. The farthest place takes all the digits that are left."""
    parts, places = [], sum(token in _PLACES for token in tokens)
    for token in tokens:
        if token in _PLACES:
            places -= 1
            own, digits = (digits[:1], digits[1:]) if places else (digits[::-1], "")
            parts.append(own or "0" * (token == "0"))
        elif token != ",":
            parts.append(_literal(token))
    return parts
