"""These types hold a project once it is read: validated, immutable, and with every value in SI."""

from collections.abc import Callable, Mapping
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

from calculista.engine import Origin
from calculista.findings import Finding
from calculista.language import Message
from calculista.project.building import Building
from calculista.project.claims import Claims
from calculista.project.composite import Composite
from calculista.project.editing import apply_changes
from calculista.project.files import Sources
from calculista.project.joints.model import Joint
from calculista.project.schema.acceptances import Acceptance
from calculista.project.schema.cranes import Crane
from calculista.project.schema.document import AnalysisOptions, Factoring, Serviceability, Standards
from calculista.project.schema.heading import Heading, Presentation
from calculista.project.schema.loads import ListedCombination, LoadEntry
from calculista.project.schema.members import Concentrated, Holes, MemberEntry
from calculista.project.schema.panels import PanelEntry
from calculista.project.schema.sizing import Choices
from calculista.project.schema.slabs import Slab
from calculista.project.schema.supports import Support
from calculista.project.schema.wind import Wind
from calculista.project.shed import Shed
from calculista.project.spreadsheets.model import TableForces
from calculista.project.vibration import Vibration
from calculista.sections import Section, Steel, laced_pair
from calculista.sections.generic import GENERIC

Vector = tuple[float, float, float]
Reader = Callable[[str, Sources], "Project"]


@dataclass(frozen=True, kw_only=True)
class Piece:
    """A length of steel that the rules can check: a member, or a laced member's chords or bars.

    `parameters` holds the values that the file gives straight to the rules, such as Lb or Cb.
    `home` is the dotted key of its own table, and `inherited` says which table gave each key.
    """

    section: Section
    steel: Steel
    parameters: Mapping[str, float | str]
    holes: Holes | None
    home: str = field(compare=False)
    inherited: Mapping[str, str] = field(compare=False)  # for each key, the table that gave it
    generated: frozenset[str] = field(default=frozenset(), compare=False)  # keys of a generator's

    @property
    def is_checkable(self) -> bool:
        """Whether rules can apply to it: its section has a shape, and its material is steel."""
        return self.section.shape != GENERIC and self.steel.is_steel

    def origin(self, name: str) -> Origin:
        """Return whether one of its keys is the file's own, or was chosen by a generator."""
        return Origin.GENERATED if name in self.generated else Origin.FILE

    def key(self, name: str) -> str:
        """Return the dotted key at which one of its values is written, for an error to name."""
        return f"{self.inherited.get(name, self.home)}.{name}"


@dataclass(frozen=True)
class Lacing:
    """The bars that join the two chords of a laced member, whose axes are `spacing` apart."""

    chord: Section
    spacing: float
    panel: float  # The length along the member that one diagonal spans.
    pattern: str
    bars: Piece

    def pair(self, chord: Section) -> Section:
        """Return the section that the frame sees when two such chords are laced in this way."""
        struts = self.pattern == "pratt"
        return laced_pair(chord, self.spacing, self.panel, self.bars.section, struts)


