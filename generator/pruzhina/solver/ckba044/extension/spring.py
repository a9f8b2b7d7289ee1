"""Table Б.1 for one wire and one coil diameter, and its conditions."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from pruzhina.calculation import symbols as q
from pruzhina.calculation.checks import index
from pruzhina.calculation.expression import Formula, Value
from pruzhina.calculation.loads import Law, axial_law, deviation
from pruzhina.calculation.record import Message
from pruzhina.calculation.room import room_rules
from pruzhina.calculation.rules import Conditions, Rule, checked
from pruzhina.calculation.trials import Trial, judged
from pruzhina.calculation.worksheet import Worksheet
from pruzhina.helical import extension as kind
from pruzhina.helical import hooks
from pruzhina.materials.conditions import enter_material, material_checks
from pruzhina.solver.ckba044 import formulas as coil
from pruzhina.solver.ckba044.annex import Task, made_once
from pruzhina.solver.ckba044.extension import formulas as own
from pruzhina.solver.ckba044.formulas import clause
from pruzhina.spec.extension import FITTED, ExtensionSpec


class ExtensionTask(Task[ExtensionSpec]):
    @cached_property
    def law(self) -> Law:
        lengths = (kind.l2_hooks, kind.l2_hooks_asked) if self.spec.l2_hooks else (kind.l2, q.l2_asked)
        return replace(axial_law(own.CLAUSES, *lengths), initial=kind.F0 if self.spec.F0 else None)

    @property
    def has_free_length(self) -> bool:
        return self.spec.counts_by_length

    def counted(self, needed: Value) -> Value:
        return super().counted(needed) if self.spec.hook_angle is None else hooks.counts_at_angle(self.spec, needed)[0]

    def miss_on_arrays(self, sheet: Worksheet) -> Value:
        spec = self.spec
        if spec.counts_by_length:
            kind.count_by_length(sheet, spec)
        elif not spec.n and q.n_needed in sheet:
            sheet.carry(q.n, self.counted(sheet[q.n_needed]))
        if spec.F0 == FITTED:
            kind.fit_tension(sheet, self.figures)
        return sheet.value_or(q.deviation, 0) + sheet.value_or(kind.length_miss, 0)


@made_once
def outline(task: ExtensionTask, d: float, size: float) -> Worksheet:
    """The worksheet with everything entered but the choice of n."""
    spec, sheet = task.spec, task.new_sheet(d, size, clause("Б.6"))
    task.loads.enter(sheet)
    for symbol in (q.n, q.n2, q.cycles):
        sheet.give(symbol, getattr(spec, symbol.key))
    enter_material(sheet, task.figures, d, clause("табл. 3"))
    sheet.define(coil.INDEX.citing(clause("Б.7")), coil.WAHL_FACTOR, coil.WOOD_FACTOR, coil.COIL_RATE, coil.RATE)
    sheet.define(own.REDUCED_STRESS if spec.hooks or spec.F0 else own.FULL_STRESS, own.LARGEST_FORCE)
    _enter_tension(sheet, task)
    hooks.enter_hooks(sheet, spec, clause("Б.12"))
    sheet.define(Formula(q.n1, q.n + q.n2 if spec.n2 else q.n), Formula(q.t, q.d))
    sheet.define(own.FREE_LENGTH.renamed({q.n: q.n1} if spec.n2 else {}))
    sheet.define(*((own.HOOKS_WIRE, own.DEVELOPED_LENGTH) if spec.hooks else (own.LENGTH_WITHOUT_HOOKS,)))
    if spec.duty.has_loads:
        _define_loads(sheet, task)
    else:
        task.loads.define_needed_coils(sheet)
    kind.enter_free_length(sheet, spec)
    sheet.define(task.law.deflection_under(q.F3, q.s3))
    sheet.define_possible([*kind.loaded_lengths(*[clause("(29)")] * 3), *kind.values_at_20(own.TABLE_B1)])
    sheet.define_possible(kind.lengths_in_hooks(spec, clause("(25)")) if spec.hooks else ())
    return sheet


def _enter_tension(sheet: Worksheet, task: ExtensionTask) -> None:
    F0, share = task.spec.F0, task.figures.material.figure("tension_share")
    if not F0:
        sheet.choose(kind.F0, 0, clause("4.2.7"), Message("no_tension"))
        return
    assert share, "every material has one"
    sheet.look_up(own.tension_share, share)
    sheet.give(kind.F0, None if isinstance(F0, str) else F0)
    sheet.define(own.LARGEST_TENSION, own.FULL_TENSION)


def _define_loads(sheet: Worksheet, task: ExtensionTask) -> None:
    spec, loads = task.spec, task.loads
    if spec.l2_hooks:
        body = kind.working_body_length(spec, clause("(25)"))
        asked = {kind.l2: q.l2_asked, kind.l2_hooks: kind.l2_hooks_asked}
        sheet.define(body if loads.anchor == "position" else body.renamed(asked))
    if loads.anchor == "position":
        sheet.define(own.S2_FROM_LENGTH)
    loads.define(sheet)
    sheet.define(coil.RESERVE.citing(clause("Б.8")), kind.ADJUSTMENT_TRAVEL.citing(own.TABLE_B1))
    if not spec.is_check:
        sheet.choose(q.K1_estimate, coil.WAHL_ESTIMATE, own.TABLE_B1, Message("assumed"))
        sheet.define(own.NEEDED_FORCE.renamed({q.F2: loads.second_target}), own.NEEDED_WIRE)
    if q.l2_asked in sheet:
        sheet.define(own.coils_from_length(tensioned=bool(spec.F0), plugged=bool(spec.n2)))
        sheet.define(deviation(kind.l2, q.l2_asked, q.s2))
    else:
        loads.define_needed_coils(sheet)


def trials(task: ExtensionTask, d: float, size: float) -> Iterator[Trial]:
    spec = task.spec
    for nearest in (True,) if spec.n or spec.counts_by_length else (True, False):
        sheet = outline(task, d, size)
        working = task.loads.second_target
        if spec.F2 and spec.F0 != FITTED and (shut := kind.parting(working).check(sheet)).status == "fail":
            yield Trial(sheet, (shut,), is_spring=False)
            return
        if spec.counts_by_length:
            kind.count_by_length(sheet, spec)
        elif not spec.n:
            hooks.choose_coils(sheet, spec, clause("Б.11"), nearest=nearest)
        if spec.F0 == FITTED:
            kind.fit_tension(sheet, task.figures)
        yield judged(sheet, checked(sheet, conditions(sheet, task)), task.spec)


def conditions(sheet: Worksheet, task: ExtensionTask) -> Conditions:
    if q.F2 in sheet:
        yield Rule("reserve", q.K, "≥", own.LEAST_RESERVE, clause("(32), Б.8"), Message("weak_wire"))
    of_loads = list(task.loads.rules(sheet))
    if task.spec.F0:
        yield kind.tension_rule(task.figures, clause("(27), (28)"))
        if q.F1 in sheet:
            # In newtons, of the asked preload or the one that the spring gives.
            of_loads = [rule for rule in of_loads if rule.id != "preload"]
            yield kind.parting(*(F for F in (q.F1, q.F1_asked) if F in sheet))
    yield from (*of_loads, *kind.length_rules(sheet), *kind.stretch_rules(task.spec))
    yield index(clause("4.2.3, Б.7"))
    yield hooks.coil_count(task.spec, clause("4.2.6, Б.11"))
    yield from hooks.hook_rules(sheet, task.spec)
    yield from room_rules(sheet, task.spec, kind.outer_lengths(task.spec))
    yield material_checks(sheet, task.figures, clause("4.2.10"))
