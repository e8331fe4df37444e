"""A pocket calculator for the text of printed equations. It shares no code with the product."""

import html
import math
import operator
import re

_TOLERANCE = 1e-3
_NAMES = {"sqrt": math.sqrt, "abs": abs, "min": min, "max": max, "pi": math.pi, "inf": math.inf}
_NAMES |= {name: getattr(math, name) for name in ("cos", "acos", "tan", "exp")} | {"ln": math.log}
_SPELLING = {",": ".", ";": ",", "−": "-", "·": "*", "^": "**", "√": "sqrt", "π": "pi", "∞": "inf"}
_SPELLING |= {"mín": "min", "máx": "max", "arccos": "acos"}
_RELATIONS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}
_UNITS = {"kN": 1, "cm": 1, "m": 100, "mm": 0.1, "MPa": 0.1, "Hz": 1}
WIND_UNITS = dict.fromkeys(("N", "m", "s", "kg", "deg"), 1)
_POWERS = str.maketrans({"²": "^2", "³": "^3", "⁴": "^4", "⁶": "^6", "°": "deg"})
_WITH_UNIT = re.compile(r"(−?[\d,.]+) ((?:kN|tf|cm|mm|m|MPa|1/|N|kg|s|Hz|°)\S*)")
_ROOT = re.compile(r"(?:root|raiz)\[([^]]*) = ([^]]*); (\S+) < (\w+) < (\S+)\]")


def equations(page):
    return [
        html.unescape(text) for text in re.findall(r'svg" role="\w+" aria-label="([^"]*)"', page)
    ]


def work_out(text, units=_UNITS, **unknown):
    """The value in kN and cm unless told otherwise, or None for what holds a symbol."""
    names, text = _NAMES | unknown, text.removesuffix(" m/s²")  # It is worked as it stands.
    if match := _WITH_UNIT.fullmatch(text):
        text, names = f"{match[1]} · ({match[2].translate(_POWERS)})", units
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", text)
    for printed, typed in _SPELLING.items():
        text = text.replace(printed, typed)
    if not set(re.findall(r"[^\W\d]\w*", text)) <= names.keys():
        return None
    return eval(text, {"__builtins__": {}}, names)


def follow(equation, units=_UNITS):
    """Assert all that an equation says, and count the equalities that could be worked out."""
    if roots := _ROOT.findall(equation):
        left, right, low, name, high = roots[-1]
        found = work_out(equation.rpartition(" = ")[2])
        assert work_out(low) <= found <= work_out(high), equation
        assert _agree(*(work_out(side, **{name: found}) for side in (left, right))), equation
        return 1
    parts = re.split(" ([<>≤≥]) ", equation)
    terms = [[work_out(term, units) for term in run.split(" = ")] for run in parts[::2]]
    runs = [[value for value in run if value is not None] for run in terms]
    for run, values in zip(runs, terms, strict=True):
        assert None not in values[2:], equation  # only a name and its formula hold symbols
        assert all(_agree(run[0], other) for other in run[1:]), equation
    for left, relation, right in zip(runs, parts[1::2], runs[1:], strict=False):
        assert _RELATIONS[relation](left[-1], right[-1]), equation
    return sum(len(run) > 1 for run in runs)


def _agree(worked, printed):
    return worked == printed or abs(worked - printed) <= _TOLERANCE * abs(printed)
