"""A column base with four anchors between the flanges."""

from calculista.project.joints.i_ends import Base

DETAIL = Base
