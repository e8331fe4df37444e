"""A [shed] table becomes the tables of an ordinary project."""

from typing import Any

from calculista.project.quantities import Notation
from calculista.project.shed.table import Shed

__all__ = ["Shed", "expanded"]


def expanded(tables: dict[str, Any], notation: Notation) -> tuple[dict[str, Any], Shed]:
    """The file's tables with [shed] replaced by what it stands for, and that table validated."""
    from calculista.project.shed.expansion import expand  # late, since few projects are sheds

    return expand(tables, notation)
