"""What annexes А, Б and В have in common: a task, and the first rows of its worksheet."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, wraps
from typing import Generic, NamedTuple, Self, TypeVar

import numpy as np

from pruzhina.calculation import symbols as q
from pruzhina.calculation.expression import Symbol, Value
from pruzhina.calculation.loads import Law, Loads
from pruzhina.calculation.record import Check, Message
from pruzhina.calculation.trials import Trial
from pruzhina.calculation.worksheet import Worksheet
from pruzhina.helical.coil import DIAMETERS, W, diameters
from pruzhina.materials.figures import Figures
from pruzhina.spec.helical import ANY_DIAMETER, HelicalSpec

S = TypeVar("S", bound=HelicalSpec, covariant=True)

_OUTLINES_KEPT = 64


@dataclass(frozen=True)
class Task(Generic[S]):
    """What a spec asks for, in the terms of its annex."""

    spec: S
    coil_step: float = 0.5  # of an axial spring

    @property
    def law(self) -> Law:
        raise NotImplementedError

    @cached_property
    def figures(self) -> Figures:
        return Figures(self.spec)

    @cached_property
    def loads(self) -> Loads:
        return Loads(self.spec.duty, self.law, self.spec.duty_tolerance)

    @cached_property
    def outlines(self) -> dict[tuple[float, float], Worksheet]:
        return {}

    @property
    def variant(self) -> str:
        duty = self.loads.duty
        if self.spec.is_check:
            return "check" if duty.has_loads else "check_unloaded"
        if duty.rate is not None:
            return "by_lengths" if duty.meets_lengths else "by_rate"
        if duty.position is not None:
            return "variant_2"
        if duty.second is None:
            return "F1_alone"
        return "variant_1" if self.spec.working_coils is None else "coils_given"

    @property
    def counts_are_close(self) -> bool:
        """The ways to round n give much the same spring."""
        return True

    @property
    def has_free_length(self) -> bool:
        """Given beside the length under a load, or fixing the count of coils."""
        return False

    def finer(self) -> Self | None:
        """The task to try when this one has no spring."""
        return None

    def miss_on_arrays(self, sheet: Worksheet) -> Value:
        """How far each of many diameters would miss the duty, in percent, once its coils are counted."""
        law, spec = self.law, self.spec
        if law.needed_rate not in sheet:
            return 0.0
        needed = sheet.evaluate(law.needed_coils)
        rate_miss = 100 * abs(needed / (spec.working_coils or self.counted(needed)) - 1)
        first = spec.duty.first if self.loads.first_follows else None
        return rate_miss * (np.maximum(1, sheet[law.rise] / sheet[self.loads.first_target]) if first else 1)

    def counted(self, needed: Value) -> Value:
        return np.maximum(np.round(needed / self.coil_step) * self.coil_step, 2)

    def new_sheet(self, d: float, size: float, wire_clause: str) -> Worksheet:
        """With the temperature, the wire and the diameters entered."""
        spec, sheet = self.spec, Worksheet()
        sheet.give(q.temperature, spec.temperature)
        key, stated = spec.diameter
        if spec.i:
            sheet.give(q.i, spec.i)
            sheet.choose(DIAMETERS[key], size, "", Message("by_index"), after=[q.d])
        elif stated == ANY_DIAMETER:
            sheet.choose(DIAMETERS[key], size, "", Message("for_the_duty"))
        elif isinstance(stated, tuple):
            sheet.choose(DIAMETERS[key], size, "", Message("from_range", low=stated[0], high=stated[1]))
        else:
            sheet.give(DIAMETERS[key], size)
        if spec.d:
            sheet.give(q.d, d)
        else:
            sheet.choose(q.d, d, wire_clause, Message("from_stock"))
        sheet.define(*diameters(key))
        return sheet


T = TypeVar("T", bound=Task[HelicalSpec])


def made_once(outline: Callable[[T, float, float], Worksheet]) -> Callable[[T, float, float], Worksheet]:
    """A wire's outline is asked for again by each way to round, and by the advice. Each gets a copy."""

    @wraps(outline)
    def copied(task: T, d: float, size: float) -> Worksheet:
        if (sheet := task.outlines.get((d, size))) is None:
            if len(task.outlines) == _OUTLINES_KEPT:
                task.outlines.clear()
            sheet = task.outlines[d, size] = outline(task, d, size)
        return sheet.copy()

    return copied


Plan = Iterable[tuple[str, Iterable[Symbol | Check]]]


class Finish(NamedTuple, Generic[W]):
    """What is worked out only for the spring that is taken."""

    values: Iterable[Symbol]
    plan: Plan
    notes: Iterable[Message]
    shape: W | None
    ends: str = ""
    checks: Iterable[Check] = ()  # warnings that have no say in the choice


@dataclass(frozen=True)
class Annex(Generic[T, W]):
    outline: Callable[[T, float, float], Worksheet]  # (task, d, size of the given diameter); enough to give d′
    trials: Callable[[T, float, float], Iterator[Trial]]  # that wire's spring by each way to round, best first
    finish: Callable[[T, Trial], Finish[W]]
    fixable: tuple[str, ...]  # keys that a design may be given, and that advice may free
