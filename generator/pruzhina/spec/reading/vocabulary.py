"""The names of keys and of their values, and which key a typed name means."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, NamedTuple

import tomli

from pruzhina.base.language import LANGUAGES, language, tr
from pruzhina.base.resources import built_in, joined
from pruzhina.spec.reading import units
from pruzhina.spec.reading.numbers import Unclear

_AS_LATIN = str.maketrans("АВСЕНКМОРТХϕ", "ABCEHKMOPTXφ")
OF_A_PART = re.compile(r"(?P<list>[a-z]+)\.(?P<place>[1-9])\.(?P<key>.+)")
_WITH_UNIT = re.compile(r"(.+?)\s*(?:,\s*([^,]+)|\(([^()]+)\)|\[([^\[\]]+)\])|(.+?)\s(\S+(?:\s\S+)?)")
# As a database names its columns. Not m or in: D_m is a mean diameter, and D_in an inner one.
_EXPORTED_UNITS = "mm|k?N|kgf|lbf|[MG]Pa|psi|ksi|Nmm|Nm|deg|N_mm|lbf_in"
# Words that may stand beside a symbol and add nothing to it.
_PLAIN_WORDS = {
    "mm": ("диаметр", "длина", "высота", "проволока", "проволоки", "пров", "diameter", "length"),
    "N": ("сила", "усилие", "нагрузка", "force", "load"),
    "N·mm": ("момент", "крутящиймомент", "moment"),
    "degrees": ("угол", "angle"),
    "": ("витки", "витков", "числовитков", "coils"),
}
# Words that make a symbol another quantity: in the older notation, F is a deflection and H a height.
_OTHER_WORDS = {
    **dict.fromkeys(("F1", "F2", "F3"), ("деформация", "деформации", "прогиб", "осадка", "deflection")),
    "h": ("высота", "длина", "height", "length"),
}
# In a standard or a report, each of these is another quantity than the key of the other case.
_NOT_BY_CASE = {"T": "t, temperature", "S1": "s1", "S2": "s2", "S3": "s3"}


class Doubt(NamedTuple):
    """An entry of doubtful.toml."""

    means: str
    others: list[str]
    beside: list[list[str]]
    by_unit: bool
    where: str

    def other(self) -> str:
        return self.others[LANGUAGES.index(language())]


class Named(NamedTuple):
    key: str
    unit: str = ""  # as typed
    is_older: bool = False  # P for a force, where F was a deflection
    doubt: Doubt | None = None  # to be settled by the spring's other keys


def _table(name: str) -> dict[str, Any]:
    return tomli.loads((files(__package__) / name).read_text(encoding="utf-8"))


@cache
def all_keys() -> dict[str, dict[str, Any]]:
    return joined(_table("keys.toml"), built_in("keys"))


def own_key(key: str) -> str:
    """A key of a list, as [[discs]], is described by the spring's own of that name; one of [accept], by that table."""
    if key.startswith("accept."):
        return "accept"
    return found["key"] if (found := OF_A_PART.fullmatch(key)) else key


@cache
def lists() -> dict[str, dict[str, Any]]:
    """The entries of the keys that take a list of tables."""
    return {key: own for key, own in all_keys().items() if "parts" in own}


def part_named(heading: str, keys: Collection[str]) -> Named | None:
    """«discs.2.t», or «Пружина 2, диаметр проволоки»."""
    found = re.fullmatch(r"([^\W\d]+)[ .№]*([1-9])[ .:,]+(.+)", heading)
    for name, own in lists().items() if found else ():
        if found and name in keys and found[1].casefold() in (name, *own.get("each", ())):
            inner = key_named(found[3], own["parts"])
            return inner and inner._replace(key=f"{name}.{found[2]}.{inner.key}")
    return None


def entry(key: str) -> dict[str, Any]:
    return all_keys()[own_key(key)]


def unit_of(key: str, kind: str = "") -> str:
    return str(entry(key).get(f"{kind}_unit") or entry(key).get("unit", ""))


def label(key: str, kind: str = "") -> str:
    return str(entry(key).get(kind, entry(key)["labels"])[LANGUAGES.index(language())])


def lowered_label(key: str, kind: str = "") -> str:
    """For the middle of a sentence."""
    text = label(key, kind)
    return text[0].lower() + text[1:]


def spoken(key: str) -> str:
    """An English key is its own name."""
    return f"{key} ({lowered_label(key)})" if language() == "ru" else key


