"""Two columns of bolts that hold a plate, or the legs of two angles, flat against the support."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from calculista.design.joints import beam_ends as ends
from calculista.design.joints.blocks import Block, from_blocks
from calculista.design.joints.bolting import TOP, Bolting, Ply
from calculista.design.joints.groups import BoltPattern, grid
from calculista.design.joints.model import Part, Setting, measured
from calculista.design.joints.supplies import from_bolts
from calculista.language import Message
from calculista.project.joints.beam_ends import RowsOfBolts
from calculista.project.joints.tables import Sheet

AT_THE_SUPPORT = Message("bolts at the support")


@dataclass(frozen=True, eq=False)
class Header:
    ply: Ply  # with its edges, about the middle of the bolts
    height: float
    width: float
    gauge: float  # between the two columns
    stem: float  # the width of what pulls on it, between the columns
    bolts: RowsOfBolts
    host: Sheet

    @property
    def pattern(self) -> BoltPattern:
        return BoltPattern(grid(self.bolts.rows, self.bolts.pitch, 2, self.gauge))

    @staticmethod
    def assumptions(setting: Setting) -> list[Message]:
        stiff = Message("the support is stiff enough to add no prying of its own")
        return [*ends.ASSUMPTIONS, *[stiff] * bool((setting.forces["N"] > 0).any())]

    def parts(self, setting: Setting, spacing_key: str) -> Iterator[Part]:
        bolts, length = self.bolts, (self.bolts.rows - 1) * self.bolts.pitch
        end, side = (self.height - length) / 2, (self.width - self.gauge) / 2
        lever = (self.gauge - self.stem) / 2
        outermost = np.isclose(np.abs(self.pattern.points.imag), length / 2)
        prying = measured(
            prying_a=side,
            prying_b=lever,
            prying_near=np.where(outermost, end, bolts.pitch / 2),
            prying_far=bolts.pitch / 2,
        )
        yield from Bolting(
            setting,
            AT_THE_SUPPORT,
            bolts,
            self.pattern,
            [self.ply, Ply(ends.SUPPORT, self.host.steel, self.host.thickness, ())],
            {},
            ends.NORMAL_TO_IT,
            spacing_key,
            TOP,
            prying,
        ).parts()
        halves = replace(self.ply, count=2)
        yield from ends.plate_parts(halves, self.height, bolts, lever, axial=False)
        block = from_blocks([Block(length + end, bolts.rows - 0.5, side, 0.5)])
        supply = {**halves.supply, **from_bolts(bolts), **block}
        yield Part(halves.title, ["block_shear"], supply, {"F_block": "F_sliding"})
