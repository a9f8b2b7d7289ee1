"""A polyline as lines and arcs, which a CAD user can snap to and measure."""

import cmath
import math
from collections.abc import Callable
from functools import partial
from typing import TypeVar

import numpy as np

from pruzhina.drawing.items import Arc, Point
from pruzhina.shapes.winding import Array

T = TypeVar("T")

# The chords that stand for an arc lie inside it by up to this many tolerances.
_CHORD_DEPTH = 6


def lines_and_arcs(points: Array, tolerance: float) -> tuple[Point | Arc, ...]:
    z = points[:, 0] + 1j * points[:, 1]
    z = z[np.concatenate([[True], np.abs(np.diff(z)) > tolerance / 100])]
    nodes: list[Point | Arc] = []
    first = 0
    while first < len(z) - 1:
        straight, _ = _furthest(z, first, first + 1, partial(_is_straight, tolerance=tolerance))
        last, arc = _furthest(z, first, max(straight, first + 2), partial(_arc, tolerance=tolerance))
        if arc:
            nodes.append(arc)
        else:
            nodes += [(z[k].real, z[k].imag) for k in ((straight,) if nodes else (first, straight))]
        first = last if arc else straight
    return tuple(nodes)


def _furthest(z: Array, first: int, last: int, fit: Callable[[Array], T]) -> tuple[int, T | None]:
    """How far past `last` the points from `first` on still fit, and what they then fit. Strides double, then halve."""
    fitted, stride, too_far = None, 1, len(z)
    while last + 1 < too_far:
        tried = min(last + stride, (last + too_far + 1) // 2 if too_far < len(z) else len(z) - 1)
        if longer := fit(z[first : tried + 1]):
            last, fitted, stride = tried, longer, 2 * stride
        else:
            too_far = tried
    return last, fitted


def _is_straight(z: Array, tolerance: float) -> bool:
    chord = z[-1] - z[0]
    return bool(abs(chord) and np.abs(((z - z[0]) / chord).imag).max() * abs(chord) <= tolerance / 4)


def _arc(z: Array, tolerance: float) -> Arc | None:
    """Through the first, the middle and the last point, if all lie on it."""
    first = complex(z[0])
    a, b = complex(z[len(z) // 2]) - first, complex(z[-1]) - first
    area = (a.conjugate() * b).imag
    if abs(area) < tolerance**2:
        return None
    centre = first + (abs(a) ** 2 * b - abs(b) ** 2 * a) / (2j * area)
    (radius, start), rays = cmath.polar(first - centre), z - centre
    if abs(abs(rays) - radius).max() > tolerance:
        return None
    sweep = np.angle(rays[1:] / rays[:-1]).sum()
    if radius - abs(rays[1:] + rays[:-1]).min() / 2 > _CHORD_DEPTH * tolerance or abs(sweep) > 1.5 * math.pi:
        return None
    return Arc((centre.real, centre.imag), radius, math.degrees(start), math.degrees(sweep))
