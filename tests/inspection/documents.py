"""Reading the numbers back from the drawing and the report."""

import math
import re
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from io import StringIO
from itertools import pairwise

import ezdxf
import numpy as np
from pytest import approx

from inspection import layout, pdf

SCALES = {"1:1", *(f"{k}:1" for k in (2, "2,5", 4, 5, 10, 20, 40, 50, 100))} | {
    f"1:{k}" for k in (2, "2,5", 4, 5, 10, 15, 20, 25, 40, 50, 75, 100)
}
NUMBER = r"\d+(?:,\d+)?"


def says(text, value):
    """Whether `text` is `value` rounded to its own last digit, and within 1 % of it."""
    shown, decimals = float(text.replace(",", ".")), len(text.partition(",")[2])
    # A large load has three digits, and zeros after them.
    decimals -= len(text) - 3 if re.fullmatch(r"\d{3}0{2,}", text) else bool(re.fullmatch(r"\d{4,}0", text))
    return abs(shown - value) <= min(0.5 * 10**-decimals, 0.01 * abs(value)) * (1 + 1e-6)


def number(text):
    return float(text.replace(",", "."))


def shows(text, key, v):
    """A link of a chain may be off by its last digit, but by little against the working deflection."""
    if key in ("tip", "tip_gap") and v[key] < 0.5:
        return abs(number(text) - v[key]) <= min(0.005, 0.05 * v[key]) * (1 + 1e-6)
    if not re.fullmatch(r"[sl][123](_hooks)?|phi[123]|D[12]?", key):
        return says(text, v[key]) or (key == "M3" and "Lk" in v and 0.99 * v[key] < number(text) <= v[key])
    name = "phi" if "phi3" in v else "s"
    base = v["D"] / 4 if key[0] == "D" else max(v.get(f"{name}2") or v[f"{name}3"], v[name + re.search(r"\d", key)[0]])
    return abs(number(text) - v[key]) <= min(10 ** -len(text.partition(",")[2]), 0.02 * base) * (1 + 1e-6)


def drawn_values(result):
    """What the drawing must carry: a spring is tested at 20 °C."""
    unshown = r"(s|phi)\d_tolerance" if is_by_lengths(result) else r"[FM]\d_tolerance"
    v = {key: value for key, value in result.values.items() if not re.fullmatch(unshown, key)}
    cold = {key: v[f"{key}_20"] for key in v if f"{key}_20" in v}
    return v | cold | {key: v[f"{key}20"] for key in "GE" if f"{key}20" in v}


def pdf_text(path):
    sheets = pdf.sheets(path)
    letters, places = "".join(own.letters for own in sheets), np.vstack([own.matrices[:, 4:] for own in sheets])
    # In the order of writing, which keeps turned text and fractions in one piece; | marks a jump to another place.
    jumps = np.flatnonzero(np.linalg.norm(np.diff(places, axis=0), axis=1) > 25) + 1
    return "|".join(letters[start:end] for start, end in pairwise([0, *jumps, None])).replace("\u00a0", " ")


def dimensions(document):
    """(text, measured value, entity) of each dimension."""
    return [
        (as_cad_shows(entity), entity.get_measurement() * entity.override()["dimlfac"], entity)
        for entity in document.modelspace().query("DIMENSION")
    ]


def as_cad_shows(entity):
    """With the measurement in place of <>, rounded as the dimension's own variables say."""
    style, is_angle = entity.override(), entity.dimtype == entity.ANGULAR
    measured = Decimal(entity.get_measurement() * (1 if is_angle else style["dimlfac"]))
    rounded = measured.quantize(Decimal(1).scaleb(-style["dimadec" if is_angle else "dimdec"]), ROUND_HALF_UP)
    text = f"{rounded.normalize():f}{'°' * is_angle}".replace(".", ",")
    return layout.decoded(entity.dxf.text).replace("<>", text)


