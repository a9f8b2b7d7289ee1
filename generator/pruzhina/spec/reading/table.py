"""Finding the table in a grid: its header, its units, and a spring in each row below."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from pruzhina._errors import Problem, SpecError
from pruzhina._language import tr
from pruzhina.spec.reading import numbers, units, vocabulary
from pruzhina.spec.reading.cleaning import Cell, named_by
from pruzhina.spec.reading.grids import Grid, Row, Uncomputed, column_letters
from pruzhina.spec.reading.numbers import Unclear
from pruzhina.spec.reading.values import DASHES
from pruzhina.spec.validation import suggestion

_HEADER_WITHIN = 60  # filled rows
_TOTALS = re.compile(r"(итого|всего|сумма|total|sum)\b[\s:]*", re.IGNORECASE)
# Any one of these names a whole spring.
_ENOUGH_ALONE = ("number", "designation", "code")


class Column(NamedTuple):
    heading: str
    unit: str
    key: str | None  # None for one of the user's own; empty where each row will be told what is unclear


class TableRow(NamedTuple):
    sheet: str
    number: int
    cells: tuple[Cell, ...]
    problems: tuple[Problem, ...]


@dataclass
class Table:
    rows: list[TableRow] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def _column(heading: str, unit: str = "") -> Column:
    try:
        named = named_by(Cell(heading, None, unit=unit), vocabulary.all_keys())
    except Unclear:
        return Column(heading, unit, "")
    return Column(heading, named.unit, named.key) if named else Column(heading, unit, None)


def _text(value: object) -> str:
    return " ".join(str(value).split())


def _is_number(value: object) -> bool:
    return not isinstance(value, str) or numbers.typed(value[:100]) is not None


def _keys_in(row: Row) -> int:
    """How many keys it names, if it may be a header."""
    if any(map(_is_number, row.values())) and sum(map(_is_number, row.values())) > len(row) / 4:
        return 0
    return len({key for value in row.values() if isinstance(value, str) and (key := _column(_text(value)).key)})


def header_of(grid: Grid) -> tuple[int, int]:
    """How many keys the header names, and its row. In a header of two rows, the lower."""
    first = list(grid.rows)[:_HEADER_WITHIN]
    counts = {number: _keys_in(grid.rows[number]) for number in first}
    least = 1 if all(len(row) == 1 for row in grid.rows.values()) else 2
    number = next((number for number in first if counts[number] >= least), None)
    if number is None:
        return 0, 0
    lower = grid.rows.get(number + 1, {})
    is_upper = counts.get(number + 1) and not any(map(_is_number, lower.values())) and not _is_units_row(lower)
    return max(counts[number], counts.get(number + 1, 0)), number + bool(is_upper)


def _is_units_row(row: Row) -> bool:
    return bool(row) and all(isinstance(own, str) and (own.strip() in DASHES or _unit_in(own)) for own in row.values())


def _unit_in(text: str) -> str:
    return unit if units.is_unit(unit := text.strip(" ()[]")) else ""


def _columns(grid: Grid, header: int) -> dict[int, Column]:
    upper = dict(grid.rows.get(header - 1, {}))
    for first in list(upper):
        upper |= dict.fromkeys(range(first, grid.spans.get((header - 1, first), first) + 1), upper[first])
    lower, below = grid.rows[header], grid.rows.get(header + 1, {})
    stated = {column: _unit_in(str(own)) for column, own in below.items()} if _is_units_row(below) else {}
    columns = {}
    for place in sorted({*lower, *upper}):
        own, above = (_text(row.get(place, "")) for row in (lower, upper))
        group, _, group_unit = above.rpartition(",") if _unit_in(above.rpartition(",")[2]) else (above, "", "")
        unit = stated.get(place) or _unit_in(group_unit)
        readings = [own, f"{group} {own}", f"{own} {group}", f"{above}, {own}"] if own else [above]
        found = next((column for text in readings if (column := _column(text, unit)).key is not None), None)
        if found or own:
            columns[place] = found or Column(own, unit, None)
    return columns


def table_in(grid: Grid, header: int) -> Table:
    table, columns = Table(), _columns(grid, header)
    passed_over = [_text(value) for number, row in grid.rows.items() if number < header for value in row.values()]
    body = {number: row for number, row in grid.rows.items() if number > header}
    mark, extra = _decimal_mark(grid, body, columns), Counter[str]()
    sections = [columns]
    for number, row in body.items():
        if _is_units_row(row) or (number <= header + 2 and _is_numbering(list(row.values()))):
            continue
        if not any(map(_is_number, row.values())) and _keys_in(row) > max(1, len(row) / 2):
            header, columns = number, _columns(grid, number)
            sections.append(columns)
            continue
        known = {place: own for place in row if (own := columns.get(place)) and own.key is not None}
        if _is_remark(row, known):
            passed_over += map(_text, row.values())
            text = _text(next(iter(row.values())))[:40]
            table.warnings.append(tr('row {row} is not a spring, and is passed over: "{text}"', row=number, text=text))
            continue
        others = row.keys() - known.keys()
        extra.update(columns[place].heading if place in columns else column_letters(place) for place in sorted(others))
        passed_over += (unit for place in others if (unit := _unit_in(str(row[place]))))
        cells = (Cell(own.heading, row[place], column_letters(place), own.unit, mark) for place, own in known.items())
        is_shifted = grid.delimiter == "," and grid.widths[number] > grid.widths[header] and len(row) > 1
        is_shifted = is_shifted and (max(row) > max(columns) or grid.widths[number] != _usual_width(grid))
        table.rows.append(_table_row(grid.name, number, tuple(cells), is_shifted=is_shifted))
    _require_clear_units([own for columns in sections for own in columns.values()], table.rows, passed_over)
    if extra:
        names = vocabulary.known_names(vocabulary.all_keys())
        listed = ", ".join(f'"{heading[:60]}"{suggestion(heading, names)}' for heading in extra)
        table.warnings.append(tr("these columns are not keys, and are not used: {columns}", columns=listed))
    return table


def _usual_width(grid: Grid) -> int:
    return min(grid.widths[number] for number in list(grid.rows)[-3:])


def _is_numbering(values: Sequence[object]) -> bool:
    """ГОСТ 2.105 tables number their columns under the header."""
    return len(values) > 3 and [_text(value) for value in values] == [str(k + 1) for k in range(len(values))]


def _is_remark(row: Row, known: dict[int, Column]) -> bool:
    """A subheading, a footnote or the totals."""
    if _TOTALS.fullmatch(_text(row[min(row)])) or not known:
        return True
    return len(row) == 1 and not _is_number(row[min(row)]) and known[min(row)].key not in _ENOUGH_ALONE


def _table_row(sheet: str, number: int, cells: tuple[Cell, ...], *, is_shifted: bool) -> TableRow:
    text = tr("it holds a formula with no saved value; open the workbook in a spreadsheet and save it")
    problems = [
        Problem("", tr("column {column}", column=cell.column) + f": {text}")
        for cell in cells
        if isinstance(cell.value, Uncomputed)
    ]
    if is_shifted:
        problems += [Problem("", tr("it has more cells than there are columns; a decimal comma needs ; between cells"))]
    return TableRow(sheet, number, cells, tuple(problems))


def _decimal_mark(grid: Grid, body: dict[int, Row], columns: dict[int, Column]) -> str:
    """The one mark that the table's numbers show; else that of the spreadsheets that part cells by semicolons."""
    measured = [place for place, own in columns.items() if own.key and not own.key.startswith(("title", "name"))]
    texts = (text for row in body.values() for place in measured if isinstance(text := row.get(place), str))
    marks = {numbers.decimal_mark_of(text[:100]) for text in texts} - {""}
    return marks.pop() if len(marks) == 1 else "?" if marks else "," * (grid.delimiter == ";")


