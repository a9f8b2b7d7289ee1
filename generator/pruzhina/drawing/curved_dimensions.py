"""Radii, angles and labels on leaders (ГОСТ 2.307, 2.316). Directions are in degrees, anticlockwise."""

import math
from collections.abc import Iterator

from pruzhina.drawing import lettering
from pruzhina.drawing.dimensions import ARROW_LENGTH, OVERSHOOT, TEXT_GAP, TEXT_HEIGHT, arrow
from pruzhina.drawing.items import Arc, CurvedDimension, Legend, Path, Pen, Point, Text, line, turned


def towards(origin: Point, direction: float, distance: float) -> Point:
    return turned((distance, 0), direction, origin)


def on_shelf(start: Point, elbow: Point, text: str, pen: Pen = Pen.DIMENSION) -> tuple[Path, Text]:
    """A leader, and its text on a shelf that runs on away from `start`."""
    width = lettering.width(text, TEXT_HEIGHT) + 2
    end = elbow[0] + (width if elbow[0] >= start[0] else -width), elbow[1]
    label = Text(text, (min(elbow[0], end[0]) + 1, elbow[1] + TEXT_GAP), pen=pen)
    return line(pen, start, elbow, end), label


def radius(
    centre: Point, length: float, direction: float, beyond: float, value: float, legend: Legend
) -> CurvedDimension:
    tip = towards(centre, direction, length)
    leader, text = on_shelf(centre, towards(centre, direction, length + beyond), legend.text)
    # Where it has no room inside, the arrow points in from outside.
    head = arrow(tip, centre if length > ARROW_LENGTH + 1 else towards(centre, direction, length + 1))
    return CurvedDimension("radius", centre, tip, tip, value, legend, text.box.centre, (leader, head, text))


def angles(arc: Arc, reached: tuple[float, float], legend: Legend) -> Iterator[CurvedDimension]:
    """Ways to draw the angle that `arc` spans anticlockwise. Its two sides end `reached` from the vertex."""
    turn = math.degrees(ARROW_LENGTH / arc.radius) / arc.sweep
    lines: list[Path | Text] = [Path((arc,), Pen.DIMENSION), arrow(arc.at(0), arc.at(turn))]
    lines.append(arrow(arc.at(1), arc.at(1 - turn)))
    for direction, end in zip((arc.start, arc.start + arc.sweep), reached, strict=True):
        if end < arc.radius:
            lines.append(
                line(Pen.DIMENSION, *(towards(arc.centre, direction, r) for r in (end, arc.radius + OVERSHOOT)))
            )
    for further in (5, 10, 17):
        for share in (0.5, 0.4, 0.6, 0.25, 0.75, 0.12, 0.88):
            elbow = arc._replace(radius=arc.radius + further).at(share)
            leader, text = on_shelf(arc.at(share), elbow, legend.text)
            parts = (*lines, leader, text)
            yield CurvedDimension("angle", arc.centre, arc.at(0), arc.at(1), arc.sweep, legend, text.box.centre, parts)
