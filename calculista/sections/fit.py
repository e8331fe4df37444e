"""Whether the flanges, web and fillets of an open section fit together."""

from calculista.language import InputError, Message
from calculista.sections.dimensions import require_sizes

_STEEPEST = 0.25


def require_flange(bf: float, tf: float, tw: float, side: str = "") -> None:
    """`side` ends the flange's keys, as in bf_top."""
    require_sizes(may_be_zero=False, **{f"bf{side}": bf, "tw": tw, f"tf{side}": tf})
    if tw >= bf:
        raise InputError(Message("the web must be thinner than the flange width bf"), "tw")
    if tf >= bf:
        raise InputError(Message("the flange must be thinner than its width bf"), f"tf{side}")


def require_web(d: float, flanges: float, key: str = "tf") -> None:
    """`flanges` is the depth that they take up."""
    require_sizes(d=d)
    if flanges >= d:
        raise InputError(Message("the flanges leave no web: together they must be under d"), key)


def require_fillets(r: float, outstand: float, web: float) -> None:
    """`web` is the length of web that each fillet has to itself."""
    require_sizes(r=r, may_be_zero=True)
    if r >= web or r > outstand:
        raise InputError(Message("the fillets do not fit between the web and the flanges"), "r")


def taper_of(slope: float, outstand: float, tf: float, web: float) -> float:
    """How much thicker than `tf` a sloping flange is at the web, and thinner at the tip."""
    if not 0 <= slope <= _STEEPEST:
        raise InputError(Message("must lie between 0 and {most}", most=_STEEPEST), "slope")
    taper = slope * outstand / 2
    if taper >= min(tf, web):
        raise InputError(Message("is too steep for these flanges"), "slope")
    return taper
