"""Replacing several files of a folder, all or none."""

import shutil
from collections.abc import Mapping
from pathlib import Path

from pruzhina._kit_files import JOURNAL


def replace_together(folder: Path, files: Mapping[str, bytes]) -> None:
    """While `undo` exists, the change is unfinished. It holds each former file; an empty one stands for none."""
    scratch = folder / JOURNAL
    scratch.mkdir()
    try:
        for part in ("new", "old"):
            (scratch / part).mkdir()
        for name, content in files.items():
            (scratch / "new" / name).write_bytes(content)
            (scratch / "old" / name).write_bytes((folder / name).read_bytes() if (folder / name).exists() else b"")
            if (folder / name).exists():
                # The next signer in a shared folder must still be able to read it.
                for part in ("new", "old"):
                    shutil.copymode(folder / name, scratch / part / name)
        (scratch / "old").rename(scratch / "undo")
        for name in files:
            (scratch / "new" / name).replace(folder / name)
        (scratch / "undo").rename(scratch / "old")
    finally:
        undo_unfinished(folder)


def is_unfinished(folder: Path) -> bool:
    return (folder / JOURNAL / "undo").is_dir()


def undo_unfinished(folder: Path) -> None:
    """Also after a process that was killed."""
    scratch = folder / JOURNAL
    if is_unfinished(folder):
        for former in (scratch / "undo").iterdir():
            if (scratch / "new" / former.name).exists():
                continue  # not yet replaced, perhaps because a viewer holds it open
            if former.stat().st_size:
                former.replace(folder / former.name)
            else:
                (folder / former.name).unlink(missing_ok=True)
        (scratch / "undo").rename(scratch / "old")
    shutil.rmtree(scratch, ignore_errors=True)
