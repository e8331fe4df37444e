"""Structural steels and their usual names."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from math import inf, isclose, isnan

from calculista.language import InputError, Message, unknown
from calculista.sections.spelling import ambiguous


@dataclass(frozen=True)
class Steel:
    """A steel grade, with its strengths in Pa. `confirmed` is false if no source backs them.

    `E`, `G` and `weight`, in N/m³, replace the usual ones in the analysis. Another material, such
    as concrete, is a `Steel` with those alone, whose strengths are NaN.
    """

    name: str
    fy: float
    fu: float
    confirmed: bool = True
    E: float | None = None
    G: float | None = None
    weight: float | None = None

    def __post_init__(self) -> None:
        if self.E and isnan(self.fy) and isnan(self.fu):
            return
        for key, strength in (("fy", self.fy), ("fu", self.fu)):
            if not 0 < strength < inf:
                raise InputError(Message("must be a stress greater than zero"), key)
        if self.fu < self.fy:
            raise InputError(Message("the tensile strength fu cannot be less than fy"), "fu")

    @property
    def is_steel(self) -> bool:
        """Whether it has strengths, without which it is some other material."""
        return not isnan(self.fy)

    def moduli(self, E: float, G: float) -> tuple[float, float]:
        """Return its E and G, given the usual ones. With no G of its own, G follows its E."""
        return self.E or E, self.G or G * ((self.E or E) / E)

    @property
    def catalogued(self) -> bool:
        """Whether it is one of the grades that come with the program."""
        return self in _STEELS


_STEELS = (
    Steel("ASTM A36", 250e6, 400e6),
    Steel("ASTM A572 Gr. 42", 290e6, 415e6, confirmed=False),
    Steel("ASTM A572 Gr. 50", 345e6, 450e6),
    Steel("ASTM A572 Gr. 55", 380e6, 485e6, confirmed=False),
    Steel("ASTM A572 Gr. 60", 415e6, 520e6, confirmed=False),
    Steel("ASTM A572 Gr. 65", 450e6, 550e6, confirmed=False),
    Steel("ASTM A588", 345e6, 485e6),
    Steel("ASTM A992", 345e6, 450e6, confirmed=False),
    Steel("MR250", 250e6, 400e6),
    Steel("AR350", 350e6, 450e6),
    Steel("AR350 COR", 350e6, 485e6, confirmed=False),
    Steel("AR415", 415e6, 520e6),
    Steel("CG-26", 255e6, 410e6, confirmed=False),
    Steel("CG-28", 275e6, 440e6, confirmed=False),
    # Sheet for cold forming. A grade that is rolled both hot and cold has the lower strengths.
    Steel("ZAR 250", 250e6, 360e6),
    Steel("ZAR 280", 280e6, 380e6),
    Steel("ZAR 320", 320e6, 390e6),
    Steel("ZAR 345", 345e6, 430e6),
    Steel("ZAR 400", 400e6, 450e6),
    Steel("CF-26", 260e6, 400e6),
    Steel("CF-28", 280e6, 440e6),
    Steel("CF-30", 300e6, 490e6),
    Steel("F-32", 310e6, 410e6),
    Steel("F-35", 340e6, 450e6),
    Steel("Q-32", 310e6, 410e6),
    Steel("Q-35", 340e6, 450e6),
    Steel("Q-40", 380e6, 480e6),
    Steel("Q-42", 410e6, 520e6),
    Steel("Q-45", 450e6, 550e6),
    Steel("CFR 400", 250e6, 380e6),
    Steel("CFR 500", 310e6, 450e6),
    # These are sold with no guaranteed strength, and take the most that NBR 14762 allows them.
    *(Steel(f"SAE {number}", 180e6, 300e6) for number in (1008, 1010, 1012, 1020)),
    Steel("sem qualificação", 180e6, 300e6),
    Steel("VMB 250", 250e6, 400e6),
    Steel("VMB 300", 300e6, 415e6),
    Steel("VMB 350", 350e6, 485e6),
    Steel("ASTM A500 Gr. B", 290e6, 400e6),
    Steel("ASTM A500 Gr. B (RHS)", 315e6, 400e6),
    Steel("ASTM A500 Gr. C", 317e6, 427e6),
    Steel("ASTM A500 Gr. C (RHS)", 345e6, 427e6),
    Steel("ASTM A53 Gr. B", 240e6, 415e6, confirmed=False),
)
_RECTANGULAR = "RHS"  # It marks the higher strength that a grade has in rectangular tubes.
_KSI = 6.895e6  # Pa
# A name may end in its yield strength, as in A992Fy50, A500GrB46 or A-36 250MPa.
_STRENGTH = re.compile(r"(?:FY)?(?P<MPa>\d{3})MPA|(?:FY)?(?P<ksi>\d\d)(?:KSI)?")


def steel_names() -> list[str]:
    """Return the name of every grade that is known."""
    return [steel.name for steel in _STEELS]


def find_steel(name: str, others: Iterable[str] = (), shape: str = "") -> Steel:
    """Return the grade that a name denotes. An error also suggests the names in `others`.

    ASTM A500 is stronger in a rectangular tube, so the `shape` of the section counts, if given.
    """
    grade = _grade(name)
    by_grade = {_grade(steel.name): steel for steel in _STEELS}
    if shape == "rectangular_tube" and grade + _RECTANGULAR in by_grade:
        grade += _RECTANGULAR
    if steel := by_grade.get(grade) or _with_strength(grade):
        if shape not in ("", "rectangular_tube"):
            return by_grade[_grade(steel.name).removesuffix(_RECTANGULAR)]
        return steel
    if grade in ("A572", "A500"):
        raise ambiguous(name, (steel.name for steel in _STEELS if grade in steel.name))
    raise unknown(Message("unknown steel"), name, [*others, *(steel.name for steel in _STEELS)])


def _with_strength(grade: str) -> Steel | None:
    """Return the steel whose designation, followed by its own yield strength, makes up `grade`."""
    for steel in _STEELS:
        own = _grade(steel.name).removesuffix(_RECTANGULAR)
        for stem in (own, re.sub(r"(?<=A572)\d+", "", own)):
            if grade.startswith(stem) and (match := _STRENGTH.fullmatch(grade[len(stem) :])):
                fy = int(match["MPa"]) * 1e6 if match["MPa"] else int(match["ksi"]) * _KSI
                if isclose(fy, steel.fy, rel_tol=0.01):
                    return steel
    return None


@lru_cache(256)
def _grade(name: str) -> str:
    """Return the bare designation: "Aço ASTM A-572 grau 50" becomes A57250."""
    text = re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", name).upper())
    text = re.sub(
        r"^(ACO|STEEL|VALLOUREC)?(ASTM|(ABNT)?(NBR(7007|7008|6648|6649|6650|5004|5920|5921))?)",
        "",
        text,
    )
    return re.sub(r"(^|(?<=A572|A500|A992)|(?<=A53))(GRADE|GRAU|GR|G)", "", text)
