"""The review of a model, as a senior engineer gives it before reading any ratio."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from calculista.analysis.frame.procedure import Analysis
from calculista.checks.review.acceptance import apply_acceptances, unused_acceptances
from calculista.checks.review.analysis import analysis_findings
from calculista.checks.review.biaxial import review_biaxial_bending
from calculista.checks.review.combinations import service_list, stated_factors, ultimate_list
from calculista.checks.review.cranes import doubtful_cranes
from calculista.checks.review.duplicates import duplicate_members
from calculista.checks.review.floors import strut_in_rigid_floor
from calculista.checks.review.folded import folded_sections
from calculista.checks.review.hosts import misstated_hosts
from calculista.checks.review.imported import imported_findings
from calculista.checks.review.joints import lighter_ends, unsuitable_joints, widened_base_plates
from calculista.checks.review.least_values import internal_pressure, least_values
from calculista.checks.review.loads import self_weight, stated_loads
from calculista.checks.review.model import CheckedModel
from calculista.checks.review.rods import review_rods
from calculista.checks.review.roof_loads import ponding, roof_live_load
from calculista.checks.review.roofs import roof_point_load
from calculista.checks.review.slight_forces import idle_joints, idle_members
from calculista.checks.review.standards import keys_without_effect, unconfirmed_steels, unused_rules
from calculista.checks.review.strips import unsuitable_strips
from calculista.checks.review.sway import sway_without_wind
from calculista.checks.review.tightening import snug_bolts
from calculista.checks.review.values import implausible_values
from calculista.checks.review.wind import wind_coverage, wind_on_frame
from calculista.findings import Finding

# Each review looks at one subject, and yields one finding for each cause.
REVIEWS: list[Callable[[CheckedModel], Iterable[Finding]]] = [
    # The standards and the analysis
    unused_rules,
    unconfirmed_steels,
    keys_without_effect,
    lambda model: analysis_findings(model.analysis) if model.analysis else (),
    #
    # The model's geometry and stated values
    duplicate_members,
    folded_sections,
    implausible_values,
    idle_members,
    idle_joints,
    #
    # Loads and combinations
    self_weight,
    stated_loads,
    stated_factors,
    ultimate_list,
    service_list,
    roof_live_load,
    ponding,
    #
    # Wind and cranes
    lambda model: (found for loads in model.loads.generators for found in loads.findings),
    wind_on_frame,
    wind_coverage,
    unsuitable_strips,
    least_values,
    internal_pressure,
    doubtful_cranes,
    #
    # Restraint and bracing
    roof_point_load,
    sway_without_wind,
    strut_in_rigid_floor,
    review_biaxial_bending,
    review_rods,
    #
    # Joints
    snug_bolts,
    misstated_hosts,
    unsuitable_joints,
    lighter_ends,
    widened_base_plates,
    #
    # Tables and other files
    imported_findings,
    #
]


def review(model: CheckedModel, strict: bool = False) -> tuple[Finding, ...]:
    """Return what the readers and the reviews found, with the engineer's acceptances.

    Those that block come first. In a strict check, they all do.
    """
    found = [*model.project.findings, *(finding for look in REVIEWS for finding in look(model))]
    found.sort(key=lambda finding: not finding.blocks)
    found, acceptances = list(dict.fromkeys(found)), model.project.acceptances
    findings = (*apply_acceptances(found, acceptances), *unused_acceptances(found, acceptances))
    return tuple(replace(finding, strict=strict) for finding in findings)


def review_analysis(analysis: Analysis) -> tuple[Finding, ...]:
    """Return the findings on an analysis alone, with the engineer's acceptances."""
    stand_ins = (each for each in analysis.project.findings if each.code == "unsettled")
    found = (*stand_ins, *analysis_findings(analysis))
    return tuple(apply_acceptances(found, analysis.project.acceptances))
