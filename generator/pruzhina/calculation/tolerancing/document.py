"""A document of limits: entries, each a formula for the springs within its bands."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import reduce
from operator import and_
from typing import NamedTuple

import numpy as np

from pruzhina.calculation import symbols as q
from pruzhina.calculation.expression import Formula, Symbol, Value
from pruzhina.calculation.record import Source
from pruzhina.calculation.worksheet import Worksheet, holds
from pruzhina.spec.tolerances import Band, LimitRow

Values = Mapping[str, Value]

LIMITS = {
    "D": Symbol("D_tolerance", "ΔD", "mm", "± on the diameter", digits=3),
    "l0": Symbol("l0_tolerance", "Δl_0", "mm", "± on the free length", digits=3),
    "n1": Symbol("n1_tolerance", "Δn_1", "", "± on the total coils", digits=3),
    "alpha0": Symbol("alpha0_tolerance", "Δα_0", "°", "± on the free angle", digits=3),
    "leg": Symbol("leg_tolerance", "Δl", "mm", "± on the length of a leg", digits=3),
    "perpendicularity": Symbol("perpendicularity", "e_2", "mm", "perpendicularity", digits=3),
    "parallelism": Symbol("parallelism", "e_пар", "mm", "parallelism", digits=3),
}
# They stand for any controlled load and its limit.
LOAD, LOAD_LIMIT = Symbol("load", "F"), Symbol("load_limit", "ΔF")


def free_length(keys: Collection[str]) -> str:
    """The key of the one that is drawn, which is the l0 of every entry."""
    return next(key for key in ("l0_hooks", "l0_overall", "l0") if key in keys)


class Sizes:
    """A spring's values, or those of many, under the names that entries use."""

    def __init__(self, values: Values) -> None:
        self._values, self._keys = values, set(values)

    def __contains__(self, key: str) -> bool:
        return {"l0": True, "s3_coil_d": "s3" in self._keys, "leg": "alpha0" in self._keys}.get(key, key in self._keys)

    def __getitem__(self, key: str) -> Value:
        if key == "s3_coil_d":
            return self["s3"] / self["n"] / self["d"]
        if key == "leg" and "leg_a" in self._keys:
            # The shorter has the closer limit.
            return np.minimum(self["leg_a"], self["leg_b"])
        return self._values[free_length(self._keys) if key == "l0" else key]

    def are_within(self, key: str, band: Band) -> Value:
        if key not in self:
            return False
        tests = (holds(self[key], "≤" if end == "to" else ">" if end == "over" else "≥", band[end]) for end in band)
        return reduce(and_, tests, True)


class Entry(NamedTuple):
    """Where there is no formula, the limit is the first of the figures."""

    limit: str
    where: Mapping[str, Band]
    figures: Mapping[Symbol, Source]
    formula: Formula | None = None
    steps: tuple[Formula, ...] = ()
    row: LimitRow | None = None  # of a company's table

    @property
    def symbol(self) -> Symbol:
        return self.formula.symbol if self.formula else next(iter(self.figures))

    def covers(self, sizes: Sizes) -> Value:
        return reduce(and_, (sizes.are_within(key, band) for key, band in self.where.items()), True)

    def value(self, sizes: Sizes) -> Value:
        formulas = (*self.steps, *filter(None, [self.formula]))
        known = {symbol: source.value for symbol, source in self.figures.items()}
        needed = {own for formula in formulas for own in formula.operands} - {own.symbol for own in formulas}
        sheet = Worksheet()
        sheet.define(*formulas)
        return sheet.on_arrays({symbol: sizes[symbol.key] for symbol in needed - set(known)} | known)[self.symbol]


@dataclass(frozen=True)
class Document:
    name: str
    entries: tuple[Entry, ...]  # of two that cover a spring, the first holds
    scope: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    has_grades: bool = False  # of its own, in place of the accuracy groups
    sets: tuple[str, ...] = ()  # the limits that a reader expects of it

    def entries_for(self, limit: str) -> Iterator[Entry]:
        return (entry for entry in self.entries if entry.limit == limit)

    def entry(self, limit: str, sizes: Sizes) -> Entry | None:
        return next((entry for entry in self.entries_for(limit) if entry.covers(sizes)), None)

    def value(self, limit: str, sizes: Sizes) -> Value:
        """0 where it sets none."""
        found: Value = 0.0
        waiting = self.covers(sizes)
        for entry in self.entries_for(limit):
            if np.any(covered := waiting & entry.covers(sizes)):
                found, waiting = np.where(covered, entry.value(sizes), found), waiting & np.logical_not(covered)
                if not np.any(waiting):
                    break
        return found if np.ndim(found) else float(found)

    def covers(self, sizes: Sizes) -> Value:
        is_of_wire = not self.has_grades or "d1" not in sizes
        bands = (sizes.are_within(key, {"from": low, "to": high}) for key, (low, high) in self.scope.items())
        return reduce(and_, bands, is_of_wire)


def percent_of_load(source: Source, clause: str, where: Mapping[str, Band], row: LimitRow | None = None) -> Entry:
    formula = Formula(LOAD_LIMIT, q.load_tolerance * LOAD / 100, clause)
    return Entry("load", where, {q.load_tolerance: source}, formula, row=row)
