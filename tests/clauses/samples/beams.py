"""Seeded beams of every shape, from stocky to far more slender than any catalogue's."""

from contextlib import suppress
from functools import cache
from math import exp, log
from random import Random

import numpy as np

from calculista import sections
from calculista.language import InputError

EDITIONS = {2008: "NBR 8800:2008", 2024: "NBR 8800:2024"}
FORCES = ("N", "Vx", "Vy", "Mx", "My", "T")
_STRETCHES = ["free_flange_loaded_towards", "free_flange_loaded_away", "free_flange", "cantilever"]


class _Draw(Random):
    def scaled(self, low, high):
        """Even over the orders of magnitude."""
        return exp(self.uniform(log(low), log(high)))

    def or_zero(self, value):
        return value if self.random() < 0.75 else 0.0


@cache
def beams():
    draw, found = _Draw(8800), []
    while len(found) < 7000:
        with suppress(InputError):  # plates that make no section
            found.append(_beam(draw, _section(draw)))
    return found


def columns(members):
    """The members as one array a name, with what a member lacks left as "not given"."""
    kinds = {name: type(value) for member in members for name, value in member.items()}
    return {
        name: np.array([member.get(name, "" if kind is str else np.nan) for member in members])
        for name, kind in kinds.items()
    }


def _section(draw):
    d = draw.uniform(0.15, 1.2)
    bf, lower = d * draw.scaled(0.12, 2), draw.scaled(0.4, 2.5)
    tw, tf = d / draw.scaled(12, 330), bf / draw.scaled(8, 110)
    flanges = {
        "bf_top": bf,
        "tf_top": tf,
        "bf_bottom": bf * lower,
        "tf_bottom": tf * draw.scaled(0.6, 1.6),
    }
    stem, wall = d / draw.scaled(8, 60), d / draw.scaled(12, 300)
    b, t = d / 6, d / 6 / draw.scaled(5, 40)
    makers = [
        lambda: sections.rolled_i(d, bf, tw, tf),
        *[lambda: sections.welded_i(d, bf, tw, tf)] * 2,
        lambda: sections.rolled_mono_i(d=d, tw=tw, **flanges),
        *[lambda: sections.welded_mono_i(d=d, tw=tw, **flanges)] * 3,
        lambda: sections.channel(d, bf / 2, tw, tf),
        lambda: sections.channel(d, bf, tw, tf),
        lambda: sections.rolled_tee(d, bf, stem, tf),
        lambda: sections.welded_tee(d, bf, stem, tf),
        lambda: sections.single_angle(b, t),
        lambda: sections.double_angle(sections.angle(b, t), draw.uniform(0, 0.012)),
        lambda: sections.round_tube(d, wall / 1.5),
        *[lambda: sections.rectangular_tube(d, d * draw.uniform(0.25, 1), wall)] * 2,
        lambda: sections.rectangular_tube(d, d, wall),
        *[lambda: sections.box(d, bf, tf / draw.uniform(1, 3), wall)] * 2,
        lambda: sections.round_bar(b),
        lambda: sections.flat_bar(b, b / draw.scaled(1, 60)),
    ]
    return draw.choice(makers)()


def _beam(draw, section):
    beam = {"shape": section.shape, **section.properties, "fy": draw.uniform(230e6, 450e6)}
    beam["fu"] = beam["fy"] * draw.uniform(1.18, 1.6)
    squash, sideways = beam["Ag"] * beam["fy"], (beam["Iy"] / beam["Ag"]) ** 0.5
    beam["L"] = draw.uniform(1, 12)
    for name in ("Lb", "Lx", "Lz"):
        beam[name] = draw.or_zero(sideways * draw.scaled(10, 4000 if draw.random() < 0.4 else 300))
    if draw.random() < 0.4:
        beam |= {"Lx": 0.0, "Lz": 0.0}
    # The axial resistances have tests of their own.
    beam |= {"Nt_Rd": 0.9 * squash, "Nc_Rd": 0.6 * squash}
    for name, size in zip(FORCES, (0.6, 0.15, 0.15, 0.05, 0.01, 0.01), strict=True):
        beam[name] = draw.or_zero(draw.choice([-1, 1]) * size * draw.scaled(0.02, 1) * squash)
    beam["FLT_curve"] = draw.choice(["standard", "standard", "alternative"])
    beam["tube"] = draw.choice(["welded", "seamless"])
    return beam | _diagram(draw) | _details(draw, beam)


def _diagram(draw):
    diagram = {"curvature": draw.choice(["single", "single", "reverse", "unknown"])}
    diagram["stretch"] = "held" if draw.random() < 0.65 else draw.choice(_STRETCHES)
    if draw.random() < 0.8:
        diagram |= {name: draw.uniform(0, 1e3) for name in ("M_A", "M_B", "M_C")} | {"M_max": 1e3}
    if draw.random() < 0.9:
        ends = sorted(draw.or_zero(draw.uniform(-1e3, 1e3)) for _ in range(2))
        ends = draw.choice([ends, ends, ends, ends[::-1], [0.0, 0.0]])
        diagram |= {"M_0": ends[0], "M_1": ends[1], "M_2": draw.uniform(-1e3, 5e2)}
    return diagram


def _details(draw, beam):
    details, depth = {}, beam.get("d", beam.get("D", 0.1))
    if draw.random() < 0.4:
        details["stiffener_spacing"] = depth * draw.scaled(0.3, 5)
        if draw.random() < 0.5:
            width = depth * draw.uniform(0.04, 0.2)
            details["stiffener_sides"] = draw.choice(["both", "one"])
            details |= {
                "stiffener_width": width,
                "stiffener_thickness": width / draw.uniform(6, 20),
            }
    if draw.random() < 0.3:
        widths = [beam[name] for name in ("bf", "bf_top", "bf_bottom") if name in beam]
        details["hole"] = min([depth, *widths]) * draw.uniform(0.02, 0.18)
        details["hole_making"] = "drilled"
        details |= {"holes": draw.choice([0, 2]), "flange_holes": draw.choice([1, 2])}
    if draw.random() < 0.5:
        details["Lv"] = draw.uniform(0.2, 6)
    return details
