"""The figure of a conical spring: its section with the large end on the left, its dimensions, and the diagram."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import chain

from pruzhina.base.digits import russian, significant
from pruzhina.base.resources import template
from pruzhina.drawing import legends, numerals, signs, stiffening_diagram
from pruzhina.drawing.compression.view import View
from pruzhina.drawing.conical.legends import diagram_of, has_a_bend, shown_numbers
from pruzhina.drawing.diagram import least_span, rows_height
from pruzhina.drawing.dimensions import FIRST_TIER, NEXT_TIER, Side, inside_first, placements
from pruzhina.drawing.figure import Figure, NoRoom
from pruzhina.drawing.items import Dimension, Item, Legend, Path, Pen, Point, Sheet, line
from pruzhina.drawing.layout import Drawer, Part, compose, fitted_to, stock_designation
from pruzhina.drawing.outside import CENTRE_OVERSHOOT
from pruzhina.helical.conical import ConicalSpring
from pruzhina.shapes.cone import Cone

_LETTERS = {"d": "d", "D1": "D₁", "D2": "D₂", "D_large": "Dб", "D_small": "Dм", "t": "t", "l0": "l₀", "l3": "l₃"}


def sheet(result: ConicalSpring, shape: Cone) -> Sheet:
    shown = shown_numbers(result)
    sizes = legends.for_reference(shown, "d", "t", "l3") | {"l0": legends.free_size(result, shown["l0"], "l0")}
    sizes |= {key: Legend(f"⌀{shown[key]}*") for key in ("D_small", "D_large")}
    sizes |= {key: numerals.toleranced(f"⌀{shown[key]}", legends.limits(result, key)) for key in ("D1", "D2")}
    roughness = ""
    if "tip" in shown:
        sizes["tip"] = Legend(shown["tip"])
        roughness = f"Ra {russian(significant(result.spec.tolerances.Ra or template('drawing')['Ra']))}"
    figure = _drawer(result, shape, sizes, diagram_of(result), roughness)
    part = Part(figure, result.values["D1"], _requirements(result, shown), stock_designation(result), bool(roughness))
    return compose(result, part)


def sketch(result: ConicalSpring, shape: Cone) -> Drawer:
    """The same figure with symbols in place of numbers."""
    sizes = {key: Legend(letter) for key, letter in _LETTERS.items() if key in result.values}
    return _drawer(result, shape, sizes, diagram_of(result, as_symbols=True))


def _requirements(result: ConicalSpring, shown: Mapping[str, str]) -> list[str]:
    words, own = template("drawing")["compression"], template("drawing")["conical"]
    fields = {key: shown.get(key, "") for key in ("lead_angle", "t_small", "t_large", "l3_max")} | {
        "ends": words["ends"].get(result.part.ends, ""),
        "constant_pitch": own["constant_pitch"] * ("t" in shown),
        "bend": own["bend"] * has_a_bend(result),
    }
    hot = [words["hot_coiled"]] * any(note.id == "en_hot_coiled" for note in result.notes)
    return legends.requirements(result, fields, hot)


def _drawer(
    result: ConicalSpring,
    shape: Cone,
    sizes: Mapping[str, Legend],
    curved: stiffening_diagram.Curved,
    roughness: str = "",
) -> Drawer:
    def figure(scale: float, width: float, height: float) -> list[Item]:
        def draw(longest: float, diagram_height: float) -> tuple[list[Item], float]:
            # Shortened at the break, a cone would look steeper than it is.
            if shape.l0 * scale > longest:
                raise NoRoom
            view = _View(shape, scale, longest)
            for guards_wire in (False, True):
                with suppress(NoRoom):
                    annotator = _Annotator(view, result.values, sizes, guards_wire)
                    return annotator.draw(curved, diagram_height, roughness), view.length
            raise NoRoom

        return fitted_to(width, height, draw)

    return figure


class _View(View):
    def mean_at(self, turn: float) -> float:
        return float(self.winding.diameter(turn)) / 2 * self.scale

    def items(self) -> Iterator[Path]:
        """The centre lines of the sections follow the cone, and run level through each end's closed coils."""
        yield from (item for item in super().items() if item.pen is not Pen.CENTRE)
        cone, end = self.winding, self.length + CENTRE_OVERSHOOT
        yield line(Pen.CENTRE, (-CENTRE_OVERSHOOT, 0), (end, 0))
        first, last = (float(cone.height(turn)) * self.scale for turn in (cone.support, cone.n1 - cone.support))
        corners = (
            (-CENTRE_OVERSHOOT, self.mean),
            (first, self.mean),
            (last, small := self.mean_at(cone.n1)),
            (end, small),
        )
        yield from (Path(tuple((x, side * y) for x, y in corners), Pen.CENTRE) for side in (1, -1))


