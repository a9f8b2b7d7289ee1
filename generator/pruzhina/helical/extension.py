"""An extension spring by any method: its lengths, its hooks and its initial tension.

As in the standards, l0 to l3 are lengths of the body. Those that end in `_hooks` are measured inside the hooks.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache

import numpy as np

from pruzhina.base.digits import decimals_for
from pruzhina.calculation import symbols as q
from pruzhina.calculation.checks import OWN_RULE
from pruzhina.calculation.expression import Expression, Formula, Symbol, Value
from pruzhina.calculation.record import Calculation, Check, Message
from pruzhina.calculation.rules import Rule
from pruzhina.calculation.worksheet import Worksheet, holds
from pruzhina.helical import hooks
from pruzhina.helical.coil import Wound, modelled
from pruzhina.materials.figures import Figures
from pruzhina.shapes.hooked import HookedCoil
from pruzhina.spec.extension import HookedSpec

ExtensionSpring = Calculation[HookedSpec, Wound[HookedCoil]]

_STATES = ("free length", "length under F1", "length under F2", "length under F3")

l0, l1, l2, l3 = BODY_LENGTHS = tuple(
    Symbol(f"l{k}", f"l_{k}", "mm", f"{state}, without hooks") for k, state in enumerate(_STATES)
)
l0_hooks, l1_hooks, l2_hooks, l3_hooks = HOOK_LENGTHS = tuple(
    Symbol(f"l{k}_hooks", f"l_{k}зац", "mm", f"{state}, inside the hooks") for k, state in enumerate(_STATES)
)
l0_overall = Symbol("l0_overall", "l_0габ", "mm", "free length over the hooks")
FREE_LENGTHS = (l0_overall, l0_hooks, l0)
LENGTH_TOLERANCE = 0.5  # percent of a stated free length
hooks_length = Symbol("hooks_length", "l_з", "mm")
n_by_length = Symbol("n_by_length", "n′_l")
length_miss = Symbol("length_miss", "ε_l", "%", digits=3)
_coils_in_tolerance = Symbol("coils_in_tolerance", "Δn")
F0_needed = Symbol("F0_needed", "F′_0", "N")
l2_hooks_asked = Symbol("l2_hooks_asked", "l_2зац.зад", "mm")
L_hooks = Symbol("L_hooks", "L_зац", "mm", "developed length with the hooks")
F0 = Symbol("F0", "F_0", "N", "initial tension")
F0_max = Symbol("F0_max", "F_0max", "N")
s3_20, l3_20, l3_hooks_20 = q.s3.at_20(), l3.at_20(), l3_hooks.at_20()

VALUES = (
    *(q.d, q.D, q.D1, q.D2, q.i, q.n, q.n1, q.t, *BODY_LENGTHS, *HOOK_LENGTHS, *hooks.VALUES),
    *(q.s1, q.s2, q.s3, q.h, q.hp, F0, q.F1, q.F2, q.F3, q.c, q.c1),
)
TEST_VALUES = (q.G20, q.s1_20, q.s2_20, s3_20, l3_20, l3_hooks_20, q.s2_tolerance)
ADJUSTMENT_TRAVEL = Formula(q.hp, l3 - l2)


def outer_lengths(spec: HookedSpec) -> tuple[Symbol, Symbol]:
    """Free and under F1, between the points where the spring is held."""
    return (l0_hooks, l1_hooks) if spec.hooks else (l0, l1)


def free_length_relations(spec: HookedSpec) -> list[Formula]:
    """Between the free lengths and the spring's own sizes."""
    body = Formula(l0, (q.n + 1 + spec.n2 if spec.n2 else q.n + 1) * q.d)
    in_hooks = Formula(l0_hooks, l0 + hooks_length), Formula(l0_overall, l0_hooks + 2 * q.d)
    return [body, *in_hooks] if spec.hooks else [body]


def enter_free_length(sheet: Worksheet, spec: HookedSpec) -> None:
    """Where the task states one: the coils that it takes, and how far the spring misses it."""
    key = next((symbol.key for symbol in FREE_LENGTHS if getattr(spec, symbol.key)), None)
    if key is None:
        return
    stated = replace(next(symbol for symbol in FREE_LENGTHS if symbol.key == key))
    sheet.give(stated, getattr(spec, key))
    body: Expression = stated if key == "l0" else stated - hooks.both_lengths(spec)
    body = body - 2 * q.d if key == "l0_overall" else body
    sheet.define(Formula(n_by_length, body / q.d - (1 + (spec.n2 or 0))))
    sheet.define(Formula(length_miss, abs(q.n - n_by_length) * q.d / stated * 100))
    sheet.carry(_coils_in_tolerance, LENGTH_TOLERANCE / 100 * sheet[stated] / sheet[q.d])


