"""Linear dimensions (ГОСТ 2.307)."""

import math
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Literal

from pruzhina.drawing import lettering
from pruzhina.drawing.items import Dimension, Legend, Path, Pen, Point, Text, line, turned

TEXT_HEIGHT = 3.5
DEVIATION_HEIGHT = 2.5
TEXT_GAP = 1.6  # from a line to the baseline of the text on it: a comma must clear the arrowhead
ARROW_LENGTH, ARROW_WIDTH = 3.5, 1.2
OVERSHOOT = 1.2
FIRST_TIER, NEXT_TIER = 10.0, 7.0

_TAIL = ARROW_LENGTH + 2  # of a dimension line beyond an arrow that stands outside

Side = Literal["before", "after"]


def arrow(tip: Point, tail: Point, pen: Pen = Pen.DIMENSION) -> Path:
    angle = math.degrees(math.atan2(tail[1] - tip[1], tail[0] - tip[0]))
    wings = [turned((ARROW_LENGTH, side * ARROW_WIDTH / 2), angle, tip) for side in (1, -1)]
    return Path((tip, *wings), pen, closed=True, filled=True)


def placements(
    start: Point,
    end: Point,
    level: float,
    value: float,
    legend: Legend,
    *,
    vertical: bool = False,
    sides: tuple[Side, ...] = ("after", "before"),
) -> Iterator[Dimension]:
    """Ways to draw one dimension whose line lies at `level`, best first: the text between the arrows, then beside."""
    along = 1 if vertical else 0
    low, high = sorted((start[along], end[along]))
    length = legend_width(legend)
    arrows_inside = high - low >= 2 * ARROW_LENGTH + 1.5
    spare = high - low - length - 2
    centres = [(low + high) / 2 + shift * spare for shift in (0, 0.25, -0.25, 0.45, -0.45)] if spare >= 0 else []
    clear = 1.5 if arrows_inside else ARROW_LENGTH + 0.5
    for further in (0, 4, 9, 15):
        beside = {"before": low - clear - further - length / 2, "after": high + clear + further + length / 2}
        centres += [beside[side] for side in sides]

    def point(position: float, across: float = 0) -> Point:
        # Vertical text reads from the right, so it stands to the left of its line.
        return (level - across, position) if vertical else (position, level + across)

    for centre in centres:
        tail = 0 if arrows_inside else _TAIL
        reach = min(low - tail, centre - length / 2), max(high + tail, centre + length / 2)
        inward = 1 if arrows_inside else -1
        parts: list[Path | Text] = [line(Pen.DIMENSION, point(reach[0]), point(reach[1]))]
        parts += [arrow(point(low), point(low + inward)), arrow(point(high), point(high - inward))]
        for origin in (start, end):
            beyond = math.copysign(OVERSHOOT, level - origin[1 - along]) * (-1 if vertical else 1)
            parts.append(line(Pen.DIMENSION, origin, point(origin[along], beyond)))
        parts += _legend_texts(legend, point(centre - length / 2, TEXT_GAP), 90 if vertical else 0)
        text_centre = point(centre, TEXT_GAP + TEXT_HEIGHT / 2)
        yield Dimension(start, end, point(high), 90 if vertical else 0, value, legend, text_centre, tuple(parts))


def inside_first(tiers: Iterable[Iterable[Dimension]]) -> Iterator[Dimension]:
    """A further tier with the text between the arrows is better than a nearer one with the text outside.

    Each tier must have its inside ways first, as `placements` does; the others are then made only if they are needed.
    """
    outside: list[Iterable[Dimension]] = []
    for tier in map(iter, tiers):
        for way in tier:
            if not way.span[0] < way.text_position < way.span[1]:
                outside.append(chain([way], tier))
                break
            yield way
    yield from chain.from_iterable(outside)


def legend_width(legend: Legend) -> float:
    deviations = max(lettering.width(text, DEVIATION_HEIGHT) for text in (legend.upper, legend.lower))
    return lettering.width(legend.text, TEXT_HEIGHT) + (deviations and deviations + 0.5)


def _legend_texts(legend: Legend, at: Point, rotation: float) -> Iterator[Text]:
    main = Text(legend.text, at, TEXT_HEIGHT, rotation=rotation, pen=Pen.DIMENSION)
    yield main
    for text, rise in ((legend.upper, 3.4), (legend.lower, 0)):
        if text:
            corner = turned((main.width + 0.5, rise), rotation, at)
            yield Text(text, corner, DEVIATION_HEIGHT, rotation=rotation, pen=Pen.DIMENSION)
