"""CSV and XLSX files -> their filled cells, by row and column."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from pruzhina._errors import SpecError
from pruzhina._language import tr
from pruzhina.spec.reading import units
from pruzhina.spec.reading.text import decoded, refusal

MAX_ROWS, MAX_COLUMNS, MAX_UNPACKED_BYTES = 10_000, 500, 100_000_000

_MERGED = re.compile(rb'mergeCell\s+ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"

Row = dict[int, object]  # by column, from 0


class Uncomputed(str):
    """A formula whose value the workbook does not hold."""


@dataclass
class Grid:
    name: str = ""
    rows: dict[int, Row] = field(default_factory=dict)  # by number, from 1; only those that hold something
    delimiter: str = ""
    widths: dict[int, int] = field(default_factory=dict)  # of a CSV's rows, empty cells too
    spans: dict[tuple[int, int], int] = field(default_factory=dict)  # a merged cell's last column, by its first cell
    merged_down: set[tuple[int, int]] = field(default_factory=set)  # cells that hold the value of one above

    def add(self, number: int, cells: Iterator[tuple[int, object]]) -> None:
        row = {column: value for column, value in cells if value is not None and str(value).strip()}
        if row:
            self.rows[number] = row
        # The header and the titles above it are rows too.
        if len(self.rows) > MAX_ROWS + 100:
            raise refusal(tr("a table may have up to {most} rows", most=MAX_ROWS))
        if max(row, default=0) >= MAX_COLUMNS:
            raise refusal(tr("a table may have up to {most} columns", most=MAX_COLUMNS))


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def is_workbook(raw: bytes) -> bool:
    return raw.startswith((b"PK\x03\x04", _OLD_WORKBOOK))


def text_grids(raw: bytes) -> Iterator[Grid]:
    """The same text, read with each delimiter that it may have."""
    text = decoded(raw)
    stated = re.match(r'"?sep=(.)"?\s*?\n', text)
    for delimiter in stated[1] if stated else [own for own in ";\t," if own in text] or ",":
        grid = Grid(delimiter=delimiter)
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            for number, cells in enumerate(reader, 1):
                grid.add(number, enumerate(cells))
                grid.widths[number] = len(cells)
        except csv.Error as error:
            raise refusal(tr("broken CSV: {error}", error=error)) from None
        yield grid


def workbook_grids(raw: bytes) -> list[Grid]:
    """Its visible sheets."""
    if raw.startswith(_OLD_WORKBOOK):
        raise refusal(tr("this is an .xls workbook, or one with a password; save it as a plain .xlsx"))
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise refusal(tr("a workbook may unpack to up to {most} bytes", most=MAX_UNPACKED_BYTES))
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions, which we do not read
            return list(_sheets(raw))
    except SpecError:
        raise
    except Exception:  # a damaged file can stop the parsers in any way
        raise refusal(tr("this is not a workbook that can be read; save it as .xlsx")) from None


def _sheets(raw: bytes) -> Iterator[Grid]:
    import openpyxl

    values, formulas = (openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=own) for own in (True, False))
    sheet: Any
    for sheet in values.worksheets:
        if sheet.sheet_state != "visible":
            continue
        grid, written = Grid(sheet.title), formulas[sheet.title]
        # Some programs state a wrong size for the sheet.
        for own in (sheet, written):
            own.reset_dimensions()
        for number, (row, as_written) in enumerate(zip(sheet.rows, written.rows, strict=True), 1):
            grid.add(number, enumerate(map(_shown, row, as_written)))
        with sheet._get_source() as source:
            _spread_merged(grid, _MERGED.findall(source.read()))
        yield grid


def _shown(cell: Any, as_written: Any) -> object:
    """The value, with the unit that the cell's format shows beside it."""
    value = cell.value
    if value is None:
        # A formula that gave an empty text is marked as text.
        return Uncomputed("=") if as_written.data_type == "f" and cell.data_type not in ("s", "str") else None
    if isinstance(value, bool) or not isinstance(value, int | float):
        return value
    # Without the noise of a formula's binary arithmetic, as the spreadsheet shows it.
    value, form = float(f"{value:.15g}"), (cell.number_format or "").partition(";")[0]
    unit = "".join("".join(parts) for parts in re.findall(r'"([^"]*)"|\\(.)|\[\$([^]-]*)', form)).strip("+ ")
    # A deviation shown with its plus is one-sided.
    sign = "+" if value > 0 and form.lstrip('"\\').startswith("+") else ""
    if sign or (unit and units.is_unit(unit)):
        return f"{sign}{value:.14e} {unit * units.is_unit(unit)}".strip()
    return f"{100 * value:.14e} %" if "%" in form else int(value) if value.is_integer() else value


def _spread_merged(grid: Grid, references: list[bytes]) -> None:
    """A value that is merged down several rows holds for each of them."""
    from openpyxl.utils import range_boundaries

    for reference in references:
        left, top, right, bottom = (own or 1 for own in range_boundaries(reference.decode()))
        if (value := grid.rows.get(top, {}).get(left - 1)) is None:
            continue
        grid.spans[top, left - 1] = min(right, MAX_COLUMNS) - 1
        for number in range(top + 1, min(bottom, top + MAX_ROWS) + 1):
            if number in grid.rows:
                grid.rows[number].setdefault(left - 1, value)
                grid.merged_down.add((number, left - 1))
