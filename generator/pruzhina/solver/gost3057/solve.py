"""A disc spec -> its calculation."""

import re
from collections.abc import Iterator
from dataclasses import replace

from pruzhina.base.digits import fixed, russian
from pruzhina.base.errors import Problem, SpecError, problem
from pruzhina.base.language import tr
from pruzhina.calculation import symbols as q
from pruzhina.calculation.advice import if_wanted
from pruzhina.calculation.checks import unused
from pruzhina.calculation.expression import Formula
from pruzhina.calculation.loads import difference
from pruzhina.calculation.record import Message, Source, Step
from pruzhina.calculation.tables import figure, from_user
from pruzhina.shapes import disc as shapes
from pruzhina.solver.gost3057 import checks, plan, selection, tolerances
from pruzhina.solver.gost3057 import formulas as f
from pruzhina.solver.gost3057.catalogue import TABLES_WITH_FLATS, Size, offered, stated_size
from pruzhina.solver.gost3057.characteristic import characteristics
from pruzhina.solver.gost3057.part import HOT_ABOVE, Discs, DiscSpring
from pruzhina.solver.gost3057.row import Row
from pruzhina.solver.gost3057.stack import Stack, mixed
from pruzhina.spec.disc import STEEL, DiscSpec

# How far a computed force may lie from the printed one.
_AGREEMENT = 0.02
# Codes of ГОСТ 9.306 that begin with a metal, and the metals' names.
_METAL_COATING = re.compile(
    r"^(Покрытие:?\s*)?((Хим|Гор)\.\s*)?(Ц|Кд|Н|Х|М|О|Ср|Ц-Н|О-Ви)\s*(\d|\.|$)|цинк|кадми|никел|хром(?!ат)",
    re.IGNORECASE,
)
_OTHER_COATING = re.compile(r"окс|фос|эмаль|краск|лак", re.IGNORECASE)


def solve(spec: DiscSpec) -> DiscSpring:
    spring = DiscSpring(spec, Discs(name="disc"), "disc_check", checks.class_of(spec), spec.material)
    if (temperature := checks.temperature_check(spec)).status == "fail":
        return replace(spring, checks=(temperature,), given=(Step(q.temperature, spec.temperature),))
    stack, sizes = _stack(spec)
    tolerances.require_allowed(spec, min(row.size.t for row in stack.rows))
    trial = stack.trial
    shape = _finish(stack)
    size = stack.rows[0].size
    return replace(
        spring,
        part=Discs(
            shape,
            name="disc" if shape.count == 1 else "stack",
            code="" if stack.is_mixed or not size.row else f"{size.row.number:03}",
            designations=tuple(_designation(stack, row.size) for row in stack.rows),
            is_plated=_is_plated(spec),
            curves=characteristics(stack),
        ),
        task="disc_chosen" if sizes else "disc_check" if q.F2 in stack.sheet else "disc_unloaded",
        checks=trial.checks,
        sources=tuple(dict.fromkeys((*stack.rows[0].sheet.sources, *stack.sheet.sources, *_hardness(spec)))),
        quantities=plan.quantities(stack),
        given=tuple(stack.sheet.given),
        sections=plan.sections(stack),
        notes=tuple(_notes(stack, is_chosen=bool(sizes))),
        advice=if_wanted(selection.advice(spec, sizes, stack)) if sizes and trial.failures else (),
    )


def _stack(spec: DiscSpec) -> tuple[Stack, tuple[Size, ...]]:
    """The stack, and the sizes that it was chosen from, if it was."""
    if spec.discs:
        return mixed(spec), ()
    size = stated_size(spec)
    if size is None and spec.F2 and spec.s1 is None:
        if spec.sigma_limit:
            advice = tr("the chart is read for one disc, so name it by its number")
            raise SpecError(Problem("sigma_limit", f"sigma_limit = {spec.sigma_limit:g}: {advice}"))
        sizes = selection.sizes_for(spec)
        return selection.best_stack(spec, sizes), sizes
    size = size or _only_match(spec)
    for key in ("s1", "s2"):
        if (getattr(spec, key) or 0) > size.s3:
            raise SpecError(
                problem(
                    key, "{key} = {value:g}: one disc is flat at s3 = {s3:g} mm", value=getattr(spec, key), s3=size.s3
                )
            )
    return Stack(spec, [Row(spec, size, spec.series, spec.parallel or 1)]), ()


def _only_match(spec: DiscSpec) -> Size:
    matches = offered(spec)
    plain = [size for size in matches if not size.has_flats] or list(matches)
    if (
        len(plain) == 1
        and plain[0].row
        and (size := stated_size(spec.model_copy(update={"number": plain[0].row.number})))
    ):
        return size
    ways = tr("give number, a designation, or all of D1, D2, t and s3; or F2, and F1 and h, to have a disc chosen")
    raise SpecError(problem("number", "number is missing: {ways}", ways=ways))


