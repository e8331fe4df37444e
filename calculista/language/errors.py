"""Bad input, said so that the user can mend it."""

import errno
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

from calculista.language.messages import DEFAULT_LANGUAGE, Message
from calculista.language.numbers import Language

_SHORT_LIST = 20


class InputError(ValueError):
    """Input that cannot be used: the cause, and the file and key where they are known."""

    def __init__(self, cause: Message, key: str = "", file: str = "") -> None:
        super().__init__(cause, key, file)
        self.cause = cause
        self.key = key
        self.file = file

    def text(self, language: Language = DEFAULT_LANGUAGE) -> str:
        return ": ".join(filter(None, (self.file, self.key, self.cause.text(language))))

    def __str__(self) -> str:
        return self.text()

    @staticmethod
    @contextmanager
    def at(key: str = "", file: str = "") -> Iterator[None]:
        """Place the errors raised inside: `key` goes before the key that they already have."""
        try:
            yield
        except InputError as error:
            path = ".".join(filter(None, (key, error.key)))
            raise InputError(error.cause, path, error.file or file) from None


def unknown(what: Message, name: str, known: Iterable[str], key: str = "") -> InputError:
    """The error for a name that is not among the known ones, with the nearest of them.

    `what` opens the sentence, as in "unknown section".
    """
    by_folded = {option.casefold(): option for option in known}
    nearest = tuple(by_folded[match] for match in get_close_matches(name.casefold(), by_folded))
    if nearest:
        cause = Message('{what} "{name}"; nearest: {names}', what=what, name=name, names=nearest)
    elif 0 < len(by_folded) <= _SHORT_LIST:
        names = tuple(by_folded.values())
        cause = Message('{what} "{name}"; choose from: {names}', what=what, name=name, names=names)
    else:
        cause = Message('{what} "{name}"', what=what, name=name)
    return InputError(cause, key)


def system_reason(error: OSError) -> Message:
    """Why the system refused a file, in the user's language where the cause is a usual one."""
    reasons = {
        errno.ENOENT: Message("no such file or folder"),
        errno.ENOTDIR: Message("no such file or folder"),
        errno.EISDIR: Message("it is a folder"),
        errno.EACCES: Message("permission denied, or the file is open in another program"),
        errno.ENOSPC: Message("the disk is full"),
    }
    return reasons.get(error.errno or 0, Message("system error ({text})", text=error.strerror))
