"""Running the system's OpenSSL with its ГОСТ engine."""

import os
import shutil
import subprocess

from pruzhina._errors import SigningError
from pruzhina._language import tr

_PATIENCE = 120  # s


def has_engine() -> bool:
    return bool(shutil.which("openssl")) and _run(["engine", "gost"]).returncode == 0


def require_engine() -> None:
    if not has_engine():
        raise SigningError(missing_engine())


def missing_engine() -> str:
    return tr(
        "GOST signatures need the openssl program with its gost engine, which was not found. "
        "On Debian or Ubuntu: apt-get install openssl libengine-gost-openssl"
    )


def run(command: str, *arguments: object, given: bytes = b"", **secrets: str) -> subprocess.CompletedProcess[bytes]:
    """Secrets go by the child's environment, as any user may read its arguments."""
    return _run([command, "-engine", "gost", *map(str, arguments)], given, **secrets)


def complaint(done: subprocess.CompletedProcess[bytes]) -> str:
    """OpenSSL's most telling line."""
    lines = [line for line in done.stderr.decode(errors="replace").splitlines() if not line.startswith("Engine ")]
    reasons = [line.rpartition("Verify error:")[2].strip() for line in lines if "Verify error:" in line]
    return next(iter(reasons + lines), "")


def _run(arguments: list[str], given: bytes = b"", /, **secrets: str) -> subprocess.CompletedProcess[bytes]:
    command, environment = ["openssl", *arguments], os.environ | secrets
    try:
        return subprocess.run(command, input=given, capture_output=True, env=environment, timeout=_PATIENCE)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise SigningError(tr("openssl does not run: {error}", error=error)) from None
