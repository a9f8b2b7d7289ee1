"""Arithmetic that remembers its shape, so that one definition gives both the number and the typeset formula."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, Protocol

import numpy as np

# A float, or a NumPy array of floats.
Value = Any

Operator = Literal["+", "-", "*", "/"]
_FUNCTIONS: dict[str, Callable[[Value], Value]] = {
    "sin": lambda x: np.sin(np.radians(x)),
    "cos": lambda x: np.cos(np.radians(x)),
    "tg": lambda x: np.tan(np.radians(x)),
    "arctg": lambda x: np.degrees(np.arctan(x)),
    "ln": np.log,
}


class Cells(Protocol):
    def __getitem__(self, symbol: Symbol, /) -> Value: ...


class Expression:
    def evaluate(self, values: Cells) -> Value:
        raise NotImplementedError

    def symbols(self) -> list[Symbol]:
        return [symbol for part in vars(self).values() if isinstance(part, Expression) for symbol in part.symbols()]

    def renamed(self, names: Mapping[Symbol, Symbol]) -> Expression:
        parts = {key: part.renamed(names) if isinstance(part, Expression) else part for key, part in vars(self).items()}
        return type(self)(**parts)

    def __add__(self, other: Expression | float) -> Expression:
        return Operation("+", self, _expression(other))

    def __radd__(self, other: float) -> Expression:
        return Operation("+", _expression(other), self)

    def __sub__(self, other: Expression | float) -> Expression:
        return Operation("-", self, _expression(other))

    def __rsub__(self, other: float) -> Expression:
        return Operation("-", _expression(other), self)

    def __mul__(self, other: Expression | float) -> Expression:
        return Operation("*", self, _expression(other))

    def __rmul__(self, other: float) -> Expression:
        return Operation("*", _expression(other), self)

    def __truediv__(self, other: Expression | float) -> Expression:
        return Operation("/", self, _expression(other))

    def __rtruediv__(self, other: float) -> Expression:
        return Operation("/", _expression(other), self)

    def __pow__(self, exponent: float) -> Expression:
        return Power(self, exponent)

    def __neg__(self) -> Expression:
        return Negative(self)

    def __abs__(self) -> Expression:
        return Absolute(self)


def _expression(term: Expression | float) -> Expression:
    return term if isinstance(term, Expression) else Constant(term)


@dataclass(frozen=True)
class Constant(Expression):
    value: float
    glyph: str = ""

    def evaluate(self, values: Cells) -> Value:
        return self.value


PI = Constant(math.pi, "π")


def ten_to(exponent: int) -> Expression:
    return Power(Constant(10), exponent)


@dataclass(frozen=True, eq=False)
class Symbol(Expression):
    """A quantity. In `glyph`, `_` starts the index, and a leading `~` puts a bar over the letter."""

    key: str
    glyph: str
    unit: str = ""
    title: str = ""
    digits: int = 4

    def evaluate(self, values: Cells) -> Value:
        return values[self]

    def symbols(self) -> list[Symbol]:
        return [self]

    def renamed(self, names: Mapping[Symbol, Symbol]) -> Expression:
        return names.get(self, self)

    @property
    def own_key(self) -> str:
        """The key, without the prefix that says which discs of a mixed stack, or which spring of a set, it is about."""
        return re.sub(r"^(disc|spring)\d_", "", self.key)

    @property
    def place(self) -> int:
        """The number in that prefix; 0 without one."""
        return int(self.key.partition("_")[0][-1]) if self.own_key != self.key else 0

    def at_20(self) -> Symbol:
        """The same quantity at normal temperature: the standard's barred symbol."""
        return replace(self, key=f"{self.key}_20", glyph=f"~{self.glyph}", title=f"{self.title} at 20 °C")


@dataclass(frozen=True)
class Operation(Expression):
    sign: Operator
    left: Expression
    right: Expression

    def evaluate(self, values: Cells) -> Value:
        left, right, sign = self.left.evaluate(values), self.right.evaluate(values), self.sign
        if sign in "*/":
            return left * right if sign == "*" else left / right
        return left + right if sign == "+" else left - right

    def symbols(self) -> list[Symbol]:
        return self.left.symbols() + self.right.symbols()


@dataclass(frozen=True)
class Power(Expression):
    base: Expression
    exponent: float

    def evaluate(self, values: Cells) -> Value:
        return self.base.evaluate(values) ** self.exponent


@dataclass(frozen=True)
class Root(Expression):
    radicand: Expression
    degree: int = 2

    def evaluate(self, values: Cells) -> Value:
        return self.radicand.evaluate(values) ** (1 / self.degree)


@dataclass(frozen=True)
class Negative(Expression):
    inner: Expression

    def evaluate(self, values: Cells) -> Value:
        return -self.inner.evaluate(values)


@dataclass(frozen=True)
class Absolute(Expression):
    inner: Expression

    def evaluate(self, values: Cells) -> Value:
        return abs(self.inner.evaluate(values))


@dataclass(frozen=True)
class Greatest(Expression):
    one: Expression
    other: Expression

    def evaluate(self, values: Cells) -> Value:
        return np.maximum(self.one.evaluate(values), self.other.evaluate(values))


@dataclass(frozen=True)
class Least(Expression):
    one: Expression
    other: Expression

    def evaluate(self, values: Cells) -> Value:
        return np.minimum(self.one.evaluate(values), self.other.evaluate(values))


@dataclass(frozen=True)
class Function(Expression):
    """Angles are in degrees. The names are those of Russian texts."""

    name: Literal["sin", "cos", "tg", "arctg", "ln"]
    argument: Expression

    def evaluate(self, values: Cells) -> Value:
        y = _FUNCTIONS[self.name](self.argument.evaluate(values))
        return y if np.ndim(y) else float(y)


@dataclass(frozen=True)
class Formula:
    """`symbol = expression`, with the clause that states it. An empty clause marks plain geometry or arithmetic."""

    symbol: Symbol
    expression: Expression
    clause: str = ""

    @cached_property
    def operands(self) -> tuple[Symbol, ...]:
        return tuple(dict.fromkeys(self.expression.symbols()))

    def __call__(self, **values: Value) -> Value:
        """Evaluate for numbers or arrays given by the operands' keys."""
        return self.expression.evaluate({symbol: values[symbol.key] for symbol in self.operands})

    def renamed(self, names: Mapping[Symbol, Symbol]) -> Formula:
        return Formula(names.get(self.symbol, self.symbol), self.expression.renamed(names), self.clause)

    def citing(self, clause: str) -> Formula:
        """The same formula, where another document states it."""
        return Formula(self.symbol, self.expression, clause)
