"""What springs are ranked by. Each function takes a result's values, or a block's arrays under the same keys."""

from collections.abc import Callable, Mapping

import numpy as np

from pruzhina.solver.expression import Value
from pruzhina.solver.gost3057.checks import COMPRESSIVE_LIMIT, TENSILE_LIMIT

Values = Mapping[str, Value]

# The larger the better; of the other criteria, the less.
LARGER_IS_BETTER = ("reserve",)


def _of_compression(v: Values) -> tuple[Value, Value]:
    return v["l0"], v["K"] * v["tau_allow"] / v["tau3"]


def _of_extension(v: Values) -> tuple[Value, Value]:
    return v["l0_hooks" if "l0_hooks" in v else "l0"], v["K"]


def _of_torsion(v: Values) -> tuple[Value, Value]:
    return v["l0_overall"], v["M3"] / v["M2"] * (v["sigma_allow"] / v["sigma3"] if "sigma_allow" in v else 1)


def _of_discs(v: Values) -> tuple[Value, Value]:
    stretched = np.maximum(v["sigma_II_2"], v["sigma_III_2"])
    return v["L0"], 1 / np.maximum(-v["sigma_I_2"] / COMPRESSIVE_LIMIT, stretched / TENSILE_LIMIT)


_LENGTH_AND_RESERVE: dict[str, Callable[[Values], tuple[Value, Value]]] = {
    "compression": _of_compression,
    "extension": _of_extension,
    "torsion": _of_torsion,
    "disc": _of_discs,
}


def criteria(kind: str, values: Values, mass: Value, miss: Value) -> dict[str, Value]:
    """The reserve is the allowed stress over that under the working load; `miss` is that of the rate, in percent."""
    length, reserve = _LENGTH_AND_RESERVE[kind](values)
    return {"mass": mass, "length": length, "diameter": values["D1"], "reserve": reserve, "rate": miss}
