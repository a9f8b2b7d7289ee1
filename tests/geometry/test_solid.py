import numpy as np
import pytest
from OCP.BRepAlgoAPI import BRepAlgoAPI_Check
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool
from pytest import approx
from scipy.interpolate import make_interp_spline

import pruzhina
from inspection import wire
from inspection.solid import assert_is_the_spring, opened, prober
from pruzhina.geometry import coil_solid, compression_solid
from pruzhina.geometry.spline import interpolating
from pruzhina.shapes.legged import LeggedCoil
from springs import ENDS, GIVEN, TITLE, solved


def step(result, tmp_path):
    return pruzhina.build(result, tmp_path, force=True) / "spring.step"


def part_name(path):
    document, reader = TDocStd_Document(TCollection_ExtendedString("XCAF")), STEPCAFControl_Reader()
    reader.ReadFile(str(path))
    reader.Transfer(document)
    parts, name = TDF_LabelSequence(), TDataStd_Name()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(parts)
    parts.Value(1).FindAttribute(TDataStd_Name.GetID_s(), name)
    return name.Get().ToExtString()


@pytest.mark.parametrize("hand", ["right", "left"])
@pytest.mark.parametrize("ends", ENDS)
def test_every_end_form_in_either_hand(ends, hand, tmp_path):
    result = solved(GIVEN, ends=ends, hand=hand)
    assert_is_the_spring(step(result, tmp_path), result)


@pytest.mark.parametrize("changes", [{"n1": 7.5}, {"n": 3.3}, {"D": 18, "t": 6.4, "ends": "closed"}], ids=str)
def test_unusual_coils(changes, tmp_path):
    result = solved(GIVEN, **changes)
    assert_is_the_spring(step(result, tmp_path), result)


def test_the_kernel_finds_no_self_contact_in_the_tightest_spring(tmp_path):
    solid = opened(step(solved(GIVEN, D=18, t=6.4, n=2, n1=5), tmp_path))
    assert BRepAlgoAPI_Check(solid.wrapped, True, True).IsValid()


def test_closed_coils_are_closed_to_within_the_stated_clearance(tmp_path):
    tip, next_coil, *_ = prober(opened(step(solved(GIVEN, n1=7.5), tmp_path)), 25)(40)
    assert next_coil[0] - tip[1] == approx(0.005 * 6, abs=0.001 * 6)


@pytest.mark.parametrize(
    ("spoil", "told"),
    [
        (lambda solid: solid.mirror("XZ"), "wire radius"),
        (lambda solid: solid.translate((0, 0, 0.1)), "lower end"),
        (lambda solid: type(solid)(solid.wrapped.Reversed()), "volume"),
    ],
    ids=["wrong hand", "shifted", "inside out"],
)
def test_measuring_refuses_a_wrong_solid(spoil, told):
    result = solved()
    with pytest.raises(pruzhina.BuildError, match=told):
        compression_solid.measure(
            spoil(compression_solid.solid(result._calculation.part.shape)), result._calculation.part.shape
        )


@pytest.mark.parametrize("kind", ["extension", "torsion"])
def test_measuring_refuses_a_coil_of_the_wrong_hand(kind):
    coil = solved({"kind": kind, "material": "60С2А", "d": 4, "D": 32, "n": 6})._calculation.part.shape
    with pytest.raises(pruzhina.BuildError, match="wire radius"):
        coil_solid.measure(coil_solid.solid(coil).mirror("XZ"), coil)


def test_the_sweep_would_see_a_leg_that_cuts_into_touching_coils(monkeypatch):
    def least_gap():
        centres, radii, _ = wire.traced(coil_solid.solid(LeggedCoil(1, 5.5, 6, True, 1, 10)), 0.25)
        return wire.least_gap(centres, radii, 1)

    assert least_gap() > 0.003
    monkeypatch.setattr(LeggedCoil, "_flare", 0)
    assert least_gap() < -0.02


def test_the_part_carries_its_name_and_designation(tmp_path):
    name = "Пружина 'А' \\ клапана);"
    path = step(solved(title=TITLE | {"part_name": name}), tmp_path)
    assert part_name(path) == name
    text = path.read_text(encoding="ascii")
    assert "PRODUCT('\\X2\\0410041104120413\\X0\\.753513.001'," in text
    assert "SI_UNIT(.MILLI.,.METRE.)" in text


def test_a_forced_solid_is_marked(tmp_path):
    assert "НЕ ПРОЙДЕН" in part_name(step(solved(h=50), tmp_path))


def test_the_step_of_twenty_ground_coils_is_small(tmp_path):
    folder = pruzhina.build(solved(GIVEN, n=20, t=16), tmp_path, force=True, only=["step"])
    assert (folder / "spring.step").stat().st_size <= 250_000


@pytest.mark.parametrize("count", [6, 7, 20, 900])
def test_our_spline_is_that_of_scipy(count):
    dice = np.random.default_rng(count)
    at, values = np.cumsum(10 ** dice.uniform(-1, 0, count)), dice.normal(size=(count, 7, 4))
    (knots, poles), theirs = interpolating(at, values, 5), make_interp_spline(at, values, k=5)
    assert np.array_equal(knots, theirs.t) and np.allclose(poles, theirs.c, rtol=1e-8, atol=1e-8)
