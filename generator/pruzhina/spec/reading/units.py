"""Units of input, and their worth in the spec's own."""

import math
import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

from pruzhina.base.language import later, tr

_KGF = "9.80665"
_LBF, _INCH = Decimal("0.45359237") * Decimal(_KGF), Decimal("25.4")
_POUNDS = "lbf lb lbs"
# By the spec's unit: the worth of each other unit, and its spellings with no spaces, dots or capitals.
_UNITS: dict[str, dict[str | Decimal, str]] = {
    later("mm"): {
        "1": "мм mm",
        "10": "см cm",
        "1000": "м m",
        "0.001": "мкм μm um",
        _INCH: 'in inch inches " ′′ дюйм дюйма дюймов дюймы',
        12 * _INCH: "ft",
    },
    later("µm"): {"1": "мкм μm um"},
    later("N"): {
        "1": "н n",
        "10": "дан dan",
        "1000": "кн kn",
        _KGF: "кгс кг kgf kg kgs kp",
        "9806.65": "тс tf",
        "0.00980665": "гс gf",
        _LBF: f"{_POUNDS} фунт фунта фунтов фунтсила",
        _LBF / 16: "ozf oz",
        1000 * _LBF: "kip kips",
    },
    later("N·mm"): {
        "1": "нмм nmm",
        "10": "нсм ncm",
        "1000": "нм nm",
        "1000000": "кнм knm",
        _KGF: "кгсмм кгмм kgfmm kgmm",
        "98.0665": "кгссм kgfcm kgcm",
        "9806.65": "кгсм кгм kgfm",
        _LBF * _INCH: " ".join(f"{pound}in in{pound}" for pound in _POUNDS.split()),
        _LBF * _INCH * 12: " ".join(f"{pound}ft ft{pound}" for pound in _POUNDS.split()),
        _LBF * _INCH / 16: "ozfin ozin inozf inoz",
    },
    later("MPa"): {
        "1": "мпа mpa н/мм2 n/mm2",
        "1000": "гпа gpa кн/мм2 kn/mm2",
        "0.000001": "па pa",
        _KGF: "кгс/мм2 кг/мм2 kgf/mm2 kg/mm2",
        "0.0980665": "кгс/см2 кг/см2 kgf/cm2 kg/cm2",
        "10": "дан/мм2 dan/mm2",
        _LBF / _INCH**2: "psi lbf/in2 lb/in2",
        1000 * _LBF / _INCH**2: "ksi kpsi",
        1_000_000 * _LBF / _INCH**2: "mpsi msi",
    },
    later("degrees"): {
        "1": "° град градус градуса градусов градусы deg degree degrees",
        "360": "об оборот оборота оборотов turn turns rev",
        repr(math.degrees(1)): "рад радиан rad radian radians",
    },
    later("°C"): {"1": "°c °с градс ° c с ос 0с oс град", Decimal(5) / 9: "°f degf"},
    later("m/s"): {"1": "м/с м/сек m/s", "0.001": "мм/с mm/s", "0.0254": "in/s", "0.3048": "ft/s"},
    later("kg/m³"): {"1": "кг/м3 kg/m3", "1000": "г/см3 g/cm3 т/м3", Decimal("0.45359237e9") / _INCH**3: "lb/in3"},
    later("Hz"): {"1": "гц hz 1/с 1/s", "1000": "кгц khz", Decimal(1) / 60: "об/мин 1/мин rpm 1/min"},
    "%": {"1": "%"},
    "HRC": {"1": "hrc hrcэ"},
    "": {
        "1": "шт pc pcs coils turns вит витка витков циклов cycles",
        "1000": "тыс тысяч тысциклов thousand",
        "1000000": "млн млнциклов million",
    },
}
# «кгсм» may be кгс·м or кг·см, a hundred times less.
_KG_CM = re.compile(r"кг[\s·⋅∙*×.-]+см\.?", re.IGNORECASE)
_DUAL = re.compile(r"([^()]+)\(([^()]+)\)")
_AS_CYRILLIC = str.maketrans("hmkcaºx", "нмкса°х")

_WORTH = {
    own: {spelling: Decimal(worth) for worth, spellings in others.items() for spelling in spellings.split()}
    for own, others in _UNITS.items()
}
# A rate is in any unit of the load to any unit of the travel.
for _rate, _loads, _travels in (
    (later("N/mm"), _WORTH["N"], _WORTH["mm"]),
    (later("N·mm/°"), _WORTH["N·mm"], _WORTH["degrees"] | {"360°": Decimal(360)}),
):
    _WORTH[_rate] = {f"{load}/{travel}": a / b for load, a in _loads.items() for travel, b in _travels.items()}

_USUAL = {
    "mm": later("mm, cm, m, in"),
    "N": later("N, kN, kgf, lbf"),
    "N·mm": later("N·mm, N·m, kgf·cm, lbf·in"),
    "MPa": later("MPa, GPa, kgf/mm², psi, ksi"),
    "degrees": later("degrees, rad"),
    "°C": "°C, °F",
    "N/mm": later("N/mm, N/m, kgf/mm, lbf/in"),
    "N·mm/°": later("N·mm/°, N·m/rad, lbf·in/turn"),
}


@lru_cache(maxsize=256)
def _spellings(text: str) -> tuple[str, str]:
    text = _KG_CM.sub("кгссм", text)
    text = re.sub(r"(?i) (per|на) ", "/", text)
    plain = re.sub(r"[\s·⋅∙*×.^-]", "", unicodedata.normalize("NFKC", re.sub("[º˚]", "°", text)).casefold())
    return plain, plain.translate(_AS_CYRILLIC)


def is_kg_cm_or_m(text: str) -> bool:
    return text.casefold().partition("/")[0].strip(" .") == "кгсм"


def dual(text: str) -> tuple[str, str]:
    """The two parts of «Н (кгс)» or «400 (40,8)». The second is empty for any other text."""
    found = _DUAL.fullmatch(text)
    return (found[1].rstrip(), found[2]) if found else (text, "")


def worth(text: str, unit: str) -> Decimal | None:
    """How many of `unit` make the unit `text`; None if that is of another quantity, or no unit."""
    first, second = dual(text)
    if second and worth(second, unit) is None:
        return None
    return next((_WORTH[unit][own] for own in _spellings(first) if own in _WORTH[unit]), None)


def zero_of(text: str, unit: str) -> int:
    """What `text` reads where `unit` reads zero."""
    return 32 * (unit == "°C" and worth(text, unit) != 1)


def usual(unit: str) -> str:
    """The commonest units of its quantity."""
    return tr(_USUAL.get(unit, unit))


def is_unit(text: str) -> bool:
    return any(worth(text, unit) for unit in _WORTH)


def stands_for(text: str) -> list[str]:
    """The spec's units that `text` is a multiple of, and not the same as."""
    return [unit for unit in _WORTH if worth(text, unit) not in (None, 1)]


def agree(first: object, second: object) -> bool:
    """Whether they are one quantity, rounded in two units. Old tables take 10 N for 1 кгс."""
    return (
        isinstance(first, int | float) and isinstance(second, int | float) and math.isclose(first, second, rel_tol=0.03)
    )
