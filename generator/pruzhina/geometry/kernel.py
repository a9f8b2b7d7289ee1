"""The way into the CAD kernel. This module loads at once; the kernel loads when a function of it is called."""

import datetime
from pkgutil import resolve_name
from typing import Any

from pruzhina._errors import BuildError
from pruzhina._language import tr
from pruzhina.geometry.label import PartLabel


def loaded(name: str = "geometry.step:step_files") -> Any:
    try:
        return resolve_name(f"pruzhina.{name}")
    except ImportError as error:
        text = tr("the CAD kernel does not load: {error}. On Debian or Ubuntu, install libgl1", error=error)
        raise BuildError(text) from None


def step_files_of(maker: str, shape: object, label: PartLabel, moment: datetime.datetime) -> list[bytes]:
    """`maker` names the function that makes the shape's model."""
    files: list[bytes] = loaded()(loaded(maker)(shape), label, moment)
    return files
