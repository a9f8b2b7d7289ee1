"""The command line."""

import getpass
import io
import json
import os
import sys
import warnings
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console

from pruzhina import _api, _terminal
from pruzhina._errors import BuildError, NotSignableError, OutputError, PruzhinaError, SigningError
from pruzhina._kit_files import SUFFIXES
from pruzhina._language import tr
from pruzhina._methods import METHODS, method_name
from pruzhina._resources import template_text
from pruzhina.kit import KitOptions, result_json, write_kit
from pruzhina.solver.result import Result

HOLDS, FAILS, BAD_INPUT = 0, 1, 2
_METHOD_NAMES = ", ".join(dict.fromkeys(name for methods in METHODS.values() for name in methods))

Streebog = Annotated[bool, typer.Option("--streebog", help="Add GOST R 34.11-2012 to the certification sheet.")]

app = typer.Typer(
    help="Springs by Russian standards: from the loads to a STEP solid, a drawing and a calculation report.",
    epilog="Exit status: 0, all checks hold; 1, a check fails or no design exists; 2, bad input.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _console() -> Console:
    return Console(markup=False, highlight=False, emoji=False)


def _emit(content: bytes) -> None:
    """Files printed to standard output are UTF-8 whatever the console's encoding."""
    sys.stdout.flush()
    sys.stdout.buffer.write(content)


def _complain(error: PruzhinaError, subject: object) -> int:
    for line in str(error).splitlines():
        print(f"{subject}: {line}", file=sys.stderr)
    return FAILS if isinstance(error, BuildError | NotSignableError) else BAD_INPUT


def _status(result: Result) -> int:
    return HOLDS if result.verdict == "pass" else FAILS


@app.command()
def new(
    kind: Annotated[str, typer.Argument(help=f"One of: {', '.join(METHODS)}.")],
    method: Annotated[str | None, typer.Option("--method", "-m", help=f"One of: {_METHOD_NAMES}.")] = None,
) -> None:
    """Print a commented starter spec."""
    try:
        _emit(template_text(f"starters/{kind}-{method_name(kind, method)}.toml").encode())
    except PruzhinaError as error:
        raise typer.Exit(_complain(error, "pruzhina")) from None


@app.command()
def calc(
    spec: Annotated[Path, typer.Argument(help="A TOML or JSON spec.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
) -> None:
    """Print the numbers and checks; write no files."""
    try:
        result = _api.solve(_api.load(spec))
    except PruzhinaError as error:
        raise typer.Exit(_complain(error, spec)) from None
    if as_json:
        _emit(result_json(result))
    else:
        _terminal.print_result(_console(), result)
    raise typer.Exit(_status(result))


@app.command()
def build(
    specs: Annotated[list[Path], typer.Argument(metavar="SPEC...", help="TOML or JSON specs.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Where the kits go.")] = Path("out"),
    force: Annotated[bool, typer.Option("--force", help="Draw and model a failed spring too, marked.")] = False,
    streebog: Streebog = False,
    overwrite_signed: Annotated[bool, typer.Option("--overwrite-signed", help="Replace a signed kit too.")] = False,
) -> None:
    """Write each spec's kit into DIR/NAME: STEP, DXF, the drawing and the report as PDF, and JSON."""
    built: dict[str, Path] = {}
    statuses = []
    for path in specs:
        try:
            statuses.append(_build_one(path, output, KitOptions(force, streebog, overwrite_signed), built))
        except PruzhinaError as error:
            statuses.append(_complain(error, path))
    raise typer.Exit(max(statuses))


def _build_one(path: Path, output: Path, options: KitOptions, built: dict[str, Path]) -> int:
    result = _api.solve(_api.load(path))
    name = result.spec.name
    # Windows does not tell letter case apart.
    if earlier := built.get(name.casefold()):
        raise OutputError(f'name = "{name}": {earlier} has this name too; give each spring its own')
    folder = write_kit(result, output, options)
    built[name.casefold()] = path
    console = _console()
    _terminal.print_verdict(console, result)
    for file in (folder / (name + suffix) for suffix in SUFFIXES):
        if file.exists():
            console.print(f"  {file}", soft_wrap=True)
    if result._working.shape is None:
        console.print("  There is no spring to draw or model.")
    elif result.verdict == "fail" and not options.force:
        console.print("  A failed spring is not drawn or modelled without --force.")
    return _status(result)


@app.command()
def sign(
    kit: Annotated[Path, typer.Argument(metavar="KIT_DIR", help="A kit's folder.")],
    key: Annotated[Path, typer.Option("--key", metavar="FILE", help="PKCS#12; for a GOST key also PEM.")],
    role: Annotated[
        str, typer.Option("--role", help="developer, checker, tech_control, norm_control or approver.")
    ] = "developer",
    force: Annotated[bool, typer.Option("--force", help="Sign a failed calculation too.")] = False,
    streebog: Streebog = False,
) -> None:
    """Sign a kit: inside its PDFs, or with a GOST key by .sig files.

    The key's password is taken from PRUZHINA_KEY_PASSWORD, or else asked for.
    """
    from pruzhina.signing import roles, signer

    try:
        done = signer.sign(kit, key, _password, roles.role_named(role), force=force, streebog=streebog)
    except PruzhinaError as error:
        raise typer.Exit(_complain(error, kit)) from None
    console = _console()
    console.print(tr("Signed by {name}:", name=done.holder), *done.files, sep="\n  ", soft_wrap=True)
    if not done.is_the_one_named:
        text = tr("note: the documents name {named} in this role, and the certificate is that of {name}.")
        console.print(text.format(named=done.named_in_title, name=done.holder), soft_wrap=True)


def _password() -> str:
    if (password := os.environ.get("PRUZHINA_KEY_PASSWORD")) is not None:
        return password
    if not sys.stdin.isatty():
        raise SigningError(tr("there is no terminal to ask for the key's password; set PRUZHINA_KEY_PASSWORD"))
    return getpass.getpass(tr("Password of the key: "))


@app.command()
def verify(
    kit: Annotated[Path, typer.Argument(metavar="KIT_DIR", help="A kit's folder.")],
    trust: Annotated[
        list[Path] | None, typer.Option("--trust", metavar="CERT", help="A signer's certificate, or their authority's.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the findings as JSON.")] = False,
) -> None:
    """Tell who signed a kit and whether it is whole, and recompute it. No network is used."""
    from pruzhina import _verdicts
    from pruzhina.signing.certificates import read_certificates
    from pruzhina.signing.verification import examine

    try:
        found = examine(kit, [certificate for path in trust or () for certificate in read_certificates(path)])
    except PruzhinaError as error:
        raise typer.Exit(_complain(error, kit)) from None
    if as_json:
        _emit(json.dumps(_verdicts.as_dict(found), ensure_ascii=False, indent=2).encode(errors="replace") + b"\n")
    else:
        _verdicts.print_examination(_console(), found)
    raise typer.Exit(HOLDS if found.state == "valid" else FAILS)


@app.command()
def materials() -> None:
    """List the built-in materials and their figures."""
    _terminal.print_materials(_console())


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A legacy console lacks some of our characters; that must not end the command.
            stream.reconfigure(errors="replace")
    warnings.filterwarnings("ignore", module="pyhanko")  # of its own dependencies; a user can do nothing about them
    app(prog_name="pruzhina")
