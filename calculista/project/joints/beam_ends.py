"""The tables of the joints that hold a beam by its web: tabs, angles and flexible end plates."""

from typing import Self

from pydantic import Field, PrivateAttr, ValidationInfo, field_validator, model_validator

from calculista.language import InputError, Message
from calculista.project.joints.tables import (
    MOST_BOLTS,
    Bolts,
    Count,
    Detail,
    Dimension,
    Gap,
    OwnSection,
    OwnSteel,
    Plate,
    SteelPart,
    Weld,
)
from calculista.project.schema.fields import Table


class RowsOfBolts(Bolts):
    """Bolts in two or more rows, equally spaced down the beam's web."""

    rows: Count
    pitch: Dimension

    @model_validator(mode="after")
    def _in_rows(self) -> Self:
        if not 2 <= self.rows <= MOST_BOLTS // 4:
            cause = Message("must be from 2 to {most}", most=MOST_BOLTS // 4)
            raise InputError(cause, "rows")
        return self


class Cope(Table):
    """The cut in a beam's end: its length, and its depth at the top and at the bottom."""

    length: Dimension
    top: Gap = 0.0
    bottom: Gap = 0.0


class Host(SteelPart):
    """The flange or web that a beam frames into."""

    _share: float = PrivateAttr(1.0)

    @property
    def share(self) -> float:
        """The part of its thickness that serves this joint, and not a beam on its other face."""
        return self._share

    def shared(self, share: float) -> Self:
        """Return the same host, of which only a share serves the joint."""
        copy = self.model_copy()
        copy._share = share
        return copy


class BeamEnd(Detail):
    """The keys that every joint at a beam's web has."""

    # In a frame, it is found from the model if it is left out.
    host: Host | None = Field(default=None, validate_default=True)
    top: Dimension | None = None  # from the top of the beam to the first row; centred by default
    cope: Cope | None = None

    @field_validator("host")
    @classmethod
    def _has_a_host(cls, host: Host | None, info: ValidationInfo) -> Host | None:
        if not host and info.data.get("member", ()) is None:
            raise InputError(Message("is required"))
        return host

    @property
    def support_part(self) -> Host:
        """Its host, once that is known."""
        assert self.host
        return self.host


class TabBolts(RowsOfBolts):
    """The bolts of a shear tab, in one column or more."""

    distance: Dimension  # from the support's face to the first column
    columns: Count = 1
    gauge: Dimension | None = None


class Tab(Plate):
    """The plate of a shear tab. Its width is measured from the support's face."""

    height: Dimension
    width: Dimension


class ShearTab(BeamEnd):
    """A plate welded to the support, and bolted to the beam's web."""

    bolts: TabBolts
    plate: Tab
    weld: Weld
    gap: Gap  # from the support's face to the beam's end


class AngleBolts(RowsOfBolts):
    """The bolts of web angles, in one column in each leg."""

    gauge: Dimension  # from the heel, in either leg


class Cleats(Table):
    """The two angles, one on each side of the beam's web."""

    section: OwnSection
    steel: OwnSteel
    height: Dimension


class WebAngles(BeamEnd):
    """Two angles, bolted to the support, and bolted or welded to the beam's web."""

    bolts: AngleBolts
    angles: Cleats
    weld: Weld | None = None  # to the web, in place of bolts
    gap: Gap  # from the support's face to the beam's end


class PairedBolts(RowsOfBolts):
    """Bolts in two columns, one on each side of the beam's web."""

    gauge: Dimension  # between the two columns


class HeaderPlate(Plate):
    """The plate of a flexible end plate joint."""

    height: Dimension
    width: Dimension


class FlexibleEndPlate(BeamEnd):
    """A thin plate welded across the end of the beam's web, and bolted to the support."""

    bolts: PairedBolts
    plate: HeaderPlate
    weld: Weld