def controlled(v):
    return [k for k in "12" if any(f"{name}{k}_tolerance" in v for name in ("F", "s", "M", "phi"))]


def is_by_lengths(result):
    return result.to_dict()["selected"].get("diagram") == "lengths"


def expected_dimensions(result):
    """(key, what stands before the number, what stands after it), as ГОСТ 2.401 has them for each kind."""
    spec, v = result.to_dict()["spec"], drawn_values(result)
    tolerances, star = spec.get("tolerances", {}), r"\*"
    gaps = {"D1": spec.get("bore", math.inf) - v["D1"], "D2": v["D2"] - spec.get("rod", -math.inf)}
    diameter = next(
        key for key in (*(k for own in (tolerances, spec) for k in ("D2", "D1") if k in own), min(gaps, key=gaps.get))
    )

    def limits(key, otherwise=""):
        return r"(?:±.*|\{.*)" if key in tolerances or f"{key.rstrip('12')}_tolerance" in v else otherwise

    def travels(name, unit=""):
        return [(name + k, "", unit + (f"±({NUMBER}){unit}" if f"{name}{k}_tolerance" in v else star)) for k in "123"]

    found = [("d", "⌀", star), (diameter, "⌀", limits(diameter))]
    if result.kind == "torsion":
        for end in ("_a", "_b") if "leg_a" in v else ("",):
            bent = [(f"leg{end}", "", star), (f"leg_reach{end}", "", limits("leg"))]
            found += bent if f"leg_reach{end}" in v else [(f"leg{end}", "", limits("leg"))]
        found += [("l0_overall", "", limits("l0", star if "Lk" in v else "")), *travels("phi", "°")[:2]]
        found += [("phi3", r"φ₃\* = ", "°")]
        found += [("t", "", star)] if v["n"] >= (2 if "bend_radius" in v else 1.5) else []
        unreached = [key for key in ("phi1", "phi2") if v.get(key, 0) >= v["phi3"]]
        return [entry for entry in found if v.get(entry[0]) and entry[0] not in unreached]
    inside = "_hooks" if "l0_hooks" in v else ""
    found += [
        (f"l0{inside}", "", limits("l0", star * (is_by_lengths(result) and len(controlled(v)) == 2))),
        (f"l3{inside}", "", star),
    ]
    if is_by_lengths(result):
        found += [(f"l{k}{inside}", "", "" if k in controlled(v) else star) for k in "12" if v.get(f"s{k}")]
    else:
        found += travels("s")
    if inside:
        found += [("l0", "", star), ("hook_radius", "R", "" if "hook_radius" in spec else star)]
        found += [(f"hook_{size}{end}", "", "") for size in ("gap", "length") for end in ("", "_a", "_b")]
        found += [("hook_gap", "", "")] if "hook_length_b" in v else []
    if result.kind == "compression":
        found += [("D", "⌀", star), ("tip", "", ""), ("tip_gap", "", star)]
        # The pitch lies between two sections of working coils.
        support = (v["n1"] - v["n"]) / 2
        found += [("t", "", star)] if math.ceil(support) + 1 <= support + v["n"] else []
        # The cable is dimensioned in the view and in its detail.
        found += [("d1", "⌀", star), ("d1", "⌀", star), ("t1", "", star)]
    # A failed spring may be solid before it comes to a load.
    unreached = [k for k in "12" if v.get(f"s{k}", 0) >= v.get("s3", math.inf)]
    return [own for own in found if v.get(own[0], 0) > 0 and not (own[0][0] in "sl" and own[0][1] in unreached)]


