"""What the review of a model can find, beyond any ratio: the one registry of findings."""

from collections.abc import Sequence
from dataclasses import dataclass

from calculista.language import Message

BLOCKS, WARNS = True, False
_MOST_NAMES = 20

# Whether each kind of finding blocks a pass. One blocks where the pass is probably false, and
# warns where the input may be meant. Projects store these codes, so none is ever renamed.
FINDING_KINDS: dict[str, bool] = {
    # The standards and the analysis
    "unused_acceptance": WARNS,
    "large_displacement": WARNS,
    "analysis_not_allowed": BLOCKS,
    "unbalanced_reactions": BLOCKS,
    "large_sway": WARNS,
    "twisting_floors": WARNS,
    "no_notional_loads": WARNS,
    "heavy_columns": WARNS,
    "sway_not_checked": WARNS,
    "deflection_not_checked": WARNS,
    "unconfirmed_steel": WARNS,
    "unused_key": WARNS,
    "unused_rules": WARNS,
    #
    # The model's geometry and stated values
    "unsettled": BLOCKS,
    "duplicate_member": BLOCKS,
    "folded_as_rolled": BLOCKS,
    "ambiguous_number": BLOCKS,
    "implausible_value": WARNS,
    "slight_forces": WARNS,
    "unused_table": WARNS,
    "unjoined_node": WARNS,
    #
    # Loads and combinations
    "no_self_weight": WARNS,
    "misplaced_self_weight": WARNS,
    "load_upwards": WARNS,
    "load_sideways": WARNS,
    "load_without_effect": WARNS,
    "wrong_action": WARNS,
    "factor_below_standard": WARNS,
    "combination_without_permanent": WARNS,
    "case_in_no_service_combination": WARNS,
    "roof_load_below_standard": WARNS,
    "ponding": WARNS,
    "case_in_no_combination": WARNS,
    #
    # Wind and cranes
    "wind_speed_below_map": WARNS,
    "dynamic_wind": WARNS,
    "tall_wind_band": WARNS,
    "member_beyond_surface": WARNS,
    "no_local_suction": WARNS,
    "light_wheel_loads": WARNS,
    "no_runway_weight": WARNS,
    "wind_not_applied": BLOCKS,
    "wind_by_hand": WARNS,
    "no_wind": WARNS,
    "wind_coverage": WARNS,
    "value_below_standard": WARNS,
    "wind_unlike_frame": WARNS,
    "misplaced_rail": WARNS,
    "crane_data_disagree": WARNS,
    #
    # Restraint and bracing
    "roof_point_load": BLOCKS,
    "sway_without_wind": BLOCKS,
    "strut_in_rigid_floor": WARNS,
    "biaxial_peaks_apart": WARNS,
    "rods_against_twist": BLOCKS,
    #
    # Joints
    "bolts_need_pretension": BLOCKS,
    "bolts_may_need_pretension": WARNS,
    "host_overloaded": BLOCKS,
    "host_differs": WARNS,
    "base_off_support": BLOCKS,
    "pinned_base_on_fixed_support": WARNS,
    "rigid_joint_at_hinge": WARNS,
    "minimum_force_waived": WARNS,
    "concrete_too_strong": BLOCKS,
    "base_plate_grew": WARNS,
    "joint_at_lighter_end": WARNS,
    #
    # Tables and other files
    "file_outside_folder": WARNS,
    "unread_sheet": BLOCKS,
    "sheet_left_out": WARNS,
    "row_above_heading": BLOCKS,
    "unread_column": BLOCKS,
    "split_number": BLOCKS,
    "listed_values_dropped": BLOCKS,
    "listed_forces_replaced": WARNS,
    "forces_without_member": BLOCKS,
    "doubtful_ultimate_case": WARNS,
    "ultimate_case_ignored": WARNS,
    "imported_case_in_no_combination": WARNS,
    "member_lacks_combinations": WARNS,
    "possible_cantilever": WARNS,
    "imported_first_order_limit": WARNS,
    "linear_as_second_order": WARNS,
    "force_column_missing": WARNS,
    "force_unit_unused": WARNS,
    "no_imported_force": WARNS,
    "columns_only_pulled": WARNS,
    #
}


@dataclass(frozen=True)
class Finding:
    """One cause for doubt about a model.

    Attributes:
        code: Its kind, among `FINDING_KINDS`.
        subjects: The members, nodes, cases, combinations, joints, sheets or keys concerned.
        message: What was found, what it would change, and how to mend it.
        accepted: The engineer's reason for accepting it, if the project gives one.
        strict: Whether it blocks whatever its kind, as every finding does in a strict check.
    """

    code: str
    subjects: tuple[str, ...]
    message: Message
    accepted: str | None = None
    strict: bool = False

    def __post_init__(self) -> None:
        if self.code not in FINDING_KINDS:
            raise LookupError(f"{self.code} is not among FINDING_KINDS")

    @property
    def blocks(self) -> bool:
        """Whether it leaves the project unverified until it is mended or accepted."""
        return self.strict or FINDING_KINDS[self.code]

    @property
    def is_open(self) -> bool:
        """Whether the engineer has not accepted it."""
        return self.accepted is None


def abridged(names: Sequence[str]) -> tuple[str, ...]:
    """Return as many names as a message can hold, and a count of the rest."""
    rest = len(names) - _MOST_NAMES
    return (*names[:_MOST_NAMES], *[f"… (+{rest})"] * (rest > 0))
