"""NBR 8800:1986, worked out in plain Python apart from the rules."""

from functools import wraps
from math import cos, inf, isnan, nan, pi, sin, sqrt
from random import Random

from scipy.optimize import brentq

from calculista import sections
from tests.clauses.sampling import Sample

E, G, FR = 205e9, 0.385 * 205e9, 115e6


def _member(random):
    between = random.uniform

    def sometimes(value, chance=0.7):
        return value if random.random() < chance else 0.0

    d, bf = between(0.2, 1.2), between(0.1, 0.6)
    plates = {"d": d, "bf": bf, "tw": d / between(4, 14) ** 2, "tf": bf / between(2.6, 9) ** 2}
    plates["tf"] = min(plates["tf"], d / 4)
    rolled, welded = sections.rolled_i(**plates, r=0.005), sections.welded_i(**plates)
    section = random.choice([rolled, welded] * 8 + [sections.round_tube(0.1, 0.005)])
    member = {"shape": section.shape, **section.properties, "fy": between(230e6, 450e6)}
    member["fu"] = member["fy"] * between(1.1, 1.6)
    member |= {name: sometimes(between(0.2, 14)) for name in ("Lx", "Ly", "Lz", "Lb")}
    member |= {"Kz": between(0.5, 2), "sway": random.choice(["sway", "braced", "unstated"])}
    for axis in "xy":
        ends = random.choice(["", "", "AB", "AB", "AB", "AB", "AB", "AB", "A", "B"])
        member |= {f"G{end}{axis}": sometimes(between(0.1, 10)) for end in ends}
    squash = member["Ag"] * member["fy"]
    for name, size in {"N": 0.5, "Vx": 0.1, "Vy": 0.1, "Mx": 0.1, "My": 0.01, "T": 1e-4}.items():
        member[name] = sometimes(between(-size, size) * squash)
    ends = {"M_start": between(-1e3, 1e3), "M_end": between(-1e3, 1e3)}
    largest = {"M_max": max(map(abs, ends.values())) * random.choice([1, 1, 1.2])}
    member |= random.choice([{}, largest, largest | ends, largest | ends])
    member["stretch"] = random.choice(["held", "held", "held", "cantilever"])
    rare = {"lc": 0.2, "hole": 0.02, "holes": 2, "flange_holes": 2, "fastening": "bolts", "F": -1e3}
    rare |= {"connected": random.choice(["all", "web"]), "panel_shear": 1e3, "Cmx": 0.85}
    rare["An"] = between(0.8, 1.1) * member["Ag"]
    return member | {name: value for name, value in rare.items() if random.random() < 0.1}


def _of_an_I(value):
    return wraps(value)(lambda m, *more: nan if m.shape == "round_tube" else value(m, *more))


def _least(*values):
    return nan if any(map(isnan, values)) else min(values)


def _K(m, axis):
    """The charts' equations cleared of their poles, in u = π/K."""
    a, b = (getattr(m, f"G{end}{axis}", None) for end in "AB")
    if a is None or b is None:
        nowhere = m.sway == "sway" and not {"GAx", "GAy"} & vars(m).keys()
        return 1 if a is b and not nowhere else nan
    if a + b == 0:
        return 0.5 if m.sway == "braced" else 1

    def sway(u):
        return (a * b * u**2 - 36) * sin(u) - 6 * (a + b) * u * cos(u)

    def braced(u):
        return (a * b * u**2 / 4 + (a + b) / 2 - 1) * sin(u) + (
            2 * (1 - cos(u)) / u - (a + b) / 2 * u * cos(u)
        )

    return pi / (brentq(sway, 1e-3, pi) if m.sway != "braced" else brentq(braced, pi, 2 * pi))


def _length(m, axis):
    return _K(m, axis) * getattr(m, f"L{axis}")


def _euler(m, axis):
    return pi**2 * E * getattr(m, f"I{axis}") / _length(m, axis) ** 2 if _unbraced(m, axis) else inf


def _unbraced(m, axis):
    return getattr(m, f"L{axis}")


def _web(m):
    return (m.d - 2 * m.tf) / m.tw / sqrt(E / m.fy)


