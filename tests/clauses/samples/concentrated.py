"""Concentrated forces, worked out in plain Python apart from the rules."""

from math import inf, nan, pi, sqrt
from random import Random

from calculista import sections
from tests.clauses.sampling import Sample

E, GA1, GA2 = 200e9, 1.10, 1.35


def _member(random):
    between = random.uniform
    d, bf = between(0.2, 2.5), between(0.1, 0.5)
    plates = {"d": d, "bf": bf, "tw": min(d / between(20, 200), bf / 8), "tf": bf / between(10, 40)}
    rolled, welded = sections.rolled_i(**plates, r=0.01), sections.welded_i(**plates)
    section = random.choice([rolled, welded] * 4 + [sections.round_tube(0.1, 0.005)])
    fy = between(230e6, 450e6)
    member = {
        "shape": section.shape,
        **section.properties,
        "fy": fy,
        "fu": fy * between(1.18, 1.6),
        "L": between(1, 12),
        "Lb": between(0, 12),
        "N": between(-0.9, 0.9) * section.properties["Ag"] * fy,
        "Mx": between(-1.3, 1.3) * section.properties["Wx"] * fy,
        "Vy_Rd": between(1e5, 1e6),
        "F": random.choice([0, between(0, 1e6), between(0, 1e6), between(-1e6, 0)]),
        "bearing": between(0, 0.4) * d,
        "end_distance": between(0, 1.3) ** 2 * d,
        "loaded_width": between(0.05, 1) * bf,
        "weld": between(0, 0.008),
        "loaded_flange": random.choice(["free", "restrained", "braced"]),
        "opposed": random.choice(["no", "yes"]),
    }
    if random.random() < 0.4:
        width = between(0.05, 0.6) * bf
        member["bearing_stiffener_width"] = width
        member["bearing_stiffener_thickness"] = width / between(6, 18)
    if random.random() < 0.5:
        member["panel_shear"] = between(-1e6, 1e6)
    return member


def _stiffened(m):
    return hasattr(m, "bearing_stiffener_width")


def _check(acts, resistance):
    """`resistance` is the nominal one."""

    def ratio(m):
        if not acts(m):
            return 0
        return nan if m.shape == "round_tube" else abs(m.F) * GA1 / resistance(m)

    return ratio


def _flange(m):
    if m.loaded_width / m.bf < 0.15:
        return inf
    return (6.25 if m.end_distance / m.tf >= 10 else 3.125) * m.fy * m.tf**2


def _yielding(m):
    k = (m.d - m.h) / 2 if m.shape == "rolled_i" else m.tf + m.weld
    return 1.1 * m.fy * m.tw * (m.bearing + k * (2.5 if m.end_distance <= m.d else 5))


def _crippling(m):
    n, root = m.bearing / m.d, sqrt(E * m.fy * m.tf * m.tw**3)
    thin = sqrt(m.tw / m.tf) ** 3
    if 2 * m.end_distance >= m.d:
        return 0.66 * root * (1 + 3 * n * thin)
    return 0.33 * root * (1 + max(3 * n, 4 * n - 0.2) * thin)


def _sidesway(m):
    rho = m.h * m.bf / (m.tw * max(m.L, m.Lb))
    limit, base = {"free": (1.7, 0), "restrained": (2.3, 0.94), "braced": (0, 0)}[m.loaded_flange]
    Cr = 6.4e12 if abs(m.Mx) / m.Wx < m.fy else 3.2e12
    return inf if rho > limit else (base + 0.37 * rho**3) * Cr * m.tf * m.tw**3 / m.h**2


def _buckling(m):
    return (24 if 2 * m.end_distance >= m.d else 12) * sqrt(E * m.fy) * m.tw**3 / m.h


def _stiffeners(m):
    t, across = m.bearing_stiffener_thickness, min(2 * m.bearing_stiffener_width + m.tw, m.bf)
    plates = t * (across - m.tw)
    if m.F < 0:
        return plates * min(m.fy, m.fu * GA1 / GA2)
    if m.bearing_stiffener_width > 0.56 * t * sqrt(E / m.fy):
        return nan
    area = plates + (25 if m.end_distance > m.d else 12) * m.tw**2
    slenderness = 0.75 * m.h / sqrt(t * across**3 / 12 / area) / pi * sqrt(m.fy / E)
    chi = 0.658 ** (slenderness**2) if slenderness <= 1.5 else 0.877 / slenderness**2
    return chi * area * m.fy


def _detail(ratio):
    def check(m):
        if not (m.F and _stiffened(m)):
            return 0
        return nan if m.shape == "round_tube" else ratio(m, m.bearing_stiffener_width)

    return check


def _panel(m):
    if not hasattr(m, "panel_shear"):
        return 0
    share = min(1, 1.4 - abs(m.N) / m.Ag / m.fy)
    return nan if m.shape == "round_tube" else abs(m.panel_shear) / (share * m.Vy_Rd)


_EXPECTED = {
    "flange_bending": _check(lambda m: m.F < 0 and not _stiffened(m), _flange),
    "web_yielding": _check(lambda m: m.F and not _stiffened(m), _yielding),
    "web_crippling": _check(lambda m: m.F > 0 and not _stiffened(m), _crippling),
    "web_sidesway": _check(
        lambda m: m.F > 0 and (m.loaded_flange == "free" or not _stiffened(m)), _sidesway
    ),
    "web_buckling": _check(
        lambda m: m.F > 0 and m.opposed == "yes" and not _stiffened(m), _buckling
    ),
    "bearing_stiffeners": _check(lambda m: m.F and _stiffened(m), _stiffeners),
    "bearing_stiffener_width_limit": _detail(lambda m, b: (2 * m.bf - 3 * m.tw) / (6 * b)),
    "bearing_stiffener_thickness_limit": _detail(
        lambda m, b: max(m.tf / 2, b / 15) / m.bearing_stiffener_thickness
    ),
    "panel_zone": _panel,
}

_random = Random(57)
_MEMBERS = [_member(_random) for _ in range(1500)]

SAMPLES = [
    Sample("concentrated", edition, _MEMBERS, _EXPECTED)
    for edition in ("NBR 8800:2008", "NBR 8800:2024")
]
