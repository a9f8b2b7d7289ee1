"""The wires that the design passes over on its way to d′ are never the one that stepping through all would find."""

from contextlib import suppress

import pytest

import pruzhina
from pruzhina.calculation.advice import without_advice
from pruzhina.materials.catalogue import all_materials
from pruzhina.solver.ckba044 import design


class FoundError(Exception):
    """The rest of the design is not needed."""


@without_advice()
@pytest.mark.parametrize("method", ["ckba044", "en13906"])
def test_the_first_wire_is_that_of_every_step(method, monkeypatch):
    quick, pairs = design.Designer._nearest_to_needed, []

    def both(self, wires, size):
        with monkeypatch.context() as patched:
            patched.setattr(design, "_least_needed", lambda d, needed: 0)
            stepwise = quick(self, wires, size)
        pairs.append((quick(self, wires, size), stepwise))
        raise FoundError

    monkeypatch.setattr(design.Designer, "_nearest_to_needed", both)
    for place, material in enumerate(all_materials()):
        for step in range(place % 4, 48, 4):
            F2 = round(1.2**step, 2)
            size = {("D", "D1", "D2")[step % 3]: round(F2**0.5 * (0.5, 1, 1.6, 2.5, 0.7)[step % 5], 1)}
            duty = {"kind": "compression", "F1": F2 / 2, "F2": F2, "h": F2**0.5 / 2}
            with suppress(FoundError, pruzhina.SpecError):
                pruzhina.solve(duty | size | {"method": method, "material": material, "cycles": 10 ** (3 + step % 5)})
    assert len(pairs) > 100 and [pair for pair in pairs if pair[0] != pair[1]] == []
