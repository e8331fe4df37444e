"""A [building] table is expanded into nodes, members, groups, panels, loads and joints.

The user's own tables are then laid over those that were generated.
"""

from functools import partial

from calculista.language import InputError, Message, unknown
from calculista.project.building.framing import Framing
from calculista.project.building.groups import Members, could_generate
from calculista.project.building.joints import generate_joints
from calculista.project.building.loads import generate_cases, generate_panels, generate_wind
from calculista.project.building.table import Building, require_possible
from calculista.project.generated import Tables, amount, follows_from, overlay, table_at, without
from calculista.project.quantities import Notation
from calculista.project.schema.fields import validated
from calculista.project.schema.supports import NAMED

_PINNED = [*NAMED["pinned"], "rz"]  # A base plate does not let its column twist.


def expand(tables: Tables, notation: Notation) -> tuple[Tables, Building]:
    """Return the file's tables with [building] replaced by what it stands for, and the table."""
    stated, own = tables["building"], without(tables, ["building"])
    with InputError.at("building"):
        building = validated(Building, stated, notation)
        require_possible(building)
    _require_companions(building, own)
    framing, length = Framing(building), partial(amount, notation=notation)
    on_deck = "deck" in table_at(own["slabs"], building.slab)
    drawn = Members(framing, length, on_deck)
    levels = {f"L{level}": z for level, z in enumerate(building.levels, 1)}
    generated: Tables = {
        "analysis": {"storeys": [length(z) for z in building.levels]},
        "serviceability": {"sway": True},
        "groups": drawn.groups,
        "nodes": {name: [length(at) for at in point] for name, point in framing.nodes.items()},
        "supports": {
            name: _PINNED if building.bases == "pinned" else "fixed"
            for name, point in framing.nodes.items()
            if not point[2]
        },
        "diaphragms": {
            floor: [name for name, point in framing.nodes.items() if point[2] == z]
            for floor, z in levels.items()
        },
        "members": drawn.members,
        "panels": generate_panels(building, stated, length),
        "cases": generate_cases(building, stated, list(framing.beams()), length),
        "joints": generate_joints(
            building, drawn.members, table_at(own, "members"), stated["footing_fck"]
        ),
    }
    if not building.indoors:
        generated["wind"] = generate_wind(building, length)
    return overlay(generated, _without_leftovers(own, generated), "building"), building


def _require_companions(building: Building, own: Tables) -> None:
    if building.slab not in (slabs := table_at(own, "slabs")):
        raise unknown(Message("unknown slab"), building.slab, slabs, "building.slab")
    if building.indoors and "wind" in own:
        raise InputError(Message("does not go with {key}", key="indoors = true"), "wind")
    if not building.indoors and "wind" not in own:
        cause = Message("is required, unless the building has indoors = true")
        raise InputError(cause, "wind")
    if "levels" in table_at(table_at(own, "wind"), "drag"):
        raise follows_from("building", "wind.drag.levels")


def _without_leftovers(own: Tables, generated: Tables) -> Tables:
    """Drop what `size` wrote for groups, joints and studs that the building no longer has."""
    members = table_at(own, "members").values()
    used = {str(member.get("group")) for member in members if isinstance(member, dict)}
    kept = dict(own)
    for key in ("groups", "joints", "size"):
        if entries := table_at(own, key):
            known = generated["joints" if key == "joints" else "groups"].keys() | used
            gone = (name for name in entries if could_generate(name) and name not in known)
            kept[key] = without(entries, [k for k in gone if "kind" not in table_at(entries, k)])
    for name, group in table_at(kept, "groups").items():
        studs_alone = table_at(table_at(kept["groups"], name), "composite").keys() == {"studs"}
        if studs_alone and "composite" not in generated["groups"].get(name, ["composite"]):
            kept["groups"] = kept["groups"] | {name: without(group, ["composite"])}
    return kept
