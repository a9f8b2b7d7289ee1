"""A result -> the bytes of its kit's files."""

import datetime
import json
import os
from typing import NamedTuple

from pruzhina._errors import BuildError, Problem, SpecError
from pruzhina._kit_files import DRAWING, DXF, REPORT, RESULT, SHEET, SUFFIXES
from pruzhina._language import tr
from pruzhina._methods import BODIES, METHODS, part
from pruzhina.solver.result import Result

# Stands in the files' metadata when no date is given, so that the same input gives the same bytes.
_NO_DATE = datetime.datetime(2000, 1, 1)


class KitOptions(NamedTuple):
    force: bool = False
    streebog: bool = False


def json_bytes(data: object) -> bytes:
    return (json.dumps(data, ensure_ascii=False, indent=2, allow_nan=False) + "\n").encode(errors="replace")


def kit_files(result: Result, options: KitOptions) -> dict[str, bytes]:
    """By suffix. The report holds the checksums of the files before it, and the certification sheet those of all."""
    # Imported here, as `calc` must not pay for these libraries.
    from pruzhina.drawing.dxf import dxf_bytes
    from pruzhina.drawing.lettering import FONT
    from pruzhina.drawing.pdf import pdf_bytes
    from pruzhina.drawing.title_block import part_label, require_printable
    from pruzhina.report.document import Report
    from pruzhina.report.prose import REGULAR
    from pruzhina.signing.certification import certification_sheet, sealed_report

    method, moment = METHODS[result.kind][result.method], _moment(result)
    require_printable(result.spec, [FONT, REGULAR])
    files, shape, sheet = {RESULT: json_bytes(result.to_dict())}, result._working.shape, None
    if result.verdict == "pass" or (options.force and shape):
        if shape is None:
            raise BuildError(
                tr("the coils are too many to model, or too near one another to keep apart; nothing is written")
            )
        body = BODIES[type(shape).__name__]
        sheet = part(body.sheet)(result)
        files |= {DXF: dxf_bytes(sheet, moment), DRAWING: pdf_bytes(sheet, moment)}
        try:
            from pruzhina.geometry.step import step_files
        except ImportError as error:
            raise BuildError(
                tr("the CAD kernel does not load: {error}. On Debian or Ubuntu, install libgl1", error=error)
            ) from None
        files |= step_files(part(body.solid)(shape), part_label(result), moment)
    # The drawing's PDF changes when it is signed, so its checksum is not printed.
    bound = [suffix for suffix in SUFFIXES if suffix in files and suffix != DRAWING]
    files[REPORT] = sealed_report(Report(result, part(method.report)(result), moment, bound), files, sheet)
    if sheet:
        files[SHEET] = certification_sheet(result, files, moment, streebog=options.streebog)
    return files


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
