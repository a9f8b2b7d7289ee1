"""A calculation as a spreadsheet: cells hold values or formulas, and each is worked out when first asked for."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from pruzhina.calculation.expression import Formula, Symbol, Value
from pruzhina.calculation.record import Check, Message, Relation, Section, Source, Status, Step

# A limit that is met exactly must not fail on binary noise.
_NOISE = 1e-9


def holds(value: Value, relation: Relation, limit: Value) -> Value:
    """For numbers or arrays. A NaN meets no limit."""
    noise = _NOISE * (abs(limit) + 1)
    if relation == "=":
        return abs(value - limit) <= noise
    if relation == "≤":
        return value <= limit + noise
    return value >= limit - noise if relation == "≥" else value > limit + noise


class Worksheet:
    """Its cells hold numbers; those of a copy made by `on_arrays` hold NumPy arrays."""

    def __init__(self) -> None:
        self._values: dict[Symbol, float] = {}
        self._formulas: dict[Symbol, Formula] = {}
        self._choices: dict[Symbol, tuple[float, str, Message, tuple[Symbol, ...]]] = {}
        self._sources: dict[Symbol, Source] = {}
        self._has_doubts = False
        self.given: list[Step] = []
        self._plain: Callable[[Value], Value] = float

    def copy(self) -> "Worksheet":
        sheet = Worksheet()
        sheet._values, sheet._formulas = self._values.copy(), self._formulas.copy()
        sheet._choices, sheet._sources = self._choices.copy(), self._sources.copy()
        sheet._has_doubts, sheet.given, sheet._plain = self._has_doubts, self.given.copy(), self._plain
        return sheet

    def on_arrays(self, inputs: Mapping[Symbol, Value]) -> "Worksheet":
        """The same formulas, with `inputs` in place of those cells. All that follows is worked out anew."""
        sheet = Worksheet()
        sheet._formulas = {symbol: formula for symbol, formula in self._formulas.items() if symbol not in inputs}
        stated = {symbol: value for symbol, value in self._values.items() if symbol not in self._formulas}
        sheet._values, sheet._plain = stated | dict(inputs), lambda value: value
        return sheet

    @property
    def by_key(self) -> Mapping[str, Value]:
        """Its cells under the keys that a result's values have."""
        return _ByKey(self, {symbol.key: symbol for symbol in (*self._formulas, *self._values)})

    def give(self, symbol: Symbol, value: float | None) -> None:
        """Enter what the user stated, if they did."""
        if value is not None:
            self._values[symbol] = value
            self.given.append(Step(symbol, value))

    def look_up(self, symbol: Symbol, source: Source, clause: str = "") -> None:
        self._sources[symbol] = source
        self._has_doubts |= source.grade == "unverified"
        self.choose(symbol, source.value, clause, Message("looked_up"))

    def choose(self, symbol: Symbol, value: float, clause: str, remark: Message, after: Iterable[Symbol] = ()) -> None:
        """Enter a value that is decided rather than computed; `after` are the quantities that led to it."""
        self._values[symbol] = value
        self._choices[symbol] = value, clause, remark, tuple(after)

    def carry(self, symbol: Symbol, value: float) -> None:
        """Enter a value that another worksheet has worked out and shows."""
        self._values[symbol] = value

    def define(self, *formulas: Formula) -> None:
        """Enter formulas. A cell that is already filled stays as it is: what is given is kept."""
        for formula in formulas:
            if formula.symbol not in self._values and formula.symbol not in self._formulas:
                self._formulas[formula.symbol] = formula

    def define_possible(self, formulas: Iterable[Formula], later: Iterable[Symbol] = ()) -> None:
        """Enter those that can be worked out from what is there or comes `later`, such as not from a load not given."""
        waiting, promised = list(formulas), set(later)
        while ready := [f for f in waiting if all(operand in self or operand in promised for operand in f.operands)]:
            self.define(*ready)
            waiting = [formula for formula in waiting if formula.symbol not in self]

    def redefine(self, formula: Formula) -> None:
        assert formula.symbol not in self._values, "the old formula was used already"
        self._formulas[formula.symbol] = formula

    def __contains__(self, symbol: Symbol) -> bool:
        return symbol in self._values or symbol in self._formulas

    def __getitem__(self, symbol: Symbol) -> float:
        if (value := self._values.get(symbol)) is None:
            value = self._values[symbol] = self._plain(self._formulas[symbol].expression.evaluate(self))
        return value

    def evaluate(self, formula: Formula) -> float:
        """What a formula would give, without entering it."""
        value: float = self._plain(formula.expression.evaluate(self))
        return value

    def get(self, symbol: Symbol) -> float | None:
        if symbol not in self:
            return None
        return self[symbol]

    def value_or(self, symbol: Symbol, otherwise: float) -> float:
        value = self.get(symbol)
        return otherwise if value is None else value

    def is_given(self, symbol: Symbol) -> bool:
        return any(step.symbol is symbol for step in self.given)

    @property
    def sources(self) -> tuple[Source, ...]:
        return tuple(self._sources.values())

    def quantities(self, symbols: Iterable[Symbol]) -> tuple[tuple[Symbol, float], ...]:
        return tuple((symbol, self[symbol]) for symbol in symbols if symbol in self)

    def check(
        self,
        id: str,
        symbol: Symbol,
        relation: Relation,
        limit: Symbol | float,
        clause: str,
        remark: Message,
        otherwise: Status = "fail",
    ) -> Check:
        """Compare a quantity with its limit. A pass that rests on an unverified figure becomes a warning."""
        value, bound = self[symbol], self[limit] if isinstance(limit, Symbol) else float(limit)
        if holds(value, relation, bound):
            check = Check(id, "pass", value, bound, clause, symbol, relation)
        else:
            check = Check(id, otherwise, value, bound, clause, symbol, relation, (remark,))
        if not self._has_doubts:
            return check
        inputs = [symbol, limit] if isinstance(limit, Symbol) else [symbol]
        return doubted(check, self._sources_behind(inputs, set()))

    def _sources_behind(self, symbols: Iterable[Symbol], seen: set[Symbol]) -> Iterator[Source]:
        for symbol in symbols:
            if symbol in self._sources:
                yield self._sources[symbol]
            elif symbol in self._formulas and symbol not in seen:
                seen.add(symbol)
                yield from self._sources_behind(self._formulas[symbol].operands, seen)

    def sections(
        self, plan: Iterable[tuple[str, Iterable[Symbol | Check]]], known: Iterable[Symbol] | None = None
    ) -> tuple[Section, ...]:
        """The rows in the planned order, each once and after all that it needs. Empty cells are passed over.

        `known` are the given values that the report lists elsewhere: all of them, unless stated.
        """
        given = {step.symbol: step for step in self.given}
        shown = set(given if known is None else known)

        def rows(entry: Symbol | Check) -> Iterator[Step | Check]:
            if isinstance(entry, Check):
                yield entry
            elif entry in given and entry not in shown:
                shown.add(entry)
                yield replace(given[entry], remark=Message("given"))
            elif (entry in self._choices or entry in self._formulas) and entry not in shown:
                shown.add(entry)
                step, needs = self._step(entry)
                for need in needs:
                    if need not in shown:
                        yield from rows(need)
                yield step

        sections = [Section(id, tuple(row for entry in entries for row in rows(entry))) for id, entries in plan]
        return tuple(section for section in sections if section.rows)

    def _step(self, symbol: Symbol) -> tuple[Step, tuple[Symbol, ...]]:
        if symbol in self._choices:
            value, clause, remark, after = self._choices[symbol]
            return Step(symbol, value, clause, remark=remark), after
        formula = self._formulas[symbol]
        operands = tuple(self[operand] for operand in formula.operands)
        return Step(symbol, self[symbol], formula.clause, formula, operands), formula.operands


@dataclass(frozen=True)
class _ByKey(Mapping[str, Value]):
    sheet: Worksheet
    symbols: Mapping[str, Symbol]

    def __getitem__(self, key: str) -> Value:
        return self.sheet[self.symbols[key]]

    def __iter__(self) -> Iterator[str]:
        return iter(self.symbols)

    def __len__(self) -> int:
        return len(self.symbols)


def doubted(check: Check, sources: Iterable[Source]) -> Check:
    """The check, with a warning if any of the figures that decide it is unverified."""
    keys = ", ".join(dict.fromkeys(source.quantity for source in sources if source.grade == "unverified"))
    if not keys:
        return check
    return check.remarked(Message("unverified", keys=keys), "fail" if check.status == "fail" else "warn")
