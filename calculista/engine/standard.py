"""One edition of a standard: its rules, and what the rest of the program must know to apply it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property

from calculista.engine.rule_set import RuleSet, RuleSetError

# The internal forces of a member, by the names under which its rules read them.
MEMBER_FORCES = ("N", "Vx", "Vy", "Mx", "My", "T")


class Feature(Enum):
    """Something that a member may have. If its standard does not cover it, it is unverified."""

    HOLES = auto()
    CONCENTRATED_FORCES = auto()
    LACING = auto()
    DEFLECTION_LIMITS = auto()


class AnalysisPolicy(Enum):
    """How a standard allows for the stability of a frame."""

    # The forces include imperfections and second-order effects, as the sway class calls for.
    SECOND_ORDER_FORCES = auto()
    # The forces are first order, and the members' own rules take buckling lengths and amplify.
    EFFECTIVE_LENGTHS = auto()


@dataclass(frozen=True, eq=False)
class Standard:
    """An edition that a project can name under [standards], such as NBR 8800:2024.

    Nothing outside `clauses` asks which edition it has. It asks the standard instead: which
    shapes it checks, which keys a member may state, and how a frame is analysed. Each default
    below is the safe one, so a new standard covers only what it says that it covers.

    Attributes:
        title: The name by which a project pins it.
        subject: Its key in a project's [standards], shared by all editions of one standard.
        assemble: Builds its main rule set, which is done only when the rules are first needed.
        parts: Builds each further rule set from the main one, such as "connections".
        shapes: The shapes of the members that it checks.
        member_keys: The inputs and rules whose values a member may state in a project file.
        features: What it covers besides a plain member's strength.
        analysis: Its policy, if it can rule the analysis of a frame.
        fallback: The edition that lends what this one lacks: the sway class, and sizes of holes.
        monotonic: Whether no ratio falls as a force grows, which lets combinations be screened.
        items_known: Whether its clauses' items are known, so that a rule with none is no clause.
    """

    title: str
    subject: str
    assemble: Callable[[], RuleSet]
    parts: Mapping[str, Callable[[RuleSet], RuleSet]] = field(default_factory=dict)
    shapes: Collection[str] = ()
    member_keys: Sequence[str] = ()
    features: Collection[Feature] = ()
    analysis: AnalysisPolicy | None = None
    fallback: "Standard | None" = None
    monotonic: bool = False
    items_known: bool = True

    @cached_property
    def rule_set(self) -> RuleSet:
        """The main rule set. One for members must read every force, or it would ignore some."""
        rule_set = self.assemble()
        if self.shapes and (unread := [f for f in MEMBER_FORCES if f not in rule_set.used]):
            raise RuleSetError(
                f"{self.title} checks members, but no rule reads {', '.join(unread)}"
            )
        return rule_set

    def part(self, name: str) -> RuleSet | None:
        """Return one of its further rule sets, or None if it has no such part."""
        return self.parts[name](self.rule_set) if name in self.parts else None

    @property
    def rule_sets(self) -> list[RuleSet]:
        """The main rule set, and then every part."""
        return [self.rule_set, *(build(self.rule_set) for build in self.parts.values())]

    @property
    def or_fallback(self) -> "Standard":
        """The edition to take the sway class and the sizes of holes from."""
        return self.fallback or self

    @property
    def uses_effective_lengths(self) -> bool:
        """Whether it takes first-order forces, and allows for stability in its members' rules."""
        return self.analysis is AnalysisPolicy.EFFECTIVE_LENGTHS
