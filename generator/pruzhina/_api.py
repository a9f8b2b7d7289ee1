"""The public functions."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pruzhina._methods import solved, spec_of
from pruzhina.kit import KitOptions, write_kit
from pruzhina.solver.result import Result
from pruzhina.spec.base import Spec
from pruzhina.spec.files import read


def load(path: str | os.PathLike[str]) -> Spec:
    """Read a TOML or JSON spec. Raises SpecError for bad input."""
    return spec_of(read(Path(path)), Path(path).absolute().parent)


def solve(spec: Spec | Mapping[str, Any]) -> Result:
    """Design or check the spring of a spec, or of a mapping with a spec's keys.

    A spring that fails gives a result whose verdict is "fail". Raises SpecError for bad or missing input.
    """
    return solved(spec if isinstance(spec, Spec) else spec_of(spec))


def build(
    result: Result,
    directory: str | os.PathLike[str] = "out",
    *,
    force: bool = False,
    streebog: bool = False,
    overwrite_signed: bool = False,
) -> Path:
    """Write the kit into `directory`/NAME, whole or not at all, and return that folder.

    A failed spring gets only its report and JSON; `force` adds the drawing and the solid, marked as failed.
    `streebog` adds ГОСТ Р 34.11-2012 checksums to the certification sheet.
    A signed kit in that folder raises OutputError, unless `overwrite_signed` is given.
    """
    return write_kit(result, Path(directory), KitOptions(force, streebog, overwrite_signed))
