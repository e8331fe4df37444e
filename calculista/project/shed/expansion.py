"""A [shed] table is expanded into nodes, members, groups and loads.

The user's own tables are then laid over those that were generated.
"""

from itertools import product

from calculista.language import InputError, Message, unknown
from calculista.project.generated import overlay
from calculista.project.quantities import Notation
from calculista.project.schema.fields import validated
from calculista.project.shed.arches import ArchGrid, follow_the_arch
from calculista.project.shed.bearings import draw_bearings, free_of_columns
from calculista.project.shed.bracing import draw_bracing
from calculista.project.shed.channels import use_channels
from calculista.project.shed.cladding import draw_cladding
from calculista.project.shed.draft import Draft, Tables
from calculista.project.shed.frames import draw_roof_frames, draw_uprights
from calculista.project.shed.groups import generate_groups
from calculista.project.shed.joints import generate_joints
from calculista.project.shed.layout import ShedGrid
from calculista.project.shed.loads import generate_cases, generate_cranes, generate_wind
from calculista.project.shed.purlins import RailKinds
from calculista.project.shed.table import Shed, require_possible


def expand(tables: Tables, notation: Notation) -> tuple[Tables, Shed]:
    """Return the file's tables with [shed] replaced by what it stands for, and the `Shed`."""
    with InputError.at("shed"):
        shed = validated(Shed, tables["shed"], notation)
        require_possible(shed)
    own = {key: table for key, table in tables.items() if key != "shed"}
    _require_companions(shed, own)
    draft = draw_shed(shed, notation)
    return overlay(_tables_of(draft, RailKinds.of(own)), own, "shed"), shed


def draw_shed(shed: Shed, notation: Notation) -> Draft:
    """Return a shed's nodes, members and strips of cladding."""
    draft = Draft(ArchGrid(shed) if shed.rise else ShedGrid(shed), notation)
    supports = draw_bearings if shed.roof_only else draw_uprights
    for draw in (draw_roof_frames, draw_cladding, draw_bracing, supports):
        draw(draft)
    return draft


def _require_companions(shed: Shed, own: Tables) -> None:
    if "wind" not in own:
        raise InputError(Message("is required: a shed needs its site's wind"), "wind")
    cranes = own["cranes"] if isinstance(own.get("cranes"), dict) else {}
    for name in shed.runways.cranes if shed.runways else ():
        if name and name not in cranes:
            raise unknown(Message("unknown crane"), name, cranes, "shed.runways.cranes")


def _tables_of(draft: Draft, rails: RailKinds) -> Tables:
    shed, groups = draft.shed, generate_groups(draft, rails)
    if shed.roof_only:
        free_of_columns(groups)
    use_channels(draft, groups)
    follow_the_arch(draft, groups)
    order = list(groups)
    members = sorted(draft.members.items(), key=lambda each: order.index(each[1]["group"]))
    listed = dict.fromkeys(node for _, member in members for node in member["nodes"])
    tables: Tables = {
        # Found by itself, every row of girts would be a floor.
        "analysis": {"storeys": [draft.amount(shed.eaves)]},
        "serviceability": {"sway": True},
        "groups": groups,
        "nodes": {name: [draft.amount(each) for each in draft.nodes[name]] for name in listed},
        "supports": draft.supports,
        "members": dict(members),
        "cases": generate_cases(draft),
        "wind": generate_wind(draft),
    }
    if shed.roof_only:
        tables["serviceability"] = {"sway": False}
        del tables["analysis"]
    if shed.runways:
        tables["analysis"] = {
            "storeys": [draft.amount(shed.runways.step), draft.amount(shed.eaves)],
            "shear_deformation": shed.runways.columns == "laced",
        }
        tables["serviceability"] |= {"crane_shed": True}
        groups["runways"] = {"section": "W 530x92", "steel": "A572-50"}
        tables["cranes"] = generate_cranes(draft)
        places = product(draft.layout.column_lines, draft.layout.frames)
        tables["held"] = {"nodes": [draft.on_upright(*at, shed.runways.step) for at in places]}
    if joints := generate_joints(draft):
        tables["joints"] = joints
    return tables
