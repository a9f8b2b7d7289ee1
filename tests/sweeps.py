"""Seeded springs of each kind, across the whole range of sizes."""

import itertools
import math
import random

from springs import ENDS, HOOKS, LEGS, TITLE, catalogue_rows

CORNERS = [(d, index, n) for d in (0.2, 50) for index in (3, 20) for n in (2, 250)]


def compression(seed):
    """A spring of d 0.2–50 mm, index 3–20 and 2–250 coils. The first eight seeds are the corners of that range."""
    dice = random.Random(seed)

    def spread(low, high):
        return low * (high / low) ** dice.random()

    coils = round(2 * spread(2, 250 if seed % 2 else 14)) / 2
    d, index, n = CORNERS[seed] if seed < len(CORNERS) else (float(f"{spread(0.2, 50):.2g}"), spread(3, 20), coils)
    D = round(d * index, 2)
    # The gap that brings τ3 to a usual level, within the limit on the pitch.
    gap = min(dice.uniform(400, 780) * math.pi * D**2 / (80_000 * d * (1 + 1.5 / index)), D / 2 - d)
    t = round(d + gap, 3)
    spec = {"kind": "compression", "name": f"пружина {seed}", "d": d, "D": D, "n": n, "t": t, "title": TITLE}
    spec |= {"material": "60С2А" if d >= 3 else "А-1", "hand": dice.choice(["right", "left"]), "guided": True}
    spec |= {"group": dice.choice([1, 2, 3]), "temperature": dice.choice([20, 20, 20, 100, -30])}
    if dice.random() < 0.5:
        spec["ends"] = dice.choice(ENDS)
    if dice.random() < 0.9:
        F2 = float(f"{80_000 * d**4 / (8 * D**3) * gap * dice.uniform(0.4, 0.68):.3g}")
        spec |= {"F2": F2, "F1": float(f"{F2 * dice.uniform(0.02, 0.95):.3g}")}
    if dice.random() < 0.3:
        deviation = float(f"{D / 80:.1g}")
        diameter = dice.choice([deviation, [-deviation, 0], [-deviation, 2 * deviation]])
        spec["tolerances"] = {dice.choice(["D1", "D2"]): diameter, "l0": [-deviation, 3 * deviation], "n1": 0.25}
        spec["coating"] = "Ц9.хр"
    return spec


