"""A plot with graduated axes, made of drawing items."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pruzhina.drawing.figure import Figure, NoRoom
from pruzhina.drawing.items import Arc, Item, Path, Pen, Point, Text, line
from pruzhina.report.prose import number

_WIDTH, _HEIGHT = 125.0, 62.0
_TEXT = 2.5


class Curve(NamedTuple):
    points: Sequence[Point]
    pen: Pen
    name: str = ""


class Mark(NamedTuple):
    """A labelled point; `spread` is drawn as a bar to either side of it, and `rise` as one above and below."""

    at: Point
    label: str
    spread: float = 0
    rise: float = 0


@dataclass(frozen=True)
class _Axis:
    step: float
    first: int
    last: int
    length: float

    @classmethod
    def over(cls, values: Sequence[float], length: float) -> "_Axis":
        least, most = min(*values, 0), max(values)
        decade = 10 ** math.floor(math.log10((most - least) / 8))
        step = next(k * decade for k in (1, 2, 2.5, 5, 10) if (most - least) / (k * decade) <= 8)
        return cls(step, math.floor(least / step), math.ceil(most / step), length)

    def span(self, value: float) -> float:
        return self.length * value / (self.step * (self.last - self.first))

    def __call__(self, value: float) -> float:
        return self.span(value - self.first * self.step)

    def ticks(self) -> Iterator[tuple[float, str]]:
        return ((self(k * self.step), number(k * self.step)) for k in range(self.first, self.last + 1))


def plot(x_title: str, y_title: str, curves: Sequence[Curve], marks: Sequence[Mark]) -> list[Item]:
    points = [point for curve in curves for point in curve.points]
    points += [(mark.at[0] + mark.spread, mark.at[1] + mark.rise) for mark in marks]
    x, y = _Axis.over([p[0] for p in points], _WIDTH), _Axis.over([p[1] for p in points], _HEIGHT)
    figure = Figure()
    figure.add(line(Pen.THIN, (0, _HEIGHT + 3), (0, 0), (_WIDTH + 3, 0)))
    figure.add(Text(x_title, (_WIDTH + 5, -1), _TEXT), Text(y_title, (0, _HEIGHT + 5), _TEXT, "centre"))
    if y.first:
        figure.add(line(Pen.THIN, (0, y(0)), (_WIDTH, y(0))))
    for at, label in x.ticks():
        figure.add(line(Pen.THIN, (at, 0), (at, -1.2)), Text(label, (at, -5), _TEXT, "centre"))
    for at, label in y.ticks():
        figure.add(line(Pen.THIN, (0, at), (-1.2, at)), Text(label, (-2.2, at - 1.2), _TEXT, "right"))
    for row, curve in enumerate(curves):
        figure.add(line(curve.pen, *((x(px), y(py)) for px, py in curve.points)))
        if curve.name:
            left, level = 18 + 36 * row, _HEIGHT + 6
            figure.add(line(curve.pen, (left, level), (left + 13, level)))
            figure.add(Text(curve.name, (left + 15, level - 1.2), _TEXT))
    for mark in marks:
        px, py, spread = x(mark.at[0]), y(mark.at[1]), x.span(mark.spread)
        figure.add(Path((Arc((px, py), 0.6),), Pen.OUTLINE, closed=True, filled=True))
        if spread:
            figure.add(line(Pen.THIN, (px - spread, py), (px + spread, py)))
            figure.add(*(line(Pen.THIN, (edge, py - 1), (edge, py + 1)) for edge in (px - spread, px + spread)))
        if rise := y.span(mark.rise):
            figure.add(line(Pen.THIN, (px, py - rise), (px, py + rise)))
            figure.add(*(line(Pen.THIN, (px - 1, edge), (px + 1, edge)) for edge in (py - rise, py + rise)))
    for row, mark in enumerate(marks):
        _label(figure, mark.label, (x(mark.at[0]), y(mark.at[1])), x.span(mark.spread), row)
    return figure.items


def _label(figure: Figure, label: str, point: Point, spread: float, row: int) -> None:
    """Beside its point; where marks crowd one another, under the plot."""
    px, py = point
    above = [Text(label, (px - spread - 2, py + rise), _TEXT, "right") for rise in (1.5, 5.5)]
    below = [Text(label, (px + spread + 2, py - drop), _TEXT) for drop in (4, 1, 8)]
    try:
        figure.place([text] for text in (*above, *below) if text.box.left > 0 and text.box.bottom > 0)
    except NoRoom:
        figure.add(Text(label, (0, -11 - 5 * row), _TEXT))
