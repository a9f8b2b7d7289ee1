"""The figure of a torsion spring: its side and end views in its real hand, their dimensions, and its diagram."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import chain

from pruzhina.base.resources import template
from pruzhina.drawing import diagram, legends, numerals
from pruzhina.drawing.dimensions import FIRST_TIER, NEXT_TIER, inside_first, placements
from pruzhina.drawing.figure import Figure, NoRoom
from pruzhina.drawing.group.labels import Angle, Labels
from pruzhina.drawing.items import Dimension, Item, Legend, Pen, Point, Sheet, extent, line
from pruzhina.drawing.layout import Drawer, Part, compose, fitted_to, stock_designation
from pruzhina.drawing.legends import Legends
from pruzhina.drawing.outside import CENTRE_OVERSHOOT, Outlines, Views, outlines_of
from pruzhina.drawing.shop_numbers import ShopNumbers, controlled_points, is_by_lengths
from pruzhina.drawing.torsion.end_view import EndView, RadialEndView, coil_of
from pruzhina.drawing.torsion.ends import legs_in_words
from pruzhina.geometry.outside import Outside
from pruzhina.helical.legs import legs_of
from pruzhina.helical.torsion import TorsionSpring
from pruzhina.shapes.legged import LeggedCoil

# In outer diameters: a leg longer than the first is drawn broken, as long as the second.
_LONGEST_LEG, _BROKEN_LEG = 1.6, 1.25
# Legs are broken shorter still where that lets the coil be drawn within these sizes, mm.
_SHORTEST_LEG, _GOOD_VIEW = 0.95, (45, 80)
_LEAST_WIDTH = 1.3  # of both views, in outer diameters
_OF_A_BENT_LEG = 0.6
_SEEN_FROM_THE_SIDE = {("tangent", 0), ("outward", 0), ("axial", 0), ("axial", 1)}
_APART = 8.0
_DIAGRAM_SPAN = 55.0


def sheet(result: TorsionSpring, coil: LeggedCoil) -> Sheet:
    return compose(result, part(result, coil, Labels()))


def part(result: TorsionSpring, coil: LeggedCoil, labels: Labels) -> Part:
    labels.angles = dict(_chained_angles(result))
    makers = template("drawing")["torsion"]["maker"]
    maker = makers["own" if getattr(result.spec, "catalogue_row", None) else "built_in"]
    requirements = legends.requirements(result, {"maker": maker}, legs_in_words(result))
    drawn, D1 = labels.of(_drawn_legends(result), legends.load_points(result, as_symbols=True)), result.values["D1"]
    drawer = _drawer(result, coil, drawn)
    # The side view with leg А, its dimensions and the diagram cannot be lower than this, and need not be tried.
    view = D1 / 2 + max(D1 / 2, min(coil.legs[0], _SHORTEST_LEG * D1) * (coil.form == "tangent"))
    around = FIRST_TIER + NEXT_TIER + _APART + diagram.rows_height(drawn.points) + diagram.LEAST_HEIGHT

    def figure(scale: float, width: float, height: float) -> Sequence[Item]:
        if view * scale + around > height:
            raise NoRoom
        return drawer(scale, width, height)

    return Part(figure, D1, requirements, stock_designation(result))


def sketch(result: TorsionSpring, coil: LeggedCoil) -> Drawer:
    """The same figure with symbols in place of numbers."""
    keys = ("d", "D", "t", "l0_overall", *_leg_keys(result), *map(_reach_of, _leg_keys(result)), "alpha0")
    sizes = legends.symbols(key for key in keys if key in result.values)
    marks = {key: legends.letter(key) for key in _loaded_angles(result)}
    return _drawer(result, coil, Legends(sizes, legends.load_points(result, as_symbols=True), marks))


def _chained_angles(result: TorsionSpring) -> Iterator[tuple[str, Angle]]:
    shop = ShopNumbers(result)
    printed = shop.twists()
    grows = printed["alpha0"] <= 0
    for key in ("alpha0", *_loaded_angles(result)):
        chained = printed["alpha0"] - printed.get(f"phi{key[-1]}", 0)
        turns = round((printed[key] - chained) / 360)
        yield key, Angle(grows, printed[key] < 0 and key != "alpha0", turns, -chained if grows else chained)


def _reach_of(key: str) -> str:
    return key.replace("leg", "leg_reach")


def _leg_keys(result: TorsionSpring) -> list[str]:
    """Like legs are dimensioned once, at leg А."""
    return list(dict.fromkeys(symbol.key for symbol in legs_of(result.spec)))


def _loaded_angles(result: TorsionSpring) -> list[str]:
    values = result.values
    return [f"alpha{k}" for k in "123" if 0 < values.get(f"phi{k}", 0) <= values["phi3"]]


def _drawn_legends(result: TorsionSpring) -> Legends:
    shown = legends.shown_numbers(result)
    sizes = legends.for_reference(shown, "d", "t", "l0_overall") | legends.controlled_diameter(result, shown)
    # The length of a stock spring is only a bound.
    if (limits := legends.limits(result, "l0")) or not result.part.code:
        sizes["l0_overall"] = numerals.toleranced(shown["l0_overall"], limits)
    for key in _leg_keys(result):
        # Where a bend ends cannot be measured, so a bent leg is made to its reach.
        made = _reach_of(key) if _reach_of(key) in shown else key
        sizes |= legends.for_reference(shown, key)
        sizes[made] = numerals.toleranced(shown[made], legends.limits(result, "leg"))
    free = legends.free_size(result, f"{legends.letter('alpha0')} = {shown['alpha0']}°", "alpha0").text
    sizes["alpha0"] = Legend(free + "°" * ("±" in free))
    given = controlled_points(result) if is_by_lengths(result) else []
    stars = {key: "" if key[-1] in given else "*" for key in _loaded_angles(result)}
    marks = {key: f"{legends.letter(key)}{star} = {shown[key]}°" for key, star in stars.items()}
    return Legends(sizes, legends.load_points(result), marks)


def _drawer(result: TorsionSpring, coil: LeggedCoil, drawn: Legends) -> Drawer:
    values = legends.tested_values(result)
    swings = {key: ShopNumbers(result).swing(key) for key in ("alpha0", *drawn.marks)}
    leg_keys, longest_leg = dict(enumerate(_leg_keys(result))), max(coil.legs)
    # Each leg is dimensioned where it is seen in its true length.
    in_side_view = {end: key for end, key in leg_keys.items() if (coil.form, end) in _SEEN_FROM_THE_SIDE}
    in_end_view = {
        end: [(values[own], drawn.sizes[own]) for own in (key, _reach_of(key)) if own in drawn.sizes]
        for end, key in leg_keys.items()
        if end not in in_side_view
    }

    @cache
    def outlines(leg: float) -> Outlines:
        """With no leg drawn longer than that."""
        shortened = replace(coil, leg=min(coil.legs[0], leg), leg_b=min(coil.legs[1], leg))
        broken = leg < coil.legs[0], leg < coil.legs[1]
        return outlines_of(Outside(shortened, coil.right_hand, broken_tails=broken))

    def with_legs(leg: float, scale: float, width: float, height: float) -> list[Item]:
        def draw(longest: float, diagram_height: float) -> tuple[list[Item], float]:
            views = Views(outlines(leg), scale, longest)
            side = _side_view(views, values, drawn, in_side_view)
            end = end_view(leg, scale)
            dx = extent(side).right + _APART - extent(end).left
            both = [*side, *(item.moved(dx, 0) for item in end)]
            return [*both, *_over(side, both, test_diagram(diagram_height))], views.length

        return fitted_to(width, height, draw)

    @cache
    def test_diagram(height: float) -> list[Item]:
        figure = Figure()
        diagram.draw(figure, drawn.points, 0, _DIAGRAM_SPAN, 0, height)
        return figure.items

    @cache
    def end_view(leg: float, scale: float) -> list[Item]:
        view = EndView if coil.form == "tangent" else RadialEndView
        return view(Views(outlines(leg), scale, math.inf)).items(swings, drawn, in_end_view)

    def figure(scale: float, width: float, height: float) -> list[Item]:
        D1 = values["D1"]
        # A bent leg starts outside the coil, so less of it is drawn.
        unit = D1 * (_OF_A_BENT_LEG if coil.form in ("outward", "axial") else 1)
        if _LEAST_WIDTH * D1 * scale > width:
            raise NoRoom
        may_shorten = longest_leg > _BROKEN_LEG * unit and _GOOD_VIEW[0] < D1 * scale <= _GOOD_VIEW[1]
        with suppress(NoRoom):
            items = with_legs(
                _BROKEN_LEG * unit if longest_leg > _LONGEST_LEG * unit else longest_leg, scale, width, height
            )
            if extent(items).height <= height or not may_shorten:
                return items
        if may_shorten:
            return with_legs(_SHORTEST_LEG * unit, scale, width, height)
        raise NoRoom

    return figure


def _over(side: list[Item], both: list[Item], items: list[Item]) -> list[Item]:
    """Over the side view, and clear of the end view where it reaches that far."""
    box, left = extent(items), extent(side).left
    below = extent(item for item in both if item.box.left < left + box.width + 2)
    return [item.moved(left - box.left, below.top + _APART - box.bottom) for item in items]


def _side_view(views: Views, values: dict[str, float], drawn: Legends, legs: dict[int, str]) -> list[Item]:
    figure, sizes, form = Figure(), drawn.sizes, coil_of(views).form
    figure.add(*views.side(), line(Pen.CENTRE, (-CENTRE_OVERSHOOT, 0), (views.length + CENTRE_OVERSHOOT, 0)))

    def ways(
        key: str, start: Point, end: Point, levels: list[float], *, vertical: bool = False
    ) -> list[Iterator[Dimension]]:
        return [placements(start, end, level, values[key], sizes[key], vertical=vertical) for level in levels]

    (roots, tips) = ([(float(tail[at, 0]), float(tail[at, 1])) for tail in map(views.tail, (0, 1))] for at in (-2, -1))
    right = [max(views.length, tips[1][0]) + FIRST_TIER + NEXT_TIER * k for k in range(2)]
    for key, y in views.radii.items():
        if key in sizes:
            ends = (views.length - 2 * views.radius, -y), (views.length - 2 * views.radius, y)
            figure.place_dimension(inside_first(ways(key, *ends, right, vertical=True)))

    bottom = min(-views.outer, *(y for _, y in tips))
    under = [bottom - FIRST_TIER - NEXT_TIER * k for k in range(4)]
    if form == "axial":
        ends = (0, -views.mean), (views.length, min(tips[1][1], 0))
        across = [(tips[0][0], tips[0][1] + side * views.radius) for side in (-1, 1)]
        level = tips[0][0] - FIRST_TIER
        wire = placements(across[0], across[1], level, values["d"], sizes["d"], vertical=True)
    else:
        ends = (0, tips[0][1]), (views.length, min(tips[1][1], 0))
        wire = placements(ends[0], (2 * views.radius, tips[0][1]), under[0], values["d"], sizes["d"], sides=("before",))
    figure.reserve(*(line(Pen.DIMENSION, end, (end[0], under[1])) for end in ends))
    for end, key in legs.items():
        if form == "axial":
            figure.place_dimension(chain(*ways(key, roots[end], tips[end], under)))
        else:
            figure.place_dimension(chain(*ways(key, ends[0], (0, roots[0][1]), [-FIRST_TIER], vertical=True)))
    figure.place_dimension(wire)
    figure.place_dimension(inside_first(ways("l0_overall", *ends, under[1:])))
    for end, key in ((end, own) for end, key in legs.items() if (own := _reach_of(key)) in sizes):
        if form == "axial":
            figure.place_dimension(inside_first(ways(key, ends[end], tips[end], under[1:])))
        else:
            left = [-FIRST_TIER - NEXT_TIER * k for k in (1, 2)]
            figure.place_dimension(inside_first(ways(key, ends[0], (0, 0), left, vertical=True)))

    # The first two coils' tops, which are drawn whatever is left out. An inward leg takes the place of the first.
    if "t" in sizes and views.outside.coil.n >= (1.5 if form == "tangent" else 2):
        over = [views.outer + FIRST_TIER + NEXT_TIER * k for k in range(8)]
        first, levels = (0.75, [*under[::2], under[3] - NEXT_TIER]) if form == "inward" else (0.25, over)
        figure.place_dimension(chain(*ways("t", views.centre(first), views.centre(first + 1), levels)))
    return figure.items
