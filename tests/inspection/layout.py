"""The layout check: where the ink of every text really lies, from the font's own outlines."""

import cmath
import math
import re
from dataclasses import dataclass, field
from functools import cache
from itertools import compress

import ezdxf
import ezdxf.path
import numpy as np
import shapely
from fontTools.ttLib import TTFont
from shapely import Polygon, STRtree, affinity, box

from inspection import pdf
from springs import ROOT

POINT = 25.4 / 72
ARIAL = "LiberationSans-Regular"  # it has the same widths


@dataclass
class Page:
    width: float
    height: float
    texts: list = field(default_factory=list)  # (text, its ink)
    lines: list = field(default_factory=list)


@cache
def _glyph(font, letter):
    """Advance and ink box, in ems."""
    file = _font(font)
    name, em = file.getBestCmap()[ord(letter)], file["head"].unitsPerEm
    glyph = file["glyf"][name]
    ink = [edge / em for edge in (glyph.xMin, glyph.yMin, glyph.xMax, glyph.yMax)] if glyph.numberOfContours else None
    return file["hmtx"][name][0] / em, ink


@cache
def _font(name):
    return TTFont(ROOT / ("tests/data" if name == ARIAL else "fonts") / f"{name}.ttf")


def decoded(text):
    """From left to right, as AutoCAD reads it."""
    codes = {"%%c": "⌀", "%%p": "±", "%%d": "°", "%%%": "%", "^ ": "^", "\\U+005C": "\\"}
    return re.sub("|".join(map(re.escape, codes)), lambda found: codes[found[0]], text)


def _dxf_ink(entity, font):
    x, corners = 0, []
    for letter in decoded(entity.dxf.text):
        if font == ARIAL and ord(letter) not in _font(font).getBestCmap():
            letter = "Ø" if letter == "⌀" else "W"
        advance, ink = _glyph(font, letter)
        if ink:
            corners += [(x + ink[0], ink[1]), (x + ink[2], ink[3])]
        x += advance
    xs, ys = zip(*corners, strict=True)
    alignment, anchor, _ = entity.get_placement()
    shift = {"LEFT": 0, "CENTER": x / 2, "RIGHT": x}[alignment.name]
    size = entity.dxf.height / (0.688 if font == ARIAL else 0.72)
    turn = cmath.rect(size, math.radians(entity.dxf.rotation))
    left, right = ((edge - shift) * entity.dxf.width for edge in (min(xs), max(xs)))
    upright = ((left, min(ys)), (right, min(ys)), (right, max(ys)), (left, max(ys)))
    return [(at.real + anchor.x, at.imag + anchor.y) for at in (complex(*corner) * turn for corner in upright)]


def _traced(entity):
    if entity.dxftype() == "LINE":
        return [entity.dxf.start.xyz[:2], entity.dxf.end.xyz[:2]]
    return [(point.x, point.y) for point in ezdxf.path.make_path(entity).flattening(0.02)]


def _polylines(lines):
    counts = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
    return shapely.linestrings([point for line in lines for point in line], indices=counts).tolist() if lines else []


def _entities(document):
    """A dimension's picture stands where it is shown."""
    for top in document.modelspace():
        if top.dxftype() == "DIMENSION":
            assert not top.dxf.hasattr("insert")
            yield from top.get_geometry_block()
        else:
            yield top


def dxf_page(document, font="PruzhinaB", *, with_lines=True):
    space, texts, lines, areas = document.modelspace(), [], [], []
    for entity in _entities(document):
        if entity.dxftype() == "TEXT":
            texts.append(entity)
        elif with_lines:
            (areas if entity.dxftype() in ("HATCH", "SOLID") else lines).append(_traced(entity))
    inks = shapely.polygons([_dxf_ink(entity, font) for entity in texts])
    inked = [(decoded(entity.dxf.text), ink) for entity, ink in zip(texts, inks, strict=True)]
    return Page(space.dxf.limmax[0], space.dxf.limmax[1], inked, [*_polylines(lines), *map(Polygon, areas)])


@cache
def _letter_ink(font, letter):
    return _glyph(f"{font}-Regular" if font == "LiberationSerif" else font, letter)[1] or [math.nan] * 4


