"""The [shed] table is read here, and its dimensions are checked for making a possible shed."""

import math
from typing import Annotated, Any

from pydantic import Field, PlainValidator, ValidationInfo, model_validator

from calculista.language import InputError, Message
from calculista.project.schema.fields import (
    Distance,
    Length,
    Name,
    QuantityValidator,
    Table,
    notation_of,
    one_of,
)
from calculista.project.schema.panels import Pressure
from calculista.project.schema.wind import WALLS, Walls, read_slope

_SIZES = {  # m
    "eaves": (2, 40),
    "purlin_spacing": (0.5, 6),
    "girt_spacing": (0.5, 6),
    "post_spacing": (1, 100),
}
_SPANS, _BAYS, _LEAN_TOS = (3, 100), (2, 20), (2, 20)  # m
_NOT_COVERED = ("haunch", "haunches", "monitor", "monitors", "roof_monitor", "roof_monitors")
_SLOPES = (1, 35)  # degrees. Beyond, two rafters are no longer one span.
_RISES = (0.05, 0.25)  # of an arch's span
_IDLE = {
    "portal": ("rise", "tie", "truss_depth", "chords", "webs", "roof_only"),
    "truss": ("rise", "tie", "knee_braces"),
    "arch": ("slope", "knee_braces", "spans", "roof", "overhang", "lean_to", "fascia", "runways"),
}
_OF_COLUMNS = (
    *("siding", "girt_spacing", "flange_braces", "bases"),
    *("fascia", "lean_to", "overhang", "open", "runways", "joints"),
)
_CLEAR = 0.3  # m: the least distance between two joints of a column


def _whole(least: int, most: int) -> PlainValidator:
    def read(value: object) -> int:
        if type(value) is not int or not least <= value <= most:
            cause = Message("must be a whole number from {least} to {most}", least=least, most=most)
            raise InputError(cause)
        return value

    return PlainValidator(read)


def _lengths(value: object, info: ValidationInfo) -> tuple[float, ...]:
    """Read one length, or a list of them."""
    listed = value if isinstance(value, list) and value else [value]
    return tuple(notation_of(info).read(each, "m") for each in listed)


Lengths = Annotated[tuple[float, ...], QuantityValidator(_lengths, unit="m")]


class LeanTo(Table):
    """The [shed.lean_to] table gives the span of a lean-to on either side, or on both."""

    left: Length | None = None
    right: Length | None = None

    @property
    def widths(self) -> tuple[float, float]:
        """The spans on the left and on the right, or 0 where there is none."""
        return self.left or 0.0, self.right or 0.0


class Runways(Table):
    """The [shed.runways] table says which spans have cranes, and where the columns carry them."""

    cranes: list[Name]  # one for each span, or "" where it has none
    step: Length  # the level at which the columns carry the runways
    rail_offset: Distance  # The distance from a column's axis to the rail.
    rail_top: Length  # The level of the top of the rail.
    columns: Annotated[str, one_of("stepped", "laced")] = "stepped"


class Rails(Table):
    """The [shed.purlins] and [shed.girts] tables say how those span, and what holds them."""

    continuous: bool = False  # Whether they run on over the frames, from gable to gable.
    # What the sheeting does for the flange that it is fixed to.
    sheeting: Annotated[str, one_of("none", "holds", "screwed")] = "none"


class Joints(Table):
    """The [shed.joints] table holds details whose keys are read once the shed has placed them."""

    knees: dict[str, Any] | None = None
    inner_knees: dict[str, Any] | None = None
    high_knees: dict[str, Any] | None = None
    inner_high_knees: dict[str, Any] | None = None
    lean_to_knees: dict[str, Any] | None = None
    ridges: dict[str, Any] | None = None
    bases: dict[str, Any] | None = None
    inner_bases: dict[str, Any] | None = None
    post_bases: dict[str, Any] | None = None


