"""The loads on floors: live loads by use, partitions, finishes and masonry.

A rule has one level of evidence, so a table whose rows differ in that is split among rules.
"""

from collections.abc import Mapping
from typing import NamedTuple

from calculista.engine.notation import *

topic = Topic()


class Row(NamedTuple):
    """A named load in kN/m², the rule that gives it and, if it is a live load, its action."""

    label: str
    value: float
    rule: str
    action: str = ""


_SURE, _REPORTED, _RECALLED = "use_load", "use_load_reported", "use_load_recalled"
USES = {
    "dwelling": Row("dwellings: bedrooms, living rooms, kitchens", 1.5, _SURE, "residential"),
    "dwelling_laundry": Row("dwellings: laundry and pantry", 2.0, _SURE, "residential"),
    "dwelling_corridor": Row("dwellings: shared corridors", 3.0, _SURE, "residential"),
    "balcony": Row("dwellings: balconies", 2.5, _REPORTED, "residential"),
    "party_room": Row("dwellings: party rooms", 3.0, _REPORTED, "office"),
    "office": Row("offices: general rooms and toilets", 2.5, _SURE, "office"),
    "office_corridor": Row("offices: shared corridors and call centres", 3.0, _SURE, "office"),
    "archive": Row("offices: sliding archives", 5.0, _SURE, "storage"),
    "private_stairs": Row("stairs and walkways, no public access", 2.5, _SURE, "residential"),
    "public_stairs": Row("stairs and walkways, with public access", 3.0, _SURE, "office"),
    "shop": Row("shops and their circulation", 4.0, _SURE, "office"),
    "shop_storeroom": Row("shops: storerooms", 5.0, _REPORTED, "storage"),
    "shop_mezzanine": Row("shops: steel mezzanines", 2.0, _REPORTED, "office"),
    "storage": Row("general storage, stacked up to 2.5 m", 7.5, _REPORTED, "storage"),
    "plant": Row("plant areas, beside the equipment", 3.0, _REPORTED, "storage"),
    "reading_room": Row("libraries: reading rooms with no shelves", 3.0, _REPORTED, "storage"),
    "library": Row("libraries: reading rooms with shelves", 4.0, _REPORTED, "storage"),
    "hotel_room": Row("hotels: bedrooms", 1.5, _RECALLED, "residential"),
    "ward": Row("hospitals: wards", 2.0, _RECALLED, "office"),
    "classroom": Row("schools: classrooms and corridors", 3.0, _RECALLED, "office"),
    "restaurant": Row("restaurants: dining rooms", 3.0, _RECALLED, "office"),
    "assembly": Row("assembly with movable seats", 5.0, _RECALLED, "office"),
    "sports": Row("sports floors", 5.0, _RECALLED, "office"),
    "roof_slab": Row("roof slabs, reached only for maintenance", 1.0, _SURE, "roof"),
}
FINISHES = {
    "floor_5cm": Row("floor finish of 5 cm", 1.0, "floor_finish"),
    "floor_7cm": Row("floor finish of 7 cm", 1.4, "floor_finish"),
    "industrial_5cm": Row("industrial floor finish of 5 cm", 1.7, "floor_finish"),
    "industrial_7cm": Row("industrial floor finish of 7 cm", 2.4, "floor_finish"),
    "plasterboard": Row("plasterboard ceiling", 0.25, "ceiling_weight"),
    "plaster_tiles": Row("ceiling of plaster tiles", 0.15, "ceiling_weight"),
    "light_ceiling": Row("ceiling of mineral fibre, PVC or aluminium", 0.10, "ceiling_weight"),
    "ducts": Row("insulated air ducts", 0.30, "ceiling_weight"),
    "sprinklers": Row("sprinkler pipes of up to 80 mm", 0.15, "ceiling_weight"),
}
CEILINGS = ("plasterboard", "plaster_tiles", "light_ceiling")
# Each material has its label, and its weight in kN/m³.
MASONRY = {
    "clay_block": ("hollow clay blocks", 12),
    "concrete_block": ("hollow concrete blocks", 14),
    "brick": ("solid bricks", 18),
}

topic.choice("floor_use", "Use of the floor", {name: row.label for name, row in USES.items()})
topic.choice("finish", "Finish or ceiling", {name: row.label for name, row in FINISHES.items()})
topic.choice("masonry", "Masonry", {name: label for name, (label, _) in MASONRY.items()})
topic.input("partition_weight", "p_p", "kN/m", "Weight of a partition")
topic.input("wall_thickness", "t_a", "m", "Thickness of the masonry")
topic.input(
    "plaster", "t_r", "m", "Thickness of the plaster, on both faces", sign=Sign.NOT_NEGATIVE
)


def _rows_of(rule: str, choice: Expr, rows: Mapping[str, Row]) -> Formula:
    own = {name: quantity(row.value, "kN/m²") for name, row in rows.items() if row.rule == rule}
    return lookup(choice, own, elsewhere=unverified("another rule gives this load"))


@topic.rule("q", "kN/m²", items={2019: "6.2"}, evidence=CORROBORATED)
def use_load(floor_use: Expr) -> Formula:
    """Live load on a floor, for the most common uses."""
    return _rows_of(_SURE, floor_use, USES)


@topic.rule("q_1", "kN/m²", items={2019: "6.2"}, evidence=SINGLE_SOURCE)
def use_load_reported(floor_use: Expr) -> Formula:
    """Live load on a floor, for stores, libraries and plant."""
    return _rows_of(_REPORTED, floor_use, USES)


@topic.rule("q_2", "kN/m²", items={2019: "6.2"}, evidence=UNCONFIRMED)
def use_load_recalled(floor_use: Expr) -> Formula:
    """Live load on a floor, for hotels, hospitals, schools and gatherings."""
    return _rows_of(_RECALLED, floor_use, USES)


@topic.rule("q_p", "kN/m²", items={2019: "6.2"}, evidence=SINGLE_SOURCE)
def partition_load(partition_weight: Expr) -> Formula:
    """Live load that stands for partitions with no fixed position."""
    steps = ((1, 0.5), (2, 0.75), (3, 1.0))
    return cases(
        *(when(partition_weight <= quantity(p, "kN/m"), quantity(q, "kN/m²")) for p, q in steps),
        otherwise(unverified("a partition of over 3 kN/m is a wall, to be loaded where it stands")),
    )


@topic.rule("g_r", "kN/m²", items={2019: ""}, evidence=SINGLE_SOURCE)
def floor_finish(finish: Expr) -> Formula:
    """Weight of a floor finish, from Table 4."""
    return _rows_of("floor_finish", finish, FINISHES)


@topic.rule("g_f", "kN/m²", items={2019: ""}, evidence=SINGLE_SOURCE)
def ceiling_weight(finish: Expr) -> Formula:
    """Weight of a ceiling or of services, from Table 8."""
    return _rows_of("ceiling_weight", finish, FINISHES)


@topic.rule("γ_a", "kN/m³", items={2019: ""}, evidence=SINGLE_SOURCE)
def masonry_density(masonry: Expr) -> Formula:
    """Unit weight of masonry, from Table 1."""
    return lookup(masonry, {name: quantity(w, "kN/m³") for name, (_, w) in MASONRY.items()})


@topic.rule("g_a", "kN/m²", items={2019: ""}, evidence=SINGLE_SOURCE)
def wall_weight(masonry_density: Expr, wall_thickness: Expr, plaster: Expr) -> Formula:
    """Weight of a wall, for each square metre of its face.

    The plaster is of lime and cement. Doors and windows are not deducted.
    """
    return masonry_density * wall_thickness + quantity(19, "kN/m³") * plaster
