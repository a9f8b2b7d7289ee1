"""What a reader of the guide tries next."""

import json
import re

import pytest

import pruzhina
from inspection import documents
from springs import DUTY, run


@pytest.mark.parametrize(("typed", "cycles"), [("5 млн", 5e6), ("1,5 млн циклов", 1.5e6), ("200 тыс.", 2e5)])
def test_cycles_may_be_counted_in_thousands_and_millions(typed, cycles):
    assert pruzhina.solve(DUTY | {"cycles": typed}).spec.cycles == cycles


def test_the_heading_of_the_ends_may_have_an_underscore():
    assert pruzhina.solve(DUTY | {"опорные_витки": "поджаты, не шлифованы"}).spec.ends == "closed"


def test_the_files_that_a_new_kit_lacks_are_named_as_they_go(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "valve.json").write_text(json.dumps(DUTY))
    assert "Removed" not in run("build", "valve.json", "--only", "dxf,drawing").output
    (tmp_path / "out/valve/valve-notes.txt").write_text("mine")
    told = run("build", "valve.json", "--only", "drawing").output
    assert re.findall(r"Removed.*: (.*)", told) == ["valve.dxf"]


@pytest.mark.parametrize(
    ("seat", "key"),
    [({"rod": 42}, "D2"), ({"rod": 42, "bore": 70}, "D2"), ({"rod": 30, "bore": 58}, "D1"), ({"bore": 70}, "D1")],
)
def test_the_drawing_controls_the_diameter_that_is_nearer_to_its_seat(seat, key, tmp_path):
    result = pruzhina.solve(DUTY | seat)
    page = documents.assert_drawing(pruzhina.build(result, tmp_path, only=["dxf", "drawing"]), result)
    assert [text for text, _ in page.texts if re.fullmatch(r"⌀\d+", text)] == [{"D1": "⌀56", "D2": "⌀44"}[key]]
