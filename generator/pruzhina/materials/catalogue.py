"""The built-in materials. Every look-up gives None for a figure that we lack."""

from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from typing import Any, Literal

from pruzhina.base.errors import Problem, SpecError
from pruzhina.base.language import tr
from pruzhina.calculation.record import Message, Source
from pruzhina.calculation.tables import csv_table, figure, toml_table
from pruzhina.spec.base import NORMAL_TEMPERATURE
from pruzhina.spec.validation import as_written, suggestion

# "hardened" is after coiling, and "oil_tempered" before it.
Family = Literal["cold_drawn", "oil_tempered", "hardened", "stainless", "nickel", "copper", "titanium"]

_CLASS_COLUMN = {"I": 0, "II": 1}
_TABLE_3, _OTHER_FILES = "materials", ("other_steels", "foreign")
_NOT_TELLING = ("like", "d", "T_min", "T_max", "usual_strength")
# Of G per kelvin, where we have no data: what the metals that we have data on lose, rounded.
_ASSUMED_LOSS = 0.0004


@dataclass(frozen=True, eq=False)
class Material:
    name: str
    _data: dict[str, Any]
    in_table_3: bool = False

    @property
    def family(self) -> Family | None:
        """None for a grade of the user's own."""
        return self._data.get("family")

    def notes(self, d: float) -> list[Message]:
        """What was taken where the name leaves it open."""
        ids: list[str] = next((ids for largest, *ids in self._data.get("notes", ()) if d <= largest), [])
        ids += ["weakest_taken"] * ("weakest_of" in self._data)
        return [Message(id, grade=self.at(d).name) for id in ids]

    def at(self, d: float) -> "Material":
        """Of the grades that an open name may mean, the weakest that is made in this size."""
        if "weakest_of" not in self._data:
            return self
        meant = (all_materials()[name] for name in self._data["weakest_of"])
        strengths = {own: Rm.value for own in meant if own.covers(d) and (Rm := own.strength(d))}
        return min(strengths, key=strengths.__getitem__, default=self)

    @property
    def is_open(self) -> bool:
        return "weakest_of" in self._data or "taken_as" in self._data

    @property
    def borrows_stress(self) -> bool:
        return bool(self._data.get("borrows_stress"))

    @property
    def d_range(self) -> tuple[float, float]:
        low, high = self._data["d"]
        return low, high

    def covers(self, d: float) -> bool:
        return self.d_range[0] <= d <= self.d_range[1]

    def figure(self, quantity: str) -> Source | None:
        """G20, E20, tension_share, density, T_min, T_max or T_limit."""
        return figure(quantity, self._data[quantity]) if self._data.get(quantity) else None

    @cached_property
    def stock(self) -> tuple[Source, ...]:
        borrowed = self._data.get("borrowed_stock")
        sizes = (
            figure("stock", (d, "unverified", borrowed) if borrowed else (d, band["grade"], band["source"]))
            for series in self._data.get("stock", "").split()
            for band in toml_table("materials", "stock")[series]
            for d in band.get("d") or (round(25.4 * inches, 6) for inches in band["inches"])
        )
        return tuple(sorted(sizes, key=lambda size: size.value))

    def stock_form(self, d: float) -> str:
        return str(next(form for largest, form in self._data["forms"] if d <= largest))

    def strength(self, d: float) -> Source | None:
        """The least Rm. Between two rows the thicker wire's, which is the lower."""
        if (taken := self.at(d)) is not self:
            return taken.strength(d)
        for largest, A, m, *origin in self._data.get("strength_law", ()):
            if d <= largest:
                return figure("Rm", (round(A / d**m), *origin))
        return _tabled_strength(self._data.get("strength", ""), d)

    def usual_strength(self, d: float) -> Source | None:
        """An Rm that a certificate has yet to bear out."""
        return _tabled_strength(self._data.get("usual_strength", ""), d)

    def stress_share(self, spring_class: str) -> Source | None:
        if "share" not in self._data:
            return None
        entry = self._data["share"]
        return figure("tau_share", (entry[_CLASS_COLUMN[spring_class]], *entry[2:]))

    def stress(self, d: float, spring_class: str) -> Source | None:
        if "stress" not in self._data and "thin_stress" not in self._data:
            return None
        entry = next((entry[1:] for entry in self._data.get("stress", ()) if d <= entry[0]), None)
        if d < self.d_range[0]:
            entry = self._data.get("thin_stress")
        if not entry:
            return None
        origin = self._data.get(f"class_{spring_class}", entry[2:])
        return figure("tau_allow", (entry[_CLASS_COLUMN[spring_class]], *origin))

    def is_too_hot_for_its_stress(self, temperature: float) -> bool:
        return bool(temperature > self._data.get("full_stress_to", temperature))

    @property
    def in_table_4(self) -> bool:
        return "hot_stress" in self._data

    def hot_stress(self, temperature: float) -> Source | None:
        """Between two columns of table 4 the hotter one."""
        for column, stress in self._data.get("hot_stress", ()):
            if temperature <= column:
                found = figure("tau_allow", (stress, "standard", "table4"))
                return replace(found, source=f"{found.source}, {column} °С")
        return None

    def modulus_ratio(self, temperature: float) -> Source:
        """G / G20. Beyond our data it goes on from their nearer end, unverified."""
        assert temperature != NORMAL_TEMPERATURE
        known, ratio = NORMAL_TEMPERATURE, 1.0
        for cold, hot, at_cold, at_hot, *origin in self._data.get("G_ratio", ()):
            if cold <= temperature <= hot:
                return figure("G", (at_cold + (at_hot - at_cold) * (temperature - cold) / (hot - cold), *origin))
            if temperature > hot:
                known, ratio = hot, at_hot
        return figure("G", (ratio - _ASSUMED_LOSS * (temperature - known), "unverified", "drop_assumed"))

    def hardness(self, d: float) -> tuple[Source, ...]:
        entry = next((entry for below, *entry in self._data.get("hardness", ()) if d < below), None)
        if not entry:
            return ()
        low, high, *origin = entry
        return figure("HRC_min", (low, *origin)), figure("HRC_max", (high, *origin))


