"""NBR 6123: wind."""

from collections.abc import Callable

from calculista.engine import Edition

EDITIONS: dict[str, Callable[[], Edition]] = {}  # oldest first
