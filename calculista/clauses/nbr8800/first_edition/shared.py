"""The rules that read in 1986 as they do in 2008, with their evidence for the older edition."""

from calculista.clauses.nbr8800 import materials, section
from calculista.clauses.nbr8800.axial import compression, elastic_buckling, slenderness, tension
from calculista.clauses.nbr8800.flexure import (
    bending,
    lateral_buckling,
    local_buckling,
    moments,
    rectangles,
    shear,
)
from calculista.engine import Carried, Evidence, carried

_RECALLED, _THESIS = Evidence.UNCONFIRMED, Evidence.SINGLE_SOURCE

# Checks are listed in this order.
CARRIED: Carried = {
    **carried("", _RECALLED, materials.steel_strength),
    **carried("", Evidence.CORROBORATED, section.rx, section.ry),
    **carried("", _RECALLED, tension.Ae, tension.tension),
    **carried("", _THESIS, compression.compression, elastic_buckling.Nex, elastic_buckling.Ney),
    **carried("", _RECALLED, slenderness.lambda_c_limit, slenderness.compression_slenderness),
    **carried("", _RECALLED, moments.Mpl_x, moments.Mpl_y, moments.Mr_x),
    **carried("", _RECALLED, lateral_buckling.lambda_FLT, local_buckling.lambda_p_FLM),
    **carried("", _RECALLED, rectangles.Lb_y),
    **carried("", _THESIS, bending.bending_x, bending.bending_y),
    **carried("", _RECALLED, shear.shear_y, shear.shear_x),
}
