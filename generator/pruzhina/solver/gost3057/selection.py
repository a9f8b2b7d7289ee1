"""Choosing a disc and its stack for a duty, by sections 2 and 3 of annex 1."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NoReturn

import numpy as np

from pruzhina.base.errors import SpecError, problem
from pruzhina.base.language import tr
from pruzhina.calculation import symbols as q
from pruzhina.calculation.expression import Value
from pruzhina.calculation.record import Message
from pruzhina.calculation.room import CLEARANCE
from pruzhina.solver.gost3057 import formulas as f
from pruzhina.solver.gost3057 import tolerances
from pruzhina.solver.gost3057.catalogue import Size, fault, offered
from pruzhina.solver.gost3057.checks import LEAST_PRELOAD, MOST_DEFLECTION, ROOM, class_of, rod_min
from pruzhina.solver.gost3057.curve import Curve
from pruzhina.solver.gost3057.row import Row, friction, steel_figure
from pruzhina.solver.gost3057.stack import Stack
from pruzhina.spec.disc import MOST_IN_PARALLEL, MOST_IN_SERIES, DiscSpec

# Of the discs that cannot keep within their class, so many are worked out, for a failure to show the nearest.
_NEAREST_MISFITS = 6
# A disc that carries more than this many times F2 is not tried while others do.
_MOST_OVERSIZE = 3.0
_NO_MISS = 1e-9
_FLAWLESS = (0, 0, 0, 0, 0)  # the start of a preference
_PRELOAD_SHARES = (0.27, 0.3, 0.35, 0.4, 0.5)


def sizes_for(spec: DiscSpec) -> tuple[Size, ...]:
    """Those of the tables that the spec leaves to choose from."""
    sizes = offered(spec)
    thick_enough = {t for t in {size.t for size in sizes} if tolerances.allows(spec, t)}
    if not (usable := tuple([size for size in sizes if size.t in thick_enough and not (size.R and fault(size))])):
        _refuse(spec, sizes)
    return usable


def _refuse(spec: DiscSpec, sizes: tuple[Size, ...]) -> NoReturn:
    if sizes:
        thickest = max(sizes, key=lambda size: size.t)
        tolerances.require_allowed(spec, thickest.t)
        raise SpecError(fault(thickest) or problem("R", "R = {R}: suits none of these discs", R=spec.R))
    stated = {key: spec.to_dict()[key] for key in ("D1", "D2", "t", "s3", "type", "reduced") if getattr(spec, key)}
    listed = ", ".join(f"{key} = {value}" for key, value in stated.items())
    advice = tr("give all of D1, D2, t and s3 for a disc of your own")
    raise SpecError(
        problem(
            next(iter(stated)), "{listed}: tables 2 and 3 have no such disc; {advice}", listed=listed, advice=advice
        )
    )


def best_stack(spec: DiscSpec, sizes: tuple[Size, ...]) -> Stack:
    """With the fewest discs in parallel that need no concession; or else the best of all."""
    stacks = []
    for parallel in [spec.parallel] if spec.parallel else range(1, MOST_IN_PARALLEL + 1):
        stacks.append(_best_of(spec, _likely(spec, sizes, parallel), parallel))
        if stacks[-1].trial.is_clean:
            break
    return min(stacks, key=_preference)


def _best_of(spec: DiscSpec, least_weights: dict[Size, float], parallel: int) -> Stack:
    """The lightest are tried first, until none of the rest can be better. Of equals, the first listed is taken."""
    places = {size: place for place, size in enumerate(least_weights)}
    best: tuple[tuple[float, ...], Stack] | None = None
    for size in sorted(least_weights, key=lambda size: (size.has_flats, least_weights[size])):
        if best and best[0] < (*_FLAWLESS, parallel, size.has_flats, least_weights[size]):
            break
        for stack in _stacks_of(spec, size, parallel):
            rank = (*_preference(stack), places[size])
            best = best if best and best[0] <= rank else (rank, stack)
    assert best
    return best[1]


def _stacks_of(spec: DiscSpec, size: Size, parallel: int) -> Iterator[Stack]:
    """With the nearest number of sets; and with one fewer, where only the room is against that."""
    yield (stack := Stack(spec, [Row(spec, size, spec.series, parallel)]))
    failures, series = {check.id for check in stack.trial.failures}, int(stack.sheet[f.series])
    if failures and failures <= {"L0_max", "L1_max"} and series > 1 and not spec.series:
        yield Stack(spec, [Row(spec, size, series - 1, parallel)])


def _preference(stack: Stack) -> tuple[float, ...]:
    """It holds, needs no concession, fits the rod, has the fewest in parallel and no flats, and is lightest."""
    trial, (row,) = stack.trial, stack.rows
    sheet = trial.sheet
    looseness = max(0, round(5 * (sheet[rod_min] / stack.spec.rod - 1))) if stack.spec.rod else 0
    is_overstressed = any(check.id.startswith("strength") for check in trial.concessions)
    # A missed stroke matters more than a preload beyond the advised range.
    concessions = sum(0.5 if check.id == "preload_max" else 1 for check in trial.concessions)
    weight = sheet[f.mass_estimate] * sheet[f.series] * row.parallel
    rank = f.WORKING.s not in sheet, trial.distance, is_overstressed, concessions, looseness
    return *rank, row.parallel, row.size.has_flats, weight


@lru_cache(16)
def _on_arrays(sizes: tuple[Size, ...], E: float) -> list[tuple[list[Size], Curve]]:
    """The sizes of each form of edge, and their curves."""
    by_edges = defaultdict(list)
    for size in sizes:
        by_edges[size.edges].append(size)
    keys = ("D1", "D2", "t", "s3", "b", "R")
    return [
        (own, Curve(edges, {key: np.array([getattr(size, key) for size in own]) for key in keys} | {"E": E}))
        for edges, own in by_edges.items()
    ]


def _likely(spec: DiscSpec, sizes: tuple[Size, ...], parallel: int) -> dict[Size, float]:
    """Screened by force and room all at once, as a worksheet for each of 500 sizes would be slow.

    Each comes with a mass that its stack cannot be under.
    """
    assert spec.F2
    listed: list[Size] = []
    of_each_form = []
    for own, curve in _on_arrays(sizes, steel_figure(spec, "E").value):
        arrays = curve.sizes
        shares = np.array([[LEAST_PRELOAD], [MOST_DEFLECTION[class_of(spec)]]])
        least, most = friction(spec, parallel) * parallel * curve.force(shares * arrays["s3"])
        ratios = [spec.F2 / most, least / spec.F1 if spec.F1 else most / (_MOST_OVERSIZE * spec.F2)]
        ratios += [
            arrays["D1"] / min(spec.D1_max or np.inf, (spec.bore or np.inf) / (1 + CLEARANCE)),
            (spec.rod or 0) / arrays["D2"],
        ]
        missed_by = np.log(np.maximum(ratios, 1)).sum(axis=0)
        fits = missed_by < _NO_MISS
        masses = f.MASS_ESTIMATE(**arrays, density=steel_figure(spec, "density").value)
        sets = _fewest_sets(spec, curve, parallel, most * fits) if fits.any() else 0
        listed += own
        of_each_form.append((missed_by, 0.999 * masses * parallel * sets * fits))
    misses, weights = np.hstack(of_each_form)
    count = max(int(np.count_nonzero(misses < _NO_MISS)), _NEAREST_MISFITS)
    return {listed[k]: float(weights[k]) for k in misses.argsort(kind="stable")[:count]}


def _fewest_sets(spec: DiscSpec, curve: Curve, parallel: int, most: Value) -> Value:
    """For the discs that carry F2 within `most`."""
    if spec.series or not spec.h or spec.s1 or spec.s2:
        return spec.series or 1
    forces = np.minimum([[spec.F1 or 0], [spec.F2 or 0]], most) / (friction(spec, parallel) * parallel)
    s1, s2 = curve.root(forces, 0 * forces)
    nearest = np.minimum(np.round(spec.h / np.maximum(s2 - s1, 1e-9) - 1e-6), MOST_IN_SERIES)
    return np.maximum(nearest - bool(spec.L0_max or spec.L1_max), 1)


def advice(spec: DiscSpec, sizes: tuple[Size, ...], nearest: Stack) -> Iterator[Message]:
    """Changes to the spec that were tried and do give a stack."""

    def holds_with(**changes: object) -> bool:
        return not best_stack(spec.model_copy(update=changes), sizes).trial.failures

    assert spec.F2
    if any(check.id in ("preload", "deflection", "force") for check in nearest.trial.failures):
        preloads = (float(f"{share * spec.F2:.2g}") for share in _PRELOAD_SHARES)
        if F1 := next((F1 for F1 in preloads if (spec.F1 or 0) < F1 and holds_with(F1=F1)), None):
            yield Message("try_preload", key=q.F1, force=F1)
            return
    for key in (*ROOM, "bore", "rod", "series", "parallel"):
        if getattr(spec, key) and holds_with(**{key: None}):
            yield Message("try_without", names=key)
