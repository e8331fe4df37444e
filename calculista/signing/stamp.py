"""Lays out the visible stamp in the memorial's typeface, since PDF/A wants every font embedded."""

import re
import textwrap
import unicodedata
from collections.abc import Sequence
from io import BytesIO
from typing import Any

from pyhanko.pdf_utils import layout
from pyhanko.pdf_utils.font import FontEngine, FontEngineFactory
from pyhanko.pdf_utils.font.opentype import GlyphAccumulator
from pyhanko.pdf_utils.generic import NameObject
from pyhanko.pdf_utils.text import TextBoxStyle
from pyhanko.stamp import TextStampStyle

from calculista.report.typeset import font

_SIZE, _LEADING, _COLUMNS = 9, 11, 50
_CPF = re.compile(r"(?<!\d)\d{3}\.?(\d{3})\.?(\d{3})-?\d{2}(?!\d)")
_LEFT = layout.SimpleBoxLayoutRule(
    layout.AxisAlignment.ALIGN_MIN, layout.AxisAlignment.ALIGN_MID, layout.Margins(4, 4, 4, 4)
)


class _Typeface(FontEngineFactory):
    def __init__(self) -> None:
        self._file = BytesIO(font.truetype("regular"))
        self._known = set(font.characters())

    def create_font_engine(self, writer: Any, obj_stream: Any = None) -> FontEngine:
        """Return what pyHanko needs to set text in this font and embed it."""
        engine = GlyphAccumulator(writer, self._file, font_size=_SIZE)
        engine.cidfont_obj[NameObject("/CIDToGIDMap")] = NameObject("/Identity")  # PDF/A needs it.
        return engine

    def spell(self, text: str) -> str:
        """Drop the accent of each letter that the font lacks, or else write a question mark."""
        forms = (
            (c, unicodedata.normalize("NFKD", c)[0]) for c in unicodedata.normalize("NFC", text)
        )
        return "".join(next((c for c in options if c in self._known), "?") for options in forms)


def mask_cpf(name: str) -> str:
    """Hide the first three and the last two digits of the CPF that ends an ICP-Brasil name."""
    return _CPF.sub(r"***.\1.\2-**", name)


def stamp_style(lines: Sequence[str]) -> TextStampStyle:
    """Return pyHanko's description of a framed stamp that shows those lines."""
    typeface = _Typeface()
    wrapped = (part for line in lines for part in textwrap.wrap(typeface.spell(line), _COLUMNS))
    return TextStampStyle(
        stamp_text="\n".join(wrapped).replace("%", "%%"),
        text_box_style=TextBoxStyle(
            font=typeface, font_size=_SIZE, leading=_LEADING, box_layout_rule=_LEFT
        ),
        inner_content_layout=_LEFT,
        border_width=1,
        border_color=(0.12, 0.25, 0.37),
    )