def _coil(seed, step, least, indices):
    """d 0.2–50 mm. The first eight seeds are the corners; the seeds run through both hands and every coil fraction."""
    dice = random.Random(seed)

    def spread(low, high):
        return low * (high / low) ** dice.random()

    d, index, n = float(f"{spread(0.2, 50):.2g}"), spread(*indices), int(spread(least, 120 if seed % 3 == 0 else 14))
    if seed < 8:
        d, index, n = (0.2, 50)[seed // 4], indices[seed // 2 % 2], (least, 120)[seed % 2]
    spec = {"name": f"пружина {seed}", "d": d, "D": round(d * index, 2), "n": n + seed * step % 1, "title": TITLE}
    spec |= {"material": "60С2А" if d >= 3 else "А-1", "hand": ("right", "left")[(seed // 4 + seed // 8) % 2]}
    spec |= {"group": dice.choice([1, 2, 3]), "temperature": dice.choice([20, 20, 20, 100, -30])}
    if dice.random() < 0.3:
        deviation = float(f"{spec['D'] / 80:.1g}")
        diameter = dice.choice([deviation, [-deviation, 2 * deviation]])
        spec |= {"tolerances": {dice.choice(["D1", "D2"]): diameter, "l0": [-deviation, 3 * deviation]}}
    return dice, spec


def _rounded(value):
    return float(f"{value:.3g}")


def extension(seed):
    dice, spec = _coil(seed, 0.25 if seed % 5 == 4 else 0.5, 2, (3, 20))
    d, D = spec["d"], spec["D"]
    F3 = 590 * d**3 / (2.55 * (1 + 1.75 * d / D) * D)
    spec |= {"kind": "extension"}
    if dice.random() < 0.9:
        F2 = _rounded(F3 * dice.uniform(0.5, 0.9))
        spec |= {"F2": F2, "F1": _rounded(F2 * dice.uniform(0.3, 0.95))}
    if dice.random() < 0.4:
        spec["F0"] = _rounded(F3 * dice.uniform(0.01, 0.1))
    if seed % 7 == 6:
        spec |= {"hooks": False, "n2": dice.choice([0, 3, 4])}
    elif dice.random() < 0.4:
        spec["hook_gap"] = _rounded((D - d) * dice.uniform(0.06, 0.495))
    return spec


def torsion(seed):
    dice, spec = _coil(seed, 0.25, 1, (4, 20))
    spec |= {"kind": "torsion", "leg": _rounded(spec["D"] * 0.6 * 10 ** dice.random())}
    if dice.random() < 0.9:
        M2 = _rounded(0.1 * spec["d"] ** 3 / 1.25 * 1000 * dice.uniform(0.3, 0.78))
        spec |= {"M2": M2, "M1": _rounded(M2 * dice.uniform(0.02, 0.95))}
    if dice.random() < 0.2:
        spec["t"] = round(spec["d"] * dice.uniform(1, 1.8), 2)
    if "tolerances" in spec:
        spec["tolerances"]["alpha0"] = 5
    return spec


def hooks(seed):
    """Every form by every method; sizes given or left to the program, like or unlike, at any angle."""
    form, method = HOOKS[seed % 5], ("ckba044", "gost13765", "ckba044g")[seed % 3]
    dice, spec = _coil(seed + 8, 0, 2, (4.2, 16))
    d, D = spec["d"], spec["D"]
    F3 = 590 * d**3 / (2.55 * (1 + 1.75 * d / D) * D)
    F2 = _rounded(F3 * dice.uniform(0.5, 0.9))
    spec |= {"kind": "extension", "method": method, "hook": form, "n": spec["n"] + dice.choice([0, 0.25, 0.5, 0.63])}
    spec |= {"F2": F2, "F1": _rounded(F2 * dice.uniform(0.3, 0.9))}
    if method != "ckba044":
        stated = standard_coil(2 * seed + 1)
        spec = stated | {"method": method, "hook": form, "hook_angle": dice.choice([0, 45, 90, 180])}
        spec.pop("F0", None)
        return spec | ({"hook_length": [_rounded(2 * F2**0.5 + 90), 150]} if form == "extended" else {})
    bore = (D - d) * (dice.choice([0.7, 1.2]) if dice.random() < 0.3 else 1)
    low, high = {"half_loop": (0.7, 0.8), "english": (1.1, 1.4), "extended": (1.3, 4)}.get(form, (0.85, 1.2))
    lengths = [
        _rounded(dice.uniform(low, high) * bore + (0 if form == "english" else 2 * abs(D - d - bore))) for _ in "ab"
    ]
    spec |= dice.choice([{}, {"hook_length": lengths[0]}, {"hook_length": lengths}, {"hook_length": lengths}])
    return spec | ({} if bore == D - d else {"hook_radius": _rounded(bore / 2)})


def legs(seed):
    """Every form, like or unlike, at any angle; every ninth is a stock spring whose legs are cut."""
    dice, form = random.Random(seed), LEGS[seed % 4]
    if seed % 9 == 8:
        spec = stock_torsion(seed % 100)
        length = next(float(row["Ls_mm"]) for row in catalogue_rows() if row["code"] == spec["code"])
        return spec | {dice.choice(["leg_a", "leg_b"]): _rounded(length * dice.uniform(0.6, 0.95))}
    spec = torsion(seed + 8) | {"leg_form": form}
    d, D, _ = spec["d"], spec["D"], spec.pop("leg")
    spec["n"] = round(spec["n"] + dice.choice([0, 0.25, 0.5, dice.random()]), 2)
    low, high = {"inward": (0.1 * (D - 2 * d), 0.3 * (D - 2 * d)), "tangent": (0.6 * D, 4 * D)}.get(form, (d, 3 * D))
    first, last = (_rounded(dice.uniform(low, high)) for _ in "ab")
    spec |= dice.choice([{"leg": first}, {"leg_a": first}, *[{"leg_a": first, "leg_b": last}] * 2])
    has_radius = form in ("outward", "axial") and dice.random() < 0.5
    return spec | ({"bend_radius": _rounded(dice.uniform(0.5 * d, 0.45 * (D - d)))} if has_radius else {})


def three_strand(seed):
    dice = random.Random(seed)
    d = (0.3, 2.8)[seed % 2] if seed < 4 else dice.choice([0.4, 0.6, 0.8, 1.0, 1.4, 1.6, 2.0, 2.5])
    index, n = (4, 12)[seed // 2] if seed < 4 else dice.uniform(4, 12), dice.randint(2, 8 if seed < 4 else 40)
    F3 = _rounded(1050 * d**2 / (1.82 * index))
    spec = {"kind": "compression", "method": "gost13765", "name": f"пружина {seed}", "title": TITLE, "strands": 3}
    spec |= {"d": d, "D": round(2.2 * d * index, 2), "F3": F3, "n": n + seed % 2 / 2, "v_max": 12}
    return spec | {"hand": ("right", "left")[seed // 2 % 2], "F2": _rounded(0.7 * F3), "F1": _rounded(0.3 * F3)}


def standard_coil(seed):
    """Designed from the loads, by both methods."""
    dice = random.Random(seed)
    F2 = _rounded(3 * 10 ** dice.uniform(0, 4))
    D1 = _rounded(math.sqrt(F2) * dice.uniform(1.1, 1.9))
    kind, method = ("compression", "extension")[seed % 2], ("gost13765", "ckba044g")[seed // 2 % 2]
    spec = {"kind": kind, "method": method, "name": f"пружина {seed}", "title": TITLE, "F2": F2}
    spec |= {"F1": _rounded(F2 * dice.uniform(0.3, 0.6)), "h": _rounded(D1 * dice.uniform(0.3, 0.8))}
    spec |= {"D1": dice.choice([D1, [D1, 1.2 * D1]]), "hand": dice.choice(["right", "left"])}
    spec |= {"temperature": dice.choice([20, 20, 20, 100, -30]), "cycles": dice.choice([1e3, 1e5, 1e7])}
    if kind == "compression":
        spec |= {"guided": True, "v_max": dice.choice([1, 1, 4])}
        spec |= dice.choice([{}, {}, {"n2": 2}, *({"ends": ends} for ends in ENDS if ends != "open")])
    elif method == "gost13765" and dice.random() < 0.5:
        spec["F0"] = _rounded(0.2 * F2)
    return spec


def stock_torsion(seed):
    dice, row = random.Random(seed), random.Random(0).sample(catalogue_rows(), 100)[seed]
    spec = {"kind": "torsion", "method": "catalogue", "name": f"пружина {seed}", "title": TITLE, "code": row["code"]}
    M2 = _rounded(float(row["Mn_Nmm"]) * dice.uniform(0.4, 0.95))
    return spec | ({"M2": M2, "M1": _rounded(M2 * dice.uniform(0.1, 0.9))} if dice.random() < 0.8 else {})


def en13906(seed):
    """The springs of the first three sweeps in foreign wire; every fourth is designed, and coiled hot."""
    dice = random.Random(seed)
    if seed % 4 == 3:
        F2 = _rounded(3000 * 10 ** dice.uniform(0, 1.4))
        D = _rounded(math.sqrt(F2) * dice.uniform(0.7, 1.1))
        spec = {"kind": "compression", "name": f"пружина {seed}", "title": TITLE, "material": "51CrV4", "D": D}
        spec |= {"F2": F2, "F1": _rounded(0.4 * F2), "h": _rounded(D * dice.uniform(0.3, 0.6)), "guided": True}
        spec |= dice.choice([{}, {}, {"ends": "closed"}, {"ends": "closed_ground"}])
    else:
        kind = (compression, extension, torsion)[seed % 4]
        sizes = (own for own in map(kind, itertools.count(8 + 3 * seed)) if 0.5 <= own["d"] <= 10 and own["n"] >= 2)
        # By this method's longer solid length, a compression spring of close pitch never reaches its loads.
        spec = next(own for own in sizes if kind is not compression or own.get("t", math.inf) > 1.3 * own["d"])
        spec["material"] = dice.choice(["SH", "DH", "FDSiCr", "1.4310"])
    return spec | {"method": "en13906", "cycles": dice.choice([1e3, 1e6])}


def disc(seed):
    """Every size of tables 2 and 3, shuffled; the first two are the thinnest and the largest."""
    dice = random.Random(seed)
    rows = random.Random(0).sample([row for row in catalogue_rows("discs") if row["table"] in ("2", "3")], 503)
    rows.sort(key=lambda row: row["number"] not in ("001", "273"))
    row = rows[seed]
    spec = {"kind": "disc", "name": f"пружина {seed}", "title": TITLE, "number": row["number"]}
    spec["type"] = int(row["table"]) - 1 + 2 * (seed % 3 == 2)
    if dice.random() < 0.85:
        spec |= {"F1": float(row["F_04_N"]), "F2": round(0.97 * float(row["F_08_N"]))}
    return spec | dice.choice(
        [{}, {}, {"group": 3, "temperature": 90}, {"coating": "Кд9.хр", "tolerances": {"form": True}}]
    )


def disc_stack(seed):
    """Chosen for a duty; every fourth is of several thicknesses."""
    dice = random.Random(seed)
    spec = {"kind": "disc", "name": f"пружина {seed}", "title": TITLE}
    if seed % 4 == 3:
        D1 = dice.choice([20, 50, 125])
        shares = dice.sample([0.03, 0.035, 0.04, 0.05, 0.055], dice.randint(2, 4))
        discs = [{"t": round(share * D1, 2), "s3": D1 / 50, "series": dice.randint(1, 7)} for share in shares]
        discs[0]["parallel"] = dice.choice([1, 2])
        return spec | {"D1": D1, "D2": D1 / 2, "discs": discs, "F1": _rounded(0.3 * D1**2), "F2": _rounded(0.9 * D1**2)}
    F2 = _rounded(200 * 10 ** dice.uniform(0, 3.2))
    spec |= {"F2": F2, "F1": _rounded(F2 * dice.uniform(0.42, 0.7)), "h": _rounded(F2**0.5 * dice.uniform(0.01, 0.1))}
    spec |= {"class": dice.choice(["I", "II"])} | dice.choice([{}, {}, {"parallel": dice.randint(2, 4)}])
    return spec | dice.choice([{}, {}, {"type": dice.randint(1, 4) if F2 > 3000 else 3}, {"impact": True}])


def nested(seed):
    """Every fourth is designed. The rest are given, by each method, and often have a shorter spring."""
    dice, count = random.Random(seed), 2 + (seed % 3 == 2)
    spec = {"kind": "nested", "name": f"пружина {seed}", "title": TITLE, "guided": True}
    spec |= {"hand": dice.choice(["right", "left"]), "temperature": dice.choice([20, 20, 20, 100, -30])}
    if seed % 4 == 0:
        F2, is_en = _rounded(40 * 10 ** dice.uniform(0, 2.9)), seed % 16 == 12
        h = _rounded(math.sqrt(F2) * dice.uniform(0.15, 0.5))
        spec |= {"F2": F2, "F1": _rounded(F2 * dice.uniform(0.3, 0.6)), "spring_count": count}
        spec |= dice.choice([{"h": h}, {"h": h, "bore": round(1.5 * F2**0.5, 1)}, {"l1": 5 * h, "l2": 4 * h}])
        material = "60С2А" if F2 > 2000 else "Б-2"
        return spec | (
            {"method": "en13906", "material": "FDSiCr" if F2 < 9000 else "51CrV4"} if is_en else {"material": material}
        )
    method = ("ckba044", "en13906", "ckba044", "gost13765", "ckba044g")[seed % 5]
    least = 3 if method in ("gost13765", "ckba044g") else 0.5
    d, index = float(f"{least * (16 / least) ** dice.random():.2g}"), dice.uniform(5.5, 10)
    d = min(d, 4) if method == "en13906" else 14 if d == 13 else d
    D, solid, springs = round(d * index, 1), d * dice.uniform(8, 22), []
    travel = 0.7 * solid * min(index**2 / 45, (index / 2 - 1) * 0.9) * dice.uniform(0.5, 0.9)
    for place in range(count):
        n = max(2, round(2 * (solid / d - 1.5)) / 2)
        l0 = round(solid + travel * (dice.uniform(0.55, 0.9) if place == 0 and seed % 2 else 1), 1)
        springs.insert(0, {"d": d, "D": D, "n": n, "l0": l0, "designation": f"АБВГ.753513.01{count - place}"})
        thicker = float(f"{d * dice.uniform(1.2, 1.5):.2g}")
        # No standard coil is of this wire.
        thicker = 14 if thicker == 13 else thicker
        d, D = thicker, round((D + d + thicker) * dice.uniform(1.09, 1.25), 1)
    rate = sum(80_000 * own["d"] ** 4 / (8 * own["D"] ** 3 * own["n"]) for own in springs)
    if seed % 7:
        F2 = _rounded(rate * travel * dice.uniform(0.4, 0.62))
        spec |= {"F2": F2, "F1": _rounded(F2 * dice.uniform(0.05, 0.8))}
    if dice.random() < 0.3:
        spec["ends"] = dice.choice([ends for ends in ENDS if ends != "open"])
    if dice.random() < 0.3:
        spec["tolerances"] = {"D1": float(f"{springs[-1]['D'] / 80:.1g}")}
    material = "FDSiCr" if method == "en13906" else "60С2А" if springs[-1]["d"] >= 3 else "Б-2"
    return spec | {"method": method, "material": material, "springs": springs}


def conical(seed):
    """Both laws and methods, from all but a cylinder to a cone that goes flat. Every fourth is designed."""
    dice = random.Random(seed)
    spec = {"kind": "conical", "name": f"пружина {seed}", "title": TITLE, "law": ("pitch", "angle")[seed % 2]}
    spec |= {"hand": dice.choice(["right", "left"]), "temperature": dice.choice([20, 20, 20, 70, -30])}
    d = float(f"{0.3 * 100 ** dice.random():.2g}")
    spec |= {"material": "60С2А" if d >= 3 else "Б-2", "group": dice.choice([1, 2, 3])}
    spec |= {"method": "en13906", "material": "SH"} if seed % 3 == 2 and d < 12 else {}
    if seed % 8 in (3, 6):
        F2 = _rounded(min(12 * d**2, 4000))
        h = _rounded(F2**0.5 * dice.uniform(0.4, 1.4))
        places = dice.choice([{"h": h}, {"h": h, "telescoping": True}, {"l1": _rounded(3 * h), "l2": _rounded(2 * h)}])
        return spec | {"F1": _rounded(F2 * dice.uniform(0.2, 0.5)), "F2": F2} | places
    small = round(d * dice.uniform(3.5, 9), 2)
    large, n = round(small * dice.uniform(1.05, 3), 2), round(4 * 2 * 7 ** dice.random()) / 4
    # The small end's pitch, by the gap that gives it a usual stress when it seats.
    step = (large - small if spec["law"] == "pitch" else small * math.log(large / small)) / (2 * n)
    gap = max(dice.uniform(450, 750) * math.pi * small**2 / (80_000 * d * (1 + 1.5 * d / small)), 0.3 * d)
    pitch = max(gap + math.sqrt(max(d**2 - step**2, 0)), 0.9 * d)
    height = n * pitch * (1 if spec["law"] == "pitch" else (large / small - 1) / math.log(large / small))
    support, ends = dice.choice([2, 2, 2, 1.5, 3]), dice.choice(["closed_ground"] * 3 + ["closed"])
    l0 = round(height + (support + (1.5 if ends == "closed" else 0)) * d, 2)
    spec |= {"d": d, "D_small": small, "D_large": large, "n": n, "n1": n + support, "ends": ends, "l0": l0}
    if dice.random() < 0.9:
        F2 = _rounded(80_000 * d**4 / (8 * small**3) * gap * dice.uniform(0.1, 0.5))
        spec |= {"F2": F2, "F1": _rounded(F2 * dice.uniform(0.05, 0.9))}
    if dice.random() < 0.3:
        deviation = float(f"{large / 80:.1g}")
        spec["tolerances"] = {"D1": deviation, "D2": [0, deviation], "l0": [-deviation, 3 * deviation], "n1": 0.25}
    return spec | dice.choice([{}, {}, {"drawing": {"diagram": "lengths"}}])


SWEEPS = {
    kind.__name__: kind
    for kind in (
        compression,
        extension,
        torsion,
        hooks,
        legs,
        three_strand,
        standard_coil,
        stock_torsion,
        disc,
        disc_stack,
        en13906,
        nested,
        conical,
    )
}
