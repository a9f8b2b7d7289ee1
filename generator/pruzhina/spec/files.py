"""A spec file -> a mapping of its keys."""

import json
import re
import tomllib
from pathlib import Path
from typing import Any

from pruzhina._errors import Problem, SpecError

MAX_BYTES = 1_000_000


def read(path: Path) -> dict[str, Any]:
    """The keys of a TOML or JSON spec. A kit's own JSON gives the spec it was built from."""
    text = _text(path)
    data = _json(text) if path.suffix.lower() == ".json" else _toml(text)
    return {"name": path.stem} | data


def _refusal(message: str) -> SpecError:
    return SpecError(Problem("", message))


def file_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise _refusal(f"cannot read the file: {error.strerror}") from None
    if len(raw) > MAX_BYTES:
        raise _refusal(f"the file may have up to {MAX_BYTES} bytes")
    return raw


def _text(path: Path) -> str:
    try:
        return file_bytes(path).decode("utf-8-sig")
    except UnicodeDecodeError:
        raise _refusal("the file is not UTF-8 text: save it as UTF-8") from None


def _toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        place = re.search(r"at line (\d+)", str(error))
        line = text.rstrip().split("\n")[int(place[1]) - 1 if place else -1 :][:1]
        raise _refusal(
            f"broken TOML: {error}: {''.join(line).strip()[:80]}\n"
            "  write key = value, with text in quotes and a point in numbers"
        ) from None


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise ValueError(f"the key {key} is given twice")
        table[key] = value
    return table


def _json(text: str) -> dict[str, Any]:
    try:
        data = json.loads(text, object_pairs_hook=_no_repeats)
    except (ValueError, RecursionError) as error:
        raise _refusal(f"broken JSON: {error}") from None
    if isinstance(data, dict) and "verdict" in data:
        data = data.get("spec")
    if not isinstance(data, dict):
        raise _refusal("the JSON must be one object of spec keys, or a kit's result")
    return data