def assert_dimensions(document, result):
    spec, v = result.to_dict()["spec"], drawn_values(result)
    found, expected = dimensions(document), expected_dimensions(result)
    angles = [own for own in found if own[0].startswith("α")]
    assert len(found) == len(expected) + len(angles)
    for text, measured, entity in angles:
        key = f"alpha{'₀₁₂₃'.index(text[1])}"
        assert measured == approx(abs(v[key]), abs=1e-6)
        assert text == layout.decoded(entity.get_geometry_block().query("TEXT")[0].dxf.text)
    printed, taken = {}, []
    for key, sign, tail in expected:
        matches = [
            (re.fullmatch(f"{sign}({NUMBER}){tail}", text), measured, entity) for text, measured, entity in found
        ]
        alike = [m for m in matches if m[0] and m[1] == approx(abs(v[key]), rel=1e-6)]
        # Two sizes may be equal, as l3 and s3 are where l0 is twice either.
        match, _, entity = next((m for m in alike if m[2] not in taken), alike[0])
        taken.append(entity)
        assert shows(match[1], key, v), (key, match[0])
        printed[key] = number(match[1])
        picture = [layout.decoded(text.dxf.text) for text in entity.get_geometry_block().query("TEXT")]
        assert picture[0] == match[0].partition("{")[0]
        if key[:-1] in ("s", "phi") and f"{key}_tolerance" in v:
            share = {1: 0.05, 2: 0.1, 3: 0.2}[spec["group"]]
            if v[f"{key}_tolerance"] < 0.999 * share * v[key]:
                # Narrowed, and only so that it ends short of the solid spring.
                assert (1 + share) * v[key] > 0.99 * v["s3"] >= (v[key] + v[f"{key}_tolerance"]) * (1 - 1e-9)
                share = v[f"{key}_tolerance"] / v[key]
            allowed = share * number(match[1])
            assert 0.8 * allowed <= float(match[2].replace(",", ".")) <= allowed * (1 + 1e-9)
    assert_chains(printed, v)

    # Sizes across the axis are drawn to the scale that the title block states.
    top, _, bottom = (
        layout.cell_text(layout.dxf_page(document, with_lines=False), "scale").replace(",", ".").partition(":")
    )
    drawn = next(entity for text, _, entity in found if text.startswith("⌀")).override()["dimlfac"]
    assert drawn == approx(float(bottom) / float(top), rel=0.02 if "d1" in v else 1e-6)
    for text, _, entity in found:
        if text.startswith("⌀") and "d1" not in v:
            assert "<>" in entity.dxf.text or len(text.partition(",")[2]) > 1, f"{text} follows an edit"
    return printed


def assert_chains(printed, v):
    way = 1 if v["l3" if "l3" in v else "d"] > v.get("l0", 0) else -1
    for inside in ("", "_hooks"):
        for k in "123":
            keys = f"l0{inside}", f"s{k}", f"l{k}{inside}"
            if all(key in printed for key in keys) and v[keys[0]] + way * v[keys[1]] == approx(v[keys[2]]):
                assert printed[keys[0]] + way * printed[keys[1]] == approx(printed[keys[2]], abs=1e-9), keys
    hooks = [printed.get(f"hook_length_{end}", printed.get("hook_length")) for end in "ab"]
    if all(hooks):
        assert printed["l0"] + sum(hooks) == approx(printed["l0_hooks"], abs=1e-9)
    for key, side in (("D1", -1), ("D2", 1)):
        if key in printed and "D" in printed:
            assert printed[key] + side * printed.get("d1", printed["d"]) == approx(printed["D"], abs=1e-9)


@lru_cache(maxsize=1)
def _read(content):
    return ezdxf.read(StringIO(content.decode(), newline=None))


