"""The side view and the end view of an extension or a torsion spring, on paper."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

from pruzhina.drawing.arcs import lines_and_arcs
from pruzhina.drawing.figure import NoRoom
from pruzhina.drawing.items import Arc, Path, Pen, Point, line, wire_section
from pruzhina.geometry.outside import Outside
from pruzhina.shapes.winding import Array

CENTRE_OVERSHOOT = 3.0
_LEAST_BREAK = 10.0
_FIT = 0.0003  # of the outer diameter: how closely the arcs follow the outline


def outline_paths(polylines: Iterable[Array], size: float) -> list[Path]:
    return [Path(nodes, Pen.OUTLINE) for points in polylines if (nodes := lines_and_arcs(points, _FIT * size))]


@dataclass(frozen=True)
class Outlines:
    """In true size. They are traced once and then tried at every scale."""

    outside: Outside

    @cached_property
    def side(self) -> list[list[Path]]:
        return [outline_paths(group, self.outside.coil.D + self.outside.coil.d) for group in self.outside.side]

    @cached_property
    def centre(self) -> Callable[[float], Array]:
        """Of the wire at a turn."""
        outside = self.outside
        return cache(lambda turn: outside.coils(turn, turn)[0])

    @cached_property
    def end(self) -> list[Path]:
        return outline_paths(self.outside.end, self.outside.coil.D + self.outside.coil.d)


# The report's sketch has the same as the drawing.
outlines_of = lru_cache(4)(Outlines)


@dataclass(frozen=True)
class Views:
    """The body starts at x = 0 and the axis is y = 0. `longest` is the room for the body."""

    outlines: Outlines
    scale: float
    longest: float

    @property
    def outside(self) -> Outside:
        return self.outlines.outside

    @property
    def radius(self) -> float:
        """Of the wire."""
        return self.outside.coil.d / 2 * self.scale

    @property
    def mean(self) -> float:
        return self.outside.coil.D / 2 * self.scale

    @property
    def outer(self) -> float:
        return self.mean + self.radius

    @property
    def radii(self) -> dict[str, float]:
        return {"D2": self.mean - self.radius, "D": self.mean, "D1": self.outer}

    @cached_property
    def _removed(self) -> float:
        """How much of the length is taken out at the break."""
        coil, omitted = self.outside.coil, self.outside.omitted
        removed = max(0, coil.length * self.scale - self.longest)
        spare = ((omitted[1] - omitted[0]) * coil.pitch - 1.5 * coil.d) * self.scale if omitted else 0
        if removed and spare - removed < max(_LEAST_BREAK, 3 * self.radius):
            raise NoRoom
        return removed

    @property
    def length(self) -> float:
        """Of the body."""
        return self.outside.coil.length * self.scale - self._removed

    def centre(self, turn: float) -> Point:
        """Of the wire at a turn that is drawn."""
        x, y, _ = self.outlines.centre(turn) * self.scale
        omitted = self.outside.omitted
        return x - (self._removed if omitted and turn >= omitted[1] else 0), y

    def tail(self, end: int) -> Array:
        """The centre line of the first tail or the last, with its depth."""
        return self.outside.tails[end] * self.scale - (end * self._removed, 0, 0)

    def of_tail(self, end: int, point: Array) -> Point:
        """Where a point of the first tail or the last is drawn."""
        return float(point[0] * self.scale - end * self._removed), float(point[1] * self.scale)

    def side(self) -> Iterator[Path]:
        for group, paths in enumerate(self.outlines.side):
            yield from (path.scaled(self.scale, -group * self._removed) for path in paths)
        for turn in self.outside.omitted or ():
            yield wire_section(Arc(self.centre(turn), self.radius))
        for y in (self.mean, -self.mean):
            yield line(Pen.CENTRE, (-CENTRE_OVERSHOOT, y), (self.length + CENTRE_OVERSHOOT, y))

    def end(self, x: float) -> Iterator[Path]:
        """With its centre at `x` on the axis."""
        yield from (path.scaled(self.scale, x) for path in self.outlines.end)
        reach = self.outer + CENTRE_OVERSHOOT
        yield line(Pen.CENTRE, (x - reach, 0), (x + reach, 0))
        yield line(Pen.CENTRE, (x, -reach), (x, reach))
