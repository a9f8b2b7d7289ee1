"""Reading the numbers back from the drawing and the report."""

import math
import re
from itertools import pairwise

import ezdxf
from pytest import approx

from inspection import layout, pdf

SCALES = {"1:1", *(f"{k}:1" for k in (2, "2,5", 4, 5, 10, 20, 40, 50, 100))} | {
    f"1:{k}" for k in (2, "2,5", 4, 5, 10, 15, 20, 25, 40, 50, 75, 100)
}
NUMBER = r"\d+(?:,\d+)?"


def says(text, value):
    """Whether `text` is `value` rounded to its own last digit, and no coarser than three digits."""
    shown, decimals = float(text.replace(",", ".")), len(text.partition(",")[2])
    return abs(shown - value) <= min(0.5 * 10**-decimals, 0.005 * abs(value)) * (1 + 1e-6)


def drawn_values(result):
    """What the drawing must carry: a spring is tested at 20 °C."""
    v = dict(result.values)
    cold = {key: v[f"{key}_20"] for key in v if f"{key}_20" in v}
    return v | cold | {key: v[f"{key}20"] for key in "GE" if f"{key}20" in v}


def pdf_text(path):
    chars = [char for sheet in pdf.sheets(path) for char in sheet.chars]
    # In the order of writing, which keeps turned text and fractions in one piece; | marks a jump to another place.
    jumps = [math.dist(one.matrix[4:], other.matrix[4:]) > 25 for one, other in pairwise(chars)]
    return "".join(char.get_text() + "|" * jump for char, jump in zip(chars, [*jumps, 0], strict=True)).replace(
        "\u00a0", " "
    )


def dimensions(document):
    """(text, measured value, entity) of each dimension."""
    return [
        (layout.decoded(entity.dxf.text), entity.get_measurement() * entity.override()["dimlfac"], entity)
        for entity in document.modelspace().query("DIMENSION")
    ]


def expected_dimensions(result):
    """(key, what stands before the number, what stands after it), as ГОСТ 2.401 has them for each kind."""
    spec, v = result.to_dict()["spec"], drawn_values(result)
    tolerances = spec.get("tolerances", {})
    controlled = "D2" if "D2" in tolerances or ("D2" in spec and "D1" not in tolerances) else "D1"

    def limits(key, otherwise=""):
        return r"(?:±.*|\{.*)" if key in tolerances else otherwise

    star, found = r"\*", [("d", "⌀", r"\*"), (controlled, "⌀", limits(controlled))]
    if result.kind == "torsion":
        found += [
            ("leg", "", ""),
            ("l0_overall", "", limits("l0", star if "Lk" in v else "")),
            ("phi1", "", "°" + star),
        ]
        found += [("phi2", "", f"°±({NUMBER})°" if "phi2_tolerance" in v else "°" + star), ("phi3", "", "°" + star)]
        found += [("t", "", star)] if v["n"] >= 1.5 else []
        found += [("alpha0", "α₀ = -?", "°(?:±.*)?")] if 40 <= abs(v["alpha0"]) < 180 else []
        return [entry for entry in found if v.get(entry[0])]
    found += [("s1", "", star), ("s2", "", f"±({NUMBER})"), ("s3", "", star)]
    if "l0_hooks" in v:
        found += [("l0_hooks", "", limits("l0")), ("l0", "", star), ("l3_hooks", "", star)]
        found += [("hook_gap", "", ""), ("hook_radius", "R", star)]
    else:
        found += [("l0", "", limits("l0")), ("l3", "", star)]
    if result.kind == "compression":
        found += [("D", "⌀", star), ("t", "", star), ("tip", "", ""), ("tip_gap", "", star)]
        # The cable is dimensioned in the view and in its detail.
        found += [("d1", "⌀", star), ("d1", "⌀", star), ("t1", "", star)]
    return [entry for entry in found if v.get(entry[0], 0) > 0]


