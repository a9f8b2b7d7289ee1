import re
import tomllib

import pruzhina
from pruzhina._methods import METHODS, part
from pruzhina._resources import template
from pruzhina.solver.materials.catalogue import all_materials
from springs import ROOT
from sweeps import SWEEPS

README = (ROOT / "README.md").read_text(encoding="utf-8")
DOCS = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "docs").glob("*.md"))


def block(language):
    return re.search(f"```{language}\n(.*?)```", README, re.DOTALL)[1]


def test_the_readme_examples_run(tmp_path, monkeypatch, capsys):
    assert pruzhina.solve(tomllib.loads(block("toml"))).verdict == "pass"
    monkeypatch.chdir(tmp_path)
    exec(block("python").replace("samples/", f"{ROOT.as_posix()}/samples/"))
    assert f"# {capsys.readouterr().out}" in block("python")
    assert (tmp_path / "out" / "compression" / "compression.step").exists()


def keys_of(model):
    for name, field in model.model_fields.items():
        yield field.alias or name
        if hasattr(field.default, "model_dump"):
            yield from keys_of(type(field.default))


def undocumented(names):
    return sorted({name for name in names if not re.search(rf"`\[?{name}[`(\]]", DOCS)})


def test_every_key_check_and_material_is_documented():
    keys = [key for methods in METHODS.values() for method in methods.values() for key in keys_of(part(method.spec))]
    assert undocumented([*keys, *template("report")["checks"], *all_materials(), *pruzhina.__all__]) == []


def test_every_value_is_documented():
    results = [pruzhina.solve(swept(seed)) for swept in SWEEPS.values() for seed in range(40)]
    # The docs name a row of values by its first and last, and the values at 20 °C by their suffix.
    keys = {
        re.sub(r"(?<=[a-zA-Z])[12](?=_hooks|$)", "3", re.sub(r"^disc\d_|_(20|1|2)$", "", key))
        for r in results
        for key in r.values
    }
    assert undocumented(keys - {"D3", "d3", "t3", "n3", "c3", "K3", "C3", "Q3", "delta3"}) == []
