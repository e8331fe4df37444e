"""The interaction of bending with shear, and with axial force."""

from calculista.clauses.nbr14762.shapes import ANGLES, ZEDS
from calculista.engine.notation import *

topic = Topic()

_ALONE = "one force acts alone"


def _with_shear(bending: Expr, moment: Expr, resistance: Expr, shear: Expr) -> Formula:
    return cases(
        exempt(bending <= 0, _ALONE),
        exempt(shear <= 0, _ALONE),
        otherwise((moment / resistance) ** 2 + shear**2),
    )


@topic.rule("η_MVx", items={2010: "9.8.4"}, evidence=REPRODUCED, role=Role.RESISTANCE)
def bending_x_with_shear(bending_x: Expr, Mx: Expr, Mx_Rd_yield: Expr, shear_y: Expr) -> Formula:
    """Bending about x with shear."""
    return _with_shear(bending_x, Mx, Mx_Rd_yield, shear_y)


@topic.rule("η_MVy", items={2010: "9.8.4"}, evidence=CORROBORATED, role=Role.RESISTANCE)
def bending_y_with_shear(
    shape: Expr, bending_y: Expr, My: Expr, My_Rd_yield: Expr, My_Rd_zed: Expr, shear_x: Expr
) -> Formula:
    """Bending about y with shear."""
    zed, other = (_with_shear(bending_y, My, M, shear_x) for M in (My_Rd_zed, My_Rd_yield))
    return cases(when(among(shape, *ZEDS), zed), otherwise(other))


@topic.rule("η_N", items={2010: "9.9"}, evidence=CORROBORATED, sign=Sign.NOT_NEGATIVE)
def axial(tension: Expr, compression: Expr) -> Formula:
    """Share of the axial resistance in use."""
    return greatest(tension, compression)


@topic.rule("η", items={2010: "9.9"}, evidence=CORROBORATED, role=Role.RESISTANCE)
def interaction(
    shape: Expr, axial: Expr, bending_x: Expr, bending_y: Expr, elastic_bending: Expr
) -> Formula:
    """Axial force with bending.

    The sum is linear, unlike that of NBR 8800.
    """
    three = axial + bending_x + bending_y
    covered = cases(
        exempt(three > 1, "", three),
        exempt(three <= greatest(axial, bending_x, bending_y), _ALONE),
        otherwise(three),
    )
    in_part = cases(exempt(elastic_bending > 0, "", three + elastic_bending), otherwise(covered))
    return cases(exempt(among(shape, *ANGLES, *ZEDS), "", in_part), otherwise(covered))
