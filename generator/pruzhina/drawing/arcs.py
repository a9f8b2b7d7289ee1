"""A polyline as lines and arcs, which a CAD user can snap to and measure."""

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
    a, b = z[len(z) // 2] - z[0], z[-1] - z[0]
    area = (a.conjugate() * b).imag
    if abs(area) < tolerance**2:
        return None
    centre = z[0] + (abs(a) ** 2 * b - abs(b) ** 2 * a) / (2j * area)
    radius = abs(z[0] - centre)
    chords = (z[1:] + z[:-1]) / 2
    turns = np.angle((z[1:] - centre) / (z[:-1] - centre))
    if (
        np.abs(np.abs(z - centre) - radius).max() > tolerance
        or (radius - np.abs(chords - centre)).max() > _CHORD_DEPTH * tolerance
        or abs(turns.sum()) > 1.5 * math.pi
    ):
        return None
    start = math.degrees(np.angle(z[0] - centre))
    return Arc((centre.real, centre.imag), float(radius), start, math.degrees(turns.sum()))
