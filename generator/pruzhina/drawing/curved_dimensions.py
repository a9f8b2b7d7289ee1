"""Radii and angles (ГОСТ 2.307). Directions are in degrees, anticlockwise."""

import math

from pruzhina.drawing.callouts import on_shelf
from pruzhina.drawing.dimensions import ARROW_LENGTH, OVERSHOOT, arrow
from pruzhina.drawing.items import Arc, CurvedDimension, Legend, Path, Pen, Point, Text, line, turned


def towards(origin: Point, direction: float, distance: float) -> Point:
    return turned((distance, 0), direction, origin)


def radius(
    centre: Point, length: float, direction: float, beyond: float, value: float, legend: Legend
) -> CurvedDimension:
    tip = towards(centre, direction, length)
    leader, text = on_shelf(centre, towards(centre, direction, length + beyond), legend.text, Pen.DIMENSION)
    # Where it has no room inside, the arrow points in from outside.
    head = arrow(tip, centre if length > ARROW_LENGTH + 1 else towards(centre, direction, length + 1))
    return CurvedDimension("radius", centre, tip, tip, value, legend, text.box.centre, (leader, head, text))


def angle_lines(arc: Arc, reached: float) -> list[Path]:
    """For the angle that `arc` spans anticlockwise, whose two sides end `reached` from the vertex."""
    turn = math.degrees(ARROW_LENGTH / arc.radius) / arc.sweep
    lines = [Path((arc,), Pen.DIMENSION), arrow(arc.at(0), arc.at(turn)), arrow(arc.at(1), arc.at(1 - turn))]
    for direction in (arc.start, arc.start + arc.sweep) if reached < arc.radius else ():
        ends = (towards(arc.centre, direction, distance) for distance in (reached, arc.radius + OVERSHOOT))
        lines.append(line(Pen.DIMENSION, *ends))
    return lines


def angle(arc: Arc, reached: float, legend: Legend, elbow: Point) -> CurvedDimension:
    leader, text = on_shelf(arc.at(0.5), elbow, legend.text, Pen.DIMENSION)
    parts: tuple[Path | Text, ...] = (*angle_lines(arc, reached), leader, text)
    return CurvedDimension("angle", arc.centre, arc.at(0), arc.at(1), arc.sweep, legend, text.box.centre, parts)
