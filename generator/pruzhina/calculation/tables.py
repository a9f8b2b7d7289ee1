"""Reading the files in a package's data folder."""

import csv
from collections.abc import Sequence
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

import tomli

from pruzhina.calculation.record import Grade, Source


def data_text(package: str, name: str) -> str:
    return (files(f"pruzhina.{package}") / "data" / name).read_text(encoding="utf-8")


@cache
def toml_table(package: str, name: str) -> dict[str, Any]:
    return tomli.loads(data_text(package, f"{name}.toml"))


@cache
def csv_table(package: str, name: str) -> tuple[dict[str, str], ...]:
    return tuple(csv.DictReader(data_text(package, f"{name}.csv").splitlines()))


def figure(quantity: str, entry: Sequence[Any]) -> Source:
    """A data file's [value, grade, source key] as a Source."""
    return _figure(quantity, *entry)


@lru_cache(4096)
def _figure(quantity: str, value: float, grade: Grade, key: str) -> Source:
    return Source(quantity, float(value), grade, toml_table("calculation", "sources")[key])


def from_user(quantity: str, value: float) -> Source:
    return figure(quantity, (value, "user", "user"))


def accuracy_figure(quantity: str, group_or_class: int | str) -> Source | None:
    entry = toml_table("calculation", "accuracy")[quantity].get(str(group_or_class))
    return figure(quantity, entry) if entry else None
