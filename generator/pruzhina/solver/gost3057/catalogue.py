"""The sizes of tables 2, 3, 10 and 11, and the disc that a spec makes of one."""

from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any

from pruzhina.base.errors import Problem, SpecError
from pruzhina.base.language import tr
from pruzhina.calculation.tables import csv_table
from pruzhina.shapes.disc import Disc
from pruzhina.solver.gost3057.formulas import Edges
from pruzhina.solver.gost3057.tolerances import flat_limits
from pruzhina.spec.disc import DiscSpec

LEGACY_TABLES, TABLES_WITH_FLATS = (10, 11), (3, 11)
THINNEST_WITH_FLATS = 1.0  # mm; 1.2
EDGE_RADII = (0.1, 0.5)  # of t; 2.2.4
IMPACT_RADIUS = 0.25  # of t; annex 4 allows up to a half

_CHOOSING = ("D1", "D2", "t", "s3", "type", "reduced", "R", "impact")  # the keys that narrow the tables


@dataclass(frozen=True)
class TableRow:
    number: int
    table: int
    D1: float
    D2: float
    t: float
    s3: float
    t_reduced: float | None
    F_08: float  # the printed force at 0.8·s3
    is_misprinted: bool  # its l0 is not t + s3, so its s3 is the reading that gives its forces


@cache
def all_rows() -> tuple[TableRow, ...]:
    return tuple(
        TableRow(
            int(row["number"]),
            int(row["table"]),
            float(row["D1_mm"]),
            float(row["D2_mm"]),
            float(row["t_mm"]),
            float(row["s3_mm"]),
            float(row["t_reduced_mm"] or 0) or None,
            float(row["F_08_N"]),
            bool(row["misprint"]),
        )
        for row in csv_table("solver.gost3057", "discs")
    )


@dataclass(frozen=True, eq=False)
class Size:
    """A disc as it is made."""

    D1: float
    D2: float
    t: float
    s3: float
    type: int
    R: float = 0
    row: TableRow | None = None

    @property
    def has_flats(self) -> bool:
        return self.type in (2, 4)

    @property
    def b(self) -> float:
        return flat_limits(self.D1)[1] / 2 if self.has_flats else 0

    @property
    def edges(self) -> Edges:
        return "flats" if self.has_flats else "rounded" if self.R else "sharp"

    @property
    def is_reduced(self) -> bool:
        return self.row is not None and self.t != self.row.t

    @property
    def is_as_tabled(self) -> bool:
        """The table's forces hold for it."""
        if self.row is None or self.is_reduced or self.R:
            return False
        return self.has_flats == (self.row.table in TABLES_WITH_FLATS)

    @property
    def has_allowance(self) -> bool:
        """Annex 1, 1.2 lets the tables' own discs exceed the stress limits."""
        return self.is_as_tabled or self.is_reduced

    @property
    def disc(self) -> Disc:
        return Disc(self.D1, self.D2, self.t, self.t + self.s3, self.type in (3, 4), self.b, self.R)


def _suits_type(row: TableRow, spec: DiscSpec) -> bool:
    if spec.reduced:
        return row.t_reduced is not None
    wants_flats = spec.type in (2, 4) if spec.type else False if spec.is_rounded else None
    return wants_flats in (None, row.table in TABLES_WITH_FLATS)


def _has_sizes(row: TableRow, spec: DiscSpec) -> bool:
    return all(_is_within(getattr(row, key), getattr(spec, key)) for key in ("D1", "D2", "t", "s3"))


def _is_within(size: float, stated: float | tuple[float, float] | None) -> bool:
    return stated[0] <= size <= stated[1] if isinstance(stated, tuple) else stated in (None, size)


def _sized(row: TableRow, spec: DiscSpec) -> Size:
    size = Size(
        row.D1, row.D2, row.t, row.s3, spec.type or 1 + (spec.reduced or row.table in TABLES_WITH_FLATS), 0, row
    )
    if spec.reduced and row.t_reduced:
        # The height stays, so the cone grows by what the thickness loses.
        size = replace(size, t=row.t_reduced, s3=round(row.t + row.s3 - row.t_reduced, 6))
    return _rounded(size, spec)


def _rounded(size: Size, spec: DiscSpec) -> Size:
    return replace(size, R=spec.R or float(f"{IMPACT_RADIUS * size.t:.2g}") * spec.impact)


