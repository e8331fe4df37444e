"""Cold-formed members in compression."""

from calculista.clauses.nbr8800.axial import compression as rolled
from calculista.clauses.nbr8800.axial import spacers
from calculista.clauses.nbr14762.borrowed import borrow
from calculista.clauses.nbr14762.curves import unless_braced, whole_section
from calculista.clauses.nbr14762.shapes import ANGLES, CHANNELS, PAIRS, WITH_LIPS, ZEDS
from calculista.engine.notation import *

topic = Topic()

borrow(topic, spacers.topic, "spacer_spacing")

_NO_COMPRESSION = "no compression"


@topic.rule("N_ex", "kN", items={2010: "9.7.2.1"}, evidence=REPRODUCED)
def Nex(E: Expr, Ix: Expr, Kx: Expr, Lx: Expr) -> Formula:
    """Elastic load of flexural buckling about x."""
    return unless_braced(Lx, pi**2 * E * Ix / (Kx * Lx) ** 2)


@topic.rule("N_ey", "kN", items={2010: "9.7.2.1"}, evidence=REPRODUCED)
def Ney(E: Expr, Iy: Expr, Ky: Expr, Ly: Expr) -> Formula:
    """Elastic load of flexural buckling about y."""
    return unless_braced(Ly, pi**2 * E * Iy / (Ky * Ly) ** 2)


@topic.rule("ρ²", items={2010: ""}, evidence=UNCONFIRMED, at_most=1)
def obliquity(Ix: Expr, Iy: Expr, I_min: Expr) -> Formula:
    """Square of a Z's product of inertia, over Ix Iy."""
    return (Ix - I_min) * (Iy - I_min) / (Ix * Iy)


def oblique_slenderness(about_x: Expr, about_y: Expr, obliquity: Expr) -> Expr:
    """Return the slenderness of a Z, from those about x and y.

    It solves (1 - N/Nex) (1 - N/Ney) = ρ², which bounds the buckling load from below by energy.
    With equal lengths it is the slenderness about the minor principal axis.
    """
    x, y = about_x**2, about_y**2
    return sqrt((x + y + sqrt((x - y) ** 2 + 4 * obliquity * x * y)) / (2 * (1 - obliquity)))


@topic.rule("N_e2", "kN", items={2010: "9.7.2.1"}, evidence=UNCONFIRMED)
def Ne_principal(E: Expr, Ag: Expr, lambda_c: Expr) -> Formula:
    """Elastic load of flexural buckling about the minor principal axis.

    That axis is oblique. With unequal buckling lengths, this is the program's own lower bound.
    """
    return unless_braced(lambda_c, pi**2 * E * Ag / lambda_c**2)


@topic.rule("N_ez", "kN", items={2010: "9.7.2.1"}, evidence=REPRODUCED)
def Nez(E: Expr, Cw: Expr, Kz: Expr, Lz: Expr, G: Expr, J: Expr, r0: Expr) -> Formula:
    """Elastic load of torsional buckling."""
    return unless_braced(Lz, (pi**2 * E * Cw / (Kz * Lz) ** 2 + G * J) / r0**2)


def _coupled(bending: Expr, length: Expr, Nez: Expr, Lz: Expr, offset: Expr, r0: Expr) -> Formula:
    """Return the load at which bending about the axis of symmetry and twisting buckle together."""
    share, both = 1 - (offset / r0) ** 2, bending + Nez
    return cases(
        exempt(length <= 0, "braced throughout", Nez),
        exempt(Lz <= 0, "braced throughout", bending),
        otherwise(both / (2 * share) * (1 - sqrt(1 - 4 * bending * Nez * share / both**2))),
    )


@topic.rule("N_exz", "kN", items={2010: "9.7.2.2"}, evidence=REPRODUCED)
def Nexz(Nex: Expr, Lx: Expr, Nez: Expr, Lz: Expr, x0: Expr, r0: Expr) -> Formula:
    """Elastic load of flexural-torsional buckling, with symmetry about x."""
    return _coupled(Nex, Lx, Nez, Lz, x0, r0)


@topic.rule("N_eyz", "kN", items={2010: "9.7.2.2"}, evidence=CORROBORATED)
def Neyz(Ney: Expr, Ly: Expr, Nez: Expr, Lz: Expr, y0: Expr, r0: Expr) -> Formula:
    """Elastic load of flexural-torsional buckling, with symmetry about y."""
    return _coupled(Ney, Ly, Nez, Lz, y0, r0)


@topic.rule("N_e", "kN", items={2010: "9.7.2"}, evidence=REPRODUCED)
def Ne(
    shape: Expr, Nex: Expr, Ney: Expr, Nez: Expr, Nexz: Expr, Neyz: Expr, Ne_principal: Expr
) -> Formula:
    """Elastic load of global buckling."""
    return cases(
        when(among(shape, *CHANNELS, "cold_angle"), least(Ney, Nexz)),
        when(among(shape, "cold_hat", "cold_double_angle"), least(Nex, Neyz)),
        when(among(shape, *ZEDS), least(Ne_principal, Nez)),
        otherwise(least(Nex, Ney, Nez)),
    )


topic.rule("λ_0", items={2010: "9.7.2"}, evidence=REPRODUCED, sign=Sign.NOT_NEGATIVE)(
    rolled.lambda_0_2024
)
topic.rule("χ", items={2010: "9.7.2"}, evidence=REPRODUCED, at_most=1)(rolled.chi)


@topic.rule("λ_p", items={2010: "9.7.2"}, evidence=CORROBORATED)
def lambda_p(chi: Expr, Ag: Expr, fy: Expr, Nl: Expr) -> Formula:
    """Reduced slenderness of the section in local buckling."""
    return sqrt(chi * Ag * fy / Nl)