def opened_drawing(folder, result):
    """The DXF and its page, after the checks that hold for every kind of spring."""
    name = result.spec.name
    document = _read((folder / f"{name}.dxf").read_bytes())
    auditor = document.audit()
    assert not auditor.has_errors and not auditor.has_fixes

    page = layout.dxf_page(document)
    title = {key: text for key, text in result.to_dict()["spec"].get("title", {}).items() if key in layout.CELLS}
    assert layout.faults(page) + layout.cell_faults(page, title) == []
    assert layout.faults_in_arial(document) == []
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
    printed = assert_dimensions(document, result)
    words = "\n".join(text for text, _ in page.texts)
    labels = {"F0": r"F₀\*", "F1": r"F₁\*", "F2": "F₂", "F3": r"F₃\*", "G": r"G\*", "tau3": r"τ₃\*", "n": " n"}
    labels |= {"M1": r"M₁\*", "M2": "M₂", "M3": r"M₃\*", "E": r"E\*", "sigma3": r"σ₃\*", "L": r"L\*"}
    labels |= {"n1": "n₁"} if result.kind == "compression" or v.get("n1") != v["n"] else {}
    load, given = "M" if result.kind == "torsion" else "F", controlled(v) or ["2"]
    labels |= {load + k: load + index + ("" if k in given else r"\*") for k, index in ("1₁", "2₂")}
    v["L"] = v.get("L_hooks", v["L"])
    for key, label in labels.items():
        travel = "phi" if load == "M" else "s"
        is_unreached = key in (f"{load}1", f"{load}2") and v.get(travel + key[1], 0) >= v[f"{travel}3"]
        if v.get(key, 0) > 0 and not is_unreached:
            found = re.search(f"{label} = ({NUMBER})(?:±({NUMBER}))?", words)
            assert shows(found[1], key, v), key
            if key[0] == load:
                allowed = v.get(f"{key}_tolerance", 0) / v[key] * number(found[1])
                assert 0.8 * allowed <= number(found[2] or "0") <= allowed * (1 + 1e-9), key
    for k, index in enumerate("₀₁₂₃" if "alpha0" in v else ""):
        if f"alpha{k}" in v and v.get(f"phi{k}", 1) > 0 and (k in (0, 3) or v[f"phi{k}"] < v["phi3"]):
            printed[f"alpha{k}"] = shown = number(re.search(rf"α{index}\*? = ({NUMBER})°", words)[1])
            # One for reference is the last link of its chain.
            most = 0.5 + 1e-6 if k == 0 or (is_by_lengths(result) and str(k) in given) else 1
            # Either way round from leg А, it is the free angle less the twist, as both are printed.
            left = math.copysign(printed["alpha0"], v["alpha0"]) - printed.get(f"phi{k}", 0)
            assert min(abs((way * shown - left + 180) % 360 - 180) for way in (1, -1)) < 1e-9, k
            assert min(abs((way * shown - v[f"alpha{k}"] + 180) % 360 - 180) for way in (1, -1)) <= most, k
    if "bend_radius" in v and "Зацепы показаны условно" not in words:
        assert says(re.search(rf"радиус\sотгиба\s({NUMBER})\sмм", words)[1], v["bend_radius"])
    hand = {"left": "левое", "right": "правое", "any": "любое"}[result.spec.hand]
    assert f"навивки пружины — {hand}" in words
    return page


def assert_report(folder, result):
    summary, v = report_summary(folder, result), drawn_values(result)
    keys = "d d1 D D1 D2 n l0 l1 l2 l3 l0_hooks l2_hooks c F0 F1 F2 F3 s1 s2 s3 tau3 M1 M2 M3 phi1 phi2 phi3 sigma3 L"
    printed = {}
    for key in keys.split() + (["t", "n1"] if result.kind == "compression" else []):
        if v.get(key, 0) > 0:
            symbol = key.replace("tau", "τ").replace("phi", "φ").replace("sigma", "σ").replace("_hooks", "зац")
            text = re.search(rf"\|{symbol}\|({NUMBER})", summary)[1]
            assert shows(text, key, v), key
            printed[key] = number(text)
    assert_chains(printed, v)
    if (dxf := folder / f"{result.spec.name}.dxf").exists():
        drawn = assert_dimensions(_read(dxf.read_bytes()), result)
        assert {key: printed[key] for key in drawn if key in printed}.items() <= drawn.items()
