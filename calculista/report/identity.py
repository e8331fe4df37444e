"""What identifies a memorial: a fingerprint of its inputs and rules, and its date."""

import json
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime
from hashlib import sha256

from calculista.design import Verification
from calculista.language import InputError, Message
from calculista.report.rule_digests import RuleDigests, rule_digests


@dataclass(frozen=True)
class Fingerprint:
    """Two halves, so that a reader sees which of them differs between two memorials."""

    inputs: str
    rules: str

    def __str__(self) -> str:
        return f"{self.inputs} / {self.rules}"


def fingerprint_of(verification: Verification) -> Fingerprint:
    """Covers the files that the project's sources have read so far."""
    project = verification.project
    return fingerprint_from(project.text, project.sources.files, rule_digests(verification))


def fingerprint_from(text: str, files: Mapping[str, bytes], rules: RuleDigests) -> Fingerprint:
    """Stored memorials print this: a change to it needs a new format of their attachments."""
    as_on_any_system = re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff"))
    others = {name: sha256(content).hexdigest() for name, content in files.items()}
    return Fingerprint(_printed([as_on_any_system, others]), _printed(rules))


def date_of(verification: Verification) -> date:
    """The project's own date, else that of SOURCE_DATE_EPOCH, else today."""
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
