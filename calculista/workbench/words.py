"""The page's scripts write their phrases as _("…"), and the usual catalogues translate them."""

import re
from functools import cache
from pathlib import Path

STATIC = Path(__file__).parent / "static"


@cache
def script_phrases() -> list[str]:
    """Return every phrase that the scripts can show."""
    texts = (path.read_text(encoding="utf-8") for path in sorted(STATIC.glob("*.js")))
    return [phrase for text in texts for phrase in re.findall(r'\b_\(\s*"([^"]+)"', text)]