def _require_clear_units(columns: Sequence[Column], rows: Sequence[TableRow], passed_over: Sequence[str]) -> None:
    """A title may say that forces are in кгс. To read them as newtons would be the worst of faults."""
    mentioned = {mention.of: mention.spelling for text in set(passed_over) for mention in units.other_units_in(text)}
    bare = {cell.heading for row in rows for cell in row.cells if not cell.unit and not _has_unit(cell.value)}
    for column in columns:
        if column.key and column.heading in bare and (unit := mentioned.get(vocabulary.unit_of(column.key))):
            text = tr('the sheet speaks of {unit}, but column "{heading}" has no unit; put its unit into its heading')
            raise SpecError(Problem(column.key, text.format(unit=unit, heading=column.heading)))
    counted = [cell.value for row in rows for cell in row.cells if cell.heading == "N"]
    if len(counted) > 1 and [_text(value) for value in counted] == [str(k + 1) for k in range(len(counted))]:
        raise SpecError(Problem("n", tr('column "N" may be the row numbers or the working coils; name it № or n')))


def _has_unit(value: object) -> bool:
    return isinstance(value, str) and not value.strip()[-1].isdigit()


def tables_in(grids: Sequence[Grid]) -> Iterator[tuple[Grid, Table | None]]:
    """None for a sheet with no header."""
    for grid in grids:
        _, header = header_of(grid)
        yield grid, table_in(grid, header) if header else None
