"""The register of spring kinds and their methods. A new one is its own files and an entry here."""

from collections.abc import Mapping
from pkgutil import resolve_name
from typing import Any, NamedTuple

from pruzhina._errors import Problem, SpecError
from pruzhina._language import tr
from pruzhina.solver.result import Result
from pruzhina.spec.base import Spec
from pruzhina.spec.validation import as_written, suggestion


def part(name: str) -> Any:
    """Parts are named, not imported, so that a command loads only the libraries it needs."""
    return resolve_name(f"pruzhina.{name}")


class Method(NamedTuple):
    spec: str  # a Spec subclass
    solve: str  # spec -> Result
    report: str  # Result -> the report's Content
    grid: str = ""  # spec -> the Blocks of its search


class Body(NamedTuple):
    solid: str  # its shape -> a measured cadquery Shape, or an Assembly of them
    sheet: str  # Result -> Sheet
    mesh: str  # its shape, the values and a state -> triangles to look at


_COMPRESSION, _EXTENSION, _TORSION = (f"report.{kind}:content" for kind in ("compression", "extension", "torsion"))
_BY_GOST, _BY_ANNEX_G = "solver.standard_coil.gost13765:solve", "solver.standard_coil.annex_g:solve"

# The first method of a kind is its default.
METHODS: dict[str, dict[str, Method]] = {
    "compression": {
        "ckba044": Method(
            "spec.compression:CompressionSpec",
            "solver.ckba044.compression.solve:solve",
            _COMPRESSION,
            "searching.compression:blocks",
        ),
        "gost13765": Method("spec.standard_coil:GostCompressionSpec", _BY_GOST, _COMPRESSION),
        "ckba044g": Method("spec.standard_coil:CoilCompressionSpec", _BY_ANNEX_G, _COMPRESSION),
    },
    "extension": {
        "ckba044": Method(
            "spec.extension:ExtensionSpec",
            "solver.ckba044.extension.solve:solve",
            _EXTENSION,
            "searching.extension:blocks",
        ),
        "gost13765": Method("spec.standard_coil:GostExtensionSpec", _BY_GOST, _EXTENSION),
        "ckba044g": Method("spec.standard_coil:CoilExtensionSpec", _BY_ANNEX_G, _EXTENSION),
    },
    "torsion": {
        "ckba044": Method(
            "spec.torsion:TorsionSpec", "solver.ckba044.torsion.solve:solve", _TORSION, "searching.torsion:blocks"
        ),
        "catalogue": Method(
            "spec.stock_torsion:StockTorsionSpec",
            "solver.stock_torsion:solve",
            _TORSION,
            "searching.torsion:catalogue_blocks",
        ),
    },
    "disc": {
        "gost3057": Method(
            "spec.disc:DiscSpec", "solver.gost3057.solve:solve", "report.disc:content", "searching.discs:blocks"
        )
    },
}

# By the name of the class of a result's shape.
BODIES: dict[str, Body] = {
    "Winding": Body("geometry.compression_solid:solid", "drawing.compression.sheet:sheet", "geometry.mesh:of_winding"),
    "Cable": Body("geometry.cable_solid:solid", "drawing.compression.sheet:sheet", "geometry.mesh:of_cable"),
    "HookedCoil": Body("geometry.coil_solid:solid", "drawing.extension.sheet:sheet", "geometry.mesh:of_hooked_coil"),
    "LeggedCoil": Body("geometry.coil_solid:solid", "drawing.torsion.sheet:sheet", "geometry.mesh:of_legged_coil"),
    "Stack": Body("geometry.disc_solid:model", "drawing.disc.sheet:sheet", "geometry.mesh:of_stack"),
}


def solved(spec: Spec) -> Result:
    result: Result = part(METHODS[spec.kind][spec.method].solve)(spec)
    return result


def method_name(kind: object, method: object) -> str:
    """`method` if the kind has it, and the kind's default if it is None."""
    methods = METHODS[_known("kind", kind, METHODS)]
    return next(iter(methods)) if method is None else _known("method", method, methods)


def _known(key: str, value: object, allowed: Mapping[str, object]) -> str:
    """`value`, if it is one of the allowed names."""
    if isinstance(value, str) and value in allowed:
        return value
    names = ", ".join(f'"{name}"' for name in allowed)
    if value is None:
        raise SpecError(Problem(key, tr("{key} is missing: give one of {names}", key=key, names=names)))
    raise SpecError(
        Problem(
            key,
            tr(
                "{key} = {value}: must be one of {names}{hint}",
                key=key,
                value=as_written(value),
                names=names,
                hint=suggestion(str(value), allowed),
            ),
        )
    )
