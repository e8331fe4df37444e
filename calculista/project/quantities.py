"""A quantity is read from the text that an engineer writes into an SI float.

Its unit is matched against a list of spellings, and is never evaluated.
"""

import math
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

from calculista.engine.units import coherent, dimension, in_si
from calculista.language import InputError, Message, unknown

_QUANTITY = re.compile(
    r"(?P<sign>[+-]?) ?"
    r"(?:(?:(?P<whole>[0-9]{1,3})[ .-])?(?P<over>[0-9]{1,3})/(?P<under>[1-9][0-9]{0,2})"
    r"|(?P<digits>[0-9]{1,3}(?: [0-9]{3})+(?:[.,][0-9]+)?|[.,]?[0-9]+(?:[.,][0-9]+)*)"
    r"(?P<exponent>[eE][+-]?[0-9]{1,3})?)"
    r" ?(?P<unit>(?:(?<= )1/|[^0-9.,^ ]).*)?"
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})*")
_LONGEST = 100  # characters
_LARGEST = 1e15  # in SI: far beyond any structure, and small enough for its powers to be finite
_SMALLEST = 1e-30  # likewise: less than this is nothing, and dividing by its powers would overflow

_FORCES = {name.casefold(): name for name in ("N", "daN", "kN", "MN", "kgf", "tf")} | {"tonf": "tf"}
_LENGTHS = {"m": "m", "cm": "cm", "mm": "mm"} | dict.fromkeys(('"', "in", "inch", "pol"), "inch")
_OTHERS = {name.casefold(): name for name in ("Pa", "kPa", "MPa", "GPa", "kg", "s", "Hz", "rad")}
_OTHERS |= dict.fromkeys(("°", "deg", "grau", "graus"), "deg")
_SPELLINGS = {
    **{name: (unit,) for name, unit in (_FORCES | _LENGTHS | _OTHERS).items()},
    **{f + m: (_FORCES[f], m) for f in _FORCES for m in ("m", "cm", "mm")},  # as in kNm
}
_FACTOR = re.compile(r'([^\W\d_]+|["°])(?:\^?([1-9]))?')
_SIGNS = str.maketrans({"º": "°", "”": '"', "“": '"', "″": '"', "’": "'", "′": "'", "⁄": "/"})


@dataclass(frozen=True)
class Notation:
    """How one file or table writes numbers: the units of a bare number, and its decimal mark."""

    length: str = ""
    force: str = ""
    decimal: str = ""  # the mark that the source states
    uses_points: bool = False  # whether its other quantities show a decimal point

    def read(self, value: object, unit: str) -> float:
        """Return a value in SI. It must have the dimension of `unit`, which is "" for a number."""
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise _no_quantity(unit)
        number, written = self._split(value, unit) if isinstance(value, str) else (value, "")
        found = parse_unit(written) if written else self._unit_of_bare_number(unit)
        if dimension(found) != dimension(unit):
            raise _wrong_dimension(str(value), found, unit)
        if isinstance(number, float) and not math.isfinite(number):
            raise InputError(Message("must be a finite number"))
        if abs(number) > _LARGEST / in_si(found):
            raise InputError(Message("is too large"))
        if abs(number) < _SMALLEST / in_si(found):
            return 0.0
        # Rounded, so that 320 cm and 3,2 m are the very same float.
        return float(f"{number * in_si(found):.15g}")

    def _split(self, text: str, unit: str) -> tuple[float, str]:
        if len(text) > _LONGEST:
            raise InputError(Message("is too long for a quantity"))
        match = _QUANTITY.fullmatch(plain_signs(text))
        if not match:
            raise _no_quantity(unit)
        if match["over"]:
            size = int(match["whole"] or 0) + int(match["over"]) / int(match["under"])
        else:
            digits = match["digits"]
            # Nobody writes a factor in thousands.
            digits = self._settled(digits) if unit and _doubtful(digits) else digits
            size = float(_with_point(digits) + (match["exponent"] or ""))
        return -size if match["sign"] == "-" else size, match["unit"] or ""

    def _settled(self, digits: str) -> str:
        """Return digits such as 1.250 with the mark dropped if it separates thousands, or
        refuse.
        """
        mark = digits[-4]
        if mark == (self.decimal or ",") or (not self.decimal and self.uses_points):
            return digits
        if self.decimal == ",":
            return digits.replace(mark, "")
        raise InputError(
            Message(
                '"{digits}" is ambiguous: write {thousands} or {digits}0',
                digits=digits,
                thousands=digits.replace(mark, ""),
            )
        )

    def _unit_of_bare_number(self, unit: str) -> str:
        if not unit or dimension(unit) == dimension("deg"):
            return unit and "deg"
        needs_force = "[mass]" in dimension(unit)
        needs_length = dimension(unit) != dimension("N")
        if (needs_force and not self.force) or (needs_length and not self.length):
            raise InputError(Message('the unit is missing; write it as in "2 {unit}"', unit=unit))
        return coherent(unit, self.force, self.length)


