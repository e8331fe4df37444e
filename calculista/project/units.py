"""Units as engineers write them. Their text is matched against this list, and never evaluated."""

import re
import unicodedata

from calculista.language import InputError, Message, unknown

_FORCES = {name.casefold(): name for name in ("N", "daN", "kN", "MN", "kgf", "tf")} | {"tonf": "tf"}
_LENGTHS = {"m": "m", "cm": "cm", "mm": "mm"} | dict.fromkeys(('"', "in", "inch", "pol"), "inch")
_OTHERS = {name.casefold(): name for name in ("Pa", "kPa", "MPa", "GPa", "kg", "s", "rad")}
_OTHERS |= dict.fromkeys(("°", "deg", "grau", "graus"), "deg")
_SPELLINGS = {
    **{name: (unit,) for name, unit in (_FORCES | _LENGTHS | _OTHERS).items()},
    **{f + m: (_FORCES[f], m) for f in _FORCES for m in ("m", "cm", "mm")},  # as in kNm
}
_FACTOR = re.compile(r'([^\W\d_]+|["°])(?:\^?([1-9]))?')
_SIGNS = str.maketrans({"º": "°", "”": '"', "“": '"', "″": '"', "’": "'", "′": "'", "⁄": "/"})


def plain(text: str) -> str:
    """The text with one spelling for each sign: a plain minus, space, inch mark and exponent."""
    text = re.sub(r"(?=[¼-¾⅐-⅞])", " ", text.translate(_SIGNS))  # or 1½ would unfold into 11/2
    text = re.sub(r"\^?(?=[²³¹⁰-⁹])", "^", text)  # or 10² would unfold into 102
    text = unicodedata.normalize("NFKC", text).translate(_SIGNS).replace("''", '"')
    return " ".join(re.sub(r"[−–‐]", "-", text).replace("**", "^").split())


def parse_unit(text: str) -> str:
    """The unit in the engine's spelling. All that follows a slash divides."""
    powers = []
    for index, side in enumerate(plain(text).split("/")):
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
