"""The visible outline of round wires. A point is x and y on the paper, and its depth towards the viewer."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from pruzhina.shapes.runs import vectors_of
from pruzhina.shapes.winding import Array

# A line this share of the radius inside a wire's own outline is not yet behind that wire.
_GRAZING = 0.004
# Coils that touch may overlap a little as drawn. One hides another only from this many radii nearer the viewer.
_LEAST_DEPTH = 0.3
_ARC_STEP = math.radians(7.5)
# Where a line goes behind a wire is found by parting the stretch into so many, so many times.
_PARTS, _ROUNDS = 16, 2


@dataclass(frozen=True)
class Wire:
    """A centre line. An end is cut square to the wire, or is left open, where the wire is not drawn further."""

    points: Array
    cut_ends: tuple[bool, bool] = (True, True)


def outline(wires: Sequence[Wire], r: float) -> list[Array]:
    """Polylines on the paper."""
    lines = [_without_repeats(wire.points, r) for wire in wires]
    cover = _Cover(lines, r)
    visible: list[Array] = []
    for number, (wire, line) in enumerate(zip(wires, lines, strict=True)):
        for side in (1, -1):
            visible += cover.visible(_edge(line, side * r))
        for end, inner in ((0, 1), (-1, -2)):
            if wire.cut_ends[end]:
                rim = _rim(wire.points[end], wire.points[end] - wire.points[inner], line[end] - line[inner], r)
                visible += cover.visible(rim, ignoring=cover.near_end(number, end))
    return visible


def broken(lines: Sequence[Array], centre: Array, gap: Array, r: float) -> list[Array]:
    """The outline with a slanting break, `gap` long, across a straight wire that passes through `centre`."""
    across = r * np.array([-gap[1], gap[0]]) / np.linalg.norm(gap) + gap / 2
    corners = {side: [centre + side * across + end * gap / 2 for end in (-1, 1)] for side in (-1, 1)}
    parts = list(lines)
    for one, other in corners.values():
        parts = [part for line in parts for part in _without(line, one, other, r / 4)]
    return parts + [np.array(stroke) for stroke in zip(*corners.values(), strict=True)]


def _without(line: Array, one: Array, other: Array, tolerance: float) -> list[Array]:
    """The line less the stretch between two points, if one of its segments passes through both."""
    for k in np.flatnonzero(np.linalg.norm(np.diff(line, axis=0), axis=1) > np.linalg.norm(other - one) / 2):
        start, step = line[k], line[k + 1] - line[k]
        shares = sorted((point - start) @ step / (step @ step or 1) for point in (one, other))
        middle = start + sum(shares) / 2 * step
        if shares[0] > 0 and shares[1] < 1 and np.linalg.norm(middle - (one + other) / 2) < tolerance:
            return [
                np.vstack([line[: k + 1], start + shares[0] * step]),
                np.vstack([start + shares[1] * step, line[k + 1 :]]),
            ]
    return [line]


def _without_repeats(points: Array, r: float) -> Array:
    """A stretch that is seen end on has no edges of its own."""
    moves = np.linalg.norm(np.diff(points[:, :2], axis=0), axis=1) > 1e-6 * r
    return np.asarray(points[np.concatenate([[True], moves])])


def _edge(line: Array, offset: float) -> Array:
    """One side of a wire. It goes round the outside of a sharp turn, and the wire hides the loop on the inside."""
    steps = np.diff(line[:, :2], axis=0)
    headings = np.unwrap(np.arctan2(steps[:, 1], steps[:, 0]))
    before, after = np.append(headings[0], headings), np.append(headings, headings[-1])
    counts = np.ceil(abs(after - before) / _ARC_STEP).astype(int)
    joint, place = _each_counted(np.where(counts > 1, counts + 1, 1))
    shares = np.where(counts[joint] > 1, place / np.maximum(counts[joint], 1), 0.5)
    angles = before[joint] + shares * (after - before)[joint]
    return np.asarray(line[joint] + offset * vectors_of(-np.sin(angles), np.cos(angles), 0))


def _each_counted(counts: NDArray[np.int_]) -> tuple[NDArray[np.int_], NDArray[np.int_]]:
    """For groups of these sizes: the group of each member, and its place in it."""
    groups = np.repeat(np.arange(len(counts)), counts)
    return groups, np.arange(len(groups)) - (np.cumsum(counts) - counts)[groups]


def _rim(centre: Array, outward: Array, on_paper: Array, r: float) -> Array:
    """Of a cut end. Where the cut faces away, only the half beyond the wire shows."""
    outward = outward / np.linalg.norm(outward)
    along = np.array([*on_paper[:2], 0]) / np.linalg.norm(on_paper[:2])
    across = np.array([-along[1], along[0], 0])
    beyond = np.cross(across, outward)
    beyond *= math.copysign(1, beyond @ along) if abs(outward[2]) > 1e-6 else np.sign(beyond[2])
    angles = np.arange(0, (2 if outward[2] > 0.2 else 1) * math.pi + 1e-9, _ARC_STEP)[:, None]
    return np.asarray(centre + r * (np.cos(angles) * across + np.sin(angles) * beyond))


class _Cover:
    """What the wires hide: a strip along each segment, and a disc at each joint."""

    def __init__(self, lines: Sequence[Array], r: float) -> None:
        self._r = r
        self._start = np.concatenate([line[:-1] for line in lines])
        self._step = np.concatenate([np.diff(line, axis=0) for line in lines])
        self._wire = np.concatenate([np.full(len(line) - 1, number) for number, line in enumerate(lines)])
        # The step of the segment before, in the same wire.
        self._last = np.roll(self._step, 1, axis=0) * (np.diff(self._wire, prepend=-1) == 0)[:, None]
        ends = np.array([self._start, self._start + self._step])[..., :2]
        self._low, self._high = (ends.min(axis=0) - r).T.copy(), (ends.max(axis=0) + r).T.copy()

    def near_end(self, wire: int, end: int) -> NDArray[np.bool_]:
        """The segments that a wire's own end lies on."""
        order = np.flatnonzero(self._wire == wire)[:: 1 if end == 0 else -1]
        lengths = np.linalg.norm(self._step[order], axis=1)
        return np.isin(np.arange(len(self._wire)), order[np.cumsum(lengths) - lengths < 2.5 * self._r])

    def _hides(self, points: Array, ignoring: NDArray[np.bool_] | bool) -> NDArray[np.bool_]:
        x, y = points[:, :1], points[:, 1:2]
        (left, bottom), (right, top) = self._low, self._high
        point, segment = np.nonzero((x >= left) & (x <= right) & (y >= bottom) & (y <= top) & ~np.asarray(ignoring))
        x, y, depth = (points[point] - self._start[segment]).T
        dx, dy, rise = self._step[segment].T
        along = (x * dx + y * dy) / (dx**2 + dy**2)
        is_past_the_last = x * self._last[segment, 0] + y * self._last[segment, 1] > 0
        covers = (along <= 1) & ((along >= 0) | is_past_the_last)
        along = np.clip(along, 0, 1)
        inside = (self._r * (1 - _GRAZING)) ** 2 - (x - along * dx) ** 2 - (y - along * dy) ** 2
        in_front = along * rise + np.sqrt(np.maximum(inside, 0)) > depth + _LEAST_DEPTH * self._r
        hidden = np.zeros(len(points), dtype=bool)
        hidden[point[covers & (inside > 0) & in_front]] = True
        return hidden

    def visible(self, line: Array, ignoring: NDArray[np.bool_] | bool = False) -> Iterator[Array]:
        """The parts of a line that no wire hides."""
        lengths = np.linalg.norm(np.diff(line[:, :2], axis=0), axis=1)
        # Samples at most a radius apart miss no wire. `at` counts the line's own points.
        counts = (lengths / self._r).astype(int) + 1
        segment, place = _each_counted(counts)
        at = np.append(segment + place / counts[segment], len(lengths))

        def points(at: Array) -> Array:
            return vectors_of(*(np.interp(at, np.arange(len(line)), column) for column in line.T))

        hidden = self._hides(points(at), ignoring)
        changes = np.flatnonzero(hidden[1:] != hidden[:-1])
        low, high = at[changes], at[changes + 1]
        for _ in range(_ROUNDS if len(changes) else 0):
            step = (high - low) / _PARTS
            within = low[:, None] + step[:, None] * np.arange(1, _PARTS)
            same = self._hides(points(within.ravel()), ignoring).reshape(within.shape) == hidden[changes, None]
            low = low + step * same.cumprod(axis=1).sum(axis=1)
            high = low + step
        cuts = [0, *((low + high) / 2), len(lengths)]
        for first, last in list(pairwise(cuts))[int(hidden[0]) :: 2]:
            part = points(np.array([first, *range(math.floor(first) + 1, math.ceil(last)), last]))[:, :2]
            if np.linalg.norm(np.diff(part, axis=0), axis=1).sum() > 0.1 * self._r:
                yield part
