"""Smooth stretches of wire, and how a tail is laid from them, one after another."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from pruzhina.shapes.winding import Array

UP = np.array([0.0, 0.0, 1.0])
LEAST_BEND = 0.2  # of d: the inner radius of the sharpest bend
_STEP = 1e-6  # of a run's parameter, for its tangent
_SLIVER = 0.05  # of d: a shorter run gets no face of its own
_NOTHING = 1e-7  # of d


def _round(along: Array) -> Array:
    return np.ones_like(along)


@dataclass(frozen=True)
class Run:
    """A smooth stretch of wire, for its parameter from 0 to `end`. An arc's parameter is its angle."""

    form: Literal["curve", "arc", "line"]
    end: float
    point: Callable[[Array], Array]
    inward: Callable[[Array], Array]  # roughly across the wire; it fixes where the surface has its seam
    flatness: Callable[[Array], Array] = _round  # the section's other axis, as a share of d

    def velocity(self, along: Array) -> Array:
        points = self.point(np.concatenate([along + _STEP, along - _STEP]))
        return np.asarray((points[: len(along)] - points[len(along) :]) / (2 * _STEP))

    def size(self, first: float, last: float) -> float:
        """The length of round wire that has the same volume."""
        along = np.linspace(first, last, 401)
        return float(np.trapezoid(np.linalg.norm(self.velocity(along), axis=1) * self.flatness(along), along))

    @property
    def length(self) -> float:
        """Of a run whose parameter keeps pace with the wire."""
        return self.end * float(np.linalg.norm(self.velocity(np.array([self.end / 2]))))

    @property
    def centre(self) -> Array:
        """Of an arc."""
        start, middle, end = self.point(np.linspace(0, self.end, 3))
        chord = (start + end) / 2
        return np.asarray(middle + (chord - middle) / (1 - math.cos(self.end / 2)))

    def pose(self, along: float) -> "Pose":
        at = np.array([along])
        return Pose(self.point(at)[0], unit(self.velocity(at)[0]), self.inward(at)[0])

    def rounding_out(self, flatness: float) -> "Run":
        """From the section of the touching coils to a round one."""
        return replace(self, form="curve", flatness=lambda along: flatness + (1 - flatness) * eased(along / self.end))


class Pose(NamedTuple):
    point: Array
    heading: Array
    seam: Array


def vectors_of(x: Array | float, y: Array | float, z: Array | float) -> Array:
    """A row for each. A number stands in every row."""
    vectors = np.empty((np.broadcast(x, y, z).size, 3))
    vectors[:, 0], vectors[:, 1], vectors[:, 2] = x, y, z
    return vectors


def unit(vector: Array) -> Array:
    return np.asarray(vector / np.linalg.norm(vector))


def eased(x: Array) -> Array:
    """From 0 to 1, with no slope and no curvature at either end."""
    return x**3 * (10 - 15 * x + 6 * x**2)


class Bender:
    """Lays straights and arcs on from a pose, as a wire is bent."""

    def __init__(self, pose: Pose) -> None:
        self.pose = pose
        self.runs: list[Run] = []

    def straight(self, length: float) -> None:
        if length > 0:
            point, heading, seam = self.pose
            self.pose = Pose(point + length * heading, heading, seam)

            def along(share: Array) -> Array:
                return np.asarray(point + np.outer(length * share, heading))

            self.runs.append(Run("line", 1, along, lambda share: np.tile(seam, (len(share), 1))))

    def bend(self, towards: Array, radius: float, angle: float) -> None:
        """In the plane of the heading and `towards`, to that side."""
        if angle <= 0:
            return
        point, heading, seam = self.pose
        normal = unit(towards - (towards @ heading) * heading)

        def to_centre(turned: Array) -> Array:
            return np.outer(np.cos(turned), normal) - np.outer(np.sin(turned), heading)

        def along(turned: Array) -> Array:
            return np.asarray(point + radius * (normal - to_centre(turned)))

        def across(turned: Array) -> Array:
            return np.asarray(seam + (seam @ normal) * (to_centre(turned) - normal))

        self.runs.append(Run("arc", angle, along, across))
        end = np.array([angle])
        self.pose = Pose(along(end)[0], math.cos(angle) * heading + math.sin(angle) * normal, across(end)[0])

    def climb(self, *arcs: tuple[float, float]) -> None:
        """Up the cylinder that the wire lies on, until it is parallel to the axis.

        Each of `arcs` is one on that cylinder unrolled: its radius, and the slope in radians at which it ends.
        """
        for radius, slope in arcs:
            self._wrapped_arc(radius, slope)
        self.pose = self.pose._replace(heading=UP)

    def _wrapped_arc(self, radius: float, last: float) -> None:
        (x, y, z), heading, _ = self.pose
        R, first = math.hypot(x, y), math.asin(heading[2])

        def outward(turned: Array) -> Array:
            angle = math.atan2(y, x) + radius * (np.sin(first + turned) - math.sin(first)) / R
            return np.column_stack([np.cos(angle), np.sin(angle), np.zeros_like(angle)])

        def along(turned: Array) -> Array:
            height = z + radius * (math.cos(first) - np.cos(first + turned))
            return np.asarray(R * outward(turned) + np.outer(height, UP))

        self.runs.append(Run("curve", last - first, along, lambda turned: -outward(turned)))
        self.pose = self.runs[-1].pose(last - first)


def without_slivers(runs: Iterable[Run], d: float) -> list[Run]:
    """A run that is too short for a face becomes the end of the one before it."""
    kept: list[Run] = []
    for run in runs:
        if run.length > _NOTHING * d:
            kept.append(_joined(kept.pop(), run) if kept and run.length < _SLIVER * d else run)
    return kept


def _joined(first: Run, second: Run) -> Run:
    pace = second.length / second.end / (first.length / first.end)

    def either(one: Callable[[Array], Array], other: Callable[[Array], Array]) -> Callable[[Array], Array]:
        return lambda at: np.where((at <= first.end)[:, None], one(at), other((at - first.end) / pace))

    end = first.end + pace * second.end
    return Run("curve", end, either(first.point, second.point), either(first.inward, second.inward))
