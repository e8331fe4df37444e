"""Members checked under forces that another program found."""

from calculista.design.imported.checking import check_imported
from calculista.design.imported.results import Imported
from calculista.project.tables.model import OWN, Conversion, Reading

__all__ = ["OWN", "Conversion", "Imported", "Reading", "check_imported"]
