"""The public functions."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pruzhina._methods import METHODS, method_name, part
from pruzhina.kit import write_kit
from pruzhina.solver.result import Result
from pruzhina.spec.base import Spec
from pruzhina.spec.files import read
from pruzhina.spec.validation import validated


def load(path: str | os.PathLike[str]) -> Spec:
    """Read a TOML or JSON spec. Raises SpecError for bad input."""
    return _spec(read(Path(path)), Path(path).absolute().parent)


def solve(spec: Spec | Mapping[str, Any]) -> Result:
    """Design or check the spring of a spec, or of a mapping with a spec's keys.

    A spring that fails gives a result whose verdict is "fail". Raises SpecError for bad or missing input.
    """
    if not isinstance(spec, Spec):
        spec = _spec(spec)
    result: Result = part(METHODS[spec.kind][spec.method].solve)(spec)
    return result


def build(result: Result, directory: str | os.PathLike[str] = "out", *, force: bool = False) -> Path:
    """Write the kit into `directory`/NAME, whole or not at all, and return that folder.

    A failed spring gets only its report and JSON; `force` adds the drawing and the solid, marked as failed.
    """
    return write_kit(result, Path(directory), force=force)


def _spec(data: Mapping[str, Any], folder: Path | None = None) -> Spec:
    method = method_name(data.get("kind"), data.get("method"))
    spec: Spec = validated(part(METHODS[data["kind"]][method].spec), {**data, "method": method}, folder)
    return spec