def first_word(heading: str) -> str:
    return re.split(r"[\s,(\[]", heading)[0]


def value_label(key: str, value: object) -> str:
    return str(entry(key).get("words", {}).get(str(value), [value] * 2)[LANGUAGES.index(language())])


def folded(text: str) -> str:
    """Letters and digits alone, with no regard to case or to which alphabet a look-alike is from."""
    letters = unicodedata.normalize("NFKC", text).upper().replace("Ё", "Е").translate(_AS_LATIN)
    return letters if letters.isalnum() else re.sub(r"[\W_]", "", letters)


_OF_A_SPRING = folded("пружины")


def value_named(key: str, text: str, allowed: Collection[Any]) -> Any:
    """The allowed value that `text` names, or None."""
    wanted = folded(re.sub(r"(?i)^\s*пружин[аы]\s+|(?<!\s)\s+навивка\s*$", "", text))
    return next((own for own in allowed if wanted in _names_of(key, str(own))), None)


@lru_cache(1024)
def _names_of(key: str, value: str) -> frozenset[str]:
    return frozenset(map(folded, (value, *entry(key).get("words", {}).get(value, ()))))


def names_a(key: str, text: str) -> bool:
    return bool(value_named(key, text, entry(key)["words"]))


def _phrase(text: str) -> str:
    """The same for «Число витков рабочих» as for «Число рабочих витков пружины»."""
    words = sorted(word for word in map(folded, text.split()) if word not in ("", _OF_A_SPRING))
    return "".join(words) if len(words) > 1 else folded(text)


def _among(found: Collection[str], keys: Collection[str]) -> list[str]:
    """Those that the kind has; else its own keys for the same things."""
    stand_ins = (key for own in found for key in _stand_ins().get(own, ()))
    return list(dict.fromkeys(key for key in found if key in keys)) or [key for key in stand_ins if key in keys]


@cache
def _stand_ins() -> dict[str, list[str]]:
    lacking = {other for own in all_keys().values() for other in own.get("instead", ())}
    return {other: [key for key, own in all_keys().items() if other in own.get("instead", ())] for other in lacking}


def _meant_by(words: str, keys: Collection[str]) -> list[str]:
    names = _index()[1]
    found = _among(names.get(folded(words)) or names.get(_phrase(words), []), keys)
    if "t" in found and folded(words) != "T":
        # It is a coil's pitch and a disc's thickness, and neither word is the other's.
        is_thickness = _phrase(words) in map(folded, entry("t")["disc"])
        return found if ("s3" if is_thickness else "n") in keys else []
    return found


def _as_typed(symbol: str) -> str:
    return re.sub(r"[\s_*]|^[⌀Øø∅](?=\s*[dD])", "", unicodedata.normalize("NFKC", symbol))


def _symbol(text: str) -> str:
    return _as_typed(text).translate(_AS_LATIN)


@cache
def _doubts() -> dict[str, Doubt]:
    return {
        name: Doubt(own["means"], own["or"], own.get("beside", []), own.get("by_unit", False), own.get("where", ""))
        for own in _table("doubtful.toml")["heading"]
        for name in (*own.get("symbols", ()), *map(_phrase, own.get("words", ())))
    }


def _doubtful(name: str, keys: Collection[str]) -> Named | None:
    doubt = _doubts().get(_as_typed(name).rstrip(".:")) or (_doubts().get(_phrase(name)) if len(name) > 4 else None)
    if not doubt or _as_typed(name) in keys or (doubt.where and doubt.where not in keys):
        return None
    return next((Named(key, doubt=doubt) for key in _among([doubt.means], keys)), None)


@cache
def _index() -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    """Keys by their exact symbols, and by all their folded names. A spring's own key comes before a title's."""
    symbols: dict[str, list[str]] = {}
    names: dict[str, list[str]] = {}
    for key, own in all_keys().items():
        short = [key.removeprefix("title.")] if key.startswith("title.") else []
        for spelling in (key, *short, *own.get("symbols", ())):
            symbols.setdefault(_symbol(spelling), []).append(key)
        words = (*own["labels"], *own.get("disc", ()), *own.get("also", ()))
        for spelling in (key, *short, *words, *(s for s in own.get("symbols", ()) if "[" not in s)):
            for name in {folded(spelling), _phrase(spelling)}:
                names.setdefault(name, []).append(key)
    return symbols, names


