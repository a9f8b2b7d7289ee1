"""The letters and lines of a PDF. Parsing is most of a kit test's time, so the last file is remembered."""

from functools import lru_cache
from io import BytesIO
from typing import NamedTuple

import pdfplumber
from pdfminer.layout import LTChar, LTContainer, LTCurve


class Sheet(NamedTuple):
    """In points, from the lower left corner."""

    width: float
    height: float
    chars: list
    shapes: list


def sheets(path):
    return _parsed(path.read_bytes())


@lru_cache(maxsize=1)
def _parsed(content):
    found = []
    with pdfplumber.open(BytesIO(content)) as pdf:
        for page in pdf.pages:
            items = list(_leaves(page.layout))
            chars, shapes = ([item for item in items if isinstance(item, kind)] for kind in (LTChar, LTCurve))
            found.append(Sheet(page.width, page.height, chars, shapes))
    return found


def _leaves(container):
    for item in container:
        yield from _leaves(item) if isinstance(item, LTContainer) else [item]
