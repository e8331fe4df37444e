"""A building's floors become panels here, and receive their loads, their walls and the wind."""

from collections import defaultdict
from collections.abc import Sequence

from calculista.project.building.framing import FloorBeam
from calculista.project.building.groups import Amount
from calculista.project.building.table import Building, Occupancy
from calculista.project.generated import Tables


def generate_panels(building: Building, stated: Tables, amount: Amount) -> Tables:
    """Return the [panels] table, with one panel for each level. `stated` is [building] as typed."""
    x, y = ([amount(at) for at in extent] for extent in building.extents)
    span = "x" if building.beams.along == "y" else "y"
    return {
        f"L{level}": {"z": amount(z), "x": x, "y": y, "span": span}
        | (
            {"openings": stated["openings"]}
            if building.openings and not building.is_roof(level)
            else {}
        )
        for level, z in enumerate(building.levels, 1)
    }


def generate_cases(
    building: Building, stated: Tables, beams: Sequence[FloorBeam], amount: Amount
) -> Tables:
    """Return the [cases] table: the steel and the slabs, what is added later, and live loads."""
    panels = [f"L{level}" for level in range(1, len(building.levels) + 1)]
    uses: list[tuple[str, Occupancy, Tables, list[str]]] = [
        ("Q", building, stated, panels[: -1 if building.roof else None])
    ]
    uses += [("QR", building.roof, stated["roof"], panels[-1:])] if building.roof else []
    added, live = [], {}
    for name, occupancy, typed, floors in (use for use in uses if use[-1]):
        load = {"panels": floors} | {k: typed[k] for k in ("use", "partitions") if k in typed}
        load |= {"pressure": typed["live"]} if occupancy.live else {}
        live[name] = {"action": occupancy.live_action, "loads": [load]}
        added += [{"panels": floors, "finish": typed["finish"]}] if occupancy.finish else []
    if building.facade:
        added += _facade(building, stated["facade"], beams, amount)
    slabs = [{"panels": panels, "slab": building.slab}]
    # The steel shares the slab's higher factor, since another case would double the combinations.
    dead = {"G": {"action": "cast_in_place", "self_weight": True, "loads": slabs}}
    return dead | ({"GA": {"action": "permanent", "loads": added}} if added else {}) | live


def _facade(
    building: Building, masonry: Tables, beams: Sequence[FloorBeam], amount: Amount
) -> list[Tables]:
    """Return the walls on the outer beams, each as high as the storey above or the parapet."""
    tops = [*building.levels[1:], building.levels[-1] + building.parapet]
    under: defaultdict[float, list[str]] = defaultdict(list)
    for beam in (beam for beam in beams if len(beam.spacings) == 1):
        under[round(tops[beam.level - 1] - building.levels[beam.level - 1], 6)].append(beam.name)
    return [
        {"members": names, "wall": masonry | {"height": amount(height)}}
        for height, names in under.items()
        if height
    ]


def generate_wind(building: Building, amount: Amount) -> Tables:
    """Return the keys of [wind] that follow from the building: its box, and its floors."""
    width, length = (high - low for low, high in building.extents)
    return {
        "roof": "flat",
        "width": amount(width),
        "length": amount(length),
        "eaves": amount(building.levels[-1] + building.parapet),
        "drag": {"levels": [amount(z) for z in building.levels], "apply": True},
    }
