"""Each group of a building gets its joints here, with their sizes left open for `size`."""

from collections import defaultdict

from calculista.project.building.table import Building
from calculista.project.generated import Tables

GUSSET_FREE_LENGTH = "150 mm"


def generate_joints(building: Building, members: Tables, own: Tables, fck: object) -> Tables:
    """Return the [joints] table for the generated `members`, of which the user changed `own`.

    The members of a joint must be alike, so one with a section, a steel or a group of the user's
    has joints of its own.
    """
    alike: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    for name, member in members.items():
        changed = isinstance(own.get(name), dict) and own[name].keys() & {
            "section",
            "steel",
            "group",
        }
        alike[name if changed else member["group"], member["group"]].append(name)
    joints: Tables = {}
    for (title, group), names in alike.items():
        if group.endswith("columns"):
            feet = [members[name]["nodes"][0] for name in names if name.endswith("-1")]
            base = {"kind": f"{building.bases}_base", "support": feet, "block": {"fck": fck}}
            joints |= {f"{title}_bases": base} if feet else {}
        elif group.endswith("braces"):
            plate = {"plate": {"free_length": GUSSET_FREE_LENGTH}} if group == "v_braces" else {}
            joints[f"{title}_joints"] = {"kind": "gusset", "member": names, **plate}
        elif group.startswith("frame_"):
            for end in ("start", "end"):
                joints[f"{title}_{end}"] = {"kind": "knee", "member": names, "end": end}
        else:
            joints[f"{title}_joints"] = {"kind": building.shear_joints, "member": names}
    return {name: joint | {"sizes": "open"} for name, joint in joints.items()}
