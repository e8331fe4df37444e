"""The public API. `calculista` hands out these names, and docs/api.md describes them.

`calculista.api.own` is public too. The other modules here are internal: beside the public
functions, they hold what only our own faces need, such as `views` and `files`. Imports inside
functions keep pandas, pyHanko, the templates and the handbook out of a plain check.
"""

from calculista.analysis.frame.procedure import Analysis
from calculista.api.auditing import audit, audit_frames, render_audit, write_audit
from calculista.api.bill import render_bill, write_bill
from calculista.api.checklists import checklist, record_reading, render_checklist, write_checklist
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
from calculista.api.importing import import_model, render_dxf
from calculista.api.memorial import render_memorial, write_memorial
from calculista.api.records import to_dict
from calculista.api.signing import diff, sign, verify
from calculista.api.teaching import (
    explain,
    render_explanation,
    rules,
    to_html,
    write_explanation,
    write_handbook,
)
from calculista.checks.members.results import MemberResult
from calculista.checks.results import Check
from calculista.checks.verification import Verification
from calculista.engine.status import Status
from calculista.language import InputError
from calculista.project import Project
from calculista.project.standards import load_rules
from calculista.sizing import Sizing
from calculista.teaching.calculator import Calculation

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
    "audit",
    "audit_frames",
    "check",
    "check_table",
    "checklist",
    "diff",
    "evaluate",
    "expand",
    "explain",
    "import_model",
    "load",
    "load_rules",
    "loads",
    "record_reading",
    "render_audit",
    "render_bill",
    "render_checklist",
    "render_dxf",
    "render_explanation",
    "render_memorial",
    "rules",
    "sign",
    "size",
    "starter",
    "to_dict",
    "to_html",
    "verify",
    "write_audit",
    "write_bill",
    "write_checklist",
    "write_explanation",
    "write_handbook",
    "write_memorial",
]
