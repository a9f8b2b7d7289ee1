"""Extension springs on the grid."""

import math
from collections.abc import Iterator

import numpy as np

from pruzhina.searching import helical
from pruzhina.searching.block import Block, Limit, duty_limits, fit_limit, limits_of
from pruzhina.searching.compression import MOST_COILS
from pruzhina.searching.criteria import criteria
from pruzhina.solver import room
from pruzhina.solver import symbols as q
from pruzhina.solver.checks import LEAST_COILS, USUAL_INDEX
from pruzhina.solver.ckba044.extension import formulas as own
from pruzhina.solver.ckba044.extension.spring import ExtensionTask, outline
from pruzhina.solver.expression import Value
from pruzhina.solver.kinds import extension as kind
from pruzhina.solver.shapes.hooked import hook_length, wire_flatness
from pruzhina.solver.worksheet import Worksheet
from pruzhina.spec.extension import ExtensionSpec


def blocks(spec: ExtensionSpec) -> Iterator[Block]:
    task = ExtensionTask(spec)
    task.figures.require_all()
    coils = helical.counts(spec.n, LEAST_COILS, MOST_COILS, 0.5)
    for wire in helical.wires(task, USUAL_INDEX):
        sheet = outline(task, wire.d, wire.first_size).on_arrays(wire.inputs(coils))
        miss = helical.rate_miss(sheet, task)
        limits = [*_limits(sheet, task), *duty_limits(sheet, spec, miss)]
        ranked = criteria(spec.kind, sheet.by_key, helical.mass_of(sheet, _wire_length(sheet, spec)), miss)
        yield Block(
            spec, helical.shape_of(wire, coils), {"d": wire.d, wire.key: wire.sizes, "n": coils}, ranked, limits
        )


def _limits(sheet: Worksheet, task: ExtensionTask) -> Iterator[Limit]:
    limit, spec = limits_of(sheet), task.spec
    yield limit("reserve", q.K, "≥", own.LEAST_RESERVE)
    yield limit("coil_count", q.n, "≥", LEAST_COILS)
    if spec.F0:
        yield limit("initial_tension", kind.F0, "≤", kind.F0_max)
        yield from (limit("preload", load, ">", kind.F0) for load in (q.F1, q.F1_asked, q.F2) if load in sheet)
    if spec.hook_gap:
        yield Limit("hook_gap", sheet[kind.hook_radius], "≥", spec.hook_gap, "hook_gap")
    yield from helical.preload_limits(sheet, task)
    yield from helical.index_limits(sheet, USUAL_INDEX)
    yield from (fit_limit(sheet, fit) for fit in room.fits(sheet, spec, kind.outer_lengths(spec)))


def _wire_length(sheet: Worksheet, spec: ExtensionSpec) -> Value:
    d, D = sheet[q.d], sheet[q.D]
    body = sheet[q.n1] * np.hypot(math.pi * D, d) * np.vectorize(wire_flatness)(d, D)
    return body + 2 * hook_length(d, D, spec.hook_gap or kind.USUAL_GAP * sheet[q.D2]) if spec.hooks else body