def _flange(m):
    return m.bf / m.tf / 2 / sqrt(E / m.fy)


def _An(m):
    holed = {"hole", "holes", "flange_holes", "fastening"} & vars(m).keys()
    return getattr(m, "An", nan if holed else m.Ag)


@_of_an_I
def _Nt(m):
    An = _An(m)
    whole = getattr(m, "connected", "web" if hasattr(m, "lc") else "all") == "all"
    return _least(0.9 * m.Ag * m.fy, 0.75 * An * m.fu) if whole and An <= 1.001 * m.Ag else nan


def _squash(m):
    """Q·Ag·fy."""
    if _flange(m) > 0.55:
        return nan
    h, root = m.d - 2 * m.tf, sqrt(m.fy / 1e6)
    width = h if _web(m) <= 1.47 else 797 * m.tw / root - 797 * 140 * m.tw**2 / (h * root**2)
    return (m.Ag - m.tw * (h - width)) * m.fy


def _perry(alpha, squared):
    """The lower root of (1 − ρ)(1 − ρλ²) = ηρ."""
    if squared <= 0.04:
        return 1
    b = 1 + alpha * sqrt(squared - 0.04) + squared
    return 2 / (b + sqrt(b**2 - 4 * squared))


@_of_an_I
def _Nc(m):
    if isnan(_K(m, "x") + _K(m, "y")):
        return nan
    if m.tf > 0.04:
        curves = "dd" if m.shape == "rolled_i" else "cd"
    else:
        curves = "ab" if m.shape == "rolled_i" and m.d > 1.2 * m.bf else "bc"
    modes = [(curves[0], _euler(m, "x")), (curves[1], _euler(m, "y"))]
    if m.Kz * m.Lz > _length(m, "y"):
        modes.append(("c", (E * m.Cw * (pi / m.Kz / m.Lz) ** 2 + G * m.J) * m.Ag / (m.Ix + m.Iy)))
    alpha = {"a": 0.158, "b": 0.281, "c": 0.384, "d": 0.572}
    return 0.9 * _squash(m) * min(_perry(alpha[curve], _squash(m) / Ne) for curve, Ne in modes)


def _Cb(m):
    if m.stretch == "cantilever" or not hasattr(m, "M_start"):
        return 1
    small, large = sorted([m.M_start, m.M_end], key=abs)
    x = small / large
    return 1 if m.M_max > abs(large) else min(1.75 - 1.05 * x + 0.3 * x**2, 2.3)


def _between(x, plastic, elastic, top, bottom, beyond):
    if x > max(plastic, elastic):
        return beyond
    return top if x <= plastic else top + (bottom - top) * (x - plastic) / (elastic - plastic)


@_of_an_I
def _Mx(m, Cb, web_limit=3.5):
    Mpl, Mr, ry = m.Zx * m.fy, (m.fy - FR) * m.Wx, sqrt(m.Iy / m.Ag)
    # Timoshenko's moment, as Mcr² = A/L² + B/L⁴. The standard rounds 1/√2 to 0.707.
    A = (Cb * pi) ** 2 * E * m.Iy * G * m.J
    B = (Cb * pi**2 * E * m.Iy * (m.d - m.tf) / 2) ** 2
    Lr = 0.707 * sqrt(A + sqrt(A**2 + 4 * B * Mr**2)) / Mr
    Mcr = sqrt(A / m.Lb**2 + B / m.Lb**4) if m.Lb else inf
    lateral = _between(m.Lb, 1.75 * ry * sqrt(E / m.fy), Lr, Mpl, Mr, Mcr)
    a, b = (0.82, 0.67) if m.shape == "rolled_i" else (0.62, 0.38)
    x, yielding = _flange(m), m.Wx * m.fy
    flange = _between(x, 0.38, a * sqrt(yielding / Mr), Mpl, Mr, b * yielding / x**2)
    web = _between(_web(m), web_limit, 5.6, Mpl, yielding, nan)
    return 0.9 * _least(lateral, flange, web, 1.25 * yielding)


@_of_an_I
def _My(m):
    if m.Iy > m.Ix and m.Lx + m.Lz:
        return nan
    return 0.9 * m.fy * _least(_between(_flange(m), 0.38, 0.55, m.Zy, m.Wy, nan), 1.25 * m.Wy)


