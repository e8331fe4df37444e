"""The tables of NBR 6120 for floors and walls, typed again in plain Python."""

from math import nan

from tests.clauses.sampling import Sample

SURE = {
    1.0: ["roof_slab"],
    1.5: ["dwelling"],
    2.0: ["dwelling_laundry"],
    2.5: ["office", "private_stairs"],
    3.0: ["dwelling_corridor", "office_corridor", "public_stairs"],
    4.0: ["shop"],
    5.0: ["archive"],
}
REPORTED = {
    2.0: ["shop_mezzanine"],
    2.5: ["balcony"],
    3.0: ["party_room", "plant", "reading_room"],
    4.0: ["library"],
    5.0: ["shop_storeroom"],
    7.5: ["storage"],
}
RECALLED = {
    1.5: ["hotel_room"],
    2.0: ["ward"],
    3.0: ["classroom", "restaurant"],
    5.0: ["assembly", "sports"],
}
FLOORS = {1.0: ["floor_5cm"], 1.4: ["floor_7cm"], 1.7: ["industrial_5cm"], 2.4: ["industrial_7cm"]}
CEILINGS = {
    0.10: ["light_ceiling"],
    0.15: ["plaster_tiles", "sprinklers"],
    0.25: ["plasterboard"],
    0.30: ["ducts"],
}
DENSITIES = {"clay_block": 12e3, "concrete_block": 14e3, "brick": 18e3}


def row(table, name):
    return next((1e3 * value for value, names in table.items() if name in names), nan)


def rows(key, *tables):
    return [{key: name} for table in tables for names in table.values() for name in names]


def partition_load(m):
    return nan if m.partition_weight > 3e3 else 250 + 250 * -(-m.partition_weight // 1e3)


SAMPLES = [
    Sample(
        "floor uses",
        "NBR 6120:2019",
        rows("floor_use", SURE, REPORTED, RECALLED),
        {
            "use_load": lambda m: row(SURE, m.floor_use),
            "use_load_reported": lambda m: row(REPORTED, m.floor_use),
            "use_load_recalled": lambda m: row(RECALLED, m.floor_use),
        },
    ),
    Sample(
        "finishes",
        "NBR 6120:2019",
        rows("finish", FLOORS, CEILINGS),
        {
            "floor_finish": lambda m: row(FLOORS, m.finish),
            "ceiling_weight": lambda m: row(CEILINGS, m.finish),
        },
    ),
    Sample(
        "partitions",
        "NBR 6120:2019",
        [{"partition_weight": 500.0 * k} for k in range(1, 8)],
        {"partition_load": partition_load},
    ),
    Sample(
        "walls",
        "NBR 6120:2019",
        [{"masonry": name, "wall_thickness": 0.14, "plaster": 0.03} for name in DENSITIES],
        {
            "masonry_density": lambda m: DENSITIES[m.masonry],
            "wall_weight": lambda m: 0.14 * DENSITIES[m.masonry] + 570,
        },
    ),
]
