"""A column base with its anchors outside the flanges."""

from calculista.language import Message
from calculista.report.joints.bases import description, views

__all__ = ["TITLE", "description", "views"]

TITLE = Message("Fixed column base")
