"""Translates English templates through gettext catalogues. There is no other mechanism."""

import json
import re
from functools import cache
from importlib.resources import files

from calculista.language.numbers import Language, significant

LANGUAGES: tuple[Language, ...] = ("pt", "en")
DEFAULT_LANGUAGE: Language = "pt"

_ENTRY = re.compile(r'^msgid ((?:".*"\n)+)msgstr ((?:".*"\n?)+)', re.MULTILINE)


class Message:
    """Text whose language is chosen when it is shown.

    Values fill the template's `{placeholders}`. A float takes the language's decimal mark, a
    message is translated in turn, a tuple is listed, and anything else is shown as it is.
    """

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = values

    def text(self, language: Language = DEFAULT_LANGUAGE) -> str:
        """Return the message in that language, with its values filled in."""
        shown = {name: _shown(value, language) for name, value in self.values.items()}
        return translate(self.template, language).format_map(shown)

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return f"Message({self.text('en')!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(self.template)


def translate(text: str, language: Language) -> str:
    """Return a template in that language, or unchanged if the catalogues do not hold it."""
    if language not in LANGUAGES:
        raise ValueError(f"language must be one of {LANGUAGES}, not {language!r}")
    return _portuguese().get(text, text) if language == "pt" else text


def _shown(value: object, language: Language) -> str:
    if isinstance(value, Message):
        return value.text(language)
    if isinstance(value, float):
        return significant(value, language)
    if isinstance(value, tuple):
        return ", ".join(_shown(item, language) for item in value)
    return str(value)


@cache
def _portuguese() -> dict[str, str]:
    found: dict[str, str] = {}
    for catalogue in sorted(files(__package__).joinpath("pt_BR").iterdir(), key=str):
        for entry in _ENTRY.findall(catalogue.read_text("utf-8")):
            template, translation = map(_unquoted, entry)
            if template:
                found[template] = translation
    return found


def _unquoted(lines: str) -> str:
    """Join a catalogue's quoted lines, whose escapes are those of JSON."""
    return "".join(json.loads(line, strict=False) for line in lines.split("\n") if line)
