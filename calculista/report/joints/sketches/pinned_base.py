"""A column base with four anchors between the flanges."""

from calculista.language import Message
from calculista.report.joints.bases import description, views

__all__ = ["TITLE", "description", "views"]

TITLE = Message("Pinned column base")
