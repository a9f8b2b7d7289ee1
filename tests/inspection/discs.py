"""Measuring the files of a disc spring or a stack."""

import math
import re
from itertools import pairwise

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from pytest import approx

from inspection import documents
from inspection.documents import NUMBER, says
from inspection.solid import assert_mass, prober


def sizes(result):
    v = dict(result.values)
    prefixes = sorted({key[:6] for key in v if key.startswith("disc")})
    return [v | {key[6:]: value for key, value in v.items() if key.startswith(own)} for own in prefixes] or [v]


def assert_disc(solid, v):
    assert solid.isValid()
    box = solid.BoundingBox()
    assert (box.xlen, box.ylen, box.zmin, box.zmax) == approx(
        (v["D1"], v["D1"], 0, v["t"] + v["s3"]), abs=1e-4 * v["D1"]
    )
    assert solid.distance(cq.Edge.makeLine((0, 0, -1), (0, 0, v["l0"] + 1))) == approx(v["D2"] / 2, abs=1e-4 * v["D1"])

    # Square to the cone, at mid width.
    middle = (v["D1"] + v["D2"]) / 4
    ((low, high),), ((inner_low, _),) = (prober(solid, radius)(10) for radius in (middle, 0.99 * middle))
    assert (high - low) * math.cos(math.atan2(inner_low - low, 0.01 * middle)) == approx(v["t"], rel=1e-3)

    forms = [face.geomType() for face in solid.Faces()]
    has_flats, is_upright = v["type"] in (2, 4), v["type"] in (3, 4)
    assert (forms.count("PLANE"), forms.count("CYLINDER")) == (2 * has_flats, 2 * is_upright)
    assert forms.count("TORUS") == 4 * ("R" in v)
    for face in solid.Faces():
        if face.geomType() == "PLANE":
            assert face.outerWire().distance(face.innerWires()[0]) == approx(v["b"], rel=1e-4)
        elif face.geomType() == "TORUS":
            assert BRepAdaptor_Surface(face.wrapped).Torus().MinorRadius() == approx(v["R"])


def assert_solids(folder, result):
    path, v, own = folder / f"{result.spec.name}.step", result.values, sizes(result)
    solids = cq.importers.importStep(str(path)).solids().vals()
    assert len(solids) == sum(size["series"] * size["parallel"] for size in own)
    assert_mass(cq.Compound.makeCompound(solids), result)
    beside = sorted(folder.glob("*-disc*.step"))
    if len(solids) == 1:
        assert not beside
        return assert_disc(solids[0], v)

    for file, size in zip(beside, own, strict=True):
        assert_disc(*cq.importers.importStep(str(file)).solids().vals(), size)
    text = path.read_text(encoding="ascii")
    assert (text.count("= PRODUCT("), text.count("MANIFOLD_SOLID_BREP(")) == (len(own) + 1, len(own))
    assert text.count("NEXT_ASSEMBLY_USAGE_OCCURRENCE") == len(solids)

    # A nested disc stands t / cos φ higher, where table 12 counts t.
    nested = sum(size["series"] * (size["parallel"] - 1) * size["t"] for size in own)
    boxes = {solid: solid.BoundingBox() for solid in solids}
    height = max(box.zmax for box in boxes.values()) - min(box.zmin for box in boxes.values())
    assert v["L0"] - 1e-3 <= height <= v["L0"] + 0.025 * nested + 1e-3
    for share in (0.02, 0.3, 0.7, 0.98):
        radius = (v["D2"] + share * (v["D1"] - v["D2"])) / 2
        metal = sorted(stretch for solid in solids for stretch in prober(solid, radius)(10))
        assert all(above[0] > below[1] - 1e-4 for below, above in pairwise(metal)), "no disc overlaps another"
    ordered = sorted(solids, key=lambda solid: boxes[solid].zmin)
    for below, above in list(pairwise(ordered))[:: max(1, len(solids) // 4)]:
        # Discs of two thicknesses bear on circles of slightly different sizes.
        assert below.distance(above) < (1e-4 if len(own) == 1 else 0.01 * own[0]["t"]), "each bears on the next"
    return None


def assert_documents(folder, result):
    (document, page), v = documents.opened_drawing(folder, result), result.values
    found = documents.dimensions(document)
    is_stack = sum(size["series"] * size["parallel"] for size in sizes(result)) > 1

    def limits(key, value):
        """What follows the number, in the dimension that measures `value`."""
        texts = [text for text, measured, _ in found if measured == approx(value, rel=1e-6)]
        sign = {"D1": "⌀", "D2": "⌀", "R": "R"}.get(key, "")
        matches = (re.fullmatch(f"{sign}({NUMBER})(.*)", text) for text in texts)
        return {re.sub(r"\{.*\\S|;\}", "", match[2]) for match in matches if match and says(match[1], value)}

    def number(value):
        return f"{round(value, 4):g}".replace(".", ",")

    for size in sizes(result):
        assert f"^ -{number(size['D1_tolerance'])}" in {text.replace("^-", "^ -") for text in limits("D1", size["D1"])}
        assert any(text.startswith(f"+{number(size['D2_tolerance'])}^") for text in limits("D2", size["D2"]))
        assert f"±{number(size['l0_tolerance'])}" in limits("l0", size["l0"]) and "" in limits("t", size["t"])
        assert "*" in limits("s3", size["s3"]) and all(limits(key, size[key]) for key in ("b", "R") if key in size)
    if is_stack:
        shown = [documents.number(own[1:]) / v["L0_tolerance"] for own in limits("L0", v["L0"]) if own[:1] == "±"]
        assert any(0.9 < share < 1 + 1e-9 for share in shown) and "*" in limits("S3", v["S3"])

    words = "\n".join(text for text, _ in page.texts)
    assert any(says(shown, v["F3"]) for shown in re.findall(rf"F₃\* = ({NUMBER})", words))
    if 0 < v.get("S2", 0) < v["S3"]:
        ((force, tolerance),) = re.findall(rf"F₂ = ({NUMBER})±({NUMBER})", words)
        allowed = {1: 0.05, 2: 0.1, 3: 0.2}[v["group"]] * v["F2"]
        assert says(force, v["F2"]) and 0.9 * allowed <= float(tolerance.replace(",", ".")) <= allowed * (1 + 1e-9)
        assert "" in limits("S2", v["S2"])

    summary = documents.report_summary(folder, result)
    for key in ("D1", "D2", "t", "s3", "l0", "F1", "F2", "F3", "s2", *(("L0", "L2", "S2") if is_stack else ())):
        if key in v:
            text = re.search(rf"\|{key}\|({NUMBER})", summary)[1]
            # L2 is what the printed L0 and S2 leave.
            assert says(text, v[key]) or (
                key == "L2" and abs(float(text.replace(",", ".")) - v[key]) <= 0.01 * v["S2"]
            ), key
    return page
