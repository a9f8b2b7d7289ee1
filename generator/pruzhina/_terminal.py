"""Results and materials as tables for the terminal."""

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from pruzhina._digits import significant, told_apart
from pruzhina.solver.materials.catalogue import Material, all_materials
from pruzhina.solver.result import Result, Source

_COLOURS = {"pass": "green", "warn": "yellow", "fail": "bold red"}
_ASCII = {"≤": "<=", "≥": ">="}
_GRADE_MARKS = {"standard": "", "secondary": "*", "unverified": "?"}


def _table(*headings: str) -> Table:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for heading in headings:
        table.add_column(heading, overflow="fold")
    return table


def print_result(console: Console, result: Result) -> None:
    working = result._working
    named = filter(None, (f"{result.kind} spring", working.code, working.material, result.method))
    console.print(f"{result.spec.name}: {', '.join(named)}\n")
    values = _table("key", "value", "unit", "quantity")
    for symbol, value in working.quantities:
        values.add_row(symbol.key, significant(value, symbol.digits), symbol.unit, symbol.title)
    checks = _table("check", "status", "value and limit", "clause")
    for check in result.checks:
        value_text, limit = told_apart(check.value, check.limit, check._symbol.digits)
        comparison = f"{value_text} {_ASCII.get(check._relation, check._relation)} {limit} {check._symbol.unit}"
        checks.add_row(check.id, Text(check.status, _COLOURS[check.status]), comparison, check.clause)
    sources = _table("figure", "value", "grade", "source")
    for source in result.sources:
        sources.add_row(source.quantity, significant(source.value), source.grade, source.source)
    for table in (values, sources, checks):
        if table.row_count:
            console.print(table, "")
    print_verdict(console, result)


def print_verdict(console: Console, result: Result) -> None:
    """All that a user must not miss: notes, warnings, failures and advice."""
    working = result._working
    for note in working.notes:
        console.print(f"note: {note}", soft_wrap=True)
    if result.verdict == "fail" and working.attempts and not working.attempts[0].coil:
        tried = [attempt.d for attempt in working.attempts] + [result.values["d"]]
        span = f"No stock wire from {min(tried):g} to {max(tried):g} mm holds"
        console.print(f"{span}; d = {result.values['d']:g} mm comes nearest.", soft_wrap=True)
    only_doubted: dict[str, list[str]] = {}
    for check in result.checks:
        if [remark.id for remark in check._remarks] == ["unverified"]:
            only_doubted.setdefault(str(check._remarks[0].fields["keys"]), []).append(check.id)
        elif check.status != "pass":
            value, limit = told_apart(check.value, check.limit, check._symbol.digits)
            _print_status(console, check.status, f"{check.id} ({value}, limit {limit}): {check.message}")
    for keys, ids in only_doubted.items():
        _print_status(console, "warn", f"{', '.join(ids)}: met, but by an unverified figure: {keys}.")
    for advice in working.advice:
        console.print(f"advice: {advice}", soft_wrap=True)
    console.print(Text.assemble(f"{result.spec.name}: ", (result.verdict.upper(), _COLOURS[result.verdict])))


def _print_status(console: Console, status: str, detail: str) -> None:
    console.print(Text.assemble((status, _COLOURS[status]), f": {detail}"), soft_wrap=True)


def _marked(*figures: Source | None) -> str:
    """A figure or a span of figures, marked with the weakest grade among them."""
    known = [figure for figure in figures if figure]
    if not known:
        return "-"
    low, high = min(figure.value for figure in known), max(figure.value for figure in known)
    span = f"{low:g}" if low == high else f"{low:g}..{high:g}"
    return span + max((_GRADE_MARKS[figure.grade] for figure in known), key=["", "*", "?"].index)


def _allowed_stress(material: Material) -> str:
    """For class I, then class II where it differs."""
    by_class = []
    for name in ("I", "II"):
        share = material.stress_share(name)
        by_class.append(
            f"{_marked(share)} Rm" if share else _marked(*(material.stress(d, name) for d in material.d_range))
        )
    return " / ".join(dict.fromkeys(by_class)) + ("; table 4" if material.in_table_4 else "")


def print_materials(console: Console) -> None:
    strength = _table("material", "d, mm", "tau_allow, class I / II", "Rm")
    physical = _table("material", "G20", "density", "temperature_range")
    for material in all_materials().values():
        low, high = material.d_range
        Rm = _marked(*(material.strength(size.value) for size in material.stock if material.covers(size.value)))
        strength.add_row(material.name, f"{low:g}..{high:g}", _allowed_stress(material), Rm)
        limits = _marked(material.figure("T_min"), material.figure("T_max"))
        physical.add_row(material.name, _marked(material.figure("G20")), _marked(material.figure("density")), limits)
    console.print(strength, "", physical, "")
    console.print(
        "Units: MPa, kg/m3, °C. A figure with no mark is from a standard.\n"
        "  *  from a secondary source\n"
        "  ?  unverified, wholly or in part\n"
        "  -  not at hand: asked for by its key when it is needed"
    )
