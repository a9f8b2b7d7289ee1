"""Numbers as they are typed."""

import re
import unicodedata
from decimal import Decimal
from typing import NamedTuple

from pruzhina.base.language import tr
from pruzhina.spec.reading import units

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_DIGITS = r"(?:\d{1,3}(?: \d{3})+(?!\d)|\d+)(?:[.,]\d+)*|[.,]\d+"
_POWER = r"\s*[·⋅∙*×xх]\s*10\^(?P<power>-?\d{1,3})|[eEеЕ](?P<exponent>[-+]?\d{1,3})"
_QUANTITY = re.compile(rf"[⌀Øø∅]?\s*(?P<sign>[-+]?)\s*(?P<digits>{_DIGITS})(?:{_POWER})?\s*(?P<unit>.*)", re.ASCII)
_LIKE_A_UNIT = re.compile(r"°?[^\W\d][^\d\s]*(?: [^\d\s]+)?[23]?")
_MAY_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?P<group>[.,])\d{3}(?:(?P=group)\d{3})*(?:(?!(?P=group))[.,]\d+)?")


class Unclear(Exception):
    """A value that cannot be read in one way alone, with the reason."""


class Typed(NamedTuple):
    digits: str
    scale: Decimal
    unit: str


def plain(text: str) -> str:
    """Ordinary digits, spaces and minus signs. A raised power is kept apart from its base."""
    if text.isascii():
        return " ".join(text.split())
    text = re.sub("(?<=10)[⁻⁰¹²³⁴-⁹]+", lambda raised: "^" + raised[0].translate(_RAISED), text)
    text = re.sub(r"(?<=\d)(?=[⁰¹²³⁴-⁹¼-¾])", "^", text).replace("º", "°")
    return " ".join(unicodedata.normalize("NFKC", text).replace("−", "-").split())


def typed(text: str) -> Typed | None:
    text = plain(text)
    if not (found := _QUANTITY.fullmatch(f"1*{text}" if text.startswith("10^") else text)):
        return None
    scale = Decimal(f"{found['sign']}1e{found['power'] or found['exponent'] or 0}")
    return Typed(found["digits"], scale, found["unit"]) if not found["unit"] or units.is_unit(found["unit"]) else None


def unknown_unit(text: str, expected: str) -> str:
    """The reason, if `text` is a number with a word after it that is no unit. `expected` is the spec's unit."""
    found = _QUANTITY.fullmatch(plain(text[:100]))
    if not found or not _LIKE_A_UNIT.fullmatch(found["unit"]) or units.is_unit(found["unit"]):
        return ""
    advice = tr("use {units}", units=units.usual(expected)) if expected else tr("it has no unit")
    return tr('unknown unit "{unit}"; {advice}', unit=found["unit"], advice=advice)


def decimal_mark_of(text: str) -> str:
    """The mark that this number shows beyond doubt, or nothing."""
    number = typed(text)
    if not number or _MAY_BE_THOUSANDS.fullmatch(number.digits):
        return ""
    marks = re.findall("[.,]", number.digits)
    return marks[-1] if marks and marks.count(marks[-1]) == 1 else ""


def value_of(number: Typed, decimal_mark: str) -> Decimal:
    """`decimal_mark` is the one that the file is known to use, if it is."""
    digits, marks = number.digits.replace(" ", ""), re.findall("[.,]", number.digits)
    if len(marks) > 1:
        if not (grouped := _GROUPED.fullmatch(digits)):
            raise Unclear(tr("this is not one number"))
        digits = digits.replace(grouped["group"], "")
    elif _MAY_BE_THOUSANDS.fullmatch(number.digits):
        is_russian = marks == [","] and re.search("[А-я]", number.unit)
        if marks != [decimal_mark or "."] and not is_russian:
            whole, fraction = re.sub("[.,]", "", digits), digits.rstrip("0").rstrip(".,")
            fraction += "0" * (fraction == digits)
            text = tr("the mark may part decimals or thousands; write {fraction} or {whole}")
            raise Unclear(text.format(fraction=fraction, whole=whole))
    return Decimal(digits.replace(",", ".")) * number.scale
