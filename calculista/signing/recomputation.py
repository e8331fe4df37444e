"""Computes a memorial's attached project again, and compares it with the attached results."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum

from calculista.checks.checklist import Checklist, project_checklist
from calculista.checks.verification import Verification
from calculista.engine.status import Status
from calculista.findings import Finding
from calculista.language import InputError, Message
from calculista.project import Project, Sources, read_project
from calculista.report.pdf.attachments import PROJECT, Attachments, build, collect_attachments
from calculista.report.pdf.fingerprint import fingerprint_from
from calculista.signing.differences import Difference, RuleChange, differences, rule_changes

# A checker checks a project to the edition of that title.
Checker = Callable[[Project, str], Verification]

_LOCATION_KEYS = {"combination", "station"}  # Round-off decides between two that tie.
_RATIOS = {"utilization", "ratio"}
_VERDICTS = {"status", *_RATIOS}
_WORDING_KEYS = {"warnings", "assumptions", "unverified", "cause", "weak_rules", "findings"}


class Match(StrEnum):
    """Whether what a memorial holds agrees with what is made again from its project."""

    SAME = "same"
    CORRECTED = "corrected"  # The results differ, and rules that changed since account for it.
    DIFFERENT = "different"
    UNCHECKED = "unchecked"


@dataclass(frozen=True)
class Recomputation:
    """How the results computed now compare with those that a memorial stores.

    `values` are the differences that count against the memorial. `remarks` and `rules` do not
    count. `verification` is the new result, if the project could be computed.
    """

    match: Match
    reason: Message | None = None
    values: tuple[Difference, ...] = ()
    remarks: tuple[Difference, ...] = ()
    rules: tuple[RuleChange, ...] = ()
    verification: Verification | None = field(default=None, repr=False)
    exact: bool = False  # It is true if the results agree to the last bit.

    @property
    def open_findings(self) -> tuple[Finding, ...]:
        """The findings that are open when the project is reviewed now."""
        return self.verification.open_findings if self.verification else ()

    @property
    def checklist(self) -> Checklist | None:
        """The rules as they are now against the attached record of readings, if there is one."""
        now = self.verification
        return project_checklist(now) if now and now.project.report.readings else None


def recompute(stored: Attachments, check: Checker) -> Recomputation:
    """Check the attached project to the memorial's edition, and list what comes out otherwise."""
    manifest = stored.manifest
    try:
        project = read_project(
            stored.text, Sources(files=stored.files, outside=stored.manifest.outside)
        )
        verification = check(replace(project, file=PROJECT), manifest.edition)
    except InputError as error:
        return Recomputation(Match.UNCHECKED, describe_fault(error))
    verification = replace(verification, strict=manifest.strict)
    fresh = collect_attachments(verification, manifest.language)
    values: list[Difference] = []
    remarks: list[Difference] = []
    for difference in differences(stored.results, fresh.results):
        reviewed = difference.path == ("status",) and _review_has_changed(stored, verification)
        (remarks if reviewed or _is_remark(difference) else values).append(difference)
    reason = None
    if fingerprint_from(stored.text, stored.files, manifest.rules) != manifest.fingerprint:
        reason = Message("The attachments are not those of the memorial's fingerprint.")
    rules = tuple(rule_changes(manifest.rules, fresh.manifest.rules))
    match = Match.DIFFERENT if values or reason else Match.SAME
    older = manifest.build != build() and not reason
    if values and older and _rules_account_for(values, rules, verification):
        match = Match.CORRECTED
    return Recomputation(
        match,
        reason,
        tuple(values),
        tuple(remarks),
        rules,
        verification,
        exact=stored.results == fresh.results,
    )


def describe_fault(error: InputError) -> Message:
    """Return an error's first fault as part of a sentence."""
    place = "".join(f"{part}: " for part in (error.file, error.key) if part)
    return Message("{place}{cause}", place=place, cause=error.cause)


def _rules_account_for(
    values: Sequence[Difference], rules: Sequence[RuleChange], verification: Verification
) -> bool:
    """Return whether the rules that changed can be what makes the results differ.

    No rule adds or removes a member or a joint. A member with stated forces depends on its own
    checks' rules alone, so its numbers may change only if one of those did.
    """
    changed = {rule.name for rule in rules if rule.kind != "item"}
    for path in (difference.path for difference in values):
        if path[0] in ("members", "joints") and len(path) <= 2:
            return False
        result = verification.members.get(path[1]) if path[0] == "members" else None
        if result and result.member.forces and (path[-1] in _RATIOS or path[2] == "values"):
            used = {name for check in result.checks for name in check.shared_trace.steps}
            if not used & changed:
                return False
    return bool(changed)


def _review_has_changed(stored: Attachments, verification: Verification) -> bool:
    """Return whether findings alone keep the verdict now from being the pass that is stored.

    That says nothing against a memorial from another build, whose review may have found less.
    """
    passes = stored.status is verification.status_of_checks is Status.PASS
    return passes and stored.manifest.build != build()


def _is_remark(difference: Difference) -> bool:
    """Return whether a difference is harmless.

    A later release may reword its warnings and report more values, but not make more checks.
    """
    path, after = difference.path, difference.after
    # The second key is a name of the user's own, such as a member's.
    keys = {path[0], *path[2:]}
    if difference.kind == "changed" and len(path) > 2 and path[-1] in _LOCATION_KEYS:
        return True
    if path[0] == "readings":  # A reading lapses when a rule changes, and `verify` says so.
        return True
    more = difference.kind == "added" and not _has_verdict({path[-1]: after})
    return more or bool(keys & _WORDING_KEYS)


def _has_verdict(content: object) -> bool:
    if isinstance(content, dict):
        return bool(content.keys() & _VERDICTS) or _has_verdict(list(content.values()))
    return isinstance(content, list) and any(map(_has_verdict, content))
