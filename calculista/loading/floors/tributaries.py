"""A panel that spans one way is shared among its beams here, by statics.

The panel is cut into strips along its span. Each strip is simply supported from beam to beam, and
runs on as a cantilever beyond the outer ones, up to the panel's edge or to an opening.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from calculista.language import InputError, Message
from calculista.project.model import Panel, PanelBeam
from calculista.project.schema.panels import LONGEST_EDGE, PLAN_TOLERANCE

Extent = tuple[float, float]
Region = tuple[Extent, Extent]  # Its ranges along x and along y.

_RELIEVING = 0.2  # A cantilever of this share of its back span relieves the next beam by 2 %.


class Tributary(NamedTuple):
    """The width of a panel that a beam carries, between two coordinates along the beam.

    The stretch lies `beyond` the beam's end where the slab's edge overhangs it.
    """

    beam: PanelBeam
    low: float
    high: float
    width: float
    beyond: bool

    @property
    def area(self) -> float:
        """The area in plan that it stands for."""
        return self.width * (self.high - self.low)


class _Strip(NamedTuple):
    """A piece of a panel that no opening cuts, with the beams under it in their order."""

    along: Extent
    across: Extent
    beams: Sequence[PanelBeam]
    beyond: bool


def tributaries(panel: Panel, region: Region, plane: bool) -> list[Tributary]:
    """Return what each beam carries of the part of a panel that lies in a region."""
    across, along = region if panel.entry.span == "x" else region[::-1]
    found: dict[str, list[Tributary]] = {}
    for strip in _strips(panel, plane):
        low, high = overlap(strip.along, along)
        for beam, width in _widths(strip, overlap(strip.across, across)) if low < high else ():
            own = found.setdefault(beam.member, [])
            alike = own and (own[-1].high, own[-1].beyond) == (low, strip.beyond)
            if alike and abs(own[-1].width - width) < 1e-9:
                own[-1] = own[-1]._replace(high=high)
            else:
                own.append(Tributary(beam, low, high, width, strip.beyond))
    return [each for own in found.values() for each in own]


def cantilever_roots(panel: Panel, plane: bool) -> set[float]:
    """Return the positions of the beams from which the slab cantilevers far enough to matter."""
    roots = set()
    for strip in (strip for strip in _strips(panel, plane) if len(strip.beams) > 1):
        at = [beam.position for beam in strip.beams]
        for edge, root, back in ((strip.across[0], *at[:2]), (strip.across[1], *at[:-3:-1])):
            if abs(edge - root) > _RELIEVING * abs(back - root):
                roots.add(root)
    return roots


def overlap(one: Extent, other: Extent) -> Extent:
    """Return the range that two ranges share, whose ends are in the wrong order if it is none."""
    return max(one[0], other[0]), min(one[1], other[1])


def _strips(panel: Panel, plane: bool) -> Iterator[_Strip]:
    way = 1 if panel.entry.span == "x" else -1
    across, (first, last) = panel.entry.extents[::way]
    openings = [opening.extents[::way] for opening in panel.entry.openings]
    marks = [at for beam in panel.beams for at in (beam.first, beam.last)]
    marks += (at for _, along in openings for at in along)
    stops = [first]
    for mark in sorted(marks):
        if stops[-1] + PLAN_TOLERANCE < mark < last - PLAN_TOLERANCE:
            stops.append(mark)
    for along in pairwise([*stops, last]):
        middle = sum(along) / 2
        gaps = [gap for gap, (low, high) in openings if low < middle < high]
        for piece in _pieces(across, gaps):
            yield _supported(panel, along, piece, plane)


def _pieces(whole: Extent, gaps: Sequence[Extent]) -> Iterator[Extent]:
    """Yield what is left of a range, once some gaps are cut out of it."""
    start = whole[0]
    for low, high in (*sorted(gaps), (whole[1], whole[1])):
        if low > start + PLAN_TOLERANCE:
            yield start, low
        start = max(start, high)


def _supported(panel: Panel, along: Extent, across: Extent, plane: bool) -> _Strip:
    """Return a piece of a panel with its beams, or refuse one that they cannot hold."""
    low, high = across[0] - PLAN_TOLERANCE, across[1] + PLAN_TOLERANCE
    within = [beam for beam in panel.beams if low <= beam.position <= high]
    reaches = {
        b: max(min(b.first, b.last) - along[0], along[1] - max(b.first, b.last)) for b in within
    }
    under = [beam for beam in within if reaches[beam] <= 2 * PLAN_TOLERANCE]
    beams = under or [beam for beam in within if reaches[beam] <= LONGEST_EDGE + PLAN_TOLERANCE]
    key = f"panels.{panel.name}"
    for one, other in pairwise(beams):
        if other.position - one.position < PLAN_TOLERANCE:
            cause = Message(
                "members {one} and {other} lie one over the other: only one can carry the panel",
                one=one.member,
                other=other.member,
            )
            raise InputError(cause, key)
    # A plane frame shows one beam of many, so its strip needs no balance.
    tipping = len(beams) == 1 and not plane
    if not beams or (tipping and abs(low + high - 2 * beams[0].position) > LONGEST_EDGE + 1e-9):
        x, y = (across, along) if panel.entry.span == "x" else (along, across)
        cause = Message(
            "the slab from x = {x0} to {x1} m and y = {y0} to {y1} m does not rest on two beams: "
            "add a beam there, or move the edge or the opening",
            x0=x[0],
            x1=x[1],
            y0=y[0],
            y1=y[1],
        )
        raise InputError(cause, key)
    return _Strip(along, across, beams, not under)


def _widths(strip: _Strip, loaded: Extent) -> Iterator[tuple[PanelBeam, float]]:
    """Yield the beams' reactions to a unit load on part of a strip, by the lever rule."""
    at = [beam.position for beam in strip.beams]
    widths = [0.0] * len(at)
    for k, span in enumerate(pairwise([strip.across[0], *at[1:-1], strip.across[1]])):
        low, high = overlap(span, loaded)
        if low < high and len(at) == 1:
            widths[0] = high - low
        elif low < high:
            onward = (high - low) * ((low + high) / 2 - at[k]) / (at[k + 1] - at[k])
            widths[k] += high - low - onward
            widths[k + 1] += onward
    return ((beam, b) for beam, b in zip(strip.beams, widths, strict=True) if abs(b) > 1e-9)
