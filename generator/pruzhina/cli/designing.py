"""What `new`, `calc` and `build` do."""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from pruzhina.base.errors import BAD_INPUT, FAILS, HOLDS, OutputError, PruzhinaError, SpecError, problems_of
from pruzhina.base.language import tr
from pruzhina.base.resources import overriding
from pruzhina.batch.interrupts import put_off
from pruzhina.batch.jobs import Outcome, Pick, outcomes
from pruzhina.batch.pool import PATIENCE
from pruzhina.calculation.wording import Remark
from pruzhina.cli import results
from pruzhina.cli.console import emit, say
from pruzhina.kinds.register import KINDS, method_name, solved
from pruzhina.kit.files import KitOptions, Modeller, here, json_bytes, kit_options
from pruzhina.kit.folder import Overwrite, create_file, kit_folder, replace_file, write_kit
from pruzhina.kit.names import in_order, variant_and_part
from pruzhina.spec.reading.sources import Entry, Source, read_file, told_once, with_distinct_names
from pruzhina.spec.reading.specs import Settings, override, read_company
from pruzhina.spec.reading.starters import starter_text
from pruzhina.spec.reading.vocabulary import value_named

_REFERENCE_TABLES = {
    "tolerances": "tolerances",
    "допуски": "tolerances",
    "coils": "coils",
    "витки": "coils",
    "catalogue": "catalogue",
    "каталог": "catalogue",
}


@contextmanager
def settings_of(
    defaults: Path | None,
    templates: Path | None,
    overrides: Iterable[str] = (),
    search: Mapping[str, object] | None = None,
) -> Iterator[Settings]:
    """`search` has the options of a search, if it is one."""
    company = read_company(defaults)
    overrides = (*overrides, *(f"search.{key}={value}" for key, value in (search or {}).items() if value))
    with overriding(templates.absolute() if templates else company.templates):
        yield Settings(tuple(map(override, overrides)), company, is_search=search is not None)


def new(kind: str, method: str | None, output: Path | None, xlsx: Path | None, **company: Any) -> None:
    if kind in _REFERENCE_TABLES:
        _new_table(_REFERENCE_TABLES[kind], output or xlsx)
        return
    kind = kind if kind in KINDS else value_named("kind", kind, KINDS) or kind
    method = method_name(kind, method)
    if output and xlsx:
        raise OutputError(tr("give either --output or --xlsx"))
    if output and output.suffix.lower() not in (".toml", ".xlsx"):
        raise OutputError(tr("{file}: a starter's name must end in .toml, or in .xlsx for a workbook", file=output))
    with settings_of(**company):
        if not (path := output or xlsx):
            emit(starter_text(kind, method).encode())
            return
        if xlsx or path.suffix.lower() == ".xlsx":
            from pruzhina.batch.workbooks import starter_workbook

            create_file(path, starter_workbook(kind, method))
        else:
            create_file(path, starter_text(kind, method).encode())
        say(path)


def _new_table(name: str, path: Path | None) -> None:
    from pruzhina.batch.reference_starters import STARTERS

    if not path or path.suffix.lower() != ".xlsx":
        raise OutputError(tr("this starter is a workbook: pruzhina new {name} -o FILE.xlsx", name=name))
    create_file(path, STARTERS[name]())
    say(path)


def read_source(path: Path, settings: Settings) -> Source:
    """A file that cannot be read is one bad entry."""
    try:
        source = read_file(path, settings)
    except SpecError as error:
        return Source([Entry(str(path), problems=error.problems)])
    return replace(source, warnings=[f"{path}: {warning}" for warning in source.warnings])


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        say((tr("warning"), "warn"), f": {warning}", to_stderr=True)


def complain(entry: Entry, outcome: Outcome) -> int:
    for _, text in entry.located(outcome.problems):
        say(text, to_stderr=True)
    return outcome.status


