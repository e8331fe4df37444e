"""A [shed] table becomes the tables of an ordinary project."""

from typing import Any

from calculista.project.fields import Table
from calculista.project.quantities import Notation


class Shed(Table):
    pass


def expanded(tables: dict[str, Any], notation: Notation) -> tuple[dict[str, Any], Shed]:
    """The file's tables with [shed] replaced by what it stands for, and that table validated."""
    raise NotImplementedError
