"""What can be changed in a member to make it pass: its lengths, its steel and its section."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, partial

import numpy as np

from calculista.auditing.remedies.solving import binding_checks
from calculista.auditing.remedies.variables import DesignVariable, Option
from calculista.checks.buildable import too_slender, without_room
from calculista.checks.members.results import MemberResult
from calculista.checks.members.variants import Variants
from calculista.checks.verification import Verification
from calculista.engine import Inputs, Origin, Role
from calculista.language import Message
from calculista.project import Member
from calculista.project.candidates import candidates_for, present_family
from calculista.project.editing import dotted
from calculista.project.schema.sizing import Choices
from calculista.sections import Section, find_steel
from calculista.solvers import Floats

_LENGTHS = ("Lb", "Lx", "Ly", "Lz", "spacer_spacing", "stiffener_spacing")
_TOGETHER = (("Ly", "Lz", "Lb"), ("Lx", "Ly", "Lz", "Lb"))
_GRADES = ("A572-42", "A572-50", "A572-55", "A572-60", "A572-65")
_STEP = 0.05  # m
_STIFFNESS = {"Ix": ("sag", "sag_permanent", "top_shift", "drift"), "Iy": ("bow",)}


def member_variables(verification: Verification) -> Iterator[DesignVariable[MemberResult]]:
    """Yield a member's design variables: lengths alone and together, the steel, the section."""
    for names in (*((name,) for name in _LENGTHS), *_TOGETHER):
        yield DesignVariable(names, partial(_shorter, names), _ratios)
    yield DesignVariable(("lc",), _longer_connection, _ratios)
    yield DesignVariable(("fy",), _stronger, _ratios)
    yield DesignVariable(("section",), cache(partial(_heavier, verification)), _ratios)


def _ratios(result: MemberResult, options: Sequence[Option]) -> Floats:
    """Return the largest ratio that each option would leave, at the places that are worst now."""
    first = options[0]
    values = {k: np.array([[o.values.get(k, np.nan)] for o in options]) for k in first.values}
    scales = {k: np.array([[o.scales[k]] for o in options]) for k in first.scales}
    entries = Inputs.of(Origin.SUPPLIED, **values)
    inputs = Inputs(entries, optional=entries if first.is_material else ())
    alike = defaultdict(list)
    for check in binding_checks(result):
        alike[check.row.rule_set, check.part, check.rule.role is Role.SERVICE].append(check)
    worst = np.zeros(len(options))
    for (rule_set, part, in_service), checks in alike.items():
        changes = inputs if None in (first.part, part) or first.part == part else Inputs()
        # These rules find their own deflections or stresses, and read no buckling lengths.
        if result.member.composite or not rule_set.names.isdisjoint(("vibration", "fatigue")):
            changes = inputs.only(*rule_set)
        for name in scales.keys() & rule_set.names if in_service else ():
            scale = scales[name]
            changes |= {name: (scale * [check.row[name] for check in checks], Origin.ANALYSIS)}
        found = Variants(result, checks, changes).ratios
        for place, check in enumerate(checks):
            ratios = found[check.rule][:, place] if check.rule in found else np.zeros(1)
            # A limit that is met is no measure of how much of the member is in use.
            is_met = (ratios <= 1) & (check not in result.resistances)
            worst = np.maximum(worst, np.where(is_met, 0, ratios))
    return np.where(np.isnan(worst), np.inf, worst)


def _key(member: Member, name: str) -> str:
    own = member.home.startswith("members.")
    return dotted("members", member.name, name) if own else f"{member.home}.{name}"


def _in_rules(member: Member, name: str) -> str:
    return f"{name}_pair" if member.lacing else name


def _present(result: MemberResult, name: str) -> float:
    """Return the largest value that a failing check reads for a name; 0 if a rule sets it."""
    name = _in_rules(result.member, name)
    steps = (check.trace.steps.get(name) for check in binding_checks(result) if check.ratio > 1)
    return max((s.value for s in steps if s and s.origin is not Origin.COMPUTED), default=0.0)


def _shorter(names: Sequence[str], result: MemberResult) -> list[Option]:
    member = result.member
    present = {name: length for name in names if (length := _present(result, name)) > 0}
    if len(present) < min(len(names), 2) or ("Lx" in names and "Lx" not in present):
        return []
    options = []
    for count in range(int(max(present.values()) / _STEP - 1e-6), 0, -1):
        length = round(count * _STEP, 2)
        cut = [name for name in present if present[name] > length]
        options.append(
            Option(
                Message("{names} ≤ {value} m", names=tuple(present), value=length),
                {_key(member, name): f"{100 * length:.0f}cm" for name in cut},
                {_in_rules(member, name): min(length, each) for name, each in present.items()},
            )
        )
    return options


def _longer_connection(result: MemberResult) -> list[Option]:
    first = round(_present(result, "lc") * 100)
    return [
        Option(
            Message("{names} ≥ {value} mm", names="lc", value=10 * cm),
            {_key(result.member, "lc"): f"{10 * cm}mm"},
            {"lc": cm / 100},
        )
        for cm in range(first + 1, 4 * first + 1)
    ]


def _stronger(result: MemberResult) -> list[Option]:
    return [
        Option(
            Message("fy ≥ {value} MPa ({steel})", value=steel.fy / 1e6, steel=steel.name),
            {_key(result.member, "steel"): grade},
            {"fy": steel.fy, "fu": steel.fu},
            is_material=True,
        )
        for grade in _GRADES
        if (steel := find_steel(grade)).fy > result.member.steel.fy
    ]


def _heavier(verification: Verification, result: MemberResult) -> list[Option]:
    """Return the heavier sections of the same family that can be built.

    In a frame, only those that are no more flexible are returned.
    """
    member, present = result.member, result.member.own_section
    if not (family := present_family(present)):
        return []
    project = verification.project
    listed = [s for s in candidates_for([family], Choices(), [member]) if s.mass > present.mass]
    choices = project.size.get(member.name) or project.size.get(member.group) or Choices()
    joints = (joint for joint in project.joints.values() if member.name in joint.members)
    unbuildable = {
        *too_slender([result], listed, choices.slenderness),
        *without_room(verification, joints, [member], listed),
    }
    in_group = member.key("section").startswith("groups.")
    key = dotted("groups", member.group, "section") if in_group else _key(member, "section")
    options, chord = [], Message("chord")
    for each in (section for index, section in enumerate(listed) if index not in unbuildable):
        softer = {name: present.properties[name] / each.properties[name] for name in _STIFFNESS}
        if not member.nodes or max(softer.values()) <= 1:
            scales = {move: softer[name] for name, moves in _STIFFNESS.items() for move in moves}
            words = Message("section {name}", name=each.name)
            options.append(
                Option(
                    words, {key: _written(each)}, each.properties, scales, chord, is_material=True
                )
            )
    return options


def _written(section: Section) -> object:
    if section.shape != "double_angle":
        return section.name
    gap = f"{section.properties['gap'] * 1e3:.2f} mm"
    return {"shape": section.shape, "angle": section.name[1:], "gap": gap}
