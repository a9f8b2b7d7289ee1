"""The room that a spring must fit into. No standard of ours sets these conditions."""

from collections.abc import Iterator
from typing import NamedTuple

from pruzhina.solver import symbols as q
from pruzhina.solver.checks import OWN_RULE
from pruzhina.solver.expression import Formula, Symbol
from pruzhina.solver.result import Check, Message, Relation
from pruzhina.solver.worksheet import Worksheet
from pruzhina.spec.base import Spec

# Of the diameter. A compression spring at the steepest allowed pitch grows by 1.3 % when it is closed.
CLEARANCE = 0.02

_BORE = Formula(Symbol("bore_min", "D_отв.min", "mm"), (1 + CLEARANCE) * q.D1)
_ROD = Formula(Symbol("rod_max", "D_с.max", "mm"), (1 - CLEARANCE) * q.D2)
_GIVEN = {
    key: Symbol(key, glyph, "mm")
    for key, glyph in (("bore", "D_отв"), ("rod", "D_с"), ("L0_max", "l_0max"), ("L1_max", "l_1max"))
}
ROOM_KEYS = tuple(_GIVEN)


class Fit(NamedTuple):
    """What the user gave, and what the spring needs of it."""

    given: Symbol
    relation: Relation
    needed: Symbol


def fits(sheet: Worksheet, spec: Spec, lengths: tuple[Symbol, Symbol] | None) -> Iterator[Fit]:
    """`lengths` are the free one and that under F1; a disc, which has rules of its own, gives none."""
    wanted: list[tuple[str, Relation, Formula | Symbol]] = [("bore", "≥", _BORE)]
    if lengths:
        free, installed = lengths
        # Without a preload, the spring is installed free.
        wanted += [
            ("rod", "≤", _ROD),
            ("L0_max", "≥", free),
            ("L1_max", "≥", installed if installed in sheet else free),
        ]
    for key, relation, needed in wanted:
        if value := getattr(spec, key, None):
            sheet.give(_GIVEN[key], value)
            if isinstance(needed, Formula):
                sheet.define(needed)
            yield Fit(_GIVEN[key], relation, needed.symbol if isinstance(needed, Formula) else needed)


def room_checks(sheet: Worksheet, spec: Spec, lengths: tuple[Symbol, Symbol] | None) -> Iterator[Check]:
    for given, relation, needed in fits(sheet, spec, lengths):
        remark = Message("no_room_for_spring", "The spring does not fit the room; pruzhina search finds those that do.")
        if lengths and needed in lengths:
            yield sheet.check(given.key, needed, "≤", given, OWN_RULE, remark)
        else:
            check = sheet.check(given.key, given, relation, needed, OWN_RULE, remark)
            yield check._remarked(Message("clearance", "The limit leaves a clearance of 2 % of the diameter."))