class _Annotator:
    def __init__(
        self, view: _View, values: Mapping[str, float], sizes: Mapping[str, Legend], guards_wire: bool
    ) -> None:
        """`guards_wire` keeps the other sizes' texts off the extension lines of the wire's."""
        self.view, self.values, self.sizes, self.guards_wire = view, values, sizes, guards_wire
        self.figure, self.row = Figure(), view.outer + FIRST_TIER
        self.small = view.mean_at(view.winding.n1)
        # Where the spring touches its two bearing planes.
        self.left, self.right = (0.0, -view.mean), (view.length, max(view.centres.values())[1])

    def draw(self, curved: stiffening_diagram.Curved, diagram_height: float, roughness: str) -> list[Item]:
        self.figure.add(*self.view.items())
        self.figure.add(*(line(Pen.THIN, end, (end[0], self.row)) for end in (self.left, self.right)))
        self._diagram(curved, diagram_height)
        self._diameters()
        self._lengths()
        if roughness:
            self._roughness(roughness)
        return self.figure.items

    def _ways(self, key: str, start: Point, end: Point, level: float, *sides: Side) -> Iterator[Dimension]:
        return placements(start, end, level, self.values[key], self.sizes[key], vertical=key[0] == "D", sides=sides)

    def _diagram(self, curved: stiffening_diagram.Curved, height: float) -> None:
        view, least = self.view, least_span(curved.points)
        span = max(view.length * self.values["s3"] / self.values["l0"], least)
        if view.length < span + 1:
            raise NoRoom
        stiffening_diagram.draw(
            self.figure, curved, view.length, span, self.row, min(height, max(span, 40)), (0, view.outer)
        )
        if curved.points[-1].length is None:
            solid = view.length - span, self.row + rows_height(curved.points)
            levels = (self.row + NEXT_TIER * k for k in (0, 1, 2, 3, -0.5))
            ways = (self._ways("l3", (0, view.outer), solid, level, "before") for level in levels)
            self.figure.place_dimension(chain.from_iterable(ways))

    def _diameters(self) -> None:
        view, end = self.view, self.view.length + CENTRE_OVERSHOOT
        first = (max(view.centres[turn][0], 0) for turn in (0, 0.5))
        last = (view.last_whole(upper=upper)[0] for upper in (False, True))
        large = ("D_large", view.mean, (-CENTRE_OVERSHOOT,) * 2), ("D1", view.outer, tuple(first))
        small = ("D2", self.small - view.radius, tuple(last)), ("D_small", self.small, (end, end))
        for dimensions, level, way in ((large, -FIRST_TIER, -1), (small, view.length + FIRST_TIER, 1)):
            # The outer dimension's extension lines pass the inner one, whose text must keep off them.
            _, y, xs = dimensions[1]
            reach = level + way * NEXT_TIER
            self.figure.reserve(
                *(line(Pen.DIMENSION, (x, own), (reach, own)) for x, own in zip(xs, (-y, y), strict=True))
            )
            for key, y, xs in dimensions:
                ways = (
                    self._ways(key, (xs[0], -y), (xs[1], y), level + way * further, "before", "after")
                    for further in (0, 3)
                )
                level = self.figure.place_dimension(inside_first(ways)).line_at[0] + way * (NEXT_TIER + 1)

    def _lengths(self) -> None:
        view, cone = self.view, self.view.winding
        tiers = [-view.outer - FIRST_TIER - NEXT_TIER * k for k in range(5)]
        # The extension lines of l0 are drawn last, but no text may stand in their way.
        self.figure.reserve(*(line(Pen.DIMENSION, end, (end[0], tiers[-1])) for end in (self.left, self.right)))

        def place(key: str, pairs: list[tuple[Point, Point]], *sides: Side) -> float:
            ways = (self._ways(key, *pair, tier, *sides) for tier in tiers[:-1] for pair in pairs)
            return self.figure.place_dimension(chain.from_iterable(ways)).line_at[1]

        below = {turn: centre for turn, centre in view.centres.items() if turn % 1 == 0}
        working = [turn for turn in below if cone.support <= turn <= cone.n1 - cone.support + 1e-9]
        for x, y in (below[turn] for turn in working[:1] if self.guards_wire):
            sides = x - view.radius, x + view.radius
            self.figure.reserve(*(line(Pen.DIMENSION, (side, y), (side, tiers[1])) for side in sides))
        levels = []
        if "tip" in self.sizes:
            levels.append(place("tip", [(self.left, (self.values["tip"] * view.scale, -view.mean))], "before"))
        steps = [(below[turn], below[turn + 1]) for turn in working if turn + 1 in working]
        if "t" in self.sizes and steps:
            levels.append(place("t", steps[::-1], "after", "before"))
        # The pitch may stand in the way of every working section. A closed one serves, if it is not ground.
        closed = [
            turn
            for turn, (x, _) in below.items()
            if turn not in working and view.radius < x < view.length - view.radius
        ]
        wires = [((x - view.radius, y), (x + view.radius, y)) for x, y in (below[turn] for turn in working + closed)]
        levels.append(place("d", wires, "after", "before"))
        ways = (
            self._ways("l0", self.left, self.right, min(levels) - NEXT_TIER - further, "after", "before")
            for further in (0, 2.5, NEXT_TIER)
        )
        self.figure.place_dimension(inside_first(ways))

    def _roughness(self, parameter: str) -> None:
        view = self.view
        self.figure.place(
            [line(Pen.THIN, (0, view.outer), (0, y + 3)), *signs.roughness((0, y), "cut", parameter, 90)]
            for y in (self.row + rise for rise in (6, 12, 20, 28, 36, 44))
        )
        self.figure.place(
            signs.roughness_on_shelf((view.length, view.outer + 2.5), (view.length + x, view.outer + 5), parameter)
            for x in (6, 14, 22, 30)
        )
