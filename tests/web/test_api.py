"""The JSON API, and what the page's routes compute."""

import io
import json
import re
import struct
import time
import zipfile
from xml.etree import ElementTree

import numpy as np
import pytest
from fastapi.testclient import TestClient
from pytest import approx

import pruzhina
from pruzhina.kinds.register import method_of
from pruzhina.spec.reading.specs import Settings
from pruzhina.spec.reading.values import keys_of
from pruzhina.web import schemas
from pruzhina.web.app import create_app
from springs import DUTY, ROOT, SAMPLES, SELF_CONTAINED

pytestmark = pytest.mark.xdist_group("api")


@pytest.fixture(scope="module")
def client():
    with TestClient(create_app(Settings(), ["pdm"]), "http://localhost:8044") as client:
        yield client


def test_calc_and_search_answer_as_the_library_does(client):
    calculated = client.post("/api/v1/calc", json=DUTY | {"F2": "1 кН"}).json()
    assert calculated == pruzhina.solve(DUTY).to_dict() == schemas.Result(**calculated).model_dump(exclude_unset=True)
    assert client.post("/api/v1/calc", json=calculated).json() == calculated
    found = client.post("/api/v1/search", json=DUTY).json()
    assert found == pruzhina.search(DUTY).to_dict() == schemas.Search(**found).model_dump(exclude_unset=True)


def test_a_kit_and_its_files(client):
    failing = DUTY | {"h": 50, "name": "клапан"}
    answer = client.post("/api/v1/kit", json=failing)
    assert answer.headers["Pruzhina-Verdict"] == "fail" and "%D0%BA" in answer.headers["Content-Disposition"]
    assert sorted(zipfile.ZipFile(io.BytesIO(answer.content)).namelist()) == [
        "клапан/клапан-report.pdf",
        "клапан/клапан.json",
    ]
    assert client.post("/api/v1/kit?file=dxf", json=failing).status_code == 409
    assert "НЕ ПРОЙДЕН" in client.post("/api/v1/kit?file=dxf&force=true", json=failing).text
    assert client.post("/api/v1/kit?file=json&pick=2", json=DUTY).json()["values"]["d"] == 6.2


@pytest.mark.parametrize(
    ("path", "body", "status", "key"),
    [
        ("calc", json.dumps(DUTY | {"h": "x"}), 422, "h"),
        ("calc", json.dumps(DUTY | {"h": float("nan")}), 422, "h"),
        ("calc", json.dumps(DUTY | {"\ud800": 1}), 422, "?"),
        ("calc", json.dumps(DUTY | {"material": "Ст3"}), 422, "material"),
        ("calc", "[1]", 422, ""),
        ("calc", "{", 422, ""),
        ("calc", " " * 1_000_001, 413, ""),
        ("calc", iter([b" " * 600_000] * 2), 413, ""),
        ("kit", json.dumps(DUTY | {"name": "../x"}), 422, "name"),
        ("kit?file=../x", json.dumps(DUTY), 422, "file"),
        ("batches?name=a.xlsx", "text", 422, ""),
        ("batches?name=a.csv", " " * 20_000_001, 413, ""),
    ],
    ids=lambda value: str(value)[:20] if isinstance(value, str | int) else "",
)
def test_a_refusal_names_its_key(path, body, status, key, client):
    answer = client.post(f"/api/v1/{path}", content=body)
    assert (answer.status_code, answer.json()["problems"][0]["key"]) == (status, key)


def test_no_file_is_read_by_a_requests_word(client):
    own = {"kind": "torsion", "method": "catalogue", "M2": 300}
    own["catalogue"] = str(ROOT / "generator/pruzhina/solver/catalogue/data/torsion_catalogue.csv")
    assert pruzhina.solve(own).verdict == "pass"
    for path in ("/api/v1/calc", "/api/v1/search", "/api/v1/kit", "/page/view", "/page/alternatives"):
        assert "no file is read" in client.post(path, json=own).text
    assert "no file is read" in finished(client, "../../one.json", json.dumps(own))["springs"][0]["messages"][0]
    assert {client.get(path).status_code for path in ("/%2e%2e/app.py", "/vendor/..%2f..%2fapp.py", "/docs")} == {404}


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        *(({"Host": host}, 200) for host in ("127.0.0.1:8044", "[::1]:8044", "LOCALHOST", "pdm:80")),
        ({"Origin": "http://localhost:8044"}, 200),
        *(({"Host": host}, 403) for host in ("other.example", "localhost.other.example", "a@localhost", "[", "")),
        *(({"Origin": own}, 403) for own in ("http://other.example", "http://localhost:9", "null", "")),
    ],
)
def test_only_its_own_host_and_origin_are_answered(headers, status, client):
    assert client.get("/", headers=headers).status_code == status
    assert client.post("/page/view", json=DUTY, headers=headers).status_code == status


