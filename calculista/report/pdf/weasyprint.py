"""WeasyPrint draws a memorial's HTML here. It needs Pango, a library of the system's."""

import io
import platform
import sys
from contextlib import nullcontext, redirect_stdout
from dataclasses import replace
from typing import Any

from calculista.language import InputError, Message
from calculista.report.pdf.attachments import STAMPS, Attachments, StampBox

_VARIANT = "pdf/a-3b"
_DECLARATION = (  # as attributes, and as the elements that some validators look for
    b' pdfaid:part="3" pdfaid:conformance="B" />',
    b"><pdfaid:part>3</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance></rdf:Description>",
)
_POINTS = 0.75  # in a CSS pixel


def draw(page: str, attached: Attachments) -> bytes:
    """Return a page of HTML as a PDF/A-3b with its attachments."""
    day = attached.manifest.date

    def drawn(page: str) -> tuple[bytes, set[int]]:
        """Return the PDF, and the characters in it that no font of this machine has."""
        document = lay_out(page)
        manifest = attached.manifest.model_copy(update={"rooms": _rooms(document)})
        about = document.metadata
        about.created = about.modified = f"{day}T12:00:00Z"  # noon: that day in any office
        about.title = _as_xml_allows(about.title or "")
        about.authors = [_as_xml_allows(each) for each in about.authors]
        about.attachments = []

        def finish(_: object, pdf: Any) -> None:
            attach(pdf, replace(attached, manifest=manifest))
            _for_archives(pdf)
            _undate_fonts(pdf)

        data = bytes(document.write_pdf(pdf_variant=_VARIANT, finisher=finish))
        return data, {code for font in document.fonts.values() for code in font.missing}

    data, missing = drawn(page)
    if missing:  # PDF/A forbids the empty box that would stand for them
        data, _ = drawn(page.translate(dict.fromkeys(missing, "?")))
    return data


def lay_out(page: str) -> Any:
    """Return WeasyPrint's paginated document for a page, which is allowed to fetch nothing."""
    weasyprint = _weasyprint()
    nothing_outside = weasyprint.URLFetcher(allowed_protocols={"data"})
    return weasyprint.HTML(string=page, url_fetcher=nothing_outside).render(pdf_variant=_VARIANT)


def libraries() -> dict[str, str]:
    """Return the versions of the system and the libraries that decide where each letter falls."""
    weasyprint = _weasyprint()
    native = weasyprint.text.ffi
    harfbuzz = native.harfbuzz.hb_version_atleast
    major = next(n for n in range(1000) if not harfbuzz(n + 1, 0, 0))
    minor = next(n for n in range(1000) if not harfbuzz(major, n + 1, 0))
    return {
        "weasyprint": weasyprint.__version__,
        "pango": str(native.pango.pango_version()),
        "harfbuzz": f"{major}.{minor}" + ("" if native.harfbuzz_subset else " without subset"),
        "system": f"{platform.system()} {platform.machine()}",
    }


def _weasyprint() -> Any:
    try:
        # A first import that fails prints advice of its own, which would spoil JSON output.
        with nullcontext() if "weasyprint" in sys.modules else redirect_stdout(io.StringIO()):
            import weasyprint  # slow to import, and needs Pango, which nothing else does
    except OSError:
        cause = Message(
            "WeasyPrint needs the Pango library; --engine typst does not. To install it: "
            "on Windows, install MSYS2 (msys2.org) and run in its UCRT64 shell "
            '"pacman -S mingw-w64-ucrt-x86_64-pango" (if it is not in C:\\msys64, set '
            "WEASYPRINT_DLL_DIRECTORIES to its ucrt64\\bin folder); "
            'on macOS, "brew install pango" (if it is still not found, set '
            "DYLD_FALLBACK_LIBRARY_PATH to /opt/homebrew/lib); "
            'on Linux, "sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0" '
            'or "sudo dnf install pango"'
        )
        raise InputError(cause) from None
    return weasyprint


def _rooms(document: Any) -> list[StampBox]:
    rooms = []
    for name in STAMPS:
        for number, page in enumerate(document.pages):
            if name in page.anchors:
                left, top, right, bottom = page.anchors[name]
                corners = (left, page.height - bottom, right, page.height - top)
                rooms.append(
                    StampBox(page=number, box=tuple(round(_POINTS * x, 2) for x in corners))
                )
                break
    return rooms


def _for_archives(pdf: Any) -> None:
    """Undo what PDF/A forbids, or its validators do not read."""
    for each in pdf.objects:
        if isinstance(each, dict):
            for unused in [key for key in ("Pattern", "Shading") if each.get(key) == {}]:
                del each[unused]
        elif about := getattr(each, "extra", None):
            about.pop("Interpolate", None)
            if about.get("Type") == "/Metadata":
                each.compress = False
                each.stream = [part.replace(*_DECLARATION) for part in each.stream]


def _as_xml_allows(text: str) -> str:
    return "".join(each if each.isprintable() else " " for each in text)


def _undate_fonts(pdf: Any) -> None:
    """Replace the time of saving, which fontTools writes into a font, by the font's own date."""
    from fontTools.ttLib import TTFont

    streams = {item.reference: item for item in pdf.objects if hasattr(item, "stream")}
    descriptors = (item for item in pdf.objects if isinstance(item, dict))
    files = {item[key] for item in descriptors for key in ("FontFile2", "FontFile3") if key in item}
    for file in (streams[reference] for reference in files):
        font = TTFont(io.BytesIO(file.stream[0]), recalcBBoxes=False, recalcTimestamp=False)
        font["head"].modified = font["head"].created
        font.save(saved := io.BytesIO())
        file.stream = [saved.getvalue()]
        if "Length1" in file.extra:
            file.extra["Length1"] = len(file.stream[0])


def attach(pdf: Any, attached: Attachments) -> None:
    """Embed the attachments in a PDF, as PDF/A-3 asks.

    WeasyPrint's own way takes their types from the machine, and lists them twice and unsorted.
    """
    import pydyf

    noon = pydyf.String(f"D:{attached.manifest.date:%Y%m%d}120000Z")
    listed = {}
    for name, content, kind, relationship, description in attached.embedded_files():
        about = {
            "Type": "/EmbeddedFile",
            "Subtype": "/" + kind.replace("/", "#2f"),
            "Params": pydyf.Dictionary({"Size": len(content), "ModDate": noon}),
        }
        pdf.add_object(stream := pydyf.Stream([content], about, compress=True))
        specification = pydyf.Dictionary(
            {
                "Type": "/Filespec",
                "F": pydyf.String(name.encode("ascii", "replace").decode().replace("?", "_")),
                "UF": pydyf.String(name),
                "EF": pydyf.Dictionary({"F": stream.reference}),
                "Desc": pydyf.String(description),
                "AFRelationship": f"/{relationship}",
            }
        )
        pdf.add_object(specification)
        listed[name] = specification.reference
    # A name tree is in the order of its keys' bytes, where UTF-16 follows ASCII.
    names = sorted(listed, key=lambda name: (not name.isascii(), name))
    pairs = [each for name in names for each in (pydyf.String(name), listed[name])]
    pdf.add_object(tree := pydyf.Dictionary({"Names": pydyf.Array(pairs)}))
    pdf.catalog.setdefault("Names", pydyf.Dictionary())["EmbeddedFiles"] = tree.reference
    pdf.catalog["AF"] = pydyf.Array(listed.values())
