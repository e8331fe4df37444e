"""The audit: what governs and why, what would mend a failure, and whether claims hold.

A claim is a figure from someone else's calculation, written in the project file to be checked.
"""

from collections.abc import Collection, Iterator, Mapping
from types import MappingProxyType

from calculista.auditing import remedies
from calculista.auditing.claims import check_claims
from calculista.auditing.claims.joints import JOINT_KEYS, joint_context
from calculista.auditing.claims.members import member_context
from calculista.auditing.claims.places import MEMBER_KEYS
from calculista.auditing.claims.results import Claim, Claimed
from calculista.auditing.claims.wind import WIND_KEYS, site_context
from calculista.auditing.remedies.solving import Remedies
from calculista.auditing.remedies.variables import R
from calculista.auditing.results import Audit, Finding, severity_order
from calculista.checks.joints.results import JointResult
from calculista.checks.members.results import MemberResult
from calculista.checks.verification import Verification
from calculista.language import Faults, Message, unknown


def audit(
    verification: Verification,
    only: Collection[str] = (),
    settings: Mapping[str, object] = {},
    before: Verification | None = None,
) -> Audit:
    """Audit every member and joint of a checked project, or only those named.

    `settings` are the changes with which the project was checked, and `before` is its check without
    them.
    """
    for name in only:
        if name not in (known := [*verification.members, *verification.joints]):
            raise unknown(Message("unknown member or joint"), name, known)
    members, joints = _ranked(verification.members, only), _ranked(verification.joints, only)
    claims, faults = dict[object, tuple[Claim, ...]](), Faults()
    for member in members.values():
        with faults.noted():
            claims[member] = tuple(_member_claims(verification, member))
    for joint in joints.values():
        with faults.noted():
            claims[joint] = tuple(_joint_claims(verification, joint))
    with faults.noted():
        site = Claimed(() if only else tuple(_site_claims(verification)))
    faults.raise_any()

    def findings(
        results: Mapping[str, R], mended: Mapping[str, Remedies], old: Mapping[str, R]
    ) -> Mapping[str, Finding]:
        found = (Finding(claims[r], k, r, mended.get(k), old.get(k)) for k, r in results.items())
        return MappingProxyType({each.name: each for each in found})

    for_members = remedies.for_members(verification, members.values(), bool(only))
    for_joints = remedies.for_joints(verification, joints.values(), bool(only))
    return Audit(
        verification,
        settings,
        findings(members, for_members, before.members if before else {}),
        findings(joints, for_joints, before.joints if before else {}),
        site,
    )


def _ranked(results: Mapping[str, R], only: Collection[str]) -> dict[str, R]:
    names = (name for name in results if name in only or not only)
    return {name: results[name] for name in sorted(names, key=lambda n: severity_order(results[n]))}


def _member_claims(verification: Verification, result: MemberResult) -> Iterator[Claim]:
    name, home = result.member.name, result.member.home
    path: tuple[str, ...] = ("members", name)
    if home.startswith("cranes."):
        path = ("cranes", name.removeprefix("runway_"), "runway")
    for claims in verification.project.claims.get(path, ()):
        yield from check_claims(member_context(verification, result, claims), claims, MEMBER_KEYS)


def _joint_claims(verification: Verification, result: JointResult) -> Iterator[Claim]:
    for claims in verification.project.claims.get(("joints", result.joint.name), ()):
        yield from check_claims(joint_context(result, claims), claims, JOINT_KEYS)


def _site_claims(verification: Verification) -> Iterator[Claim]:
    for claims in verification.project.claims.get(("wind",), ()):
        yield from check_claims(site_context(verification, claims), claims, WIND_KEYS)