@dataclass(frozen=True, kw_only=True)
class Member(Piece):
    """A straight bar, with all that it inherits from its group and from the defaults.

    A member of the frame has `nodes`, and the analysis finds its forces. Any other has stated
    `forces`, or takes them from a spreadsheet or, if it is a runway beam, from its crane.
    """

    name: str
    group: str
    length: float
    nodes: tuple[str, ...]
    forces: Mapping[str, float]
    type: str
    hinges: frozenset[str]
    roll: float
    # The positions of each flange's braces, or None where it is braced throughout.
    braces: Mapping[str, tuple[float, ...] | None]
    concentrated: tuple[Concentrated, ...]
    lacing: Lacing | None
    # The flanges whose braces, at every node or at a spacing, take in the member's ends.
    braced_at_ends: frozenset[str] = frozenset()
    flange_braces: bool = False  # Whether angles from purlins or girts brace its inner flange.
    composite: Composite | None = None
    vibration: Vibration | None = None
    strut: bool = False  # Whether it takes the diagonals' thrust by itself, in a rigid floor.
    lapped: bool = False  # Its hinged ends are continuous with other lapped members in line.
    # Each end with a moment, Mx, My or T, that is released there other than by `hinges`.
    releases: frozenset[tuple[str, str]] = frozenset()

    @property
    def kind(self) -> str:
        """The name of its kind, which says how its forces reach the rules."""
        if not self.is_checkable:
            return "unchecked"
        return "laced" if self.lacing else "composite" if self.composite else "plain"

    @property
    def own_section(self) -> Section:
        """The section that the file names, which in a laced member is that of one chord."""
        return self.lacing.chord if self.lacing else self.section

    def longest_unbraced(self, flange: str) -> float:
        """Return the longest distance between a flange's braces, or 0 if it is held throughout."""
        braces = self.braces[flange]
        ends = () if braces is None else pairwise([0, *braces, self.length])
        return max((float(end - start) for start, end in ends), default=0.0)

    def number(self, name: str, default: float) -> float:
        """Return a numeric parameter of the member, or the default if the file gives none."""
        return float(self.parameters.get(name, default))


@dataclass(frozen=True)
class RunwayBeam:
    """A crane's runway beam as the file gives it. It becomes a member once its span is known."""

    name: str
    piece: Piece
    entry: MemberEntry  # with what it inherits from its group and from the defaults


@dataclass(frozen=True)
class NodalLoad:
    """A force and a moment, in global axes, that act on each of some nodes."""

    nodes: tuple[str, ...]
    force: Vector
    moment: Vector


@dataclass(frozen=True)
class PointLoad:
    """A force and a moment that act on a member, `at` that distance from its first node."""

    member: str
    at: float
    force: Vector
    moment: Vector


@dataclass(frozen=True)
class SpreadLoad:
    """A load that varies linearly along a member, between two distances from its first node.

    If it is `projected`, it is given for each metre of the member's projection.
    """

    member: str
    start: float
    end: float
    intensities: Mapping[str, tuple[float, float]]  # by key: qx, qy, qz or qn, at both ends
    projected: bool


@dataclass(frozen=True)
class Settlement:
    """Displacements or rotations that are imposed on supports, by direction, such as "uz"."""

    nodes: tuple[str, ...]
    moves: Mapping[str, float]


@dataclass(frozen=True)
class ThermalLoad:
    """A uniform change of temperature in some members."""

    members: tuple[str, ...]
    change: float


Load = NodalLoad | PointLoad | SpreadLoad | Settlement | ThermalLoad


@dataclass(frozen=True)
class RoofStrip:
    """The tributary strip of roof that a member carries, whose live load the standard gives."""

    member: str
    width: float  # in plan
    slope: float  # rise over run
    key: str


@dataclass(frozen=True)
class PanelBeam:
    """A beam under a panel: its `position` along the span, and its ends' coordinates across it."""

    member: str
    position: float
    first: float
    last: float


@dataclass(frozen=True)
class Panel:
    """A rectangle of floor or roof that spans one way, with its beams in their order."""

    name: str
    entry: PanelEntry
    beams: tuple[PanelBeam, ...]


@dataclass(frozen=True)
class AreaLoad:
    """Pressures on panels, or a wall on `members`, from which `loading` derives loads on beams."""

    entry: LoadEntry
    members: tuple[str, ...]
    key: str


@dataclass(frozen=True)
class Case:
    """A load case: loads that act together, and the kind of action that they are.

    It never acts with the cases that it `excludes`, and only with those that it `requires`.
    """

    name: str
    action: str
    self_weight: bool
    exclusive: str  # cases with the same label never act together
    loads: tuple[Load, ...]
    strips: tuple[RoofStrip, ...] = ()
    excludes: tuple[str, ...] = ()
    requires: tuple[str, ...] = ()
    kind: str = "normal"  # The kind of the combinations in which it is the principal action.
    brief: bool = False
    factors: Mapping[str, float] = field(default_factory=dict)  # the user's own, by their keys
    area_loads: tuple[AreaLoad, ...] = ()
    alternate: bool | None = None  # Whether it also acts on alternate spans; None leaves it open.