def key_named(text: str, keys: Collection[str]) -> Named | None:
    """Which of `keys` a heading means: by a symbol, a name or both, with a unit or without."""
    if text in keys:
        return Named(text)
    return _key_named(" ".join(text.split())[:200], frozenset(keys))


@lru_cache(maxsize=2048)  # each row of a table asks again
def _key_named(text: str, keys: frozenset[str]) -> Named | None:
    found: list[Named] = []
    for name, unit in _readings(text):
        named = _doubtful(name, keys)
        if not named and (key := _by_name(name, unit, keys)):
            named = Named(key)
        if named := named or _by_words_and_symbol(name, unit, keys):
            is_older = any(re.fullmatch(r"[Pр]\d", _symbol(word.upper())) for word in re.split("[ (,)]", name))
            found.append(named._replace(unit=unit, is_older=is_older))
            # In «Ход H», the H is no unit.
            if units.worth(unit, unit_of(named.key)) if unit else not re.search(r"[,(\[]", text):
                return found[-1]
    return found[0] if found else None


def _readings(text: str) -> Iterator[tuple[str, str]]:
    if (found := _WITH_UNIT.fullmatch(text)) and units.is_unit(unit := found[2] or found[3] or found[4] or found[6]):
        yield (found[1] or found[5]).rstrip(","), unit
    if found := re.fullmatch(r"(.+) (?:in|в) (\S+)|(.+?)_(" + _EXPORTED_UNITS + ")", text):
        unit = found[2] or found[4].replace("_", "/")
        yield from [(found[1] or found[3], unit)] * units.is_unit(unit)
    yield text, ""


def _by_name(name: str, unit: str, keys: Collection[str]) -> str | None:
    symbols, symbol = _index()[0], _symbol(name)
    if symbol in ("t", "T") and unit and "temperature" in keys and units.worth(unit, "°C"):
        return "temperature"
    if symbol == "ID" and "D2" in keys and unit and units.worth(unit, "mm"):  # with no unit, it names the row
        return "D2"
    if exact := _among(symbols.get(symbol, ()), keys):
        return exact[0]
    # Folding drops marks, and with them the difference between t and t′, or F2 and F2 %.
    if re.search(r"[^\w.:]" if len(folded(name)) <= 3 else "[±≤≥<>%/]", symbol):
        return None
    found = _meant_by(name, keys)
    if found and symbol in _NOT_BY_CASE and not (symbol == "T" and unit):
        raise Unclear(
            tr("its letter case leaves in doubt which quantity is meant; write {keys}", keys=_NOT_BY_CASE[symbol])
        )
    own = [key for key in found if "." not in key] or found
    return own[0] if len(own) == 1 else None


def _by_words_and_symbol(name: str, unit: str, keys: Collection[str]) -> Named | None:
    """«Рабочая сила F2». Any other word may change the meaning, as in «Допуск F2»."""
    parts = re.sub(r"[(),:—–]", " ", name).split()
    for symbol, rest in ((parts[-1], parts[:-1]), (parts[0], parts[1:])) if len(parts) > 1 else ():
        words, meant = folded("".join(rest)), _meant_by(" ".join(rest), keys)
        doubtful = _doubtful(symbol, keys)
        if symbol in _NOT_BY_CASE and meant:
            return Named(meant[0])
        by_symbol = _by_name(symbol, unit, keys)
        if not (key := doubtful.key if doubtful and by_symbol not in meant else by_symbol):
            continue
        if words in map(folded, _OTHER_WORDS.get(key, ())):
            raise Unclear(tr("its words name another quantity than {key}: {label}", key=key, label=label(key).lower()))
        if key in meant:
            return Named(key)
        if words in map(folded, _PLAIN_WORDS.get(unit_of(key), ())):
            # «Сила» settles f1, but «Диаметр» does not settle Dh.
            return doubtful if doubtful and doubtful.doubt and not doubtful.doubt.by_unit else Named(key)
        if meant == ["temperature"] and key == "t":
            return Named("temperature")
        # Words that name no quantity, such as «Материал», may head a group of columns.
        if meant and (unit_of(meant[0]) or meant[0] in ("n", "n1", "n2")) and len(symbol) <= 3:
            raise Unclear(
                tr("its words mean {meant}, and its symbol means {key}", meant=spoken(meant[0]), key=spoken(key))
            )
    return None
