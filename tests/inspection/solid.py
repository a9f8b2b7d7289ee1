"""Measuring a STEP file as a fitter would, by probing it along the axis."""

import math
from itertools import pairwise

import cadquery as cq
from OCP.BRepGProp import BRepGProp
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.GProp import GProp_GProps
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from pytest import approx

# Ground coils of both ends together.
GROUND = {"closed_ground": 1.5, "three_quarter_ground": 1.5, "half_ground": 1}


def opened(path):
    (solid,) = cq.importers.importStep(str(path)).solids().vals()
    return solid


def prober(solid, radius):
    """A function that gives the stretches of metal on a line along the axis, at an angle in degrees."""
    intersector = IntCurvesFace_ShapeIntersector()
    intersector.Load(solid.wrapped, 1e-7)

    def probe(degrees):
        x, y = radius * math.cos(math.radians(degrees)), radius * math.sin(math.radians(degrees))
        intersector.Perform(gp_Lin(gp_Pnt(x, y, 0), gp_Dir(0, 0, 1)), -1e6, 1e6)
        heights = sorted({round(intersector.Pnt(k + 1).Z(), 5) for k in range(intersector.NbPnt())})
        return list(zip(heights[::2], heights[1::2], strict=True))

    return probe


def assert_mass(shape, result):
    density = next(source.value for source in result.sources if source.quantity == "density")
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape.wrapped, properties, 1e-5)
    assert density * properties.Mass() * 1e-9 == approx(result.values["mass"], rel=0.001)
    assert density * shape.Volume() * 1e-9 == approx(result.values["mass"], rel=0.01), "the kernel's default measure"


def assert_is_the_spring(path, result):
    spec, v = result.to_dict()["spec"], result.values
    d, D = v["d"], v["D"]
    solid = opened(path)
    assert solid.isValid()

    box = solid.BoundingBox()
    assert (box.zmin, box.zmax, box.zlen) == approx((0, v["l0"], v["l0"]), abs=0.001 * v["l0"])
    assert (box.xlen, box.ylen) == approx((v["D1"], v["D1"]), rel=0.001)

    assert_mass(solid, result)

    # The first tip lies at 0°, so the wire starts on one side of it and is a whole turn further on the other.
    probe = prober(solid, D / 2)
    sense = 1 if spec["hand"] == "right" else -1
    turns = [probe(sense * angle) for angle in (1.5, 100, 200, 300)]
    tops = [metal[0][1] for metal in turns]
    assert tops == sorted(tops), "the wire rises the way its hand says"

    n3 = GROUND.get(result.to_dict()["selected"]["ends"], 0)
    flat = [face.BoundingBox().zlen for face in solid.Faces() if face.geomType() == "PLANE"]
    tips = [thickness for thickness in flat if thickness > 0.01 * d]
    assert tips == approx([(1 - n3 / 2) * d] * 2, rel=0.001 if n3 else 0.02)
    assert len(flat) - len(tips) == (2 if n3 else 0), "ground faces"
    for metal in (*turns, probe(sense * (360 * v["n1"] - 1.5))):
        assert all(above[0] - below[1] > 0.002 * d for below, above in pairwise(metal)), "the coils keep apart"
    if v["n"] >= 3:
        middle = len(turns[2]) // 2
        pitch = turns[2][middle][0] - turns[2][middle - 1][0]
        assert pitch == approx(v["t"], abs=0.045 * d / v["n"] + 0.002 * d)
