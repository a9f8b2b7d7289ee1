"""Every number that the drawing of a helical spring shows, as text."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from pruzhina.base.digits import decimals_for, fixed
from pruzhina.base.resources import template
from pruzhina.calculation.departures import has_a_stop
from pruzhina.calculation.record import AnySpring
from pruzhina.drawing import numerals
from pruzhina.drawing.diagram import LoadPoint
from pruzhina.drawing.items import Legend
from pruzhina.drawing.requirements import filled_in, with_asked
from pruzhina.drawing.shop_numbers import ShopNumbers, controlled_points, is_by_lengths, toleranced_keys
from pruzhina.drawing.shop_numbers import tested_values as tested_values
from pruzhina.drawing.temperatures import working_temperature
from pruzhina.helical.coil import HelicalSpring

_INDEX = str.maketrans("0123", "₀₁₂₃")
_OF_EACH_END = ("hook_length", "hook_gap", "leg_reach", "leg")
_LETTERS = {
    "phi": "φ",
    "alpha": "α",
    "_hooks": " зац",
    "_overall": " габ",
    **{f"{size}_{end}": f"{size} {name}" for size in _OF_EACH_END for end, name in ("aА", "bБ")},
    "leg_reach": "H",
    "hook_length": "H",
    "hook_gap": "a",
    "hook_radius": "R",
    "leg": "l",
}
_FORMATS: dict[str, Callable[[float], str]] = {
    **dict.fromkeys(("d", "n", "n1", "hook_angle", "Dd", "Dh", "Lk"), numerals.size),
    **dict.fromkeys(("G", "E", "lay_angle"), numerals.quantity),
    **dict.fromkeys(("tau3", "sigma3", "L", "L_hooks", "mass"), numerals.rounded),
    **dict.fromkeys(("perpendicularity", "parallelism"), numerals.limit),
}
_SIZES = ("d1", "t", "t1", "l0", "l0_overall", "hook_gap", "hook_radius", "leg", "tip", "tip_gap")
_OF_ENDS = ("hook_gap_a", "hook_gap_b", "leg_a", "leg_b", "leg_reach", "leg_reach_a", "leg_reach_b", "bend_radius")
_LOADS = ("F0", "F1", "F2", "F3", "M1", "M2", "M3", "Q1", "Q2")


@dataclass(frozen=True)
class Legends:
    """Dimensions and other marks by the key of their value, and the load points, the largest last."""

    sizes: dict[str, Legend]
    points: tuple[LoadPoint, ...]
    marks: dict[str, str] = field(default_factory=dict)


def letter(key: str) -> str:
    """A value's key as its symbol."""
    for name, glyph in _LETTERS.items():
        key = key.replace(name, glyph)
    return key.translate(_INDEX)


def shown_numbers(result: HelicalSpring) -> dict[str, str]:
    """A controlled load or deflection comes with its tolerance."""
    shop = ShopNumbers(result)
    values = shop.values
    numbers = {key: shop.alone(key) for key in (*_SIZES, *_OF_ENDS) if key in values} | shop.diameters()
    numbers |= shop.twists() if result.kind == "torsion" else shop.lengths()
    for key in (key for key in _LOADS if key in values):
        tolerance = values.get(f"{key}_tolerance", 0)
        numbers[key] = numerals.load(values[key], is_given=shop.is_given(key), tolerance=tolerance)
    if result.part.code and result.kind != "compression":
        # The maker's own limit, which rounding must not raise.
        key = "M3" if result.kind == "torsion" else "F3"
        numbers[key] = float(fixed(values[key], decimals_for(values[key], 3), down=True))

    shown = {key: show(values[key]) for key, show in _FORMATS.items() if key in values}
    shown |= {key: numerals.exact(abs(number) if "alpha" in key else number) for key, number in numbers.items()}
    shown |= {key: numerals.exact(values[key]) for key in ("d", "n", "n1") if shop.is_given(key)}
    for key in toleranced_keys(result):
        if values.get(key):
            shown[key] = numerals.plus_minus(numbers[key], _tolerance(key, values, numbers))
    if "Dd_drawn" in values:
        shown["Dd"] = numerals.size(values["Dd_drawn"])
    for key in ("perpendicularity", "parallelism"):
        if key in shown and (own := getattr(result.spec.tolerances, key, None)):
            shown[key] = numerals.exact(own)
    return shown


def _tolerance(key: str, values: Mapping[str, float], numbers: Mapping[str, float]) -> float:
    """The same share of the printed number. A limit that the spring reaches stays within the printed s3 too."""
    tolerance = values[f"{key}_tolerance"] * abs(numbers[key] / values[key])
    if key.startswith("s") and values[key] + values[f"{key}_tolerance"] <= values["s3"]:
        return min(tolerance, numbers["s3"] - numbers[key])
    return tolerance


def limits(result: HelicalSpring, key: str, computed: str = "") -> float | tuple[float, float] | None:
    """The user's own, or else those that the calculation found."""
    found = result.values.get(f"{computed or key}_tolerance")
    return getattr(result.spec.tolerances, key, None) or (numerals.deviation(found) if found else None)


