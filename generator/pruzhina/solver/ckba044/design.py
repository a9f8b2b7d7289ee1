"""Finding the wire and the coil diameter, and advice when no spring holds."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Generic

from pruzhina.calculation import symbols as q
from pruzhina.calculation.loads import DUTY_GOAL
from pruzhina.calculation.record import Message
from pruzhina.calculation.trials import Outcome, Trial, round_sizes, sizes_around, step_through_stock, wires_that_fit
from pruzhina.helical.coil import DIAMETERS, Shape
from pruzhina.solver.ckba044.annex import Annex, T
from pruzhina.solver.ckba044.diameters import sizes_for
from pruzhina.spec.helical import ANY_DIAMETER, TO_MEAN_DIAMETER

# How many sizes of a range of diameters are tried: first, and again if none of those holds but one comes near.
_SIZES_IN_A_RANGE = (20, 200)
_NEAR_MISS = 0.6
# No other rounding saves a spring that is this far from holding.
_BEYOND_ROUNDING = 4.0
# Thicker wires are tried up to these multiples: of the first that is tried, and of one that meets the duty.
_BEYOND_THE_FIRST, _BEYOND_A_FIND = 2.6, 1.3
_WIRES_THAT_MEET = 3
# Of the d′ that a thinner wire gave. No change of stress or diameter with the wire brings d′ so low.
_FAR_TOO_THIN = 0.65


class Designer(Generic[T]):
    def __init__(self, annex: Annex[T, Shape], task: T) -> None:
        self._annex, self._task = annex, task
        # The advice comes back to what the design has tried.
        self._trials: dict[tuple[float, float], Trial] = {}
        self._first_wires: dict[float, float] = {}

    def design(self) -> Outcome | None:
        """None when no wire at all can be wound to the asked diameter."""
        outcome = self._design()
        if outcome and outcome.best.failures and (task := self._task.finer()):
            finer = Designer(self._annex, task).design()
            return finer if finer and not finer.best.failures else outcome
        return outcome

    def _design(self) -> Outcome | None:
        spec = self._task.spec
        _, stated = spec.diameter
        if not isinstance(stated, tuple):
            return self._for_its_lengths(stated)
        found = self._for_the_duty()
        if found and self._meets(found.best):
            return found
        if stated == ANY_DIAMETER or spec.i or (found and spec.duty.meets_lengths):
            return found or self._at_any_size()
        for most in _SIZES_IN_A_RANGE:
            outcomes = [outcome for size in round_sizes(*stated, most) if (outcome := self._design_at(size))]
            best = min(filter(None, (*outcomes, found)), key=self._preference, default=None)
            if not (best and best.best.failures and best.best.distance < _NEAR_MISS):
                break
        return best

    @property
    def _goal(self) -> float:
        return min(DUTY_GOAL, self._task.spec.duty_tolerance or DUTY_GOAL)

    def _meets(self, trial: Trial) -> bool:
        return trial.is_clean and _miss(trial) <= self._goal

    def _preference(self, outcome: Outcome) -> tuple[float, ...]:
        best = outcome.best
        warnings = sum(check.status == "warn" for check in best.checks)
        weight = best.sheet[q.d] ** 2 * best.sheet[q.L] if best.is_spring else 0
        return *best.rank, max(_miss(best), self._goal), warnings, weight

    def _for_the_duty(self) -> Outcome | None:
        """Wire by wire from the thinnest, with the diameters that give the asked rate at a round count of coils."""
        found: list[Outcome] = []
        thickest = math.inf
        for d in self._task.figures.diameters:
            if d > thickest or sum(self._meets(own.best) for own in found) == _WIRES_THAT_MEET:
                break
            for size in sizes_for(self._annex, self._task, d, self._goal):
                found.append(Outcome(trial := self._trial(d, size), ()))
                thickest = min(thickest, d * (_BEYOND_A_FIND if self._meets(trial) else _BEYOND_THE_FIRST))
                if self._meets(trial):
                    break
        return min(found, key=self._preference, default=None)

    def _at_any_size(self) -> Outcome | None:
        """No wire is strong enough, or none fits the room; the nearest miss shows why."""
        spec = self._task.spec
        key, stated = spec.diameter
        sizes = ((d, round(((spec.i or 6) - TO_MEAN_DIAMETER[key]) * d, 6)) for d in self._task.figures.diameters)
        within = ((d, size) for d, size in sizes if isinstance(stated, tuple) and stated[0] <= size <= stated[1])
        return min((Outcome(self._trial(*own), ()) for own in within), key=self._preference, default=None)

    def _for_its_lengths(self, size: float) -> Outcome | None:
        """Given lengths are the room, so there a wire that meets the loads comes before the thinnest that holds."""
        spec, outcome = self._task.spec, self._design_at(size)
        has_room = spec.duty.meets_lengths or self._task.has_free_length
        if not (outcome and has_room) or spec.d or self._meets(outcome.best):
            return outcome
        others = (trial for trial in self._of_other_wires(size) if trial.is_clean)
        best = min(others, key=lambda trial: max(_miss(trial), self._goal), default=None)
        if not best or (outcome.best.is_clean and _miss(best) >= _miss(outcome.best)):
            return outcome
        return Outcome(best, tuple(own for own in outcome.rejected if own.sheet[q.d] < best.sheet[q.d]))

    def _of_other_wires(self, size: float, thickest: float = math.inf) -> Iterator[Trial]:
        wires = wires_that_fit(self._task.figures.diameters, self._task.spec.diameter[0], size)
        first = self._first_wire(wires, size)
        return (self._trial(d, size) for d in wires if 0.85 * first <= d <= min(_BEYOND_THE_FIRST * first, thickest))

    def closer(self, found: Trial) -> Iterator[Message]:
        """For a spring that holds but misses the duty: the nearest diameter and the nearest wire that meet it."""
        spec, d = self._task.spec, found.sheet[q.d]
        key, size = spec.diameter
        if _miss(found) <= self._goal or spec.is_check or isinstance(size, tuple):
            return
        freed = Designer(self._annex, replace(self._task, spec=spec.model_copy(update={key: (0.7 * size, 1.4 * size)})))
        for wire in sorted(self._task.figures.diameters, key=lambda wire: abs(wire - d))[:3]:
            sizes = sizes_for(self._annex, freed._task, wire, self._goal, near=size)
            if other := next((own for own in sizes if self._meets(self._trial(wire, own))), None):
                miss = round(_miss(self._trial(wire, other)), 1)
                yield Message("closer_by_diameter", key=key, size=other, d=wire, miss=miss)
                break
        if trial := next(filter(self._meets, self._of_other_wires(size, _BEYOND_A_FIND * d)), None):
            yield Message("closer_by_wire", d=trial.sheet[q.d], miss=round(_miss(trial), 1))

    def _design_at(self, size: float) -> Outcome | None:
        wires = wires_that_fit(self._task.figures.diameters, self._task.spec.diameter[0], size)
        if not wires:
            return None
        return step_through_stock(wires, self._first_wire(wires, size), lambda d: self._trial(d, size))

    def _first_wire(self, wires: list[float], size: float) -> float:
        if size not in self._first_wires:
            self._first_wires[size] = self._nearest_to_needed(wires, size)
        return self._first_wires[size]

    def _nearest_to_needed(self, wires: list[float], size: float) -> float:
        """The stock size nearest to d′. As [τ3] and D may depend on the wire, d′ is worked out for each in turn."""
        previous, shortfall, least = wires[0], float("inf"), 0.0
        for d, thicker in pairwise([*wires, math.inf]) if len(wires) > 1 else ():
            if thicker < least:
                continue
            excess = d - (needed := self._annex.outline(self._task, d, size)[q.d_needed])
            if excess >= 0:
                return d if excess <= shortfall else previous
            previous, shortfall, least = d, -excess, _least_needed(d, needed)
        return previous

    def _trial(self, d: float, size: float) -> Trial:
        if (d, size) not in self._trials:
            self._trials[d, size] = self._best_rounded(d, size)
        return self._trials[d, size]

    def _best_rounded(self, d: float, size: float) -> Trial:
        trials = []
        for trial in self._annex.trials(self._task, d, size):
            if trial.is_clean:
                return trial
            trials.append(trial)
            if trials[0].distance > _BEYOND_ROUNDING and self._task.counts_are_close:
                break
        return min((trial for trial in trials if not trial.failures), key=lambda trial: trial.rank, default=trials[0])

    def advice(self, nearest: Trial) -> Iterator[Message]:
        """Changes to the spec that were tried and do give a spring."""
        spec, wires = self._task.spec, self._task.figures.diameters
        if any(check.id == "endurance" for check in nearest.failures):
            # No size mends that, and the check says what does.
            return
        is_long = any(check.status != "pass" for check in nearest.conditions("body_length"))
        found = list(self._other_keys(is_drawn_out=is_long and not spec.is_check))
        yield from found
        yield from self._two_parts(nearest)
        if spec.is_check:
            return
        key, stated = spec.diameter
        is_open = stated == ANY_DIAMETER or spec.i
        if not is_open and spec.duty.meets_lengths and (freed := self._holding(**{key: None})):
            yield Message("try_diameter", key=key, size=freed.sheet[DIAMETERS[key]], d=freed.sheet[q.d])
            return
        for size in () if is_open else sizes_around(sum(stated) / 2 if isinstance(stated, tuple) else stated):
            if d := self._wire_that_holds(**{key: size}):
                yield Message("try_diameter", key=key, size=size, d=d)
                return
        if not (found or spec.d):
            yield Message("try_material", low=wires[0], high=wires[-1])

    def _two_parts(self, nearest: Trial) -> Iterator[Message]:
        """In series each part carries the whole force over half the stroke."""
        duty = self._task.loads.duty
        is_too_slender = any(check.id == "slenderness" and check.value > 5 for check in nearest.failures)
        if not (is_too_slender and duty.stroke) or duty.position or self._task.spec.working_coils:
            return
        if d := self._wire_that_holds(h=duty.stroke / 2, guided=True, l0=None, L0_max=None, L1_max=None):
            yield Message("try_two_parts", d=d, h=duty.stroke / 2)

    def _other_keys(self, *, is_drawn_out: bool) -> Iterator[Message]:
        spec, loads = self._task.spec, self._task.loads
        if not getattr(spec, "guided", True) and (d := self._wire_that_holds(guided=True)):
            yield Message("try_guided", d=d)
        if is_drawn_out and (own := self._holding(accept={**(spec.accept or {}), "stability": "on a mandrel"})):
            yield Message("try_on_mandrel", d=own.sheet[q.d], n=own.sheet[q.n])
        first = loads.law.first.load
        if loads.first_follows and loads.duty.first is not None and (d := self._wire_that_holds(keep=first.key)):
            yield Message("try_keep", key=first, d=d)
        fixed = [key for key in self._annex.fixable if getattr(spec, key)]
        freed = [(key, d) for key in fixed if (d := self._wire_that_holds(**{key: None}))]
        if not freed and len(fixed) > 1 and (d := self._wire_that_holds(**dict.fromkeys(fixed))):
            freed = [(", ".join(fixed), d)]
        for names, d in freed:
            yield Message("try_free", names=names, d=d)

    def _wire_that_holds(self, **changes: object) -> float | None:
        trial = self._holding(**changes)
        return trial.sheet[q.d] if trial else None

    def _holding(self, **changes: object) -> Trial | None:
        changed = replace(self._task, spec=self._task.spec.model_copy(update=changes))
        if any(changed.spec.task_conflicts()) or not changed.figures.diameters:
            return None
        outcome = Designer(self._annex, changed).design()
        return outcome.best if outcome and not outcome.best.failures else None


def _least_needed(d: float, needed: float) -> float:
    """Where the wire `d` asks for d′ = `needed`: no thicker wire below this meets its own d′.

    d′ goes as the cube root of D / [τ3], and that ratio never falls faster than the wire grows.
    """
    return max(_FAR_TOO_THIN * needed, float(needed**0.75 * d**0.25))


def _miss(trial: Trial) -> float:
    return trial.sheet.value_or(q.deviation, 0) if trial.is_spring else math.inf
