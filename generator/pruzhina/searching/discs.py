"""Every tabled disc in every stack: a block for each form of edge and each count in parallel."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from pruzhina.base.digits import russian, significant
from pruzhina.base.errors import SpecError, problem
from pruzhina.calculation import symbols as q
from pruzhina.calculation.expression import Value
from pruzhina.calculation.record import AnySpring
from pruzhina.calculation.worksheet import Worksheet
from pruzhina.searching.block import Block, Grid, Limit, Values, limits_of
from pruzhina.solver.gost3057 import checks, selection, tolerances
from pruzhina.solver.gost3057 import formulas as f
from pruzhina.solver.gost3057.catalogue import Size, stated_size
from pruzhina.solver.gost3057.curve import Curve
from pruzhina.solver.gost3057.formulas import PRELOADED, WORKING
from pruzhina.solver.gost3057.row import Row
from pruzhina.spec.disc import MOST_IN_PARALLEL, MOST_IN_SERIES, DiscSpec

_SIZES = (q.D1, q.D2, f.t, f.s3, f.b, f.R)


def blocks(spec: DiscSpec) -> Iterator[Block]:
    if spec.discs or spec.s1 is not None:
        key = "discs" if spec.discs else "s1"
        raise SpecError(problem(key, "{key}: a search takes the forces F1 and F2, and discs of one size"))
    sizes = (size,) if (size := stated_size(spec)) else selection.sizes_for(spec)
    series = np.array([[spec.series or 1]]) if spec.series or not spec.h else np.arange(1, MOST_IN_SERIES + 1)[None, :]
    for edges in dict.fromkeys(size.edges for size in sizes):
        own = [size for size in sizes if size.edges == edges]
        numbers = {} if size else {"number": _column(one.row.number for one in own if one.row)}
        volumes = _column(one.disc.volume for one in own)
        allowances = _column(map(checks.allowance_of, own))
        for parallel in [spec.parallel] if spec.parallel else range(1, MOST_IN_PARALLEL + 1):
            row, sheet, forces = _sheet(spec, own, series, parallel)
            miss = sheet.value_or(q.deviation, 0.0)
            mass = series * parallel * f.DISC_MASS(density=sheet[q.density], volume=volumes)
            rules = [
                *checks.disc_conditions(sheet, spec, row, allowances),
                *checks.stack_conditions(sheet, spec, [row]),
            ]
            limits = [*forces, *limits_of(sheet, rules)]
            if spec.h and (tolerance := spec.search.rate_tolerance):
                limits.append(Limit("rate", miss, "≤", tolerance, "search.rate_tolerance"))
            keys = numbers | {"series": series, "parallel": parallel}
            yield Block(spec, (len(own), series.size), keys, GRID.criteria(sheet.by_key, mass, miss), limits)


def _column(values: Iterator[float]) -> Value:
    return np.array(list(values))[:, None]


def _sheet(spec: DiscSpec, sizes: Sequence[Size], series: Value, parallel: int) -> tuple[Row, Worksheet, list[Limit]]:
    """The worksheet of one disc at given deflections, with arrays in place of that disc and those deflections."""
    points = [point for point in (PRELOADED, WORKING) if getattr(spec, point.F.key) is not None]
    deflected = spec.model_copy(update={"F1": None, "F2": None} | {point.s.key: 0.01 for point in points})
    row = Row(deflected, sizes[0], 1, parallel)
    inputs = {symbol: _column(getattr(size, symbol.key) for size in sizes) for symbol in _SIZES}
    curve = Curve(sizes[0].edges, {symbol.key: own for symbol, own in inputs.items()} | {"E": row.sheet[q.E]})
    limits = []
    for point in points:
        force, greatest = getattr(spec, point.F.key) / row.multiplier, curve.force(curve.peak)
        # A disc that the force presses flat stands at its peak.
        inputs[point.s] = np.where(greatest >= force, curve.root(force * (greatest >= force), 0), curve.peak)
        limits.append(Limit("force", force, "≤", greatest))
    groups = (tolerances.group_for(spec, size.t) for size in sizes)
    inputs[tolerances.force_tolerance] = _column(tolerances.force_figure(group).value for group in groups)
    return row, row.sheet.on_arrays(inputs | {f.series: series}), limits


def _length_and_reserve(v: Values) -> tuple[Value, Value]:
    stretched = np.maximum(v["sigma_II_2"], v["sigma_III_2"])
    return v["L0"], 1 / np.maximum(-v["sigma_I_2"] / checks.COMPRESSIVE_LIMIT, stretched / checks.TENSILE_LIMIT)


def _keys_of(spec: DiscSpec, spring: AnySpring) -> dict[str, Any]:
    counts = {key: int(spring.values[key]) for key in ("series", "parallel")}
    return counts | {"number": int(spring.part.code or 0) or None}


def _sizes_of(spring: AnySpring) -> str:
    values, code = spring.values, spring.part.code
    disc = "×".join(russian(significant(values[key])) for key in ("D1", "D2", "t", "s3"))
    return f"{f'№ {code}; ' * bool(code)}{disc}; {values['series']:g}×{values['parallel']:g}"


GRID = Grid(blocks, _length_and_reserve, _keys_of, _sizes_of)
