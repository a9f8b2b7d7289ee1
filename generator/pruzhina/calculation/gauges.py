"""The gauge rod and sleeve that a drawing asks for, against the spring's own limits and its seat."""

from collections.abc import Iterator
from dataclasses import replace

from pruzhina.calculation.checks import OWN_RULE
from pruzhina.calculation.departures import Spring
from pruzhina.calculation.expression import Symbol
from pruzhina.calculation.record import AnySpring, Check, Message, Relation
from pruzhina.calculation.room import below_and_above
from pruzhina.calculation.worksheet import holds

_least_bore = Symbol("least_bore", "D_2нм", "mm")
_rod = Symbol("gauge_rod", "D_с.к", "mm")
_sleeve = Symbol("gauge_sleeve", "D_г.к", "mm")


def with_gauges(spring: Spring) -> Spring:
    if not {"D1", "D2"} <= spring.values.keys():
        return spring
    checks = (list(own) for own in (_of_the_rod(spring), _of_the_sleeve(spring)))
    worst = (next((check for check in own if check.status != "pass"), own[0]) for own in checks if own)
    return replace(spring, checks=(*spring.checks, *worst))


def _of_the_rod(spring: AnySpring) -> Iterator[Check]:
    if not (rod := spring.spec.drawing.gauge_rod):
        return
    bore = spring.values["D2"]
    least = bore + _deviations(spring)[0]
    remark = Message("rod_never_passes", size=bore) if rod >= bore else Message("rod_rejects_good", size=least)
    yield _check("gauge_rod", _least_bore, least, ">", rod, remark)
    for key in ("rod", "mandrel"):
        if seat := getattr(spring.spec, key, None):
            yield _check("gauge_rod", _rod, rod, "≥", seat, Message("rod_passes_bad", key=key, size=seat))


def _of_the_sleeve(spring: AnySpring) -> Iterator[Check]:
    if not (sleeve := spring.spec.drawing.gauge_sleeve):
        return
    outer = spring.values["D1"]
    most = outer + _deviations(spring)[1]
    remark = Message("sleeve_never_fits", size=outer) if sleeve <= outer else Message("sleeve_rejects_good", size=most)
    yield _check("gauge_sleeve", _sleeve, sleeve, ">", most, remark)
    for key in ("bore", "sleeve"):
        if seat := getattr(spring.spec, key, None):
            yield _check("gauge_sleeve", _sleeve, sleeve, "≤", seat, Message("sleeve_passes_bad", key=key, size=seat))


def _deviations(spring: AnySpring) -> tuple[float, float]:
    """Of the diameters, down and up. Those of a disc lie within its metal."""
    own = getattr(spring.spec, "tolerances", None)
    limits = getattr(own, "D1", None) or getattr(own, "D2", None) or spring.values.get("D_tolerance", 0)
    below, above = below_and_above(limits) or (0, 0)
    return -below, above


def _check(id: str, symbol: Symbol, value: float, relation: Relation, limit: float, remark: Message) -> Check:
    check = Check(id, "pass", value, limit, OWN_RULE, symbol, relation)
    return check if holds(value, relation, limit) else check.remarked(remark, "warn")
