"""The JSON Schema of the results is derived here from the records' declared types.

To renew the shipped copy: python -m calculista.api.results_schema > docs/results.schema.json
"""

import json
from typing import Any

from pydantic import ConfigDict, TypeAdapter

from calculista.api.records import ErrorRecord
from calculista.report.records.analysis import AnalysisRecord
from calculista.report.records.audit import AuditRecord
from calculista.report.records.calculation import CalculationRecord
from calculista.report.records.checklist import ChecklistRecord
from calculista.report.records.importing import ImportRecord
from calculista.report.records.sizing import SizingRecord
from calculista.report.records.teaching import ExplanationRecord, ListingRecord
from calculista.report.records.verification import VerificationRecord
from calculista.signing.records import SigningRecord

ResultRecord = (
    VerificationRecord
    | AnalysisRecord
    | CalculationRecord
    | SizingRecord
    | AuditRecord
    | ChecklistRecord
    | ImportRecord
    | ListingRecord
    | ExplanationRecord
    | SigningRecord
    | ErrorRecord
)


def results_schema() -> dict[str, Any]:
    """Return a JSON Schema that takes any one result, and refuses keys that are not declared."""
    schema = TypeAdapter(ResultRecord, config=ConfigDict(extra="forbid")).json_schema()
    for record in schema["$defs"].values():
        for key in record["properties"].values():
            key.pop("title", None)  # pydantic's title only repeats the key.
    dialect = "https://json-schema.org/draft/2020-12/schema"
    return {"$schema": dialect, "title": "Results of calculista", **schema}


if __name__ == "__main__":
    print(json.dumps(results_schema(), indent=1))
