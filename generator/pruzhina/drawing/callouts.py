"""Labels on leaders round a view (ГОСТ 2.316). They stand in columns beside it, so that none is ever covered."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from pruzhina.drawing import lettering
from pruzhina.drawing.dimensions import TEXT_GAP, TEXT_HEIGHT
from pruzhina.drawing.items import Item, Path, Pen, Point, Text, flattened, line

_PITCH = 7.2
_REACH = 4.0


class Callout(NamedTuple):
    at: Point
    text: str


def on_shelf(start: Point, elbow: Point, text: str, pen: Pen) -> tuple[Path, Text]:
    """A leader, and its text on a shelf that runs on away from `start`."""
    width = lettering.width(text, TEXT_HEIGHT) + 2
    end = elbow[0] + (width if elbow[0] >= start[0] else -width), elbow[1]
    return line(pen, start, elbow, end), Text(text, (min(elbow[0], end[0]) + 1, elbow[1] + TEXT_GAP), pen=pen)


def elbows(callouts: Sequence[Callout], view: Iterable[Item]) -> dict[Callout, Point]:
    """Where each leader meets its shelf, for a view about the origin."""
    segments = [segment for part in flattened(view) if isinstance(part, Path) for segment in part.segments()]
    found: dict[Callout, Point] = {}
    for side in (1, -1):
        own = sorted((callout for callout in callouts if (callout.at[0] > 0) == (side > 0)), key=lambda c: c.at[1])
        levels = spaced([y + (_REACH if y >= 0 else -_REACH) for (_, y), _ in own])
        for column in _columns(list(zip(own, levels, strict=True))):
            low, high = _band(column)
            edges = [side * x for segment in segments for x in _within(segment, low, high)]
            x = side * (max([*edges, *(side * callout.at[0] for callout, _ in column)]) + _REACH)
            found |= {callout: (x, y) for callout, y in column}
    return found


def spaced(levels: list[float]) -> list[float]:
    """Ascending levels, far enough apart for labels: midway between pushing crowded ones up and pushing them down."""
    up = accumulate(levels, lambda below, level: max(level, below + _PITCH))
    down = list(accumulate(reversed(levels), lambda above, level: min(level, above - _PITCH)))
    return [(one + other) / 2 for one, other in zip(up, reversed(down), strict=True)]


def _band(column: Sequence[tuple[Callout, float]]) -> tuple[float, float]:
    """The heights that these leaders and labels take up."""
    heights = [y for callout, level in column for y in (callout.at[1], level - 1, level + _PITCH - 1)]
    return min(heights), max(heights)


def _columns(rows: list[tuple[Callout, float]]) -> list[list[tuple[Callout, float]]]:
    columns: list[list[tuple[Callout, float]]] = []
    for row in rows:
        columns.append([row])
        while len(columns) > 1 and _band(columns[-1])[0] < _band(columns[-2])[1]:
            columns[-2:] = [columns[-2] + columns[-1]]
    return columns


def _within(segment: tuple[Point, Point], low: float, high: float) -> Iterator[float]:
    """The x at both ends of the segment's part between two heights."""
    (x0, y0), (x1, y1) = segment
    if max(y0, y1) >= low and min(y0, y1) <= high:
        for x, y in segment:
            yield x if low <= y <= high else x0 + (x1 - x0) * (min(max(y, low), high) - y0) / (y1 - y0)