def uses_points(texts: Iterable[str]) -> bool:
    """Return whether a point is the only decimal mark in those texts that are quantities."""
    return decimal_marks(texts) == {"."}


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """Return the decimal marks of those texts that are quantities."""
    marks = set()
    for text in (text for text in set(texts) if len(text) <= _LONGEST):
        match = _QUANTITY.fullmatch(plain_signs(text))
        if not match or not (digits := match["digits"]) or (_doubtful(digits) and "." in digits):
            continue
        with suppress(InputError):
            parse_unit(match["unit"] or "m")
            if "." in _with_point(digits):
                marks.add(max(".,", key=digits.rfind))
    return marks


def _doubtful(digits: str) -> bool:
    return bool(re.fullmatch(r"[1-9][0-9]{0,2}[.,][0-9]{3}", digits))


def _with_point(digits: str) -> str:
    """Drop the thousands separators. A lone mark is decimal, as is the last of two kinds."""
    marks = re.findall("[.,]", digits)
    if len(marks) < 2:
        return digits.replace(" ", "").replace(",", ".")
    whole, _, fraction = digits.rpartition(marks[-1]) if len(set(marks)) == 2 else (digits, "", "")
    if not _GROUPED.fullmatch(whole):
        raise InputError(Message('"{digits}" is not a number', digits=digits))
    return re.sub("[.,]", "", whole) + (fraction and f".{fraction}")


def _no_quantity(unit: str) -> InputError:
    if not unit:
        return InputError(Message("must be a number"))
    return InputError(Message('must be a number with a unit, as in "2,5 {unit}"', unit=unit))


def _wrong_dimension(text: str, found: str, unit: str) -> InputError:
    if not unit:
        return InputError(Message('"{text}" must be a plain number, with no unit', text=text))
    if "kg **" in found:
        return InputError(
            Message('"{text}" has the wrong dimension: kg is a mass, and kgf a force', text=text)
        )
    return InputError(
        Message('"{text}" has the wrong dimension; use a unit like {unit}', text=text, unit=unit)
    )


def plain_signs(text: str) -> str:
    """Return the text with one spelling for each minus, space, inch mark and exponent."""
    text = re.sub(r"(?=[¼-¾⅐-⅞])", " ", text.translate(_SIGNS))  # or 1½ would unfold into 11/2
    text = re.sub(r"\^?(?=[²³¹⁰-⁹])", "^", text)  # or 10² would unfold into 102
    text = unicodedata.normalize("NFKC", text).translate(_SIGNS).replace("''", '"')
    return " ".join(re.sub(r"[−–‐]", "-", text).replace("**", "^").split())


def parse_unit(text: str) -> str:
    """Return a unit in the engine's spelling. All that follows a slash divides."""
    powers = []
    for index, side in enumerate(plain_signs(text).split("/")):
        if index == 0 and side == "1" != text:  # as in 1/cm
            continue
        for factor in re.split(r" ?[.·⋅*×-] ?| ", side.strip()):
            match = _FACTOR.fullmatch(factor)
            # A millinewton is no use here, and must not pass for a meganewton.
            if not match or match[1].casefold() not in _SPELLINGS or match[1].startswith("mN"):
                raise _unknown(text)
            *first, last = _SPELLINGS[match[1].casefold()]
            sign = -1 if index else 1
            powers += [(unit, sign) for unit in first] + [(last, sign * int(match[2] or 1))]
    if len(powers) > 6:
        raise _unknown(text)
    return " * ".join(f"{unit} ** {power}" for unit, power in powers)


def _unknown(text: str) -> InputError:
    usual = "m cm mm pol N daN kN kgf tf MPa kN/m kN/m² kN/cm² kN.m kN.cm cm² cm⁴ graus"
    return unknown(Message("unknown unit"), text, usual.split())
