"""An extension or a torsion spring seen from outside, in true size.

In the side view x runs along the axis from the body's first end, and turns are counted from where the wire is
level with the axis. The end view looks along x, so that what is nearest in the side view lies to the right in it.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pruzhina.geometry.outline import Wire, broken, outline
from pruzhina.shapes.coil import Coil, Tail
from pruzhina.shapes.runs import Run, unit
from pruzhina.shapes.winding import Array

_MOST_COILS_IN_FULL = 4
_STEPS_PER_TURN = 24
_STEPS_PER_RADIAN = 14
_BREAK_AT, _BREAK_WIDTH = 0.78, 0.045  # of a leg's length


@dataclass(frozen=True)
class Outside:
    coil: Coil
    right_hand: bool  # as drawn
    upside_down: bool = False
    broken_tails: tuple[bool, bool] = (False, False)  # legs that are drawn shorter than they are

    def seen(self, points: Array) -> Array:
        """Points of the right-handed model in the side view."""
        up = -1 if self.upside_down else 1
        return np.column_stack([points[:, 2], up * points[:, 1], up * points[:, 0] * (-1 if self.right_hand else 1)])

    @staticmethod
    def from_the_end(points: Array) -> Array:
        """Points of the side view in the end view."""
        return np.column_stack([points[:, 2], points[:, 1], -points[:, 0]])

    @cached_property
    def tails(self) -> tuple[Array, Array]:
        """The centre lines beyond the first turn and the last, each from the body outwards."""
        first, last = (self.seen(self.coil.placed(end, self._line(runs))) for end, runs in enumerate(self.coil.tails))
        return first, last

    def _line(self, runs: Tail) -> Array:
        steps = [1 if run.form == "line" else math.ceil(run.end * _STEPS_PER_RADIAN) for run in runs]
        parts = [run.point(np.linspace(0, run.end, count + 1))[1:] for run, count in zip(runs, steps, strict=True)]
        root = runs[0].point(np.zeros(1)) if runs else self.coil.body.point(np.array([self.coil.n]))
        return np.concatenate([root, *parts])

    def loop_centre(self, end: int) -> Array:
        """Of the first hook or the last."""
        return self._of_hooks[end][0]

    def tip_corner(self, end: int) -> Array:
        """The point of a hook's tip that is nearest to the body."""
        return self._of_hooks[end][1]

    @cached_property
    def _of_hooks(self) -> list[tuple[Array, Array]]:
        return [(self._at(end, self._loop(end).centre), self._tip_corner(end)) for end in (0, 1)]

    def _tip_corner(self, end: int) -> Array:
        last, loop = self.coil.tails[end][-1], self._loop(end)
        tip = last.pose(last.end).point
        across = self.coil.d / 2 * unit(loop.pose(loop.end).point - loop.centre)
        return self._at(end, tip + across if across[2] < 1e-6 * self.coil.d else tip - across)

    def _loop(self, end: int) -> Run:
        return [run for run in self.coil.tails[end] if run.form == "arc"][-1]

    def _at(self, end: int, point: Array) -> Array:
        return np.asarray(self.seen(self.coil.placed(end, point[None]))[0])

    @property
    def turns(self) -> tuple[float, float]:
        """Where the body starts and ends."""
        first, last = self.coil.span
        return first + self.coil.phase, last + self.coil.phase

    def coils(self, first: float, last: float) -> Array:
        """As the standard draws them: each half coil is a straight line."""
        inner = np.arange(math.floor(first * _STEPS_PER_TURN + 0.3) + 1, math.ceil(last * _STEPS_PER_TURN - 0.3))
        turns = np.concatenate([[first], inner / _STEPS_PER_TURN, [last]])
        points = self.seen(self.coil.body.point(turns - self.coil.phase))
        points[:, 0] = np.interp(_zigzag(turns), _zigzag(np.array(self.turns)), [tail[0, 0] for tail in self.tails])
        return points

    @cached_property
    def omitted(self) -> tuple[float, float] | None:
        """The turns between which the coils are left out. Both cuts end a far half coil, and so face the viewer."""
        far = 0.0 if self.right_hand != self.upside_down else 0.5
        if self.coil.n <= _MOST_COILS_IN_FULL:
            return None
        start, end = self.turns
        for shown in (1.75, 1.25):
            first = math.ceil(start + shown - far - 0.25) + far + 0.25
            last = math.floor(end - shown - far + 0.25) + far - 0.25
            if last - first > 1:
                return first, last
        return None

    @cached_property
    def side(self) -> list[list[Array]]:
        """The outline of the whole spring, or of its two ends."""
        (before, after), (start, end) = self.tails, self.turns
        if not self.omitted:
            whole = Wire(np.concatenate([before[:0:-1], self.coils(start, end), after[1:]]))
            return [self._outline([whole], {0: before, 1: after})]
        left = Wire(np.concatenate([before[:0:-1], self.coils(start, self.omitted[0])]), (True, False))
        right = Wire(np.concatenate([self.coils(self.omitted[1], end), after[1:]]), (False, True))
        return [self._outline([left], {0: before}), self._outline([right], {1: after})]

    @cached_property
    def end(self) -> list[Array]:
        """The coils lie one behind another, and are drawn as one ring."""
        ring = self.seen(self.coil.body.point(np.linspace(0, 1, 145)))
        ring[:, 0] = self.coil.length / 2
        tails = {end: self.from_the_end(tail) for end, tail in enumerate(self.tails) if len(tail) > 1}
        wires = [Wire(self.from_the_end(ring), (False, False)), *(Wire(tail, (False, True)) for tail in tails.values())]
        return self._outline(wires, tails)

    def _outline(self, wires: list[Wire], tails: dict[int, Array]) -> list[Array]:
        lines, r = outline(wires, self.coil.d / 2), self.coil.d / 2
        for root, tip in ((tail[-2], tail[-1]) for end, tail in tails.items() if self.broken_tails[end]):
            step = tip - root
            # A leg that is seen nearly end on has no room for a break.
            if np.linalg.norm(step[:2]) > 0.8 * np.linalg.norm(step):
                lines = broken(lines, (root + _BREAK_AT * step)[:2], _BREAK_WIDTH * step[:2], r)
        return lines


def _zigzag(turns: Array) -> Array:
    """About the turns themselves, but in step with the height on paper."""
    halves = np.round(2 * turns)
    return np.asarray(halves / 2 + np.sin(2 * math.pi * (turns - halves / 2)) / 4)
