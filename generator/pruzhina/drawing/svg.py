"""Items as SVG, in millimetres. The page that shows it supplies the font."""

import math
from collections.abc import Iterable, Iterator, Sequence
from xml.sax.saxutils import escape

from pruzhina.drawing import lettering
from pruzhina.drawing.items import (
    DASHES,
    Arc,
    Box,
    Item,
    Path,
    Pen,
    Point,
    Sheet,
    Text,
    extent,
    flattened,
    stretched_dashes,
)

_ALARM = "#c00"


def sheet_svg(sheet: Sheet) -> str:
    return _svg(Box(0, 0, sheet.width, sheet.height), sheet.items, "sheet")


def figure_svg(items: Sequence[Item], name: str) -> str:
    """`name` keeps its hatches apart from those of other pictures on the page."""
    return _svg(extent(items).grown(1), items, name)


def _svg(box: Box, items: Iterable[Item], name: str) -> str:
    parts = list(flattened(items))
    spacings = list(dict.fromkeys(part.hatch for part in parts if isinstance(part, Path) and part.hatch))
    hatches = {spacing: f"{name}-hatch{k}" for k, spacing in enumerate(spacings)}
    return "".join(
        (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{_n(box.left, -box.top, box.width, box.height)}" ',
            f'font-family="{lettering.FONT}" stroke-linecap="round" stroke-linejoin="round">',
            *(_hatch(spacing, id) for spacing, id in hatches.items()),
            *(_text(part) if isinstance(part, Text) else _path(part, hatches) for part in parts),
            "</svg>",
        )
    )


def _n(*numbers: float) -> str:
    return " ".join(f"{round(number, 3):g}" for number in numbers)


def _xy(point: Point) -> str:
    return _n(point[0], -point[1])


def _hatch(spacing: float, id: str) -> str:
    side, turn = abs(spacing), -45 if spacing > 0 else 45
    size = f'width="{_n(side)}" height="{_n(side)}" patternUnits="userSpaceOnUse" patternTransform="rotate({turn})"'
    stroke = f'stroke="currentColor" stroke-width="{Pen.HATCH.weight}"'
    return f'<pattern id="{id}" {size}><path d="M-1 {_n(side / 2)}H{_n(side + 1)}" {stroke}/></pattern>'


def _text(text: Text) -> str:
    place = f"translate({_xy(text.start)}) rotate({_n(-text.rotation)}) scale({_n(text.squeeze)} 1)"
    colour = _ALARM if text.pen is Pen.ALARM else "currentColor"
    size = _n(text.height / lettering.CAPITAL_HEIGHT)
    return f'<text transform="{place}" font-size="{size}" fill="{colour}">{escape(text.text)}</text>'


def _path(path: Path, hatches: dict[float, str]) -> str:
    colour = _ALARM if path.pen is Pen.ALARM else "currentColor"
    fill = colour if path.filled else f"url(#{hatches[path.hatch]})" if path.hatch else "none"
    # A stroke round an arrowhead would blunt it.
    stroke = (
        "" if path.filled and path.pen is not Pen.OUTLINE else f' stroke="{colour}" stroke-width="{path.pen.weight}"'
    )
    if path.pen in DASHES:
        stroke += f' stroke-linecap="butt" stroke-dasharray="{_n(*stretched_dashes(path))}"'
    return f'<path d="M{"".join(_steps(path))[1:]}{"Z" * path.closed}" fill="{fill}"{stroke}/>'


def _steps(path: Path) -> Iterator[str]:
    for node in path.nodes:
        if not isinstance(node, Arc):
            yield f"L{_xy(node)}"
            continue
        yield f"L{_xy(node.at(0))}"
        # An SVG arc is known by its ends, so a whole circle takes several.
        pieces = max(1, math.ceil(abs(node.sweep) / 120))
        for k in range(1, pieces + 1):
            yield f"A{_n(node.radius, node.radius)} 0 0 {int(node.sweep < 0)} {_xy(node.at(k / pieces))}"
