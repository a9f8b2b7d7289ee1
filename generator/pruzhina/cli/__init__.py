"""The command line."""

import gc
import gettext
import os
import signal
import sys
import warnings

from pruzhina.base.language import DOMAIN, LOCALE_FOLDER
from pruzhina.cli import console
from pruzhina.cli.commands import app

__all__ = ["app", "main"]


def main() -> None:
    # Our arrays are small, and the threads of the linear algebra library only cost time to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Pydantic would look through every installed package for plugins, and we have none.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    # Loading makes many objects that never die, and the usual threshold has them looked over again and again.
    gc.set_threshold(500_000)
    console.survive_legacy_encodings()
    warnings.filterwarnings("ignore", module="pyhanko|pruzhina.signing")  # a user can do nothing about them
    # So that a kit being written is cleared away.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # click words its own messages through the process's default domain.
    os.environ["LANGUAGE"] = console.language_for(sys.argv[1:])
    gettext.bindtextdomain(DOMAIN, LOCALE_FOLDER)
    gettext.textdomain(DOMAIN)
    try:
        app(prog_name="pruzhina")
    finally:
        gc.freeze()  # nor once more on the way out
