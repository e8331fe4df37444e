"""Seeded bars of every shape, from stocky to far more slender than any catalogue's."""

from calculista import sections

EDITIONS = {2008: "NBR 8800:2008", 2024: "NBR 8800:2024"}
FACTORS = {"exceptional": (1.00, 1.15)}
E, G = 200e9, 77e9


def factors(m):
    """γa1 and γa2."""
    return FACTORS.get(stated(m, "combination"), (1.10, 1.35))


def stated(m, name, default=None):
    return getattr(m, name, default)


def every_shape(random):
    """One section of each shape, and a second single angle with unequal legs."""
    between = random.uniform
    d, bf, b, D = between(0.2, 1.2), between(0.1, 0.5), between(0.03, 0.15), between(0.05, 0.5)
    tw, tf, t = d / between(15, 220), bf / between(8, 90), b / between(5, 35)
    tw = min(tw, bf / 4)
    plates = {"d": d, "bf": bf, "tw": tw, "tf": tf}
    stem = plates | {"d": tf + tw * between(5, 45)}
    other = bf * between(0.5, 1.4)
    unequal = d, tw, bf, tf, other, other / between(10, 70)
    side = d * between(0.3, 1)
    return [
        sections.rolled_i(**plates),
        sections.welded_i(**plates),
        sections.rolled_mono_i(*unequal),
        sections.welded_mono_i(*unequal),
        sections.channel(**plates | {"bf": bf / 2}),
        sections.rolled_tee(**stem),
        sections.welded_tee(**stem),
        sections.single_angle(b, t),
        sections.single_angle(b, t, b / between(1.05, 1.9)),
        sections.double_angle(sections.angle(b, t), between(0, 0.012)),
        sections.round_tube(D, D / between(10, 350)),
        sections.rectangular_tube(d, side, side / between(10, 110)),
        sections.box(d, side, side / between(10, 130), min(tw, side / 8)),
        sections.round_bar(b / 3),
        sections.flat_bar(b, t),
    ]


def bar(random, section):
    between = random.uniform
    member = {"shape": section.shape, **section.properties, "fy": between(230e6, 450e6)}
    member["fu"] = member["fy"] * between(1.1, 1.6)
    radius = (min(member["Ix"], member["Iy"]) / member["Ag"]) ** 0.5
    member["L"] = radius * between(20, 300)
    for axis in "xyz":
        member[f"L{axis}"] = random.choice([0.0, *(member["L"] * between(0.05, 1),) * 2])
        member[f"K{axis}"] = random.choice([1.0, between(0.5, 2.1)])
    member["N"] = between(-0.5, 0.5) * member["Ag"] * member["fy"]
    return member | some(random, combination=["normal", "special", "exceptional"])


def some(random, **options):
    """One of each name's options, or now and then none."""
    chosen = {name: random.choice([*each, None]) for name, each in options.items()}
    return {name: value for name, value in chosen.items() if value is not None}
