"""Items on a ReportLab canvas, and a sheet as a vector PDF."""

import datetime
import io
import math
from collections.abc import Iterable
from itertools import groupby

from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.pdfgen.pathobject import PDFPathObject

from pruzhina.drawing import lettering
from pruzhina.drawing.items import DASHES, Arc, Item, Path, Pen, Sheet, Text, flattened, stretched_dashes

_BLACK, _RED = (0, 0, 0), (0.8, 0, 0)


def pdf_bytes(sheet: Sheet, moment: datetime.datetime) -> bytes:
    file = io.BytesIO()
    canvas = new_canvas(file, (sheet.width * mm, sheet.height * mm), sheet.title, sheet.author, moment)
    draw(canvas, sheet.items)
    canvas.save()
    return file.getvalue()


def new_canvas(
    file: io.BytesIO, size: tuple[float, float], title: str, author: str, moment: datetime.datetime
) -> Canvas:
    """A canvas whose bytes depend on its content alone, and which names no font that is not embedded."""
    lettering.font()
    canvas = Canvas(file, size, invariant=True, pageCompression=1, initialFontName=lettering.FONT, lang="ru")  # type: ignore[arg-type]
    canvas.setDateFormatter(lambda *_: f"D:{moment:%Y%m%d%H%M%S}Z")
    canvas.setTitle(title)
    canvas.setAuthor(author)
    canvas.setSubject("")
    canvas.setCreator("Pruzhina")
    return canvas


def draw(canvas: Canvas, items: Iterable[Item], ink: tuple[float, float, float] = _BLACK) -> None:
    canvas.saveState()
    canvas.scale(mm, mm)
    canvas.setLineCap(1)
    canvas.setLineJoin(1)
    for is_alarm, alike in groupby(flattened(items), key=lambda item: item.pen is Pen.ALARM):
        canvas.setFillColorRGB(*(_RED if is_alarm else ink))
        canvas.setStrokeColorRGB(*(_RED if is_alarm else ink))
        for item in alike:
            if isinstance(item, Text):
                _text(canvas, item)
            else:
                _path(canvas, item)
    canvas.restoreState()


def _text(canvas: Canvas, text: Text) -> None:
    cos, sin = math.cos(math.radians(text.rotation)), math.sin(math.radians(text.rotation))
    writer = canvas.beginText()
    writer.setFont(lettering.FONT, text.height / lettering.CAPITAL_HEIGHT)
    writer.setTextTransform(text.squeeze * cos, text.squeeze * sin, -sin, cos, *text.start)
    writer.textLine(text.text)
    canvas.drawText(writer)


def _path(canvas: Canvas, path: Path) -> None:
    outline = _outline(canvas, path)
    if path.hatch:
        _hatch(canvas, path, outline, path.hatch)
    if path.pen in DASHES:
        canvas.setLineCap(0)
        canvas.setDash(stretched_dashes(path))
    canvas.setLineWidth(path.pen.weight)
    # A stroke round an arrowhead would blunt it.
    canvas.drawPath(outline, stroke=int(not path.filled or path.pen is Pen.OUTLINE), fill=int(path.filled))
    if path.pen in DASHES:
        canvas.setLineCap(1)
        canvas.setDash()


def _outline(canvas: Canvas, path: Path) -> PDFPathObject:
    outline = canvas.beginPath()
    first = path.nodes[0]
    outline.moveTo(*(first.at(0) if isinstance(first, Arc) else first))
    for node in path.nodes:
        if isinstance(node, Arc):
            (x, y), r = node.centre, node.radius
            outline.arcTo(x - r, y - r, x + r, y + r, node.start, node.sweep)  # type: ignore[arg-type]
        elif node is not first:
            outline.lineTo(*node)
    if path.closed:
        outline.close()
    return outline


def _hatch(canvas: Canvas, path: Path, outline: PDFPathObject, spacing: float) -> None:
    box, step = (path.mirrored() if spacing < 0 else path).box.grown(0.1), abs(spacing) * math.sqrt(2)
    canvas.saveState()
    canvas.clipPath(outline, stroke=0)
    if spacing < 0:
        canvas.scale(-1, 1)
    canvas.setLineWidth(Pen.HATCH.weight)
    # The lines y = x + k·step, which are those of a DXF pattern anchored at the origin.
    for k in range(math.ceil((box.bottom - box.right) / step), math.floor((box.top - box.left) / step) + 1):
        left, right = max(box.left, box.bottom - k * step), min(box.right, box.top - k * step)
        canvas.line(left, left + k * step, right, right + k * step)
    canvas.restoreState()
