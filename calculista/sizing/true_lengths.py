"""The checks of members over their true unbraced lengths, on which candidates are screened too."""

from collections.abc import Mapping
from dataclasses import replace

from calculista.checks.members.results import MemberResult
from calculista.checks.sources.frame import FrameSource
from calculista.checks.verification import Verification
from calculista.language import Message

_TRUE_LENGTH = Message("over its true unbraced length")


def frame_source(checked: Verification) -> FrameSource | None:
    """Return the source of the frame's forces, if the project has a frame."""
    return next((each for each in checked.sources if isinstance(each, FrameSource)), None)


def with_true_lengths(checked: Verification, shorten: bool = True) -> Mapping[str, MemberResult]:
    """Return the members' results, with more checks for each that can buckle beyond its ends.

    A pass must survive those, so a candidate must too. With `shorten`, the frame's critical load
    shortens the lengths as it does for a pass, which is slow in many combinations.
    """
    results, source = dict(checked.members), frame_source(checked)
    if not (source and source.analysis.ultimate):
        return results
    for name, checks in source.true_length_checks(source.unheld(results), shorten).items():
        more = (replace(check, part=check.part or _TRUE_LENGTH) for check in checks)
        results[name] = replace(results[name], checks=(*results[name].checks, *more))
    return results
