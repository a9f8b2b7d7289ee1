"""Table А.1 for one wire and one coil diameter: which cells are given, which follow, and which are chosen."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Literal, NamedTuple, Self

from pruzhina.calculation import symbols as q
from pruzhina.calculation.checks import LEAST_COILS
from pruzhina.calculation.expression import Symbol
from pruzhina.calculation.loads import Law, deviation
from pruzhina.calculation.record import Message
from pruzhina.calculation.trials import round_up
from pruzhina.calculation.worksheet import Worksheet
from pruzhina.helical.coil import choose_coils
from pruzhina.helical.compression import SLENDERNESS, enter_length_to_fit, round_length_to_fit, tip_formulas
from pruzhina.materials.conditions import enter_material
from pruzhina.solver.ckba044 import formulas as coil
from pruzhina.solver.ckba044.annex import Task, made_once
from pruzhina.solver.ckba044.compression import formulas as own
from pruzhina.solver.ckba044.formulas import clause
from pruzhina.spec.compression import CompressionSpec

PITCH_SLACKS = (0.02, 0.002)


class Rounding(NamedTuple):
    """How n′ and t′ become n and t.

    "to_length" takes the half coil below n′ and widens the pitch until l2 is met. Rounding t up may widen the gap
    between coils, and so raise the stress, by the share `pitch_slack`.
    """

    coils: Literal["nearest", "other", "to_length"]
    pitch_slack: float


class CompressionTask(Task[CompressionSpec]):
    @property
    def law(self) -> Law:
        return own.LAW

    @cached_property
    def roundings(self) -> list[Rounding]:
        """The ways to round, best first. The finer pitch and the other half coil are for a spring near a limit."""
        spec = self.spec
        slacks = PITCH_SLACKS if self.pitch_is_free else (0,)
        if spec.working_coils is not None:
            return [Rounding("nearest", slack) for slack in (slacks[-1:] if spec.l2 else slacks)]
        usual = [*(Rounding("nearest", slack) for slack in slacks), *(Rounding("other", slack) for slack in slacks)]
        return [Rounding("to_length", 0.005), *usual] if spec.l2 and self.pitch_is_free else usual

    @property
    def least_coils(self) -> int:
        return 5 if self.spec.linear else LEAST_COILS

    @property
    def pitch_is_free(self) -> bool:
        return not (self.spec.t or self.spec.l0 or self.spec.duty.meets_lengths)

    def finer(self) -> Self | None:
        """Given lengths leave a narrow choice, so quarter coils are tried too; they pass with a warning."""
        is_narrow = self.spec.duty.meets_lengths and self.spec.working_coils is None
        return replace(self, coil_step=0.25) if is_narrow and self.coil_step > 0.25 else None

    @property
    def has_free_length(self) -> bool:
        return bool(self.spec.l0 and self.spec.l2)


@made_once
def outline(task: CompressionTask, d: float, size: float) -> Worksheet:
    """The worksheet with everything entered but the choice of n and t."""
    spec, sheet = task.spec, task.new_sheet(d, size, clause("А.7"))
    task.loads.enter(sheet)
    for symbol in (q.n, q.n1, q.t, q.l0, q.v_max, q.cycles):
        sheet.give(symbol, getattr(spec, symbol.key))
    enter_material(sheet, task.figures, d, clause("табл. 3"))
    ends = own.end_formulas(spec.end_form(d))
    sheet.define(coil.INDEX, coil.WAHL_FACTOR, coil.WOOD_FACTOR, coil.COIL_RATE, coil.RATE, coil.STRESS)
    sheet.define(own.LARGEST_PITCH, own.SOLID_FORCE, own.SOLID_DEFLECTION, own.DEVELOPED_LENGTH)
    sheet.define(ends.working_coils if spec.n1 else ends.total_coils, SLENDERNESS.citing(clause("А.15")))
    if spec.duty.meets_lengths and not (spec.l0 or spec.t):
        enter_length_to_fit(sheet)
    sheet.define(ends.pitch_from_free_length if q.l0 in sheet else ends.free_length)
    sheet.define(ends.solid_length, own.least_gap(d), *tip_formulas(spec.end_form(d)))
    if spec.duty.has_loads:
        _define_loads(sheet, task, ends)
    else:
        task.loads.define_needed_coils(sheet)
    if not task.figures.at_normal_temperature:
        sheet.define(own.MODULUS_RATIO, own.F3_AT_20, own.STRESS_AT_20)
        sheet.define(*(formula for formula in (own.S1_AT_20, own.S2_AT_20) if formula.operands[0] in sheet))
    return sheet


def work_out(task: CompressionTask, d: float, size: float, rounding: Rounding) -> Worksheet:
    """The whole spring."""
    sheet = outline(task, d, size)
    _choose_coils_and_pitch(sheet, task, rounding)
    # Formula (16) means nothing for a spring that closes before F2; that one fails its reserve.
    if q.K in sheet and sheet[q.K] > 1:
        sheet.define(own.CRITICAL_SPEED)
    return sheet


def _choose_coils_and_pitch(sheet: Worksheet, task: CompressionTask, rounding: Rounding) -> None:
    spec = task.spec
    ends = own.end_formulas(spec.end_form(sheet[q.d]))
    coils_are_free = spec.working_coils is None
    if spec.l2 and task.pitch_is_free and coils_are_free:
        # Variant II counts the coils from the pitch.
        needs = pitch_needs(sheet, task)
        if rounding.coils != "to_length":
            _choose_pitch(sheet, needs, rounding)
            _choose_coils(sheet, rounding)
            return
        sheet.redefine(ends.coils_from_length.renamed({q.t: max(needs, key=sheet.__getitem__)}))
    # Otherwise the coils come first: with F1 kept, F2 depends on them.
    if coils_are_free:
        _choose_coils(sheet, rounding, task.coil_step)
    round_length_to_fit(sheet)
    if task.pitch_is_free:
        needs = pitch_needs(sheet, task)
        if spec.l2:
            sheet.define(ends.pitch_from_length)
            needs.append(own.t_for_length)
        _choose_pitch(sheet, needs, rounding)


def _define_loads(sheet: Worksheet, task: CompressionTask, ends: own.EndFormulas) -> None:
    spec, loads = task.spec, task.loads
    if loads.anchor == "position":
        sheet.define(own.S2_FROM_LENGTH)
    loads.define(sheet)
    if q.s1 in sheet:
        sheet.define(own.LENGTH_1)
    sheet.define(own.LENGTH_2, own.ADJUSTMENT_TRAVEL, coil.RESERVE, own.COIL_GAP)

    if not spec.is_check:
        if spec.F2 is None:
            sheet.define(own.SECOND_FORCE_ESTIMATE)
        sheet.choose(q.K1_estimate, coil.WAHL_ESTIMATE, own.TABLE_A1, Message("assumed"))
        sheet.define(own.needed_force(spec.is_responsible).renamed({q.F2: loads.second_target}), own.NEEDED_WIRE)

    if q.l2_asked in sheet:
        sheet.define(deviation(q.l2, q.l2_asked, q.s2))
        sheet.define(*((own.RATE_FROM_LENGTHS, own.LAW.needed_coils) if spec.l0 else (ends.coils_from_length,)))
    else:
        loads.define_needed_coils(sheet)


def _choose_coils(sheet: Worksheet, rounding: Rounding, step: float = 0.5) -> None:
    if rounding.coils != "to_length":
        choose_coils(sheet, clause("А.14"), nearest=rounding.coils == "nearest", step=step)
        return
    remark = Message("half_below")
    sheet.choose(q.n, max(1, math.floor(2 * sheet[q.n_needed])) / 2, clause("А.14"), remark, after=[q.n_needed])


def pitch_needs(sheet: Worksheet, task: CompressionTask) -> list[Symbol]:
    """The least pitch for each condition that sets one."""
    # The reserve is owed to the force that the spring will really carry.
    for_reserve = own.pitch_for_reserve(task.spec.is_responsible) if task.loads.second_follows else own.NEEDED_PITCH
    formulas = [for_reserve, own.PITCH_FOR_GAP, *([own.PITCH_FOR_SPEED] if task.spec.v_max else [])]
    sheet.define(*formulas)
    return [formula.symbol for formula in formulas]


def _choose_pitch(sheet: Worksheet, needs: list[Symbol], rounding: Rounding) -> None:
    governing = max(needs, key=sheet.__getitem__)
    t = round_up(sheet[governing], rounding.pitch_slack * (sheet[governing] - sheet[q.d]))
    sheet.choose(q.t, t, clause("А.10"), Message("rounded_up"), after=[q.t_needed, governing])
