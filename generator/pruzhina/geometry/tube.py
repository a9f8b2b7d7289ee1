"""The side of a round wire: exact circular arcs carried along a spline.

The surface is built from its poles. That is faster than the kernel's sweep and gives a smaller file.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import cadquery as cq
import numpy as np
from numpy.typing import ArrayLike
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_Sewing
from OCP.Geom import Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.TColgp import TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal, TColStd_Array2OfReal

from pruzhina.geometry.centre_line import Stations
from pruzhina.geometry.spline import interpolating
from pruzhina.shapes.winding import Array

_DEGREE = 5
_EXACT_ROWS = 12
_TURNS_PER_FACE = 2.0
_FACE_TOLERANCE = 1e-7
_SEWING_TOLERANCE = 1e-4


def side_faces(
    stations: Stations, d: float, start: ArrayLike = 0, sweep: ArrayLike = 2 * math.pi, cuts: Iterable[float] = ()
) -> list[cq.Face]:
    """Faces through an arc at each station, split near the parameters `cuts`.

    An arc runs from the angle `start`, counted from the normal towards the binormal, over `sweep`. Short faces keep
    meshing and measuring both quick and accurate on a long spring.
    """
    repeated, homogeneous = interpolating(stations.parameter, _arc_poles(stations, d / 2, start, sweep), _DEGREE)
    knots = repeated[_DEGREE:-_DEGREE]
    edges = sorted({0, len(knots) - 1, *(int(np.abs(knots - cut).argmin()) for cut in cuts)})
    weights = homogeneous[..., 3:]
    poles = np.concatenate([homogeneous[..., :3] / weights, weights], axis=-1)
    # To about a millionth of the wire: further digits only lengthen the file. The ends must stay true to their planes.
    inner = poles[_EXACT_ROWS:-_EXACT_ROWS, :, :3]
    inner[:] = inner.round(5 - math.floor(math.log10(d)))
    if np.all(np.equal(sweep, 2 * math.pi)):
        # At a tie the seam's two sides may round apart, and a reader of the file then loses the face.
        poles[:, -1] = poles[:, 0]
    return [_face(repeated, poles, first, last) for first, last in pairwise(edges)]


def face_cuts(first: float, last: float) -> Array:
    """The turns at which to split a coil. No face at an end is a whole turn long, so none lies over its own rim."""
    if last - first < 1.2:
        return np.array([(first + last) / 2])
    return np.linspace(first + 0.5, last - 0.5, math.ceil((last - first - 1) / _TURNS_PER_FACE) + 1)


def rim(face: cq.Face, centre: Array) -> cq.Edge:
    """The edge of a side face that lies round the station at `centre`."""

    def remoteness(edge: cq.Edge) -> float:
        return max((point - cq.Vector(*centre)).Length for point in (edge.startPoint(), edge.endPoint()))

    return min(face.Edges(), key=remoteness)


def flat_face(edges: Iterable[cq.Edge]) -> cq.Face:
    (outline,) = cq.Wire.combine(edges, _SEWING_TOLERANCE)
    return cq.Face.makeFromWires(outline)


def end_face(side: cq.Face, centre: Array) -> cq.Face:
    """The square cut that closes a wire."""
    return flat_face([rim(side, centre)])


def sewn(faces: Iterable[cq.Face]) -> cq.Shape:
    sewing = BRepBuilderAPI_Sewing(_SEWING_TOLERANCE)
    for face in faces:
        sewing.Add(face.wrapped)
    sewing.Perform()
    return cq.Compound.makeCompound(map(cq.Solid.makeSolid, cq.Shape.cast(sewing.SewedShape()).Shells()))


def _arc_poles(stations: Stations, r: float, start: ArrayLike, sweep: ArrayLike) -> Array:
    """Each arc as three rational quadratics: seven poles, in homogeneous coordinates."""
    sixth = np.broadcast_to(sweep, stations.parameter.shape)[:, None] / 6
    angle = np.broadcast_to(start, stations.parameter.shape)[:, None] + sixth * np.arange(7)
    weight = np.where(np.arange(7) % 2, np.cos(sixth), 1.0)[..., None]
    radial = np.cos(angle)[..., None] * stations.normal[:, None] + np.sin(angle)[..., None] * stations.binormal[:, None]
    return np.concatenate([weight * stations.point[:, None] + r * radial, weight], axis=-1)


def _face(knots: Array, poles: Array, first: int, last: int) -> cq.Face:
    """The face over the spline's spans from `first` to `last`, made from just the poles that bear on them."""
    rows = poles[first : last + _DEGREE]
    points, weights = TColgp_Array2OfPnt(1, 7, 1, len(rows)), TColStd_Array2OfReal(1, 7, 1, len(rows))
    for along, row in enumerate(rows.tolist(), 1):
        for around, (x, y, z, weight) in enumerate(row, 1):
            points.SetValue(around, along, gp_Pnt(x, y, z))
            weights.SetValue(around, along, weight)
    values, counts = np.unique(knots[first : last + 2 * _DEGREE + 1], return_counts=True)
    surface = Geom_BSplineSurface(
        points,
        weights,
        _array(TColStd_Array1OfReal, [0.0, 1.0, 2.0, 3.0]),
        _array(TColStd_Array1OfReal, values.tolist()),
        _array(TColStd_Array1OfInteger, [3, 2, 2, 3]),
        _array(TColStd_Array1OfInteger, counts.tolist()),
        2,
        _DEGREE,
    )
    surface.Segment(0.0, 3.0, knots[first + _DEGREE], knots[last + _DEGREE])
    return cq.Face(BRepBuilderAPI_MakeFace(surface, _FACE_TOLERANCE).Face())


def _array(kind: Any, values: Sequence[float]) -> Any:
    array = kind(1, len(values))
    for index, value in enumerate(values, 1):
        array.SetValue(index, value)
    return array