@topic.rule("A_ef", "cm²", items={2010: "9.7.2"}, evidence=REPRODUCED)
def Aef(shape: Expr, strength_method: Expr, Ag: Expr, lambda_p: Expr, Aef_widths: Expr) -> Formula:
    """Effective area.

    The direct strength method (C.3) reduces the load by the same curve. Angles have no coefficient
    for the whole section, and always take effective widths.
    """
    return cases(
        when(among(shape, *ANGLES), Aef_widths, "effective widths"),
        when(among(strength_method, "effective_width"), Aef_widths, "effective widths"),
        otherwise(whole_section(lambda_p, Ag)),
    )


@topic.rule("N_c,Rd,g", "kN", items={2010: "9.7.2"}, evidence=REPRODUCED)
def Nc_Rd_global(chi: Expr, Aef: Expr, fy: Expr, gamma_c: Expr) -> Formula:
    """Resistance to global and local buckling."""
    return chi * Aef * fy / gamma_c


@topic.rule("λ_dist", items={2010: "9.7.3"}, evidence=REPRODUCED)
def lambda_dist(Ag: Expr, fy: Expr, Ndist: Expr) -> Formula:
    """Reduced slenderness in distortion, under compression."""
    return sqrt(Ag * fy / Ndist)


@topic.rule("N_c,Rd,dist", "kN", items={2010: "9.7.3"}, evidence=REPRODUCED)
def Nc_Rd_dist(lambda_dist: Expr, Ag: Expr, fy: Expr, gamma_c: Expr) -> Formula:
    """Resistance to distortional buckling in compression.

    It is always checked: the waiver of Table 11 is not used.
    """
    whole = Ag * fy / gamma_c
    return cases(
        when(lambda_dist <= 0.561, whole),
        otherwise(least((1 - 0.25 / lambda_dist**1.2) / lambda_dist**1.2, 1) * whole),
    )


@topic.rule("N_c,Rd", "kN", items={2010: "9.7"}, evidence=REPRODUCED)
def Nc_Rd(
    shape: Expr, connected: Expr, Nc_Rd_global: Expr, Nc_Rd_dist: Expr, Nc_Rd_one_leg: Expr
) -> Formula:
    """Design resistance in compression."""
    return cases(
        when(among(shape, *WITH_LIPS), least(Nc_Rd_global, Nc_Rd_dist)),
        when(among(shape, "cold_angle"), lookup(connected, {"leg": Nc_Rd_one_leg}, Nc_Rd_global)),
        otherwise(Nc_Rd_global),
    )


@topic.rule("η_c", items={2010: "9.7"}, evidence=CORROBORATED, role=Role.RESISTANCE)
def compression(N: Expr, Nc_Rd: Expr, shape: Expr, connected: Expr) -> Formula:
    """Compression."""
    ratio = abs(N) / Nc_Rd
    unstated = unverified('say how the angle is connected: connected = "leg" or "all"')
    return cases(
        exempt(N >= 0, _NO_COMPRESSION),
        when(among(connected, "all"), ratio),
        when(among(shape, "cold_angle"), lookup(connected, {"leg": ratio}, unstated)),
        otherwise(
            assuming(ratio, "the compression acts at the centroid (otherwise give its moment)")
        ),
    )


@topic.rule("λ_c", items={2010: "9.7.4"}, evidence=CORROBORATED, sign=Sign.NOT_NEGATIVE)
def lambda_c(
    shape: Expr, Kx: Expr, Lx: Expr, rx: Expr, Ky: Expr, Ly: Expr, ry: Expr, obliquity: Expr
) -> Formula:
    """Slenderness in compression."""
    return cases(
        when(among(shape, *ZEDS), oblique_slenderness(Kx * Lx / rx, Ky * Ly / ry, obliquity)),
        otherwise(greatest(Kx * Lx / rx, Ky * Ly / ry)),
    )


@topic.rule("λ_c,lim", items={2010: "9.7.4"}, evidence=CORROBORATED)
def lambda_c_limit() -> Formula:
    """Largest slenderness in compression."""
    return 200


@topic.rule("η_λc", items={2010: "9.7.4"}, evidence=CORROBORATED, role=Role.REQUIREMENT)
def compression_slenderness(N: Expr, lambda_c: Expr, lambda_c_limit: Expr) -> Formula:
    """Slenderness limit in compression."""
    return cases(exempt(N >= 0, _NO_COMPRESSION), otherwise(lambda_c / lambda_c_limit))


def spacing_ratio(stated: Expr, largest: Expr) -> Formula:
    """Return the stated spacing over the largest allowed, or else assume that largest one."""
    presumed = assuming(
        largest / largest, "spacers stand no further apart than the limit given for them"
    )
    return cases(when(given(stated), stated / largest), otherwise(presumed))


@topic.rule("ℓ_comp,max", "cm", items={2010: "9.7.5"}, evidence=CORROBORATED)
def spacing_c_limit(r_min: Expr, lambda_c: Expr) -> Formula:
    """Largest distance between spacers in compression."""
    return r_min * lambda_c / 2


@topic.rule("η_ℓc", items={2010: "9.7.5"}, evidence=CORROBORATED, role=Role.REQUIREMENT)
def compression_spacers(
    shape: Expr, N: Expr, lambda_c: Expr, spacer_spacing: Expr, spacing_c_limit: Expr
) -> Formula:
    """Spacers in compression."""
    return cases(
        exempt(among(shape, *PAIRS).opposite(), "a single section has no spacers"),
        exempt(N >= 0, _NO_COMPRESSION),
        exempt(lambda_c <= 0, "braced throughout"),
        otherwise(spacing_ratio(spacer_spacing, spacing_c_limit)),
    )
