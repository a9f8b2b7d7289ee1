"""Every number that the drawing of a disc or a stack shows, as text."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from pruzhina.base.digits import decimals_for, fixed
from pruzhina.base.resources import template
from pruzhina.calculation.record import Polyline
from pruzhina.drawing import numerals
from pruzhina.drawing.diagram import LoadPoint
from pruzhina.drawing.items import Legend
from pruzhina.drawing.legends import least_length, letter
from pruzhina.drawing.requirements import filled_in, with_asked
from pruzhina.drawing.temperatures import working_temperature
from pruzhina.solver.gost3057.part import HOT_ABOVE, DiscSpring

# 2.4.6: how far above the working temperature a hot disc is preset, °C.
_PRESET_ABOVE = (30, 50)
# 2.2.3: of machined surfaces, and of the edges in the third group, µm.
_RA, _RA_OF_ROUGH_EDGES = 6.3, 25


class Diagram(NamedTuple):
    curve: Polyline
    points: tuple[LoadPoint, ...]
    forces: tuple[float, ...]


def sizes_of(result: DiscSpring) -> list[dict[str, float]]:
    """The values of each size of disc, under the keys that a stack of one size has."""
    values = dict(result.values)
    if "t" in values:
        return [values]
    shared = {key: value for key, value in values.items() if key in ("D1", "D2", "type", "F1", "F2")}
    prefixes = (f"disc{place}_" for place in range(1, len(result.part.designations) + 1))
    return [shared | {k.removeprefix(own): v for k, v in values.items() if k.startswith(own)} for own in prefixes]


def shown_force(values: Mapping[str, float], key: str) -> str:
    """With its tolerance, which is the same share of the shown number, rounded down."""
    if key == "F2" and "F2_tolerance" in values:
        force = numerals.load(values[key], is_given=True, tolerance=values["F2_tolerance"])
        return f"{numerals.exact(force)}±{numerals.limit(values['F2_tolerance'] * min(1, force / values[key]))}"
    return numerals.exact(numerals.load(values[key], is_given=key != "F3"))


def shown_deflection(values: Mapping[str, float], key: str) -> str:
    """That of a stack leaves a height, so it has no more decimals than that can be measured to, or than it needs."""
    value = values[key]
    if key in ("S1", "S2") and fixed(value, 2) != fixed(value, 6):
        needed = decimals_for(2 * value, 3) if key == "S2" else decimals_for(value, 2)
        value = float(fixed(value, max(needed, numerals.measurable_decimals(values["L0"]))))
    return (numerals.size if key.endswith("3") else numerals.measurable)(value)


def _diagram(curve: Polyline, values: Mapping[str, float], travel: str, *, as_symbols: bool, free: str = "") -> Diagram:
    """The deflection is given and the force carries the tolerance: on a flat curve, no deflection could.

    With `free`, the key of the free height, the heights are dimensioned in place of the deflections.
    """
    points, forces = [], []
    reached = [k for k in "12" if 0 < values.get(f"{travel}{k}", 0) < values[f"{travel}3"]]
    for k in sorted((*reached, "3"), key=lambda k: values[f"{travel}{k}"]):
        force, deflection = f"F{k}", f"{travel}{k}"
        star = "" if f"{force}_tolerance" in values else "*"
        label = template("drawing")["force"].format(symbol=letter(force) + star, value=shown_force(values, force))
        text = shown_deflection(values, deflection) + star
        height = values[free] - values[deflection] if free else None
        if free:
            text = _height_left(values[free], shown_deflection(values, deflection)) + star
        if as_symbols:
            label, text = letter(force), letter(deflection)
        points.append(LoadPoint(values[deflection], Legend(text), label, height))
        forces.append(values[force])
    return Diagram(curve, tuple(points), tuple(forces))


def disc_diagram(result: DiscSpring, place: int, *, as_symbols: bool = False) -> Diagram:
    """In a stack it is for reference, as the stack is what is tested."""
    values = sizes_of(result)[place - 1]
    values |= {key.removesuffix("_disc"): value for key, value in values.items() if key.endswith("_disc")}
    if result.part.name == "stack":
        values.pop("F2_tolerance", None)
    free = "l0" if result.part.name != "stack" and result.spec.drawing.diagram == "lengths" else ""
    return _diagram(result.part.curves[f"force{place}"], values, "s", as_symbols=as_symbols, free=free)


def stack_diagram(result: DiscSpring, *, as_symbols: bool = False) -> Diagram:
    free = "L0" if result.spec.drawing.diagram == "lengths" else ""
    return _diagram(result.part.curves["stack"], result.values, "S", as_symbols=as_symbols, free=free)


def disc_sizes(values: Mapping[str, float]) -> dict[str, Legend]:
    shown = {key: numerals.size(values[key]) for key in ("D1", "D2", "t", "l0", "b", "R") if key in values}
    sizes = {
        "D1": numerals.toleranced(f"⌀{shown['D1']}", (-values["D1_tolerance"], 0)),
        "D2": numerals.toleranced(f"⌀{shown['D2']}", (0, values["D2_tolerance"])),
        "l0": numerals.toleranced(shown["l0"], values["l0_tolerance"]),
        "t": Legend(shown["t"]),
    }
    if "b" in shown:
        sizes["b"] = numerals.toleranced(shown["b"], (values["b_min"] - values["b"], values["b_max"] - values["b"]))
    return sizes | ({"R": Legend(f"R{shown['R']}")} if "R" in shown else {})


def stack_height(values: Mapping[str, float]) -> Legend:
    return numerals.toleranced(numerals.size(values["L0"]), numerals.deviation(values["L0_tolerance"]))


def loaded_heights(values: Mapping[str, float]) -> dict[str, str]:
    points = (k for k in "12" if f"L{k}" in values)
    return {f"L{k}": _height_left(values["L0"], shown_deflection(values, f"S{k}")) for k in points}


def _height_left(free: float, deflection: str) -> str:
    """What a printed deflection leaves of the printed free height."""
    whole, taken = (float(text.replace(",", ".").replace("−", "-")) for text in (numerals.size(free), deflection))
    return numerals.exact(whole - taken)


def edge_roughness(result: DiscSpring) -> str:
    return f"Ra {numerals.size(_RA_OF_ROUGH_EDGES if result.values['group'] == 3 else _RA)}"


def assembly_words(values: Mapping[str, float]) -> str:
    words = template("drawing")["disc"]["assembly"]
    way = "series" if values["parallel"] == 1 else "parallel" if values["series"] == 1 else "both"
    return str(words[way].replace("~", "\u00a0").format(parallel=numerals.size(values["parallel"])))


def requirements(result: DiscSpring) -> list[str]:
    spec, words, sizes = result.spec, template("drawing")["disc"], sizes_of(result)
    is_stack, values = result.part.name == "stack", result.values
    items = []
    for place, (own, designation) in enumerate(zip(sizes, result.part.designations, strict=True), 1):
        fields = {key: numerals.size(value) for key, value in own.items()} | {"designation": designation}
        fields["sigma_I"] = numerals.rounded(own["sigma_I"])
        fields |= {"count": numerals.size(own["series"] * own["parallel"]), "assembly": assembly_words(own)}
        way = "one_of_several" if len(sizes) > 1 else "stack" if is_stack else "single"
        items += filled_in(words["sizes"][way], fields | {"place": str(place)})

    fields = {
        key: numerals.size(sizes[0][key]) for key in ("coaxiality", "parallelism", "plate_gap") if key in sizes[0]
    }
    fields |= {s.quantity: numerals.quantity(s.value) for s in result.sources}
    fields |= {"coating": spec.coating.removesuffix("."), "Ra": numerals.size(_RA) if "b" in sizes[0] else ""}
    fields["impact_test"] = spec.impact_test.removesuffix(".")
    if is_stack:
        fields |= loaded_heights(values)
        fields |= {"L3": numerals.size(values["L3"])}
        # A diagram by heights has them itself, and controls one.
        fields["heights"] = "; ".join(filled_in(words["heights"], fields)) * (spec.drawing.diagram != "lengths")
        # Inwards, so that no rod within the printed limits is outside the true ones.
        fields["rod_min"] = numerals.size(math.ceil(round(100 * values["rod_min"], 6)) / 100)
        fields["rod_max"] = numerals.size(math.floor(round(100 * values["rod_max"], 6)) / 100)
    if spec.temperature_min is not None:
        items += filled_in(
            [template("drawing")["temperatures"]["of_discs"]], {"temperature": working_temperature(spec)}
        )
    hot = (numerals.size(spec.temperature + above) for above in _PRESET_ABOVE)
    presetting = words["hot_preset"].format(*hot) if spec.temperature > HOT_ABOVE else words["cold_preset"]
    chosen = {
        "edges": "" if "R" in sizes[0] else words["sharp_edges"],
        "presetting": presetting,
        "plating": words["plating"] if result.part.is_plated else "",
        "impact": words["impact"] if spec.impact else "",
    }
    fields |= {key: text.replace("~", "\u00a0") for key, text in chosen.items()}
    items += least_length(result)
    return with_asked(result, items + filled_in(words["requirements"], fields))
