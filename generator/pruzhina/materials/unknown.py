"""A spring whose material or strength is not known: all that does not need it, and never a clean pass."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from pruzhina.base.errors import SpecError
from pruzhina.calculation import symbols as q
from pruzhina.calculation.acceptable import stress_share
from pruzhina.calculation.advice import without_advice
from pruzhina.calculation.checks import OWN_RULE
from pruzhina.calculation.expression import Symbol
from pruzhina.calculation.record import AnySpring, Check, Message, Section, Source, Step
from pruzhina.calculation.tables import figure
from pruzhina.calculation.worksheet import holds
from pruzhina.materials.catalogue import all_materials
from pruzhina.materials.figures import Figures
from pruzhina.spec.base import Spec
from pruzhina.spec.helical import HelicalSpec

Solve = Callable[[Spec], AnySpring]

# A design with no material takes the first of these that holds: they are what a shop has at hand.
_USUAL = ("Б-2", "60С2А")
_STEELS = ("Б-1", *_USUAL)
_OF_STRESS = ("strength", "strength_20")
_NEEDING_STRENGTH = (*_OF_STRESS, "side_load", "initial_tension", "stock", "temperature")
_ALLOWED = ("tau_allow", "sigma_allow")
_RESERVE = 1.25
_working_stress = Symbol("working_stress", "τ_2", "MPa", digits=3)


def whatever_is_known(spec: Spec, solve: Solve) -> AnySpring:
    if not (isinstance(spec, HelicalSpec) and spec.method == "ckba044"):
        return solve(spec)
    if spec.is_check and (key := _lacking(spec)):
        return _unproven(spec, solve, key)
    if not (spec.material or spec.tau_allow):
        return _of_a_usual_steel(spec, solve)
    return solve(spec)


def _lacking(spec: HelicalSpec) -> str:
    """The key that would settle the strength of a given spring, where we have none."""
    if spec.tau_allow:
        return ""
    if not spec.material:
        return "material"
    if spec.material in all_materials():
        figures = Figures(spec)
        return "" if figures.diameters else figures.lacking_stress()[0]
    # Without a modulus, an unknown name is more likely a slip.
    return "tau_allow" if spec.G or spec.E else ""


def _of_a_usual_steel(spec: HelicalSpec, solve: Solve) -> AnySpring:
    found = []
    for name in _USUAL:
        with suppress(SpecError):
            found.append(solve(spec.model_copy(update={"material": name})))
            if _suits(found[-1]) == (True, True):
                break
    spring = max(reversed(found), key=_suits) if found else solve(spec.model_copy(update={"material": _USUAL[0]}))
    allowed = spring.values.get("tau_allow", 0)
    remark = Message("material_taken", material=spring.material)
    check = Check("material", "warn", allowed, allowed, OWN_RULE, q.tau_allow, "=", (remark,))
    return replace(spring, spec=spring.spec.model_copy(update={"material": ""}), checks=(check, *spring.checks))


def _suits(spring: AnySpring) -> tuple[bool, bool]:
    """Whether it holds, and at a temperature that our data on its steel cover."""
    temperatures = (check for check in spring.checks if check.id == "temperature")
    return spring.verdict == "pass", all(holds(own.value, own.relation, own.limit) for own in temperatures)


def _of_steels(spec: HelicalSpec) -> list[float]:
    """[τ3] of each usual steel for the spec's wire, or for the nearest that the steel is made in."""
    found = []
    for name in _STEELS:
        low, high = all_materials()[name].d_range
        steel = spec.model_copy(update={"material": name, "Rm": None})
        found += (
            [own.tau_allow.value] if (own := Figures(steel).allowed_stress(min(max(spec.d or 0, low), high))) else []
        )
    return found


def _unproven(spec: HelicalSpec, solve: Solve, key: str) -> AnySpring:
    """It fails only where the working stress is more than any usual steel may carry."""
    assumed = dict(_assumed(spec))
    weakest, strongest = min(_of_steels(spec)), max(_of_steels(spec))

    def at(stress: float) -> AnySpring:
        with without_advice():
            return solve(spec.model_copy(update={own: assumed[own].value for own in assumed} | {"tau_allow": stress}))

    spring = at(strongest)
    values, is_torsion = spring.values, spec.kind == "torsion"
    if not values:
        return replace(spring, spec=spec)
    share = values.get("M2", 0) / values["M3"] if is_torsion else values.get("F2", 0) / values["F3"]
    share = stress_share(values, share)
    stress = values["sigma3" if is_torsion else "tau3"]
    limit = strongest if spec.is_pressed else values["sigma_allow"] if is_torsion else stress
    if not spec.is_pressed:
        # Here the drawing's largest load follows from the allowed stress: so the least that gives the reserve.
        spring = at(strongest * min(1.001 * _RESERVE * share * stress / limit, 1) if share else weakest)
    symbol = replace(_working_stress, glyph=("σ" if is_torsion else "τ") + ("_2" if share else "_3"))
    found = share * stress if share else spring.values["sigma3" if is_torsion else "tau3"]
    is_beyond = bool(share) and found > limit
    remark = Message("beyond_any_steel") if is_beyond else Message("strength_unknown", names=key)
    strength = Check("strength", "fail" if is_beyond else "warn", found, limit, OWN_RULE, symbol, "≤", (remark,))
    if spec.is_pressed and not is_beyond and stress > limit:
        strength = strength.remarked(Message("no_steel_closes", stress=round(stress)))
    dropped = (*_NEEDING_STRENGTH, *["reserve"] * (not spec.is_pressed))
    notes = [Message("steel_assumed", keys=", ".join(assumed))] if assumed else []
    bound = figure("tau_allow", (spring.values["tau_allow"], "unverified", "strength_unknown"))
    sources = (assumed.get(own.quantity, own) for own in spring.sources if own.quantity not in ("tau_allow", "stock"))
    return replace(
        spring,
        spec=spec,
        checks=(strength, *(check for check in spring.checks if check.id not in dropped)),
        sources=(*([bound] if not spec.is_pressed else []), *sources),
        quantities=tuple((own, value) for own, value in spring.quantities if own.key not in _ALLOWED),
        sections=tuple(_without_strength(section, dropped, spec) for section in spring.sections),
        notes=(*notes, *spring.notes),
    )


def _assumed(spec: HelicalSpec) -> Iterator[tuple[str, Source]]:
    """Steel's own figures, for what the spec and the grade leave out."""
    steel, own = all_materials()[_USUAL[0]], all_materials().get(spec.material)
    modulus = "E" if spec.kind == "torsion" else "G"
    for key, names in ((f"{modulus}20", (modulus, f"{modulus}20")), ("density", ("density",))):
        is_given = any(getattr(spec, name) for name in names)
        if not (is_given or own) and (found := steel.figure(key)):
            name = modulus if key != "density" and spec.temperature == 20 else key
            yield name, figure(name, (found.value, "unverified", "steel_assumed"))


def _without_strength(section: Section, dropped: tuple[str, ...], spec: Spec) -> Section:
    def is_kept(row: Step | Check) -> bool:
        return row.id not in dropped if isinstance(row, Check) else not spec.is_pressed or row.symbol is not q.tau_allow

    return replace(section, rows=tuple(filter(is_kept, section.rows)))
