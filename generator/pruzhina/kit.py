"""A result -> the files of its kit, written whole or not at all."""

import datetime
import json
import os
import shutil
import tempfile
from pathlib import Path
from typing import NamedTuple

from pruzhina._errors import BuildError, OutputError, Problem, SpecError
from pruzhina._kit_files import DRAWING, DXF, REPORT, RESULT, SHEET, SUFFIXES, detached_signatures, is_signed
from pruzhina._language import tr
from pruzhina._methods import BODIES, METHODS, part
from pruzhina.solver.result import Result

# Stands in the files' metadata when no date is given, so that the same input gives the same bytes.
_NO_DATE = datetime.datetime(2000, 1, 1)


class KitOptions(NamedTuple):
    force: bool = False
    streebog: bool = False
    overwrite_signed: bool = False


def result_json(result: Result) -> bytes:
    return (json.dumps(result.to_dict(), ensure_ascii=False, indent=2, allow_nan=False) + "\n").encode()


def write_kit(result: Result, directory: Path, options: KitOptions) -> Path:
    name = result.spec.name
    folder = directory / name
    try:
        _refuse_foreign_folder(folder)
        if not options.overwrite_signed and folder.exists() and is_signed(folder, name):
            text = tr("{folder} holds a signed kit: choose another output folder, or give --overwrite-signed")
            raise OutputError(text.format(folder=folder))
        files = {name + suffix: content for suffix, content in _render(result, options).items()}
        _swap_in(folder, files)
    except OSError as error:
        raise OutputError(f"cannot write the kit to {folder}: {error.strerror or error}") from None
    return folder


def _render(result: Result, options: KitOptions) -> dict[str, bytes]:
    """The report holds the checksums of the files made before it, and the certification sheet those of all."""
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
    files, shape, sheet = {RESULT: result_json(result)}, result._working.shape, None
    if result.verdict == "pass" or (options.force and shape):
        if shape is None:
            raise BuildError(
                "the coils are too many to model, or too near one another to keep apart; nothing is written"
            )
        body = BODIES[type(shape).__name__]
        sheet = part(body.sheet)(result)
        files |= {DXF: dxf_bytes(sheet, moment), DRAWING: pdf_bytes(sheet, moment)}
        try:
            from pruzhina.geometry.step import step_files
        except ImportError as error:
            raise BuildError(f"the CAD kernel does not load: {error}. On Debian or Ubuntu, install libgl1") from None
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
        raise SpecError(Problem("", f"SOURCE_DATE_EPOCH = {epoch}: must be whole seconds since 1970")) from None


def _refuse_foreign_folder(folder: Path) -> None:
    if not folder.exists():
        return
    is_kit = folder.is_dir() and any((folder / (folder.name + suffix)).is_file() for suffix in SUFFIXES)
    if not is_kit and (folder.is_file() or any(folder.iterdir())):
        raise OutputError(f"{folder} exists and is not a kit: choose another name or output folder")


def _swap_in(folder: Path, files: dict[str, bytes]) -> None:
    """Replace an earlier kit by renaming. Its own files go, stale ones too; what the user put beside them stays."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    own = {folder.name + suffix for suffix in SUFFIXES}
    with tempfile.TemporaryDirectory(prefix=".pruzhina-", dir=folder.parent, ignore_cleanup_errors=True) as scratch:
        new, old = Path(scratch, "new"), Path(scratch, "old")
        new.mkdir()
        for name, content in files.items():
            (new / name).write_bytes(content)
        if not folder.exists():
            new.rename(folder)
            return
        own |= {path.name for path in detached_signatures(folder, folder.name)}
        for entry in folder.iterdir():
            if entry.name not in own:
                _copy(entry, new / entry.name)
        folder.rename(old)
        try:
            new.rename(folder)
        except BaseException:
            old.rename(folder)
            raise


def _copy(source: Path, target: Path) -> None:
    if source.is_dir() and not source.is_symlink():
        shutil.copytree(source, target, symlinks=True)
    else:
        shutil.copy2(source, target, follow_symlinks=False)
