"""The report on its sheets: form 2 first, then form 2а."""

import datetime
import io

from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate

from pruzhina.drawing.items import Item, Pen, Text
from pruzhina.drawing.pdf import draw, new_canvas
from pruzhina.drawing.title_block import A4, Form, framed, part_name
from pruzhina.report.chapters import Chapters
from pruzhina.report.content import Content
from pruzhina.report.prose import styles, words
from pruzhina.solver.result import Result

_PAGE = (A4.width * mm, A4.height * mm)
_SIDE_MARGIN, _END_MARGIN = 4, 10  # ГОСТ 2.105
_FIRST_FRAME = "first-frame"


def report_bytes(result: Result, content: Content, moment: datetime.datetime) -> bytes:
    styles()
    title = result.spec.title
    designation = f"{title.designation} {words()['code']}".strip()
    fields = {"designation": designation, "name": part_name(result), "document": words()["document"]}
    file = io.BytesIO()

    def frame_items(form: Form, sheet: int, sheets: int = 0) -> list[Item]:
        items = framed(A4, form, title, fields | {"sheet": str(sheet), "sheets": str(sheets)})
        if result.verdict == "fail" and form == "form2a":
            items.append(
                Text(words()["failed"], (A4.frame.centre[0], A4.frame.top - 6.5), 3.5, "centre", pen=Pen.ALARM)
            )
        return items

    def on_page(canvas: Canvas, document: BaseDocTemplate) -> None:
        if document.page == 1:
            # It tells the number of sheets, so it is filled in when they are all set.
            canvas.doForm(_FIRST_FRAME)
        else:
            draw(canvas, frame_items("form2a", document.page))

    document = _Document(file, pagesize=_PAGE)
    document.addPageTemplates(
        [
            PageTemplate("form2", [_text_frame("form2")], onPage=on_page, autoNextPageTemplate="form2a"),
            PageTemplate("form2a", [_text_frame("form2a")], onPage=on_page),
        ]
    )
    canvas = new_canvas(file, _PAGE, " ".join(fields.values()), title.developed_by, moment)
    document.fill(canvas, list(Chapters(result, content).story()))
    canvas.beginForm(_FIRST_FRAME)
    draw(canvas, frame_items("form2", 1, document.page))
    canvas.endForm()
    canvas.save()
    return file.getvalue()


class _Document(BaseDocTemplate):
    def fill(self, canvas: Canvas, story: list[Flowable]) -> None:
        """Set the story on a canvas that is ours to finish."""
        self._canvas, self._doSave = canvas, False
        self.build(story)

    def _makeCanvas(self, *args: object, **kwargs: object) -> Canvas:
        return self._canvas


def _text_frame(form: Form) -> Frame:
    frame, bottom = A4.frame, A4.block(form).top + _END_MARGIN
    width, height = frame.width - 2 * _SIDE_MARGIN, frame.top - _END_MARGIN - bottom
    return Frame((frame.left + _SIDE_MARGIN) * mm, bottom * mm, width * mm, height * mm, 0, 0, 0, 0)
