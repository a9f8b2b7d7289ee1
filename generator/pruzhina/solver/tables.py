"""Reading the data files beside the solver."""

import csv
import tomllib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import Any

from pruzhina.solver.result import Source


def data_text(name: str) -> str:
    return (files("pruzhina.solver") / "data" / name).read_text(encoding="utf-8")


@cache
def toml_table(name: str) -> dict[str, Any]:
    return tomllib.loads(data_text(f"{name}.toml"))


@cache
def csv_table(name: str) -> tuple[dict[str, str], ...]:
    return tuple(csv.DictReader(data_text(f"{name}.csv").splitlines()))


def figure(quantity: str, entry: Sequence[Any]) -> Source:
    """A data file's [value, grade, source key] as a Source."""
    value, grade, key = entry
    return Source(quantity, float(value), grade, toml_table("sources")[key])


def from_user(quantity: str, value: float) -> Source:
    return figure(quantity, (value, "user", "user"))


def accuracy_figure(quantity: str, group_or_class: int | str) -> Source | None:
    entry = toml_table("accuracy")[quantity].get(str(group_or_class))
    return figure(quantity, entry) if entry else None
