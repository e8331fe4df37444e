"""A truss's chords and webs may be cold-formed, and welded to one another with no gussets."""

from calculista.project.shed.draft import Draft, Tables

_WELDED = {"steel": "A36", "connected": "all"}
_CHANNEL_WEB = {"section": "U 92x40x2,25", "type": "truss", "roll": 90, **_WELDED}
_ANGLE_WEB = {
    "section": "LDC 60x3,00",
    "type": "truss",
    "steel": "A36",
    "connected": "leg",
    "fastening": "longitudinal_welds",
    "lc": "50 mm",
}
# The roll that turns a chord's flanges towards the web.
_ROLLS = {"top_chords": -90, "bottom_chords": 90}


def use_channels(draft: Draft, groups: Tables) -> None:
    """Give cold-formed sections to the chords and the webs for which the shed asks them."""
    for name in groups.keys() & ("diagonals", "verticals") if draft.shed.webs != "angles" else ():
        # An arch's verticals are bent, for which an angle has no rule.
        bent = draft.shed.frame == "arch" and name == "verticals"
        groups[name] = _CHANNEL_WEB if bent or draft.shed.webs == "channels" else _ANGLE_WEB
    if draft.shed.chords != "channels":
        return
    for name, roll in _ROLLS.items():
        groups[name] = _lying(groups[name]) | {"section": "U 100x50x3,00", "roll": roll, **_WELDED}
        del groups[name]["lc"]
    for name, member in draft.members.items():
        if member["group"] in _ROLLS:
            draft.members[name] = _lying(member)


def _lying(keys: Tables) -> Tables:
    """Swap the buckling lengths, since a channel on its back bends about y in the truss's plane."""
    return {{"Lx": "Ly", "Ly": "Lx"}.get(key, key): value for key, value in keys.items()}
