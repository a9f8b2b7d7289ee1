"""One spring's work, which may be done in another process. Only the caller writes to the disk."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from threading import Event
from typing import Any, Literal

from pruzhina.base.errors import BAD_INPUT, FAILS, HOLDS, Problem, PruzhinaError, problems_of, status_of
from pruzhina.base.language import language, speaking
from pruzhina.base.resources import overriding, own_templates
from pruzhina.batch import machine, pool
from pruzhina.calculation.record import AnySpring
from pruzhina.calculation.wording import Remark, remarks
from pruzhina.kinds.register import solved
from pruzhina.kit.files import KitOptions, Modeller, here, kit_files, states_left_out
from pruzhina.spec.base import Spec
from pruzhina.spec.reading.company import Company
from pruzhina.spec.reading.sources import Entry

# Starting the workers takes as long as calculating about so many springs.
_FEW_TO_CALCULATE = 20
# From so many on they go to the workers in bundles, as a short task spends much of its time on the way.
_MANY_TO_CALCULATE, _BUNDLE = 200, 20


@dataclass(frozen=True)
class Outcome:
    status: int
    result: dict[str, Any] | None = None  # as its JSON
    remarks: tuple[Remark, ...] = ()
    problems: tuple[Problem, ...] = ()
    files: dict[str, bytes] = field(default_factory=dict)  # by suffix
    has_shape: bool = False
    left_out: tuple[str, ...] = ()  # why a state that was asked for has no file

    @property
    def verdict(self) -> Literal["pass", "fail", "error"]:
        return "error" if self.problems or not self.result else "pass" if self.status == HOLDS else "fail"

    def spoiled_by(self, error: PruzhinaError) -> "Outcome":
        return replace(self, status=status_of(error), problems=problems_of(error), files={})


@dataclass(frozen=True)
class Pick:
    """The spring is to be that place of its search."""

    place: int
    company: Company

    def of(self, spec: Spec) -> Spec:
        from pruzhina.searching.search import pick

        return pick(spec, self.place, self.company)


@dataclass(frozen=True)
class Job:
    spec: Spec
    options: KitOptions | None  # None to calculate alone
    pick: Pick | None = None
    only_values: tuple[str, ...] | None = None  # of a long table, whose whole results would fill the memory
    language: str = field(default_factory=language)
    templates: Path | None = field(default_factory=own_templates)

    def __call__(self, modeller: Modeller = here) -> Outcome:
        outcome = Outcome(BAD_INPUT)
        try:
            with speaking(self.language), overriding(self.templates):
                result = solved(self.pick.of(self.spec) if self.pick else self.spec)
                status, has_shape = HOLDS if result.verdict == "pass" else FAILS, result.part.shape is not None
                left_out = tuple(states_left_out(result, self.options) if self.options else ())
                said = (*remarks(result), *(Remark("note", text) for text in left_out))
                outcome = Outcome(status, self._told(result), said, has_shape=has_shape, left_out=left_out)
                return replace(outcome, files=kit_files(result, self.options, modeller)) if self.options else outcome
        except PruzhinaError as error:
            return outcome.spoiled_by(error)

    def _told(self, result: AnySpring) -> dict[str, Any]:
        if self.only_values is None:
            return result.to_dict()
        values = {key: result.values[key] for key in self.only_values if key in result.values}
        return {"values": values, "checks": [{"accepted": own.accepted} for own in result.checks if own.accepted]}


def outcomes(
    entries: Sequence[Entry],
    options: KitOptions | None,
    jobs: int | None = None,
    patience: float = pool.PATIENCE,
    pick: Pick | None = None,
    modeller: Modeller = here,
    stop: Event | None = None,
    only_values: tuple[str, ...] | None = None,
) -> Iterator[tuple[int, Outcome]]:
    """Each entry's number and its outcome, as they come."""
    yield from ((k, Outcome(BAD_INPUT, problems=entry.problems)) for k, entry in enumerate(entries) if not entry.spec)
    numbers = [k for k, entry in enumerate(entries) if entry.spec]
    tasks = [Job(entry.spec, options, pick, only_values) for entry in entries if entry.spec]
    is_few = not jobs and (len(entries) == 1 if options else len(tasks) <= _FEW_TO_CALCULATE)
    memory = machine.WITH_KERNEL if options and "step" in options.parts else machine.WITHOUT_KERNEL
    pooled = _in_bundles if not options and len(tasks) >= _MANY_TO_CALCULATE else pool.answers
    answered: Any = (
        _in_turn(tasks, modeller) if is_few else pooled(tasks, machine.workers(jobs, memory), patience, stop)
    )
    with closing(answered):
        for k, answer in answered:
            is_lost = isinstance(answer, pool.Lost)
            yield numbers[k], Outcome(FAILS, problems=(Problem("", answer.reason),)) if is_lost else answer


def _in_bundles(
    tasks: Sequence[Job], workers: int, patience: float, stop: Event | None
) -> Iterator[tuple[int, Outcome | pool.Lost]]:
    """Those of a bundle that is lost are tried again one by one, so that one row never takes others with it."""
    numbers = [range(len(tasks))[first : first + _BUNDLE] for first in range(0, len(tasks), _BUNDLE)]
    bundles = [partial(_all_of, [tasks[k] for k in own]) for own in numbers]
    lost: list[int] = []
    for place, answers in pool.answers(bundles, workers, patience, stop):
        if isinstance(answers, pool.Lost):
            lost += numbers[place]
        else:
            yield from zip(numbers[place], answers, strict=True)
    for place, answer in pool.answers([tasks[k] for k in lost], workers, patience, stop):
        yield lost[place], answer


def _all_of(tasks: Sequence[Job]) -> list[Outcome]:
    return [task() for task in tasks]


def _in_turn(tasks: Sequence[Job], modeller: Modeller) -> Iterator[tuple[int, Outcome | pool.Lost]]:
    for k, task in enumerate(tasks):
        answer: Outcome | pool.Lost
        try:
            answer = task(modeller)
        except Exception as error:
            answer = pool.error_as_lost(error)
        yield k, answer
