"""A PDF memorial carries these attachments: all that is needed to compute and draw it again.

This is a stored format. Every later release must read format 1, so keys are only ever added.
"""

import datetime
import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from hashlib import sha256
from importlib.metadata import version
from itertools import count
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from pydantic import BaseModel, FiniteFloat

from calculista.checks.verification import Verification
from calculista.engine.status import Status
from calculista.language import InputError, Language, Message
from calculista.report.pdf.fingerprint import (
    Fingerprint,
    RuleDigests,
    fingerprint_from,
    memorial_date,
    rule_digests,
)
from calculista.report.records.values import Record
from calculista.report.records.verification import verification_record

FORMAT = 1
MANIFEST, PROJECT, RESULTS = "calculista.json", "project.toml", "results.json"
MOST_BYTES = 256 * 2**20  # of all the attachments, inflated
STAMPS = ("stamp-1", "stamp-2")  # the ids of the blocks that a page leaves empty for stamps

_TYPES = {
    ".toml": "application/toml",
    ".json": "application/json",
    ".csv": "text/csv",
    ".txt": "text/plain",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
}
_ROLES = {
    MANIFEST: ("Supplement", Message("Version, date, fingerprint and rules of the memorial")),
    PROJECT: ("Source", Message("The project file")),
    RESULTS: ("Data", Message("The results, in kN and m")),
}
_NAMED = ("Source", Message("A file that the project names"))


class EmbeddedFile(NamedTuple):
    """An attachment, with all that PDF/A-3 asks to be said of it."""

    name: str
    content: bytes
    media_type: str
    relationship: str
    description: str


class StampBox(BaseModel, frozen=True):
    """A rectangle on a page, such as that left for a stamp."""

    page: int  # from 0
    box: tuple[FiniteFloat, FiniteFloat, FiniteFloat, FiniteFloat]  # left, bottom, right, top; pt


class Manifest(BaseModel, frozen=True):
    """Says which program, rules and options made a memorial, and where its stamps may go."""

    format: int
    version: str
    build: str
    libraries: dict[str, str]  # those that drew the pages
    date: datetime.date
    language: Language
    options: dict[str, str]  # The memorial's options that the project does not state.
    edition: str  # The edition of the steel standard, which may differ from the project's.
    fingerprint: Fingerprint
    files: dict[str, str]  # the attachment that holds each file that the project names
    rooms: list[StampBox]
    rules: RuleDigests
    outside: list[str] = []  # the files that were not in the project's folder
    strict: bool = False  # whether every open finding blocked
    engine: str = "weasyprint"  # the one that drew the pages


@dataclass(frozen=True)
class Attachments:
    """The manifest, the project's text and files, and the results that a PDF memorial carries."""

    manifest: Manifest
    text: str
    files: Mapping[str, bytes]
    results: Record

    @property
    def status(self) -> Status:
        """The verdict that the results state."""
        stated = self.results.get("status")
        return next((each for each in Status if each == stated), Status.UNVERIFIED)

    def attachments(self) -> dict[str, bytes]:
        """Return the content of each attached file, by its name in the PDF."""
        return {
            MANIFEST: _json(self.manifest.model_dump(mode="json")),
            PROJECT: self.text.encode(),
            RESULTS: _json(self.results),
            **{attached: self.files[name] for name, attached in self.manifest.files.items()},
        }

    def embedded_files(self) -> list[EmbeddedFile]:
        """Return the attachments as a PDF embeds them, or raise InputError if they are too big."""
        attachments, found = self.attachments(), []
        if sum(map(len, attachments.values())) > MOST_BYTES:
            raise InputError(Message("the attachments exceed {size} MB", size=MOST_BYTES // 2**20))
        for name, content in attachments.items():
            kind = _TYPES.get(PurePosixPath(name).suffix.lower(), "application/octet-stream")
            relationship, description = _ROLES.get(name, _NAMED)
            said = description.text(self.manifest.language)
            found.append(EmbeddedFile(name, content, kind, relationship, said))
        return found


def collect_attachments(
    verification: Verification,
    language: Language,
    options: Mapping[str, str] = {},
    engine: str = "weasyprint",
    libraries: Mapping[str, str] = {},
) -> Attachments:
    """Gather what a verification's memorial attaches. The engine adds the rooms for stamps."""
    project, rules = verification.project, rule_digests(verification)
    files = dict(project.sources.files)
    manifest = Manifest(
        format=FORMAT,
        version=version("calculista"),
        build=build(),
        libraries=dict(libraries),
        date=memorial_date(verification),
        language=language,
        options=dict(sorted(options.items())),
        edition=verification.steel.title,
        fingerprint=fingerprint_from(project.text, files, rules),
        files=_attachment_names(sorted(files)),
        rooms=[],
        rules=rules,
        outside=sorted(filter(project.sources.is_outside, files)),
        strict=verification.strict,
        engine=engine,
    )
    # Through JSON, so that fresh results are of the same types as stored ones.
    results = json.loads(_json(verification_record(verification, language)))
    return Attachments(manifest, project.text, files, results)


@cache
def build() -> str:
    """Return a digest of the program's own files, which can change while its version does not."""
    package, digest = Path(__file__).parents[2], sha256()
    kinds = {".py", ".po", ".csv", ".html", ".css", ".js", ".typ", ".woff"}
    for path in sorted(package.rglob("*"), key=lambda path: path.parts):
        if path.suffix in kinds:
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


def _attachment_names(names: Sequence[str]) -> dict[str, str]:
    """Give each file a unique name with no folders, which a PDF reader might follow on saving."""
    found: dict[str, str] = {}
    for name in names:
        bare = re.sub(r"[^\w. -]", "_", PurePosixPath(name.replace("\\", "/")).name)
        taken = {each.casefold() for each in (MANIFEST, PROJECT, RESULTS, *found.values())}
        tried = (bare if number == 1 else f"{number}-{bare}" for number in count(1))
        found[name] = next(each for each in tried if each.casefold() not in taken)
    return found


def _json(content: object) -> bytes:
    return json.dumps(content, indent=1, ensure_ascii=False, allow_nan=False).encode()
