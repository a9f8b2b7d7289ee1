"""What a sheet is made of. Every renderer draws these same items."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from pruzhina.drawing import lettering

Point = tuple[float, float]
_ORIGIN = (0.0, 0.0)


class Pen(Enum):
    """A layer and its line weight (ГОСТ 2.303)."""

    OUTLINE = ("Контур", 0.5)
    THIN = ("Тонкие", 0.25)
    CENTRE = ("Оси", 0.25)
    PHANTOM = ("Положения", 0.25)
    HATCH = ("Штриховка", 0.25)
    DIMENSION = ("Размеры", 0.25)
    TEXT = ("Текст", 0.25)
    FRAME = ("Рамка", 0.5)
    FRAME_THIN = ("Рамка тонкие", 0.25)
    ALARM = ("Отметка", 0.5)

    def __init__(self, layer: str, weight: float) -> None:
        self.layer = layer
        self.weight = weight


# Dashes and gaps in turn.
DASHES = {Pen.CENTRE: (15.0, 1.5, 1.0, 1.5), Pen.PHANTOM: (8.0, 1.0, 0.5, 1.0, 0.5, 1.0)}
_LARGE_ARC = 25.0  # its radius; it takes more chords
_BLACK_UP_TO = 2.0  # a narrower section is filled, not hatched (ГОСТ 2.306)


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> Box:
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @classmethod
    def sized(cls, x: float, y: float, width: float, height: float) -> Box:
        return cls(x, y, x + width, y + height)

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[Point, ...]:
        return (self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)

    def grown(self, margin: float) -> Box:
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def overlaps(self, other: Box) -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )


class Arc(NamedTuple):
    """Anticlockwise from `start`, in degrees."""

    centre: Point
    radius: float
    start: float = 0
    sweep: float = 360

    def at(self, share: float) -> Point:
        angle = math.radians(self.start + share * self.sweep)
        return self.centre[0] + self.radius * math.cos(angle), self.centre[1] + self.radius * math.sin(angle)


@lru_cache(4096)
def _on_unit_circle(start: float, sweep: float, is_large: bool) -> tuple[list[Point], Box]:
    """An outline is tried at many scales and places, and its arcs keep their angles."""
    arc, steps = Arc(_ORIGIN, 1, start, sweep), 48 if is_large else 16
    points = [arc.at(k / steps) for k in range(steps + 1)]
    return points, Box.around(points)


@dataclass(frozen=True)
class Path:
    """Points and arcs joined by straight lines. `hatch` spaces lines at 45° inside it; if negative, at 135°."""

    nodes: tuple[Point | Arc, ...]
    pen: Pen
    closed: bool = False
    filled: bool = False
    hatch: float | None = None

    def points(self) -> list[Point]:
        """The path as a polyline."""
        points: list[Point] = []
        for node in self.nodes:
            if isinstance(node, Arc):
                (x, y), r = node.centre, node.radius
                points += [(x + r * cos, y + r * sin) for cos, sin in _on_unit_circle(*node[2:], r > _LARGE_ARC)[0]]
            else:
                points.append(node)
        return points + points[:1] if self.closed else points

    def segments(self) -> Iterator[tuple[Point, Point]]:
        return pairwise(self.points())

    @cached_property
    def box(self) -> Box:
        points: list[Point] = []
        for node in self.nodes:
            if isinstance(node, Arc):
                (x, y), r = node.centre, node.radius
                left, bottom, right, top = _on_unit_circle(*node[2:], r > _LARGE_ARC)[1]
                points += (x + r * left, y + r * bottom), (x + r * right, y + r * top)
            else:
                points.append(node)
        return Box.around(points)

    def _through(self, nodes: Iterable[Point | Arc]) -> Path:
        return Path(tuple(nodes), self.pen, self.closed, self.filled, self.hatch)

    def moved(self, dx: float, dy: float) -> Path:
        return self._through(
            Arc(_moved(node.centre, dx, dy), *node[1:]) if isinstance(node, Arc) else _moved(node, dx, dy)
            for node in self.nodes
        )

    def turned(self, degrees: float) -> Path:
        """About the origin."""
        return self._through(
            node._replace(centre=turned(node.centre, degrees, _ORIGIN), start=node.start + degrees)
            if isinstance(node, Arc)
            else turned(node, degrees, _ORIGIN)
            for node in self.nodes
        )

    def mirrored(self) -> Path:
        """In the line x = 0."""
        return self._through(
            Arc((-node.centre[0], node.centre[1]), node.radius, 180 - node.start, -node.sweep)
            if isinstance(node, Arc)
            else (-node[0], node[1])
            for node in self.nodes
        )

    def scaled(self, k: float, dx: float = 0) -> Path:
        """About the origin, and then moved by `dx`."""
        return self._through(
            Arc(_scaled(node.centre, k, dx), k * node.radius, *node[2:])
            if isinstance(node, Arc)
            else _scaled(node, k, dx)
            for node in self.nodes
        )


def stretched_dashes(path: Path) -> list[float]:
    """Its pen's pattern, made to begin and end on a whole dash."""
    pattern, length = DASHES[path.pen], sum(math.dist(*segment) for segment in path.segments())
    gap = pattern[1:]
    count = max(1, round((length + sum(gap)) / sum(pattern)))
    return [(length - (count - 1) * sum(gap)) / count, *gap]


def line(pen: Pen, *points: Point) -> Path:
    return Path(points, pen)


def rectangle(pen: Pen, box: Box) -> Path:
    return Path(box.corners, pen, closed=True)