def finished(client, name, content):
    batch = client.post("/api/v1/batches", params={"name": name}, content=content).json()
    while batch["state"] == "running":
        time.sleep(0.1)
        batch = client.get(f"/api/v1/batches/{batch['id']}").json()
    return batch


def test_one_batch_runs_at_a_time_and_can_be_cancelled(client):
    table = "kind;material;F1;F2;h;D\n" + "compression;60С2А;400;1000;20;50\n" * 500
    first, second = (client.post("/api/v1/batches?name=a.csv", content=table) for _ in range(2))
    place = f"/api/v1/batches/{first.json()['id']}"
    assert (first.status_code, first.json()["total"], second.status_code) == (202, 500, 409)
    assert [client.get(f"{place}/kits").status_code, client.delete(place).status_code] == [409, 204]
    assert client.get(place).status_code == 404


def test_the_description_has_every_route_and_no_loose_reference(client):
    text = client.get("/openapi.json").text
    description = json.loads(text)
    routes = {path.removeprefix("/api/v1/") for path in description["paths"]}
    assert routes == {"calc", "search", "kit", "batches", "batches/{id}", "batches/{id}/kits"}
    named = description["components"]["schemas"]
    assert set(re.findall(r'"#/components/schemas/(\w+)"', text)) <= set(named)
    assert len(named["Spec"]["anyOf"]) == 20 and named["CompressionSpec"]["required"] == ["kind"]


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_form_has_its_specs_keys_and_an_example_that_holds(language, client):
    for kind in client.get(f"/page/setup?lang={language}").json()["kinds"]:
        for form in kind["methods"]:
            fields = [field["key"] for section in form["sections"] for field in section["fields"]]
            model = method_of(kind["kind"], form["method"]).spec
            keys = {name for name, key in keys_of(model).items() if not key.field.exclude} - set(fields)
            keys -= {"springs", *getattr(model, "NOT_TAKEN", ())}
            keys -= {"tolerances.table", "coil_table"}
            keys -= {"format", "kind", "method", "catalogue", "catalogue_row", "discs", "accept"}
            assert not [key for key in keys if not key.startswith("search.")] and len(fields) == len(set(fields))
            spec = form["starter"] | {"kind": kind["kind"], "method": form["method"]}
            view = client.post(f"/page/view?lang={language}", json=spec).json()
            if (kind["kind"], form["method"]) in SELF_CONTAINED:
                assert view["verdict"] == "pass"
            else:
                assert [own["key"] for own in view["problems"]] == ["catalogue"]


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_a_samples_form_sheet_and_states(sample, client):
    result = pruzhina.solve(pruzhina.load(sample))
    form = client.post("/page/open", params={"name": sample.name, "lang": "ru"}, content=sample.read_bytes()).json()
    spec, v = form["values"] | {"kind": form["kind"], "method": form["method"]}, result.values
    assert pruzhina.solve(spec).to_dict() == result.to_dict() and form["warnings"] == []
    view = client.post("/page/view", json=spec).json()
    assert "*Размеры и параметры для справок" in "".join(ElementTree.fromstring(view["sheet"]).itertext())

    heights = []
    for state in view["states"]:
        mesh = client.post(f"/page/mesh?state={state}", json=spec).content
        points = np.frombuffer(mesh, "<f4", 3 * struct.unpack_from("<I", mesh)[0], 4).reshape(-1, 3)
        assert np.frombuffer(mesh, "<u4", offset=4 + points.nbytes).max() == len(points) - 1
        heights.append(np.ptp(points[:, 2]))
    if result.kind == "torsion":
        turns = [v["n"] + v.get(f"phi{k}", 0) / 360 for k in view["states"]]
        expected = [max(v.get("t", 0) * v["n"], v["d"] * wound) + v["d"] for wound in turns]
    elif "l0_hooks" in v:
        expected = [v[f"l{k}_hooks"] + 2 * v["d"] for k in view["states"]]
    else:
        expected = [v[f"{'L' if result.kind == 'disc' else 'l'}{k}"] for k in view["states"]]
    assert heights == approx(expected, rel=0.02)


def test_a_pick_leaves_the_loads_in_the_units_that_they_were_typed_in(client):
    typed = {"kind": "compression", "material": "60С2А", "F1": "55 кгс", "F2": "1,3 кН", "h": "25", "D1": "50; 60"}
    values = client.post("/page/alternatives", json=typed).json()["candidates"][0]["values"]
    assert (values["F1"], values["F2"]) == ("55 кгс", "1,3 кН") and 50 <= float(values["D1"]) <= 60
