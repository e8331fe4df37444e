"""Rebuilds the three faces from STIX Two. README.md says where its files come from."""

import sys
from pathlib import Path
from typing import Any

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

FAMILY = "Calculista Serif"
FACES = {"Regular": "400-normal", "Italic": "400-italic", "Bold": "700-normal"}
RANGES = [(0x20, 0x7E), (0xA0, 0x17F), (0x384, 0x3CE)]
SIGNS = "ϑϕϵ‘’‚“”„‐‑–—…•‰′″€™−≤≥≈≠≡⇒⇔→←↑↓↔∞√∑∆∂∅⌀⊥∥✓ℓ\u2002\u2003\u2009\u200a\u202f"
CODES = {code for low, high in RANGES for code in range(low, high + 1)} | set(map(ord, SIGNS))
# Made from the face's own digits, at the size and heights of the typesetter's scripts.
SCRIPTS = {380: "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", -200: "₀₁₂₃₄₅₆₇₈₉₊₋"}


def copied(source: TTFont, name: str, scale: float = 1, rise: int = 0) -> tuple[Any, int]:
    """A glyph with no components or hints, and its advance."""
    glyphs = source.getGlyphSet()
    outline, pen = DecomposingRecordingPen(glyphs), TTGlyphPen(None)
    glyphs[name].draw(outline)
    outline.replay(TransformPen(pen, (scale, 0, 0, scale, 0, rise)))
    return pen.glyph(), round(scale * glyphs[name].width)


def cross() -> tuple[Any, int]:
    """STIX Two has a tick but no ✗ to go with it."""
    pen = TTGlyphPen(None)
    pen.moveTo((50, 30))
    for point in [
        *[(285, 320), (130, 590), (210, 635), (345, 390), (590, 655), (635, 610)],
        *[(390, 315), (575, 45), (500, -10), (330, 245), (120, -20)],
    ]:
        pen.lineTo(point)
    pen.closePath()
    return pen.glyph(), 685


def build(style: str, sources: list[TTFont]) -> None:
    """Write one face, taking each character from the first source that has it."""
    found = {ord("✗"): cross()}
    for rise, scripts in SCRIPTS.items():
        for script, plain in zip(scripts, "0123456789+−", strict=True):
            name = sources[0].getBestCmap()[ord(plain)]
            found[ord(script)] = copied(sources[0], name, 0.72, rise)
    for source in sources:
        names = source.getBestCmap()
        found |= {code: copied(source, names[code]) for code in CODES & names.keys() - found.keys()}
    cmap = {code: f"uni{code:04X}" for code in sorted(found)}
    glyphs = {".notdef": copied(sources[0], ".notdef")} | {cmap[c]: found[c] for c in cmap}
    italic, bold, model = style == "Italic", style == "Bold", sources[0]

    builder = FontBuilder(1000, isTTF=True)
    builder.font.recalcTimestamp = False
    created = model["head"].created
    builder.updateHead(macStyle=bold + 2 * italic, created=created, modified=created)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(cmap)
    builder.setupGlyf({name: glyph for name, (glyph, _) in glyphs.items()})
    builder.setupHorizontalMetrics(
        {name: (advance, glyph.xMin) for name, (glyph, advance) in glyphs.items()}
    )
    builder.setupHorizontalHeader(ascent=762, descent=-238, lineGap=250)
    builder.setupNameTable(
        {
            "copyright": model["name"].getDebugName(0),
            "familyName": FAMILY,
            "styleName": style,
            "fullName": f"{FAMILY} {style}",
            "uniqueFontIdentifier": f"{FAMILY} {style}",
            "psName": f"{FAMILY.replace(' ', '')}-{style}",
            "version": "Version 1.0",
            "licenseDescription": "SIL Open Font License, Version 1.1",
        },
        mac=False,
    )
    kept = ("sTypo", "usWin", "usWeight", "ySub", "ySuper", "yStrike", "sxHeight", "sCapHeight")
    measures = {key: value for key, value in vars(model["OS/2"]).items() if key.startswith(kept)}
    builder.setupOS2(version=4, fsType=0, fsSelection=model["OS/2"].fsSelection, **measures)
    builder.setupPost(
        keepGlyphNames=False,
        italicAngle=model["post"].italicAngle,
        underlinePosition=model["post"].underlinePosition,
        underlineThickness=model["post"].underlineThickness,
    )
    builder.font.flavor = "woff"  # WOFF2 is smaller, but WeasyPrint is slow to unpack it.
    builder.save(Path(__file__).with_name(f"{style.lower()}.woff"))


if __name__ == "__main__":
    text_folder, math_font = map(Path, sys.argv[1:])
    for style, suffix in FACES.items():
        parts = [f"stix-two-text-{part}-{suffix}.woff2" for part in ("latin", "latin-ext", "greek")]
        build(style, [*(TTFont(text_folder / part) for part in parts), TTFont(math_font)])
