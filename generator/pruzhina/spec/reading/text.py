"""A file's bytes, and the text in them."""

import re
from pathlib import Path

from pruzhina._errors import Problem, SpecError
from pruzhina._language import os_reason, tr

MAX_SPEC_BYTES, MAX_TABLE_BYTES = 1_000_000, 20_000_000

_RUSSIAN_TEXT = re.compile(r"[\x00-\x7fА-яЁё№°±«»„“”‘’–—…·∙•™‰€µ§\xa0]*")
_UTF8_WORD = re.compile(rb"(?:[\xd0\xd1][\x80-\xbf]){3}")


def refusal(message: str) -> SpecError:
    """Of the whole file."""
    return SpecError(Problem("", message))


def file_bytes(path: Path, most: int = MAX_SPEC_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            raw = file.read(most + 1)
    except OSError as error:
        raise refusal(tr("cannot read the file: {reason}", reason=os_reason(error))) from None
    require_size(raw, most)
    return raw


def require_size(raw: bytes, most: int) -> None:
    if len(raw) > most:
        raise refusal(tr("the file may have up to {most} bytes", most=most))


def decoded(raw: bytes) -> str:
    """With \\n for every kind of line end."""
    return re.sub("\r\n?", "\n", _decoded(raw))


def _decoded(raw: bytes) -> str:
    try:
        if raw.startswith((b"\xff\xfe", b"\xfe\xff")):
            return raw.decode("utf-16")
        if raw.count(0) > len(raw) / 8:
            return raw.decode("utf-16-le" if raw[1::2].count(0) > raw[::2].count(0) else "utf-16-be")
        return raw.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        # A code page is not marked, so it is taken only where the whole file then reads as Russian.
        for page in ("cp1251", "cp866") if error.encoding == "utf-8" and not _UTF8_WORD.search(raw) else ():
            if _RUSSIAN_TEXT.fullmatch(text := raw.decode(page, errors="replace")):
                return text
        message = tr(
            "line {line}: the encoding is none of UTF-8, UTF-16, cp1251 and cp866; save it as UTF-8", line=line
        )
        raise refusal(message) from None
