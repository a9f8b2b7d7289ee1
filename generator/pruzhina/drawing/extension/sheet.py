"""The figure of an extension spring: its side and end views, their dimensions, and the diagram above."""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from pruzhina.drawing import curved_dimensions, diagram, legends, numerals
from pruzhina.drawing.dimensions import FIRST_TIER, NEXT_TIER, Side, inside_first, placements
from pruzhina.drawing.extension.ends import ends_in_words
from pruzhina.drawing.figure import Figure, NoRoom
from pruzhina.drawing.group.labels import Labels
from pruzhina.drawing.items import Dimension, Item, Legend, Pen, Point, Sheet, line
from pruzhina.drawing.layout import Drawer, Part, compose, fitted_to, stock_designation
from pruzhina.drawing.legends import Legends
from pruzhina.drawing.outside import CENTRE_OVERSHOOT, Views, outlines_of
from pruzhina.geometry.outside import Outside
from pruzhina.helical.extension import ExtensionSpring
from pruzhina.shapes.hooked import HookedCoil

_BETWEEN_VIEWS = 12.0
_LEAST_DIAGRAM_SPAN = 40.0
_HOOK_SIZES = [f"{size}{end}" for size in ("hook_gap", "hook_length") for end in ("", "_a", "_b")]


def sheet(result: ExtensionSpring, coil: HookedCoil) -> Sheet:
    return compose(result, part(result, coil, Labels()))


def part(result: ExtensionSpring, coil: HookedCoil, labels: Labels) -> Part:
    figure = _drawer(result, coil, labels.of(_drawn_legends(result), legends.load_points(result, as_symbols=True)))
    return Part(figure, result.values["D1"], _requirements(result), stock_designation(result))


def sketch(result: ExtensionSpring, coil: HookedCoil) -> Drawer:
    """The same figure with symbols in place of numbers."""
    keys = (key for key in ("d", "D", "D1", "l0", "l0_hooks", *_HOOK_SIZES, "hook_radius") if key in result.values)
    marks = {"F0": legends.letter("F0")} if result.values["F0"] else {}
    sizes = legends.symbols((*keys, _longest(result)))
    return _drawer(result, coil, Legends(sizes, legends.load_points(result, as_symbols=True), marks))


def _longest(result: ExtensionSpring) -> str:
    return "l3_hooks" if "l3_hooks" in result.values else "l3"


def _drawn_legends(result: ExtensionSpring) -> Legends:
    """With hooks, the free length inside them is the one that is made."""
    shown, free = legends.shown_numbers(result), _longest(result).replace("3", "0")
    sizes = legends.for_reference(shown, "d", "l0", "hook_radius", _longest(result))
    sizes |= legends.controlled_diameter(result, shown)
    sizes[free] = legends.free_size(result, shown[free], "l0")
    sizes |= {key: Legend(shown[key]) for key in _HOOK_SIZES if key in shown}
    sizes |= {"hook_radius": Legend(f"R{shown['hook_radius']}")} if result.spec.hook_radius else {}
    marks = {"F0": legends.load_label("F0", shown)} if result.values["F0"] else {}
    return Legends(sizes, legends.load_points(result), marks)


def _requirements(result: ExtensionSpring) -> list[str]:
    values = result.values
    fields = {"ends": ends_in_words(result), "L": numerals.rounded(values.get("L_hooks", values["L"]))}
    return legends.requirements(result, fields | ({} if values["n1"] != values["n"] else {"n1": ""}))


def _drawer(result: ExtensionSpring, coil: HookedCoil, drawn: Legends) -> Drawer:
    # Right-handed, as ГОСТ 2.401 asks, unless that would mirror the hooks; and with the first hook open downwards.
    right_hand = coil.right_hand or not result.spec.hand_places_hooks(result.values["n"])
    outlines, values = outlines_of(Outside(coil, right_hand, upside_down=True)), legends.tested_values(result)

    def figure(scale: float, width: float, height: float) -> list[Item]:
        # The end view and the hooks take this much, however short the body is drawn.
        if (values["D1"] + values.get("l0_hooks", values["l0"]) - values["l0"]) * scale + _BETWEEN_VIEWS > width:
            raise NoRoom

        def draw(longest: float, diagram_height: float) -> tuple[list[Item], float]:
            views = Views(outlines, scale, longest)
            return _Annotator(views, values, drawn).draw(diagram_height), views.length

        return fitted_to(width, height, draw)

    return figure


def _outwards(end: int) -> tuple[Side, Side]:
    return ("after", "before") if end else ("before", "after")


