"""The public API. `calculista` hands out these names, and docs/api.md describes them."""

from calculista.api.core import (
    analyse,
    check,
    evaluate,
    expand,
    load,
    loads,
    size,
    starter,
)
from calculista.api.dataframes import check_table
from calculista.api.memorial import write_memorial
from calculista.design import Analysis, Calculation, Check, MemberResult, Status, Verification
from calculista.design.sizing import Sizing
from calculista.language import InputError
from calculista.project import Project
from calculista.report.records import to_dict

__all__ = [
    "Analysis",
    "Calculation",
    "Check",
    "InputError",
    "MemberResult",
    "Project",
    "Sizing",
    "Status",
    "Verification",
    "analyse",
    "check",
    "check_table",
    "evaluate",
    "expand",
    "load",
    "loads",
    "size",
    "starter",
    "to_dict",
    "write_memorial",
]
