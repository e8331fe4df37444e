"""A shed's purlins, girts and sag rods get their first sections, their ends and their restraints.

Purlins and girts are together called rails.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

from calculista.clauses.nbr14762.shapes import COLD_FORMED_SHAPES, PAIRS
from calculista.clauses.shapes import BARS
from calculista.language import InputError
from calculista.project.shed.draft import Draft, Tables
from calculista.project.shed.table import Rails
from calculista.sections import find_section

_ROLLED = {
    "purlins": ("U 152x12,2", "A36"),
    "strut_purlins": ("U 152x12,2", "A36"),
    "ridge_purlins": ("W 150x13", "A572-50"),
    "girts": ("U 152x12,2", "A36"),
    "gable_girts": ("U 102x8", "A36"),
}
_COLD_FORMED = {
    "purlins": ("Ue 200x75x20x2,25", "CF-26"),
    "strut_purlins": ("Ue 200x75x25x2,65", "CF-26"),
    "ridge_purlins": ("Ue 200x75x25x2,65", "CF-26"),
    "girts": ("Ue 200x75x20x2,00", "CF-26"),
    "gable_girts": ("Ue 150x60x20x2,00", "CF-26"),
}
# Each end of a cold-formed rail has four A307 bolts through its web, in two rows of two.
_CLEAT = {
    "fastening": "bolts",
    "cleat_bolts": 4,
    "cleat_bolt_diameter": "12,5 mm",
    "cleat_edge": "30 mm",
    "cleat_fub": "415 MPa",
}
_PURLINS = ("purlins", "strut_purlins", "ridge_purlins")
_ALIKE_SPANS = 1.2  # Annex F takes neighbouring spans that differ by more as simple ones.


@dataclass(frozen=True)
class RailKinds:
    """What the project's own tables settle about the rails, before any is drawn.

    Attributes:
        cold_formed: The shape of each group that is of cold-formed steel.
        rigid_sag_rods: Whether the sag rods are stiff in bending, unlike a tie or a solid bar.
    """

    cold_formed: Mapping[str, str]
    rigid_sag_rods: bool

    @classmethod
    def of(cls, own: Tables) -> "RailKinds":
        """Read them. A rail with no stated section is cold-formed if that standard is named."""
        usual = "cold_ue" if "cold_formed" in _table(own, "standards") else "channel"
        shapes = {group: _stated_shape(own, group) or usual for group in _ROLLED}
        folded = {group: shape for group, shape in shapes.items() if shape in COLD_FORMED_SHAPES}
        tie = _table(_table(own, "groups"), "sag_rods").get("type") == "tie"
        return cls(folded, not tie and _stated_shape(own, "sag_rods") not in BARS)


def _stated_shape(own: Tables, group: str) -> str | None:
    """Return the shape of the section that the user gives a group, if any."""
    section = _table(_table(own, "groups"), group).get("section")
    if isinstance(section, str):
        section = _table(own, "sections").get(section, section)
    if isinstance(section, dict):
        return str(section.get("shape"))
    with suppress(InputError):  # Validation reports an unknown name.
        return find_section(section).shape if isinstance(section, str) else None
    return None


def _table(tables: Tables, key: str) -> Tables:
    return found if isinstance(found := tables.get(key), dict) else {}


def generate_rails(draft: Draft, kinds: RailKinds) -> Tables:
    """Return the groups of purlins and girts, and give each member what is its own."""
    shed, layout = draft.shed, draft.layout
    if "purlins" in kinds.cold_formed:
        _set_struts_apart(draft)
    bay, gable = (shed.bay, layout.sag_rods), (layout.gable_panel, layout.gable_sag_rods)

    def rail(group: str, stated: Rails, span: float, rods: int, roll: float) -> Tables:
        folded, between_rods = group in kinds.cold_formed, span / (rods + 1)
        section, steel = (_COLD_FORMED if folded else _ROLLED)[group]
        at_rods = "nodes" if kinds.rigid_sag_rods else []
        if group not in _PURLINS and (folded or stated.sheeting != "none"):
            _face_outwards(draft, group)
            roll = -90
        keys: Tables = {
            "section": section,
            "steel": steel,
            "role": "purlin" if group in _PURLINS else "girt",
            "roll": roll,
            "hinges": ["start", "end"],
            "connected": "web",
            "lc": "100 mm",
            "Lx": draft.amount(span),
            "Ly": draft.amount(between_rods),
            "Lz": draft.amount(between_rods if kinds.rigid_sag_rods else span),
            "braces": {
                "top": at_rods if stated.sheeting == "none" else "continuous",
                "bottom": at_rods,
            },
        }
        if stated.continuous:
            keys["lapped"] = True
        if folded:
            webs = 2 if kinds.cold_formed[group] in PAIRS else 1
            keys |= _CLEAT | {"holes": {"count": 2 * webs, "diameter": "14 mm"}}
        if folded and stated.sheeting != "none":
            lapped = stated.sheeting == "screwed" and stated.continuous and _has_alike_bays(draft)
            keys["sheeting"] = "screwed_continuous" if lapped else stated.sheeting
        return keys

    # The sheets end on either side of an upright purlin, so they do not hold it.
    upright = shed.purlins.model_copy(update={"sheeting": "none"})
    simple = shed.girts.model_copy(update={"continuous": False})
    return {
        "purlins": rail("purlins", shed.purlins, *bay, layout.degrees),
        "strut_purlins": rail("strut_purlins", shed.purlins, *bay, layout.degrees),
        "ridge_purlins": rail("ridge_purlins", upright, *bay, 0),
        "girts": rail("girts", shed.girts, *bay, 90),
        "gable_girts": rail("gable_girts", simple, *gable, 90),
    }


def _members(draft: Draft, group: str) -> Iterator[tuple[str, Tables]]:
    return ((name, each) for name, each in draft.members.items() if each["group"] == group)


def _has_alike_bays(draft: Draft) -> bool:
    """Return whether there are several bays, each of nearly the length of the next."""
    bays = [b - a for a, b in pairwise(map(draft.layout.y, draft.layout.frames))]
    ratios = [max(pair) / min(pair) for pair in pairwise(bays)]
    return bool(ratios) and max(ratios) <= _ALIKE_SPANS + 1e-9


def _set_struts_apart(draft: Draft) -> None:
    """Give the purlins at the joints of the roof's bracing a group of their own.

    Their axial force would otherwise size every thin purlin of the roof.
    """
    layout = draft.layout
    struts = {f"T{bay}-{line}" for bay in layout.bays for line in layout.braced_lines}
    for name, member in _members(draft, "purlins"):
        if name in struts:
            member["group"] = "strut_purlins"


def _face_outwards(draft: Draft, group: str) -> None:
    """Draw a group's girts clockwise in plan.

    With a roll of -90°, each then has its top flange on the siding and its free edges downwards.
    """
    turns = {"left": (1, 1), "back": (0, 1), "right": (1, -1), "front": (0, -1)}
    for strip, names in list(draft.strips.items()):
        for name in [name for name in names if draft.members[name]["group"] == group]:
            (axis, way), nodes = turns[strip.on], draft.members[name]["nodes"]
            if (draft.nodes[nodes[-1]][axis] - draft.nodes[nodes[0]][axis]) * way < 0:
                draft.reverse(name, strip)
