"""What can be changed in a joint of any kind: its bolts, its welds and its plates."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from calculista.auditing.remedies.solving import binding_checks
from calculista.auditing.remedies.variables import DesignVariable, Option
from calculista.checks.joints.checking import check_joints
from calculista.checks.joints.results import JointResult
from calculista.checks.verification import Verification
from calculista.clauses.nbr8800.connections.fasteners import INCH, METRIC
from calculista.engine.status import Status
from calculista.language import InputError, Message
from calculista.project import Project
from calculista.project.editing import dotted
from calculista.project.joints.commercial import LEGS, PLATE_STEEL, PLATES, STRONGER_GRADES
from calculista.project.joints.model import Joint
from calculista.project.joints.tables import Bolts, Detail, Weld
from calculista.project.schema.fields import Table
from calculista.sections import find_steel
from calculista.solvers import Floats

_MAX_EXTRA_BOLTS = 4  # bolts, or rows of them
_KEYS = ("size", "flange_size", "heel", "toe", "grade", "rows", "count", "thickness", "steel")


def joint_variables(
    verification: Verification, result: JointResult
) -> Iterator[DesignVariable[JointResult]]:
    """Yield a design variable for each size, grade and count that the joint's table states."""
    for path in _keys(result.joint.detail):
        yield DesignVariable(
            (".".join(path),), partial(_options, path), partial(_ratios, verification)
        )


def recheck_joint(
    verification: Verification, name: str, settings: Mapping[str, object]
) -> tuple[JointResult, bool]:
    """Return a joint's result with some settings changed, and True: its forces are held fixed."""
    project = verification.project.with_changes(settings, as_typed=True)
    return _checked(project.joints[name], project, verification), True


def _checked(joint: Joint, project: Project, before: Verification) -> JointResult:
    """Check a joint under the forces that were found before."""
    return check_joints([joint], project, before.sources)[joint.name]


def _keys(table: Table) -> Iterator[tuple[str, ...]]:
    for name, value in table.stated().items():
        if isinstance(value, Table):
            yield from ((name, *path) for path in _keys(value))
        elif name in _KEYS and not isinstance(table, Detail):
            yield (name,)


def _options(path: Sequence[str], result: JointResult) -> list[Option]:
    table: Any = result.joint.detail
    for name in path[:-1]:
        table = getattr(table, name)
    key, name = dotted("joints", result.joint.name, *path), ".".join(path)
    return [
        Option(Message("{name} = {value}", name=name, value=shown), {key: written}, {name: value})
        for shown, written, value in _larger(table, path[-1])
    ]


def _larger(table: Table, key: str) -> Iterator[tuple[object, object, object]]:
    """Yield each larger value of a key: as it is shown, as it is written, and as it is stored."""
    present = getattr(table, key)
    if key == "grade":
        yield from ((grade, grade, grade) for grade in STRONGER_GRADES.get(present, ()))
    elif key == "steel":
        steel = find_steel(PLATE_STEEL)
        yield from [(steel.name, PLATE_STEEL, steel)] * (steel.fy > present.fy)
    elif key in ("rows", "count"):
        yield from (
            (count, count, count) for count in range(present + 1, present + 1 + _MAX_EXTRA_BOLTS)
        )
    else:
        for size, name in _sizes(table, key).items():
            if size / 1e3 > present * 1.001:
                shown = Message("{value} {unit}", value=float(size), unit="mm")
                yield name or shown, name or f"{size}mm", size / 1e3


def _sizes(table: Table, key: str) -> dict[float, str]:
    """Return the usual sizes for a key in millimetres, each with its designation if it has one."""
    present = getattr(table, key) * 1e3
    if key in ("heel", "toe"):
        return {10 * round(present * (1 + n / 8) / 10): "" for n in range(1, 9)}
    if key == "thickness" or isinstance(table, Weld):
        return dict.fromkeys(PLATES if key == "thickness" else LEGS, "")
    if any(math.isclose(present, size, rel_tol=0.005) for size in INCH.values()):
        return {size: f'{name}"' for name, size in INCH.items()}
    return {size: name * isinstance(table, Bolts) for name, size in METRIC.items()}


def _ratios(verification: Verification, result: JointResult, options: Sequence[Option]) -> Floats:
    """Check each option in full, since a size moves holes and edges, until one is enough."""
    ratios = np.full(len(options), np.inf)
    for index, option in enumerate(options):
        joint = result.joint
        for key, value in option.values.items():
            joint = replace(joint, detail=_with(joint.detail, key.split("."), value))
        try:
            tried = _checked(joint, verification.project, verification)
        except InputError:  # It does not fit.
            continue
        if _broken(tried) - _broken(result):  # It crowds an edge, or its neighbours.
            break
        counted = (c for c in binding_checks(tried) if c.ratio > 1 or c in tried.resistances)
        ratios[index] = max((check.ratio for check in counted), default=np.inf)
        if tried.status is Status.PASS:
            break
    return ratios


def _broken(result: JointResult) -> set[str]:
    return {check.name for check in result.limits if check.status is Status.FAIL}


def _with(table: Any, path: Sequence[str], value: object) -> Any:
    first, *rest = path
    return table.model_copy(
        update={first: _with(getattr(table, first), rest, value) if rest else value}
    )
