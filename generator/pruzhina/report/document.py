"""The report on its sheets: a title page if asked for, form 2, then form 2а."""

import datetime
import io
from collections.abc import Mapping, Sequence

from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageBreak, PageTemplate

from pruzhina.calculation.record import AnySpring
from pruzhina.drawing.items import Item, Pen, Text
from pruzhina.drawing.pdf import draw, new_canvas
from pruzhina.drawing.title_block import A4, Form, bare_frame, framed, part_name
from pruzhina.report import deferred
from pruzhina.report.chapters import Chapters
from pruzhina.report.content import Content
from pruzhina.report.group import Summary
from pruzhina.report.prose import grouped, styles, words
from pruzhina.report.signatures import title_page

PAGE = (A4.width * mm, A4.height * mm)
_SIDE_MARGIN, _END_MARGIN = 4, 10  # ГОСТ 2.105
_FIRST_FRAME, _NEXT_FRAME = "first-frame", "next-frame"


class Report:
    """Set at once, with blanks for the checksums of the files whose suffixes are `bound`, which may not yet exist."""

    def __init__(
        self, result: AnySpring, content: Content | Summary, moment: datetime.datetime, bound: Sequence[str]
    ) -> None:
        styles()
        self._result, self._bound, self._file, title = result, bound, io.BytesIO(), result.spec.title
        designation = f"{title.designation} {words()['code']}".strip()
        self._fields = {"designation": designation, "name": part_name(result), "document": words()["document"]}
        self._first = 2 if title.title_page else 1
        chapters = Chapters(result, content, bound) if isinstance(content, Content) else content
        self.places, story = chapters.places, list(chapters.story())
        pages = [
            PageTemplate("form2", [_text_frame(A4.block("form2").top)], self._on_page, autoNextPageTemplate="form2a"),
            PageTemplate("form2a", [_text_frame(A4.block("form2a").top)], self._on_page),
        ]
        if title.title_page:
            story[:0] = [title_page(result, self.places, (A4.frame.height - 2 * _END_MARGIN) * mm), PageBreak()]
            frame = _text_frame(A4.frame.bottom)
            pages.insert(0, PageTemplate("title", [frame], self._on_page, autoNextPageTemplate="form2"))
        document = OpenDocument(self._file, pagesize=PAGE, pageTemplates=pages)
        self._canvas = new_canvas(self._file, PAGE, " ".join(self._fields.values()), title.developed_by, moment)
        self._unnumbered = dict.fromkeys(self._frame("form2a"))
        document.fill(self._canvas, story)
        frames = {_FIRST_FRAME: self._frame("form2", self._first, document.page), _NEXT_FRAME: [*self._unnumbered]}
        for name, items in frames.items():
            self._canvas.beginForm(name)
            draw(self._canvas, items)
            self._canvas.endForm()

    def finished(self, sums: Mapping[str, tuple[int, str]], attachment: tuple[str, bytes]) -> bytes:
        """`sums` has each bound file's size and SHA-256."""
        for row, suffix in enumerate(self._bound):
            deferred.fill(self._canvas, f"size{row}", grouped(sums[suffix][0]))
            deferred.fill(self._canvas, f"sum{row}", sums[suffix][1])
        deferred.attach(self._canvas, *attachment)
        self._canvas.save()
        return self._file.getvalue()

    def _frame(self, form: Form, sheet: int = 0, sheets: int = 0) -> list[Item]:
        numbers = {"sheet": str(sheet or ""), "sheets": str(sheets)}
        return framed(A4, form, self._result.spec.title, self._fields | numbers)

    def _on_page(self, canvas: Canvas, document: BaseDocTemplate) -> None:
        if document.page == self._first:
            # It tells the number of sheets, so it is filled in when they are all set.
            canvas.doForm(_FIRST_FRAME)
            return
        if document.page < self._first:
            draw(canvas, bare_frame(A4))
        else:
            canvas.doForm(_NEXT_FRAME)
            texts = (item for item in self._frame("form2a", document.page) if isinstance(item, Text))
            draw(canvas, (text for text in texts if text not in self._unnumbered))
        if self._result.verdict == "fail":
            top = A4.frame.centre[0], A4.frame.top - 6.5
            draw(canvas, [Text(words()["failed"], top, 3.5, "centre", pen=Pen.ALARM)])


class OpenDocument(BaseDocTemplate):
    def fill(self, canvas: Canvas, story: list[Flowable]) -> None:
        """Set the story on a canvas that is ours to finish."""
        self._canvas, self._doSave = canvas, False
        self.build(story)

    def _makeCanvas(self, *args: object, **kwargs: object) -> Canvas:
        return self._canvas


def _text_frame(above: float) -> Frame:
    frame, bottom = A4.frame, above + _END_MARGIN
    width, height = frame.width - 2 * _SIDE_MARGIN, frame.top - _END_MARGIN - bottom
    return Frame((frame.left + _SIDE_MARGIN) * mm, bottom * mm, width * mm, height * mm, 0, 0, 0, 0)