@dataclass(frozen=True)
class Project:
    """All that a project file says, validated, with its names resolved and any generator expanded.

    The text is the truth: a memorial attaches it, and `with_changes` edits it and reads it again.
    Loads from wind and cranes are not here yet, since `loading` generates them from these tables.
    """

    file: str
    text: str = field(repr=False)  # as the user wrote it
    title: str
    heading: Heading
    report: Presentation
    sources: Sources = field(repr=False, compare=False)
    reader: Reader = field(repr=False, compare=False)  # Reads the project again after an edit.
    standards: Standards
    actions: Factoring
    analysis: AnalysisOptions
    serviceability: Serviceability | None
    plane: bool
    nodes: Mapping[str, Vector]
    supports: Mapping[str, Support]
    diaphragms: Mapping[str, tuple[str, ...]]
    members: Mapping[str, Member]
    cases: Mapping[str, Case]
    combinations: Mapping[str, ListedCombination]
    wind: Wind | None
    cranes: Mapping[str, Crane]
    runway_beams: Mapping[str, RunwayBeam]  # by crane
    shed: Shed | None
    size: Mapping[str, Choices]  # by group
    forces: TableForces | None = None  # from another program
    joints: Mapping[str, Joint] = field(default_factory=dict)
    held: frozenset[str] = frozenset()  # the nodes that are stated to be held sideways
    # By the table that holds them.
    claims: Mapping[tuple[str, ...], tuple[Claims, ...]] = field(
        default_factory=dict, compare=False
    )
    # What the readers found doubtful, for the review of the model.
    findings: tuple[Finding, ...] = field(default=(), compare=False)
    # What they left unread with no cause for doubt, such as the cover of a workbook.
    notices: tuple[Message, ...] = field(default=(), compare=False)
    listed_materials: frozenset[str] = frozenset()  # The sections and steels that a list names.
    acceptances: tuple[Acceptance, ...] = ()
    panels: Mapping[str, Panel] = field(default_factory=dict)
    slabs: Mapping[str, Slab] = field(default_factory=dict)
    building: Building | None = None

    @cached_property
    def frame_members(self) -> tuple[Member, ...]:
        """The members that have nodes, and so are analysed as part of the frame."""
        return tuple(member for member in self.members.values() if member.nodes)

    def with_changes(self, changes: Mapping[str, object], *, as_typed: bool = False) -> "Project":
        """Return a new, validated project whose text has those changes and keeps all else.

        Keys are dotted, and items count from 1, as in `cases.G.loads[2].Fz`. A value is anything
        that TOML holds, or a catalogue's `Section`. None removes the key. The changes apply in
        order, no file is written, and an `InputError` gives the lines of the edited text.

        With `as_typed`, each string is read as on a command line: "6" is a number, "[1, 2]" is a
        list, "1,9 m" stays text, and "" removes the key.
        """
        names = {"members": self.members, "joints": self.joints}
        text = apply_changes(self.text, changes, names, self._section_at, as_typed)
        return replace(self.reader(text, deepcopy(self.sources)), file=self.file)

    def _section_at(self, table: tuple[str, ...]) -> Section | None:
        """Return the section of the first member that would take one from that table."""
        users = [(m.group, m, m.own_section) for m in self.members.values()]
        beams = [(b.entry.group, b.piece, b.piece.section) for b in self.runway_beams.values()]
        for group, piece, section in (*users, *beams):
            source = piece.inherited.get("section")
            if ".".join(table) in (piece.home, source, source != piece.home and f"groups.{group}"):
                return section
        return None
