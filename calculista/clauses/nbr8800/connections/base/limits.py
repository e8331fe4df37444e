"""The detailing on which the base's method rests."""

from sympy import Expr

from calculista.engine import (
    Evidence,
    Formula,
    Role,
    Topic,
    among,
    cases,
    exempt,
    greatest,
    least,
    lookup,
    otherwise,
)

topic = Topic()

_AGREED, _REQUIRED = Evidence.CORROBORATED, Role.REQUIREMENT


@topic.rule("a_m", "mm", item="", evidence=_AGREED)
def anchor_to_flange(anchor_arm: Expr, d: Expr) -> Formula:
    """Distance from the anchors to the flange."""
    return anchor_arm - d / 2


@topic.rule("η_am", item="Table 18", evidence=_AGREED, role=_REQUIRED)
def least_anchor_to_flange(base_type: Expr, anchor_a1: Expr, anchor_to_flange: Expr) -> Formula:
    """Least distance from the anchors to the flange."""
    return cases(
        exempt(among(base_type, "inside"), "anchors between the flanges"),
        otherwise(anchor_a1 / anchor_to_flange),
    )


@topic.rule("a_b", "mm", item="", evidence=_AGREED)
def anchor_to_edge(
    base_length: Expr, anchor_arm: Expr, base_width: Expr, anchor_row: Expr
) -> Formula:
    """Distance from the anchors to the nearest edge of the plate."""
    return least(base_length / 2 - anchor_arm, (base_width - anchor_row) / 2)


@topic.rule("η_ab", item="Table 18", evidence=_AGREED, role=_REQUIRED)
def least_anchor_to_edge(anchor_a1: Expr, anchor_to_edge: Expr) -> Formula:
    """Least distance from the anchors to the plate's edge."""
    return anchor_a1 / anchor_to_edge


@topic.rule("s_min", "mm", item="", evidence=_AGREED)
def closest_anchors(anchor_spacing: Expr, anchor_arm: Expr) -> Formula:
    """Distance between the closest anchors."""
    return least(anchor_spacing, 2 * anchor_arm)


@topic.rule("η_sb", item="Table 18", evidence=_AGREED, role=_REQUIRED)
def least_anchor_spacing(anchor_a2: Expr, closest_anchors: Expr) -> Formula:
    """Least spacing of the anchors."""
    return anchor_a2 / closest_anchors


@topic.rule("η_ℓy", item="6.7.2.1", evidence=_AGREED, role=_REQUIRED)
def least_base_width(base_width_min: Expr, base_width: Expr) -> Formula:
    """Least width of the base plate."""
    return base_width_min / base_width


@topic.rule("η_nb", item="6.7.2.1", evidence=_AGREED, role=Role.SCOPE)
def anchor_count(base_type: Expr, anchors: Expr) -> Formula:
    """Four to eight anchors outside the flanges, or four between them."""
    most = {"outside": 8, "inside": 4}
    return lookup(base_type, {at: greatest(4 / anchors, anchors / n) for at, n in most.items()})


@topic.rule("η_bb", item="", evidence=Evidence.UNCONFIRMED, role=Role.SCOPE)
def anchor_reach(anchor_row: Expr, anchors: Expr, anchor_a2: Expr, bf: Expr) -> Formula:
    """Anchors within the flange's width, or at the spacing of the table.

    Further out they would bend the plate across its width, which the method leaves out.
    """
    return anchor_row / greatest(bf, (0.5 * anchors - 1) * anchor_a2)


@topic.rule("η_fck", item="Table 18", evidence=_AGREED, role=_REQUIRED)
def least_fck(fck_min: Expr, fck: Expr) -> Formula:
    """Least strength of the block's concrete."""
    return fck_min / fck


@topic.rule("η_Nb", item="Table 18", evidence=_AGREED, role=_REQUIRED)
def least_block_length(block_length_min: Expr, block_length: Expr) -> Formula:
    """Least length of the block."""
    return block_length_min / block_length


@topic.rule("η_Bb", item="Table 18", evidence=_AGREED, role=_REQUIRED)
def least_block_width(block_width_min: Expr, block_width: Expr) -> Formula:
    """Least width of the block."""
    return block_width_min / block_width


@topic.rule("η_h", item="Table 18", evidence=_AGREED, role=_REQUIRED)
def least_embedment(anchor_h1: Expr, embedment: Expr) -> Formula:
    """Least embedment of the anchors."""
    return anchor_h1 / embedment
