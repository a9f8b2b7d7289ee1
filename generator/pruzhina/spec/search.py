"""The keys of [search], and what a picked spring's spec keeps of its search."""

from typing import Annotated, Literal, get_args

from pydantic import Field

from pruzhina.spec.fields import Line, Real, Table, number, one_of, text

Criterion = Literal["mass", "length", "diameter", "reserve", "rate"]
CRITERIA: tuple[Criterion, ...] = get_args(Criterion)
EVERY_MATERIAL = "all"
MOST_LISTED, USUALLY_LISTED = 200, 20

_Count = Annotated[int, Field(strict=True, ge=1)]


class Alternative(Table):
    place: _Count
    sizes: Annotated[Line, text(200)]
    mass: Real
    length: Real
    diameter: Real
    reserve: Real
    rate: Real


class Picked(Table):
    """So that the report lists the same runners-up when the kit is rebuilt."""

    place: _Count
    tried: _Count
    rank: Criterion
    alternatives: Annotated[tuple[Alternative, ...], Field(max_length=20)]


class SearchKeys(Table):
    rank: Annotated[Criterion | None, one_of(*CRITERIA)] = None
    top: Annotated[int | None, number("a whole number", 1, MOST_LISTED)] = None
    rate_tolerance: Annotated[float | None, number("a tolerance on the rate, for ±,", 0.01, 100, "%")] = None
    materials: Annotated[
        tuple[Annotated[Line, text(100)], ...] | None,
        Field(min_length=1, max_length=50, description='a list of up to 50 grades, or "all"'),
    ] = None
    step: Annotated[float | None, number("a length", 0.01, 100, "mm")] = None
    picked: Annotated[Picked | None, Field(description="as build --pick wrote it")] = None
