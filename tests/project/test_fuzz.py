"""Whatever is typed, a reader gives a sound value or an InputError. FUZZ=100 runs far longer."""

import math
import os
from contextlib import suppress
from random import Random

import calculista
from calculista.project import Notation
from calculista.sections import find_section, find_steel
from tests.project.test_all_errors import SOUND

ROUNDS = int(os.environ.get("FUZZ", "1"))
SIGNS = [*"0123456789.,/-+ eE^*x×\"'”½²⁴°−\xa0\0\n٣#[]{}=\\", "00", "999", "1/2", "e-", "mm", "kN"]
QUANTITIES = [
    "3,2 m",
    "21.838,5 kN.cm",
    "30 kN/cm²",
    '1.1/2"',
    "−2 tf",
    "1e3 mm",
    "25 kgf/m2",
    "8°",
]
NAMES = ["W310x97", "HP 250 x 62,0", "VS600x111", 'L 2" x 1/8"', "L50,8x3,17", "U152x15.6", "Ø20"]
NAMES += ["WT155x10.5", "TC114.3x4.75", "TR150x100x5", "TQ100x4", "W12x65", "BR 3/4", "CH50x6"]


def garbled(texts, count):
    random = Random(1)
    for _ in range(count * ROUNDS):
        text = random.choice(texts)
        for _ in range(random.randint(1, 3)):
            at = random.randint(0, len(text))
            put = random.choice(["", random.choice(SIGNS), random.choice(SIGNS) * 3, text[at:][:4]])
            text = text[:at] + put + text[at + random.randint(0, 2) :]
        yield text


def read_all(read, texts):
    values = []
    for text in texts:
        with suppress(calculista.InputError):
            values.append(read(text))
    assert values
    return values


def test_quantities():
    for unit in ("m", "kN·m", "MPa", "deg", ""):
        for value in read_all(
            lambda x, u=unit: Notation("m", "kN").read(x, u), garbled(QUANTITIES, 800)
        ):
            assert math.isfinite(value)


def test_section_names():
    for section in read_all(find_section, garbled(NAMES, 600)):
        assert all(map(math.isfinite, section.properties.values())), section.name
        assert min(section.properties[name] for name in ("Ag", "Ix", "Iy")) > 0, section.name


def test_steel_names():
    for steel in read_all(find_steel, garbled(["A572-50", "ASTM A36", "MR 250"], 300)):
        assert 0 < steel.fy < steel.fu


def test_whole_files():
    for project in read_all(calculista.loads, garbled([SOUND], 300)):
        assert all(member.length > 0 for member in project.members.values())
