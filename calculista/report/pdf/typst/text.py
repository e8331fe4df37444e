"""Text is made ready for Typst here: its spaces, its long words and the letters that we lack."""

import re
from functools import cache, lru_cache
from unicodedata import normalize
from xml.etree import ElementTree

from calculista.report.pdf.typst.styles import Style
from calculista.report.typeset import font

_SPACES = re.compile(r"[ \t\r\n\f]+")
_WORD = re.compile(r"[^ \n]+?(?:[-/–](?=[^\W\d])|(?=[ \n]|$))")  # up to where a line may break


def printable(text: str) -> str:
    """Write "?" for each character that our fonts lack, since PDF/A forbids an empty box."""
    return _lacking().sub("?", normalize("NFC", text))


def printable_svg(logo: bytes) -> bytes:
    """Write an SVG file anew, in UTF-8 and with only the characters that our fonts have."""
    root = ElementTree.fromstring(logo)
    for element in root.iter():
        element.text = printable(_SPACES.sub(" ", element.text or ""))
        element.tail = printable(_SPACES.sub(" ", element.tail or ""))
    return ElementTree.tostring(root, "unicode").encode()


@cache
def _lacking() -> re.Pattern[str]:
    return re.compile(f"[^\n\xad{re.escape(font.characters())}]")


def typed(text: str, style: Style, width: float) -> str:
    """Return a text as CSS would set it in that width. Typst takes a newline as a line break."""
    if style["white-space"].startswith("pre"):
        text = "\n".join(_SPACES.sub(" ", line).strip(" ") for line in text.split("\n"))
    else:
        text = _SPACES.sub(" ", text)
    text = printable(text.upper() if style["text-transform"] == "uppercase" else text)
    if style["white-space"] == "nowrap" and measure(text, style) <= width:
        return text.replace(" ", "\xa0")
    if max(map(len, text.split(" "))) * style.size < width:
        return text
    return _WORD.sub(lambda word: _broken(word[0], style, width), text)


@lru_cache(maxsize=4096)
def measure(text: str, style: Style) -> float:
    """Return the width of a text on one line."""
    return sum(_advances(text, style))


def _advances(text: str, style: Style) -> list[float]:
    bold, italic = style.font["weight"] == "bold", style.font["style"] == "italic"
    glyphs = font.glyphs(text, "italic" if italic else "bold" if bold else "regular")
    return [style.size * glyph.advance + style.font["tracking"] for glyph in glyphs]


def _broken(word: str, style: Style, width: float) -> str:
    """Cut a word that is wider than its line, which Typst would let run past the margin."""
    letters, taken = [], 0.0
    for letter, advance in zip(word, _advances(word, style), strict=True):
        if taken and taken + advance > width + 0.1:
            letters.append("\n")
            taken = 0.0
        letters.append(letter)
        taken += advance
    return "".join(letters)
