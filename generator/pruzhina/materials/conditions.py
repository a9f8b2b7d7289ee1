"""The material's part of a calculation: its figures, and the checks and notes about it."""

from bisect import bisect
from collections.abc import Iterator
from dataclasses import replace

from pruzhina.calculation import symbols as q
from pruzhina.calculation.checks import OWN_RULE
from pruzhina.calculation.expression import Formula
from pruzhina.calculation.record import AnySpring, Calculation, Check, Message, P, Relation, S, Source, Status, Step
from pruzhina.calculation.tables import accuracy_figure
from pruzhina.calculation.worksheet import Worksheet, doubted, holds
from pruzhina.materials.figures import TABLE_4_FROM, Figures, class_for
from pruzhina.spec.base import NORMAL_TEMPERATURE
from pruzhina.spec.helical import HelicalSpec

_MODULI = {symbol.key: symbol for symbol in (q.G, q.G20, q.E, q.E20, q.m)}


def enter_material(sheet: Worksheet, figures: Figures, d: float, share_clause: str) -> None:
    stress = figures.allowed_stress(d)
    assert stress and figures.density, "Figures.require_all() comes first"
    if stress.share and stress.Rm:
        sheet.look_up(q.Rm, stress.Rm)
        cold = stress.share.value * q.Rm
        if stress.at_200:
            warmth = (q.temperature - NORMAL_TEMPERATURE) / (TABLE_4_FROM - NORMAL_TEMPERATURE)
            sheet.define(Formula(q.tau_allow, cold - (cold - stress.at_200.value) * warmth, OWN_RULE))
        sheet.define(Formula(q.tau_allow, cold, share_clause))
    else:
        sheet.look_up(q.tau_allow, stress.tau_allow)
    for modulus in figures.moduli:
        sheet.look_up(_MODULI[modulus.quantity], modulus)
    sheet.look_up(q.density, figures.density)


def material_sources(figures: Figures, d: float) -> Iterator[Source]:
    """Every figure of the material that the calculation, the checks below or the drawing use."""
    stress = figures.allowed_stress(d)
    assert stress
    yield from filter(None, (stress.Rm, stress.tau_allow, *figures.moduli, figures.density))
    yield from (size for size in figures.stock if size.value == d)
    yield from figures.temperature_limits or ()
    yield from figures.hardness(d)
    if figures.spec.cycles and (endurance := accuracy_figure("endurance", figures.spring_class)):
        yield endurance
    if least := figures.thinnest_of_group:
        yield least


def out_of_temperature_range(figures: Figures, spring: Calculation[S, P]) -> Calculation[S, P] | None:
    """The end of a calculation at a temperature at which the material's figures mean nothing."""
    check = temperature_check(figures)
    if check.status != "fail":
        return None
    given = (Step(q.temperature, figures.spec.temperature),)
    forbidden = None if figures.spec.temperature_range else figures.material.figure("T_limit")
    sources = (replace(forbidden, quantity="T_max"),) if forbidden else figures.temperature_limits or ()
    return replace(spring, checks=(check,), sources=sources, given=given)


def temperature_check(figures: Figures) -> Check:
    """Beyond our data it warns. It fails only where a source, or the user's own range, forbids the temperature."""
    spec, material, T = figures.spec, figures.material, figures.spec.temperature
    check = within(T, figures.temperature_limits, material.name, is_binding=bool(spec.temperature_range))
    forbidden = None if spec.temperature_range else material.figure("T_limit")
    if forbidden and forbidden.value < T:
        remark = Message("too_hot", material=material.name, high=forbidden.value)
        return replace(check, status="fail", limit=forbidden.value, remarks=(remark,))
    is_hot = T >= TABLE_4_FROM or material.is_too_hot_for_its_stress(T)
    if is_hot and check.status != "fail" and not (material.in_table_4 or spec.tau_allow):
        return check.remarked(Message("no_hot_stress"), "warn")
    return check


