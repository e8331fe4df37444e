"""A thin plate welded across the end of the beam's web, and bolted to the support."""

from calculista.project.joints.beam_ends import BeamEnd, RowsOfBolts
from calculista.project.joints.tables import Dimension, Plate, Weld


class PairedBolts(RowsOfBolts):
    gauge: Dimension  # between the two columns


class Header(Plate):
    height: Dimension
    width: Dimension


class FlexibleEndPlate(BeamEnd):
    bolts: PairedBolts
    plate: Header
    weld: Weld


DETAIL = FlexibleEndPlate
