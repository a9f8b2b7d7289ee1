"""For each kind, a small picture of which key is which size. It is not to scale."""

import cmath
import math
from collections.abc import Callable, Iterator

from pruzhina.drawing.dimensions import arrow, placements
from pruzhina.drawing.items import Arc, Dimension, Item, Legend, Path, Pen, Point, Text, line, wire_section
from pruzhina.drawing.svg import figure_svg

_R, _WIRE = 10.0, 2.0  # the coil's mean radius, and the wire's


def _size(name: str, start: Point, end: Point, level: float, *, vertical: bool = False) -> Dimension:
    return next(placements(start, end, level, 0, Legend(name), vertical=vertical))


def _force(name: str, x: float, y: float, way: int) -> Iterator[Item]:
    """It points along `way`, and ends or starts at `x`."""
    tail, tip = (x + 8, x) if way < 0 else (x, x + 8)
    yield from (
        line(Pen.OUTLINE, (tail, y), (tip - 2 * way, y)),
        arrow((tip, y), (tail, y)),
        Text(name, (x + 2.5, y + 2)),
    )


def _diameters(start: float, level: float, way: int) -> Iterator[Item]:
    for k, (name, r) in enumerate((("D₂", _R - _WIRE), ("D", _R), ("D₁", _R + _WIRE))):
        yield _size(name, (start, -r), (start, r), level + 7.5 * k * way, vertical=True)


def _coils(xs: list[float], half_pitch: float) -> Iterator[Item]:
    """In section, by where each coil crosses the lower side."""
    for x in xs:
        yield from (line(Pen.THIN, (x + side, -_R), (x + half_pitch + side, _R)) for side in (-_WIRE, _WIRE))
        yield from (wire_section(Arc(centre, _WIRE)) for centre in ((x, -_R), (x + half_pitch, _R)))


def _stroke(first: float, second: float, way: int) -> Iterator[Item]:
    yield _size("h", (first, 13), (second, 13), 18)
    for name, x in (("F₁", first), ("F₂", second)):
        yield from (line(Pen.THIN, (x, 13), (x, 27)), *_force(name, x, 25, way))


def _compression() -> Iterator[Item]:
    yield from _coils([2, 14, 26, 38, 50], 6)
    yield line(Pen.CENTRE, (-3, 0), (61, 0))
    yield from (*_diameters(56, 66, 1), *_stroke(47, 33, -1))
    yield _size("d", (2, -_R - _WIRE), (2, -_R + _WIRE), -6, vertical=True)
    yield from (_size("t", (26, -_R), (38, -_R), -19.5), _size("l₀", (0, -_R), (58, _R), -26))
    yield _size("l₂", (0, -_R), (33, 13), 18)


def _extension() -> Iterator[Item]:
    yield from _coils([2, 6, 10, 14, 18], 2)
    for centre, start in (((-8, 0), 10), ((30, 0), 190)):
        yield from (Path((Arc(centre, _R + side, start, 280),), Pen.OUTLINE) for side in (-_WIRE, _WIRE))
    yield from (line(Pen.CENTRE, (-23, 0), (45, 0)), *_stroke(48, 61, 1))
    yield from (
        _size(name, (20, -r), (20, r), level, vertical=True) for name, r, level in (("D", _R, 52), ("D₁", 12, 60))
    )
    yield from (_size("l₀", (0, -_R), (22, -_R), -20), _size("d", (-20, 0), (-16, 0), -20))
    yield _size("l₂зац", (-16, 0), (61, 13), 33)


def _torsion() -> Iterator[Item]:
    def at(degrees: float, radius: float, aside: float = 0) -> Point:
        z = complex(radius, aside) * cmath.rect(1, math.radians(degrees))
        return z.real, z.imag

    def angle(name: str, start: float, end: float, radius: float) -> Iterator[Item]:
        yield Path((Arc((0, 0), radius, start, end - start),), Pen.THIN)
        yield from (
            arrow(at(tip, radius), at(tip + way * 200 / radius, radius)) for tip, way in ((start, 1), (end, -1))
        )
        x, y = at((start + end) / 2, radius + 5)
        yield Text(name, (x, y - 1.7), align="centre")

    yield from (Path((Arc((0, 0), _R + side),), Pen.OUTLINE, closed=True) for side in (-_WIRE / 2, _WIRE / 2))
    yield from (Path((Arc((0, 0), _R),), Pen.CENTRE), _size("D", (-_R, 0), (_R, 0), 0))
    for turn, aside, pen in ((0, -_R, Pen.OUTLINE), (150, _R, Pen.OUTLINE), (110, _R, Pen.THIN), (65, _R, Pen.THIN)):
        yield line(pen, *(at(turn, along, aside + side) for along, side in ((4, -1), (34, -1), (34, 1), (0, 1))))
    yield from (Text(name, at(turn, 28, _R + 6), align="centre") for name, turn in (("M₁", 110), ("M₂", 65)))
    # Each leg is a tangent, so the angle between two is read between the radii that are parallel to them.
    yield from (line(Pen.CENTRE, at(turn, _R + 2), at(turn, 25)) for turn in (0, 65))
    yield from (*angle("α₂", 0, 65, 22), *angle("Δφ", 81, 126, 37), _size("l", (0, -_R), (34, -_R), -19))
    yield _size("d", (34, -_R - 1), (34, -_R + 1), 42, vertical=True)


def _disc() -> Iterator[Item]:
    section = Path(((14, 8), (34, 0), (35.5, 3.7), (15.5, 11.7)), Pen.OUTLINE, closed=True, hatch=1.4)
    yield from (section, section.mirrored(), line(Pen.CENTRE, (0, -3), (0, 14)))
    yield from (line(Pen.OUTLINE, (-x, y), (x, y)) for x, y in ((14, 8), (34, 0), (15.5, 11.7)))
    yield from (_size("D₂", (-14, 8), (14, 8), 18), _size("D₁", (-35.5, 3.7), (35.5, 3.7), -9.5))
    yield _size("s₃", (-34, 0), (-14, 8), -41, vertical=True)
    yield _size("t", (0, -2), (0, 2), 0, vertical=True).turned(-21.8).moved(25.7, 5.5)
    # Four sets in series, of two discs each.
    for place in range(4):
        for k in range(2):
            x = 46 + 4.6 * place + 1.3 * k
            rim, bore = (x + 2.8, x) if place % 2 else (x, x + 2.8)
            yield line(Pen.OUTLINE, (rim, 16), (bore, 8), (bore, 0), (rim, -8))
    yield from (Text("n = 4", (55, 20), align="centre"), Text("n₁ = 2", (55, -14), align="centre"))


_SKETCHES: dict[str, Callable[[], Iterator[Item]]] = {
    "compression": _compression,
    "extension": _extension,
    "torsion": _torsion,
    "disc": _disc,
}


def sketch(kind: str) -> str:
    return figure_svg(list(_SKETCHES[kind]()), "sketch")
