"""A column base with its anchors outside the flanges."""

from calculista.project.joints.i_ends import Base

DETAIL = Base
