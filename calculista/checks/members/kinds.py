"""This module defines the kinds of member, which differ in how their forces reach the rules.

To add one, subclass `MemberKind`, enter it in `MEMBER_KINDS`, and have `Member.kind` name it.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from calculista.checks.members import composite
from calculista.checks.members.demands import Demand, member_inputs
from calculista.checks.results import Check
from calculista.clauses.shapes import DOUBLY_SYMMETRIC, MONO_I_SHAPES, TEES
from calculista.engine import Feature, Inputs, Origin, RuleSet, Standard
from calculista.language import Message
from calculista.project import Member, Piece
from calculista.project.inputs import section_inputs
from calculista.registry import Registry

# The design resistance that each check divides by.
_RESISTANCES = {
    "tension": "Nt_Rd",
    "compression": "Nc_Rd",
    "bending_x": "Mx_Rd",
    "bending_y": "My_Rd",
    "shear_x": "Vx_Rd",
    "shear_y": "Vy_Rd",
}


class MemberKind:
    """A plain member, whose one section takes all its forces. Other kinds override what differs."""

    name = "plain"
    # Whether it buckles laterally as one section, between the braces of its flanges.
    has_unbraced_segments = True
    # Whether its buckling lengths can be found from the frame, as those of one section.
    buckles_as_one_section = True
    # Whether its largest forces bound its ratios, whatever the shape of their diagrams.
    is_bounded_by_forces = True

    def uncovered(self, standard: Standard) -> tuple[Message, ...]:
        """Return why a standard cannot check this kind of member, if it cannot."""
        return ()

    def asymmetric_axes(self, member: Member) -> tuple[bool, bool]:
        """Return whether the sign of the moment can change a check, about x and about y."""
        shape = member.own_section.shape
        mirrored = (*DOUBLY_SYMMETRIC, *MONO_I_SHAPES, *TEES, "double_angle")
        flanges_differ = shape not in (*DOUBLY_SYMMETRIC, "channel")
        held_unequally = len(set(member.braces.values())) > 1 or bool(member.concentrated)
        return flanges_differ or held_unequally, shape not in mirrored

    def demands(self, whole: Demand) -> Iterator[Demand]:
        """Yield the forces and inputs of each part to check, given those of the whole member."""
        yield whole

    def pieces(self, member: Member) -> Iterator[tuple[Piece, tuple[str, ...]]]:
        """Yield each piece that the project file describes, with the keys that do not apply to it.

        A plain member is a single piece. The warning about unused keys relies on this.
        """
        yield member, ()

    def resistances(self, checks: Sequence[Check], governing: Check | None) -> Mapping[str, float]:
        """Return the design resistances that the forces call for, by name."""
        found = {}
        for check in (check for check in checks if check.name in _RESISTANCES):
            # Mx,Rd varies along the member: it is read where it governs, or else where it is worst.
            name = _RESISTANCES[check.name]
            governs = governing and name in governing.shared_trace.steps
            found[name] = float((governing if governing and governs else check).row[name])
        return found


class LacedMember(MemberKind):
    """Two chords joined by lacing. The chords and the bars are each checked as a plain member."""

    name = "laced"
    has_unbraced_segments = False
    buckles_as_one_section = False

    _OF_THE_PAIR = ("L", "Lx", "Ly", "Kx", "Ky", "N", "Vx", "Vy", "Mx", "My")
    _SET_BY_LACING = ("Lz", "Kz", "Cb")

    def uncovered(self, standard: Standard) -> tuple[Message, ...]:
        """Return the reason, under a standard that has no rules for lacing."""
        reason = Message("laced members are not covered in this edition")
        return () if Feature.LACING in standard.features else (reason,)

    def asymmetric_axes(self, member: Member) -> tuple[bool, bool]:
        """Return that only the sign of My can matter, since the two chords are alike."""
        return False, member.own_section.shape not in DOUBLY_SYMMETRIC

    def demands(self, whole: Demand) -> Iterator[Demand]:
        """Yield the demands on a chord and on each kind of lacing bar."""
        lacing, standard = whole.member.lacing, whole.standard
        chords, bars = standard.part("chords"), standard.part("lacing")
        if not (lacing and chords and bars):
            return
        chord = whole.inputs.without(*self._OF_THE_PAIR, *self._SET_BY_LACING, "Lb")
        chord |= section_inputs(lacing.chord) | whole.inputs.only("L")
        yield from self._part(whole, chords, Message("chord"), chord, ("Vx", "My"))

        bar = member_inputs(standard, lacing.bars)
        if lacing.bars.section.shape == "angle":
            bar = Inputs.of(Origin.DEFAULT, connected="leg") | bar
        titles = {"diagonal": Message("diagonal"), "strut": Message("strut")}
        for name in ("diagonal", "strut") if lacing.pattern == "pratt" else ("diagonal",):
            inputs = bar | Inputs.of(Origin.GEOMETRY, bar=name)
            yield from self._part(whole, bars, titles[name], inputs, ("Vx", "Vy", "Mx", "My", "T"))

    def pieces(self, member: Member) -> Iterator[tuple[Piece, tuple[str, ...]]]:
        """Yield the member and its lacing bars, each with the file keys that do not apply to it."""
        assert member.lacing
        yield member, self._SET_BY_LACING
        yield member.lacing.bars, ("role", "deflection_limit", "camber")

    def resistances(self, checks: Sequence[Check], governing: Check | None) -> Mapping[str, float]:
        """Return the design resistances of the two chords acting together, by name.

        The chords resist Mx as a couple of axial forces, and share the other forces.
        """
        across = {"bending_x": "My_Rd", "shear_y": "Vx_Rd"}  # A chord's x axis is the pair's y.
        found = {}
        for check in (c for c in checks if c.name in _RESISTANCES and c.part == Message("chord")):
            row, name = check.row, _RESISTANCES[check.name]
            if check.name == "compression" or (check.name == "tension" and row["N_pair"] > 0):
                found[name] = float(row[f"{name}_pair"])
            elif check.name in across:
                found[across[check.name]] = float(row[f"{across[check.name]}_pair"])
            if row["Mx_pair"] != 0:
                found["Mx_Rd"] = float(row["Mx_Rd_pair"])
        return found

    def _part(
        self, whole: Demand, rules: RuleSet, title: Message, own: Inputs, absent: Sequence[str]
    ) -> Iterator[Demand]:
        """Yield a chord's or a bar's demands, pushed and pulled. It takes no `absent` force."""
        zeros = Inputs.of(Origin.DEFAULT, **dict.fromkeys(absent, 0.0))
        inputs = own | zeros | self._pair_inputs(whole)
        values = {f"{k}_pair" if k in self._OF_THE_PAIR else k: v for k, v in whole.values.items()}
        for sense in ("push", "pull"):
            sensed = values | {"sense": np.full((1, 1), sense)}
            yield replace(whole, rule_set=rules, inputs=inputs, values=sensed, part=title)

    def _pair_inputs(self, whole: Demand) -> Inputs:
        member, lacing = whole.member, whole.member.lacing
        assert lacing
        pair = {f"{k}_pair": v for k, v in whole.inputs.only(*self._OF_THE_PAIR).items()}
        # The pair buckles laterally by its compressed chord, as free as either length says.
        if member.number("Lb", 0) > member.number("Ly", member.length):
            pair["Ly_pair"] = whole.inputs["Lb"]
        layout = Inputs.of(
            member.origin("laced"),
            chord_spacing=lacing.spacing,
            panel=lacing.panel,
            pattern=lacing.pattern,
        )
        return whole.inputs.only("Av", "combination") | pair | layout


class CompositeBeam(MemberKind):
    """A simply supported beam that acts with its slab in sagging."""

    name = "composite"
    has_unbraced_segments = False
    is_bounded_by_forces = False

    def uncovered(self, standard: Standard) -> tuple[Message, ...]:
        """Return the reason, under a standard that has no rules for composite beams."""
        reason = Message("composite beams are not covered in this edition")
        return () if "composite" in standard.parts else (reason,)

    def asymmetric_axes(self, member: Member) -> tuple[bool, bool]:
        """Return that the sign of Mx matters, since the slab takes no tension."""
        return True, super().asymmetric_axes(member)[1]

    def demands(self, whole: Demand) -> Iterator[Demand]:
        """Yield the demands on the composite section, and on the steel alone."""
        return composite.strength_demands(whole)

    def resistances(self, checks: Sequence[Check], governing: Check | None) -> Mapping[str, float]:
        """Return the design resistances of the finished beam, by name."""
        finished = [check for check in checks if not check.part]
        return super().resistances(finished, governing if governing in finished else None)


class UncheckedMember(MemberKind):
    """A member that is analysed alone, since it has no shape or is not of steel."""

    name = "unchecked"
    has_unbraced_segments = False
    buckles_as_one_section = False
    is_bounded_by_forces = False

    def uncovered(self, standard: Standard) -> tuple[Message, ...]:
        """Return the reason, which holds under every standard."""
        reason = Message(
            "it is analysed but not checked here: its section is known only by its properties, or "
            "its material is not steel"
        )
        return (reason,)

    def demands(self, whole: Demand) -> Iterator[Demand]:
        """Yield no demand."""
        return iter(())

    def pieces(self, member: Member) -> Iterator[tuple[Piece, tuple[str, ...]]]:
        """Yield no piece."""
        return iter(())


MEMBER_KINDS: Registry[MemberKind] = Registry(
    lambda kind: kind.name, [MemberKind(), LacedMember(), CompositeBeam(), UncheckedMember()]
)


def member_kind(member: Member) -> MemberKind:
    """Return the kind that a member is of."""
    return MEMBER_KINDS[member.kind]
