"""The figures for one spring: the user's where given, else the built-in, else a request for them by key."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from pruzhina.base.errors import Problem, SpecError
from pruzhina.base.language import tr
from pruzhina.calculation.record import Grade, Source
from pruzhina.calculation.tables import accuracy_figure, figure, from_user
from pruzhina.materials.catalogue import Material, all_materials, find_material, own_material
from pruzhina.spec.base import NORMAL_TEMPERATURE
from pruzhina.spec.helical import HelicalSpec
from pruzhina.spec.tolerances import BUILT_IN

TABLE_4_FROM = 200.0  # °C

_LEAST_TRUSTED_FIRST: tuple[Grade, ...] = ("unverified", "secondary", "user", "standard")

_is_stretched = ContextVar("stretched", default=False)


@contextmanager
def stretched() -> Iterator[None]:
    """With the figures that are a last resort: a usual strength, and wire thinner than table 3 has."""
    token = _is_stretched.set(True)
    try:
        yield
    finally:
        _is_stretched.reset(token)


class AllowedStress(NamedTuple):
    """[τ3], and the two figures whose product it is, when it is not tabled. A warm one falls from that to `at_200`."""

    tau_allow: Source
    share: Source | None = None
    Rm: Source | None = None
    at_200: Source | None = None


@lru_cache(4096)
def derived(quantity: str, value: float, source: str, *parents: Source) -> Source:
    """A figure is no better than the weakest of those it is made from."""
    return Source(quantity, value, min((p.grade for p in parents), key=_LEAST_TRUSTED_FIRST.index), source)


def class_for(cycles: float | None) -> str:
    class_two = accuracy_figure("endurance", "II")
    assert class_two
    return "I" if (cycles or 0) > class_two.value else "II"


@dataclass(frozen=True)
class Figures:
    spec: HelicalSpec

    @cached_property
    def material(self) -> Material:
        spec = self.spec
        is_described = spec.tau_allow and spec.density and (spec.stock or spec.d)
        built_in = all_materials().get(spec.material)
        # A grade that is described in full stays the user's own when a release comes to know its name.
        has_modulus = any(getattr(spec, key, None) for key in ("G", "G20", "E", "E20"))
        if is_described and (not built_in or (has_modulus and not built_in.in_table_3)):
            return own_material(spec.material)
        return find_material(spec.material)

    @property
    def at_normal_temperature(self) -> bool:
        return self.spec.temperature == NORMAL_TEMPERATURE

    @cached_property
    def spring_class(self) -> str:
        return self.spec.spring_class or class_for(self.spec.cycles)

    @cached_property
    def temperature_limits(self) -> tuple[Source, Source] | None:
        if given := self.spec.temperature_range:
            return from_user("T_min", given[0]), from_user("T_max", given[1])
        low, high = self.material.figure("T_min"), self.material.figure("T_max")
        return (low, high) if low and high else None

    @cached_property
    def G20(self) -> Source | None:
        given = self.spec.G20 or (self.spec.G if self.at_normal_temperature else None)
        return from_user("G20", given) if given else self._built_in_G20

    @property
    def _built_in_G20(self) -> Source | None:
        return self.material.figure("G20")

    @property
    def moduli(self) -> tuple[Source, ...]:
        """Those that the calculation starts from."""
        return tuple(filter(None, (self.G, None if self.at_normal_temperature else self.G20)))

    @cached_property
    def G(self) -> Source | None:
        if self.spec.G:
            return from_user("G", self.spec.G)
        if self.at_normal_temperature or self.G20 is None:
            return self.G20 and replace(self.G20, quantity="G")
        ratio = self.material.modulus_ratio(self.spec.temperature)
        # An estimate deserves no more than three digits.
        return derived("G", round(self.G20.value * ratio.value, -2), ratio.source, ratio, self.G20)

    @cached_property
    def density(self) -> Source | None:
        return from_user("density", self.spec.density) if self.spec.density else self.material.figure("density")

    @property
    def thinnest_of_group(self) -> Source | None:
        """By ГОСТ 16118, which covers only compression and extension springs."""
        is_other = self.spec.kind == "torsion" or self.spec.tolerances.by in BUILT_IN.values()
        return None if is_other else accuracy_figure("least_d", self.spec.group)

    def hardness(self, d: float) -> tuple[Source, ...]:
        if given := self.spec.hardness:
            return from_user("HRC_min", given[0]), from_user("HRC_max", given[1])
        return self.material.hardness(d)

    def allowed_stress(self, d: float) -> AllowedStress | None:
        if self.spec.tau_allow:
            return AllowedStress(from_user("tau_allow", self.spec.tau_allow))
        if not (self.material.covers(d) or self._is_below_table_3(d)):
            return None
        by_table_3 = self._by_table_3(d)
        T = self.spec.temperature
        if not self.material.in_table_4 or (by_table_3 and T <= NORMAL_TEMPERATURE):
            return by_table_3
        hot = self.material.hot_stress(T)
        if hot and by_table_3 and by_table_3.tau_allow.value <= hot.value:
            # Heat never makes a weak wire stronger.
            return by_table_3
        if hot and by_table_3 and T < TABLE_4_FROM:
            cold, warmth = by_table_3.tau_allow, (T - NORMAL_TEMPERATURE) / (TABLE_4_FROM - NORMAL_TEMPERATURE)
            between = figure("tau_allow", (cold.value - (cold.value - hot.value) * warmth, "secondary", "tables3_4"))
            return by_table_3._replace(
                tau_allow=derived("tau_allow", between.value, between.source, between, cold), at_200=hot
            )
        return AllowedStress(hot) if hot else None

    def _is_below_table_3(self, d: float) -> bool:
        return d < self.material.d_range[0] and bool(self.material.stress(d, "II"))

    def Rm(self, d: float) -> Source | None:
        if self.spec.Rm:
            return from_user("Rm", self.spec.Rm)
        return self.material.strength(d) or (self.material.usual_strength(d) if _is_stretched.get() else None)

    def _by_table_3(self, d: float) -> AllowedStress | None:
        if tabled := self.material.stress(d, self.spring_class):
            return AllowedStress(tabled)
        share = self.material.stress_share(self.spring_class)
        Rm = self.Rm(d)
        if not (share and Rm):
            return None
        return AllowedStress(derived("tau_allow", share.value * Rm.value, share.source, share, Rm), share, Rm)

    @cached_property
    def stock(self) -> tuple[Source, ...]:
        """Stock diameters, thinnest first."""
        if given := self.spec.stock or (self.spec.d and not self.material.stock and [self.spec.d]):
            return tuple(from_user("stock", d) for d in sorted(set(given)))
        thinnest, thickest = self.material.d_range
        if self._is_below_table_3(0) and (self.spec.tau_allow or self.spec.d or _is_stretched.get()):
            thinnest = 0
        return tuple(size for size in self.material.stock if thinnest <= size.value <= thickest)

    @cached_property
    def diameters(self) -> tuple[float, ...]:
        """The wires to choose from: those whose allowed stress is known."""
        offered = [self.spec.d] if self.spec.d else [size.value for size in self.stock]
        return tuple(d for d in offered if self.allowed_stress(d))

    def require_all(self) -> None:
        """Ask at once for every figure that the calculation needs and we lack."""
        name = self.material.name
        lacking = list(self._lacking_moduli())
        if self.density is None:
            lacking.append(("density", tr("density of {name}", name=name), "kg/m³"))
        if not self.diameters:
            lacking.append(self.lacking_stress())
        if lacking:
            ask = tr("{key} is missing: we have no {what}; give {key} in {unit}")
            raise SpecError(
                *(Problem(key, ask.format(key=key, what=what, unit=tr(unit))) for key, what, unit in lacking)
            )
        self._require_plausible_moduli()

    def _lacking_moduli(self) -> Iterator[tuple[str, str, str]]:
        name = self.material.name
        if self.G20 is None:
            yield "G" if self.at_normal_temperature else "G20", tr("shear modulus of {name} at 20 °C", name=name), "MPa"

    def _require_plausible_moduli(self) -> None:
        """Metal is softer when hot. Moduli that say otherwise come from different sources and spoil the test values."""
        T, moduli = self.spec.temperature, {modulus.quantity: modulus for modulus in self.moduli}
        for key in ("G", "E"):
            working, normal = moduli.get(key), moduli.get(f"{key}20")
            if working and normal and (working.value - normal.value) * (T - NORMAL_TEMPERATURE) > 0:
                stated = f"{key}20 = {normal.value:g}"
                if normal.grade != "user":
                    stated = tr(
                        "{key}20 is missing, and the built-in {value:g} does not fit", key=key, value=normal.value
                    )
                side = tr("at least") if T > NORMAL_TEMPERATURE else tr("at most")
                rule = tr(
                    "with {key} = {value:g} at temperature = {T:g}, {key}20 must be {side} that",
                    key=key,
                    value=working.value,
                    T=T,
                    side=side,
                )
                raise SpecError(Problem(f"{key}20", f"{stated}: {rule}"))

    def lacking_stress(self) -> tuple[str, str, str]:
        name, (thinnest, thickest) = self.material.name, self.material.d_range
        offered = [self.spec.d] if self.spec.d else [size.value for size in self.stock]
        wire = tr(" for d = {d:g}", d=self.spec.d) if self.spec.d else ""
        if not any(map(self.material.covers, offered)):
            return (
                "tau_allow",
                tr(
                    "allowed stress of {name}{wire} (table 3 has d from {thinnest:g} to {thickest:g})",
                    name=name,
                    wire=wire,
                    thinnest=thinnest,
                    thickest=thickest,
                ),
                "MPa",
            )
        if self.material.in_table_4:
            return (
                "tau_allow",
                tr(
                    "allowed stress of {name} at temperature = {temperature:g}",
                    name=name,
                    temperature=self.spec.temperature,
                ),
                "MPa",
            )
        return "Rm", tr("tensile strength of {name}{wire}", name=name, wire=wire), "MPa"
