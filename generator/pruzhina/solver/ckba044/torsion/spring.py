"""Table В.1 for one wire and one coil diameter: which cells are given, which follow, and which are chosen."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from pruzhina.calculation import symbols as q
from pruzhina.calculation.expression import Formula, Symbol, Value
from pruzhina.calculation.loads import Law
from pruzhina.calculation.record import Message
from pruzhina.calculation.tolerancing import tabled
from pruzhina.calculation.trials import round_up
from pruzhina.calculation.worksheet import Worksheet
from pruzhina.helical import legs
from pruzhina.helical import torsion as kind
from pruzhina.helical.coil import choose_coils
from pruzhina.materials.bending import BendingFigures
from pruzhina.materials.conditions import enter_material
from pruzhina.solver.ckba044.annex import Task, made_once
from pruzhina.solver.ckba044.formulas import clause
from pruzhina.solver.ckba044.torsion import formulas as own
from pruzhina.spec.torsion import TorsionSpec


class TorsionTask(Task[TorsionSpec]):
    @property
    def law(self) -> Law:
        return own.LAW

    @cached_property
    def figures(self) -> BendingFigures:
        return BendingFigures(self.spec)

    @property
    def counts_are_close(self) -> bool:
        return self.spec.alpha2 is None and self.fraction is None

    @cached_property
    def fraction(self) -> float | None:
        return kind.fraction_for(self.spec)

    @property
    def has_free_length(self) -> bool:
        return self.fraction is not None

    def counted(self, needed: Value) -> Value:
        if self.fraction is None:
            return np.maximum(np.round(4 * needed), 4) / 4
        return np.maximum(np.round(needed - self.fraction), 1) + self.fraction


@made_once
def outline(task: TorsionTask, d: float, size: float) -> Worksheet:
    """The worksheet with all that does not depend on n."""
    spec, sheet = task.spec, task.new_sheet(d, size, clause("В.6"))
    kind.enter_loads(sheet, spec, task.loads, clause("(46)"))
    legs.enter_legs(sheet, spec, kind.l0_overall)
    for symbol in (q.n, q.t, kind.mandrel, kind.sleeve, q.cycles):
        sheet.give(symbol, getattr(spec, symbol.key))
    enter_material(sheet, task.figures, d, clause("табл. 3"))
    if not task.figures.at_normal_temperature:
        sheet.define(own.ELASTIC_RATIO if spec.E else own.SHEAR_RATIO, own.MODULUS)
    sheet.define(own.ALLOWED_STRESS, own.INDEX, own.CURVATURE_FACTOR, own.COIL_RATE, own.RATE)
    sheet.define(own.MOST_COILS, legs.developed_length(spec, clause("(49)")), own.BODY_LENGTH, own.OVERALL_LENGTH)
    if not spec.is_check:
        sheet.choose(own.K_estimate, own.CURVATURE_ESTIMATE, own.TABLE_V1, Message("assumed"))
        sheet.define(own.NEEDED_MOMENT.renamed({kind.M2: task.loads.second_target}), own.NEEDED_WIRE)
    task.loads.define_needed_coils(sheet)
    _enter_pitch(sheet, d)
    return sheet


def springs(task: TorsionTask, d: float, size: float) -> Iterator[Worksheet]:
    """The whole spring by each way to count its coils, best first."""
    by_angle = task.spec.alpha2 is not None and not task.spec.duty.meets_lengths
    ways = 1 if task.spec.n or task.fraction is not None else len(own.QUARTERS) if by_angle else 2
    for way in range(ways):
        sheet = outline(task, d, size)
        if task.spec.n is None and task.fraction is not None:
            count = round(float(task.counted(sheet[q.n_needed])), 4)
            sheet.choose(q.n, count, "", Message("for_the_free_angle", b=task.fraction), after=[q.n_needed])
        elif task.spec.n is None and by_angle:
            _choose_candidate(sheet, task.spec, way)
        elif task.spec.n is None:
            choose_coils(sheet, clause("В.12"), nearest=not way, step=0.25)
        _complete(sheet, task)
        yield sheet


def _enter_pitch(sheet: Worksheet, d: float) -> None:
    least = max(0.1 * d, own.LEAST_GAP)
    sheet.choose(own.delta0_min, least, clause("4.3.4"), Message("least_gap"))
    if q.t in sheet:
        sheet.define(own.GAP_FROM_PITCH)
        return
    gap = round(round_up(d + least, 0.25 * least) - d, 6)
    sheet.choose(own.delta0, gap, clause("В.14"), Message("rounded_up"), after=[own.delta0_min])
    sheet.define(own.PITCH)


def _choose_candidate(sheet: Worksheet, spec: TorsionSpec, place: int) -> None:
    sheet.define(*(own.candidate(number, sheet[kind.alpha2_asked]) for number in range(len(own.QUARTERS))))
    number, coils = own.by_nearest_fraction([sheet[symbol] for symbol in own.candidates], spec.fraction_at_legs(0))[
        place
    ]
    remark = Message("later_candidate", number=number + 1) if place else Message("nearest_candidate", number=number + 1)
    sheet.choose(q.n_needed, sheet[own.candidates[number]], clause("В.11"), remark, after=own.candidates)
    quarter = spec.fraction_at_legs(own.QUARTERS[number][0])
    remark = Message("own_quarter", b=quarter)
    sheet.choose(q.n, coils if coils > 0 else quarter or 1, clause("В.12"), remark, after=[q.n_needed])


def _complete(sheet: Worksheet, task: TorsionTask) -> None:
    kind.define_free_angle(sheet, task.spec, clause("(39)"))
    if kind.alpha2_asked in sheet:
        twist = kind.twist_to(kind.alpha0, sheet[kind.alpha0], kind.alpha2_asked, sheet[kind.alpha2_asked])
        sheet.define(Formula(q.n_needed, twist * (kind.c1 / kind.M2), clause("В.10")))
    kind.define_loads(sheet, task.loads, clause("(48)"))
    _define_largest_moment(sheet)
    kind.define_angles(sheet, clause("(47)"))
    kind.define_forces(sheet, task.spec, clause("(46)"))
    if kind.M2 in sheet:
        sheet.define(own.RESERVE, own.ADJUSTMENT_ANGLE)
    if not task.figures.at_normal_temperature:
        for formula, angle in zip(own.TWISTS_AT_20, own.ANGLES_20, strict=True):
            if formula.operands[0] in sheet:
                sheet.define(formula)
                sheet.define(kind.angle_after(sheet, angle, formula.symbol, own.TABLE_V1))
    _choose_fits(sheet, task.spec)


def _define_largest_moment(sheet: Worksheet) -> None:
    """M3 is what the wire can carry, unless the spring would buckle before that.

    Only so does a thicker wire make a spring stable, as 4.3.14 has it. An M3 that grows with the wire twists the spring
    further than the limit grows.
    """
    strong, stable = own.LARGEST_MOMENT.renamed({kind.M3: own.M3_strength}), own.STABLE_MOMENT
    by_strength, by_stability = sheet.evaluate(strong), sheet.evaluate(stable)
    needed = own.LEAST_RESERVE * (sheet.get(kind.M2) or 0)
    if by_strength <= max(by_stability, needed):
        sheet.define(own.LARGEST_MOMENT, own.FULL_STRESS)
        return
    sheet.define(strong, stable, own.STRESS)
    if needed > by_stability:
        where, remark = clause("(50)"), Message("moment_needed")
    else:
        where, remark = clause("4.3.13"), Message("moment_stable")
    sheet.choose(kind.M3, max(needed, by_stability), where, remark, after=[own.M3_strength, own.M3_stable])


def define_fit_bounds(sheet: Worksheet, spec: TorsionSpec, tightest: Symbol) -> None:
    deviation = spec.tolerances.D1 or spec.tolerances.D2
    slack = max(map(abs, deviation)) if isinstance(deviation, tuple) else deviation or tabled("D", spec, sheet.by_key)
    if np.any(slack):
        sheet.choose(own.diameter_slack, slack, "", Message("own_tolerance"))
    sheet.define(*own.fits(tightest, toleranced=bool(np.any(slack))))


def fit_sizes(sheet: Worksheet) -> tuple[Value, Value]:
    """The mandrel rounded down to about three digits, and the sleeve rounded up."""
    inner = np.maximum(sheet[own.mandrel_bound], 1e-9)
    scale = 10 ** np.maximum(0, 2 - np.floor(np.log10(2.5 * inner)))
    mandrel = np.floor(inner * scale + 1e-9) / scale * (inner > 1e-9)
    return mandrel, round_up(sheet[own.sleeve_bound], 0.01 * sheet[own.sleeve_bound])


def _choose_fits(sheet: Worksheet, spec: TorsionSpec) -> None:
    tightest = max((twist for twist in (kind.phi3, own.phi3_20) if twist in sheet), key=sheet.__getitem__)
    define_fit_bounds(sheet, spec, tightest)
    mandrel, sleeve = fit_sizes(sheet)
    sheet.choose(kind.Dd, float(mandrel), "", Message("rounded_down"), after=[own.mandrel_bound])
    sheet.choose(kind.Dh, sleeve, "", Message("rounded_up"), after=[own.sleeve_bound])
