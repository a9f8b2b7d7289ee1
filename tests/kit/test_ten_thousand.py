"""A kit for each kind of fault that `ten_thousand.py` has found in the product."""

import pytest

import ten_thousand

MENDED = {
    "a length whose last digit came of a small deflection": 408,
    "a flat cone whose pitch left no place for the wire's size": 1248,
    "a short body between long hooks": 1415,
    "a working twist with no tolerance": 2245,
    "a short cone that was drawn small, for lack of a place for the wire's size": 8050,
    "a seam that rounding opened, in a ground spring": 8402,
    "the same in a torsion spring": 8542,
    "a working length with no tolerance": 8937,
}


@pytest.mark.parametrize("number", MENDED.values(), ids=MENDED)
def test_a_mended_fault_stays_so(number):
    outcome, _, told = ten_thousand.inspected(number)
    assert outcome in ("pass", "fail"), told
