"""Measuring a solid against what it should be, before it becomes a file."""

import cadquery as cq
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

from pruzhina.base.errors import BuildError
from pruzhina.base.language import tr
from pruzhina.shapes.winding import Array

_VOLUME_PRECISION = 1e-5


def volume(shape: cq.Shape) -> float:
    """Negative for a solid that is inside out. The kernel's default, with no precision set, can be percents off."""
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape.wrapped, properties, _VOLUME_PRECISION)
    return float(properties.Mass())


def z_extent(shape: cq.Shape) -> tuple[float, float]:
    """A face's exact box is slow to find, so it is found only where the rough one, which is larger, reaches further."""
    exact, rough = Bnd_Box(), []
    for face in shape.Faces():
        BRepBndLib.Add_s(face.wrapped, box := Bnd_Box(), False)
        rough.append((box.CornerMin().Z(), box.CornerMax().Z(), face))
    middle = (min(low for low, _, _ in rough) + max(high for _, high, _ in rough)) / 2
    for low, high, face in sorted(rough, key=lambda own: min(own[0] - middle, middle - own[1])):
        if exact.IsVoid() or low < exact.CornerMin().Z() or high > exact.CornerMax().Z():
            BRepBndLib.AddOptimal_s(face.wrapped, exact, False, False)
    return exact.CornerMin().Z(), exact.CornerMax().Z()


def only_solid(shape: cq.Shape) -> cq.Solid:
    solids = shape.Solids()
    if len(solids) != 1:
        raise BuildError(
            tr("the model came out as {value} solids instead of one; nothing is written", value=len(solids))
        )
    if not solids[0].isValid():
        raise BuildError(tr("the CAD kernel finds the model invalid; nothing is written"))
    return solids[0]


def require_close(what: str, measured: float, expected: float, tolerance: float) -> None:
    if not abs(measured - expected) <= tolerance:
        raise BuildError(
            tr(
                "the model's {what} measures {measured:.6g} instead of {expected:.6g}; nothing is written",
                what=tr(what),
                measured=measured,
                expected=expected,
            )
        )


def require_wire_round(solid: cq.Solid, point: Array, radius: float, tolerance: float) -> None:
    distance = BRepExtrema_DistShapeShape(cq.Vertex.makeVertex(*point).wrapped, solid.Shells()[0].wrapped)
    require_close("wire radius", distance.Value(), radius, tolerance)
