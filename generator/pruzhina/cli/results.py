"""Results as the terminal shows them."""

from collections.abc import Iterable, Mapping, Sequence

from pruzhina.base.language import tr
from pruzhina.batch.jobs import Outcome
from pruzhina.batch.summary import VERDICTS, values_of, verdict_of
from pruzhina.calculation import wording
from pruzhina.calculation.record import AnySpring
from pruzhina.cli.console import print_table, say
from pruzhina.spec.reading.sources import Entry
from pruzhina.spec.reading.vocabulary import label, value_label

IN_BRIEF = ("d", "D1", "n", "l0", "F2", "M2", "mass")


def print_result(result: AnySpring) -> None:
    kind = tr("{kind} spring", kind=value_label("kind", result.kind))
    say(f"{result.spec.name}: {', '.join(filter(None, (kind, result.part.code, result.material, result.method)))}\n")
    values = [
        (
            symbol.key,
            wording.number(value, symbol.digits),
            wording.unit(symbol.unit),
            wording.quantity_name(symbol, result),
        )
        for symbol, value in result.quantities
    ]
    if values:
        print_table((tr("key"), tr("value"), tr("unit"), tr("quantity")), values, " >")
    sources = [
        (own.quantity, wording.number(own.value), wording.grade_name(own.grade), own.source) for own in result.sources
    ]
    if sources:
        print_table((tr("figure"), tr("value"), tr("grade"), tr("source")), sources, " >")
    checks = [
        (
            wording.check_name(check),
            (tr("accepted") if check.accepted else tr(wording.STATUSES[check.status]), check.status),
            wording.comparison(check),
            wording.clause(check),
        )
        for check in result.checks
    ]
    print_table((tr("check"), tr("status"), tr("value and limit"), tr("clause")), checks)
    print_verdict(result.spec.name, result.verdict, wording.remarks(result))


def print_verdict(name: str, verdict: str, remarks: Iterable[wording.Remark]) -> None:
    for remark in remarks:
        say((remark.lead, remark.status), f": {remark.text}")
    say(f"{name}: ", (tr(VERDICTS[verdict]), verdict))


def print_remarks(name: str, outcome: Outcome) -> None:
    """Of one spring among many."""
    for remark in outcome.remarks:
        say(f"{name}: ", (remark.lead, remark.status), f": {remark.text}")


def print_summary(entries: Sequence[Entry], outcomes: Mapping[int, Outcome]) -> None:
    keys = [key for key in IN_BRIEF if any(key in values_of(outcome) for outcome in outcomes.values())]
    rows: list[list[str | tuple[str, str]]] = []
    for k, outcome in sorted(outcomes.items()):
        spec, values = entries[k].spec, values_of(outcome)
        named = (spec.name, value_label("kind", spec.kind)) if spec else (entries[k].row or entries[k].file, "")
        figures = (wording.number(values[key]) if key in values else "" for key in keys)
        rows.append([*named, *figures, (verdict_of(outcome), outcome.verdict)])
    print_table((label("name"), label("kind"), *keys, tr("Verdict")), rows, "  " + ">" * len(keys))
    counts = {verdict: sum(own.verdict == verdict for own in outcomes.values()) for verdict in VERDICTS}
    say(tr("Passed: {pass}; failed: {fail}; with an error: {error}.", **counts))
