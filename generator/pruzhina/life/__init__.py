"""Whether a spring will last: what its method leaves out, added to a finished calculation."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from pruzhina.calculation.departures import Spring
from pruzhina.calculation.expression import Symbol, Value
from pruzhina.calculation.record import AnySpring, Check
from pruzhina.calculation.rules import Rule
from pruzhina.calculation.worksheet import Worksheet
from pruzhina.life.buckling import buckling, growth
from pruzhina.life.discs import disc_life
from pruzhina.life.fatigue import fatigue
from pruzhina.life.few_coils import few_coils
from pruzhina.life.presetting import presetting
from pruzhina.life.study import Finding, Study, Topic
from pruzhina.life.surge import surge
from pruzhina.life.worst_case import worst_case
from pruzhina.spec.base import Spec

Find = Callable[[Study], Iterator[Finding | None]]

_ASKING = ("fatigue", "fatigue_limit", "frequency", "seating")
# EN 13906 uses the whole strength of the coils, which leaves none for a loop or for the upper limit of a moment.
_AVOIDED_BY_EN = {"extension": ("loop_stress",), "torsion": ("tolerance",)}


def with_life(spring: Spring, find: Find | None = None) -> Spring:
    """`find` is for a kind with topics of its own."""
    if spring.part.shape is None:
        return spring
    known = {source.quantity: source.value for source in spring.sources if source.quantity == "density"}
    study = Study(spring.spec, spring.material, known | dict(spring.values))
    findings = list(filter(None, (find or _findings)(study)))
    sheet = study.sheet
    checks = {
        found.id: [own.check(sheet) if isinstance(own, Rule) else own for own in found.conditions] for found in findings
    }
    plan: list[tuple[str, list[Symbol | Check]]] = [(own.id, [*own.shown, *own.working]) for own in findings]
    rows = {section.id: section.rows for section in sheet.sections(plan, known=())}
    topics = (
        Topic(own.id, (*rows.get(own.id, ()), *checks[own.id]), 0, tuple(own.remarks), tuple(own.shown), own.chart)
        for own in findings
        if own.shown or own.remarks
    )
    listed = {source.quantity for source in spring.sources}
    sources = (*sheet.sources, *(source for own in findings for source in own.sources))
    shown = (symbol for own in findings for symbol in own.shown if symbol.key not in spring.values)
    return replace(
        spring,
        quantities=(*spring.quantities, *sheet.quantities(shown)),
        checks=(*spring.checks, *(check for own in checks.values() for check in own)),
        sources=(*spring.sources, *(source for source in sources if source.quantity not in listed)),
        sections=(*spring.sections, *topics),
        notes=(*spring.notes, *(note for own in findings for note in own.notes)),
    )


def topics_of(spring: AnySpring) -> list[Topic]:
    return [section for section in spring.sections if isinstance(section, Topic)]


def checks_of(topics: list[Topic]) -> list[Check]:
    return [row for topic in topics for row in topic.rows if isinstance(row, Check)]


def avoided_warnings(spec: Spec) -> tuple[str, ...]:
    return _AVOIDED_BY_EN.get(spec.kind, ()) if spec.method == "en13906" else ()


def binding_rules(spec: Spec, values: Mapping[str, Value], find: Find | None = None) -> tuple[Worksheet, list[Rule]]:
    """For a search's arrays: the rules that would fail a spring, and that of a loop where a design avoids it too."""
    study = Study(spec, spec.material, values, is_one=False)
    if not (study.is_by_en or any(map(study.key, _ASKING))):
        return study.sheet, []
    conditions = [own for found in filter(None, (find or _findings)(study)) for own in found.conditions]
    rules = (own for own in conditions if isinstance(own, Rule))
    return study.sheet, [own for own in rules if own.otherwise == "fail" or own.id in avoided_warnings(spec)]


def _findings(study: Study) -> Iterator[Finding | None]:
    kind = study.spec.kind
    if kind == "disc":
        yield disc_life(study)
        return
    found, cycle = fatigue(study)
    yield found
    # A maker's hooks are not known to us, and its largest force allows for them.
    if cycle and kind != "compression" and (kind, study.spec.method) != ("extension", "catalogue"):
        from pruzhina.life.ends import hooks, legs

        yield hooks(cycle) if kind == "extension" else legs(cycle)
    if kind != "torsion":
        yield surge(study)
    if kind == "compression":
        yield from (buckling(study), growth(study))
    if kind == "compression" and study.is_one:
        yield from (few_coils(study), worst_case(study), presetting(study))