def count_by_length(sheet: Worksheet, spec: HookedSpec) -> None:
    """In halves or quarters where the length allows. For one spring or for arrays."""
    exact = np.maximum(sheet[n_by_length], 0.5)
    count: Value = np.round(exact, 2)
    for step in (0.25, 0.5):
        near = np.round(exact / step) * step
        count = np.where(abs(near - exact) <= 0.9 * sheet[_coils_in_tolerance], near, count)
    if spec.hook_angle is not None:
        count, _ = hooks.counts_at_angle(spec, exact)
    sheet.choose(q.n, count if count.ndim else float(count), "", Message("for_the_length"), after=[n_by_length])


def length_rules(sheet: Worksheet) -> Iterator[Rule]:
    if length_miss in sheet:
        yield Rule("free_length", length_miss, "≤", LENGTH_TOLERANCE, OWN_RULE, Message("misses_free_length"))


def stretch_rules(spec: HookedSpec) -> Iterator[Rule]:
    if spec.duty.meets_lengths:
        yield Rule("stroke", q.s1 if spec.h else q.s2, "≥", 0, OWN_RULE, Message("too_long_for_room"))


def fit_tension(sheet: Worksheet, figures: Figures) -> None:
    """Once the coils are counted: what meets F2 at the given length, as far as it can be wound in and will last."""
    sheet.define(Formula(F0_needed, q.F2_asked - q.c * q.s2))
    most = np.minimum(sheet[F0_max], 0.9 * sheet.value_or(q.F1_asked, sheet[q.F2_asked]))
    step = 10.0 ** -decimals_for(sheet[q.F2_asked], 3)
    tension = np.round(step * np.floor(np.clip(sheet[F0_needed] + step / 2, 0, most) / step), 9)
    # Less than this is lost in the scatter of the forces.
    tension = (
        tension * (tension > 0.01 * sheet.value_or(q.F1_asked, sheet[q.F2_asked])) * (not figures.hardness(sheet[q.d]))
    )
    value = tension if np.ndim(tension) else float(tension)
    sheet.choose(F0, value, "", Message("for_the_loads"), after=[F0_needed, F0_max])


@cache
def loaded_lengths(*clauses: str) -> Sequence[Formula]:
    """By the clauses for l1, l2 and l3."""
    rows = zip((l1, l2, l3), (q.s1, q.s2, q.s3), clauses, strict=True)
    return [Formula(length, l0 + deflection, clause) for length, deflection, clause in rows]


def lengths_in_hooks(spec: HookedSpec, clause: str) -> Sequence[Formula]:
    """`clause` is for the free length with the standard's hooks; the others follow in the same way."""
    return _lengths_with(hooks.both_lengths(spec), "" if spec.has_own_hooks else clause)


@lru_cache(16)
def _lengths_with(both: Expression, clause: str) -> Sequence[Formula]:
    pairs = zip((*HOOK_LENGTHS, l3_hooks_20), (*BODY_LENGTHS, l3_20), strict=True)
    return [Formula(inside, body + both, clause if body is l0 else "") for inside, body in pairs]


def working_body_length(spec: HookedSpec, clause: str = "") -> Formula:
    return Formula(l2, l2_hooks - hooks.both_lengths(spec), "" if spec.has_own_hooks else clause)


@cache
def values_at_20(clause: str) -> Sequence[Formula]:
    """There the same forces give other deflections."""
    pairs = ((q.s1_20, q.s1), (q.s2_20, q.s2), (s3_20, q.s3))
    deflections = (Formula(cold, working * q.m, clause) for cold, working in pairs)
    return [Formula(q.m, q.G / q.G20, clause), *deflections, Formula(l3_20, l0 + s3_20, clause)]


def parting(*loads: Symbol) -> Rule:
    """The coils part under each of the loads; the least is shown."""

    def judge(rule: Rule, sheet: Worksheet) -> Check:
        return rule._replace(symbol=min(loads, key=sheet.__getitem__)).plain(sheet)

    also = parting(*loads[1:]) if loads[1:] else None
    return Rule("preload", loads[0], ">", F0, OWN_RULE, Message("stays_shut"), judge=judge, also=also)


def tension_rule(figures: Figures, clause: str) -> Rule:
    def judge(rule: Rule, sheet: Worksheet) -> Check:
        check = rule.plain(sheet)
        is_lost = check.status != "fail" and sheet[F0] and figures.hardness(sheet[q.d])
        return check.remarked(Message("tension_lost"), "warn") if is_lost else check

    remark = Message("tension_over_limit", standard=clause.partition(",")[0])
    return Rule("initial_tension", F0, "≤", F0_max, clause, remark, judge=judge)


def hooked_coil(sheet: Worksheet, spec: HookedSpec) -> HookedCoil | None:
    own = hooks.finish_hooks(sheet, spec) if spec.hooks else None
    if not holds(sheet[q.s3], ">", 0):
        return None
    gap, sizes = None if own else sheet.get(hooks.hook_gap), (sheet[q.d], sheet[q.D], sheet[q.n1])
    return modelled(sheet, HookedCoil(*sizes, spec.hand != "left", gap, own, held=spec.n2 or 0))
