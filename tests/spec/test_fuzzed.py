"""What counts as a fault to tools/fuzz.py, and a text for each kind of fault that the parsers have had."""

import signal

import pytest

import fuzz_targets
import pruzhina
from fuzz_targets import TARGETS, fault_of
from pruzhina.spec.reading.specs import spec_of
from springs import DUTY

pytestmark = pytest.mark.skipif(not hasattr(signal, "SIGPROF"), reason="needs a timer of the processor")

GAP = " " * 32_000
MENDED = {
    "a number beyond a float": ("numbers", "1e999"),
    "a size beyond a float": ("designations", "I-1-2-50×20×1,8×" + "1" * 400),
    "spaces in a coating": ("designations", f"I-1-2-50×20×1,8×1,4 a{GAP}b"),
    "a format that shows more than a float": ("units", "0" + "%" * 200),
    "a format of hundreds of digits": ("units", "%" * 150 + "0." + "0" * 100),
    "spaces in a unit": ("units", f"кг{GAP}"),
    "spaces in a kind": ("headers", f"Вид;F2;h\nа{GAP}б;1;2"),
    "hundreds of unknown columns": (
        "headers",
        "kind;F2" + "".join(f";сила {k}" for k in range(490)) + "\n" + "1;" * 492,
    ),
    "thousands of words in a list": ("numbers", "drawing.scale;" + ";" * 17_000),
    "thousands of grades": ("grades", ",".join(f"x{k}" for k in range(5000))),
}


@pytest.mark.parametrize(("target", "text"), MENDED.values(), ids=MENDED)
def test_a_mended_fault_stays_so(target, text):
    assert fault_of(TARGETS[target].read, text) == ""


def test_a_very_long_number_does_not_lose_its_unit():
    with pytest.raises(pruzhina.SpecError, match="must be a force"):
        spec_of(DUTY | {"F2": "1000." + "0" * 100 + " кгс"})


@pytest.mark.parametrize("name", TARGETS)
def test_the_texts_to_start_from_are_sound(name):
    assert [text for text in TARGETS[name].seeds if fault_of(TARGETS[name].read, text)] == []


@pytest.mark.parametrize(
    ("read", "fault"),
    [
        (lambda text: [{"D": [1.0, 2]}], ""),
        (lambda text: [spec_of({"kind": text})], ""),
        (lambda text: [{"D": [1.0, float("nan")]}], "not finite"),
        (lambda text: [int(text)], "ValueError"),
        (lambda text: iter(float, None), "TooSlowError"),
    ],
)
def test_what_is_a_fault(read, fault, monkeypatch):
    monkeypatch.setattr(fuzz_targets, "MOST_SECONDS", 0.3)
    assert fault_of(read, "word").partition(" in ")[0] == fault
