"""Numbers with the digits an engineer would write."""

import math
from decimal import ROUND_DOWN, ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

_WIDE = Context(prec=400)
_NEWTONS_IN_KGF = 9.80665


def _decimal(value: float) -> Decimal:
    # Twelve digits drop binary noise, so that 48.015 rounds as it would by hand.
    return Decimal(f"{value:.12g}")


def fixed(value: float, decimals: int, *, down: bool = False) -> str:
    """`value` with at most `decimals` decimals and no trailing zeros."""
    rounded = _decimal(value).quantize(Decimal(1).scaleb(-decimals), ROUND_DOWN if down else ROUND_HALF_UP, _WIDE)
    return f"{rounded.normalize(_WIDE):f}" if rounded else "0"


def decimals_for(value: float, digits: int) -> int:
    """How many decimals leave `digits` significant digits. Whole digits are never rounded away."""
    return max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0


@lru_cache(4096)
def significant(value: float, digits: int = 4) -> str:
    """`value` to `digits` significant digits; in full when it is a short decimal, as stated sizes and loads are."""
    # Whole kilograms-force only look like that.
    is_short = _length(value) <= digits + 2 and _length(value / _NEWTONS_IN_KGF) > digits
    if is_short and fixed(value, 3) == fixed(value, 12):
        return fixed(value, 3)
    return fixed(value, decimals_for(value, digits))


def _length(value: float) -> int:
    return len(_decimal(value).normalize().as_tuple().digits)


def told_apart(value: float, limit: float, digits: int = 4) -> tuple[str, str]:
    """A value and its limit, with more digits where rounding would make unequal numbers look equal."""
    while digits < 9 and significant(value, digits) == significant(limit, digits):
        if math.isclose(value, limit, rel_tol=1e-9):
            break
        digits += 1
    return significant(value, digits), significant(limit, digits)


def russian(number: str) -> str:
    """A formatted number with a decimal comma and a true minus sign."""
    return number.replace(".", ",").replace("-", "−")
