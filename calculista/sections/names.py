"""Finding a section of any family by any of its usual names."""

import re
from functools import lru_cache

from calculista.language import InputError, Message, unknown
from calculista.sections.american_names import find_american
from calculista.sections.angle_names import find_angle
from calculista.sections.i_names import find_i, find_tee
from calculista.sections.section import Section
from calculista.sections.spelling import tidy
from calculista.sections.tables import catalogue
from calculista.sections.tube_names import find_bar, find_tube


@lru_cache(maxsize=1024)
def find_section(name: str) -> Section:
    """The section that the name denotes. A doubtful name is refused."""
    for find in (find_i, find_tee, _find_angle, find_american, find_tube, find_bar):
        if section := find(name):
            return section
    raise unknown(Message("unknown section"), name, (section.name for section in catalogue()))


def _find_angle(name: str) -> Section | None:
    text = tidy(name)
    if re.match(r"(?:2X?L+|LL)-?\d", text):
        raise InputError(
            Message(
                '"{name}": a pair of angles needs its gap; declare it under [sections.NAME] with '
                'shape = "double_angle", angle and gap',
                name=name,
            )
        )
    if not re.match(r"L-?\d", text):
        return None
    listed = find_angle(name).name
    return next(section for section in catalogue("L") if section.name == listed)
