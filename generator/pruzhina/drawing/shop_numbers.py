"""A helical spring's numbers, rounded to what a shop can measure so that they still add up as printed."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from pruzhina.base.digits import decimals_for, fixed
from pruzhina.calculation.record import AnySpring
from pruzhina.drawing.numerals import measurable_decimals
from pruzhina.helical.coil import HelicalSpring

_FINEST = 4  # decimals
_MOST_ROUNDING = 0.05  # of a small deflection, before it asks the whole chain for another digit
# A larger angle between the legs is taken the other way round. Those of the duty run further, as they are typed back.
_MOST_REFLEX = {"alpha1": 270.0, "alpha2": 270.0, "alpha3": 225.0}
_HOOK_LENGTHS = ("hook_length", "hook_length_a", "hook_length_b")


def tested_values(result: AnySpring) -> dict[str, float]:
    """The result's values, with those for 20 °C in place of the working ones: a spring is tested cold."""
    values = dict(result.values)
    return values | {key[:-2].removesuffix("_"): value for key, value in values.items() if key.endswith("20")}


def is_by_lengths(result: HelicalSpring) -> bool:
    return result.selected.get("diagram") == "lengths"


def toleranced_keys(result: HelicalSpring) -> list[str]:
    """Of each pair only the dependent value, though the result may have a limit for both."""
    names = ("F", "M") if is_by_lengths(result) else ("s", "phi")
    return [f"{name}{k}" for k in "12" for name in names if f"{name}{k}_tolerance" in result.values]


def controlled_points(result: HelicalSpring) -> list[str]:
    return [key[-1] for key in toleranced_keys(result)]


def _at(value: float, decimals: int) -> float:
    return float(fixed(value, decimals))


def _decimals(value: float) -> int:
    return len(fixed(value, 9).partition(".")[2])


