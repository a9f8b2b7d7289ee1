"""Where the templates, fonts and docs are, and a company's own templates laid over ours."""

import string
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import Any

import tomli

from pruzhina.base.errors import Problem, SpecError, problem
from pruzhina.base.language import tr

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries these folders inside the package; a checkout keeps them beside the source root.
_ROOT = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parents[1]
_TEMPLATES = ("drawing", "forms", "messages", "report")
# Wording that a release had, and a company's copy of its templates may still hold.
_RETIRED = frozenset({"messages.buckles_guided", "messages.temperature", "messages.tension"})

_own_folder: ContextVar[Path | None] = ContextVar("templates", default=None)


def font_path(name: str) -> Path:
    return _ROOT / "fonts" / name


def docs_folder() -> Path:
    return _ROOT / "docs"


@cache
def _folders() -> list[Path]:
    """A kind or a method may keep its own part of each template in a folder of its own."""
    ours = _ROOT / "templates"
    return [ours, *sorted(path for path in ours.iterdir() if path.is_dir())]


def own_templates() -> Path | None:
    return _own_folder.get()


@contextmanager
def overriding(folder: Path | None) -> Iterator[None]:
    """Raises SpecError at once for a folder that would spoil a document."""
    if folder and not folder.is_dir():
        raise SpecError(problem("", "{folder}: there is no such folder of templates", folder=folder))
    if folder and folder != own_templates():
        _merged.cache_clear()
        for file in sorted(folder.glob("*.toml")):
            if file.stem not in _TEMPLATES:
                names = ", ".join(f"{name}.toml" for name in _TEMPLATES)
                raise SpecError(problem("", "{file}: a template is one of {names}", file=file, names=names))
            _merged(file.stem, folder)
    token = _own_folder.set(folder)
    try:
        yield
    finally:
        _own_folder.reset(token)


def template_text(name: str) -> str:
    paths = [folder / name for folder in (own_templates(), *_folders()) if folder]
    return _text(next((path for path in paths if path.is_file()), paths[-1]))


def template(name: str) -> dict[str, Any]:
    folder = own_templates()
    return _merged(name, folder) if folder else built_in(name)


def _text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except (OSError, UnicodeDecodeError):
        raise SpecError(problem("", "{file}: cannot be read as UTF-8 text", file=path)) from None


@cache
def built_in(name: str) -> dict[str, Any]:
    whole = _in_russian(built_in("messages")) if name == "report" else {}
    for path in (folder / f"{name}.toml" for folder in _folders()):
        whole = joined(whole, tomli.loads(_text(path))) if path.is_file() else whole
    return whole


def _in_russian(messages: dict[str, Any]) -> dict[str, Any]:
    """As the report reads them, and as a company's report.toml may override them."""
    return {"messages": {id: own["ru"] for id, own in messages.items()}}


def joined(one: dict[str, Any], other: dict[str, Any]) -> dict[str, Any]:
    both = (key for key in one.keys() & other.keys() if isinstance(one[key], dict))
    return one | other | {key: joined(one[key], other[key]) for key in both}


@cache
def _merged(name: str, folder: Path) -> dict[str, Any]:
    """The company's file states only what differs, so it goes on working when a release adds wording."""
    file = folder / f"{name}.toml"
    ours = built_in(name) | (_in_russian(_merged("messages", folder)) if name == "report" else {})
    try:
        return _laid_over(ours, tomllib.loads(_text(file)), "") if file.is_file() else ours
    except ValueError as error:
        raise SpecError(Problem("", f"{file}: {error}")) from None


def _laid_over(ours: dict[str, Any], own: dict[str, Any], prefix: str) -> dict[str, Any]:
    merged = dict(ours)
    for name, value in own.items():
        key = prefix + name
        if key in _RETIRED:
            continue
        if name not in ours:
            nearest = get_close_matches(name, ours, 1, 0)[0]
            raise ValueError(tr("{key}: unknown key (did you mean {nearest}?)", key=key, nearest=nearest))
        if not _is_like(value, ours[name]):
            raise ValueError(tr("{key}: must be of the same form as the built-in value", key=key))
        if isinstance(value, dict):
            value = _laid_over(ours[name], value, f"{key}.")
        elif unknown := _fields(value) - (known := _fields(ours[name])):
            text = tr("{key}: nothing can be put in for {unknown}; its fields are: {known}")
            raise ValueError(text.format(key=key, unknown=min(unknown), known=", ".join(sorted(known)) or "-"))
        merged[name] = value
    return merged


def _is_like(value: object, model: object) -> bool:
    if isinstance(model, list) and isinstance(value, list):
        # A list of texts or of records may have any length; any other is a record.
        if all(isinstance(part, str | list | dict) and _is_like(part, model[0]) for part in model):
            return not model or all(_is_like(part, model[0]) for part in value)
        return len(value) == len(model) and all(map(_is_like, value, model))
    return type(value) is type(model) or {type(value), type(model)} == {int, float}


def _fields(value: object) -> set[str]:
    if isinstance(value, list):
        return {field for part in value for field in _fields(part)}
    parts = string.Formatter().parse(value) if isinstance(value, str) else ()
    return {f"{{{name}{f':{form}' if form else ''}}}" for _, name, form, _ in parts if name is not None}