def wire_section(arc: Arc) -> Path:
    if 2 * arc.radius <= _BLACK_UP_TO:
        return Path((arc,), Pen.OUTLINE, closed=True, filled=True)
    return Path((arc,), Pen.OUTLINE, closed=True, hatch=min(max(arc.radius / 2.5, 1), 3))


@dataclass(frozen=True)
class Text:
    """One line. `at` lies on the baseline; `squeeze` narrows the letters."""

    text: str
    at: Point
    height: float = 3.5
    align: Literal["left", "centre", "right"] = "left"
    rotation: float = 0
    squeeze: float = 1
    pen: Pen = Pen.TEXT
    room: float | None = None  # how long it may become in another font

    @property
    def width(self) -> float:
        return self.squeeze * lettering.width(self.text, self.height)

    @property
    def start(self) -> Point:
        return turned((-self.width * {"left": 0, "centre": 0.5, "right": 1}[self.align], 0), self.rotation, self.at)

    @cached_property
    def box(self) -> Box:
        start = self.start
        return Box.around(turned(corner, self.rotation, start) for corner in self.upright.corners)

    @property
    def upright(self) -> Box:
        """From its start, before it is turned."""
        return Box(0, -lettering.DESCENT * self.height, self.width, lettering.ASCENT * self.height)

    def moved(self, dx: float, dy: float) -> Text:
        at = _moved(self.at, dx, dy)
        return Text(self.text, at, self.height, self.align, self.rotation, self.squeeze, self.pen, self.room)

    def turned(self, degrees: float) -> Text:
        return replace(self, at=turned(self.at, degrees, _ORIGIN), rotation=self.rotation + degrees)


class Legend(NamedTuple):
    """What a dimension says. Unequal deviations stand apart, upper and lower, to be stacked."""

    text: str
    upper: str = ""
    lower: str = ""


@dataclass(frozen=True)
class Dimension:
    """A linear dimension: what CAD needs to keep it editable, and the lines and text that show it."""

    start: Point
    end: Point
    line_at: Point
    direction: float  # of the dimension line, in degrees
    value: float
    legend: Legend
    text_centre: Point
    parts: tuple[Path | Text, ...]

    @property
    def span(self) -> tuple[float, float]:
        """Where the two arrows point, along the dimension line."""
        low, high = sorted((self._along(self.start), self._along(self.end)))
        return low, high

    @property
    def text_position(self) -> float:
        return self._along(self.text_centre)

    def _along(self, point: Point) -> float:
        return turned(point, -self.direction, _ORIGIN)[0]

    def turned(self, degrees: float) -> Dimension:
        start, end, line_at, text_centre = (
            turned(p, degrees, _ORIGIN) for p in (self.start, self.end, self.line_at, self.text_centre)
        )
        parts = tuple(part.turned(degrees) for part in self.parts)
        return Dimension(start, end, line_at, self.direction + degrees, self.value, self.legend, text_centre, parts)

    @cached_property
    def box(self) -> Box:
        return extent(self.parts)

    def moved(self, dx: float, dy: float) -> Dimension:
        start, end, line_at, text_centre = (
            _moved(p, dx, dy) for p in (self.start, self.end, self.line_at, self.text_centre)
        )
        parts = tuple(part.moved(dx, dy) for part in self.parts)
        return replace(self, start=start, end=end, line_at=line_at, text_centre=text_centre, parts=parts)


@dataclass(frozen=True)
class CurvedDimension:
    """A radius from `centre` to `start`, or an angle about it, anticlockwise from `start` to `end`."""

    kind: Literal["radius", "angle"]
    centre: Point
    start: Point
    end: Point
    value: float
    legend: Legend
    text_centre: Point
    parts: tuple[Path | Text, ...]

    @cached_property
    def box(self) -> Box:
        return extent(self.parts)

    def moved(self, dx: float, dy: float) -> CurvedDimension:
        centre, start, end, text_centre = (
            _moved(p, dx, dy) for p in (self.centre, self.start, self.end, self.text_centre)
        )
        parts = tuple(part.moved(dx, dy) for part in self.parts)
        return replace(self, centre=centre, start=start, end=end, text_centre=text_centre, parts=parts)


Item = Path | Text | Dimension | CurvedDimension


@dataclass(frozen=True)
class Sheet:
    width: float
    height: float
    items: tuple[Item, ...]
    title: str
    author: str
    scale: float = 1
    font: str = ""  # for the DXF, in place of ours
    form: Literal["form1", "form2"] = "form1"  # of its title block


def flattened(items: Iterable[Item]) -> Iterator[Path | Text]:
    for item in items:
        yield from (item,) if isinstance(item, Path | Text) else item.parts


def extent(items: Iterable[Item]) -> Box:
    lefts, bottoms, rights, tops = zip(*(item.box for item in items), strict=True)
    return Box(min(lefts), min(bottoms), max(rights), max(tops))


def turned(point: Point, degrees: float, origin: Point) -> Point:
    """`point` of a frame that is turned by `degrees` and stands at `origin`."""
    if not degrees:
        return origin[0] + point[0], origin[1] + point[1]
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return origin[0] + point[0] * cos - point[1] * sin, origin[1] + point[0] * sin + point[1] * cos


def _moved(point: Point, dx: float, dy: float) -> Point:
    return point[0] + dx, point[1] + dy


def _scaled(point: Point, k: float, dx: float) -> Point:
    return point[0] * k + dx, point[1] * k