def pdf_pages(path):
    """Each letter is a text of its own here."""
    for sheet in pdf.sheets(path):
        boxes = np.array(list(map(_letter_ink, sheet.fonts, sheet.letters)))
        has_ink = ~np.isnan(boxes[:, 0])
        x, y = boxes[has_ink][:, [0, 2, 2, 0]], boxes[has_ink][:, [1, 1, 3, 3]]
        a, b, c, d, e, f = POINT * sheet.matrices[has_ink].T[..., None]
        inks = shapely.polygons(np.stack([a * x + c * y + e, b * x + d * y + f], axis=-1))
        lines = shapely.transform(_polylines(sheet.lines), lambda points: POINT * points).tolist()
        texts = list(zip(compress(sheet.letters, has_ink), inks, strict=True))
        yield Page(sheet.width * POINT, sheet.height * POINT, texts, lines)


def _shrunk(rectangles, margin):
    """None for one that has nothing left."""
    corners = shapely.get_coordinates(rectangles).reshape(-1, 5, 2)[:, :4]
    along, across = (corners[:, [1, 0, 3, 2]] - corners), (corners[:, ::-1] - corners)
    lengths, heights = (np.linalg.norm(side, axis=2, keepdims=True) for side in (along, across))
    is_left = np.minimum(lengths, heights)[:, 0, 0] > 2 * margin
    return np.where(is_left, shapely.polygons(corners + margin * (along / lengths + across / heights)), None)


def _outside(shapes, *areas):
    left = np.arange(len(shapes))
    for area in areas:
        shapely.prepare(area)
        left = left[~shapely.contains(area, shapes[left])]
    return left


def faults(page, *, overlap=0.0, air=0.25):
    """Text over text, text over a line, and anything outside the frame, as sentences."""
    found = []
    whole, lines = (np.fromiter(own, object) for own in ((ink for _, ink in page.texts), page.lines))
    inks = _shrunk(whole, overlap / 2) if overlap else whole
    tree = STRtree(inks)
    pairs = tree.query(inks)
    pairs = pairs[:, pairs[0] < pairs[1]]
    for one, other in pairs[:, shapely.intersects(*inks[pairs])].T:
        found.append(f"text over text: {page.texts[one][0]!r} and {page.texts[other][0]!r} at {_place(inks[one])}")
    for index in sorted(set(tree.query(lines, "dwithin", air)[1])):
        found.append(f"text over a line: {page.texts[index][0]!r} at {_place(inks[index])}")

    frame = box(20, 5, page.width - 5, page.height - 5).buffer(0.01, join_style="mitre")
    # ГОСТ 2.104 puts its own columns in the binding margin, and two notes under the frame.
    margin = box(8, 5, 20, 150).union(box(8, 172, 20, 292)).buffer(0.01)
    notes = box(page.width - 116, 0.3, page.width - 5, 5)
    edge = box(0, 0, page.width, page.height).exterior.buffer(0.01)
    for index in _outside(whole, frame, margin, notes):
        found.append(f"outside the frame: {page.texts[index][0]!r} at {_place(whole[index])}")
    return found + [f"outside the frame: a line at {_place(lines[k])}" for k in _outside(lines, frame, margin, edge)]


def faults_in_arial(document):
    """Texts that leave the frame or cross a line of its cells where our font is missing."""
    page = dxf_page(document, ARIAL, with_lines=False)
    frame = document.modelspace().query('LINE LWPOLYLINE[layer ? "Рамка.*"]')
    page.lines = _polylines(list(map(_traced, frame)))
    return faults(page, overlap=0.3, air=0.01)


# Cells of form 1 (ГОСТ 2.104), from the title block's lower left corner.
CELLS = {
    "designation": (65, 40, 120, 15),
    "name": (65, 15, 70, 25),
    "material": (65, 0, 70, 15),
    "mass": (150, 20, 17, 15),
    "scale": (167, 20, 18, 15),
    "company": (135, 0, 50, 15),
    "developed_by": (17, 25, 23, 5),
    "checked_by": (17, 20, 23, 5),
    "norm_control": (17, 5, 23, 5),
    "approved_by": (17, 0, 23, 5),
}


def cell_text(page, cell):
    """What lies wholly within a cell of the title block."""
    x, y, width, height = CELLS[cell]
    area = affinity.translate(box(x, y, x + width, y + height), page.width - 190, 5)
    texts, inks = zip(*page.texts, strict=True)
    return " ".join(compress(texts, shapely.contains(area, inks)))


def cell_faults(page, expected):
    return [
        f"outside its cell: {text!r} is not in {cell}, which has {cell_text(page, cell)!r}"
        for cell, text in expected.items()
        if cell_text(page, cell) != text
    ]


def _place(shape):
    return "({:.0f}, {:.0f})".format(*shape.centroid.coords[0]) if not shape.is_empty else "?"