def free_size(result: HelicalSpring, text: str, key: str) -> Legend:
    """The free length or angle. Two loads controlled at given lengths fix it, so it is then for reference."""
    own = limits(result, key)
    is_fixed = is_by_lengths(result) and len(controlled_points(result)) == 2
    return Legend(f"{text}*") if is_fixed and not own else numerals.toleranced(text, own)


def for_reference(shown: Mapping[str, str], *keys: str) -> dict[str, Legend]:
    signs = {"d": "⌀", "d1": "⌀", "D": "⌀", "hook_radius": "R"}
    return {key: Legend(f"{signs.get(key, '')}{shown[key]}*") for key in keys if key in shown}


def controlled_diameter(result: HelicalSpring, shown: Mapping[str, str]) -> dict[str, Legend]:
    """The one that has limits; else the one that is given; else the one that is nearer to its seat."""
    spec, values = result.spec, result.values
    rod, bore = getattr(spec, "rod", None), getattr(spec, "bore", None) or math.inf
    is_on_its_rod = rod and not spec.D1 and values["D2"] - rod < bore - values["D1"]
    key = "D2" if spec.tolerances.D2 or ((spec.D2 or is_on_its_rod) and not spec.tolerances.D1) else "D1"
    return {key: numerals.toleranced(f"⌀{shown[key]}", limits(result, key, "D"))}


def symbols(keys: Iterable[str]) -> dict[str, Legend]:
    """For the report's sketch."""
    return {key: Legend(letter(key)) for key in keys}


def travel_key(result: HelicalSpring, k: str) -> str:
    """What the diagram dimensions at a point."""
    if result.kind == "torsion":
        return f"phi{k}"
    return f"s{k}" if not is_by_lengths(result) else f"l{k}_hooks" if "l0_hooks" in result.values else f"l{k}"


def load_points(result: HelicalSpring, *, as_symbols: bool = False) -> tuple[LoadPoint, ...]:
    """At a controlled point one of the pair is given and the other has the tolerance; the rest is for reference."""
    values, shown, controlled = tested_values(result), shown_numbers(result), controlled_points(result)
    load, travel = ("M", "phi") if result.kind == "torsion" else ("F", "s")
    points = []
    for k in "123":
        force, deflection, key = f"{load}{k}", f"{travel}{k}", travel_key(result, k)
        # A failed spring may have points that it never reaches.
        if k != "3" and not 0 < values.get(deflection, 0) < values[f"{travel}3"]:
            continue
        text = shown[key].replace("±", "°±") + "°" if travel == "phi" else shown[key]
        # A torsion spring's counterpart of a length is the angle between its legs, on the end view.
        text += "" if k in controlled and not (travel == "phi" and is_by_lengths(result)) else "*"
        if key == "phi3":
            # A requirement names it.
            text = f"{letter(key)}* = {text.removesuffix('*')}"
        label = load_label(force, shown, given=k in (controlled or "2"))
        if as_symbols:
            text, label = letter(key), letter(force)
        points.append(LoadPoint(values[deflection], Legend(text), label, None if key == deflection else values[key]))
    return tuple(points)


def load_label(key: str, shown: Mapping[str, str], *, given: bool = False) -> str:
    wording = template("drawing")["moment" if key.startswith("M") else "force"]
    return str(wording.format(symbol=letter(key) + ("" if given else "*"), value=shown[key]))


def least_length(result: AnySpring) -> list[str]:
    """Where overstress at solid is accepted, or the method has one that the spring keeps."""
    is_below = any(check.id == "coil_gap" and check.accepted for check in result.checks)
    if "l_min" not in result.values or (is_below and not has_a_stop(result)):
        return []
    wording = template("drawing")["least_length"][result.part.name if has_a_stop(result) else "working"]
    return filled_in([wording], {"l_min": numerals.size(result.values["l_min"])})


def requirements(result: HelicalSpring, own: Mapping[str, str], vital: Iterable[str] = ()) -> list[str]:
    """`own` holds the fields that only this kind of spring has. No company's list leaves out the `vital` lines."""
    spec, words = result.spec, template("drawing")
    fields = shown_numbers(result) | {
        "hand": words["hand"][spec.hand],
        "coating": spec.coating.removesuffix("."),
        "temperature": working_temperature(spec),
        "spring_class": result.spring_class,
        "group": str(spec.group),
        "coil_number": result.part.coil_number,
        "coil_standard": result.part.coil_standard,
        "code": result.part.code,
    }
    fields |= {s.quantity: numerals.quantity(s.value) for s in result.sources if s.quantity.startswith("HRC")}
    # The coil count's tolerance goes on the total; a spring without one has it on n.
    count = "n1" if spec.is_pressed or fields.get("n1", fields["n"]) != fields["n"] else "n"
    fields[count] = numerals.toleranced(fields[count], limits(result, "n1")).text
    listed = list(words[result.kind]["requirements"])
    if result.method == "catalogue" and result.kind != "torsion":
        listed.insert(0, words["bought"][result.kind])
    place = next((k for k, line in enumerate(listed) if line.startswith("*")), len(listed))
    listed[place:place] = [*vital, *least_length(result)]
    closing = words["closing"] | words[result.kind].get("closing", {})
    lines = filled_in([*listed, closing[result.method]], {**fields, **own})
    return with_asked(result, lines, fields.get("parallelism", ""))
