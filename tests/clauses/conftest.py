from random import Random

import numpy as np
import pytest

from calculista import sections
from calculista.clauses import find_edition


@pytest.fixture(scope="session")
def nbr8800():
    return find_edition("NBR 8800:2008")


@pytest.fixture(scope="session")
def members():
    """Seeded members of every shape, from stocky to far more slender than any catalogue's."""
    random = Random(8800)
    return [_member(random) for _ in range(3000)]


@pytest.fixture(scope="session")
def columns(members):
    """The same members, as one array a name."""
    names = {name for member in members for name in member}
    return {name: np.array([member.get(name, np.nan) for member in members]) for name in names}


def _member(random):
    between = random.uniform

    def or_zero(value):
        return value if random.random() < 0.7 else 0.0

    d, bf, b = between(0.2, 1.2), between(0.1, 0.5), between(0.03, 0.15)
    plates = {"d": d, "bf": bf, "tw": d / between(15, 220), "tf": bf / between(8, 90)}
    section = random.choice(
        [
            sections.rolled_i(**plates),
            sections.welded_i(**plates),
            sections.double_angle(sections.angle(b, b / between(5, 35)), between(0, 0.012)),
        ]
    )
    member = {"shape": section.shape, **section.properties, "L": between(1, 12)}
    member["fy"] = between(230e6, 450e6)
    member["fu"] = member["fy"] * between(1.18, 1.6)
    for name in ("Lx", "Ly", "Lz", "Lb"):
        member[name] = or_zero(between(0.2, 12))
    for name in ("Kx", "Ky", "Kz"):
        member[name] = between(0.5, 2.1)
    member["M_max"] = 1e3
    for name in ("M_A", "M_B", "M_C"):
        member[name] = between(0, 1e3)
    squash = member["Ag"] * member["fy"]
    for name, size in {"N": 0.5, "Vx": 0.1, "Vy": 0.1, "Mx": 0.1, "My": 0.01, "T": 1e-4}.items():
        member[name] = or_zero(between(-size, size) * squash)
    if section.shape == "double_angle":
        member["lc"] = between(0.03, 0.4)
    if random.random() < 0.5:
        member |= {"stiffener_spacing": between(0.3, 4) * d, "spacer_spacing": between(0.2, 3)}
    return member
