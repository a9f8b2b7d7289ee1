"""A result in plain words, in the current language. The Russian is the report's own."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from pruzhina.base.digits import russian, significant, told_apart
from pruzhina.base.language import language, later, tr
from pruzhina.base.resources import template
from pruzhina.calculation.expression import Symbol
from pruzhina.calculation.record import AnySpring, Check, Message

STATUSES = {"pass": later("pass"), "warn": later("warn"), "fail": later("fail")}
_LEADS = STATUSES | {"note": later("note"), "advice": later("advice")}
_TITLES = {
    "strength_20": "Strength at 20 °C",
    "strength_I": "Stress at edge I",
    "strength_II_III": "Stress at edges II and III",
    "D1_max": "Outer diameter",
    "L0_max": "Free length",
    "L1_max": "Installed length",
    "reserve": "Load reserve",
}
_CLAUSE_WORDS = {
    "критерий программы": "our own rule",
    "данные о материале": "material data",
    "каталог": "catalogue",
    "вводная часть": "scope",
    "табл.": "table",
    "прил.": "annex",
    " п. ": " item ",
}


class Remark(NamedTuple):
    status: Literal["pass", "warn", "fail", "note", "advice"]
    text: str

    @property
    def lead(self) -> str:
        return tr(_LEADS[self.status])


def _is_russian() -> bool:
    return language() == "ru"


def _plain(wording: str) -> str:
    return re.sub(r"\$~?([^$]*)\$", lambda symbol: symbol[1].replace("_", ""), wording).replace("~", " ")


def in_digits(text: str) -> str:
    return russian(text) if _is_russian() else text


def in_points(text: str) -> str:
    """A text of the documents, whose numbers have decimal commas."""
    return text if _is_russian() else text.replace(",", ".").replace("№", "no.")


def number(value: float, digits: int = 4) -> str:
    return in_digits(significant(value, digits))


def unit(code: str) -> str:
    return str(template("report")["units"][code]) if code and _is_russian() else code


def source_name(key: str) -> str:
    named = template("report")["sources"] if _is_russian() else {}
    return _plain(named[key][0]) if key in named else key


def _source_names(keys: str) -> str:
    """For the middle of a sentence."""
    names = map(source_name, keys.split(", "))
    return ", ".join(name[0].lower() + name[1:] for name in names) if _is_russian() else keys


def said(message: Message) -> str:
    if not _is_russian():
        return str(message)
    fields = {
        name: own.key if isinstance(own, Symbol) else own if isinstance(own, str) else number(own)
        for name, own in message.fields.items()
    }
    if "keys" in fields:
        fields["keys"] = _source_names(fields["keys"])
    if "unit" in fields:
        fields["unit"] = f" {unit(fields['unit'])}"
    lead = template("report")["of_a_member"].format(place=message.place) if message.place else ""
    return _plain(lead + template("report")["messages"][message.id]).format(**fields)


def why(check: Check) -> str:
    return " ".join(map(said, check.remarks))


def limit_name(id: str) -> str:
    return _plain(template("report")["checks"][id]) if _is_russian() else id


def limit_title(id: str) -> str:
    """For the page, where there is room for words."""
    return limit_name(id) if _is_russian() else _TITLES.get(id) or id.replace("_", " ").capitalize()


def of_place(place: int) -> str:
    """What follows a name that is about one spring of several."""
    wording = _plain(template("report")["of_discs"]) if _is_russian() else " (spring {place})"
    return wording.format(place=place) if place else ""


def check_name(check: Check) -> str:
    return limit_name(check.id) + of_place(check.place)


def clause(check: Check) -> str:
    if _is_russian():
        return check.clause
    return re.sub("|".join(map(re.escape, _CLAUSE_WORDS)), lambda word: _CLAUSE_WORDS[word[0]], check.clause)


def grade_name(grade: str) -> str:
    return str(template("report")["grades"][grade]) if _is_russian() else grade


def quantity_name(symbol: Symbol, result: AnySpring) -> str:
    if not _is_russian():
        return symbol.title
    words = template("report")
    own = words[result.kind]
    names = words["properties"] | words["quantities"] | own.get("quantities", {})
    name = (names | own.get(f"quantities_{result.method}", {}))[symbol.own_key]
    return _plain(name) + of_place(symbol.place)


def value_and_limit(check: Check) -> tuple[str, str]:
    value, limit = told_apart(check.value, check.limit, check.symbol.digits)
    return in_digits(value), in_digits(limit)


def comparison(check: Check) -> str:
    if check.is_unchecked:
        return "—"
    value, limit = value_and_limit(check)
    return f"{value} {check.relation} {limit} {unit(check.symbol.unit)}"


def _on_departing(check: Check) -> str:
    if check.accepted:
        return tr("Accepted as a departure: {reason}", reason=check.accepted)
    if check.is_acceptable and check.status == "fail":
        return tr('To accept it, add {id} = "your reason" under [accept], or --set accept.{id}="…".', id=check.id)
    return ""


def remarks(result: AnySpring) -> Iterator[Remark]:
    """All that a user must not miss: notes, warnings, failures and advice."""
    yield from (Remark("note", said(note)) for note in result.notes)
    if result.verdict == "fail" and result.attempts and not result.attempts[0].coil:
        tried = [attempt.d for attempt in result.attempts] + [result.values["d"]]
        text = tr("No stock wire from {low} to {high} mm holds; d = {d} mm comes nearest.")
        yield Remark("note", text.format(low=number(min(tried)), high=number(max(tried)), d=number(tried[-1])))
    only_doubted: dict[str, list[str]] = {}
    for check in result.checks:
        if [remark.id for remark in check.remarks] == ["unverified"] and not check.accepted:
            only_doubted.setdefault(str(check.remarks[0].fields["keys"]), []).append(check_name(check))
        elif check.is_unchecked:
            yield Remark(check.status, why(check))
        elif check.status != "pass":
            value, limit = value_and_limit(check)
            found = tr("{name} ({value}, limit {limit})", name=check_name(check), value=value, limit=limit)
            yield Remark(check.status, f"{found}: {why(check)} {_on_departing(check)}".rstrip())
    for keys, names in only_doubted.items():
        text = tr("{names}: met, but by an unverified figure: {keys}.")
        yield Remark("warn", text.format(names=", ".join(names), keys=_source_names(keys)))
    yield from (Remark("advice", said(advice)) for advice in result.advice)