class _Annotator:
    def __init__(self, views: Views, values: dict[str, float], drawn: Legends) -> None:
        self.views, self.values, self.legends = views, values, drawn
        self.figure = Figure()
        self.has_hooks = "l0_hooks" in values
        # Loops may be wider than the coil, or stand at its side.
        reach = abs(np.concatenate([views.tail(0), views.tail(1)])).max(axis=0) + views.radius
        self.half_height, self.half_depth = (max(views.outer, float(own)) for own in reach[1:])
        self.tiers = [-self.half_height - FIRST_TIER - NEXT_TIER * k for k in range(5)]
        self.inside = self._inside(0), self._inside(1)

    def _inside(self, end: int) -> Point:
        """Where the spring is held."""
        views = self.views
        if not self.has_hooks:
            return end * views.length, 0
        x, y = views.of_tail(end, views.outside.loop_centre(end))
        return x + (1 if end else -1) * self.values["hook_radius"] * views.scale, y

    def draw(self, diagram_height: float) -> list[Item]:
        views, ((left, _), (right, _)) = self.views, self.inside
        beyond = 2 * views.radius * self.has_hooks + CENTRE_OVERSHOOT
        end_view = right + beyond + _BETWEEN_VIEWS + self.half_depth
        axis = line(Pen.CENTRE, (left - beyond, 0), (right + beyond, 0))
        self.figure.add(*views.side(), axis, *views.end(end_view))
        self._diagram(end_view + views.outer, diagram_height)
        self._lengths()
        self._diameters(end_view)
        if self.has_hooks:
            self._hook_radius()
        return self.figure.items

    def _ways(self, key: str, start: Point, end: Point, levels: list[float], *sides: Side) -> list[Iterator[Dimension]]:
        value, legend = self.values[key], self.legends.sizes[key]
        return [placements(start, end, level, value, legend, sides=sides or ("after", "before")) for level in levels]

    def _diagram(self, right_edge: float, height: float) -> None:
        """It starts over the inside of the last hook. Its span is true where that suits the room over the end view."""
        views, points = self.views, self.legends.points
        (base, (free_end, held_at)), row = self.inside, self.half_height + FIRST_TIER
        least = max(diagram.least_span(points), _LEAST_DIAGRAM_SPAN)
        span = max(min(self.values["s3"] * views.scale, right_edge - free_end), least)
        by_lengths = points[-1].length is not None
        lowest = row if by_lengths else row + NEXT_TIER
        self.figure.add(line(Pen.THIN, (free_end, held_at), (free_end, lowest)))
        initial = diagram.Initial(self.values["F0"] / self.values["F3"], self.legends.marks.get("F0", ""))
        diagram.draw(self.figure, points, free_end, span, lowest, height, initial, base)
        if by_lengths:
            return
        key = "l3_hooks" if self.has_hooks else "l3"
        self.figure.place_dimension(chain(*self._ways(key, base, (free_end + span, lowest), [row])))

    def _lengths(self) -> None:
        views, tiers, inside = self.views, self.tiers, self.inside
        ends = (0, 0), (views.length, 0)
        # The outer extension lines are drawn last, but no text may stand in their way.
        self.figure.reserve(*(line(Pen.DIMENSION, (x, 0), (x, tiers[-1])) for x, _ in (*ends, *inside)))
        placed, lengths = [], self._of_each_end("hook_length")
        for end, key in self._of_each_end("hook_gap"):
            tip = views.of_tail(end, views.outside.tip_corner(end))
            ways = self._ways(key, tip, ends[end], tiers[:2], *_outwards(end))
            placed.append(self.figure.place_dimension(chain(*ways)))
        # The body and the hooks make a chain.
        levels = tiers[1:4] if lengths else tiers[:3]
        placed.append(self.figure.place_dimension(inside_first(self._ways("l0", *ends, levels))))
        for end, key in lengths:
            ways = self._ways(key, inside[end], ends[end], levels, *_outwards(end))
            placed.append(self.figure.place_dimension(inside_first(ways)))
        if self.has_hooks:
            below = [min(own.line_at[1] for own in placed) - NEXT_TIER - further for further in (0, 2.5)]
            self.figure.place_dimension(inside_first(self._ways("l0_hooks", *inside, below)))

    def _of_each_end(self, size: str) -> list[tuple[int, str]]:
        """Like hooks are dimensioned once, and unlike ones both."""
        sizes, ends = self.legends.sizes, (0, 1) if "hook_length_b" in self.values else (0,)
        keys = ((end, own if (own := f"{size}_{'ab'[end]}") in sizes else size) for end in ends)
        return [(end, key) for end, key in keys if key in sizes]

    def _diameters(self, x: float) -> None:
        views = self.views
        wire = (x + views.radii["D2"], 0), (x + views.outer, 0)
        keys = [key for key in views.radii if key in self.legends.sizes]
        guards = (x + side * views.radii[key] for key in keys for side in (-1, 1))
        self.figure.reserve(*(line(Pen.DIMENSION, (at, 0), (at, self.tiers[1])) for at in guards))
        self.figure.place_dimension(chain(*self._ways("d", *wire, self.tiers[:1], "after")))
        for key in keys:
            ends = (x - views.radii[key], 0), (x + views.radii[key], 0)
            self.figure.place_dimension(inside_first(self._ways(key, *ends, self.tiers[1:])))

    def _hook_radius(self) -> None:
        views = self.views
        inner, centre = self.values["hook_radius"] * views.scale, views.of_tail(0, views.outside.loop_centre(0))
        reach = inner + 2 * views.radius + CENTRE_OVERSHOOT
        self.figure.add(line(Pen.CENTRE, *((centre[0], centre[1] + side * reach) for side in (-1, 1))))
        value, legend = self.values["hook_radius"], self.legends.sizes["hook_radius"]
        self.figure.place(
            [curved_dimensions.radius(centre, inner, direction, 2 * views.radius + beyond, value, legend)]
            for beyond in (4, 8, 13, 20)
            for direction in (140, 155, 215)
        )
