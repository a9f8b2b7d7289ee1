"""Two loads and a stroke on a straight characteristic: which is met exactly, which follow, and how far they miss."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from typing import Literal, NamedTuple

from pruzhina.calculation import symbols as q
from pruzhina.calculation.checks import OWN_RULE
from pruzhina.calculation.expression import Expression, Formula, Greatest, Symbol
from pruzhina.calculation.record import Check, Message
from pruzhina.calculation.rules import Rule
from pruzhina.calculation.worksheet import Worksheet, holds
from pruzhina.spec.duty import Duty

# How far, in percent, a spring may miss the task before the user is warned.
DUTY_LIMIT = 10.0
# Where the diameter is free, or the lengths are given, a design aims for this.
DUTY_GOAL = 2.0
# A miss beyond both of these is no longer a matter of rounding: percent of the asked load, and share of the second.
GROSS_MISS, GROSS_MISS_OF_SECOND = 25.0, 0.05


class Point(NamedTuple):
    """A point of the characteristic; `asked` is its load in the task, where the spring gives another."""

    load: Symbol
    asked: Symbol
    deflection: Symbol


class Clauses(NamedTuple):
    deflection: str
    rate: str
    form: str  # the table that lays the calculation out


@dataclass(frozen=True)
class Law:
    """The quantities of one kind of spring. `initial` is the load at no deflection, where there is one."""

    first: Point
    second: Point
    stroke: Symbol
    position: Symbol
    position_asked: Symbol
    rate: Symbol
    coil_rate: Symbol
    needed_rate: Symbol
    rise: Symbol
    clauses: Clauses
    initial: Symbol | None = None

    def deflection_under(self, load: Symbol, deflection: Symbol) -> Formula:
        elastic: Expression = load - self.initial if self.initial else load
        return Formula(deflection, elastic / self.rate, self.clauses.deflection)

    def load_at(self, point: Point) -> Formula:
        elastic = self.rate * point.deflection
        return Formula(point.load, elastic + self.initial if self.initial else elastic, self.clauses.form)

    @property
    def needed_coils(self) -> Formula:
        return Formula(q.n_needed, self.coil_rate / self.needed_rate, self.clauses.form)


def axial_law(clauses: Clauses, position: Symbol = q.l2, position_asked: Symbol = q.l2_asked) -> Law:
    first, second = Point(q.F1, q.F1_asked, q.s1), Point(q.F2, q.F2_asked, q.s2)
    return Law(first, second, q.h, position, position_asked, q.c, q.c1, q.c_needed, q.delta_F, clauses)


@lru_cache(256)
def deviation(achieved: Symbol, asked: Symbol, base: Symbol) -> Formula:
    return Formula(q.deviation, abs(achieved - asked) / base * 100)


@dataclass(frozen=True)
class Loads:
    duty: Duty
    law: Law
    tolerance: float | None = None  # the user's own limit on the miss

    @cached_property
    def anchor(self) -> Literal["first", "second", "position"] | None:
        """The figure that the spring meets exactly; the others follow from it."""
        if self.duty.meets_lengths:
            return "position"
        if self.duty.keeps_first:
            return "first"
        return "second" if self.duty.second is not None else "position" if self.duty.position is not None else None

    @property
    def first_follows(self) -> bool:
        return (self.anchor == "second" or self.duty.meets_lengths) and self.duty.stroke is not None

    @property
    def second_follows(self) -> bool:
        return self.anchor == "position" or (self.anchor == "first" and self.duty.stroke is not None)

    @property
    def first_target(self) -> Symbol:
        """The cell of the first load as the task states it."""
        return self.law.first.asked if self.first_follows else self.law.first.load

    @property
    def second_target(self) -> Symbol:
        """The working load that is known before the coils are counted."""
        return self.law.second.asked if self.second_follows else self.law.second.load

    @property
    def position_target(self) -> Symbol:
        return self.law.position if self.anchor == "position" else self.law.position_asked

    def enter(self, sheet: Worksheet, first: Symbol | None = None, second: Symbol | None = None) -> None:
        """`first` and `second` take the loads where the task states them in other terms."""
        sheet.give(first or self.first_target, self.duty.first)
        sheet.give(second or self.second_target, self.duty.second)
        sheet.give(self.position_target, self.duty.position)
        sheet.give(self.law.stroke, self.duty.stroke)
        if self.duty.first is None:
            sheet.give(self.law.needed_rate, self.duty.rate)

    def define(self, sheet: Worksheet) -> None:
        """Both points. Where the position is the anchor, the caller defines the second deflection from it first."""
        law, form = self.law, self.law.clauses.form
        first, second = law.first, law.second
        if self.second_follows:
            sheet.define(Formula(second.deflection, first.deflection + law.stroke, form), law.load_at(second))
        else:
            sheet.define(law.deflection_under(second.load, second.deflection))
        if first.load in sheet:
            sheet.define(law.deflection_under(first.load, first.deflection))
            sheet.define(Formula(law.stroke, second.deflection - first.deflection))
        elif law.stroke in sheet:
            sheet.define(Formula(first.deflection, second.deflection - law.stroke, form), law.load_at(first))

    def define_needed_coils(self, sheet: Worksheet) -> None:
        """If the task has a rate, or both loads and the stroke: n′, and how far the loads that follow miss."""
        law, duty = self.law, self.duty
        if duty.first is not None and duty.stroke is not None and self.second_target in sheet:
            sheet.define(Formula(law.rise, self.second_target - self.first_target, law.clauses.form))
            sheet.define(Formula(law.needed_rate, law.rise / law.stroke, law.clauses.rate))
        if law.needed_rate not in sheet:
            return
        sheet.define(law.needed_coils)
        if duty.second is None and duty.rate is None:
            return
        by_rate = deviation(law.rate, law.needed_rate, law.needed_rate)
        misses = [
            deviation(load, asked, asked if sheet[asked] else law.second.load).expression
            for load, asked, _ in (law.first, law.second)
            if asked in sheet
        ]
        misses += [by_rate.expression] if duty.first is None else []
        sheet.define(Formula(q.deviation, reduce(Greatest, misses)), Formula(q.rate_miss, by_rate.expression))

    def rules(self, sheet: Worksheet) -> Iterator[Rule]:
        def judge(rule: Rule, sheet: Worksheet) -> Check:
            if self.tolerance:
                return self.with_rate(sheet, rule.plain(sheet))
            if self.duty.meets_lengths and holds(sheet[q.rate_miss], "≤", DUTY_LIMIT):
                # The rate is as asked, so it is the length that is off.
                rule = rule._replace(remark=Message("loads_at_lengths"))
                return (rule.softened(rule.remark) if sheet[q.deviation] <= GROSS_MISS else rule).plain(sheet)
            return self.with_rate(sheet, _by_coil_count(rule, sheet, is_slight=self.misses_slightly(sheet)))

        yield from self.preload_rules(sheet)
        if q.deviation in sheet:
            yield duty_rule(self.tolerance)._replace(judge=judge)

    def with_rate(self, sheet: Worksheet, by_load: Check) -> Check:
        """Where the loads lie close together, a spring may meet both at quite another rate."""
        if q.rate_miss not in sheet or by_load.status == "fail":
            return by_load
        law, is_gross = self.law, holds(sheet[q.rate_miss], ">", max(GROSS_MISS, self.tolerance or 0))
        remark = Message("rate_off", rate=sheet[law.rate], asked=sheet[law.needed_rate], unit=law.rate.unit)
        by_rate = sheet.check("duty", q.rate_miss, "≤", DUTY_LIMIT, OWN_RULE, remark, "fail" if is_gross else "warn")
        is_worse = is_gross or (by_load.value <= by_load.limit and by_rate.value > max(DUTY_LIMIT, self.tolerance or 0))
        return by_rate if is_worse else by_load

    def preload_rules(self, sheet: Worksheet) -> Iterator[Rule]:
        first = self.law.first
        if first.deflection in sheet and self.duty.stroke is not None and self.anchor != "first":
            yield Rule("preload", first.deflection, "≥", 0, OWN_RULE, Message("slack"))

    def misses_slightly(self, sheet: Worksheet) -> bool:
        """A small preload may be off by a large share of itself and still matter little."""
        first, second = self.law.first, self.law.second
        if first.asked not in sheet:
            return False
        if second.asked in sheet and abs(sheet[second.load] / sheet[second.asked] - 1) > DUTY_LIMIT / 100:
            return False
        return abs(sheet[first.load] - sheet[first.asked]) <= GROSS_MISS_OF_SECOND * sheet[second.load]

    def notes(self, sheet: Worksheet) -> Iterator[Message]:
        law, duty = self.law, self.duty
        stated = (
            (law.first.load, law.first.asked, duty.first),
            (law.second.load, law.second.asked, duty.second),
            (law.position, law.position_asked, duty.position),
            (law.rate, law.needed_rate, duty.rate if duty.first is None else None),
        )
        for achieved, asked, value in stated:
            if value is not None and asked in sheet:
                yield from difference(sheet, achieved, asked)


def _by_coil_count(rule: Rule, sheet: Worksheet, *, is_slight: bool = False) -> Check:
    needed = sheet[q.n_needed]
    if needed <= 0:
        return rule.plain(sheet)
    if abs(sheet[q.n] - needed) <= 0.5 + 1e-9 and (sheet[q.deviation] <= GROSS_MISS or is_slight):
        return rule.softened(Message("duty_rounding", n=round(needed, 2))).plain(sheet)
    return rule._replace(remark=Message("duty", n=round(needed, 2))).plain(sheet)


def duty_rule(tolerance: float | None) -> Rule:
    if tolerance:
        return Rule("duty", q.deviation, "≤", tolerance, OWN_RULE, Message("over_duty_tolerance"), key="duty_tolerance")
    return Rule("duty", q.deviation, "≤", DUTY_LIMIT, OWN_RULE, Message("no_coils"), judge=_by_coil_count)


def difference(sheet: Worksheet, achieved: Symbol, asked: Symbol) -> Iterator[Message]:
    if abs(sheet[achieved] - sheet[asked]) > 5e-4 * abs(sheet[asked]) + 1e-9:
        yield Message("differs", key=achieved, value=sheet[achieved], asked=sheet[asked], unit=asked.unit)