@contextmanager
def _progress(total: int) -> Iterator[Callable[[], None]]:
    if total < 2 or not sys.stderr.isatty():
        yield lambda: None
        return
    from rich import progress
    from rich.console import Console

    columns = progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn()
    with progress.Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("", total=total)
        yield lambda: bar.advance(task)


def calc(spec: Path, as_json: bool, jobs: int | None, **company: Any) -> int:
    with settings_of(**company) as settings:
        source = read_source(spec, settings)
        warn(source.warnings)
        if not source.is_table:
            return _calc_one(source.entries[0], as_json)
        done: dict[int, Outcome] = {}
        with _progress(len(source.entries)) as advance:
            for k, outcome in outcomes(source.entries, None, jobs, only_values=None if as_json else results.IN_BRIEF):
                done[k] = outcome
                advance()
    if as_json:
        emit(json_bytes([own.result for _, own in sorted(done.items()) if own.result]))
    return _report(source.entries, done, is_quiet=as_json)


def _calc_one(entry: Entry, as_json: bool) -> int:
    try:
        if entry.spec is None:
            raise SpecError(*entry.problems)
        result = solved(entry.spec)
    except PruzhinaError as error:
        return complain(entry, Outcome(BAD_INPUT).spoiled_by(error))
    if as_json:
        emit(json_bytes(result.to_dict()))
    else:
        results.print_result(result)
    return HOLDS if result.verdict == "pass" else FAILS


def _report(entries: Sequence[Entry], done: dict[int, Outcome], *, is_quiet: bool = False) -> int:
    for _, text in told_once((entries[k], own.problems) for k, own in sorted(done.items())):
        say(text, to_stderr=True)
    for k, outcome in sorted(done.items()):
        if (spec := entries[k].spec) and not is_quiet:
            results.print_remarks(spec.name, outcome)
    if not is_quiet:
        say()
        results.print_summary(entries, done)
    return max((outcome.status for outcome in done.values()), default=HOLDS)


def build(
    specs: Sequence[Path],
    output: Path,
    force: bool,
    streebog: bool,
    overwrite_signed: bool,
    overwrite_edited: bool,
    jobs: int | None,
    timeout: float | None,
    pick: int | None,
    rank: str | None,
    equivalent: bool,
    only: str | None,
    modeller: Modeller | None,
    group: str | None = None,
    states: bool = False,
    **company: Any,
) -> int:
    overwrite = Overwrite(overwrite_signed, overwrite_edited)
    options = kit_options(force, streebog, None if only is None else only.split(","), states)
    search = {"rank": rank, "equivalent": equivalent} if pick or rank or equivalent else None
    with settings_of(**company, search=search) as settings:
        picking = Pick(pick or 1, settings.company) if settings.is_search else None
        sources = [read_source(path, settings) for path in specs]
        if group is not None:
            return _build_group(group, sources, output, options, overwrite, picking, jobs, timeout or PATIENCE)
        is_batch = len(sources) > 1 or sources[0].is_table
        summary = output / (f"{specs[0].stem}-summary.xlsx" if len(specs) == 1 else "summary.xlsx")
        entries = [entry for source in sources for entry in source.entries]
        entries, renamed = with_distinct_names(entries, [summary.name] * is_batch)
        warn(warnings := [*(text for source in sources for text in source.warnings), *renamed])
        entries = [_with_a_place(entry, output, overwrite) for entry in entries]
        done: dict[int, Outcome] = {}
        try:
            answered: Any = outcomes(
                entries, options, jobs if is_batch else None, timeout or PATIENCE, picking, modeller or here
            )
            with _progress(len(entries)) as advance, closing(answered):
                for k, outcome in answered:
                    # A kit is written to its end, and counted, before Ctrl-C is heard.
                    with put_off():
                        done[k] = _written(entries[k], outcome, output, overwrite)
                    advance()
        finally:
            # After Ctrl-C too, to tell which kits are there.
            status = _finish_batch(entries, done, warnings, summary, overwrite) if is_batch else HOLDS
        return status if is_batch else _finish_one(entries[0], done[0], output, force)


