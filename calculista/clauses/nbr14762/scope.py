"""What the standard does not cover: some steels and plates, torsion, and some bending."""

from calculista.clauses.nbr14762.shapes import ANGLES, PLAIN, ZEDS
from calculista.engine.notation import *

topic = Topic()


@topic.rule("η_fu", items={2010: "4.1.1"}, evidence=SINGLE_SOURCE, role=Role.SCOPE)
def steel_ductility(fy: Expr, fu: Expr) -> Formula:
    """Ratio of tensile to yield strength that the standard asks for."""
    return 1.08 / (fu / fy)


@topic.rule("η_t,max", items={2010: "1"}, evidence=UNCONFIRMED, role=Role.SCOPE)
def sheet_thickness(t: Expr, coating: Expr) -> Formula:
    """Thickness within the range that the standard covers."""
    bare = 'the thickness is of bare steel (if it includes zinc, add "galv" to the section\'s name)'
    return cases(when(coating > 0, t / mm(8)), otherwise(assuming(t / mm(8), bare)))


@topic.rule("η_b/t", items={2010: "9.1.2, Table 4"}, evidence=CORROBORATED, role=Role.SCOPE)
def flat_widths(
    shape: Expr, N: Expr, Mx: Expr, Vy: Expr, h: Expr, b: Expr, c: Expr, t: Expr
) -> Formula:
    """Width over thickness within the limits of the standard.

    A lipped flange takes 60. One source allows it 90 if its lip is adequate.
    """

    def of(web: Expr, *others: Expr) -> Formula:
        return cases(
            when(abs(Mx) > 0, greatest(h / t / 200, *others)),
            when(abs(Vy) > 0, greatest(h / t / 200, *others)),
            otherwise(greatest(web, *others)),
        )

    flange, web = b / t / 60, h / t / 500
    plain = cases(when(N < 0, greatest(h / t / 90, flange)), otherwise(of(web, flange)))
    return cases(
        when(among(shape, *ANGLES), flange),
        when(among(shape, *PLAIN), plain),
        # A hat's webs lie between its crown and a lip, as a channel's flanges do.
        when(among(shape, "cold_hat"), greatest(h / t / 60, b / t / 500, c / t / 60)),
        otherwise(of(web, flange, c / t / 60)),
    )


@topic.rule("η_0", items={2010: ""}, evidence=UNCONFIRMED)
def trifle() -> Formula:
    """Share of a resistance that is taken as negligible.

    A threshold of this program, not of the standard.
    """
    return assuming(
        0.05, "forces that the standard has no rule for are small, and are taken elastically"
    )


@topic.rule("η_M,el", items={2010: ""}, evidence=UNCONFIRMED, sign=Sign.NOT_NEGATIVE)
def elastic_bending(
    shape: Expr,
    sheeting: Expr,
    Mx: Expr,
    My: Expr,
    Wx: Expr,
    Wy: Expr,
    Wy_free: Expr,
    fy: Expr,
    sigma_l: Expr,
    gamma: Expr,
) -> Formula:
    """Elastic stress of bending that has no rule, over that of yield or local buckling."""
    limit = least(fy, sigma_l) / gamma
    zed = cases(
        exempt(abs(My) <= 0, ""),
        exempt(among(sheeting, "none").opposite(), ""),
        otherwise(abs(My) / Wy_free / limit),
    )
    return cases(
        when(among(shape, *ANGLES), (abs(Mx) / Wx + abs(My) / Wy) / limit),
        when(among(shape, *ZEDS), zed),
        otherwise(0),
    )


@topic.rule("η_M0", items={2010: ""}, evidence=UNCONFIRMED, role=Role.SCOPE)
def uncovered_bending(shape: Expr, elastic_bending: Expr, trifle: Expr) -> Formula:
    """Negligible bending of an angle, or of a Z about y, which the standard has no rule for."""
    return cases(
        exempt(among(shape, *ANGLES, *ZEDS).opposite(), ""),
        exempt(elastic_bending <= 0, ""),
        otherwise(elastic_bending / trifle),
    )


@topic.rule("η_V0", items={2010: ""}, evidence=UNCONFIRMED, role=Role.SCOPE)
def uncovered_shear(
    shape: Expr,
    Vx: Expr,
    Vy: Expr,
    b: Expr,
    t: Expr,
    fy: Expr,
    sigma_l: Expr,
    gamma: Expr,
    trifle: Expr,
) -> Formula:
    """Negligible shear in an angle, which the standard has no rule for."""
    shear = abs(Vx) + abs(Vy)
    return cases(
        exempt(among(shape, *ANGLES).opposite(), ""),
        exempt(shear <= 0, ""),
        otherwise(shear / (trifle * 0.6 * least(fy, sigma_l) * b * t / gamma)),
    )


@topic.rule("η_T0", items={2010: ""}, evidence=UNCONFIRMED, role=Role.SCOPE)
def uncovered_torsion(T: Expr, J: Expr, t: Expr, fy: Expr, gamma: Expr, trifle: Expr) -> Formula:
    """Negligible torsion, which the standard has no rule for."""
    return cases(exempt(abs(T) <= 0, ""), otherwise(abs(T) * t / J / (trifle * 0.6 * fy / gamma)))
