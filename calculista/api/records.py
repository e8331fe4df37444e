"""Any result as plain data."""

from importlib import import_module
from typing import Any

from calculista.language import DEFAULT_LANGUAGE, Language

# By the package that a result comes from, so that none is loaded only to be ruled out.
_WRITERS = {
    "calculista.design.audit.": ("calculista.report.audit.records", "audit_record"),
    "calculista.design.teaching.": ("calculista.report.handbook.records", "teaching_record"),
    "calculista.design.": ("calculista.report.records", "to_dict"),
    "calculista.signing.": ("calculista.signing.records", "record_of"),
}


def to_dict(result: object, language: Language = DEFAULT_LANGUAGE) -> dict[str, Any]:
    """What the commands print with --json. A value that is unknown or infinite is None."""
    for package, (module, function) in _WRITERS.items():
        if type(result).__module__.startswith(package):
            return dict(getattr(import_module(module), function)(result, language))
    raise TypeError(f"{type(result).__name__} is not a result")
