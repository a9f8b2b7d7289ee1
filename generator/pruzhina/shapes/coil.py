"""An evenly wound coil with a tail at each end: a hook, a leg, or nothing.

The axis is Z and the body starts at Z = 0. The first hook lies parallel to the plane YZ, and the first leg points along
−Y. Everything is worked out right-handed, and `handed` mirrors it for a left-hand spring.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pruzhina.shapes.runs import Run, vectors_of
from pruzhina.shapes.winding import Array

Tail = tuple[Run, ...]


@dataclass(frozen=True)
class Coil:
    d: float
    D: float
    n: float  # all its turns
    right_hand: bool

    @property
    def pitch(self) -> float:
        raise NotImplementedError

    @property
    def length(self) -> float:
        """Of the body, over the wire."""
        return self.n * self.pitch + self.d

    @property
    def tails(self) -> tuple[Tail, Tail]:
        """The first and the last, both as if they followed the last turn. `placed` takes each to its own end."""
        raise NotImplementedError

    @property
    def span(self) -> tuple[float, float]:
        """The turns between which the wire is the body's. The bend of a tail may count as a part of a turn."""
        return 0, self.n

    @property
    def phase(self) -> float:
        """Where the count of turns starts, in turns from +X."""
        return 0

    @property
    def pitch_changes(self) -> tuple[float, ...]:
        """The turns round which the body is not a plain helix."""
        return ()

    @property
    def flatness(self) -> float:
        return 1.0

    def height(self, turns: Array) -> Array:
        return self.d / 2 + self.pitch * turns

    def radius(self, turns: Array) -> Array:
        return np.full_like(turns, self.D / 2)

    @property
    def body(self) -> Run:
        def point(turns: Array) -> Array:
            points = self.radius(turns)[:, None] * self._outward(turns)
            points[:, 2] = self.height(turns)
            return points

        return Run(
            "curve",
            self.n,
            point,
            lambda turns: -self._outward(turns),
            lambda turns: np.full_like(turns, self.flatness),
        )

    def _outward(self, turns: Array) -> Array:
        angle = 2 * math.pi * (turns + self.phase)
        return vectors_of(np.cos(angle), np.sin(angle), 0)

    def at_end(self, outward: Array | float, onward: Array | float, up: Array | float) -> Array:
        """Vectors in the frame of the last turn's end: away from the axis, round it, and along it."""
        return np.asarray(vectors_of(outward, onward, up) @ self._end_axes)

    @cached_property
    def _end_axes(self) -> Array:
        return np.vstack([self._outward(np.array([self.n, self.n + 0.25])), (0, 0, 1)])

    @property
    def middle(self) -> Array:
        """The direction of the line across the axis about which the body turns over into itself."""
        return np.asarray(self._outward(np.array([self.n / 2]))[0])

    def placed(self, end: int, points: Array) -> Array:
        """Points of the first tail (0) or the last (1), where they are on the spring."""
        if end:
            return points
        centre = np.array([0, 0, self.length / 2])
        return np.asarray(centre + 2 * np.outer((points - centre) @ self.middle, self.middle) - (points - centre))

    def handed(self, vectors: Array) -> Array:
        return vectors if self.right_hand else vectors * (1, -1, 1)

    @cached_property
    def volume(self) -> float:
        def half(taken: float, tail: Tail) -> float:
            # Past its first quarter turn the body is uniform; its two halves are alike.
            varied = min(taken + 0.25, self.n / 2)
            body = self.body.size(taken, varied) + self.body.size(varied, self.n / 2)
            return body + sum(run.size(0, run.end) for run in tail)

        (first, last), (before, after) = self.span, self.tails
        one = half(first, before)
        other = one if after is before and math.isclose(first, self.n - last) else half(self.n - last, after)
        return (one + other) * math.pi * self.d**2 / 4
