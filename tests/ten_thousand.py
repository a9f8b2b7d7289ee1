"""Build seeded kits of every kind, method, end and way of stating the task, and inspect each.

    python tools/run.py python tests/ten_thousand.py LOG [--count 10000] [--jobs 2]

LOG gets a line for each kit. Run it again to go on, and to try the faulty ones anew.
"""

import argparse
import json
import math
import os
import random
import sys
import tempfile
import traceback
from collections import Counter
from functools import partial
from pathlib import Path

import pruzhina
from duties import duty
from givens import test_restating as restating
from kit.test_sweep import assert_kit
from pruzhina.batch import pool
from sweeps import SWEEPS

# These sweeps go through a table. The others start past the seeds that the suite has.
TABLED = ("disc", "stock_torsion")


def swept(kind, seed):
    return SWEEPS[kind](seed if kind in TABLED else 1000 + seed)


def bought(seed):
    """A row of a maker's catalogue."""
    dice = random.Random(seed)
    d, n = float(f"{0.3 * 30 ** dice.random():.2g}"), round(2 * 3 * 8 ** dice.random()) / 2
    D, material = round(d * dice.uniform(4.5, 14), 1), dice.choice(["SH", "1.4310"])
    c = (81_500 if material == "SH" else 70_000) * d**4 / (8 * D**3 * n)
    most = float(f"{dice.uniform(350, 600) * math.pi * d**3 / (8 * D):.3g}")
    row = {"code": f"К-{seed}", "material": material, "d": d, "D": D, "n": n, "c": float(f"{c:.4g}"), "F_max": most}
    if seed % 2:
        row |= {"l0": round((n + 3) * d + 1.2 * most / c, 1)}
    else:
        row |= {"l0": round((n + 1) * d + 2 * (D - d) * dice.uniform(0.6, 1.1), 1), "F0": float(f"{most / 10:.2g}")}
    spec = {"kind": ("extension", "compression")[seed % 2], "method": "catalogue", "catalogue_row": row}
    F2 = float(f"{most * dice.uniform(0.5, 0.95):.3g}")
    return spec | {"code": row["code"], "hand": "right"} | dice.choice([{}, {"F2": F2}, {"F1": F2 / 2, "F2": F2}])


def restated(seed):
    kind = restating.KINDS[seed % len(restating.KINDS)]
    restate = restating.stack if kind == "disc" else restating.helical
    return restate(random.Random(seed), *restating.sound_spring(kind, 300 + seed))[0]


def overloaded(seed):
    """Failed, often grossly, and built by force."""
    dice = random.Random(seed)
    spec = duty(seed) if seed % 5 < 3 else swept(dice.choice(sorted(SWEEPS.keys() - TABLED)), 10_000 + seed)
    times, keys = 10 ** dice.uniform(0.3, 1.7), dice.choice([("F1", "F2", "M1", "M2"), ("h", "delta_phi")])
    return spec | {key: float(f"{times * spec[key]:.3g}") for key in keys if spec.get(key)}


# Of each hundred kits.
SHARES = {
    **{"compression": 9, "extension": 7, "torsion": 7, "hooks": 7, "legs": 7, "en13906": 9, "conical": 6, "nested": 3},
    **{"standard_coil": 6, "three_strand": 2, "stock_torsion": 1, "disc": 5, "disc_stack": 5},
    **{duty: 10, restated: 8, overloaded: 5, bought: 3},
}
HUNDRED = [(source, place) for source, share in SHARES.items() for place in range(share)]


def spec_of(number):
    hundreds, rest = divmod(number, len(HUNDRED))
    source, place = HUNDRED[rest]
    spec = (partial(swept, source) if source in SWEEPS else source)(hundreds * SHARES[source] + place)
    return {key: value for key, value in spec.items() if value is not None}


def inspected(number):
    """The outcome, the spec, and the traceback of a fault."""
    spec = None
    try:
        result = pruzhina.solve(spec := spec_of(number))
        with tempfile.TemporaryDirectory() as folder:
            if result._calculation.part.shape is None:
                pruzhina.build(result, folder, force=True)
                return "no spring", spec, ""
            assert_kit(result, Path(folder))
    except pruzhina.SpecError as error:
        return "refused", spec, str(error)
    except Exception:
        return "fault", spec, traceback.format_exc(limit=-3)
    return result.verdict, spec, ""


def main():
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("log", type=Path)
    parser.add_argument("--count", type=int, default=10_000)
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    options.log.touch()
    # A run that was killed may have left half a line.
    lines = (line for line in options.log.read_text(encoding="utf-8").splitlines() if line.endswith('"end": true}'))
    outcomes = {row["number"]: row["outcome"] for row in map(json.loads, lines)}
    numbers = [k for k in range(options.count) if outcomes.get(k, "fault") == "fault"]
    with options.log.open("a", encoding="utf-8", buffering=1) as log:
        print(file=log)
        for k, answer in pool.answers([partial(inspected, k) for k in numbers], options.jobs, pool.PATIENCE):
            outcome, spec, told = ("fault", None, answer.reason) if isinstance(answer, pool.Lost) else answer
            outcomes[numbers[k]] = outcome
            row = {"number": numbers[k], "outcome": outcome, "spec": spec, "told": told, "end": True}
            print(json.dumps(row, ensure_ascii=False), file=log)
    print(dict(Counter(outcomes.values())))
    return int("fault" in outcomes.values())


if __name__ == "__main__":
    sys.exit(main())
