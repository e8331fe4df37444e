"""These words stand for statuses, methods, origins and other codes wherever results are shown."""

import datetime
from collections.abc import Sequence

from calculista.checks.verification import Verification
from calculista.engine import Evidence, Input, Origin, Step
from calculista.engine.status import Status
from calculista.findings import Finding
from calculista.language import Language, Message

STATUSES = {
    Status.PASS: Message("passes"),
    Status.FAIL: Message("fails"),
    Status.UNVERIFIED: Message("unverified"),
}
VERDICTS = {
    Status.PASS: Message("Every member passes the checks made."),
    Status.FAIL: Message("The project fails."),
    Status.UNVERIFIED: Message("The project could not be fully verified."),
}
EVIDENCE = {
    Evidence.REPRODUCED: Message("reproduces a published example"),
    Evidence.CORROBORATED: Message("independent sources agree"),
    Evidence.SINGLE_SOURCE: Message("single source"),
    Evidence.UNCONFIRMED: Message("unconfirmed"),
}
METHODS = {
    "first_order": Message("first order"),
    "amplified": Message("amplified (B1, B2)"),
    "second_order": Message("second order"),
}
KINDS = {
    "normal": Message("normal"),
    "special": Message("special"),
    "construction": Message("construction"),
    "exceptional": Message("exceptional"),
    "quasi_permanent": Message("quasi-permanent"),
    "frequent": Message("frequent"),
    "rare": Message("rare"),
    "permanent": Message("permanent load alone"),
    "wind": Message("wind alone"),
}
# The groups that a shed is made of. Any other is shown by its own name.
GROUPS = {
    "columns": Message("Columns"),
    "inner_columns": Message("Inner columns"),
    "lower_columns": Message("Lower columns"),
    "inner_lower_columns": Message("Inner lower columns"),
    "posts": Message("Gable posts"),
    "rafters": Message("Rafters"),
    "lean_to_rafters": Message("Rafters of the lean-to"),
    "overhangs": Message("Overhangs"),
    "knee_braces": Message("Knee braces"),
    "truss": Message("Truss"),
    "top_chord": Message("Top chord"),
    "top_chords": Message("Top chords"),
    "bottom_chords": Message("Bottom chords"),
    "diagonals": Message("Diagonals"),
    "verticals": Message("Verticals"),
    "purlins": Message("Purlins"),
    "strut_purlins": Message("Purlins that are struts"),
    "ridge_purlins": Message("Ridge purlins"),
    "girts": Message("Girts"),
    "gable_girts": Message("Gable girts"),
    "sag_rods": Message("Sag rods"),
    "hangers": Message("Hangers of the sag rods"),
    "roof_ties": Message("Roof bracing"),
    "wall_ties": Message("Wall bracing"),
    "chord_struts": Message("Struts of the bottom chords"),
    "runway_struts": Message("Struts at the runways"),
    "runways": Message("Runway beams"),
    "brackets": Message("Brackets"),
}
# The joints that a shed has. Any other is shown by its own name.
JOINTS = {
    "knees": Message("Knees"),
    "inner_knees": Message("Inner knees"),
    "high_knees": Message("High knees"),
    "inner_high_knees": Message("High knees on inner columns"),
    "lean_to_knees": Message("Knees of the lean-to"),
    "ridges": Message("Ridges"),
    "bases": Message("Column bases"),
    "inner_bases": Message("Bases of the inner columns"),
    "post_bases": Message("Bases of the gable posts"),
}
# A building has these groups too. Those of its beams that differ are numbered, as in beams_2.
_OF_BUILDINGS = {
    "columns": GROUPS["columns"],
    "edge_columns": Message("Edge columns"),
    "braced_columns": Message("Columns of the braced bays"),
    "frame_columns": Message("Columns of the moment frames"),
    "beams": Message("Beams"),
    "girders": Message("Girders"),
    "edge_beams": Message("Edge beams"),
    "edge_girders": Message("Edge girders"),
    "roof_beams": Message("Roof beams"),
    "roof_girders": Message("Roof girders"),
    "strut_beams": Message("Beams of the braced bays"),
    "strut_girders": Message("Girders of the braced bays"),
    "frame_beams": Message("Beams of the moment frames"),
    "frame_girders": Message("Girders of the moment frames"),
    "opening_beams": Message("Beams at openings"),
    "opening_girders": Message("Girders at openings"),
    "v_braces": Message("Diagonals in V"),
    "x_braces": Message("Diagonals in X"),
}
_OF_BUILDINGS |= {
    f"{name}_{number}": Message("{title}, group {number}", title=title, number=number)
    for name, title in _OF_BUILDINGS.items()
    for number in range(2, 13)
    if name.endswith(("beams", "girders"))
}
GROUPS |= _OF_BUILDINGS
JOINTS |= {
    f"{name}_{suffix}": Message(sentence.template, group=title)
    for name, title in _OF_BUILDINGS.items()
    for suffix, sentence in (
        ("bases", Message("{group}: bases")),
        ("joints", Message("{group}: joints")),
        ("start", Message("{group}: joints at the start")),
        ("end", Message("{group}: joints at the end")),
    )
}
# The generated load cases whose names are English words.
CASES = {
    "runways": Message("Runway beams"),
    "Q_left": Message("Q on the left"),
    "Q_right": Message("Q on the right"),
}
_ORIGINS = {
    Origin.SUPPLIED: Message("supplied"),
    Origin.FILE: Message("project file"),
    Origin.GENERATED: Message("adopted by the generator of the model"),
    Origin.CATALOGUE: Message("catalogue"),
    Origin.GEOMETRY: Message("geometry"),
    Origin.ANALYSIS: Message("analysis"),
    Origin.DEFAULT: Message("default"),
    Origin.MISSING: Message("missing"),
}


