"""Measuring the STEP file of a three-strand spring."""

import math
from itertools import combinations

import cadquery as cq
import numpy as np
from pytest import approx
from scipy.interpolate import CubicSpline
from scipy.spatial import KDTree

from inspection import wire
from inspection.solid import assert_mass


def assert_is_the_spring(path, result):
    v, sense = result.values, 1 if result.spec.hand == "right" else -1
    d = v["d"]
    assert path.read_text(encoding="ascii").count("= PRODUCT(") == 1, "three bodies of one part"
    solids = cq.importers.importStep(str(path)).solids().vals()
    assert len(solids) == 3 and all(solid.isValid() for solid in solids)
    spring = cq.Compound.makeCompound(solids)
    assert_mass(spring, result)
    box = spring.BoundingBox()
    assert (box.zmin, box.zmax) == approx((0, v["l0"]), abs=0.001 * v["l0"] + 0.02 * d)
    assert max(box.xlen, box.ylen) == approx(v["D1"], rel=0.02)

    strands = []
    for solid in solids:
        centres, least, greatest = wire.traced(solid, d / 2)
        assert least == approx(d / 2, rel=0.004) and greatest == approx(d / 2, rel=0.004)
        assert wire.turns(centres) == approx(sense * v["n1"], abs=0.01)
        assert wire.least_gap(centres, least, d) > 0
        strands.append(centres)
    for one, other in combinations(strands, 2):
        # Between its traced places a strand is far from straight.
        along = wire.lengths(other)
        other = CubicSpline(along, other)(np.linspace(0, along[-1], 5 * len(along)))
        nearest = KDTree(other).query(one)[1]
        gaps = [wire.distances(one, other, np.maximum(nearest - back, 0)) for back in (0, 1)]
        assert np.min(gaps) > 1.001 * d, "the wires keep apart"

    # A wire swings in and out once in a lay. With the opposite hand to the spring's, it rises on the outer side.
    centres = strands[0]
    outward = np.hypot(centres[:, 0], centres[:, 1]) - v["D"] / 2
    lays = np.count_nonzero(np.diff(np.sign(outward))) / 2
    assert lays == approx(math.hypot(math.pi * v["D"], v["t"]) * v["n1"] / v["t1"], rel=0.06, abs=1)
    assert np.corrcoef(outward[1:], np.diff(centres[:, 2]))[0, 1] > 0.3
