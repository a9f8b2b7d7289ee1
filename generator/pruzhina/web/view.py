"""A result as the page shows it, in the current language."""

import re
import struct
from collections.abc import Iterator, Mapping
from typing import Any

from pruzhina.base.errors import PruzhinaError
from pruzhina.base.language import tr
from pruzhina.calculation import wording
from pruzhina.calculation.advice import without_advice
from pruzhina.calculation.record import AnySpring, Check
from pruzhina.drawing.lettering import FONT
from pruzhina.drawing.svg import sheet_svg
from pruzhina.drawing.title_block import require_printable
from pruzhina.kinds.register import KINDS, solved
from pruzhina.report.prose import REGULAR
from pruzhina.searching import search as searching
from pruzhina.searching.wording import (
    criterion_heading,
    notes_on,
    relaxation_text,
    shown_criteria,
    shown_losses,
    summary_of,
)
from pruzhina.spec.base import Spec
from pruzhina.spec.reading.company import Company
from pruzhina.spec.search import CRITERIA
from pruzhina.web.forms import as_typed, form_of
from pruzhina.web.life import life_of


def view_of(spec: Spec) -> dict[str, Any]:
    require_printable(spec, [FONT, REGULAR])
    with without_advice():
        result = solved(spec)
    values = result.values
    return {
        "verdict": result.verdict,
        "is_remarked": any(check.status == "warn" for check in result.checks),
        "subject": result.selected.get("designation") or ", ".join(filter(None, (result.part.code, result.material))),
        "figures": list(_figures(result)),
        "checks": [_check(check) for check in result.checks],
        "notes": [remark.text for remark in wording.remarks(result) if remark.status == "note"],
        "sources": [
            {"text": f"{wording.source_name(own.quantity)} = {wording.number(own.value)}"}
            | {"grade": wording.grade_name(own.grade), "source": own.source, "is_doubtful": own.grade == "unverified"}
            for own in result.sources
        ],
        # What the empty fields come to.
        "designed": {
            re.sub(r"^spring(\d)_", r"springs.\1.", key): wording.number(value) for key, value in values.items()
        },
        "states": [0, *(k for k in (1, 2) if any(key.endswith((f"s{k}", f"phi{k}")) for key in values))]
        * bool(result.part.shape),
        "selected": dict(result.selected),
        "life": list(life_of(result)),
        **_sheet(result),
    }


def _figures(result: AnySpring) -> Iterator[dict[str, Any]]:
    main = KINDS[result.kind].main_figures.split()
    for symbol, value in result.quantities:
        yield {
            "key": symbol.key,
            "glyph": symbol.glyph,
            "name": wording.quantity_name(symbol, result),
            "value": wording.number(value, symbol.digits),
            "unit": wording.unit(symbol.unit),
            "is_main": symbol.key in main,
        }


def _check(check: Check) -> dict[str, Any]:
    # A share of a temperature, or of a limit of zero, means nothing.
    has_reserve = check.limit and check.relation != "=" and check.symbol.unit != "°C"
    spare = check.spare
    return {
        "id": check.id,
        "place": check.place,
        "name": wording.limit_title(check.id) + wording.of_place(check.place),
        "status": check.status,
        "comparison": wording.comparison(check).strip(),
        "reserve": wording.number(round(100 * spare, 1 if abs(spare) < 0.1 else 0)) + " %" if has_reserve else "",
        "clause": wording.clause(check),
        "message": wording.why(check),
        "accepted": check.accepted,
        "is_acceptable": check.is_acceptable and check.status == "fail",
    }


def _sheet(result: AnySpring) -> dict[str, str]:
    if (shape := result.part.shape) is None:
        return {"sheet": "", "no_sheet": tr("There is no spring to draw or model.")}
    try:
        return {"sheet": sheet_svg(KINDS[result.kind].documents().sheet(result, shape)), "no_sheet": ""}
    except PruzhinaError as error:
        return {"sheet": "", "no_sheet": str(error)}


def advice_on(spec: Spec) -> list[str]:
    return [remark.text for remark in wording.remarks(solved(spec)) if remark.status == "advice"]


def mesh_of(spec: Spec, state: int) -> bytes:
    """The count of points, then their coordinates and the triangles' corners; each takes four bytes, least first."""
    with without_advice():
        result = solved(spec)
    if (shape := result.part.shape) is None:
        return struct.pack("<I", 0)
    points, triangles = KINDS[result.kind].documents().mesh(shape, result.values, state)
    return struct.pack("<I", len(points)) + bytes(points.astype("<f4").tobytes() + triangles.astype("<u4").tobytes())


def alternatives_to(spec: Spec, typed: Mapping[str, Any], company: Company) -> dict[str, Any]:
    found, asked = searching.search(spec, company), form_of(spec.to_dict(), company)["values"]

    def form_with(place: int) -> dict[str, Any]:
        """What the pick leaves as it was stays as it was typed, in the user's units."""
        values: dict[str, Any] = form_of(searching.picked(found, place).to_dict(), company)["values"]
        kept = (key for key, own in values.items() if own == asked.get(key) and isinstance(typed.get(key), str))
        return values | {key: typed[key] for key in kept}

    rows = [
        {
            "sizes": wording.in_points(searching.sizes_of(own.result)),
            "criteria": dict(own.criteria),
            "shown": shown_criteria(own),
            "pareto": own.pareto,
            "by_hand": own.by_hand,
            "method": own.result.spec.method,
            "worse": shown_losses(own),
            "warnings": [wording.limit_title(check.id) for check in own.result.checks if check.status == "warn"],
            "values": form_with(place),
        }
        for place, own in enumerate(found.candidates, 1)
    ]
    return {
        "summary": summary_of(found),
        "fitting": found.fitting,
        "headings": {name: criterion_heading(name) for name in CRITERIA},
        "candidates": rows,
        "rejected": [[wording.limit_title(id), *counts] for id, counts in found.rejected.items()],
        "relaxations": [
            {
                "text": relaxation_text(own),
                "values": {key: "" if new is None else as_typed(new) for key, new in own.items()},
            }
            for own in found.relaxations
        ],
        "notes": list(notes_on(spec, found)),
    }
