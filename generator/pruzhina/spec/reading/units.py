"""Units of input, and their worth in the spec's own."""

import math
import re
import unicodedata
from decimal import Decimal
from typing import NamedTuple

from pruzhina._language import later

_KGF = "9.80665"
# By the spec's unit: the worth of each other unit, and its spellings with no spaces, dots or capitals.
_UNITS = {
    later("mm"): {"1": "мм mm", "10": "см cm", "1000": "м m", "0.001": "мкм μm um", "25.4": "in дюйм"},
    later("µm"): {"1": "мкм μm um"},
    later("N"): {
        "1": "н n",
        "10": "дан dan",
        "1000": "кн kn",
        _KGF: "кгс кг kgf kg kgs kp",
        "9806.65": "тс tf",
        "0.00980665": "гс gf",
    },
    later("N·mm"): {
        "1": "нмм nmm",
        "10": "нсм ncm",
        "1000": "нм nm",
        "1000000": "кнм knm",
        _KGF: "кгсмм кгмм kgfmm",
        "98.0665": "кгссм kgfcm",
        "9806.65": "кгсм кгм kgfm",
    },
    later("MPa"): {
        "1": "мпа mpa н/мм2 n/mm2",
        "1000": "гпа gpa",
        "0.000001": "па pa",
        _KGF: "кгс/мм2 кг/мм2 kgf/mm2 kg/mm2",
        "0.0980665": "кгс/см2 кг/см2 kgf/cm2 kg/cm2",
    },
    later("degrees"): {"1": "° град градус градуса градусов градусы deg degrees", repr(math.degrees(1)): "рад rad"},
    later("°C"): {"1": "°c °с градс ° c с"},
    later("m/s"): {"1": "м/с м/сек m/s", "0.001": "мм/с mm/s"},
    later("kg/m³"): {"1": "кг/м3 kg/m3", "1000": "г/см3 g/cm3 т/м3"},
    "%": {"1": "%"},
    "HRC": {"1": "hrc hrcэ"},
    "": {"1": "шт pcs вит витков циклов cycles"},
}
# «кгсм» may be кгс·м or кг·см, a hundred times less.
_KG_CM = re.compile(r"кг[\s·⋅∙*×.-]+см\.?", re.IGNORECASE)
_AS_CYRILLIC = str.maketrans("hmkcaºx", "нмкса°х")

_WORTH = {
    own: {spelling: Decimal(worth) for worth, spellings in others.items() for spelling in spellings.split()}
    for own, others in _UNITS.items()
}


class Mention(NamedTuple):
    spelling: str
    of: str  # the spec's unit that it stands for


def _spellings(text: str) -> tuple[str, str]:
    if _KG_CM.fullmatch(text.strip()):
        return "кгссм", "кгссм"
    plain = re.sub(r"[\s·⋅∙*×.^-]", "", unicodedata.normalize("NFKC", text.replace("º", "°")).casefold())
    return plain, plain.translate(_AS_CYRILLIC)


def worth(text: str, unit: str) -> Decimal | None:
    """How many of `unit` make the unit `text`; None if that is of another quantity, or no unit."""
    return next((_WORTH[unit][own] for own in _spellings(text) if own in _WORTH[unit]), None)


def is_unit(text: str) -> bool:
    return any(worth(text, unit) for unit in _WORTH)


def other_units_in(text: str) -> list[Mention]:
    """Those that are not the spec's own, and that a title or a footnote may set for a whole table."""
    pattern = r"(?<![^\W\d])(?:кгс|kgf|кН|kN|даН|тс|см|cm|ГПа|GPa|[НN]\s?[·⋅*]\s?[мm])(?:[·⋅*/]\w+)?(?![\w.])"
    found = re.findall(pattern, re.sub(r"(?<!см)\.(?!\w)", " ", text))
    return [Mention(word, unit) for word in found for unit in _WORTH if worth(word, unit) not in (None, 1)]