def _finish(stack: Stack) -> shapes.Stack:
    """What is worked out only for the stack that is taken."""
    for row in stack.rows:
        sheet, remark = row.sheet, Message("assumed")
        tolerances.enter_size_tolerances(sheet, stack.spec, stack.group)
        sheet.choose(q.volume, row.size.disc.volume, "", Message("modelled"))
        count = f.series * f.parallel if row.parallel > 1 else f.series
        if sheet[f.series] * row.parallel > 1 or stack.is_mixed:
            sheet.define(f.DISC_MASS, Formula(q.mass, count * f.mass_disc))
        sheet.define(f.DISC_MASS.renamed({f.mass_disc: q.mass}))
        sheet.choose(plan.type, row.size.type, "", remark)
    stack.sheet.choose(plan.type, stack.rows[0].size.type, "", remark)
    stack.sheet.choose(plan.group, stack.group, "", remark)
    if stack.is_mixed:
        stack.add_up(stack.sheet, tolerances.L0_tolerance)
        stack.add_up(stack.sheet, q.mass, clause="")
    return shapes.Stack(tuple(shapes.Row(r.size.disc, int(r.sheet[f.series]), r.parallel) for r in stack.rows))


def _designation(stack: Stack, size: Size) -> str:
    """By 1.9."""
    spec = stack.spec
    sizes = "×".join(russian(fixed(value, 3)) for value in (size.D1, size.D2, size.t, size.s3))
    heat = f"—{russian(fixed(spec.temperature, 1))} °С" if spec.temperature > HOT_ABOVE else ""
    code = f"{checks.class_of(spec)}—{size.type}—{stack.group}—{sizes}{heat}"
    return " ".join(filter(None, ("Пружина тарельчатая", code, spec.coating, "ГОСТ 3057—90")))


def _is_plated(spec: DiscSpec) -> bool:
    return bool(_METAL_COATING.search(spec.coating)) if spec.plated is None else spec.plated


def _hardness(spec: DiscSpec) -> list[Source]:
    keys = ("HRC_min", "HRC_max")
    if spec.hardness:
        return [from_user(key, value) for key, value in zip(keys, spec.hardness, strict=True)]
    values, source = (checks.IMPACT_HARDNESS, "gost3057_annex4") if spec.impact else (checks.HARDNESS, "gost3057_2_2_2")
    return [figure(key, (value, "standard", source)) for key, value in zip(keys, values, strict=True)]


def _notes(stack: Stack, *, is_chosen: bool) -> Iterator[Message]:
    spec, sheet = stack.spec, stack.sheet
    if is_chosen and (tabled := stack.rows[0].size.row):
        number = f"{tabled.number:03}"
        if stack.trial.failures:
            yield Message("no_disc", number=number)
        else:
            yield Message("disc_taken", number=number, table=tabled.table)
    if q.deviation in sheet:
        yield from difference(sheet, q.h, f.h_asked)
    if q.F2 in sheet and not spec.has_preload and not spec.cycles and checks.class_of(spec) == "II":
        yield Message("static")
    if stack.is_mixed:
        yield Message("mixed_stack")
    if any(row.parallel > 1 for row in stack.rows):
        yield Message("friction")
    if spec.cycles and not spec.spring_class:
        yield Message("class_from_cycles", name=checks.class_of(spec))
    if spec.group is None and stack.group == 3:
        yield Message("third_group")
    for row in stack.rows:
        yield from _size_notes(row, stack.group)
    if spec.material != STEEL and not spec.has_own_steel:
        yield Message("steel_by_agreement")
    if spec.impact and not spec.impact_test:
        yield Message("no_impact_test")
    if not spec.coating:
        yield Message("no_coating")
    elif spec.plated is None and not (_is_plated(spec) or _OTHER_COATING.search(spec.coating)):
        yield Message("not_plated")
    unneeded = ("K",) if all(row.parallel == 1 for row in stack.rows) else ()
    yield from unused(spec, "G", "G20", "Rm", "tau_allow", "temperature_range", *unneeded)


def _size_notes(row: Row, group: int) -> Iterator[Message]:
    size, tabled = row.size, row.size.row
    if size.type in (3, 4):
        yield Message("by_agreement")
    if row.sheet[f.cone_ratio] < 0.25:
        yield Message("low_cone")
    if tabled is None:
        return
    number = f"{tabled.number:03}"
    if tabled.is_misprinted:
        yield Message("misprinted_height", number=number, s3=tabled.s3)
    force = row.curve.force(0.8 * size.s3)
    if size.is_as_tabled and not row.spec.E and abs(force / tabled.F_08 - 1) > _AGREEMENT:
        yield Message("unlike_table", force=force, number=number, printed=tabled.F_08)
    if (
        group == 1
        and size.has_flats
        and tabled.t_reduced
        and tabled.table not in TABLES_WITH_FLATS
        and not size.is_reduced
    ):
        yield Message("try_reduced", t=tabled.t_reduced)