class Shed(Table):
    """The dimensions of a shed, from which its whole model is generated."""

    stated_spans: Lengths = Field(alias="span")
    spans: Annotated[int, _whole(1, 8)] = 1
    stated_bays: Lengths = Field(alias="bay")
    bays: Annotated[int, _whole(1, 40)]
    eaves: Length
    slope: Annotated[float, QuantityValidator(read_slope, unit="deg")] = (
        0.0  # Only an arch has none.
    )
    rise: Length | None = None  # The height of an arch's crown over the eaves.
    tie: bool = False  # Whether a rod joins the two ends of each arch.
    roof: Annotated[str, one_of("duopitch", "monopitch")] = "duopitch"
    overhang: Distance = 0.0  # The roof's reach beyond each side, in plan.
    lean_to: LeanTo | None = None
    open: Walls = ()  # The walls that have no cladding.
    fascia: Distance = 0.0  # The height of the band around a canopy.
    frame: Annotated[str, one_of("portal", "truss", "arch")] = "portal"
    knee_braces: Length | None = None
    truss_depth: Distance = 0.0  # The depth of the truss at the columns.
    chords: Annotated[str, one_of("angles", "channels")] = "angles"
    webs: Annotated[str, one_of("angles", "channels", "folded_angles")] = "angles"
    roof_only: bool = False  # The trusses rest on columns or walls that are not modelled.
    bearings: Annotated[str, one_of("sliding", "pinned")] = "sliding"
    bases: Annotated[str, one_of("fixed", "pinned")] = "fixed"
    purlin_spacing: Length = 1.6
    girt_spacing: Length = 2.0
    purlins: Rails = Field(default_factory=Rails)
    girts: Rails = Field(default_factory=Rails)
    post_spacing: Length | None = None
    # The number of lines of sag rods in a bay.
    sag_rods: Annotated[int, _whole(0, 4)] | None = None
    flange_braces: Annotated[int, _whole(0, 10)] = 2
    braced_bays: list[Annotated[int, _whole(1, 40)]] | None = Field(default=None, min_length=1)
    roofing: Pressure
    siding: Pressure = 0.0  # Only a roof alone, or a canopy with no fascia, may leave it out.
    live: Pressure | None = None
    runways: Runways | None = None
    joints: Joints | None = None

    @model_validator(mode="before")
    @classmethod
    def _count_lists(cls, data: object) -> object:
        """Count the spans and bays that are listed, and refuse what no shed may have."""
        if not isinstance(data, dict):
            return data
        for key in data.keys() & _NOT_COVERED:
            raise InputError(Message("haunches and roof monitors are not covered"), key)
        listed = (key for key in ("span", "bay") if isinstance(data.get(key), list))
        return {f"{key}s": len(data[key]) for key in listed if data[key]} | data

    @property
    def span_widths(self) -> tuple[float, ...]:
        """The width of each span, from the left."""
        return self.stated_spans * (self.spans // len(self.stated_spans))

    @property
    def bay_lengths(self) -> tuple[float, ...]:
        """The length of each bay, from the front."""
        return self.stated_bays * (self.bays // len(self.stated_bays))

    @property
    def span(self) -> float:
        """The widest span."""
        return max(self.stated_spans)

    @property
    def bay(self) -> float:
        """The longest bay."""
        return max(self.stated_bays)

    @property
    def mean_slope(self) -> float:
        """The roof's slope, which for an arch is that from its eaves to its crown."""
        return math.atan(2 * self.rise / self.span) if self.rise else self.slope

    @property
    def is_canopy(self) -> bool:
        """Whether it has no walls at all."""
        return len(self.open) == len(WALLS)

    @property
    def width(self) -> float:
        """The roof's width in plan, with any lean-to and overhangs."""
        lean_to = self.lean_to.widths if self.lean_to else ()
        return math.fsum((*self.span_widths, *lean_to, 2 * self.overhang))

    @property
    def length(self) -> float:
        """The distance from one gable to the other."""
        return math.fsum(self.bay_lengths)

    @property
    def shortest_run(self) -> float:
        """The width in plan of the narrowest slope of a span."""
        return min(self.stated_spans) / (1 if self.roof == "monopitch" else 2)


def require_possible(shed: Shed) -> None:
    """Refuse a shed whose dimensions are out of range, or do not fit together."""
    _require_listed(shed.stated_spans, shed.spans, _SPANS, "span")
    _require_listed(shed.stated_bays, shed.bays, _BAYS, "bay")
    for key, (least, most) in _SIZES.items():
        require_within(getattr(shed, key), least, most, key)
    _require_keys(shed)
    if not shed.rise and not _SLOPES[0] <= round(math.degrees(shed.slope), 9) <= _SLOPES[1]:
        cause = Message("must lie between {least}° and {most}°", least=_SLOPES[0], most=_SLOPES[1])
        raise InputError(cause, "slope")
    if max(shed.braced_bays or [1]) > shed.bays:
        raise InputError(Message("the shed has only {bays} bays", bays=shed.bays), "braced_bays")
    if shed.purlin_spacing >= shed.shortest_run / math.cos(shed.slope):
        raise InputError(Message("must be less than the length of one slope"), "purlin_spacing")
    _require_frame(shed)
    _require_shape(shed)
    _require_walls(shed)
    if shed.runways:
        with InputError.at("runways"):
            _require_runways(shed, shed.runways)


def _require_keys(shed: Shed) -> None:
    """Refuse a key that is missing or idle for this kind of frame, or for a roof alone."""
    given, arch = shed.model_fields_set, shed.frame == "arch"
    for key in ("rise", "truss_depth") if arch else ("slope",):
        if key not in given:
            raise InputError(Message("is required"), key)
    for key in _IDLE[shed.frame]:
        if getattr(shed, key) != Shed.model_fields[key].default:
            raise InputError(Message('does not apply to frame = "{frame}"', frame=shed.frame), key)
    for key in (key for key in _OF_COLUMNS if shed.roof_only and key in given):
        raise InputError(Message("does not apply to a roof alone"), key)
    if "bearings" in given and not shed.roof_only:
        raise InputError(Message("needs roof_only = true"), "bearings")
    if arch:
        least, most = (round(share * shed.span, 3) for share in _RISES)
        require_within(shed.rise, least, most, "rise")
        require_within(shed.truss_depth, _CLEAR, shed.eaves / 2, "truss_depth")


def _require_listed(
    lengths: tuple[float, ...], count: int, sizes: tuple[int, int], key: str
) -> None:
    for length in lengths:
        require_within(length, *sizes, key)
    if len(lengths) not in (1, count):
        cause = Message("must be {count}, as many as {key} lists", count=len(lengths), key=key)
        raise InputError(cause, f"{key}s")


def _require_shape(shed: Shed) -> None:
    """Refuse an overhang or a lean-to that does not fit, and shapes that do not go together."""
    monopitch, tangent = shed.roof == "monopitch", math.tan(shed.mean_slope)
    for key in ("knee_braces", "lean_to", "runways") if monopitch else ():
        if getattr(shed, key):
            raise InputError(Message("is not covered with a monopitch roof"), key)
    room = (shed.eaves - _SIZES["eaves"][0]) / tangent  # before the roof comes too low
    widths = shed.lean_to.widths if shed.lean_to else (0.0, 0.0)
    if shed.lean_to and not any(widths):
        raise InputError(Message("needs a span on the left, on the right or on both"), "lean_to")
    for side, width in zip(WALLS[:2], widths, strict=True):
        require_within(width or None, *_LEAN_TOS, f"lean_to.{side}")
    for key, reach in (("lean_to", max(widths)), ("overhang", max(widths) + shed.overhang)):
        if reach > room + 1e-9:
            raise InputError(Message("brings the roof's edge under 2 m"), key)
    require_within(shed.overhang or None, _CLEAR, min(shed.stated_spans) / 2, "overhang")
    if shed.lean_to and shed.runways:
        raise InputError(Message("is not covered with runways"), "lean_to")


def _require_walls(shed: Shed) -> None:
    if shed.fascia and not shed.is_canopy:
        raise InputError(Message('needs a canopy, with open = "all"'), "fascia")
    require_within(shed.fascia or None, 0.1, shed.eaves / 2, "fascia")
    if not (shed.siding or shed.roof_only) and (shed.fascia or not shed.is_canopy):
        raise InputError(Message("is required"), "siding")
    if shed.is_canopy and (shed.lean_to or (shed.roof == "duopitch" and shed.spans > 1)):
        raise InputError(Message("a canopy must have one slope, or two equal ones"), "open")


def _require_frame(shed: Shed) -> None:
    require_within(shed.knee_braces, _CLEAR, min(shed.eaves, shed.shortest_run) / 2, "knee_braces")
    require_within(shed.truss_depth or None, _CLEAR, shed.eaves / 2, "truss_depth")
    if shed.frame == "truss" and not shed.truss_depth:
        if shed.bases == "pinned":
            cause = Message("a truss with no truss_depth is hinged to its columns: fix their bases")
            raise InputError(cause, "bases")
        if shed.shortest_run * math.tan(shed.slope) < _CLEAR:
            raise InputError(Message("is required in so flat a truss"), "truss_depth")


def _require_runways(shed: Shed, runways: Runways) -> None:
    named = [name for name in runways.cranes if name]
    if len(runways.cranes) != shed.spans or not named or len(set(named)) < len(named):
        cause = Message('must name a different crane for each span, or "" where there is none')
        raise InputError(cause, "cranes")
    headroom = shed.eaves - (shed.knee_braces or shed.truss_depth) - _CLEAR
    require_within(runways.step, 1, headroom, "step")
    require_within(runways.rail_top, runways.step, headroom, "rail_top")
    require_within(runways.rail_offset, 0, shed.shortest_run / 2, "rail_offset")


def require_within(value: float | None, least: float, most: float, key: str) -> None:
    """Refuse a length that is outside a range."""
    if value is not None and not least - 1e-9 <= value <= most + 1e-9:
        cause = Message("must lie between {least} m and {most} m", least=least, most=most)
        raise InputError(cause, key)