@dataclass(frozen=True)
class ShopNumbers:
    result: HelicalSpring

    @cached_property
    def values(self) -> dict[str, float]:
        return tested_values(self.result)

    def is_given(self, key: str) -> bool:
        own, value = getattr(self.result.spec, key, None), self.values.get(key, math.nan)
        if key.startswith("alpha") and own and own > 0:
            # It may have been typed as a drawing prints it.
            value = abs(value)
        return isinstance(own, int | float) and math.isclose(own, value, rel_tol=1e-9) and _decimals(own) <= _FINEST

    def _given_decimals(self, *keys: str) -> int:
        return max((_decimals(self.values[key]) for key in keys if self.is_given(key)), default=0)

    def _limit_decimals(self, key: str) -> int:
        """Rounding takes no more than a tenth of a size's tolerance."""
        own = getattr(self.result.spec.tolerances, key, None) or self.values.get(f"{key.rstrip('12')}_tolerance")
        half = (own[1] - own[0]) / 2 if isinstance(own, tuple) else own
        return decimals_for(2 * half, 2) if half else 0

    def alone(self, key: str) -> float:
        """A size that is in no chain."""
        value = self.values[key]
        limit = self._limit_decimals("l0") if key == "l0_overall" else 0
        if key in ("tip", "tip_gap"):
            return _at(value, min(measurable_decimals(value), max(2, decimals_for(value, 2))))
        return value if self.is_given(key) else _at(value, max(measurable_decimals(value), limit))

    def diameters(self) -> dict[str, float]:
        return {key: size for coil in self.result.spec.COILS for key, size in self._diameters_of(coil).items()}

    def _diameters_of(self, to_mean: Mapping[str, int]) -> dict[str, float]:
        """The rate goes with the cube of the diameter, so it keeps a digit more than a length."""
        values = self.values
        wire = self.alone("d1") if "d1" in values else values["d"]
        key = min(to_mean, key=lambda key: (not self.is_given(key), min(_decimals(values[key]), _FINEST)))
        exact = values[key] + to_mean[key] * values.get("d1", wire)
        decimals = max(1, decimals_for(round(exact, 9) / 2, 3), *map(self._limit_decimals, ("D1", "D2")))
        mean = _at(values[key], max(decimals, self._given_decimals(key))) + to_mean[key] * wire
        # An inch wire would lend its four decimals to a coil that is measured to one.
        shown = max(2, decimals, self._given_decimals(key)) if _decimals(wire) > 3 and wire > 0.5 else 9
        return {key: _at(mean - side * wire, shown) for key, side in to_mean.items()}

    def lengths(self) -> dict[str, float]:
        """With more digits where rounding would merge two points, add up wrong, or carry l0 out of its room."""
        values, free = self.values, "l0_hooks" if "l0_hooks" in self.values else "l0"
        points = {*controlled_points(self.result), "3", *["2"] * bool(values.get("s2"))}
        least = min(abs(values[f"s{k}"]) for k in points)
        coarsest = max(measurable_decimals(least), measurable_decimals(values[free]), self._limit_decimals("l0"))
        room = self.result.spec.L0_max or math.inf
        for decimals in range(coarsest, coarsest + 3):
            found = dict(self._chain(decimals, free))
            travels = [key for key in ("s1", "s2", "s3") if key in found]
            is_apart = len({0, *(round(found[key], 9) for key in travels)}) == len({0, *map(values.get, travels)})
            is_true = all(abs(own - values[key]) <= 10 ** -max(decimals, _decimals(own)) for key, own in found.items())
            # A short body may lie between long hooks.
            is_true &= math.isclose(found["l0"], values["l0"], rel_tol=0.0099)
            if is_apart and is_true and (found[free] <= room or values[free] > room):
                break
        return found

    def _chain(self, decimals: int, free: str) -> Iterator[tuple[str, float]]:
        """Of a length and its deflection one is rounded, and the other is what the free length leaves."""
        values, tail = self.values, free.removeprefix("l0")
        way = -1 if self.result.spec.is_pressed else 1
        pairs = {k: (f"l{k}{tail}", f"s{k}") for k in "123" if f"s{k}" in values}
        # Rounded to the digits of a given size, its partners leave that size exactly.
        given = self._given_decimals(free, "h", *(key for pair in pairs.values() for key in pair))
        hooks = {key: _at(values[key], _FINEST) for key in _HOOK_LENGTHS if key in values}
        yield from hooks.items()
        given = max([given, *map(_decimals, hooks.values())])
        starts = {own: _at(values[f"l0{own}"], max(decimals, given)) for own in {"", tail}}
        yield from ((f"l0{own}", start) for own, start in starts.items())
        # A length has as many digits as the free one, and the last of them must be true.
        least = max(decimals, *map(_decimals, starts.values()))
        for k, (length, deflection) in pairs.items():
            digits = max(least, self._given_decimals(length, deflection, *["h"] * (k != "3")))
            is_chained = math.isclose(values.get(length, math.nan), values[free] + way * values[deflection])
            is_measured = is_by_lengths(self.result) and k in controlled_points(self.result)
            is_first = is_measured or self.is_given(length) or (k == "3" and way < 0)
            travel = _at(values[deflection], digits)
            if not math.isclose(travel, values[deflection], rel_tol=_MOST_ROUNDING):
                travel = _at(values[deflection], max(digits, decimals_for(values[deflection], 2)))
            if is_chained and is_first and not self.is_given(deflection):
                travel = way * (_at(values[length], digits) - starts[tail])
            yield deflection, travel
            for own, start in starts.items():
                if (key := f"l{k}{own}") in values:
                    yield key, start + way * travel if is_chained else _at(values[key], digits)

    def twists(self) -> dict[str, float]:
        """And the angles between the legs, signed as `swing` has them."""
        values = self.values
        points = [k for k in "123" if f"phi{k}" in values]
        keys = [f"{name}{k}" for name in ("alpha", "phi") for k in "012"]
        decimals = max(self._angle_decimals(), self._given_decimals(*keys))
        free = _at(values["alpha0"], max(decimals, self._limit_decimals("alpha0")))
        found = {"alpha0": free}
        for k in points:
            twist = _at(values[f"phi{k}"], max(decimals, decimals_for(values[f"phi{k}"], 2)))
            if (key := f"alpha{k}") in values:
                turns = round((self.swing(key) - free + twist) / 360)
                is_measured = is_by_lengths(self.result) and k in controlled_points(self.result)
                if (is_measured or self.is_given(key)) and not self.is_given(f"phi{k}"):
                    twist = _at(free + 360 * turns - _at(self.swing(key), decimals), 9)
                found[key] = _at(free - twist + 360 * turns, 9)
            found[f"phi{k}"] = twist
        return found

    def _angle_decimals(self) -> int:
        """The fewest that move no angle by over 1 % of a controlled twist, or of the largest."""
        values, points = self.values, (*controlled_points(self.result), "3")
        angles = [
            (values[key], 0.01 * abs(values[f"phi{k}"]))
            for k in points
            for key in ("alpha0", f"alpha{k}", f"phi{k}")
            if key in values
        ]
        working = abs(values.get("phi2", values["phi3"]))
        angles += [(values[key], 0.02 * working) for key in ("phi1", "phi2") if key in values]
        spare = abs(values["phi3"] - values.get("phi2", 0))
        for k in range(_FINEST):
            # The working twist must not read as the largest.
            if all(abs(_at(own, k) - own) <= most for own, most in angles) and (k > 1 or not 0 < spare < 10**-k):
                return k
        return _FINEST

    def swing(self, key: str) -> float:
        """From leg А to leg Б. It runs on past −180°, so that the free angle and the twist add up to it."""
        angle = self.values[key]
        is_past = key != "alpha0" and angle - 360 >= -_MOST_REFLEX[key] and not self.is_given(key)
        return angle - 360 if is_past and self.values["alpha0"] - self.values[f"phi{key[-1]}"] < 0 else angle
