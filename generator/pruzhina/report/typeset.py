"""Formulas with real fractions, roots and indices, set as text that can be searched and copied."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from pruzhina.calculation.expression import (
    Absolute,
    Constant,
    Expression,
    Function,
    Greatest,
    Least,
    Negative,
    Operation,
    Power,
    Root,
    Symbol,
)
from pruzhina.report.prose import ITALIC, REGULAR, TABLE_SIZE, number

# All measures are in font sizes.
_SCRIPT = 0.72
_AXIS = 0.26  # the height of a minus sign and of a fraction bar
_RULE = 0.05
_SIGNS = {"+": " + ", "-": " − ", "*": "·"}
_BINDING = {"+": 1, "-": 1, "*": 2, "/": 3}


Stroke = tuple[tuple[float, float], ...]


class Run(NamedTuple):
    x: float
    y: float
    text: str
    font: str = REGULAR
    size: float = 1
    stretch: float = 1


@dataclass(frozen=True)
class Math:
    """A piece of a formula, with its origin at the left end of its baseline."""

    width: float
    up: float
    down: float
    runs: tuple[Run, ...] = ()
    strokes: tuple[Stroke, ...] = ()

    def at(self, x: float, y: float = 0, scale: float = 1) -> Math:
        return Math(x + scale * self.width, y + scale * self.up, scale * self.down - y, *self._placed(x, y, scale))

    def _placed(self, x: float, y: float, k: float) -> tuple[tuple[Run, ...], tuple[Stroke, ...]]:
        runs = [Run(x + k * r.x, y + k * r.y, r.text, r.font, k * r.size, r.stretch) for r in self.runs]
        return tuple(runs), tuple([tuple([(x + k * px, y + k * py) for px, py in own]) for own in self.strokes])

    def __or__(self, other: Math) -> Math:
        """Both from the same origin."""
        extents = max(self.width, other.width), max(self.up, other.up), max(self.down, other.down)
        return Math(*extents, self.runs + other.runs, self.strokes + other.strokes)

    def __add__(self, other: Math) -> Math:
        runs, strokes = other._placed(self.width, 0, 1)
        extents = self.width + other.width, max(self.up, other.up), max(self.down, other.down)
        return Math(*extents, self.runs + runs, self.strokes + strokes)


@lru_cache(4096)
def text(words: str, font: str = REGULAR) -> Math:
    return Math(stringWidth(words, font, 1), 0.72, 0.22, (Run(0, 0, words, font),))


def _stroke(*points: tuple[float, float]) -> Math:
    xs, ys = zip(*points, strict=True)
    return Math(max(xs), max(ys) + _RULE, -min(ys), strokes=(points,))


@lru_cache(1024)
def glyph(spelled: str) -> Math:
    """A symbol as `Symbol.glyph` spells it. Latin letters are italic; Greek, Cyrillic and indices upright."""
    found = re.fullmatch(r"(\[?)(~?)([^_\]′]*)(′?)(?:_([^\]]*))?(\]?)", spelled)
    assert found, spelled
    opening, bar, letters, prime, index, closing = found.groups()
    shown = Math(0, 0, 0)
    for part in re.findall(r"[A-Za-z]+|[^A-Za-z]+", letters):
        shown += text(part, ITALIC if part.isascii() else REGULAR)
    if bar:
        height = 0.8 if letters.isupper() or letters in "bdfhklt" else 0.6
        shown |= _stroke((0.08, height), (shown.width + 0.06, height))
    after = shown.width
    if prime:
        shown |= text(prime).at(after + 0.1)
    if index:
        shown |= text(index).at(after, -0.2, _SCRIPT)
    return text(opening) + shown + text(closing) if opening else shown + Math(0.04, 0, 0)


def typeset(expression: Expression, values: Mapping[Symbol, float] | None = None) -> Math:
    """The expression in symbols, or with `values` put in their place."""

    def set_(term: Expression) -> Math:
        match term:
            case Symbol():
                return text(number(values[term], term.digits)) if values else glyph(term.glyph)
            case Constant():
                return text(term.glyph or number(term.value))
            case Function():
                return text(term.name) + _fenced(set_(term.argument), "(", ")")
            case Operation(sign="/"):
                return _fraction(set_(term.left), set_(term.right))
            case Operation():
                binding = _BINDING[term.sign]
                left = operand(term.left, lambda inner: _BINDING[inner.sign] < binding, leads=True)
                right = operand(term.right, lambda inner: _BINDING[inner.sign] < binding + (term.sign == "-"))
                return left + text(_SIGNS[term.sign]) + right
            case Power():
                base = operand(term.base, lambda _: True)
                base = _fenced(base, "(", ")") if isinstance(term.base, Function) else base
                return base | text(number(term.exponent)).at(base.width + 0.03, base.up - 0.34, _SCRIPT)
            case Root():
                return _root(set_(term.radicand), term.degree)
            case Negative():
                return text("−") + operand(term.inner, lambda inner: inner.sign in "+-")
            case Greatest() | Least():
                name = "max" if isinstance(term, Greatest) else "min"
                return text(name) + _fenced(set_(term.one) + text("; ") + set_(term.other), "(", ")")
            case Absolute():
                return _fenced(set_(term.inner), "|", "|")
        raise TypeError(term)

    def operand(term: Expression, is_loose: Callable[[Operation], bool], *, leads: bool = False) -> Math:
        negative = values is not None and isinstance(term, Symbol) and values[term] < 0 and not leads
        return (
            _fenced(set_(term), "(", ")")
            if negative or (isinstance(term, Operation) and is_loose(term))
            else set_(term)
        )

    return set_(expression)


_in_symbols = lru_cache(1024)(typeset)


def in_factors(expression: Expression, values: Mapping[Symbol, float] | None, room: float) -> list[Math]:
    """The expression whole if it fits `room`, in points; else a product's last factor apart from the rest."""
    whole = _in_symbols(expression) if values is None else typeset(expression, values)
    if whole.width * TABLE_SIZE <= room or not (isinstance(expression, Operation) and expression.sign == "*"):
        return [whole]
    factors = [(typeset(factor, values), factor) for factor in (expression.left, expression.right)]
    return [
        _fenced(shown, "(", ")") if isinstance(factor, Operation) and factor.sign in "+-" else shown
        for shown, factor in factors
    ]


