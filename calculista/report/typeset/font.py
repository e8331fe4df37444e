"""The embedded typeface is measured here, and written as CSS."""

from base64 import b64encode
from functools import cache, lru_cache
from importlib.resources import files
from io import BytesIO
from typing import Literal, NamedTuple
from unicodedata import normalize

FONT_FAMILY = "Calculista Serif"

Face = Literal["regular", "italic", "bold"]
FACES: tuple[Face, ...] = ("regular", "italic", "bold")

_DESCRIPTORS: dict[Face, str] = {
    "regular": "font-style:normal;font-weight:400",
    "italic": "font-style:italic;font-weight:400",
    "bold": "font-style:normal;font-weight:700",
}


class Glyph(NamedTuple):
    """A character's advance and the edges of its ink, in em."""

    advance: float
    left: float
    bottom: float
    right: float
    top: float


# The renderer borrows a missing character from another font, so leave it a full square.
_MISSING = Glyph(1.0, 0.0, -0.25, 1.0, 0.85)


def glyphs(text: str, face: Face) -> list[Glyph]:
    """Return the measures of each character. The font has no kerning or ligatures to alter them."""
    known = _measures(face)
    return [known.get(character, _MISSING) for character in text]


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    """Return the width of the text in the regular face, in em."""
    return sum(glyph.advance for glyph in glyphs(normalize("NFC", text), "regular"))


@cache
def font_faces() -> str:
    """Return the CSS rules that embed the regular, italic and bold faces."""
    return "\n".join(
        f'@font-face{{font-family:"{FONT_FAMILY}";{descriptors};'
        f'src:url(data:font/woff;base64,{b64encode(_file(face)).decode()}) format("woff")}}'
        for face, descriptors in _DESCRIPTORS.items()
    )


def characters() -> str:
    """Return every character that the faces have."""
    return "".join(_measures("regular"))


@cache
def truetype(face: Face) -> bytes:
    """Return a face as a TrueType file, for the programs that read no WOFF."""
    from fontTools.ttLib import TTFont

    font = TTFont(BytesIO(_file(face)), recalcTimestamp=False)
    font.flavor = None
    font.save(saved := BytesIO())
    return saved.getvalue()


def _file(face: Face) -> bytes:
    return (files(__package__) / "fonts" / f"{face}.woff").read_bytes()


@cache
def _measures(face: Face) -> dict[str, Glyph]:
    # Imported late: terminal output needs no font.
    from fontTools.ttLib import TTFont

    font = TTFont(BytesIO(_file(face)))
    em = font["head"].unitsPerEm
    measures = {}
    for code, name in font.getBestCmap().items():
        ink = (getattr(font["glyf"][name], edge, 0) for edge in ("xMin", "yMin", "xMax", "yMax"))
        measures[chr(code)] = Glyph(font["hmtx"][name][0] / em, *(edge / em for edge in ink))
    return measures
