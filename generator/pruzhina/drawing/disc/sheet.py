"""The figure of a disc or a stack: each size of disc, the stack's scheme, and a diagram for each of them."""

from collections.abc import Iterable, Sequence
from itertools import chain

from pruzhina.base.resources import template
from pruzhina.drawing import diagram
from pruzhina.drawing.disc import legends
from pruzhina.drawing.disc.views import disc_view, stack_scheme
from pruzhina.drawing.figure import Figure, NoRoom
from pruzhina.drawing.group.discs import labelled
from pruzhina.drawing.group.labels import Labels
from pruzhina.drawing.items import Item, Sheet, Text, extent
from pruzhina.drawing.layout import SCALES, Drawer, Part, compose, scale_text
from pruzhina.drawing.legends import symbols
from pruzhina.shapes.disc import Stack
from pruzhina.solver.gost3057.part import DiscSpring

_APART = 9.0
# A disc is flat, so it reads as well as a coil whose diameter is this share of its own.
_AS_TALL = 0.36
_WIDEST_DISC, _WIDEST_SCHEME = 200.0, 84.0
_MOST_ENLARGED = 2.2  # a lone diagram, where the sheet has room


def sheet(result: DiscSpring, stack: Stack) -> Sheet:
    return compose(result, part(result, stack, Labels()))


def part(result: DiscSpring, stack: Stack, labels: Labels) -> Part:
    material = template("drawing")["stock"]["own_steel" if result.spec.has_own_steel else "steel"].format(
        grade=result.material
    )
    view_height = _AS_TALL * result.values["D1"]
    return Part(_drawer(result, stack, labels), view_height, legends.requirements(result), material, True)


def sketch(result: DiscSpring, stack: Stack) -> Sequence[Item]:
    """The first disc, and the scheme of a stack, with symbols in place of numbers."""
    D1 = result.values["D1"]
    blocks = [disc_view(stack.rows[0].disc, 95 / D1, symbols(("D1", "D2", "t", "l0", "b", "R")), "")]
    if stack.count > 1:
        blocks.append(stack_scheme(stack, 45 / D1, result.values["L0"], symbols(["L0"])["L0"]))
    return _in_rows(175, blocks)


def _drawer(result: DiscSpring, stack: Stack, labels: Labels) -> Drawer:
    words, sizes = template("drawing")["disc"]["headings"], legends.sizes_of(result)
    D1, is_stack, places = result.values["D1"], stack.count > 1, range(1, len(sizes) + 1)
    of_discs, roughness, stack_height, curves = labelled(result, labels)
    diagrams = [_diagram(curve) for curve in curves]
    of_a_disc = words["one_of_several" if len(sizes) > 1 else "disc"]
    headings = [*([text.format(place=place) for text in of_a_disc] for place in places), words["stack"]]

    def figure(scale: float, width: float, height: float) -> Sequence[Item]:
        if D1 * scale > min(width, _WIDEST_DISC):
            raise NoRoom
        views = [disc_view(row.disc, scale, own, roughness) for row, own in zip(stack.rows, of_discs, strict=True)]
        if not is_stack:
            spare = height - extent(_in_rows(width, diagrams, views)).height
            enlarged = min(max(1, 1 + spare / 2 / diagram.LEAST_HEIGHT), _MOST_ENLARGED)
            return _in_rows(width, [_diagram(curves[0], enlarged)], views)
        reduced = next(k for k in SCALES if k <= scale and D1 * k <= _WIDEST_SCHEME)
        views.append(stack_scheme(stack, reduced, result.values["L0"], stack_height))
        over_views, over_diagrams = map(list, zip(*headings, strict=True))
        over_views[-1] += f" ({scale_text(reduced)})" if reduced != scale and labels.is_scaled else ""
        rows = list(map(_headed, views, over_views)), list(map(_headed, diagrams, over_diagrams))
        # The views and then the diagrams; failing that, each view beside its diagram, or all in one run.
        for groups in (rows, zip(*rows, strict=True), [chain(*rows)]):
            if extent(way := _in_rows(width, *groups)).height <= height:
                break
        return way

    return figure


def _diagram(own: legends.Diagram, enlarged: float = 1) -> list[Item]:
    figure = Figure()
    diagram.draw_curved(figure, *own, enlarged)
    return figure.items


def _headed(items: Sequence[Item], heading: str) -> list[Item]:
    box = extent(items)
    return [*items, Text(heading, (box.centre[0], box.top + 3), align="centre")]


def _in_rows(width: float, *groups: Iterable[Sequence[Item]]) -> list[Item]:
    """Left to right and then down, each row centred. Each group starts a row."""
    rows: list[list[Sequence[Item]]] = []
    for group in groups:
        rows.append([])
        for block in group:
            if rows[-1] and sum(extent(other).width + _APART for other in rows[-1]) + extent(block).width > width:
                rows.append([])
            rows[-1].append(block)
    placed: list[Item] = []
    top = 0.0
    for row in rows:
        boxes = [extent(block) for block in row]
        x, depth = -(sum(box.width + _APART for box in boxes) - _APART) / 2, max(box.height for box in boxes)
        for block, box in zip(row, boxes, strict=True):
            placed += [item.moved(x - box.left, top - depth / 2 - box.centre[1]) for item in block]
            x += box.width + _APART
        top -= depth + _APART
    return placed
