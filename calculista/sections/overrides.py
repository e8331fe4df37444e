"""A section with figures of the user's own, in place of the computed or published ones."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from math import inf, isclose

from calculista.language import InputError, Message
from calculista.sections.relations import Properties, clear_web, depth, formulas, synonyms, width
from calculista.sections.section import Section

# What may be stated, and the unit in which a message speaks of it.
OVERRIDABLE = {
    "Ag": "cm²",
    **dict.fromkeys(("Ix", "Iy", "I_long", "I_short", "J"), "cm⁴"),
    **dict.fromkeys(("Wx", "Wx_top", "Wx_bottom", "Wy", "Zx", "Zy"), "cm³"),
    "Cw": "cm⁶",
    **dict.fromkeys(("x0", "y0", "xg", "yg", "yp", "r_min", "h"), "cm"),
    **dict.fromkeys(("ec", "e_long", "e_short", "e_flanges", "e_web"), "cm"),
    "mass": "kg/m",
}
_IN_SI = {"cm": 1e-2, "cm²": 1e-4, "cm³": 1e-6, "cm⁴": 1e-8, "cm⁶": 1e-12, "kg/m": 1.0}

# A wrong unit is out by ten times or more. Fillets alone can nearly double J.
_FACTOR, _TORSION_FACTOR = 2.0, 4.0
# How far a figure may exceed what the others give it: rounding, and fillets left out of the sizes.
_LEEWAY = 1.1
_HARDLY_WARP = ("angle", "double_angle", "rolled_tee", "welded_tee")  # tables print Cw = 0
_FILLETED_WEBS = ("rolled_i", "rolled_mono_i", "channel")


def overridden(section: Section, figures: Mapping[str, float]) -> Section:
    """The section with these figures, in SI, and with whatever follows from them."""
    if not figures:
        return section
    for key, value in figures.items():
        with InputError.at(key):
            _require_plausible(section, key, value)
    stated = _under_every_name(section, figures)
    old = section.properties
    new = {key: stated.get(key, value) for key, value in old.items()}
    _require_inside(new, figures)
    _follow(section, new, stated, figures)
    for lesser, greater in _orderings(new):
        if new[lesser] > new[greater]:
            cause = Message("makes {lesser} exceed {greater}", lesser=lesser, greater=greater)
            raise InputError(cause, _culprit(figures, lesser, greater))
    return replace(
        section,
        name=f"{section.name.removesuffix(' (mod.)')} (mod.)",
        properties=new,
        published=frozenset(k for k in section.published if k not in stated and new[k] == old[k]),
        # A smaller area may stand for corrosion or holes, which are no reason to weigh less.
        mass=stated.get("mass", section.mass * max(new["Ag"] / old["Ag"], 1.0)),
        stated=section.stated.union(stated),
    )


def _require_plausible(section: Section, key: str, value: float) -> None:
    known = {**section.properties, "mass": section.mass}
    if key not in OVERRIDABLE or key not in known:
        raise InputError(Message("is not a property that this shape can be given"))
    if key == "h" and section.shape not in _FILLETED_WEBS:
        raise InputError(Message("is not a property that this shape can be given"))
    if key == "Cw" and value == 0 and section.shape in _HARDLY_WARP:
        return
    factor = _TORSION_FACTOR if key in ("J", "Cw") else _FACTOR
    if not known[key] / factor <= value <= known[key] * factor:  # also true of NaN
        unit = OVERRIDABLE[key]
        raise InputError(
            Message(
                "{value} {unit} is far from the {expected} {unit} of this shape: check the unit",
                value=_shown(value, unit),
                expected=_shown(known[key], unit),
                unit=unit,
            )
        )


def _under_every_name(section: Section, figures: Mapping[str, float]) -> dict[str, float]:
    stated = dict(figures)
    for names in synonyms(section):
        given = [name for name in names if name in figures]
        for other in given[1:]:
            if not isclose(figures[other], figures[given[0]], rel_tol=1e-9):
                raise InputError(Message("must equal {key} in this section", key=given[0]), other)
        stated |= {name: figures[given[0]] for name in names if given}
    return stated


def _require_inside(p: Properties, figures: Collection[str]) -> None:
    limits = dict.fromkeys(("yg", "yp"), depth(p)) | {"xg": width(p), "e_flanges": depth(p) / 2}
    if "h" in figures:
        limits["h"] = clear_web(p) * (1 + 1e-9)
    for key, limit in limits.items():
        if p.get(key, -inf) >= limit:
            raise InputError(Message("does not fit in the section"), _culprit(figures, key))


def _follow(
    section: Section, new: dict[str, float], stated: Collection[str], figures: Collection[str]
) -> None:
    """Move each dependent property by as much as its formula moves, which keeps a table's rounding.

    One that is stated may fall short of its formula, which is safe, but not exceed it.
    """
    old = section.properties
    for key, formula in formulas(section, stated).items():
        implied = old[key] + (formula(new) - formula(old))
        if key not in stated:
            new[key] = max(implied, 0.0)
        elif key not in ("x0", "y0") and new[key] > _LEEWAY * implied:
            unit = OVERRIDABLE[key]
            cause = Message(
                "exceeds the {expected} {unit} that the other properties give; state those too",
                expected=_shown(implied, unit),
                unit=unit,
            )
            raise InputError(cause, _culprit(figures, key))
    if "Wx_top" in new:
        new["Wx"] = min(new["Wx_top"], new["Wx_bottom"])
    if "h" in stated:
        new["fillet"] = max(min(old["fillet"], (clear_web(new) - new["h"]) / 2), 0.0)
    for key, size in (("Zx", depth(new)), ("Zy", width(new))):
        if new.get(key, 0.0) > new["Ag"] * size / 2:  # as if all the steel lay at the edges
            cause = Message("leaves too little area for {key}", key=key)
            raise InputError(cause, _culprit(figures, key, "Ag"))


def _orderings(p: Properties) -> Iterator[tuple[str, str]]:
    """Pairs of properties of which the first can never be the greater."""
    if "I_long" in p:
        yield from (("Iy", "I_long"), ("I_long", "I_short"), ("I_short", "Ix"))
    else:
        yield from (("Wx", "Zx"), ("Wy", "Zy"))


def _culprit(figures: Collection[str], *keys: str) -> str:
    """The stated figure nearest to a fault: one of those at odds, else one about the same axis."""
    axis = keys[0][1:2]
    kin = (key for key in figures if key[0] in "IW" and key[1:2] == axis)
    return next(key for key in (*keys, *kin, *figures) if key in figures)


def _shown(value: float, unit: str) -> float:
    return float(f"{value / _IN_SI[unit]:.4g}")