def within(T: float, limits: tuple[Source, Source] | None, name: str, *, is_binding: bool) -> Check:
    # The standard leaves the ranges to СТ ЦКБА 030, which is not at hand; ours are listed with their sources.
    check = Check("temperature", "pass", T, NORMAL_TEMPERATURE, "данные о материале", q.temperature, "=")
    if limits is None:
        # Tables 3 and 4 admit every material at normal temperature.
        return check if T == NORMAL_TEMPERATURE else check.remarked(Message("no_temperatures", material=name), "warn")
    low, high = limits
    relation: Relation = "≥" if low.value > T or (T < NORMAL_TEMPERATURE and high.value >= T) else "≤"
    limit = low if relation == "≥" else high
    check = replace(check, limit=limit.value, relation=relation)
    if holds(T, relation, limit.value):
        return check if T == NORMAL_TEMPERATURE else doubted(check, [limit])
    remark = Message("beyond_own_range" if is_binding else "beyond_data", material=name, low=low.value, high=high.value)
    return check.remarked(remark, "fail" if is_binding else "warn")


def material_checks(
    sheet: Worksheet, figures: Figures, stock_clause: str, *, has_spares: bool = False
) -> Iterator[Check]:
    """`has_spares` where the method lets spare springs make up for a class of shorter life."""
    yield temperature_check(figures)

    d = sheet[q.d]
    place = bisect(figures.stock, d, key=lambda size: size.value)
    nearest = min(figures.stock[max(place - 1, 0) : place + 1], key=lambda size: abs(size.value - d))
    remark = Message("not_stock", d=nearest.value)
    yield doubted(sheet.check("stock", q.d, "=", nearest.value, stock_clause, remark, "warn"), [nearest])

    if figures.spec.cycles and (endurance := accuracy_figure("endurance", figures.spring_class)):
        if figures.spring_class == "I":
            remark = Message("beyond_classes")
        elif not has_spares:
            remark = Message("needs_class")
        else:
            remark = Message("needs_spares")
        severity: Status = "fail" if remark.id == "needs_class" else "warn"
        check = sheet.check("endurance", q.cycles, "≤", endurance.value, "ГОСТ 13764-86", remark, severity)
        yield doubted(check, [endurance])

    if least := figures.thinnest_of_group:
        remark = Message("thin_for_group")
        check = sheet.check("group_wire", q.d, "≥", least.value, "ГОСТ 16118-70", remark, "warn")
        # Far above the limit, its exact value decides nothing.
        yield doubted(check, [least]) if sheet[q.d] < 2 * least.value else check


def with_its_grade(spring: AnySpring) -> AnySpring:
    """Which grade an open name stands for may be known only with the wire."""
    spec = spring.spec
    if not (isinstance(spec, HelicalSpec) and spring.spring_class and spec.material and "d" in spring.values):
        return spring
    return replace(spring, material=Figures(spec).material.at(spring.values["d"]).name)


def material_notes(figures: Figures, d: float) -> Iterator[Message]:
    spec, stress = figures.spec, figures.allowed_stress(d)
    yield from figures.material.notes(d)
    if figures.material.borrows_stress and not spec.tau_allow:
        yield Message("stress_borrowed", grade=figures.material.at(d).name)
    if spec.cycles and not spec.spring_class:
        yield Message("class_from_cycles", name=class_for(spec.cycles))
    if figures.material.in_table_4 and spec.temperature < TABLE_4_FROM and not (figures.Rm(d) or spec.tau_allow):
        yield Message("stress_at_200")
    grades = {modulus.quantity: modulus.grade for modulus in figures.moduli}
    for key in ("G", "E"):
        if grades.get(key) == "user" and grades.get(f"{key}20", "user") != "user":
            yield Message("normal_modulus_built_in", key=key)
    if spec.Rm and not (stress and stress.Rm):
        yield Message("Rm_unused")
