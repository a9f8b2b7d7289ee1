"""Whole kits, reopened and measured. `pytest -m sweep` runs the rest of each sweep."""

import pytest

import pruzhina
from inspection import cable, cones, discs, documents, sets, solid, tails
from springs import SAMPLES
from sweeps import SWEEPS

# How many springs of each sweep run every time, and how many in all.
COUNTS = {
    "compression": (8, 200),
    "extension": (8, 100),
    "torsion": (8, 100),
    "hooks": (5, 120),
    "legs": (4, 100),
    "three_strand": (2, 20),
    "standard_coil": (3, 100),
    "stock_torsion": (2, 100),
    "en13906": (4, 120),
    "conical": (2, 100),
    "disc": (6, 503),
    "disc_stack": (4, 80),
    "nested": (0, 100),
}


def assert_solid(path, result):
    if result.kind != "compression":
        tails.assert_is_the_spring(path, result)
    elif "strands" in result.values:
        cable.assert_is_the_spring(path, result)
    else:
        solid.assert_is_the_spring(path, result)


def assert_kit(result, directory):
    folder = pruzhina.build(result, directory, force=True)
    if result.kind == "disc":
        discs.assert_solids(folder, result)
        page = discs.assert_documents(folder, result)
    elif result.kind == "nested":
        sets.assert_solids(folder, result)
        page = sets.assert_documents(folder, result)
    elif result.kind == "conical":
        cones.assert_is_the_spring(folder / f"{result.spec.name}.step", result)
        page = cones.assert_documents(folder, result)
    else:
        assert_solid(folder / f"{result.spec.name}.step", result)
        page = documents.assert_drawing(folder, result)
        documents.assert_report(folder, result)

    # The spring with its diagram and dimensions fills its share of the height above the title block, or the width.
    drawn = [
        line.bounds
        for line in page.lines
        if line.bounds[0] > 21 and line.bounds[1] > 61 and line.bounds[3] < page.height - 21
    ]
    width, height = (max(box[k + 2] for box in drawn) - min(box[k] for box in drawn) for k in (0, 1))
    assert height > 0.38 * (page.height - 65) or width > 0.6 * (page.width - 25)


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_sample_kit(sample, tmp_path):
    result = pruzhina.solve(pruzhina.load(sample))
    # The standard's own examples are slender, and rest on figures that we could not verify.
    assert {check.status for check in result.checks} <= {"pass", "warn" if result.method == "gost13765" else "pass"}
    assert_kit(result, tmp_path)


@pytest.mark.parametrize(
    ("kind", "seed"),
    [
        pytest.param(kind, seed, marks=[pytest.mark.sweep] * (seed >= quick))
        for kind, (quick, count) in COUNTS.items()
        for seed in range(count)
    ],
)
def test_swept_kit(kind, seed, tmp_path):
    assert_kit(pruzhina.solve(SWEEPS[kind](seed)), tmp_path)


def test_the_positions_of_close_discs_have_room(tmp_path):
    discs = [{"t": t, "s3": 0.4, "series": series} for t, series in ((0.7, 2), (0.8, 5), (1, 1), (0.6, 6))]
    assert_kit(pruzhina.solve({"kind": "disc", "D1": 20, "D2": 10, "discs": discs, "F1": 120, "F2": 360}), tmp_path)
