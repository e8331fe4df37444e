"""Changes to a project, named by dotted keys, are applied to the text of its file."""

import re
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress

from calculista.language import InputError, Message, unknown
from calculista.project.claims import parse_with_digits
from calculista.project.schema.document import Document
from calculista.project.schema.members import excluded_by
from calculista.project.text.edits import TomlText
from calculista.project.text.spans import Path, is_index
from calculista.sections import Section

_PART = r"""\s*(?:"((?:\\.|[^"\\])*)"|'([^']*)'|([^.\[\]"']+?))\s*((?:\[[0-9]{1,9}\])*)\s*"""
_COMMENT = re.compile(r"[ \t]*(#[^\r\n]*?)(?:  \[(?P<first>\S+) -> \S+\])?[ \t]*(?=[\r\n]|\Z)")


def apply_changes(
    text: str,
    changes: Mapping[str, object],
    names: Mapping[str, Collection[str]],
    section_at: Callable[[Path], Section | None],
    as_typed: bool,
) -> str:
    """Return the edited text for `Project.with_changes`, which explains `changes` and `as_typed`.

    `names` holds the project's "members" and "joints", of which some may not be in the text.
    `section_at` gives the section that a table's members have before the change.
    """
    toml = TomlText(text)
    for dotted_key, value in changes.items():
        with InputError.at(dotted_key):
            key = _full_key(_parse_key(dotted_key), toml, names)
            _require_reachable(key, toml)
            if as_typed and isinstance(value, str):
                value = _parse_typed(value, was_text=toml.type_at(key) is str)
            if isinstance(value, Section):
                toml = with_section(toml, key, section_at(key[:-1]), value)
            else:
                toml = _with_change(toml, key, value)
            if "unsettled" in toml.text and toml.under(question := ("unsettled", dotted(*key))):
                toml = toml.without(question)  # To give a key its value settles it.
    return toml.text


def append_item(text: str, dotted_key: str, item: object) -> str:
    """Return the text with one more item in a list, which is begun if it is absent."""
    with InputError.at(dotted_key):
        key, toml = _parse_key(dotted_key), TomlText(text)
        _require_reachable(key, toml)
        if toml.type_at(key) not in (list, None):
            raise InputError(Message("must be a list, in square brackets"))
        return toml.with_item(key, item).text


def dotted(*parts: str) -> str:
    """Join names into a key for `Project.with_changes`, with quotes where they are needed."""
    escaped = (re.sub(r'["\\]', r"\\\g<0>", part) for part in parts)
    return ".".join(part if re.fullmatch(r"[\w-]+", part) else f'"{part}"' for part in escaped)


def with_section(toml: TomlText, key: Path, old: Section | None, new: Section) -> TomlText:
    """Write a section by its name. A comment on that line gains the mark "[old -> new]".

    The comment may be true only of the section that it was written for, so the mark says which.
    """
    written = f'"{new.name}"'
    if new.shape == "double_angle":
        gap = f"{new.properties['gap'] * 1e3:.10g}"
        gap += "0" * bool(re.search(r"\.\d{3}$", gap))  # It could otherwise be read as thousands.
        written = f'{{ shape = "double_angle", angle = "{new.name[1:]}", gap = "{gap} mm" }}'
    elif toml.under(("sections", new.name)):  # The user's own section has taken that name.
        written = f"{{ like = {written} }}"
    toml = toml.with_written(key, written, first=True)
    span = toml.assignment(key)
    if not (old and span and (comment := _COMMENT.match(toml.text, span.last))):
        return toml
    first = comment["first"] or old.name.replace(" ", "")
    mark = "" if first == new.name else f"  [{first} -> {new.name}]"
    return TomlText(toml.text[: comment.end(1)] + mark + toml.text[comment.end() :])


def _with_change(toml: TomlText, key: Path, value: object) -> TomlText:
    if value is None:
        if not toml.under(key):
            raise InputError(Message("is not in the file, so it cannot be taken away"))
        return toml.without(key)
    if is_index(key[-1]) and not toml.assignment(key) and not isinstance(value, Mapping):
        raise InputError(Message("must be a table of keys and values"))
    toml = toml.with_value(key, value)
    for other in excluded_by(key[-1:]):
        toml = toml.without((*key[:-1], other))
    return toml


def _parse_key(key: str) -> Path:
    if not re.fullmatch(rf"{_PART}(?:\.{_PART})*", key):
        raise InputError(Message("is no key; write it as in {example}", example="members.P1.Lb"))
    path: list[str] = []
    for quoted, literal, bare, indices in re.findall(rf"{_PART}(?:\.|$)", key):
        path.append(re.sub(r'\\(["\\])', r"\1", quoted) + literal + bare)
        path += (f"[{int(number)}]" for number in re.findall("[0-9]+", indices))
    return tuple(path)


def _full_key(key: Path, toml: TomlText, names: Mapping[str, Collection[str]]) -> Path:
    """Put "members" before a member's bare name. A misspelt name must not become a new entry."""
    if key[0] in names["members"] and not (key[0] in Document.model_fields or toml.under(key[:1])):
        key = ("members", *key)
    if key[0] in names and key[2:] and not (key[1] in names[key[0]] or toml.under(key[:2])):
        raise unknown(Message("unknown member or joint"), key[1], names[key[0]])
    return key


def _require_reachable(key: Path, toml: TomlText) -> None:
    """Refuse a key that passes through a list item that is absent, or through a plain value."""
    for depth, part in enumerate(key[1:], 1):
        if is_index(part):
            if not toml.under(key[: depth + 1]):
                cause = Message("the file has no item {number} there", number=int(part[1:-1]))
                raise InputError(cause)
        elif toml.type_at(key[:depth]) not in (dict, None):
            name = key[depth - 1].strip("[]")
            raise InputError(Message("{name} is no table in the file; give it whole", name=name))


def _parse_typed(text: str, was_text: bool) -> object:
    """Read a TOML value if the text is one, or else keep it, since a shell takes quotes away."""
    with suppress(ValueError, RecursionError):
        (value,) = parse_with_digits(f"value = {text}").values()
        if isinstance(value, str | bool | list | dict) or not was_text:
            return value
    return text or None
