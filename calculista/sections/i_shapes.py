"""Doubly symmetric I sections from their dimensions; x is the axis parallel to the flanges."""

from math import pi

from calculista.language import InputError, Message
from calculista.sections.dimensions import in_millimetres, require_sizes
from calculista.sections.section import DENSITY, Section

# The largest r/tf in the W table, against which the torsion formula is checked.
_LARGEST_FILLET = 2.05


def rolled_i(d: float, bf: float, tw: float, tf: float, r: float = 0.0) -> Section:
    """Three rectangles and four fillets of radius `r`."""
    _require_fit(d, bf, tw, tf, r)
    properties = _properties(d, bf, tw, tf, r) | {"J": _rolled_torsion(d, bf, tw, tf, r)}
    name = f"I {in_millimetres(d, bf, tf, tw)}"
    return Section(name, "rolled_i", properties, frozenset(), DENSITY * properties["Ag"])


def welded_i(d: float, bf: float, tw: float, tf: float) -> Section:
    """Three plates; the welds are not counted."""
    _require_fit(d, bf, tw, tf, 0.0)
    properties = _properties(d, bf, tw, tf, 0.0) | {"J": (2 * bf * tf**3 + (d - tf) * tw**3) / 3}
    name = f"PS {in_millimetres(d, bf, tf, tw)}"
    return Section(name, "welded_i", properties, frozenset(), DENSITY * properties["Ag"])


def _require_fit(d: float, bf: float, tw: float, tf: float, r: float) -> None:
    require_sizes(d=d, bf=bf, tw=tw, tf=tf)
    require_sizes(r=r, may_be_zero=True)
    if 2 * tf >= d:
        raise InputError(Message("the flanges leave no web: 2·tf must be less than d"), "tf")
    if tw >= bf:
        raise InputError(Message("the web must be thinner than the flange width bf"), "tw")
    if tf >= bf:
        raise InputError(Message("the flange must be thinner than its width bf"), "tf")
    if 2 * (tf + r) >= d or tw + 2 * r > bf:
        raise InputError(Message("the fillets do not fit between the web and the flanges"), "r")


def _properties(d: float, bf: float, tw: float, tf: float, r: float) -> dict[str, float]:
    web = d - 2 * tf
    fillet = (1 - pi / 4) * r**2
    offset = r * (10 - 3 * pi) / (12 - 3 * pi)  # of a fillet's centroid from the faces it joins
    own = (1 - 5 * pi / 16) * r**4 - fillet * offset**2
    x, y = tw / 2 + offset, web / 2 - offset
    Ix = (bf * d**3 - (bf - tw) * web**3) / 12 + 4 * (own + fillet * y**2)
    Iy = (2 * tf * bf**3 + web * tw**3) / 12 + 4 * (own + fillet * x**2)
    return {
        "d": d,
        "bf": bf,
        "tw": tw,
        "tf": tf,
        "h": web - 2 * r,
        "Ag": 2 * bf * tf + web * tw + 4 * fillet,
        "Ix": Ix,
        "Iy": Iy,
        "Wx": 2 * Ix / d,
        "Wy": 2 * Iy / bf,
        "Zx": bf * tf * (d - tf) + tw * web**2 / 4 + 4 * fillet * y,
        "Zy": tf * bf**2 / 2 + web * tw**2 / 4 + 4 * fillet * x,
        "Cw": tf * bf**3 * (d - tf) ** 2 / 24,
    }


def _rolled_torsion(d: float, bf: float, tw: float, tf: float, r: float) -> float:
    """El Darwish and Johnston: the plates, less the flange tips, plus the two junctions."""
    plates = (2 * bf * tf**3 + (d - 2 * tf) * tw**3) / 3
    # The junction term is a curve fit that runs wild beyond rolled proportions. There it is
    # taken for a smaller junction, which can only lower J.
    web, fillet = min(tw / tf, 1.0), min(r / tf, _LARGEST_FILLET)
    alpha = -0.042 + 0.2204 * web + 0.1355 * fillet - 0.0865 * fillet * web - 0.0725 * web**2
    diameter = tf * ((1 + fillet) ** 2 + web * (fillet + web / 4)) / (2 * fillet + 1)
    return plates - 0.420 * tf**4 + 2 * alpha * diameter**4
