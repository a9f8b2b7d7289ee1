"""What a PDF gets after its pages are set: texts that were not yet known, and an attached file."""

from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName, PDFStream, PDFString
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from pruzhina.report.prose import REGULAR

_SIZE = 9.5


class Blank(Flowable):
    """Room for one centred line, which `fill` writes."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self._middle = aW / 2
        return aW, 1.2 * _SIZE

    def draw(self) -> None:
        self.canv.translate(self._middle, 0.3 * _SIZE)
        self.canv.doForm(self._name)


def fill(canvas: Canvas, name: str, text: str) -> None:
    canvas.beginForm(name, -300, -10, 300, 10)
    canvas.setFont(REGULAR, _SIZE)
    canvas.drawCentredString(0, 0, text)
    canvas.endForm()


def attach(canvas: Canvas, name: str, content: bytes) -> None:
    document = canvas._doc  # type: ignore[attr-defined]
    stream = PDFStream(PDFDictionary({"Type": PDFName("EmbeddedFile")}), content)
    file = {
        "Type": PDFName("Filespec"),
        "F": PDFString(name),
        "EF": PDFDictionary({"F": document.Reference(stream)}),
    }
    names = PDFArray([PDFString(name), document.Reference(PDFDictionary(file))])
    canvas.setCatalogEntry("Names", {"EmbeddedFiles": PDFDictionary({"Names": names})})