@_of_an_I
def _Vy(m):
    x = _web(m) / sqrt(5.34)
    share = min(1, 1.08 / x) if x <= 1.4 else 1.28 * 1.08**2 / x**2
    return 0.54 * share * m.fy * m.tw * (m.d if m.shape == "rolled_i" else m.d - 2 * m.tf)


@_of_an_I
def _Vx(m):
    return 0.54 * 1.34 * m.bf * m.tf * m.fy if _flange(m) <= 0.55 else nan


def _share(force, resistance):
    return abs(force) / resistance if force else 0


def _web_limit(m):
    return max(3.5 - 9.8 * abs(m.N) / (0.9 * m.Ag * m.fy), 1.47)


def _interaction(m):
    axial = _share(m.N, _Nt(m) if m.N > 0 else _Nc(m))
    about_y = _share(m.My, _My(m))
    total = axial + _share(m.Mx, _Mx(m, _Cb(m))) + about_y
    if isnan(total) or sum(map(bool, (m.N, m.Mx, m.My))) < 2:
        return 0 if total <= 1 else total
    if m.N >= 0:
        return total
    limit = _web_limit(m)
    section = -m.N / (0.9 * _squash(m)) + _share(m.Mx, _Mx(m, _Cb(m), limit)) + about_y
    member = axial
    largest = max(abs(m.Mx), getattr(m, "M_max", 0))
    shares = {"x": getattr(m, "Cmx", 1) * _share(largest, _Mx(m, 1, limit)), "y": about_y}
    for axis, share in shares.items():
        left = 1 + m.N / (0.73 * _euler(m, axis))
        member += share and (share / left if left > 0 else nan)
    return nan if isnan(member) else max(section, member)


def _stability(axis):
    ratio = _of_an_I(lambda m: -m.N / (0.73 * _euler(m, axis)))
    return lambda m: ratio(m) if m.N < 0 and getattr(m, f"M{axis}") else 0


@_of_an_I
def _slenderness(m, length):
    return -_least(*(-length(m, axis) * sqrt(m.Ag / getattr(m, f"I{axis}")) for axis in "xy"))


_twist = _of_an_I(lambda m: abs(m.T) * max(m.tf, m.tw) / m.J / (0.027 * m.fy))

_EXPECTED = {
    "Kx": lambda m: _K(m, "x"),
    "Ky": lambda m: _K(m, "y"),
    "An": _An,
    "Mx_Rd_compressed": _of_an_I(
        lambda m: 0.9 * m.fy * _between(_web(m), _web_limit(m), 5.6, m.Zx, m.Wx, nan)
    ),
    "tension": lambda m: _share(max(m.N, 0), _Nt(m)),
    "compression": lambda m: _share(min(m.N, 0), _Nc(m)),
    "bending_x": lambda m: _share(m.Mx, _Mx(m, _Cb(m))),
    "bending_y": lambda m: _share(m.My, _My(m)),
    "shear_x": lambda m: _share(m.Vx, _Vx(m)),
    "shear_y": lambda m: _share(m.Vy, _Vy(m)),
    "interaction": _interaction,
    "stability_x": _stability("x"),
    "stability_y": _stability("y"),
    "tension_slenderness": lambda m: _slenderness(m, _unbraced) / 240 if m.N > 0 else 0,
    "compression_slenderness": lambda m: _slenderness(m, _length) / 200 if m.N < 0 else 0,
    "steel_strength": lambda m: m.fy / 450e6,
    "torsion": lambda m: m.T and _twist(m),
    "biaxial_shear": lambda m: (
        m.Vx * m.Vy and 20 * _least(_share(m.Vx, _Vx(m)), _share(m.Vy, _Vy(m)))
    ),
    "concentrated_force": lambda m: nan if {"F", "panel_shear"} & vars(m).keys() else 0,
    "holes_in_bending": lambda m: nan if hasattr(m, "flange_holes") and (m.Mx or m.My) else 0,
}

_random = Random(1986)
SAMPLES = [Sample("I", "NBR 8800:1986", [_member(_random) for _ in range(3000)], _EXPECTED)]
