"""A moment end plate, bolted to a column's flange."""

from calculista.project.joints.i_ends import Column, MomentEnd


class Knee(MomentEnd):
    column: Column = Column()


DETAIL = Knee
