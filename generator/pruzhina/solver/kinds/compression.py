"""A compression spring by any method: its end coils, its shape and the figures for its drawing."""

from collections.abc import Iterator

from pruzhina.solver import symbols as q
from pruzhina.solver.checks import OWN_RULE
from pruzhina.solver.expression import Formula, Symbol
from pruzhina.solver.kinds.helical import Shape, modelled
from pruzhina.solver.result import Check, Message
from pruzhina.solver.shapes.winding import Winding
from pruzhina.solver.tables import accuracy_figure, from_user
from pruzhina.solver.worksheet import Worksheet
from pruzhina.spec.compression import THICKEST_UNGROUND, CompressionTolerances, EndForm

tip = Symbol("tip", "s_к", "mm", "tip thickness")
tip_gap = Symbol("tip_gap", "λ", "mm", "gap at the tip")
perpendicularity_share = Symbol("perpendicularity_share", "k_e")
perpendicularity = Symbol("perpendicularity", "e_2", "mm", "perpendicularity", digits=3)

PERPENDICULARITY = Formula(perpendicularity, perpendicularity_share * q.D1, "ГОСТ 16118-70, 1.3.10")
SLENDERNESS = Formula(q.C1, q.l0 / q.D)


def tip_formulas(form: EndForm) -> Iterator[Formula]:
    if form.n3:
        yield Formula(tip, (1 - form.n3 / 2) * q.d)
    if 0 < form.n2 < 2:
        yield Formula(tip_gap, (1 - form.n2 / 2) * (q.t - q.d))


def define_perpendicularity(sheet: Worksheet, own: CompressionTolerances, group: int) -> None:
    if tip not in sheet:
        return
    if own.perpendicularity:
        sheet.look_up(perpendicularity, from_user("perpendicularity", own.perpendicularity))
    elif sheet[q.d] > THICKEST_UNGROUND and (share := accuracy_figure("perpendicularity_share", group)):
        sheet.look_up(perpendicularity_share, share)
        sheet.define(PERPENDICULARITY)


def winding(sheet: Worksheet, hand: str) -> Shape | None:
    d, D, n, n1, l0 = (sheet[symbol] for symbol in (q.d, q.D, q.n, q.n1, q.l0))
    return modelled(sheet, Winding(d, D, n, n1, l0, sheet.get(tip), hand == "right"))


def end_checks(sheet: Worksheet) -> Iterator[Check]:
    if tip in sheet and sheet[q.d] <= THICKEST_UNGROUND:
        remark = Message("thin_to_grind", "So thin a wire is not ground.")
        yield Check("grinding", "warn", sheet[q.d], THICKEST_UNGROUND, "ГОСТ 16118-70, 1.3.11", q.d, ">", (remark,))


def cold_checks(sheet: Worksheet) -> Iterator[Check]:
    if q.F3_20 in sheet and sheet[q.m] > 1:
        remark = Message("closes_on_test", "At 20 °C the coils close before the test force F2 is reached.")
        yield sheet.check("test_force", q.F3_20, "≥", q.F2, OWN_RULE, remark)


def end_notes(sheet: Worksheet, own: CompressionTolerances, *, ends_are_default: bool) -> Iterator[Message]:
    if ends_are_default and sheet[q.d] <= THICKEST_UNGROUND:
        text = "Wire of 0.5 mm or less is not ground (ГОСТ 16118-70, 1.3.11): the ends are closed."
        yield Message("not_ground", text)
    if tip not in sheet and (own.perpendicularity or own.Ra):
        yield Message("no_ground_ends", "The ends are not ground, so their perpendicularity and Ra are not used.")
