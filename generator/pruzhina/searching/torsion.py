"""Torsion springs on the grid, and those of a catalogue."""

import math
from collections.abc import Iterator

import numpy as np

from pruzhina.searching import helical
from pruzhina.searching.block import Block, Limit, duty_limits, fit_limit, limits_of, rate_limit
from pruzhina.searching.criteria import criteria
from pruzhina.solver import room, stock_torsion
from pruzhina.solver import symbols as q
from pruzhina.solver.ckba044.torsion import formulas as own
from pruzhina.solver.ckba044.torsion.solve import INDEX_RANGE, LEAST_COILS, LONGEST_BODY
from pruzhina.solver.ckba044.torsion.spring import TorsionTask, define_fit_bounds, fit_sizes, outline, usual_leg
from pruzhina.solver.expression import Formula, Value
from pruzhina.solver.kinds import torsion as kind
from pruzhina.solver.kinds.helical import MASS
from pruzhina.solver.shapes.legged import LeggedCoil
from pruzhina.solver.worksheet import Worksheet
from pruzhina.spec.stock_torsion import StockTorsionSpec
from pruzhina.spec.torsion import TorsionSpec

MOST_COILS = 100


def blocks(spec: TorsionSpec) -> Iterator[Block]:
    task = TorsionTask(spec)
    task.figures.require_all()
    coils = helical.counts(spec.n, LEAST_COILS, MOST_COILS, 0.25)
    for wire in helical.wires(task, INDEX_RANGE):
        sheet = outline(task, wire.d, wire.first_size).on_arrays(wire.inputs(coils) | {kind.b: coils % 1})
        _complete(sheet, task)
        miss = helical.rate_miss(sheet, task)
        limits = [*_limits(sheet, task), *duty_limits(sheet, spec, miss)]
        length = coils * np.hypot(math.pi * sheet[q.D], sheet[q.t]) + 2 * sheet[kind.leg]
        ranked = criteria(spec.kind, sheet.by_key, helical.mass_of(sheet, length), miss)
        yield Block(
            spec, helical.shape_of(wire, coils), {"d": wire.d, wire.key: wire.sizes, "n": coils}, ranked, limits
        )


def _complete(sheet: Worksheet, task: TorsionTask) -> None:
    """What the solver decides for one spring by an `if` is decided here for all at once."""
    spec = task.spec
    if not spec.leg:
        sheet.carry(kind.leg, usual_leg(sheet[q.D1]))
    sheet.define(kind.FREE_ANGLE)
    kind.define_loads(sheet, task.loads, "")
    by_strength, by_stability = sheet.evaluate(own.LARGEST_MOMENT), sheet.evaluate(own.STABLE_MOMENT)
    sheet.carry(kind.M3, np.minimum(by_strength, np.maximum(by_stability, own.LEAST_RESERVE * sheet[kind.M2])))
    sheet.define(own.STRESS, own.RESERVE)
    if spec.alpha2 is not None:
        miss = (sheet[kind.alpha0] - sheet[kind.phi2] - spec.alpha2 + 180) % 360 - 180
        sheet.define(Formula(q.deviation, abs(kind.alpha2 - kind.alpha2_asked) / kind.phi2 * 100))
        sheet.carry(kind.alpha2, spec.alpha2 + miss)
    if spec.mandrel or spec.sleeve:
        is_cold = q.m in sheet and sheet[q.m] > 1
        sheet.define(own.TWISTS_AT_20[2])
        define_fit_bounds(sheet, spec, own.phi3_20 if is_cold else kind.phi3)


def _limits(sheet: Worksheet, task: TorsionTask) -> Iterator[Limit]:
    limit, spec = limits_of(sheet), task.spec
    yield limit("reserve", own.reserve, "≥", own.LEAST_RESERVE)
    yield limit("stability", q.n, "≤", own.n_max)
    yield limit("coil_count", q.n, "≥", LEAST_COILS)
    yield Limit("body_length", sheet[kind.l0_overall], "≤", LONGEST_BODY * sheet[q.D])
    if spec.alpha2 is not None:
        # В.10 takes the twist to α2 as at most one turn.
        yield limit("duty", kind.phi2, "≤", 360)
    if spec.t:
        yield limit("coil_gap", own.delta0, "≥", own.delta0_min)
    if spec.leg:
        yield Limit("leg", sheet.evaluate(kind.SHORTEST_LEG), "≤", spec.leg, "leg")
    if spec.mandrel or spec.sleeve:
        mandrel, sleeve = fit_sizes(sheet)
        yield from [Limit("mandrel", mandrel, "≥", spec.mandrel, "mandrel")] if spec.mandrel else []
        yield from [Limit("sleeve", sleeve, "≤", spec.sleeve, "sleeve")] if spec.sleeve else []
    yield from helical.preload_limits(sheet, task)
    yield from helical.index_limits(sheet, INDEX_RANGE)
    yield from (fit_limit(sheet, fit) for fit in room.fits(sheet, spec, kind.OUTER_LENGTHS))


def catalogue_blocks(spec: StockTorsionSpec) -> Iterator[Block]:
    """A catalogue is short, so each of its springs is worked out and checked by the solver itself."""
    for spring, trial in stock_torsion.trials(spec).items():
        sheet, limits = trial.sheet, []
        # A mandrel that is too thick binds too, and is one fault.
        is_too_thick = any(check.id == "mandrel" for check in trial.failures)
        for check in (check for check in trial.checks if not (is_too_thick and check.id == "binding")):
            if check.id in ("mandrel", "sleeve"):
                limits.append(
                    Limit(check.id, check.limit, "≥" if check.id == "mandrel" else "≤", check.value, check.id)
                )
            elif check.status == "fail" or check.id in ("duty", "L0_max"):
                key = check.id if check.id == "L0_max" else ""
                limits.append(Limit(check.id, check.value, check._relation, check.limit, key))
        miss: Value = stock_torsion.rate_miss(sheet)
        limits.append(rate_limit(spec, miss))
        volume = LeggedCoil(spring.d_mm, spring.D_mm, spring.n, True, spring.d_mm, spring.Ls_mm).volume
        ranked = criteria(spec.kind, sheet.by_key, MASS(density=sheet[q.density], volume=volume), miss)
        yield Block(
            spec,
            (1,),
            {key: np.array([value], object) for key, value in stock_torsion.keys_for(spec, spring.code).items()},
            ranked,
            limits,
        )
