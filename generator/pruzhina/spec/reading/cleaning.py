"""Keys and values as typed -> those of one method's spec."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pydantic import BaseModel

from pruzhina.base.errors import Problem
from pruzhina.base.language import tr
from pruzhina.spec.reading import hints, numbers, reasons, units, vocabulary
from pruzhina.spec.reading.ends import OF_GRINDING
from pruzhina.spec.reading.grades import plain_grade, stated_material
from pruzhina.spec.reading.numbers import Unclear
from pruzhina.spec.reading.values import flag_of, key_of, keys_of, plain_value
from pruzhina.spec.search import EVERY_MATERIAL, MOST_MATERIALS
from pruzhina.spec.validation import as_written

_TABLES = {
    "title": ("основная надпись", "штамп"),
    "tolerances": ("допуски", "предельные отклонения"),
    "search": ("подбор", "поиск"),
}
_TABLES |= {"drawing": ("чертеж", "чертёж")}
# Each heads a key in some tables, and something else in others.
_LOOSE_HEADINGS = ("пружина", "стандарт", "проволока", "пров", "grade")
_OLDER_HEIGHT = re.compile(r"\b[HН][02₀₂]\b")
_DISC_SIZES = re.compile(r"\d\s*[×xXхХ*]\s*\d")


class Cell(NamedTuple):
    """One typed key with its value."""

    heading: str
    value: object
    column: str = ""
    unit: str = ""  # stated above or below the heading
    decimal_mark: str = ""
    shown: str | None = ""  # by a spreadsheet, as in Content


@dataclass
class Cleaned:
    values: dict[str, Any] = field(default_factory=dict)  # by dotted key
    cells: dict[str, Cell] = field(default_factory=dict)  # where each key came from
    problems: list[Problem] = field(default_factory=list)
    unknown: list[Cell] = field(default_factory=list)
    of_material: set[str] = field(default_factory=set)  # keys that only the wire's designation gave

    def refuse(self, key: str, cell: Cell, reason: object) -> None:
        self.cells[key] = cell
        self.problems.append(Problem(key, f"{cell.heading} = {as_written(cell.shown or cell.value)}: {reason}"))


def cells_of(data: Mapping[Any, Any]) -> Iterator[Cell]:
    """Of a TOML or JSON spec, whose [title] and [tolerances] become dotted keys."""
    for key, value in data.items():
        if isinstance(value, Mapping) and (table := _table_named(str(key))):
            yield from (Cell(f"{table}.{inner}", own) for inner, own in value.items())
        elif key in vocabulary.lists() and isinstance(value, list | tuple) and _are_tables(key, value):
            for place, part in enumerate(value, 1):
                yield from (cell._replace(heading=f"{key}.{place}.{cell.heading}") for cell in cells_of(part))
            if value[1:] and not value[-1] and (count := vocabulary.entry(key)["counted_by"]) not in data:
                yield Cell(count, len(value))
        else:
            yield Cell(str(key), value)


def _keeps_places(name: str) -> bool:
    return "counted_by" in vocabulary.entry(name)


def _are_tables(name: str, values: Collection[object]) -> bool:
    is_full = _keeps_places(name) or (len(values) >= 2 and all(values))
    return is_full and len(values) <= 9 and all(isinstance(value, Mapping) for value in values)


def _table_named(name: str) -> str | None:
    if name.casefold().strip() in ("accept", *reasons.TABLE_NAMES):
        return "accept"
    return next((table for table, names in _TABLES.items() if name.casefold().strip() in (table, *names)), None)


def named_by(cell: Cell, keys: Collection[str]) -> vocabulary.Named | None:
    """Raises Unclear."""
    if cell.heading in keys:
        return vocabulary.Named(cell.heading, cell.unit)
    if "accept" in keys and (departure := reasons.departure_named(cell.heading)):
        return vocabulary.Named(departure)
    if of_a_part := vocabulary.part_named(cell.heading, keys):
        return of_a_part._replace(unit=of_a_part.unit or cell.unit)
    is_of_ends = re.fullmatch("(?i)опорные[ _]витки", cell.heading) and "ends" in keys
    if is_of_ends and re.match(r"[^\W\d]", str(cell.value or "")):
        return vocabulary.Named("ends")
    table, _, rest = cell.heading.partition(".")
    named = vocabulary.key_named(cell.heading, keys)
    if not named and _table_named(table):
        named = vocabulary.key_named(rest, [key for key in keys if key.startswith(f"{_table_named(table)}.")])
    if named and named.key == "type" and isinstance(cell.value, str) and vocabulary.names_a("kind", cell.value):
        named = named._replace(key="kind")
    if named and named.key in ("hook", "hooks") and cell.value is not None:
        # «Зацепы» may say whether there are any, or which.
        is_form = vocabulary.names_a("hook", str(cell.value))
        named = named._replace(
            key="hook" if is_form else "hooks" if isinstance(flag_of(cell.value), bool) else named.key
        )
    if named and cell.value is not None and cell.heading.casefold().rstrip(".") in _LOOSE_HEADINGS:
        named = _by_value(named, cell.heading.casefold(), str(cell.value), keys)
    return named and named._replace(unit=named.unit or cell.unit)


def _by_value(named: vocabulary.Named, heading: str, text: str, keys: Collection[str]) -> vocabulary.Named | None:
    if named.key == "title.checked_by" and not re.search(r"\d", text):
        return named
    if named.key in ("material", "title.checked_by"):
        if heading == "grade" and vocabulary.names_a("group", text):
            raise Unclear(tr("this heading may mean the material or the accuracy group; name it material or group"))
        is_size = heading != "grade" and numbers.typed(text[:100]) and "d" in keys
        return named._replace(key="d" if is_size else "material") if "material" in keys else named
    return named if vocabulary.names_a(named.key, text) else None


def stated(key: str, cells: Iterable[Cell], allowed: Collection[str]) -> object:
    """The kind or the method, which must be known before the other keys can be read."""
    listed = list(cells)
    found = [cell.value for cell in listed if cell.heading == key]
    for cell in () if found else listed:
        try:
            named = named_by(cell, (key, "type"))
        except Unclear:
            continue
        found += [cell.value] if named and named.key == key else []
    value = found[0] if found else None
    if not isinstance(value, str) or value in allowed:
        return value
    return vocabulary.value_named(key, value, allowed) or (value if value.strip(" -–—") else None)


def cleaned(cells: Iterable[Cell], model: type[BaseModel], grades: Collection[str]) -> Cleaned:
    keys, found = keys_of(model), Cleaned()
    older: list[str] = []
    stated_units: dict[str, str] = {}
    doubtful: list[tuple[str, Cell, vocabulary.Doubt]] = []
    for cell in cells:
        key = cell.heading
        try:
            named = named_by(cell, keys) or _as_kind(cell)
            if named is None:
                found.unknown.append(cell)
                continue
            key = _place_of_designation(named.key, cell)
            typed = cell.value
            if key == "ends" and cell.heading.casefold() in OF_GRINDING and isinstance(ground := flag_of(typed), bool):
                typed = "closed_ground" if ground else "closed"
            if vocabulary.own_key(key) == "accept":
                value = reasons.reason_in(key, keys["accept"], typed, is_in_a_table=bool(cell.column))
            else:
                value = plain_value(key_of(keys, key), typed, named.unit, cell.decimal_mark, cell.shown)
        except Unclear as reason:
            found.refuse(key, cell, reason)
            continue
        if key in found.values and value is not None:
            is_in_two_units = named.unit and stated_units[key] not in ("", named.unit)
            if not (is_in_two_units and units.agree(found.values[key], value)):
                found.refuse(
                    key, cell, tr("{other} gives {key} too", other=found.cells[key].heading, key=vocabulary.spoken(key))
                )
        elif value is not None:
            found.values[key], found.cells[key], stated_units[key] = value, cell, named.unit
            older += [key] * named.is_older
            doubtful += [(key, cell, named.doubt)] if named.doubt else []
    _refuse_older_symbols(found, older)
    _read_material(found, grades, has_wire="d" in keys)
    for key in (key for key in found.values if key != "material" == vocabulary.own_key(key)):
        found.values[key] = _grade_of(found.values[key], grades)
    _refuse_unsettled(found, doubtful, stated_units)
    if isinstance(listed := found.values.get("search.materials"), list | tuple) and len(listed) <= MOST_MATERIALS:
        found.values["search.materials"] = [_grade_of(name, grades) for name in listed]
    return found


def _refuse_unsettled(
    found: Cleaned, doubtful: Collection[tuple[str, Cell, vocabulary.Doubt]], stated_units: Mapping[str, str]
) -> None:
    if not doubtful:
        return
    # One doubtful heading does not settle another by its key.
    given = found.values.keys() - {key for key, _, _ in doubtful}
    given |= {vocabulary.first_word(cell.heading) for cell in (*found.cells.values(), *found.unknown)}
    refused = {problem.key for problem in found.problems}
    for key, cell, doubt in doubtful:
        typed = numbers.typed(str(cell.value)[:100])
        is_by_unit = doubt.by_unit and (stated_units[key] or (typed and typed.unit))
        if not (key in refused or is_by_unit or any(given >= set(others) for others in doubt.beside)):
            text = tr("this heading may mean {label} ({key}), or {other}; name it by the key that you mean")
            found.refuse(key, cell, text.format(label=vocabulary.lowered_label(key), key=key, other=doubt.other()))


def _refuse_older_symbols(found: Cleaned, older_forces: Collection[str]) -> None:
    """Where forces are P and heights H, an f or an F is a deflection."""
    symbols = {key: vocabulary.first_word(cell.heading) for key, cell in found.cells.items()}
    has_capitals = any(_OLDER_HEIGHT.search(own) or own[:1] in ("P", "Р") for own in symbols.values() if len(own) == 2)
    for key, symbol in symbols.items():
        if (older_forces and key == symbol.upper() == "F3") or (has_capitals and symbol in ("f1", "f2", "f3")):
            found.refuse(
                key, found.cells[key], tr("beside the older symbols, an F may be a deflection; use one notation")
            )
        if older_forces and has_capitals and key == "h" and symbol in ("H", "Н"):
            found.refuse(key, found.cells[key], tr("beside the older P, an H may be a height; write h for the stroke"))


def _as_kind(cell: Cell) -> vocabulary.Named | None:
    """«Тип» is the kind of a helical spring, which has no type of its own."""
    named = named_by(cell, ("type",))
    return named if named and named.key == "kind" else None


def _place_of_designation(key: str, cell: Cell) -> str:
    """A disc has two: that of its drawing, and that of the standard, which holds its sizes."""
    is_of_drawing = key == "designation" and not _DISC_SIZES.search(str(cell.value))
    return "title.designation" if is_of_drawing and re.search(r"[^\W\d]\.\d", str(cell.value)) else key


def _grade_of(name: object, grades: Collection[str]) -> object:
    if not isinstance(name, str):
        return name
    if name.strip().casefold() in (EVERY_MATERIAL, "все"):
        return EVERY_MATERIAL
    return plain_grade(name, grades)


def _read_material(found: Cleaned, grades: Collection[str], *, has_wire: bool) -> None:
    text = found.values.get("material")
    if not isinstance(text, str) or text in grades:
        return
    try:
        material = stated_material(text[:200], grades)
    except Unclear as reason:
        found.refuse("material", found.cells["material"], reason)
        return
    if not material or (material.d and not has_wire):
        return
    if not material.is_of_table_3 and found.values.keys() >= {"tau_allow", "density"}:
        # A grade of the user's own keeps the name that they gave it.
        return
    found.values["material"] = material.grade
    found.of_material = {"title.material", "d"} - found.values.keys()
    if material.has_details:
        found.values.setdefault("title.material", text)
    if material.d and found.values.setdefault("d", material.d) != material.d:
        found.refuse("d", found.cells["d"], tr("the material's designation says {d:g}", d=material.d))


def unknown_key(cell: Cell, keys: Collection[str]) -> Problem:
    table, dot, inner = cell.heading.rpartition(".")
    if _table_named(cell.heading):
        reason = tr("must be a table, [{table}]", table=_table_named(cell.heading))
    elif (found := vocabulary.OF_A_PART.fullmatch(cell.heading)) and found["list"] in vocabulary.lists():
        names = ", ".join(vocabulary.entry(found["list"])["parts"])
        reason = tr(
            "unknown key; [[{table}]] takes {names}. Any other key must stand above it",
            table=found["list"],
            names=names,
        )
    elif dot and inner in keys:
        reason = tr("unknown key; a key of the spring itself must stand above [{table}]", table=table)
    elif not (reason := hints.unknown_unit_of(cell.heading, keys)):
        is_count = cell.heading == "n" and "series" in keys
        hint = hints.likely_keys("series" if is_count else cell.heading, keys)
        if hints.is_of_other_kind(cell.heading):
            reason = tr("unknown key for this kind and method{hint}", hint=hint)
        else:
            reason = tr("unknown key{hint}", hint=hint)
        reason += "" if hint else "; " + tr("pruzhina new KIND shows the usual ones")
    return Problem(cell.heading, f"{cell.heading[:60]} = {as_written(cell.value)}: {reason}")


def nested(values: Mapping[str, Any]) -> dict[str, Any]:
    """Dotted keys back in their tables."""
    data: dict[str, Any] = {}
    lists: dict[str, dict[int, dict[str, Any]]] = {}
    for key, value in values.items():
        if found := vocabulary.OF_A_PART.fullmatch(key):
            lists.setdefault(found["list"], {}).setdefault(int(found["place"]), {})[found["key"]] = value
        elif "." in key:
            table, _, inner = key.partition(".")
            data.setdefault(table, {})[inner] = value
        else:
            data[key] = value
    for name, parts in lists.items():
        places = range(1, max(parts) + 1) if _keeps_places(name) else sorted(parts)
        data[name] = [nested(parts.get(place, {})) for place in places]
    return data
