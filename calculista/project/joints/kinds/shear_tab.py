"""A plate welded to the support, and bolted to the beam's web."""

from calculista.project.joints.beam_ends import BeamEnd, RowsOfBolts
from calculista.project.joints.tables import Count, Dimension, Gap, Plate, Weld


class TabBolts(RowsOfBolts):
    distance: Dimension  # from the support's face to the first column
    columns: Count = 1
    gauge: Dimension | None = None


class Tab(Plate):
    height: Dimension
    width: Dimension


class ShearTab(BeamEnd):
    bolts: TabBolts
    plate: Tab
    weld: Weld
    gap: Gap  # from the support's face to the beam's end


DETAIL = ShearTab