def _build_group(
    name: str,
    sources: Sequence[Source],
    output: Path,
    options: KitOptions,
    overwrite: Overwrite,
    picking: Pick | None,
    jobs: int | None,
    patience: float,
) -> int:
    from pruzhina.batch.groups import group_files, group_from
    from pruzhina.kit.group import group_name

    name = group_name(name, options)
    folder = kit_folder(output, name, overwrite)
    warn(text for source in sources for text in source.warnings)
    group, entries = group_from(name, [entry for source in sources for entry in source.entries], picking)
    warn(group.warnings)
    done: dict[int, Outcome] = {}
    with _progress(len(entries)) as advance:

        def note(k: int, outcome: Outcome) -> None:
            done[k] = outcome
            advance()

        files = group_files(group, entries, options, note, jobs, patience)
    with put_off():
        gone = _replaced(output, name, files, overwrite)
    warn(filter(None, [gone]))
    status = _report(entries, done)
    say(tr("The group's documents, beside each variant's own files:"))
    for suffix in (own for own in in_order(files) if not variant_and_part(own)[0]):
        say("  ", folder / (name + suffix))
    return status


def _with_a_place(entry: Entry, output: Path, overwrite: Overwrite) -> Entry:
    """No time is spent on a kit that may not be written."""
    try:
        if entry.spec:
            kit_folder(output, entry.spec.name, overwrite)
    except OutputError as error:
        return replace(entry, spec=None, problems=problems_of(error))
    return entry


def _written(entry: Entry, outcome: Outcome, output: Path, overwrite: Overwrite) -> Outcome:
    """Without the files' bytes, which would fill the memory in a large batch."""
    try:
        gone = _replaced(output, entry.spec.name, outcome.files, overwrite) if entry.spec and outcome.files else ""
    except OutputError as error:
        return outcome.spoiled_by(error)
    remarks = (*outcome.remarks, Remark("note", gone)) if gone else outcome.remarks
    return replace(outcome, files=dict.fromkeys(outcome.files, b""), remarks=remarks)


def _replaced(output: Path, name: str, files: Mapping[str, bytes], overwrite: Overwrite) -> str:
    """Writes the kit, and words which files of the earlier one have gone. An assembly may be linked to them."""
    before = []
    with suppress(OSError):
        before = sorted(own.name for own in (output / name).iterdir() if own.name.startswith(name))
    folder = write_kit(output, name, files, overwrite)
    gone = [own for own in before if not (folder / own).exists()]
    return tr("Removed, as the new kit has no such files: {files}", files=", ".join(gone)) if gone else ""


def _finish_batch(
    entries: Sequence[Entry], done: dict[int, Outcome], warnings: Sequence[str], summary: Path, overwrite: Overwrite
) -> int:
    from pruzhina.batch.workbooks import is_our_summary, summary_workbook

    status = _report(entries, done)
    try:
        replace_file(summary, summary_workbook(entries, done, warnings), is_our_summary, overwrite)
    except OutputError as error:
        say(error, to_stderr=True)
        return BAD_INPUT
    say(tr("Summary: {file}", file=summary))
    return status


def _finish_one(entry: Entry, outcome: Outcome, output: Path, force: bool) -> int:
    if outcome.problems or not entry.spec:
        return complain(entry, outcome)
    name = entry.spec.name
    results.print_verdict(name, outcome.verdict, outcome.remarks)
    for suffix in in_order(outcome.files):
        say("  ", output / name / (name + suffix))
    if not outcome.has_shape:
        say("  ", tr("There is no spring to draw or model."))
    elif outcome.verdict == "fail" and not force:
        say("  ", tr("A failed spring is not drawn or modelled without --force."))
    return outcome.status
