"""The report's tables."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Table

from pruzhina.base.digits import russian, told_apart
from pruzhina.calculation.expression import Symbol
from pruzhina.calculation.record import AnySpring, Attempt, Check, Section, Step
from pruzhina.report.deferred import Blank
from pruzhina.report.prose import REGULAR, Cell, message, number, paragraph, user_text, with_unit, worded, words
from pruzhina.report.typeset import Equation, glyph, in_factors, text
from pruzhina.spec.search import Picked

Row = list[Flowable | str]

_STATUS_COLOURS = {"pass": "#000000", "warn": "#9a5b00", "fail": "#cc0000"}
_MOST_ATTEMPTS = 10
_FORMULA_ROOM = 76 * mm


class Captioned(Flowable):
    """A table under its caption. On a further page it goes on under «Продолжение таблицы»."""

    def __init__(self, table: Flowable, caption: str, continued: str) -> None:
        super().__init__()
        self._table, self._caption, self._continued = table, paragraph(caption, "table_caption"), continued
        self.spaceBefore = self.spaceAfter = 6

    def _caption_height(self, width: float) -> float:
        return float(self._caption.wrap(width, 1e6)[1] + self._caption.getSpaceAfter())

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self._table_height = self._table.wrap(aW, aH)[1]
        return aW, self._table_height + self._caption_height(aW)

    def split(self, aW: float, aH: float) -> list[Flowable]:
        parts = self._table.split(aW, aH - self._caption_height(aW))
        if len(parts) < 2:
            return []
        first, rest = parts
        return [
            Captioned(first, self._caption.text, self._continued),
            Captioned(rest, self._continued, self._continued),
        ]

    def draw(self) -> None:
        self._caption.drawOn(self.canv, 0, self._table_height + self._caption.getSpaceAfter())
        self._table.drawOn(self.canv, 0, 0)


class Tables:
    """Makes the tables of one report, numbering them as they come."""

    def __init__(self, standard: str, kind: str, method: str) -> None:
        self._standard, own = standard, words()[kind]
        self._names = words()["quantities"] | own.get("quantities", {}) | own.get(f"quantities_{method}", {})
        self._titles = words()["tables"] | own.get("tables", {})
        self.count = 0

    def _table(self, name: str, widths: Sequence[float], rows: Sequence[Row], *, tied: Sequence[int] = ()) -> Captioned:
        """A row of one cell spans the table. A row listed in `tied` stays on one page with the next."""
        self.count += 1
        wording = self._titles[name]
        header = [Cell(worded(title), "centred") for title in wording["columns"]]
        style: list[tuple[Any, ...]] = [
            ("FONT", (0, 0), (-1, -1), REGULAR),
            ("GRID", (0, 0), (-1, -1), 0.5, "black"),
            ("LINEBELOW", (0, 0), (-1, 0), 1.2, "black"),
            ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
            *((f"{side}PADDING", (0, 0), (-1, -1), 3.5) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")),
            *(("SPAN", (0, k), (-1, k)) for k, row in enumerate(rows, 1) if len(row) == 1),
            *(("NOSPLIT", (0, k), (-1, k + 1)) for k in (0, *(row + 1 for row in tied), len(rows) - 1)),
        ]
        cells: list[Row] = [[*header], *([*row, *[""] * (len(widths) - len(row))] for row in rows)]
        table = Table(cells, [width * mm for width in widths], style=style, repeatRows=1)
        fields = {"number": str(self.count), "title": wording["title"]}
        return Captioned(table, worded(words()["table"], fields), worded(words()["table_continued"], fields))

    def _clause(self, clause: str) -> Flowable:
        return Cell(worded(clause.removeprefix(f"{self._standard}, ").replace(". ", ".~") or "—"), "small_centred")

    def _name(self, symbol: Symbol) -> Flowable:
        return Cell(_about_discs(self._names[symbol.own_key], symbol.place))

    def given(self, properties: Sequence[tuple[str, str]], steps: Sequence[Step]) -> Captioned:
        rows: list[Row] = [[Cell(name), _centred("—"), _centred(value)] for name, value in properties]
        rows += [
            [self._name(step.symbol), _symbol(step.symbol.glyph), _value(step.symbol, step.value)] for step in steps
        ]
        return self._table("given", (97, 28, 52), rows)

    def sources(self, result: AnySpring) -> Captioned:
        rows: list[Row] = []
        for source in result.sources:
            name, spelled, code = words()["sources"][source.quantity]
            grade = words()["grades"][source.grade]
            rows.append(
                [
                    Cell(worded(name)),
                    Equation([glyph(spelled), text(with_unit(number(source.value), code))], [" = "]),
                    Cell(worded("{source}", {"source": source.source}), "small"),
                    Cell(f"<b>{grade}</b>" if source.grade == "unverified" else grade, "small_centred"),
                ]
            )
        return self._table("sources", (53, 35, 63, 26), rows)

    def calculation(self, sections: Sequence[Section], name: str = "calculation") -> Captioned:
        rows: list[Row] = []
        headings = []
        for section in sections:
            headings.append(len(rows))
            rows.append([_centred(f"<b>{_about_discs(words()['sections'][section.id], section.of_discs)}</b>")])
            rows += [self._step(row) if isinstance(row, Step) else self._condition(row) for row in section.rows]
        return self._table(name, (51, 81, 26, 19), rows, tied=headings)

    def _step(self, step: Step) -> Row:
        if formula := step.formula:
            values = dict(zip(formula.operands, step.operands, strict=True))
            (first, *symbols), numbers = (in_factors(formula.expression, own, _FORMULA_ROOM) for own in (None, values))
            pieces = [glyph(step.symbol.glyph) + text(" = ") + first, *symbols, *numbers]
            working = Equation(pieces, [*[" × "] * len(symbols), " = ", *[" × "] * (len(numbers) - 1)])
        else:
            assert step.remark
            working = Equation([glyph(step.symbol.glyph), text(_plain(message(step.remark)))], [" — "])
        return [self._name(step.symbol), working, _value(step.symbol, step.value), self._clause(step.clause)]

    def _condition(self, check: Check) -> Row:
        value, limit = _value_and_limit(check)
        stated = glyph(check.symbol.glyph) + text(f" {check.relation} {limit}")
        found = glyph(check.symbol.glyph) + text(f" = {value}")
        return [_check_name(check), Equation([stated, found], [";  "]), _status(check), self._clause(check.clause)]

    def checks(self, checks: Sequence[Check], name: str = "checks") -> Captioned:
        rows: list[Row] = []
        remarked = []
        for check in checks:
            value, limit = _value_and_limit(check)
            stated = Equation([glyph(check.symbol.glyph) + text(f" {check.relation} {limit}")], centred=True)
            figures = [_centred("—"), _centred("—")] if check.is_unchecked else [stated, _centred(value)]
            rows.append([_check_name(check), *figures, _status(check), self._clause(check.clause)])
            if check.remarks:
                remarked.append(len(rows) - 1)
                rows.append([Cell(" ".join(map(message, check.remarks)), "small")])
        return self._table(name, (60, 36, 25, 29, 27), rows, tied=remarked)

    def departures(self, checks: Sequence[Check]) -> Captioned:
        rows: list[Row] = []
        for check in checks:
            value, limit = _value_and_limit(check)
            stated = Equation([glyph(check.symbol.glyph) + text(f" {check.relation} {limit}")], centred=True)
            clause = Cell(worded(check.clause.replace(". ", ".~")), "small_centred")
            reason = Cell(user_text(check.accepted or ""))
            rows.append([_check_name(check), clause, stated, _centred(value), reason])
        return self._table("departures", (32, 33, 34, 23, 55), rows)

    def attempts(self, attempts: Sequence[Attempt], taken: float) -> Captioned:
        nearest = sorted(attempts, key=lambda attempt: abs(attempt.d - taken))[:_MOST_ATTEMPTS]
        rows: list[Row] = [
            [
                _centred(number(attempt.d)),
                _centred(number(attempt.D)),
                Cell("<br/>".join(_objections(attempt))),
            ]
            for attempt in attempts
            if attempt in nearest
        ]
        return self._table("attempts", (18, 18, 141), rows)

    def coils(self, attempts: Sequence[Attempt]) -> Captioned:
        """The best standard coil of each class that was turned down."""
        rows: list[Row] = []
        for attempt in attempts:
            coil = {**attempt.coil, "d": attempt.d}
            cells = (coil[key] for key in ("class", "rank", "F3", "d", "D1"))
            shown = [_centred(cell if isinstance(cell, str) else number(cell)) for cell in cells]
            rows.append([*shown, Cell("<br/>".join(_objections(attempt)))])
        return self._table("coils", (15, 16, 17, 16, 17, 96), rows)

    def parameters(self, parameters: Sequence[tuple[Symbol, str]]) -> Captioned:
        rows: list[Row] = [
            [self._name(symbol), _symbol(symbol.glyph), _centred(with_unit(shown, symbol.unit))]
            for symbol, shown in parameters
        ]
        return self._table("parameters", (97, 28, 52), rows)

    def alternatives(self, picked: Picked) -> Captioned:
        rows: list[Row] = []
        for own in picked.alternatives:
            figures = (
                number(value, 3) for value in (own.mass, own.length, own.diameter, own.reserve, round(own.rate, 2))
            )
            texts = (str(own.place), user_text(own.sizes), *figures)
            rows.append([_centred(f"<b>{text}</b>" if own.place == picked.place else text) for text in texts])
        return self._table("alternatives", (10, 66, 19, 19, 18, 17, 28), rows)

    def comparison(self, rows: Iterator[tuple[str, str, str, str]]) -> Captioned:
        cells: list[Row] = [[Cell(name), *map(_centred, figures)] for name, *figures in rows]
        return self._table("comparison", (81, 36, 36, 24), cells)

    def files(self, names: Sequence[str]) -> Captioned:
        rows: list[Row] = [
            [Cell(user_text(name), "small"), Blank(f"size{row}"), Blank(f"sum{row}")] for row, name in enumerate(names)
        ]
        return self._table("files", (43, 21, 113), rows)


def check_name(check: Check) -> str:
    return _about_discs(words()["checks"][check.id], check.place)


def _about_discs(wording: str, place: int) -> str:
    """In a mixed stack or a set, with the position that it is about."""
    return worded(wording + (words()["of_discs"].format(place=place) if place else ""))


def _check_name(check: Check) -> Flowable:
    return Cell(check_name(check))


def _objections(attempt: Attempt) -> Iterator[str]:
    for check in attempt.objections:
        value, limit = _value_and_limit(check)
        yield f"{check_name(check)}: " + worded(words()["objection"], {"value": value, "limit": limit})


def _value_and_limit(check: Check) -> tuple[str, str]:
    value, limit = told_apart(check.value, check.limit, check.symbol.digits)
    return with_unit(russian(value), check.symbol.unit), with_unit(russian(limit), check.symbol.unit)


def _status(check: Check) -> Flowable:
    status = words()["statuses"]["accepted" if check.accepted else "unchecked" if check.is_unchecked else check.status]
    shown = status if check.status == "pass" else f"<b>{status}</b>"
    return Cell(f'<font color="{_STATUS_COLOURS[check.status]}">{shown}</font>', "small_centred")


@lru_cache(512)
def _plain(markup: str) -> str:
    return paragraph(markup).getPlainText()


def _symbol(spelled: str) -> Flowable:
    return Equation([glyph(spelled)], centred=True)


def _value(symbol: Symbol, value: float) -> Flowable:
    return Equation([text(with_unit(number(value, symbol.digits), symbol.unit))], centred=True)


def _centred(markup: str) -> Flowable:
    return Cell(markup, "centred")
