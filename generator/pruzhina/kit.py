"""A result -> the bytes of its kit's files."""

import datetime
import json
import os
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from pruzhina._errors import BuildError, Problem, SpecError
from pruzhina._kit_files import DRAWING, DXF, REPORT, RESULT, SHEET, SUFFIXES, solid_suffixes
from pruzhina._language import tr
from pruzhina._methods import BODIES, METHODS, part
from pruzhina.geometry.kernel import step_files_of
from pruzhina.geometry.label import PartLabel
from pruzhina.solver.result import Result

# Stands in the files' metadata when no date is given, so that the same input gives the same bytes.
_NO_DATE = datetime.datetime(2000, 1, 1)


# What `--only` may name. The JSON is always written.
PARTS = {
    "step": {"step"},
    "dxf": {"dxf"},
    "drawing": {"drawing"},
    "report": {"report"},
    "pdf": {"drawing", "report"},
    "json": set(),
}
_WHOLE = frozenset(part for parts in PARTS.values() for part in parts)

Solids = Callable[[], list[bytes]]
# Starts a model on its way, here or in another process, and gives a way to wait for its files.
Modeller = Callable[[Solids], Solids]


def here(solids: Solids) -> Solids:
    return solids


class KitOptions(NamedTuple):
    force: bool = False
    streebog: bool = False
    parts: frozenset[str] = _WHOLE


def parts_named(names: Iterable[str] | None) -> frozenset[str]:
    if names is None:
        return _WHOLE
    words = [word.strip().lower() for word in names]
    if unknown := [word for word in words if word not in PARTS]:
        raise SpecError(
            Problem("", tr("--only {name}: must be among {names}", name=unknown[0], names=", ".join(PARTS)))
        )
    return frozenset(part for word in words for part in PARTS[word])


def json_bytes(data: object) -> bytes:
    return (json.dumps(data, ensure_ascii=False, indent=2, allow_nan=False) + "\n").encode(errors="replace")


def kit_files(result: Result, options: KitOptions, modeller: Modeller = here) -> dict[str, bytes]:
    """By suffix. The report holds the checksums of the files before it, and the certification sheet those of all."""
    # Imported here, as `calc` must not pay for these libraries.
    from pruzhina.drawing.lettering import FONT
    from pruzhina.drawing.title_block import part_label, require_printable
    from pruzhina.report.document import Report
    from pruzhina.report.prose import REGULAR
    from pruzhina.signing.certification import certification_sheet, sealed_report

    moment, shape, parts = _moment(result), result._working.shape, options.parts
    require_printable(result.spec, [FONT, REGULAR])
    is_made = result.verdict == "pass" or (options.force and shape is not None)
    if is_made and shape is None:
        raise BuildError(
            tr("the coils are too many to model, or too near one another to keep apart; nothing is written")
        )
    suffixes: list[str] = []
    solids: Solids = list
    if is_made and "step" in parts:
        suffixes = solid_suffixes(getattr(shape, "part_count", 0))
        solids = modeller(modelling(shape, part_label(result), moment))

    files, sheet = {RESULT: json_bytes(result.to_dict())}, None
    if is_made and parts & {"dxf", "drawing"}:
        sheet = part(BODIES[type(shape).__name__].sheet)(result)
        writers = (("dxf", DXF, "drawing.dxf:dxf_bytes"), ("drawing", DRAWING, "drawing.pdf:pdf_bytes"))
        files |= {suffix: part(writer)(sheet, moment) for name, suffix, writer in writers if name in parts}
    # The drawing's PDF changes when it is signed, so its checksum is not printed.
    bound = [suffix for suffix in SUFFIXES if suffix in (*files, *suffixes) and suffix != DRAWING]
    content = part(METHODS[result.kind][result.method].report)
    report = Report(result, content(result), moment, bound) if "report" in parts else None
    files |= zip(suffixes, solids(), strict=True)
    if report:
        files[REPORT] = sealed_report(report, files, sheet if DRAWING in files else None)
    if report and len(files) > 2:
        files[SHEET] = certification_sheet(result, files, moment, streebog=options.streebog)
    return files


def modelling(shape: Any, label: PartLabel, moment: datetime.datetime) -> Solids:
    """A task that may be sent to another process. The copy of the shape has none of its cached functions."""
    return partial(step_files_of, BODIES[type(shape).__name__].solid, replace(shape), label, moment)


def _moment(result: Result) -> datetime.datetime:
    if date := result.spec.title.date:
        return datetime.datetime.combine(date, datetime.time())
    if not (epoch := os.environ.get("SOURCE_DATE_EPOCH")):
        return _NO_DATE
    try:
        return datetime.datetime.fromtimestamp(int(epoch), datetime.UTC).replace(tzinfo=None)
    except (ValueError, OverflowError, OSError):
        raise SpecError(
            Problem("", tr("SOURCE_DATE_EPOCH = {epoch}: must be whole seconds since 1970", epoch=epoch))
        ) from None
