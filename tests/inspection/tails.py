"""Measuring the STEP file of an extension or a torsion spring."""

import math

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from pytest import approx

from inspection import wire
from inspection.solid import assert_mass, opened


def assert_is_the_spring(path, result):
    v, sense = result.values, 1 if result.spec.hand == "right" else -1
    d, solid = v["d"], opened(path)
    assert solid.isValid()
    assert_mass(solid, result)

    centres, least, greatest = wire.traced(solid, min(max(d / 3, v["D"] / 30), v["D"] / 20))
    assert greatest == approx(d / 2, rel=0.003) and least.min() > 0.485 * d
    assert wire.least_gap(centres, least, d) > 0.001 * d, "the coils keep apart, and no hook or leg cuts into them"
    steps = np.diff(centres, axis=0)
    sizes = np.linalg.norm(steps, axis=1)
    bends = np.arccos(np.clip((steps[1:] * steps[:-1]).sum(axis=1) / (sizes[1:] * sizes[:-1]), -1, 1))
    assert (bends / (sizes[1:] + sizes[:-1]) * d).max() < 0.9, "no kink, and no bend sharper than the wire is thick"

    (_assert_extension if result.kind == "extension" else _assert_torsion)(solid, centres, v, sense)


def _assert_torsion(solid, centres, v, sense):
    d = v["d"]
    legs = sorted((face for face in solid.Faces() if face.geomType() == "CYLINDER"), key=lambda face: face.Center().z)
    assert [face.Area() / (math.pi * d) for face in legs] == approx([v["leg"]] * 2, rel=1e-6)
    # From the coil to the tip.
    A, B = (tip - face.Center().toTuple() for tip, face in zip(centres[[0, -1]], legs, strict=True))
    assert (A[2], B[2]) == approx((0, 0), abs=1e-5 * v["leg"])
    # Seen from leg А, which is the lower, a right-hand spring counts α anticlockwise.
    alpha = -sense * math.degrees(math.atan2(A[0] * B[1] - A[1] * B[0], A @ B))
    assert (alpha - v["alpha0"] + 180) % 360 - 180 == approx(0, abs=0.01)

    body = centres[np.hypot(centres[:, 0], centres[:, 1]) < v["D"] / 2 * 1.0002]
    assert np.hypot(body[:, 0], body[:, 1]) == approx(v["D"] / 2, rel=3e-4)
    assert wire.turns(body) == approx(sense * v["n"], abs=0.007)
    box = solid.BoundingBox()
    assert box.zmin == approx(0, abs=0.002 * d)
    if v.get("t", d) >= 1.1 * d:
        assert box.zmax == approx(v["n"] * v["t"] + d, abs=0.002 * d) == v["l0_overall"]
    else:
        # Touching coils stand a little apart in the model.
        touching = v["n"] * v.get("t", d) + d
        assert touching <= box.zmax + 0.002 * d and box.zmax < touching * 1.012 + 0.15 * d


def _assert_extension(solid, centres, v, sense):
    d, l0, box = v["d"], v["l0"], solid.BoundingBox()
    assert (box.xlen, box.ylen) == approx((v["D1"], v["D1"]), rel=0.002)
    hooks = [face for face in solid.Faces() if face.geomType() == "TORUS"]
    if "hook_gap" not in v:
        assert not hooks and (box.zmin, box.zmax) == approx((0, l0), abs=0.02 * d)
        assert wire.turns(centres) == approx(sense * v["n1"], abs=1e-4)
        return

    body = centres[(centres[:, 2] > d / 2 - 1e-4 * d) & (centres[:, 2] < l0 - d / 2 + 1e-4 * d)]
    assert wire.turns(body) == approx(sense * v["n"], abs=1e-3)
    first, last = sorted((BRepAdaptor_Surface(face.wrapped).Torus() for face in hooks), key=lambda t: t.Location().Z())
    for torus in (first, last):
        assert (torus.MajorRadius() - torus.MinorRadius(), torus.MinorRadius()) == approx((v["hook_radius"], d / 2))
        assert (torus.Location().X(), torus.Location().Y(), torus.Axis().Direction().Z()) == approx([0] * 3, abs=1e-5)
    assert last.Location().Z() - first.Location().Z() + 2 * v["hook_radius"] == approx(v["l0_hooks"], rel=1e-6)
    assert box.zlen == approx(v["l0_hooks"] + 2 * d, rel=1e-4)
    between = math.degrees(first.Axis().Direction().Angle(last.Axis().Direction()))
    assert min(between, 180 - between) == approx(v["hook_angle"], abs=0.01) == (90 if v["n"] % 0.5 else 0)

    lower, upper = sorted((f.BoundingBox() for f in solid.Faces() if f.geomType() == "PLANE"), key=lambda b: b.zmin)
    assert (-lower.zmax, upper.zmin - l0) == approx([v["hook_gap"]] * 2, abs=0.002 * d)
    if not v["hook_angle"]:
        assert (centres[0, :2] @ centres[-1, :2] > 0) == (v["n"] % 1 == 0.5), "the side that the hooks open to"
