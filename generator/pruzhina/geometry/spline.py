"""A B-spline through given values. SciPy has this too, but loading it would add a quarter to the time of a kit."""

import numpy as np

from pruzhina.shapes.winding import Array


def interpolating(at: Array, values: Array, degree: int) -> tuple[Array, Array]:
    """The knots and the poles, for an odd degree. No knot stands near an end, so the ends need no conditions."""
    half = degree // 2 + 1
    knots = np.concatenate([np.full(degree + 1, at[0]), at[half:-half], np.full(degree + 1, at[-1])])
    spans = np.minimum(np.searchsorted(knots, at, "right"), len(at)) - 1
    # By de Boor's recurrence: at each place, the values of the basis functions that are not zero there.
    basis, x = np.ones((len(at), 1)), at[:, None]
    for order in range(1, degree + 1):
        ends = spans[:, None] + np.arange(1, order + 1)
        left, right = knots[ends - order], knots[ends]
        share, basis = basis / (right - left), np.zeros((len(at), order + 1))
        basis[:, :-1] = share * (right - x)
        basis[:, 1:] += share * (x - left)
    poles = _solved(basis.tolist(), (spans - degree).tolist(), values.reshape(len(at), -1).astype(float))
    return knots, poles.reshape(values.shape)


def _solved(rows: list[list[float]], starts: list[int], values: Array) -> Array:
    """Gauss's elimination in a band, each of whose rows starts at its own column. This matrix needs no pivoting."""
    for k, (row, start) in enumerate(zip(rows, starts, strict=True)):
        for above in range(start, k):
            share = row.pop(0) / rows[above][0]
            for column, entry in enumerate(rows[above][1:]):
                row[column] -= share * entry
            values[k] -= share * values[above]
    for k, (pivot, *others) in reversed(list(enumerate(rows))):
        values[k] = (values[k] - np.dot(others, values[k + 1 : k + 1 + len(others)])) / pivot
    return values
