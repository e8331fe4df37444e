"""Typst draws a memorial's HTML here. It needs no library or font of the system's.

The page is parsed (`elements`), styled by its own sheets (`styles`), and translated into a tree of
Typst's elements (`translation`). That tree reaches `document.typ` as JSON, so no text is ever code.
"""

import json
import re
from datetime import UTC, date, datetime, time
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from calculista.language import InputError, Message
from calculista.report.pdf.attachments import MANIFEST, Attachments
from calculista.report.pdf.typst.translation import translate
from calculista.report.typeset import font

_NO_ROOMS = '\n "rooms": []'


def libraries() -> dict[str, str]:
    """Return the version of Typst, which alone decides where each letter falls."""
    return {"typst": version("typst")}


def draw(page: str, attached: Attachments) -> bytes:
    """Return a page of HTML as a PDF/A-3b with its attachments."""
    return _compile(_inputs(page, attached), attached.manifest.date)


def _inputs(page: str, attached: Attachments) -> dict[str, bytes]:
    """Return the files that `document.typ` reads, by name."""
    try:
        document, contents = translate(page)
    except RecursionError:
        raise InputError(Message("holds a value that is too long or too deeply nested")) from None
    document["attachments"] = []
    for number, each in enumerate(attached.embedded_files()):
        entry: dict[str, Any] = {
            "name": each.name,
            "options": {
                "relationship": each.relationship.lower(),
                "mime-type": each.media_type,
                "description": each.description,
            },
        }
        if each.name == MANIFEST:  # Only Typst knows where the rooms for stamps fall.
            before, _, after = each.content.decode().partition(_NO_ROOMS)
            entry["around-rooms"] = [before + _NO_ROOMS.removesuffix("[]"), after]
        else:
            entry["file"] = f"attachment-{number}"
            contents[entry["file"]] = each.content
        document["attachments"].append(entry)
    contents["document.json"] = json.dumps(document, ensure_ascii=False).encode()
    return contents


def _compile(contents: dict[str, bytes], day: date) -> bytes:
    """Compile `document.typ` in a folder that holds only these files and our fonts."""
    import typst

    with TemporaryDirectory(prefix="calculista-") as name:
        folder = Path(name)
        source = {"document.typ": files(__package__).joinpath("document.typ").read_bytes()}
        faces = {f"{face}.ttf": font.truetype(face) for face in font.FACES}
        for file, content in (contents | source | faces).items():
            (folder / file).write_bytes(content)
        fonts = typst.Fonts(False, False, [folder])
        try:
            data = typst.Compiler(folder / "document.typ", folder, fonts).compile(
                format="pdf",
                pdf_standards="a-3b",
                timestamp=datetime.combine(day, time(12), UTC),  # noon: that day in any office
                pdf_tags=False,
            )
        except typst.TypstError as error:
            why = re.sub(r"\s+", " ", error.message)
            raise InputError(Message("Typst cannot draw the memorial: {why}", why=why)) from None
    assert isinstance(data, bytes)
    return data + b"\n"  # PDF/A wants whatever a signer appends to begin on a new line.
