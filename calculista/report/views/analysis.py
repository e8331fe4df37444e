"""The view of a frame's displacements, reactions and member forces."""

import math
from collections.abc import Iterator, Sequence

from calculista.analysis.frame.procedure import SWAY_CLASSES, Analysis
from calculista.checks.review.analysis import analysis_notes
from calculista.checks.review.stage import review_analysis
from calculista.language import Message
from calculista.report.presenters.frame import FrameTables
from calculista.report.text.tables import Table
from calculista.report.text.words import METHODS
from calculista.report.views.findings import show_findings
from calculista.report.views.view import Tone, View


def show_analysis(analysis: Analysis, view: View) -> None:
    """Show the combinations, displacements, reactions, member forces and any buckling mode."""
    tables = FrameTables(view.language)
    view.line(analysis.project.title, Tone.STRONG)
    view.line(describe_analysis(analysis))
    grouped = view.is_by_group(analysis.project.frame_members)
    response = (_extremes if grouped else _whole_response)(analysis, tables)
    for heading, table in ((Message("Combinations"), tables.combinations(analysis)), *response):
        if table.rows:
            view.heading(heading)
            view.table(table)
    if grouped:
        view.line(Message("For every node and member in each combination, use --all."))
    factors = analysis.buckling.factors.tolist()
    if analysis.with_modes and (least := min((f for f in factors if 0 < f < math.inf), default=0)):
        name = analysis.combinations[factors.index(least)].name
        view.heading(
            Message("Buckling in {name}, at a factor of {factor}", name=name, factor=least)
        )
        for table in tables.buckling(analysis, factors.index(least)):
            view.line()
            view.table(table)
    view.listing(Message("Remarks"), (failure.message for failure in analysis.unsolved))
    view.listing(Message("Notes"), analysis_notes(analysis))
    show_findings(review_analysis(analysis), view)


def _whole_response(analysis: Analysis, tables: FrameTables) -> Iterator[tuple[Message, Table]]:
    yield Message("Displacements"), tables.displacements(analysis)
    yield Message("Rotations of hinged ends"), tables.hinge_rotations(analysis)
    yield Message("Reactions"), tables.reactions(analysis, analysis.solved)
    for forces in analysis.solved:
        for k, combination in enumerate(forces.combinations):
            heading = Message("Member forces in {name}, tension positive", name=combination.name)
            yield heading, tables.forces(forces, k)


def _extremes(analysis: Analysis, tables: FrameTables) -> Iterator[tuple[Message, Table]]:
    yield Message("Largest displacements"), tables.largest_displacements(analysis)
    if forces := analysis.ultimate:
        heading = Message("Reactions over the ultimate combinations")
        yield heading, tables.reaction_ranges(analysis, forces)
        heading = Message("Forces of each group over the ultimate combinations, tension positive")
        yield heading, tables.group_forces(forces)


def show_methods(analyses: Sequence[Analysis], view: View) -> None:
    """Show the largest forces of one frame by several methods of analysis, side by side."""
    view.line(analyses[0].project.title, Tone.STRONG)
    view.heading(Message("Largest forces over the ultimate combinations, by each method"))
    view.table(FrameTables(view.language).comparison(analyses))
    view.line()
    for analysis in analyses:
        view.line(describe_analysis(analysis))
        view.items(unsolved.message for unsolved in analysis.unsolved)


def describe_analysis(analysis: Analysis) -> Message:
    """Return one line with the method of analysis, the sway class and the stiffness factor."""
    grade: Message = SWAY_CLASSES[analysis.sway.sway_class]
    if analysis.sway.ratio:
        grade = Message("{grade} (u2/u1 = {ratio})", grade=grade, ratio=analysis.sway.ratio)
    return Message(
        "Analysis: {method}; {grade}; stiffness × {factor}",
        method=METHODS[analysis.method],
        grade=grade,
        factor=analysis.stiffness,
    )
