"""Choosing the paper and the scale, and putting a part's figure, requirements and title block on it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pruzhina.base.digits import fixed, russian
from pruzhina.base.errors import BuildError, SpecError, problem
from pruzhina.base.language import tr
from pruzhina.base.resources import template
from pruzhina.calculation.record import AnySpring
from pruzhina.drawing import diagram, lettering, numerals
from pruzhina.drawing.figure import NoRoom
from pruzhina.drawing.items import Box, Item, Pen, Sheet, Text, extent, rectangle
from pruzhina.drawing.requirements import filled_in as filled_in
from pruzhina.drawing.signs import general_roughness
from pruzhina.drawing.title_block import (
    A4,
    DESIGNATION_DEPTH,
    Paper,
    designation_cell,
    fitted,
    framed,
    material_cell,
    name_over_document,
    part_label,
    part_name,
    turned_designation,
)
from pruzhina.helical.coil import HelicalSpring
from pruzhina.spec.drawing import DrawingKeys

SCALES = (100, 50, 40, 20, 10, 5, 4, 2.5, 2, 1, *(1 / k for k in (2, 2.5, 4, 5, 10, 15, 20, 25, 40, 50, 75, 100)))

_A3 = (Paper("А3", 297, 420), Paper("А3", 420, 297))
_A2 = (Paper("А2", 420, 594), Paper("А2", 594, 420))
_PAPERS = {"A4": (A4,), "A3": _A3, "A2": _A2, "A1": (Paper("А1", 594, 841), Paper("А1", 841, 594))}
_GOOD_VIEW_ON_A4, _LEAST_VIEW_ON_A4 = 34.0, 26.0
_LEAST_SCALE_ON_A3 = 1 / 4
_LINE_PITCH = 5.95  # 1.7 text heights, the least that ГОСТ 2.304 allows
_TALLEST_DIAGRAM = 60.0

# (scale, free width, free height) -> a part's figure; it may raise NoRoom
Drawer = Callable[[float, float, float], Sequence[Item]]


@dataclass(frozen=True)
class Part:
    """What a kind of spring brings to its sheet."""

    figure: Drawer
    view_height: float  # true size, mm
    requirements: Sequence[str]
    material: str | Sequence[str]
    has_cut_surfaces: bool = False
    document: tuple[str, str] | None = None  # the code and the name of an assembly drawing


class _Layout(NamedTuple):
    paper: Paper
    scale: float
    items: list[Item]
    fill: float


def compose(result: AnySpring, part: Part) -> Sheet:
    paper, scale, figure, _ = _as_asked(part, result.spec.drawing)
    spec, label = result.spec, part_label(result)
    code, document = part.document or ("", "")
    designation = spec.title.designation and f"{spec.title.designation} {code}".strip()
    fields = {
        "designation": designation,
        "name": "" if document else part_name(result),
        "mass": _mass(result.values["mass"]),
        "scale": scale_text(scale),
    }
    corner = _free_right(paper) - 5, paper.frame.top - 5
    of_a_part = [
        *material_cell(paper, spec.title.material or part.material),
        *general_roughness(corner, with_exceptions=part.has_cut_surfaces),
    ]
    items = [
        *framed(paper, "form1", spec.title, fields),
        *turned_designation(paper, designation),
        *(name_over_document(paper, part_name(result), document) if document else of_a_part),
        *_requirements(paper, part.requirements),
        *figure,
    ]
    if result.verdict == "fail":
        mark = Box.sized(paper.frame.left + 74, paper.frame.top - 16, 72, 14)
        items += [rectangle(Pen.ALARM, mark), *fitted(template("drawing")["failed"], mark, 3.5, pen=Pen.ALARM)]
    title = f"{label.designation} {label.name}".strip()
    return Sheet(paper.width, paper.height, tuple(items), title, label.author, scale, spec.drawing.font)


def scale_text(scale: float) -> str:
    return russian(f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}")


def fitted_to(width: float, height: float, draw: Callable[[float, float], tuple[list[Item], float]]) -> list[Item]:
    """A first draft shows how much room the annotations take; the view and the diagram get the rest.

    `draw` takes the longest that the spring's body may be and the diagram's height, and gives the body's length too.
    """
    longest, diagram_height = width - 25, diagram.LEAST_HEIGHT
    for _ in range(4):
        items, length = draw(longest, diagram_height)
        box = extent(items)
        if box.width > width:
            longest = length - (box.width - width) - 1
        elif diagram_height == diagram.LEAST_HEIGHT and height - box.height > 8:
            diagram_height = min(_TALLEST_DIAGRAM, diagram_height + (height - box.height) / 2)
        else:
            return items
    raise NoRoom


def _free_right(paper: Paper) -> float:
    """The roughness sign and the figure give way to column 26 where that stands on their side."""
    return paper.frame.right - (DESIGNATION_DEPTH if paper.has_side_designation else 0)


def _mass(kilograms: float) -> str:
    """Kilograms stand without a unit; under a gram they would be mostly zeros."""
    return numerals.rounded(kilograms) if kilograms >= 0.001 else f"{numerals.rounded(1000 * kilograms)}\u00a0г"


def _as_asked(part: Part, keys: DrawingKeys) -> _Layout:
    if not (keys.paper or keys.scale):
        return _choose(part)
    scales = [scale for scale in SCALES if not keys.scale or scale_text(scale) == russian(keys.scale)]
    for name in [keys.paper] if keys.paper else _PAPERS:
        if layout := _largest(part, _PAPERS[name], scales):
            return layout
    ways = []
    if name := next((name for name, papers in _PAPERS.items() if _largest(part, papers, scales)), ""):
        ways.append(f'drawing.paper = "{name}"')
    if keys.scale and (layout := _largest(part, _PAPERS[keys.paper or "A3"])):
        ways.append(f'drawing.scale = "{scale_text(layout.scale).replace(",", ".")}"')
    asked = ", ".join(f'drawing.{key} = "{value}"' for key in ("paper", "scale") if (value := getattr(keys, key)))
    raise SpecError(
        problem(
            "drawing.scale" if keys.scale else "drawing.paper",
            "{asked}: the views, their dimensions and the requirements do not fit; give {ways}",
            asked=asked,
            ways=tr(", or ").join([*ways, tr("neither key")]),
        )
    )


def _choose(part: Part) -> _Layout:
    """The smallest paper that the view fills well. A larger one is taken only for a larger view."""
    on_a4 = _largest(part, [A4], [k for k in SCALES if k >= 1 and k * part.view_height >= _LEAST_VIEW_ON_A4])
    if on_a4 and on_a4.scale * part.view_height >= _GOOD_VIEW_ON_A4:
        return on_a4
    # А3 leaves twice the height for the figure, so at twice the scale it is no fuller.
    if on_a4:
        return _largest(part, _A3, [scale for scale in SCALES if scale > 2 * on_a4.scale]) or on_a4
    on_a3 = _largest(part, _A3)
    if on_a3 and on_a3.scale >= _LEAST_SCALE_ON_A3:
        return on_a3
    larger = [scale for scale in SCALES if not on_a3 or scale > on_a3.scale]
    if layout := _largest(part, _A2, larger) or on_a3 or _largest(part, [A4]):
        return layout
    raise BuildError(tr("the spring fits no sheet up to А2 at any standard scale; nothing is written"))


def _largest(part: Part, papers: Sequence[Paper], scales: Sequence[float] = SCALES) -> _Layout | None:
    places = [(paper, area) for paper in papers for area in _areas(part, paper)]
    for scale in scales:
        layouts: list[_Layout] = []
        for paper, area in places:
            is_needless = area.right > _free_right(paper) and layouts
            if not is_needless and (found := _try(part, paper, area, scale)):
                layouts.append(found)
        if layouts:
            return max(layouts, key=lambda layout: layout.fill)
    return None


def _areas(part: Part, paper: Paper) -> Iterator[Box]:
    """Where the figure may stand: above the requirements, or beside them on a wide sheet."""
    frame, column = paper.frame, extent(_requirements(paper, part.requirements))
    top = frame.top - DESIGNATION_DEPTH - 3
    yield Box(frame.left + 3, column.top + 3, _free_right(paper) - 3, top)
    if paper.has_side_designation:
        yield Box(frame.left + 3, column.top + 3, frame.right - 3, top)
    if paper.width > paper.height and column.top < top:
        yield Box(frame.left + 3, frame.bottom + 5, paper.block("form1").left - 5, top)


def _try(part: Part, paper: Paper, area: Box, scale: float) -> _Layout | None:
    if part.view_height * scale > area.height:
        return None
    try:
        items = part.figure(scale, area.width, area.height)
    except NoRoom:
        return None
    box = extent(items)
    if box.width > area.width or box.height > area.height:
        return None
    dx, dy = area.centre[0] - box.centre[0], area.centre[1] - box.centre[1]
    if area.right > _free_right(paper):
        # The full width is for a figure that leaves the corner to column 26.
        dy = area.bottom - box.bottom
        corner = designation_cell(paper).grown(3)
        if any(corner.overlaps(item.moved(dx, dy).box) for item in items if item.box.right + dx > corner.left):
            return None
    return _Layout(paper, scale, [item.moved(dx, dy) for item in items], box.width * box.height)


def _requirements(paper: Paper, items: Sequence[str]) -> list[Text]:
    """The numbered column above the title block (ГОСТ 2.316)."""
    block = paper.block("form1")
    left, room = block.left + 4, block.width - 8
    lines = [
        words for number, item in enumerate(items, 1) for words in lettering.wrap(f"{number}.\u00a0{item}", 3.5, room)
    ]
    lowest = block.top + 6
    return [
        Text(words, (left, lowest + _LINE_PITCH * below), squeeze=min(1, room / lettering.width(words, 3.5)), room=room)
        for below, words in zip(range(len(lines) - 1, -1, -1), lines, strict=True)
    ]


def stock_designation(result: HelicalSpring) -> str | list[str]:
    """The wire or bar, as the material cell names it."""
    whole, _, decimals = fixed(result.values["d"], 3).partition(".")
    fields = {
        "grade": result.material,
        "d": numerals.size(result.values["d"]),
        "d1": f"{whole},{decimals:0<1}",
        "d2": f"{whole},{decimals:0<2}",
    }
    wording = template("drawing")["stock"][result.part.stock_form]
    return wording.format(**fields) if isinstance(wording, str) else [part.format(**fields) for part in wording]
