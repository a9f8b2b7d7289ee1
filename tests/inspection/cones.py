"""A conical spring's solid and documents, read back."""

import re

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepTools import BRepTools
from pytest import approx
from scipy.spatial import KDTree
from shapely import MultiPoint, Point

import slices
from inspection import documents, solid
from inspection.documents import NUMBER, number


def _centres(face, step):
    """Of the circles through three points of each section, as a ground coil has only an arc of it."""
    surface, (u0, u1, v0, v1) = BRepAdaptor_Surface(face.wrapped), BRepTools.UVBounds_s(face.wrapped)

    def at(count):
        rows = np.linspace(v0, v1, count)
        a, b, c = (np.array([surface.Value(u0 + k * (u1 - u0), v).Coord() for v in rows]) for k in (0.17, 0.5, 0.83))
        normal = np.cross(b - a, c - a)
        squares = [np.sum(own**2, axis=1, keepdims=True) for own in (b - a, c - a, normal)]
        offset = (np.cross(normal, b - a) * squares[1] + np.cross(c - a, normal) * squares[0]) / (2 * squares[2])
        return a + offset

    return at(int(np.linalg.norm(np.diff(at(20), axis=0), axis=1).sum() / step) + 5)


def centre_line(body, d):
    """From the lower tip: turns, radii and heights, after a check that no coil cuts into another."""
    pieces = [_centres(face, d / 6) for face in body.Faces() if face.geomType() != "PLANE"]
    end, chain = min((piece[k] for piece in pieces for k in (0, -1)), key=lambda point: point[2]), []
    while pieces:
        gaps = np.array([[np.linalg.norm(piece[k] - end) for k in (0, -1)] for piece in pieces])
        nearest, is_reversed = np.unravel_index(gaps.argmin(), gaps.shape)
        assert gaps.min() < 0.01 * d, "the faces make one wire"
        chain.append(pieces.pop(nearest)[:: -1 if is_reversed else 1][bool(chain) :])
        end = chain[-1][-1]
    points = np.concatenate(chain)
    turns = np.unwrap(np.arctan2(points[:, 1], points[:, 0])) / (2 * np.pi)
    one, other = KDTree(points).query_pairs(1.001 * d, output_type="ndarray").T
    assert not np.any(abs(turns[one] - turns[other]) > 0.6), "the coils keep apart"
    return turns - turns[0], np.hypot(points[:, 0], points[:, 1]), points[:, 2]


def _assert_stands_flat(body, length, d):
    flats = [face for face in body.Faces() if face.geomType() == "PLANE" and face.BoundingBox().zlen < 0.01 * d]
    assert sorted(face.Center().z for face in flats) == approx([0, length], abs=0.001 * length)
    for face in flats:
        rim = [edge.positionAt(k / 12).toTuple()[:2] for edge in face.Edges() for k in range(13)]
        hull = MultiPoint(rim).convex_hull
        assert hull.contains(Point(0, 0).buffer(0.25 * min(np.hypot(*point) for point in rim))), "it bears all round"


def assert_is_the_spring(path, result):
    v, body = result.values, solid.opened(path)
    d, support, box = v["d"], (v["n1"] - v["n"]) / 2, body.BoundingBox()
    assert body.isValid()
    assert (box.zmin, box.zmax) == approx((0, v["l0"]), abs=0.001 * v["l0"])
    solid.assert_mass(body, result)
    if "tip" in v:
        _assert_stands_flat(body, v["l0"], d)

    turns, radii, heights = centre_line(body, d)
    assert turns[-1] == approx(v["n1"] * (-1 if result.spec.hand == "left" else 1), abs=0.002)
    share = np.clip((abs(turns) - support) / v["n"], 0, 1)
    ratio = v["D_small"] / v["D_large"]
    asked = v["D_large"] * (ratio**share if result.spec.law == "angle" else 1 - (1 - ratio) * share)
    assert (2 * radii[0] + d, 2 * radii[-1] - d) == approx((v["D1"], v["D2"]), rel=0.001)
    # The corners between the closed and the working coils are rounded.
    assert 2 * radii == approx(asked, abs=0.02 * (v["D_large"] - v["D_small"]) / v["n"] + 0.005 * d)
    if v.get("t", v.get("t_small")) > 1.02 * d:
        # By either law the working coils lie on a straight cone.
        working = (share > 0.1 / v["n"]) & (share < 1 - 0.1 / v["n"])
        first, last = np.interp([support, v["n1"] - support], abs(turns), heights)
        on_cone = first + (last - first) * (v["D_large"] - asked) / (v["D_large"] - v["D_small"])
        assert heights[working] == approx(on_cone[working], abs=0.015 * v.get("t", v.get("t_large")) + 0.01 * d)


def assert_pressed(body, result, state):
    v, box = result.values, body.BoundingBox()
    d, length, support = v["d"], v[f"l{state}"], (v["n1"] - v["n"]) / 2
    assert (box.zmin, box.zmax) == approx((0, length), abs=0.001 * length)
    if "tip" in v:
        _assert_stands_flat(body, length, d)
    turns, _, heights = centre_line(body, d)
    # The coils lie as the sum of slices has them, but for their climb off the closed coils.
    model = slices.of_result(result, 200)
    rises = np.cumsum(np.array(model.pitches) * model.dn - model.deflections(v[f"F{state}"]))
    found = np.interp(support + model.dn * np.arange(1, 201), abs(turns), heights)
    start = np.interp(support, abs(turns), heights)
    assert found - start == approx(rises, abs=0.6 * d + 0.02 * v[f"s{state}"])


def assert_documents(folder, result):
    (document, page), v = documents.opened_drawing(folder, result), documents.drawn_values(result)
    travel = "l" if documents.is_by_lengths(result) else "s"
    points = [k for k in "12" if 0 < v.get(f"s{k}", 0) < v["s3"]] + ["_bend"] * (v["s_bend"] < 0.995 * v["s3"])
    keys = {"d", "D1", "D2", "D_small", "D_large", "t", "tip", "l0", "l3", *(travel + k for k in ("3", *points))}
    found = documents.dimensions(document)
    assert len(found) == len(keys & v.keys())
    for key in keys & v.keys():
        texts = [text for text, measured, _ in found if measured == approx(v[key], rel=1e-6)]
        shown = [re.match(f"{'⌀' * (key[0] in 'dD')}({NUMBER})", text) for text in texts]
        # A tip, and the solid length of a cone that goes flat, are rounded to hundredths however small.
        most = 0.005 + 1e-9 if key in ("tip", "l3") and v[key] < 0.5 else 0.01 * max(v[key], v["s3"] / 2)
        assert any(own and abs(number(own[1]) - v[key]) <= most for own in shown), key

    words = "\n".join(text for text, _ in page.texts)
    for k in ("3", *points):
        index = {"1": "₁", "2": "₂", "3": "₃", "_bend": "пос"}[k]
        assert documents.says(re.search(rf"F{index}\*? = ({NUMBER})", words)[1], v[f"F{k}"]), k
    assert documents.says(re.search(rf"τ₃\* = ({NUMBER})", words)[1], v["tau3"])

    summary = documents.report_summary(folder, result)
    for key, symbol in (("D_small", "Dм"), ("D_large", "Dб"), ("F_bend", "Fпос"), ("c", "c"), ("tau3", "τ3")):
        assert number(re.search(rf"\|{symbol}\|({NUMBER})", summary)[1]) == approx(v[key], rel=0.01), key
    return page
