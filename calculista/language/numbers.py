"""Numbers as they are printed. No thousands separator, so a mark is always the decimal one."""

import math
from typing import Literal

Language = Literal["pt", "en"]

NOTHING = "–"


def fixed(value: float, decimals: int, language: Language) -> str:
    """A number with so many decimals; zero never takes a sign."""
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    text = f"{value:z.{decimals}f}".replace("-", "−")
    return text.replace(".", ",") if language == "pt" else text


def significant(value: float, language: Language, digits: int = 4) -> str:
    """A number to so many significant digits, with its whole part intact and no trailing zeros."""
    if value == 0 or not math.isfinite(value):
        return fixed(value, 0, language)
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = fixed(value, decimals, language)
    return text.rstrip("0").rstrip(",.") if decimals else text


def figure(value: float, language: Language, decimals: int = 2) -> str:
    """So many decimals, or more for a value that would otherwise print as zero."""
    if math.isnan(value):
        return NOTHING
    if value and not round(float(value), decimals):
        return significant(value, language, 1)
    return fixed(value, decimals, language)


def ratio(value: float, language: Language, decimals: int = 2) -> str:
    """A ratio to so many decimals, or more where those would show an excess as 1,00."""
    value = float(value)  # numpy rounds 1.005 otherwise than it prints
    while value > 1 and round(value, decimals) == 1:
        decimals += 1
    return fixed(value, decimals, language)
