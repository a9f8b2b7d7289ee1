"""Putting a kit or a file on the disk, whole or not at all."""

import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from pruzhina._errors import OutputError
from pruzhina._kit_files import JOURNAL, SUFFIXES, detached_signatures, is_signed
from pruzhina._language import os_reason, tr


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, UnicodeEncodeError) as error:
        reason = os_reason(error) if isinstance(error, OSError) else error
        raise OutputError(tr("cannot write {path}: {reason}", path=path, reason=reason)) from None


@contextmanager
def _scratch_beside(path: Path) -> Iterator[Path]:
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".pruzhina-", dir=path.parent, ignore_cleanup_errors=True) as scratch:
        yield Path(scratch)


def write_file(path: Path, content: bytes) -> None:
    with _writing(path), _scratch_beside(path) as scratch:
        (scratch / "new").write_bytes(content)
        (scratch / "new").replace(path)


def kit_folder(directory: Path, name: str, *, overwrite_signed: bool) -> Path:
    """Raises OutputError if what is there may not be replaced."""
    folder = directory / name
    with _writing(folder):
        if not folder.exists():
            return folder
        is_kit = folder.is_dir() and any((folder / (name + suffix)).is_file() for suffix in SUFFIXES)
        if not is_kit and (folder.is_file() or any(folder.iterdir())):
            raise OutputError(
                tr("{folder} exists and is not a kit: choose another name or output folder", folder=folder)
            )
        if not overwrite_signed and is_signed(folder, name):
            text = tr("{folder} holds a signed kit: choose another output folder, or give --overwrite-signed")
            raise OutputError(text.format(folder=folder))
    return folder


def write_kit(directory: Path, name: str, files: Mapping[str, bytes], *, overwrite_signed: bool) -> Path:
    """An earlier kit is replaced by renaming. Its own files go, stale ones too; what the user put beside them stays."""
    folder = kit_folder(directory, name, overwrite_signed=overwrite_signed)
    with _writing(folder), _scratch_beside(folder) as scratch:
        new, old = scratch / "new", scratch / "old"
        new.mkdir()
        for suffix, content in files.items():
            (new / (name + suffix)).write_bytes(content)
        try:
            if folder.exists():
                _copy_others(folder, new)
                folder.rename(old)
            new.rename(folder)
        finally:
            if old.exists() and not folder.exists():
                old.rename(folder)
    return folder


def _copy_others(folder: Path, new: Path) -> None:
    own = {JOURNAL, *(folder.name + suffix for suffix in SUFFIXES)}
    own |= {path.name for path in detached_signatures(folder, folder.name)}
    for entry in (entry for entry in folder.iterdir() if entry.name not in own):
        if entry.is_dir() and not entry.is_symlink():
            shutil.copytree(entry, new / entry.name, symlinks=True)
        else:
            shutil.copy2(entry, new / entry.name, follow_symlinks=False)
