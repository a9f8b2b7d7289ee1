"""The letters and lines of our own PDFs. pdfminer finds the same, but takes several times as long as a kit's build."""

import codecs
import re
from functools import lru_cache
from io import BytesIO
from typing import NamedTuple

import numpy as np
from pypdf import PdfReader

_OPERATION = re.compile(rb"\s*(\((?:[^\\)]|\\.)*\)|[^A-Za-z(/]*(?:/\S+[^A-Za-z]*)?)\s*([A-Za-z]+\*?)")
_OF_APPEARANCE = frozenset(b"w J j d rg RG g G W W* ET".split())
_PAINTING = frozenset(b"S f f* B B* n".split())
_ALONG = np.linspace(0, 1, 9)[1:, None]
_BEZIER = np.array([1, 3, 3, 1]) * _ALONG ** np.arange(4) * (1 - _ALONG) ** np.arange(3, -1, -1)
_IDENTITY = (1, 0, 0, 1, 0, 0)


class Sheet(NamedTuple):
    """In points, from the lower left corner. A letter's matrix takes its ems to the sheet."""

    width: float
    height: float
    letters: str
    fonts: list
    matrices: np.ndarray
    lines: list


class _Font(NamedTuple):
    name: str
    letters: dict
    widths: list


def sheets(path):
    return _parsed(path.read_bytes())


@lru_cache(maxsize=1)
def _parsed(content):
    found, fonts, forms = [], {}, {}
    for page in PdfReader(BytesIO(content)).pages:
        pen = _Pen(fonts, forms)
        pen.follow(_OPERATION.findall(page["/Contents"].get_data()), page["/Resources"], _IDENTITY)
        found.append(pen.sheet(*map(float, page.mediabox[2:])))
    return found


def _font(entry):
    pairs = re.findall(rb"<(\w\w)> <(\w{4})>", entry["/ToUnicode"].get_data())
    letters = {int(code, 16): int(letter, 16) for code, letter in pairs}
    return _Font(entry["/BaseFont"].split("+")[-1], letters, [float(width) / 1000 for width in entry["/Widths"]])


def _times(first, then):
    (a, b, c, d, e, f), (A, B, C, D, E, F) = first, then
    return a * A + b * C, a * B + b * D, c * A + d * C, c * B + d * D, e * A + f * C + E, e * B + f * D + F


class _Pen:
    """It refuses an operator that it does not know, so nothing is drawn unseen."""

    def __init__(self, fonts, forms):
        self._fonts, self._forms = fonts, forms
        self._letters, self._names, self._runs, self._offsets, self._lines = [], [], [], [], []

    def follow(self, operations, resources, matrix):
        saved, paths, text, x = [], [], _IDENTITY, 0
        font, size, leading, rise, word_space = None, 0, 0, 0, 0
        for operands, name in operations:
            if name == b"Tj":
                codes, start = codecs.escape_decode(operands[1:-1].replace(rb"\(", b"(").replace(rb"\)", b")"))[0], x
                for code in codes:
                    self._offsets.append(x - start)
                    x += font.widths[code] * size + (word_space if code == 32 else 0)
                self._letters.append(codes.decode("latin-1").translate(font.letters))
                self._names += [font.name] * len(codes)
                self._runs.append((*_times(_times((1, 0, 0, 1, start, rise), text), matrix), size, len(codes)))
            elif name in _OF_APPEARANCE:
                pass
            elif name == b"q":
                saved.append((matrix, font, size, leading, rise, word_space))
            elif name == b"Q":
                matrix, font, size, leading, rise, word_space = saved.pop()
            elif name == b"BT":
                text, x = _IDENTITY, 0
            elif name == b"Tm":
                text, x = tuple(map(float, operands.split())), 0
            elif name in (b"T*", b"Td"):
                step = map(float, operands.split()) if operands else (0, -leading)
                text, x = _times((1, 0, 0, 1, *step), text), 0
            elif name == b"Tf":
                key, size = operands.split()
                if key not in self._fonts:
                    self._fonts[key] = _font(resources["/Font"][key.decode()])
                font, size = self._fonts[key], float(size)
            elif name == b"TL":
                leading = float(operands)
            elif name == b"cm":
                matrix = _times(map(float, operands.split()), matrix)
            elif name in _PAINTING:
                self._lines += [path for path in paths if len(path) > 1] if name != b"n" else []
                paths = []
            elif name == b"Ts":
                rise = float(operands)
            elif name == b"Tw":
                word_space = float(operands)
            elif name == b"Do":
                form = resources["/XObject"][key := operands.decode().strip()]
                if key not in self._forms:
                    self._forms[key] = _OPERATION.findall(form.get_data())
                self.follow(self._forms[key], form["/Resources"], _times(map(float, form["/Matrix"]), matrix))
            else:
                _trace(paths, name, [*map(float, operands.split())], matrix)

    def sheet(self, width, height):
        runs = np.array(self._runs)
        *matrices, size, _ = np.repeat(runs, runs[:, -1].astype(int), axis=0).T
        (a, b, c, d, e, f), x = matrices, np.array(self._offsets)
        matrices = np.column_stack([a * size, b * size, c * size, d * size, e + a * x, f + b * x])
        return Sheet(width, height, "".join(self._letters), self._names, matrices, self._lines)


def _trace(paths, name, numbers, matrix):
    if name == b"re":
        x, y, width, height = numbers
        numbers = [x, y, x + width, y, x + width, y + height, x, y + height, x, y]
    a, b, c, d, e, f = matrix
    points = [(a * x + c * y + e, b * x + d * y + f) for x, y in zip(numbers[::2], numbers[1::2], strict=True)]
    if name in (b"m", b"re"):
        paths.append(points)
    elif name == b"l":
        paths[-1] += points
    elif name == b"c":
        # The chord of a large arc runs far from it.
        paths[-1] += (_BEZIER @ [paths[-1][-1], *points]).tolist()
    else:
        assert name == b"h", name
        paths[-1].append(paths[-1][0])
