"""A pocket calculator for the text of printed equations. It shares no code with the product."""

import html
import math
import re

_NAMES = {"sqrt": math.sqrt, "abs": abs, "min": min, "max": max, "pi": math.pi, "inf": math.inf}
_NAMES |= {name: getattr(math, name) for name in ("cos", "acos", "tan")}
_SPELLING = {",": ".", ";": ",", "−": "-", "·": "*", "^": "**", "√": "sqrt", "π": "pi", "∞": "inf"}
_SPELLING |= {"mín": "min", "máx": "max", "arccos": "acos"}
_UNITS = {"kN": 1, "cm": 1, "m": 100, "mm": 0.1, "MPa": 0.1}
_POWERS = str.maketrans({"²": "^2", "³": "^3", "⁴": "^4", "⁶": "^6"})
_WITH_UNIT = re.compile(r"(−?[\d,.]+) ((?:kN|cm|mm|m|MPa|1/)\S*)")


def equations(page):
    return [html.unescape(text) for text in re.findall(r'aria-label="([^"]*)"', page)]


def work_out(text):
    """The value in kN and cm, or None for what holds a symbol."""
    names = _NAMES
    if match := _WITH_UNIT.fullmatch(text):
        text, names = f"{match[1]} · ({match[2].translate(_POWERS)})", _UNITS
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", text)
    for printed, typed in _SPELLING.items():
        text = text.replace(printed, typed)
    if not set(re.findall(r"[^\W\d]\w*", text)) <= names.keys():
        return None
    return eval(text, {"__builtins__": {}}, names)


def sides(equation):
    """The values of each run of equalities, and the relations between the runs."""
    parts = re.split(" ([<>≤≥]) ", equation)
    runs = [[work_out(term) for term in run.split(" = ")] for run in parts[::2]]
    return [[value for value in run if value is not None] for run in runs], parts[1::2]
