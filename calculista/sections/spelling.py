"""What the readers of section and angle names share."""

import re
import unicodedata
from collections.abc import Iterable

from calculista.language import InputError, Message

NUMBER = r"\d{1,4}(?:\.\d{1,4})?"

_SIGNS = str.maketrans(
    {",": ".", "×": "X", "⁄": "/", "–": "-", "‐": "-", "”": '"', "“": '"', "’": "'", "′": "'"}
)


def tidy(name: str) -> str:
    """Upper case with plain signs. A space survives only between digits, where it has meaning."""
    text = re.sub(r"(?=[¼-¾⅐-⅞])", " ", name)  # or 1½ would unfold into 11/2
    text = unicodedata.normalize("NFKC", text).upper().translate(_SIGNS).replace("''", '"')
    text = re.sub(r"(?<!\d) | (?!\d)", "", " ".join(text.split()))
    return re.sub(r"\*(?=\d)", "X", text)


def ambiguous(name: str, candidates: Iterable[str]) -> InputError:
    return InputError(
        Message('"{name}" is ambiguous; choose from: {names}', name=name, names=tuple(candidates))
    )


def near_miss(what: Message, name: str, nearest: Iterable[str]) -> InputError:
    """Like `unknown`, for a caller that ranks by size, which says more than likeness of text."""
    names = tuple(nearest)[:3]
    return InputError(
        Message('{what} "{name}"; nearest: {names}', what=what, name=name, names=names)
    )