def assert_dimensions(document, result):
    spec, v = result.to_dict()["spec"], drawn_values(result)
    found, expected = dimensions(document), expected_dimensions(result)
    assert len(found) == len(expected)
    for key, sign, tail in expected:
        matches = [
            (re.fullmatch(f"{sign}({NUMBER}){tail}", text), measured, entity) for text, measured, entity in found
        ]
        match, _, entity = next(m for m in matches if m[0] and m[1] == approx(abs(v[key]), rel=1e-6))
        assert says(match[1], abs(v[key])), (key, match[0])
        picture = [layout.decoded(text.dxf.text) for text in entity.get_geometry_block().query("TEXT")]
        assert picture[0] == match[0].partition("{")[0]
        if f"{key}_tolerance" in v:
            allowed = {1: 0.05, 2: 0.1, 3: 0.2}[spec["group"]] * float(match[1].replace(",", "."))
            assert 0.8 * allowed <= float(match[2].replace(",", ".")) <= allowed * (1 + 1e-9)

    # Sizes across the axis are drawn to the scale that the title block states.
    top, _, bottom = layout.cell_text(layout.dxf_page(document), "scale").replace(",", ".").partition(":")
    drawn = next(entity for text, _, entity in found if text.startswith("⌀")).override()["dimlfac"]
    assert drawn == approx(float(bottom) / float(top), rel=0.02 if "d1" in v else 1e-6)


def opened_drawing(folder, result):
    """The DXF and its page, after the checks that hold for every kind of spring."""
    name = result.spec.name
    document = ezdxf.readfile(folder / f"{name}.dxf")
    auditor = document.audit()
    assert not auditor.has_errors and not auditor.has_fixes

    page = layout.dxf_page(document)
    title = {key: text for key, text in result.to_dict()["spec"].get("title", {}).items() if key in layout.CELLS}
    assert layout.faults(page) + layout.cell_faults(page, title) == []
    assert layout.cell_text(page, "scale") in SCALES
    mass, _, grams = layout.cell_text(page, "mass").partition(" ")
    assert says(mass, result.values["mass"] * (1000 if grams else 1))
    assert any("НЕ ПРОЙДЕН" in text for text, _ in page.texts) == (result.verdict == "fail")

    printed = pdf_text(folder / f"{name}-drawing.pdf").replace("−", "-")
    assert [text for text, _ in page.texts if text not in printed] == []
    return document, page


def report_summary(folder, result):
    """The report's last chapter, after the checks that hold for every kind of spring."""
    path = folder / f"{result.spec.name}-report.pdf"
    for page in layout.pdf_pages(path):
        # Letters' boxes may interlock, as an italic letter and its index do.
        assert layout.faults(page, overlap=0.7, air=0.1) == []
    text = pdf_text(path)
    summary = text[text.rindex("Заключение") :]
    assert says(re.search(rf"mп\|({NUMBER}) кг", summary)[1], result.values["mass"])
    assert ("НЕ ПРОЙДЕН" in text) == (result.verdict == "fail")
    return summary


def assert_drawing(folder, result):
    (document, page), v = opened_drawing(folder, result), drawn_values(result)
    assert_dimensions(document, result)
    words = "\n".join(text for text, _ in page.texts)
    labels = {"F0": r"F₀\*", "F1": r"F₁\*", "F2": "F₂", "F3": r"F₃\*", "G": r"G\*", "tau3": r"τ₃\*", "n": " n"}
    labels |= {"M1": r"M₁\*", "M2": "M₂", "M3": r"M₃\*", "E": r"E\*", "sigma3": r"σ₃\*", "L": r"L\*"}
    labels |= {"n1": "n₁"} if result.kind == "compression" or v.get("n1") != v["n"] else {}
    v["L"] = v.get("L_hooks", v["L"])
    for key, label in labels.items():
        if v.get(key, 0) > 0:
            assert says(re.search(f"{label} = ({NUMBER})", words)[1], v[key]), key
    for key, label in {"alpha0": "α₀", "alpha1": r"α₁\*", "alpha2": r"α₂\*", "alpha3": r"α₃\*"}.items():
        if key in v and v.get(key.replace("alpha", "phi"), 1) > 0:
            shown = float(re.search(f"{label} = (-?{NUMBER})°", words)[1].replace(",", "."))
            assert abs((shown - v[key] + 180) % 360 - 180) <= 0.05 + 1e-9, key
    assert f"навивки пружины — {'левое' if result.spec.hand == 'left' else 'правое'}" in words
    return page


def assert_report(folder, result):
    summary, v = report_summary(folder, result), drawn_values(result)
    keys = "d d1 D D1 D2 n l0 l1 l2 l3 l0_hooks l2_hooks c F0 F1 F2 F3 s1 s2 s3 tau3 M1 M2 M3 phi1 phi2 phi3 sigma3 L"
    for key in keys.split() + (["t", "n1"] if result.kind == "compression" else []):
        if v.get(key, 0) > 0:
            symbol = key.replace("tau", "τ").replace("phi", "φ").replace("sigma", "σ").replace("_hooks", "зац")
            assert says(re.search(rf"\|{symbol}\|({NUMBER})", summary)[1], v[key]), key
