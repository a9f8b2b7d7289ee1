"""What only our own page asks for. These routes may change in any release.

A fault of the input is an ordinary answer here, as people make one with every other key that they press.
"""

from collections.abc import Callable
from functools import partial
from pathlib import PurePath
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query
from starlette.responses import Response

from pruzhina.base.errors import PruzhinaError, problems_of
from pruzhina.base.language import all_texts, language, tr
from pruzhina.kinds.register import KINDS, method_name
from pruzhina.spec.reading.documents import from_json, from_toml
from pruzhina.spec.reading.stored import is_result, reopened
from pruzhina.spec.reading.text import MAX_SPEC_BYTES, decoded, decoding_warnings, refusal, require_size
from pruzhina.spec.reading.vocabulary import value_label
from pruzhina.spec.search import CRITERIA
from pruzhina.web import catalogues, forms, view
from pruzhina.web.services import File, Keys, Shared, download
from pruzhina.web.tasks import tasks

router = APIRouter(prefix="/page", include_in_schema=False)


def _or_problems(work: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    try:
        return work()
    except PruzhinaError as error:
        return {"problems": [problem._asdict() for problem in problems_of(error)]}


@router.get("/setup")
def setup(shared: Shared) -> dict[str, Any]:
    ranks = [[name, value_label("search.rank", name)] for name in CRITERIA]
    company = shared.settings.company
    offered = {"kinds": forms.forms(company), "tasks": list(tasks(company))}
    return {"language": language(), "texts": all_texts(), "ranks": ranks, **offered}


@router.get("/workbook")
def workbook(kind: str, method: str) -> Response:
    from pruzhina.batch.workbooks import starter_workbook

    return download(f"{kind}.xlsx", starter_workbook(kind, method_name(kind, method)))


@router.post("/view")
def result_view(keys: Keys, shared: Shared) -> dict[str, Any]:
    return _or_problems(lambda: view.view_of(shared.spec(keys)))


@router.post("/advice")
def advice(keys: Keys, shared: Shared) -> dict[str, Any]:
    return _or_problems(lambda: {"advice": shared.thinker.run(partial(view.advice_on, shared.spec(keys)))})


@router.post("/mesh")
def mesh(keys: Keys, shared: Shared, state: Annotated[int, Query(ge=0, le=2)]) -> Response:
    return Response(view.mesh_of(shared.spec(keys), state), media_type="application/octet-stream")


@router.post("/alternatives")
def alternatives(keys: Keys, shared: Shared) -> dict[str, Any]:
    def searched() -> dict[str, Any]:
        spec = shared.spec(keys, is_search=True)
        return shared.thinker.run(partial(view.alternatives_to, spec, keys, shared.settings.company))

    return _or_problems(searched)


@router.get("/catalogue")
def catalogue(of: Literal["discs", "torsion"]) -> dict[str, Any]:
    return catalogues.discs() if of == "discs" else catalogues.torsion()


@router.post("/open")
def opened(upload: File, shared: Shared) -> dict[str, Any]:
    def read() -> dict[str, Any]:
        require_size(upload.content, MAX_SPEC_BYTES)
        path, text = PurePath(upload.name), decoded(upload.content)
        data = from_json(text) if path.suffix.lower() == ".json" else from_toml(text)
        data, warnings = reopened(data) if is_result(data) else (data, ())
        if not isinstance(data, dict):
            raise refusal(tr("the file must hold one spring, of one of these kinds: {kinds}", kinds=", ".join(KINDS)))
        form = forms.form_of(data, shared.settings.company)
        form["values"].setdefault("name", path.stem)
        form["warnings"] += [*warnings, *decoding_warnings(upload.content)]
        return form

    return _or_problems(read)