def _fraction(above: Math, below: Math) -> Math:
    width = max(above.width, below.width) + 0.4
    return (
        above.at((width - above.width) / 2, _AXIS + 0.12 + above.down)
        | below.at((width - below.width) / 2, _AXIS - 0.16 - below.up)
        | _stroke((0.1, _AXIS), (width - 0.1, _AXIS))
        | Math(width, 0, 0)
    )


def _root(radicand: Math, degree: int) -> Math:
    top, bottom = radicand.up + 0.16, -radicand.down
    hook = bottom + min(0.9, 0.5 * (top - bottom))
    sign = _stroke((0.1, hook - 0.08), (0.24, hook), (0.44, bottom), (0.72, top), (0.9 + radicand.width, top))
    index = text(str(degree)).at(0.1, hook + 0.16, 0.6) if degree != 2 else Math(0, 0, 0)
    return index | sign | radicand.at(0.8)


def _fenced(inner: Math, opening: str, closing: str) -> Math:
    stretch = max(1, (inner.up + inner.down) / 0.94) if inner.up + inner.down > 1.4 else 1

    def fence(mark: str) -> Math:
        lift = (inner.up - inner.down) / 2 - 0.25 * stretch if stretch > 1 else 0
        return Math(text(mark).width + 0.04, inner.up, inner.down, (Run(0.02, lift, mark, stretch=stretch),))

    return fence(opening) + inner + fence(closing)


class Equation(Flowable):
    """Pieces that follow one another on a line, or on further lines where the cell is too narrow."""

    def __init__(self, pieces: Sequence[Math], joints: Sequence[str] = (), *, centred: bool = False) -> None:
        super().__init__()
        self._pieces, self._joints, self._centred = pieces, joints, centred
        self._room: float | None = None

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        # A table asks again for each page that it runs on to, and once more to draw.
        if aW != self._room:
            self._room = aW
            self._break(aW)
        return aW, self._size * (self._set.up + self._set.down)

    def _break(self, aW: float) -> None:
        lines = [self._pieces[0]]
        for piece, sign in zip(self._pieces[1:], self._joints, strict=True):
            joint, carried = text(sign), text(sign.lstrip())
            if (joined := lines[-1] + joint + piece).width * TABLE_SIZE <= aW:
                lines[-1] = joined
            else:
                # ГОСТ 2.105 repeats the sign on both sides of a break.
                lines[-1:] = [lines[-1] + joint, carried + piece]
        self._set = lines[0]
        for line in lines[1:]:
            self._set |= line.at(0, -self._set.down - 0.3 - line.up)
        self._size = min(TABLE_SIZE, aW / self._set.width)
        self._left = (aW - self._size * self._set.width) / 2 if self._centred else 0

    def draw(self) -> None:
        canvas: Canvas = self.canv
        shown = self._set.at(self._left, self._size * self._set.down, self._size)
        writer, font = canvas.beginText(), None
        for run in shown.runs:
            if font != (run.font, run.size):
                writer.setFont(*(font := (run.font, run.size)))
            writer.setTextTransform(1, 0, 0, run.stretch, run.x, run.y)
            writer.textLine(run.text)
        canvas.drawText(writer)
        if not shown.strokes:
            return
        canvas.setLineWidth(_RULE * self._size)
        canvas.setLineJoin(1)
        for first, *rest in shown.strokes:
            path = canvas.beginPath()
            path.moveTo(*first)
            for point in rest:
                path.lineTo(*point)
            canvas.drawPath(path)
