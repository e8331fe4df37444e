"""Everything the engineer reads: written in English in the code, translated when shown."""

from calculista.language.errors import InputError, unknown
from calculista.language.messages import DEFAULT_LANGUAGE, LANGUAGES, Language, Message, translate
from calculista.language.numbers import fixed, ratio, significant

__all__ = [
    "DEFAULT_LANGUAGE",
    "LANGUAGES",
    "InputError",
    "Language",
    "Message",
    "fixed",
    "ratio",
    "significant",
    "translate",
    "unknown",
]
