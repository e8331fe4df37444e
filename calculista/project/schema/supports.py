"""The [supports] table says what each support holds, rigidly or by a spring."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import pi
from types import MappingProxyType
from typing import Annotated

from pydantic import PlainValidator, ValidationInfo

from calculista.engine import Sign
from calculista.language import InputError, Message
from calculista.project.schema.fields import notation_of, option

DIRECTIONS = ("ux", "uy", "uz", "rx", "ry", "rz")
NAMED = {"fixed": DIRECTIONS, "pinned": ("ux", "uy", "uz"), "roller": ("uz",)}


@dataclass(frozen=True)
class Support:
    """The directions that a support holds rigidly, and the stiffness of its springs in others.

    `angle` turns its ux and uz from x towards z, by 45° at most.
    """

    held: frozenset[str]
    springs: Mapping[str, float]
    angle: float = 0.0


def _support(value: object, info: ValidationInfo) -> Support:
    if isinstance(value, list):
        value = dict.fromkeys(map(str, value), True)
    elif not isinstance(value, dict):
        value = dict.fromkeys(NAMED[option(value, tuple(NAMED))], True)
    held, springs = set(), {}
    with InputError.at("angle"):
        angle = notation_of(info).read(value.get("angle", 0), "deg")
    for key, given in ((key, given) for key, given in value.items() if key != "angle"):
        direction = option(f"u{key}" if key in ("x", "y", "z") else key, DIRECTIONS)
        if given is True:
            held.add(direction)
        elif given is not False:
            per_angle = isinstance(given, str) and "/" in given
            unit = "kN/m" if direction[0] == "u" else "kN·m/rad" if per_angle else "kN·m"
            with InputError.at(key):
                springs[direction] = notation_of(info).read(given, unit)
                Sign.POSITIVE.require(springs[direction])
    if not held and not springs:
        raise InputError(Message("must not be empty"))
    if angle and (springs.keys() & {"ux", "uz"} or len({*held, *springs} & {"rx", "rz"}) == 1):
        cause = Message("an inclined support has no spring in ux or uz, and holds rx and rz alike")
        raise InputError(cause, "angle")
    quarters = round(angle / (pi / 2))
    if quarters % 2:  # A quarter of a turn exchanges the two axes.
        held = {{"ux": "uz", "uz": "ux"}.get(direction, direction) for direction in held}
    angle = round(angle - quarters * pi / 2, 12) if len(held & {"ux", "uz"}) == 1 else 0.0
    return Support(frozenset(held), MappingProxyType(springs), angle)


SupportEntry = Annotated[Support, PlainValidator(_support)]
