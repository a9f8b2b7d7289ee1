"""Keys of a disc spring or a stack of them."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from pruzhina._errors import Problem
from pruzhina.spec.base import GRADE, Spec
from pruzhina.spec.disc_designation import EXAMPLE, keys_in
from pruzhina.spec.fields import (
    ASCENDING,
    NOT_BOOL,
    TOLERANCES,
    Flag,
    Force,
    Length,
    Line,
    Preload,
    Real,
    Table,
    number,
    one_of,
    text,
)

# 2.2.1
STEEL, STEELS_BY_AGREEMENT = "60С2А", ("60С2", "51ХФА", "60С2ХА", "60С2Н2А", "65С2ВА", "70С2ХА")
MOST_IN_SERIES, MOST_IN_PARALLEL, MOST_SIZES = 200, 4, 4


def _digits(value: object) -> object:
    """The tables write their numbers as 001."""
    return int(value) if isinstance(value, str) and value.isascii() and value.isdigit() and len(value) < 9 else value


_Size = Annotated[Real, Field(ge=1, le=500)]
_Diameter = Annotated[
    Annotated[_Size | tuple[_Size, _Size], ASCENDING] | None,
    Field(description="a diameter from 1 to 500 mm, or [min, max]"),
]
Number = Annotated[int | None, number("the number of a size in the tables", 1, 999), BeforeValidator(_digits)]
Thickness = Annotated[float | None, number("a thickness", 0.3, 50, "mm")]
Deflection = Annotated[float | None, number("a deflection", 0.01, 50, "mm")]
Series = Annotated[int | None, number("a whole number", 1, MOST_IN_SERIES)]
Parallel = Annotated[int | None, number("a whole number", 1, MOST_IN_PARALLEL)]
Group = Annotated[Literal[1, 2, 3] | None, NOT_BOOL, one_of(1, 2, 3)]


class DiscTolerances(Table):
    group: Group = None
    form: Flag = False


class StackPart(Table):
    """The discs of one thickness, in a stack of several."""

    number: Number = None
    t: Thickness = None
    s3: Deflection = None
    series: Series = None
    parallel: Parallel = None


class DiscSpec(Spec):
    material: Annotated[Line, GRADE] = STEEL
    group: Group = None  # type: ignore[assignment]
    designation: Annotated[Line, text(200)] = ""
    number: Number = None
    D1: _Diameter = None
    D2: _Diameter = None
    t: Thickness = None
    s3: Deflection = None
    type: Annotated[Literal[1, 2, 3, 4] | None, NOT_BOOL, one_of(1, 2, 3, 4)] = None
    reduced: Flag = False
    R: Length = None
    series: Series = None
    parallel: Parallel = None
    discs: Annotated[
        tuple[StackPart, ...] | None,
        Field(
            min_length=2,
            max_length=MOST_SIZES,
            description=f"2 to {MOST_SIZES} tables [[discs]], each with number or t and s3, and series and parallel",
        ),
    ] = None

    F1: Preload = None
    F2: Force = None
    s1: Annotated[float | None, Field(strict=True, ge=0, le=50, description="a deflection from 0 to 50 mm")] = None
    s2: Deflection = None
    h: Length = None

    D1_max: Length = None
    rod: Length = None
    L0_max: Length = None
    L1_max: Length = None

    K: Annotated[float | None, Field(strict=True, ge=1, le=1.5, description="a friction factor from 1 to 1.5")] = None
    sigma_limit: Annotated[float | None, Field(strict=True, ge=100, le=2000, description="100 to 2000 MPa")] = None
    impact: Flag = False
    impact_test: Annotated[Line, text(300)] = ""
    plated: Annotated[bool | None, Field(strict=True, description="true or false")] = None
    tolerances: Annotated[DiscTolerances, TOLERANCES] = DiscTolerances()

    @model_validator(mode="before")
    @classmethod
    def _with_designation(cls, data: Any) -> Any:
        stated = data.get("designation")
        return ((isinstance(stated, str) and keys_in(stated)) or {}) | data

    @property
    def is_rounded(self) -> bool:
        return bool(self.R or self.impact)

    @property
    def has_all_sizes(self) -> bool:
        return all(isinstance(size, float) for size in (self.D1, self.D2, self.t, self.s3))

    def conflicts(self) -> Iterator[Problem]:
        yield from super().conflicts()
        if self.material not in (steels := (STEEL, *STEELS_BY_AGREEMENT)):
            yield Problem("material", f'material = "{self.material}": ГОСТ 3057 allows only {", ".join(steels)}')
        if self.impact_test and not self.impact:
            yield Problem("impact", "impact is missing: impact_test goes with impact = true")
        yield from self._designation_conflicts()
        yield from self._shape_conflicts()
        yield from self._mixed_conflicts() if self.discs else self._load_conflicts()
        if self.F1 is not None and self.F2 is not None and self.F1 >= self.F2:
            yield Problem("F1", f"F1 = {self.F1:g}: must be less than F2 = {self.F2:g}")
        if self.F2 is None and self.s2 is None:
            for key in ("F1", "s1", "h", "sigma_limit", "L1_max"):
                if getattr(self, key) is not None:
                    yield Problem("F2", f"F2 is missing: {key} = {getattr(self, key):g} needs F2 or s2")

    def _designation_conflicts(self) -> Iterator[Problem]:
        if not self.designation:
            return
        if (keys := keys_in(self.designation)) is None:
            form = f'class, type, accuracy group and D1×D2×t×s3, such as "{EXAMPLE}"'
            yield Problem("designation", f'designation = "{self.designation}": must give the {form}')
        own = self.to_dict()
        for key, value in (keys or {}).items():
            if own[key] != value:
                yield Problem(key, f"{key} = {own[key]}: the designation says {value}")

    def _shape_conflicts(self) -> Iterator[Problem]:
        if isinstance(self.D1, float) and isinstance(self.D2, float) and self.D1 < 1.1 * self.D2:
            yield Problem("D2", f"D2 = {self.D2:g}: D1 = {self.D1:g} must be at least 1.1 times the inner diameter")
        if self.is_rounded and (self.type in (2, 4) or self.reduced):
            key = "R" if self.R else "impact"
            yield Problem(key, f"{key} asks for rounded edges, and those have no bearing flats: take type 1 or 3")
        if self.reduced and self.type in (1, 3):
            yield Problem("reduced", "reduced = true: the thickness t′ is for discs with bearing flats, type 2 or 4")
        if self.group and self.tolerances.group not in (None, self.group, self.group + 1):
            rule = f"with group = {self.group}, 2.3.1 allows that group or the next for the sizes"
            yield Problem("tolerances.group", f"tolerances.group = {self.tolerances.group}: {rule}")

    def _load_conflicts(self) -> Iterator[Problem]:
        for force, deflection in (("F1", "s1"), ("F2", "s2")):
            if getattr(self, force) is not None and (value := getattr(self, deflection)) is not None:
                yield Problem(deflection, f"{deflection} = {value:g}: give {force} or {deflection}; the other follows")
        if self.s1 is not None and self.s2 is not None and self.s1 >= self.s2:
            yield Problem("s1", f"s1 = {self.s1:g}: must be less than s2 = {self.s2:g}")

    def _mixed_conflicts(self) -> Iterator[Problem]:
        for key in ("number", "designation", "t", "s3", "series", "parallel", "s1", "s2", "sigma_limit"):
            if getattr(self, key) not in (None, ""):
                yield Problem(key, f"{key} does not go with [[discs]], whose discs differ; their loads are F1 and F2")
        has_diameters = isinstance(self.D1, float) and isinstance(self.D2, float)
        for place, part in enumerate(self.discs or (), 1):
            if not (part.number or (part.t and part.s3 and has_diameters)):
                yield Problem("discs", f"discs, table {place}: give its number, or its t and s3 with D1 and D2 above")
