"""The public functions."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from warnings import warn

from pruzhina._errors import Problem, SpecError
from pruzhina._language import tr
from pruzhina._methods import solved
from pruzhina._resources import overriding
from pruzhina._sources import read_file, with_distinct_names
from pruzhina._specs import Settings, read_company, spec_of
from pruzhina.folders import kit_folder, write_kit
from pruzhina.kit import KitOptions, kit_files
from pruzhina.solver.result import Result
from pruzhina.spec.base import Spec

_Path = str | os.PathLike[str]


def load(path: _Path, *, defaults: _Path | None = None) -> Spec:
    """Read the one spring of a TOML, JSON, CSV or XLSX file. Raises SpecError for bad input."""
    spec, *others = load_all(path, defaults=defaults)
    if others:
        raise SpecError(Problem("", tr("the file lists {count} springs; read it with load_all", count=len(others) + 1)))
    return spec


def load_all(path: _Path, *, defaults: _Path | None = None) -> list[Spec]:
    """Read every spring of a file. Raises SpecError with the faults of all its rows; unused columns give a warning."""
    source = read_file(Path(path), Settings(company=read_company(Path(defaults))) if defaults else Settings())
    problems = [own for e in source.entries for own in (e.located(e.problems) if source.is_table else e.problems)]
    if problems:
        raise SpecError(*problems)
    entries, renamed = with_distinct_names(source.entries)
    for text in (*source.warnings, *renamed):
        warn(text, stacklevel=2)
    return [entry.spec for entry in entries if entry.spec]


def solve(spec: Spec | Mapping[str, Any]) -> Result:
    """Design or check the spring of a spec, or of a mapping with a spec's keys.

    A spring that fails gives a result whose verdict is "fail". Raises SpecError for bad or missing input.
    """
    return solved(spec if isinstance(spec, Spec) else spec_of(spec))


def build(
    result: Result,
    directory: _Path = "out",
    *,
    force: bool = False,
    streebog: bool = False,
    overwrite_signed: bool = False,
    templates: _Path | None = None,
) -> Path:
    """Write the kit into `directory`/NAME, whole or not at all, and return that folder.

    A failed spring gets only its report and JSON; `force` adds the drawing and the solid, marked as failed.
    `streebog` adds ГОСТ Р 34.11-2012 checksums to the certification sheet.
    A signed kit in that folder raises OutputError, unless `overwrite_signed` is given.
    `templates` is a folder that overrides the built-in wording and forms.
    """
    kit_folder(Path(directory), result.spec.name, overwrite_signed=overwrite_signed)
    with overriding(Path(templates).absolute() if templates else None):
        files = kit_files(result, KitOptions(force, streebog))
    return write_kit(Path(directory), result.spec.name, files, overwrite_signed=overwrite_signed)
