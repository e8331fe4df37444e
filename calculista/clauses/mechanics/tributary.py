"""A pressure on a strip of roof or wall becomes a load along the member that carries the strip."""

from calculista.engine.notation import *
from calculista.engine.units import Plain


def strip_load(strip_pressure: Expr, strip_breadth: Expr) -> Formula:
    """Load along a member, from the pressure on its strip."""
    return strip_pressure * strip_breadth


def carried_breadth(band_breadth: Expr, band_offset: Expr, rail_span: Expr) -> Formula:
    """Width of a band whose load simple spans bring to a frame."""
    return band_breadth * (1 - band_offset / rail_span)


def topic_for(*years: int) -> Topic:
    """Return these rules for the editions of a standard that gives pressures."""
    topic, items = Topic(), dict.fromkeys(years, "")
    topic.input("strip_pressure", "p", Plain("N/m²"), "Pressure on the strip", sign=Sign.ANY)
    topic.input("strip_breadth", "b", Plain("m"), "Width of the strip", sign=Sign.NOT_NEGATIVE)
    topic.input("band_breadth", "l", Plain("m"), "Width of the band")
    topic.input("band_offset", "a", Plain("m"), "Distance from the frame to the middle of the band")
    topic.input("rail_span", "L", Plain("m"), "Span of the purlins or girts")
    topic.rule("w", Plain("N/m"), items=items, evidence=CORROBORATED, sign=Sign.ANY)(strip_load)
    topic.rule("b", Plain("m"), items=items, evidence=CORROBORATED)(carried_breadth)
    return topic
