"""Results become plain data for JSON here. Keys are the same in every language.

Each module declares its records as typed dictionaries, beside the function that writes them.
`api.results_schema` turns those declarations into the JSON Schema in docs/results.schema.json.
"""

from collections.abc import Mapping
from functools import singledispatch
from typing import Any

from calculista.language import Language
from calculista.report.records.analysis import analysis_record
from calculista.report.records.checklist import checklist_record
from calculista.report.records.verification import verification_record


@singledispatch
def to_record(result: object, language: Language) -> Mapping[str, Any]:
    """Return any result as plain data. A value that is unknown or infinite becomes None.

    A package with results of its own adds their writer with `to_record.register`.
    """
    # These are imported late, so that a check does not load sizing, auditing and teaching.
    from calculista.report.records import audit, calculation, importing, sizing, teaching

    to_record.register(audit.audit_record)
    to_record.register(calculation.calculation_record)
    to_record.register(importing.import_record)
    to_record.register(sizing.sizing_record)
    to_record.register(teaching.listing_record)
    to_record.register(teaching.explanation_record)
    if to_record.dispatch(type(result)) is to_record.dispatch(object):
        raise TypeError(f"{type(result).__name__} is not a result")
    return to_record(result, language)


to_record.register(analysis_record)
to_record.register(checklist_record)
to_record.register(verification_record)
