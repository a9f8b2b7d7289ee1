"""The report's words: fonts, paragraph styles, and the template's wording with values put in."""

import math
import re
from collections.abc import Iterable, Mapping
from copy import copy
from functools import cache, lru_cache
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.colors import HexColor
from reportlab.lib.enums import TA_CENTER, TA_JUSTIFY
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import registerFontFamily
from reportlab.platypus import Flowable, Paragraph

from pruzhina.base.digits import russian, significant
from pruzhina.base.resources import template
from pruzhina.calculation.expression import Symbol
from pruzhina.calculation.record import Message
from pruzhina.drawing import lettering

REGULAR, ITALIC, BOLD = (f"LiberationSerif-{face}" for face in ("Regular", "Italic", "Bold"))
TABLE_SIZE = 10.5
INDENT = 12.5 * mm


@cache
def styles() -> dict[str, ParagraphStyle]:
    for name in (REGULAR, ITALIC, BOLD):
        lettering.font(name)
    registerFontFamily(REGULAR, REGULAR, BOLD, ITALIC, BOLD)
    base = ParagraphStyle("base", fontName=REGULAR, bulletFontName=REGULAR, fontSize=12, leading=15.5)
    cell = ParagraphStyle("cell", base, fontSize=TABLE_SIZE, leading=12.5)
    made = [
        cell,
        ParagraphStyle("centred", cell, alignment=TA_CENTER),
        ParagraphStyle("small", cell, fontSize=9.5, leading=11.5),
        ParagraphStyle("small_centred", cell, fontSize=9.5, leading=11.5, alignment=TA_CENTER),
        ParagraphStyle("body", base, firstLineIndent=INDENT, alignment=TA_JUSTIFY, spaceAfter=2),
        ParagraphStyle(
            "heading", base, fontName=BOLD, fontSize=14, firstLineIndent=INDENT, spaceBefore=12, spaceAfter=8
        ),
        ParagraphStyle("title", base, fontSize=14, leading=19, alignment=TA_CENTER),
        ParagraphStyle("title_large", base, fontName=BOLD, fontSize=16, leading=23, alignment=TA_CENTER),
        ParagraphStyle("table_caption", base, spaceBefore=6, spaceAfter=4),
        ParagraphStyle("figure_caption", base, alignment=TA_CENTER, spaceBefore=6, spaceAfter=6),
        ParagraphStyle(
            "alarm", base, fontName=BOLD, fontSize=14, alignment=TA_CENTER, textColor=HexColor("#cc0000"), spaceAfter=4
        ),
    ]
    return {style.name: style for style in [base, *made]}


def words() -> dict[str, Any]:
    return template("report")


def paragraph(markup: str, style: str = "body") -> Paragraph:
    return Paragraph(markup, styles()[style])


class Cell(Flowable):
    """A paragraph in a table. Most recur, from row to row and from report to report, and are broken into lines once."""

    def __init__(self, markup: str, style: str = "cell") -> None:
        super().__init__()
        self._markup, self._style = markup, style

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self._lines = _in_lines(self._markup, self._style, aW)
        return self._lines.width, self._lines.height

    def draw(self) -> None:
        # Another thread may be drawing the same lines.
        own = copy(self._lines)
        own.canv = self.canv
        own.draw()


@lru_cache(2048)
def _in_lines(markup: str, style: str, width: float) -> Paragraph:
    lines = paragraph(markup, style)
    lines.wrap(width, math.inf)
    return lines


def user_text(text: str) -> str:
    """Markup that shows `text` as it is."""
    return escape(lettering.printable(text, REGULAR))


def grouped(count: int) -> str:
    return f"{count:,}".replace(",", "\u00a0")


def number(value: float, digits: int = 4) -> str:
    return russian(significant(value, digits))


def unit(code: str) -> str:
    return str(words()["units"][code]) if code else ""


def with_unit(text: str, code: str) -> str:
    return f"{text}{'' if code in ('', '°') else chr(0xA0)}{unit(code)}"


def worded(wording: str, fields: Mapping[str, str] | None = None) -> str:
    """Paragraph markup. In the wording, $F_2$ is a symbol and ~ never breaks; the fields stay plain text."""
    return _markup(wording).format(**{key: escape(value) for key, value in (fields or {}).items()})


@lru_cache(2048)
def _markup(wording: str) -> str:
    def symbol(found: re.Match[str]) -> str:
        letters = re.sub(r"[A-Za-z]+", r"<i>\g<0></i>", found[1])
        return f'{letters}<sub rise="2.5">{found[2]}</sub>' if found[2] else letters

    return re.sub(r"\$([^$_]+)(?:_([^$]+))?\$", symbol, escape(wording).replace("~", "\u00a0"))


def listed(names: Iterable[str]) -> str:
    """Names that begin with a capital, run on within a sentence."""
    return "; ".join(name[0].lower() + name[1:] for name in names)


def message(said: Message) -> str:
    wording, fields = words()["messages"][said.id], {}
    wording = (words()["of_a_member"].format(place=said.place) if said.place else "") + wording
    for name, value in said.fields.items():
        if isinstance(value, Symbol):
            wording = wording.replace(f"{{{name}}}", f"${value.glyph}$")
        elif name == "key":
            wording = wording.replace("{key}", re.sub(r"(\D+)(\d)$", r"\1_\2", str(value)).join("$$"))
        else:
            fields[name] = value if isinstance(value, str) else number(value)
    if "unit" in fields:
        fields["unit"] = with_unit("", fields["unit"])
    if "keys" in fields:
        names = (words()["sources"][key][0].replace("~", "\u00a0") for key in fields["keys"].split(", "))
        fields["keys"] = listed(names)
    return worded(wording, fields)