def fault(size: Size) -> Problem | None:
    """Why no such disc can be made."""
    least, most = (share * size.t for share in EDGE_RADII)
    if size.R and size.has_flats:
        return Problem(
            "type", tr("number = {value} has bearing flats, not rounded edges", value=size.row and size.row.number)
        )
    if size.R and not least * (1 - 1e-9) <= size.R <= most * (1 + 1e-9):
        return Problem(
            "R",
            tr(
                "R = {R:g}: must be from {least:g} to {most:g} mm for t = {t:g} (2.2.4)",
                R=size.R,
                least=least,
                most=most,
                t=size.t,
            ),
        )
    if size.has_flats and not size.is_as_tabled and not (size.t > THINNEST_WITH_FLATS and size.b):
        return Problem(
            "type", tr("type = {type}: bearing flats need t over 1 mm and D1 over 10 mm (1.2, table 7)", type=size.type)
        )
    if not size.disc.slope:
        return Problem(
            "s3", tr("s3 = {s3:g}: a ring of this width and t = {t:g} cannot be coned so high", s3=size.s3, t=size.t)
        )
    return None


def offered(spec: DiscSpec) -> tuple[Size, ...]:
    """The sizes of tables 2 and 3 that have all that the spec states."""
    return _offered(*(getattr(spec, key) for key in _CHOOSING))


@lru_cache(16)
def _offered(*choosing: Any) -> tuple[Size, ...]:
    spec = DiscSpec.model_construct(**dict(zip(_CHOOSING, choosing, strict=True)))
    rows = (row for row in all_rows() if row.table not in LEGACY_TABLES)
    return tuple(_sized(row, spec) for row in rows if _suits_type(row, spec) and _has_sizes(row, spec))


def stated_size(spec: DiscSpec) -> Size | None:
    """The one disc that the spec names, by its number or by all its sizes."""
    if spec.number:
        size = _sized(_by_number(spec), spec)
    elif spec.has_all_sizes:
        size = _by_sizes(spec)
    else:
        return None
    if problem := fault(size):
        raise SpecError(problem)
    return size


def _by_number(spec: DiscSpec) -> TableRow:
    row = next((row for row in all_rows() if row.number == spec.number), None)
    if row is None:
        spans = {table: [row.number for row in all_rows() if row.table == table] for table in (2, 3, *LEGACY_TABLES)}
        listed = ", ".join(
            tr("{low} to {high} in table {table}", low=min(own), high=max(own), table=table)
            for table, own in spans.items()
        )
        raise SpecError(
            Problem(
                "number",
                tr(
                    "number = {number}: the tables have no such size; they have {listed}",
                    number=spec.number,
                    listed=listed,
                ),
            )
        )
    for key in ("D1", "D2", "t", "s3"):
        if not _is_within(getattr(row, key), stated := getattr(spec, key)):
            raise SpecError(
                Problem(
                    key,
                    tr(
                        "{key} = {stated}: number = {number} has {key} = {value:g}",
                        key=key,
                        stated=stated,
                        number=row.number,
                        value=getattr(row, key),
                    ),
                )
            )
    if spec.reduced and row.t_reduced is None:
        raise SpecError(
            Problem("reduced", tr("reduced = true: the tables give no t′ for number = {number}", number=row.number))
        )
    return row


def _by_sizes(spec: DiscSpec) -> Size:
    rows = [row for row in all_rows() if _has_sizes(row, spec)]
    if suiting := [row for row in rows if _suits_type(row, spec)]:
        return _sized(suiting[0], spec)
    if spec.reduced:
        raise SpecError(Problem("reduced", tr("reduced = true: the tables give no t′ for these sizes; give t itself")))
    # A designation states t′ as it does any thickness.
    thinned = spec.model_copy(update={"reduced": True})
    for size in (_sized(row, thinned) for row in all_rows() if row.t_reduced == spec.t and spec.type in (2, 4)):
        if (size.D1, size.D2, size.s3) == (spec.D1, spec.D2, spec.s3):
            return size
    assert isinstance(spec.D1, float) and isinstance(spec.D2, float) and spec.t and spec.s3
    return _rounded(Size(spec.D1, spec.D2, spec.t, spec.s3, spec.type or 1), spec)