def verdict_sentence(verification: Verification) -> Message:
    """Return the line that states a project's verdict, and counts its open findings."""
    if verification.status is not Status.PASS or not verification.joints:
        verdict = VERDICTS[verification.status]
    elif verification.members:
        verdict = Message("Every member and every joint listed passes the checks made.")
    else:
        verdict = Message("Every joint listed passes the checks made.")
    return with_open_findings(verdict, verification.open_findings)


def with_open_findings(verdict: Message, findings: Sequence[Finding]) -> Message:
    """Return a verdict with the count of the findings left open, if there are any."""
    if not findings:
        return verdict
    return Message("{verdict} {count}", verdict=verdict, count=count_open_findings(findings))


def count_open_findings(findings: Sequence[Finding]) -> Message:
    """Say how many findings are open, and how many of them block."""
    if blocking := sum(finding.blocks for finding in findings):
        return Message(
            "Open findings: {n} (blocking: {blocking}).", n=len(findings), blocking=blocking
        )
    return Message("Open findings: {n}.", n=len(findings))


def finding_label(finding: Finding) -> Message:
    """Return a finding's code, which an acceptance quotes, and say if it blocks a pass."""
    if finding.blocks and finding.is_open:
        return Message("{code}, blocks", code=finding.code)
    return Message("{name}", name=finding.code)


def finding_sentence(finding: Finding) -> Message:
    """Return a finding's label and text, and the engineer's reason if it was accepted."""
    sentence = Message("[{label}] {text}", label=finding_label(finding), text=finding.message)
    if finding.is_open:
        return sentence
    return Message("{finding} Reason: {reason}", finding=sentence, reason=finding.accepted)


def origin_label(step: Step) -> Message:
    """Say where a step's value came from, such as the project file or a default."""
    if step.rule and step.origin in (Origin.FILE, Origin.SUPPLIED):
        return Message("supplied, not computed")
    if stand_in := default_source(step):
        return Message("default: equal to {name}", name=stand_in)
    return _ORIGINS[step.origin]


def default_source(step: Step) -> str:
    """Return the name of the value that an input copied by default, or "" if it copied none."""
    default = step.declaration.default if isinstance(step.declaration, Input) else None
    return default if step.origin is Origin.DEFAULT and isinstance(default, str) else ""


def written_date(date: datetime.date, language: Language) -> str:
    """Write a date as the language does."""
    return f"{date.day:02}/{date.month:02}/{date.year}" if language == "pt" else str(date)
