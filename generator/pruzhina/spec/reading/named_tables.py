"""The tables that a spec or a defaults file names. Their rows go into the spec, so that a kit needs no file."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path, PurePath
from typing import Any

from pruzhina.base.errors import Problem, SpecError, problem
from pruzhina.base.language import tr
from pruzhina.spec.reading.text import MAX_TABLE_BYTES, file_bytes
from pruzhina.spec.reading.vocabulary import folded
from pruzhina.spec.stock_axial import Catalogue
from pruzhina.spec.stock_torsion import plain_code
from pruzhina.spec.tolerances import BUILT_IN, BY_GROUP

_BY, _LIMITS = "tolerances.by", "tolerances.table"
_COILS, _NO_COILS = "coil_file", ("none", "нет")
CATALOGUE = "catalogue"
_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".txt")

Tables = Mapping[tuple[str, str], Any]  # by the key that names the file, and the name as typed


# The key for the rows, by the key that names their file.
NAMING = {_BY: _LIMITS, _COILS: "coil_table", CATALOGUE: "catalogue_row"}


def names_a_file(value: object) -> bool:
    return (
        isinstance(value, str)
        and value.isprintable()
        and len(value) <= 260
        and PurePath(value).suffix.lower() in _SUFFIXES
    )


def table_in(key: str, name: str, folder: Path) -> Any:
    try:
        return _parsed(key, name, file_bytes(folder / name, MAX_TABLE_BYTES))
    except SpecError as error:
        raise SpecError(*(Problem(key, f'{key} = "{name}": {own.message}') for own in error.problems)) from None


@lru_cache(8)  # each row of a table of springs asks again
def _parsed(key: str, name: str, raw: bytes) -> Any:
    from pruzhina.spec.reading.coil_tables import coil_table
    from pruzhina.spec.reading.limit_tables import limit_table
    from pruzhina.spec.reading.makers_catalogues import makers_catalogue

    return {_BY: limit_table, _COILS: coil_table, CATALOGUE: makers_catalogue}[key](raw, name)


@dataclass(frozen=True)
class Finder:
    """Finds the tables of one spec."""

    of_company: Tables
    folder: Path | None  # None where no file may be read
    stated: frozenset[str]  # the keys that the spec itself gives

    def completed(self, values: Mapping[str, Any]) -> dict[str, Any]:
        found = dict(values)
        self._enter_limits(found)
        self._enter_coils(found)
        return found

    def catalogue(self, values: dict[str, Any]) -> Catalogue:
        """Of compression or extension springs. A kit's one row goes if another file or code is named."""
        name, code, row = values.get(CATALOGUE), values.get("code"), values.get("catalogue_row")
        if not (name and isinstance(name, str)):
            return Catalogue()
        if isinstance(row, Mapping):
            is_other = code and plain_code(str(code)) != plain_code(str(row.get("code")))
            if row.get("file") == name and not is_other:
                return Catalogue()
            del values["catalogue_row"]
        found: Catalogue = self._table(CATALOGUE, name)
        return found

    def _table(self, key: str, name: str) -> Any:
        """The spec's own file comes before the company's of the same name."""
        known = self.of_company.get((key, name))
        if self.folder and (not known or (key in self.stated and (self.folder / name).is_file())):
            return table_in(key, name, self.folder)
        if not known:
            raise SpecError(
                problem(key, '{key} = "{name}": no file is read here; name the table in the defaults file', name=name)
            )
        return known

    def _has_rows(self, key: str, values: dict[str, Any]) -> bool:
        """Those that a kit's spec holds. They go if another table is named, or if the company has theirs whole."""
        rows_key, name = NAMING[key], values.get(key)
        kept, known = values.get(rows_key), self.of_company.get((key, str(name)))
        if isinstance(kept, Mapping) and (kept.get("file") != name or (known and _is_part(kept, known))):
            del values[rows_key]
        return rows_key in values

    def _enter_coils(self, values: dict[str, Any]) -> None:
        name = values.get(_COILS)
        if self._has_rows(_COILS, values) or not isinstance(name, str) or name.casefold() in _NO_COILS:
            return
        if not names_a_file(name):
            why = tr('must be "none", or the file of your coil tables; pruzhina new coils -o FILE.xlsx writes one')
            raise SpecError(Problem(_COILS, f'{_COILS} = "{name[:60]}": {why}'))
        values[NAMING[_COILS]] = self._table(_COILS, name)

    def _enter_limits(self, values: dict[str, Any]) -> None:
        name, kind = values.get(_BY), values["kind"]
        if kind not in BUILT_IN or self._has_rows(_BY, values) or not isinstance(name, str):
            return
        is_default = _BY not in self.stated
        # A stock spring is made to its maker's limits, not to the company's.
        if is_default and values["method"] == "catalogue":
            del values[_BY]
        elif not names_a_file(name):
            values[_BY] = _built_in(name, kind, is_default=is_default)
        elif (table := self._table(_BY, name).of_kind(kind)).rows:
            values[_LIMITS] = table
        elif is_default:
            del values[_BY]
        else:
            raise SpecError(problem(_BY, '{key} = "{name}": it has no row for this kind of spring', name=name))


def _is_part(kept: Mapping[str, Any], table: Any) -> bool:
    whole, rows = table.model_dump(mode="json"), kept.get("rows")
    is_same = kept.get("document") == whole.get("document")
    return is_same and isinstance(rows, list) and all(row in whole["rows"] for row in rows)


def _built_in(name: str, kind: str, *, is_default: bool) -> str:
    """In a defaults file, any of the three stands for the one of the spring's kind."""
    spelled = folded(name).removeprefix("DIN")
    if spelled in map(
        folded, (BY_GROUP, "группа", "группе", "группа точности", "группе точности", "по группе точности")
    ):
        return BY_GROUP
    named = next((own for own in BUILT_IN.values() if spelled == folded(own).removeprefix("DIN")), None)
    if named == BUILT_IN[kind] or (named and is_default):
        return BUILT_IN[kind]
    if named:
        why = tr('it is for another kind of spring; this one has "{own}"', own=BUILT_IN[kind])
    else:
        why = tr(
            'must be "{own}", "group", or the file of your own table; pruzhina new tolerances -o FILE.xlsx writes one',
            own=BUILT_IN[kind],
        )
    raise SpecError(Problem(_BY, f'{_BY} = "{name[:60]}": {why}'))
