"""What every helical spring needs: its diameters, its count of coils, its tolerance and its mass."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Protocol, TypeVar

from pruzhina.calculation import symbols as q
from pruzhina.calculation.expression import Formula, Symbol, ten_to
from pruzhina.calculation.record import Calculation, Message, Part
from pruzhina.calculation.symbols import D1, D2, D
from pruzhina.calculation.tables import accuracy_figure, figure, from_user
from pruzhina.calculation.worksheet import Worksheet
from pruzhina.spec.fields import MAX_COILS
from pruzhina.spec.helical import HelicalSpec

DIAMETERS = {"D": D, "D1": D1, "D2": D2}
MASS = Formula(q.mass, q.density * q.volume * ten_to(-9))


class Shape(Protocol):
    @property
    def n(self) -> float: ...
    @property
    def is_clear(self) -> bool: ...
    @property
    def volume(self) -> float: ...


W = TypeVar("W", bound=Shape, covariant=True)
Modelled = TypeVar("Modelled", bound=Shape)


@dataclass(frozen=True)
class Wound(Part[W]):
    stock_form: str = ""
    ends: str = ""
    coil_standard: str = ""  # that tables the coil, where it has a number
    coil_number: str = ""
    by_lengths: bool = False  # the diagram gives lengths, and the loads carry the limits
    tolerances: str = ""  # the document that the limits are taken from
    tolerance_grade: bool = False  # the spec's group is that document's quality grade
    other_limits: tuple[str, ...] = ()  # that the drawing has, but not from that document

    @property
    def names(self) -> dict[str, str]:
        coil = {"coil_standard": self.coil_standard, "coil_number": self.coil_number}
        drawn = {"diagram": "lengths" if self.by_lengths else "", "tolerances": self.tolerances}
        return {"ends": self.ends} | drawn | coil | super().names


HelicalSpring = Calculation[HelicalSpec, Wound[Shape]]


@cache
def diameters(known: str, wire: Symbol = q.d) -> tuple[Formula, ...]:
    """All three diameters from the one that is known."""
    return Formula(D, D1 - wire if known == "D1" else D2 + wire), Formula(D1, D + wire), Formula(D2, D - wire)


def choose_coils(sheet: Worksheet, clause: str, *, nearest: bool = True, step: float = 0.5) -> None:
    """n from n′: the nearest multiple of `step`, or else the neighbour on its other side."""
    steps = sheet[q.n_needed] / step
    count = math.floor(steps + 0.5)
    remark = Message("nearest_multiple", step=step)
    if not nearest:
        count += 1 if count <= steps else -1
        remark = Message("other_multiple", step=step)
    # A task that cannot be met may make n′ negative; a check then says so.
    sheet.choose(q.n, max(max(1, count) * step, 0.5), clause, remark, after=[q.n_needed])


def define_tolerance(sheet: Worksheet, spec: HelicalSpec, tolerance: Symbol, on: Iterable[Symbol], clause: str) -> None:
    """The accuracy group's limit on the first of `on` that the spring has: the value at 20 °C comes first."""
    deflection = next((symbol for symbol in on if symbol in sheet), None)
    if deflection and (percent := accuracy_figure("load_tolerance", spec.group)):
        given = spec.tolerances.load
        if spec.kind == "torsion":
            percent = figure("load_tolerance", (percent.value, "unverified", "torsion_tolerance"))
        sheet.look_up(q.load_tolerance, from_user("load_tolerance", given) if given else percent)
        sheet.define(Formula(tolerance, q.load_tolerance * deflection / 100, clause))


def modelled(sheet: Worksheet, shape: Modelled) -> Modelled | None:
    """The shape, with its mass entered. None where the coils are too many to model, or cannot be kept apart."""
    if shape.n > MAX_COILS + 20 or not shape.is_clear:
        return None
    sheet.choose(q.volume, shape.volume, "", Message("modelled"))
    sheet.define(MASS)
    return shape
