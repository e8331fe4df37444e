"""One cell is read here as a name, a number, or a heading with its unit."""

import datetime
import math
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

import pandas as pd

from calculista.engine.units import dimension, in_si
from calculista.language import InputError, Message
from calculista.project.quantities import parse_unit, plain_signs

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
_DIGITS = re.compile(r"[+-]?[0-9., ]*[0-9][.,]?(?:[eE][+-]?[0-9]+)?")
_DOUBTFUL = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_NUMBERS = {
    mark: re.compile(
        rf"[+-]?(?=[{mark}]?[0-9])(?:[1-9][0-9]{{0,2}}(?:[ {other}][0-9]{{3}})+|[0-9]*)"
        rf"(?:[{mark}][0-9]*)?(?:[eE][+-]?[0-9]+)?"
    )
    for mark, other in (".,", ",.")
}
_POUND = 0.45359237
# What other programs write and a project does not, as so many of one of our units.
_FORCE_UNITS = {
    "kip": (1000 * _POUND, "kgf"),
    "kips": (1000 * _POUND, "kgf"),
    "lb": (_POUND, "kgf"),
    "lbf": (_POUND, "kgf"),
    "t": (1, "tf"),
    "kg": (1, "kgf"),
}
_FOREIGN_FORCE = re.compile(r"(?i)(kips?|lbf?|t|kg)(?=$|[ .·*-]|[cm]?m$|ft$|in$)")
_LONGEST = 60


def cell_text(cell: object) -> str:
    """Return a cell's text with no stray spaces. A name stored as the number 12.0 gives "12"."""
    if isinstance(cell, float):
        return "" if math.isnan(cell) else str(cell).removesuffix(".0")
    text = "" if cell is None or cell is pd.NA else str(cell)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return " ".join(text.split())


def cell_excerpt(cell: object) -> str:
    """Return a cell's text, made printable and short enough for an error message."""
    text = "".join(filter(str.isprintable, cell_text(cell)))
    return text if len(text) <= _LONGEST else text[:_LONGEST] + "…"


@lru_cache(4096)
def fold(text: str) -> str:
    """Return a text with no accents, letter case, spaces or dashes, for comparing words."""
    return re.sub(r"[\u0300-\u036f\s_-]", "", unicodedata.normalize("NFKD", text)).casefold()


def cell_name(cell: object) -> str:
    """Return a cell as a name, and refuse one that is empty or has been turned into a date."""
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        raise InputError(Message("the spreadsheet made a date of this; format the column as text"))
    if not (text := "".join(filter(str.isprintable, cell_text(cell)))):
        raise InputError(Message("the cell is empty"))
    return text


def split_heading(cell: object) -> tuple[str, str]:
    """Return the title and the unit of a heading such as "FX (kN)" or "Mx [kN.m]"."""
    text = cell_text(cell)
    found = re.fullmatch(r"([^(\[（]*)[(\[（]([^)\]）]*)[)\]）](.*)", text[: 4 * _LONGEST])
    return ((found[1] + found[3]).strip(), cell_unit(found[2])) if found else (text, "")


def cell_unit(cell: object) -> str:
    """Return a cell's unit without its brackets. A dash says that there is none."""
    return cell_text(cell).strip("()[]-– ")


def unit_size(text: str, like: str) -> float:
    """Return how many SI units make one of a column's, which must have the dimension of `like`."""
    ours, size = plain_signs(text), 1.0
    if found := _FOREIGN_FORCE.match(ours):
        size, unit = _FORCE_UNITS[found[1].casefold()]
        ours = f"{unit} {ours[found.end() :].lstrip(' .·*-')}".strip()
    if ours.casefold().endswith("ft"):
        ours, size = f"{ours[:-2].rstrip(' .·*-')} in".strip(), size * 12
    if dimension(unit := parse_unit(ours)) != dimension(like):
        cause = Message(
            '"{text}" has the wrong dimension; use a unit like {unit}', text=text, unit=like
        )
        raise InputError(cause)
    return size * in_si(unit)


def cell_digits(cell: object) -> str:
    """Return the text of a cell that is written as a number, and otherwise an empty text."""
    if not isinstance(cell, str) or len(cell) > _LONGEST * 2:
        return ""
    if not _DIGITS.fullmatch(text := cell.strip()):
        text = plain_signs(cell_text(cell))
    return re.sub(r"^([+-]) ", r"\1", text) if _DIGITS.fullmatch(text) else ""


def is_number(cell: object) -> bool:
    """Return whether a cell holds a number, whether it is stored as one or as text."""
    return bool(cell_digits(cell_text(cell)))


def proven_mark(cells: Iterable[object]) -> str:
    """Return the decimal mark of the first number that cannot be read in two ways, if any."""
    for digits in map(cell_digits, cells):
        if (marks := re.findall("[.,]", digits)) and not _DOUBTFUL.fullmatch(digits):
            twice = marks.count(marks[-1]) > 1
            return ".,".replace(marks[-1], "") if twice else marks[-1]
    return ""


def cell_number(cell: object, mark: str) -> float:
    """Read a cell's number. With no decimal mark known, 1.250 and 1,250 are refused."""
    if isinstance(cell, str):
        digits = cell if _NUMBERS[mark or "."].fullmatch(cell) else cell_digits(cell)
        if not mark and _DOUBTFUL.fullmatch(digits):
            cause = Message(
                '"{digits}" is ambiguous: state the table\'s mark, with decimal = "," or "."',
                digits=digits,
            )
            raise InputError(cause)
        if _NUMBERS[mark or "."].fullmatch(digits):
            grouping = "." if mark == "," else ","
            return float(digits.replace(grouping, "").replace(" ", "").replace(",", "."))
        if digits and mark:
            cause = Message(
                '"{text}" is not a number in a table whose decimal mark is "{mark}"',
                text=cell_excerpt(cell),
                mark=mark,
            )
            raise InputError(cause)
    elif isinstance(cell, int | float) and not isinstance(cell, bool) and abs(cell) < 1e300:
        return float(cell)
    if not cell_text(cell):
        raise InputError(Message("the cell is empty; write 0 if that is meant"))
    raise InputError(Message('"{digits}" is not a number', digits=cell_excerpt(cell)))