@lru_cache(4096)
def _tabled_strength(tables: str, d: float) -> Source | None:
    for table in tables.split():
        for row in _strength_tables()[table]:
            if d <= float(row["d_up_to_mm"]):
                return figure("Rm", (row["Rm_MPa"], row["grade"], row["source"]))
    return None


@cache
def _strength_tables() -> dict[str, list[dict[str, str]]]:
    tables: dict[str, list[dict[str, str]]] = {}
    for row in (*csv_table("materials", "strength"), *csv_table("materials", "foreign_strength")):
        tables.setdefault(row["table"], []).append(row)
    return tables


@cache
def all_materials() -> dict[str, Material]:
    """By the name in a spec, which for an open name is not that of the grade taken."""
    materials: dict[str, Material] = {}
    for file in (_TABLE_3, *_OTHER_FILES):
        for name, own in toml_table("materials", file).items():
            data = materials[own["like"]]._data | own if "like" in own else own
            materials[name] = Material(own.get("taken_as", name), data, file == _TABLE_3)
    return materials


def grades() -> list[Material]:
    """Without the open names."""
    return [own for own in all_materials().values() if not own.is_open]


def distinct_materials() -> list[str]:
    """Of the grades of table 3 that give the same springs, the first. The other Russian steels give no better."""
    names: dict[str, str] = {}
    for material in grades():
        figures = {key: own for key, own in material._data.items() if key not in _NOT_TELLING}
        if material.in_table_3:
            names.setdefault(repr(sorted(figures.items())), material.name)
    return list(names.values())


def find_material(name: str) -> Material:
    materials = all_materials()
    if name not in materials:
        text = tr(
            "material = {value}: unknown material{hint}; built in: {allowed}. "
            "For one of your own, give tau_allow, G (or E), density, and stock or d"
        )
        hint, allowed = suggestion(name, materials), ", ".join(own.name for own in grades())
        raise SpecError(Problem("material", text.format(value=as_written(name), hint=hint, allowed=allowed)))
    return materials[name]


def own_material(name: str) -> Material:
    """It borrows no figure from another grade, but for the lower of the standard's two limits on initial tension."""
    tension = (0.05, "secondary", "formula28_borrowed")
    return Material(name, {"d": (0.1, 200), "forms": [(200, "wire")], "tension_share": tension})
