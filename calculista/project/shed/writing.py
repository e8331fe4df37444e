"""A generated model is written as an ordinary project file that can be read and edited."""

from calculista.language import InputError, Message
from calculista.project.claims import restore_digits
from calculista.project.model import Project
from calculista.project.reading import expanded_tables
from calculista.project.schema.document import Document
from calculista.project.shed.draft import Tables
from calculista.project.text.writing import toml_key, toml_lines

_TABLE_EACH = (
    "groups",
    "cases",
    "cranes",
    "size",
    "joints",
    "slabs",
)  # Others' entries take a line each.
_WIDEST = 100


def write_expanded(project: Project) -> str:
    """Return the text of the same project with no generator. Comments are not carried over."""
    if not (project.shed or project.building):
        raise InputError(Message("there is no shed or building to write out"), "shed", project.file)
    tables = expanded_tables(project.text)[0]
    restore_digits(tables, project.text)
    return write_tables(tables)


def write_tables(tables: Tables) -> str:
    """Return the text of a project file that has those tables, in the manual's order."""
    lines = [toml_lines({"format": tables["format"]})]
    for name in sorted(tables.keys() - {"format"}, key=list(Document.model_fields).index):
        if name in _TABLE_EACH:
            lines += (_table(table, name, key) for key, table in tables[name].items())
        elif isinstance(tables[name], list):
            lines += (f"\n[[{name}]]\n{toml_lines(table)}" for table in tables[name])
        else:
            lines.append(_table(tables[name], name))
    return "".join(lines)


def _table(table: Tables, *heading: str) -> str:
    return f"\n[{toml_key(heading)}]\n{toml_lines(table, short=True, width=_WIDEST)}"
