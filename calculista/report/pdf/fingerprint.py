"""A memorial's fingerprint is made here, from its inputs and the rules behind its results."""

import json
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime
from hashlib import sha256

from calculista.checks.verification import Verification
from calculista.engine import Declaration, Rule
from calculista.engine.digests import formula_digest
from calculista.language import InputError, Message

# By edition and name: "digest item". A laced member's variants of a rule follow one another.
RuleDigests = dict[str, dict[str, list[str]]]


def rule_digests(verification: Verification) -> RuleDigests:
    """Return a digest of every declaration in the rule sets that took part.

    Those that did not apply count too, since another formula might have applied.
    """
    rule_sets = verification.rule_log.rule_sets
    declared = [(rule_set.title, each) for rule_set in rule_sets for each in rule_set.values()]
    found: RuleDigests = {}
    for title, name, digest in sorted({(t, each.name, _digest(each)) for t, each in declared}):
        found.setdefault(title, {}).setdefault(name, []).append(digest)
    return found


def _digest(each: Declaration) -> str:
    return formula_digest(each) + (f" {each.item}" if isinstance(each, Rule) else "")


@dataclass(frozen=True)
class Fingerprint:
    """A digest of the inputs and one of the rules, so that a reader sees which of them differs."""

    inputs: str
    rules: str

    def __str__(self) -> str:
        return f"{self.inputs} / {self.rules}"


def compute_fingerprint(verification: Verification) -> Fingerprint:
    """Return the fingerprint of a verification, with the files that it has read so far."""
    project = verification.project
    return fingerprint_from(project.text, project.sources.files, rule_digests(verification))


def fingerprint_from(text: str, files: Mapping[str, bytes], rules: RuleDigests) -> Fingerprint:
    """Return the fingerprint of a project's text, its files and its rules.

    Stored memorials print this, so a change to it needs a new format of their attachments.
    """
    as_on_any_system = re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff"))
    others = {name: sha256(content).hexdigest() for name, content in files.items()}
    return Fingerprint(_printed([as_on_any_system, others]), _printed(rules))


def memorial_date(verification: Verification) -> date:
    """Return the project's own date, or else that of SOURCE_DATE_EPOCH, or else today."""
    if stated := verification.project.heading.date:
        return stated
    if not (epoch := os.environ.get("SOURCE_DATE_EPOCH")):
        return date.today()
    try:
        return datetime.fromtimestamp(int(epoch), UTC).date()
    except (ValueError, OverflowError, OSError):
        cause = Message("must be a whole number of seconds since 1970")
        raise InputError(cause, "SOURCE_DATE_EPOCH") from None


def _printed(content: object) -> str:
    digest = sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
    return "-".join(digest[start : start + 8] for start in range(0, 32, 8))
