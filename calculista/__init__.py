"""Traceable steel design to the Brazilian standards: from a project file to a memorial."""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from calculista.api import *  # noqa: F403
else:
    # The API is loaded on first use, so that --help does not wait for sympy and scipy.
    def __getattr__(name: str) -> object:
        if name.isidentifier() and find_spec(f"{__name__}.{name}"):
            return import_module(f"{__name__}.{name}")  # A submodule does not wait for the API.
        api = import_module("calculista.api")
        if name == "__all__" or name in api.__all__:
            return getattr(api, name)
        raise AttributeError(f"module 'calculista' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __getattr__("__all__")
