"""SAP2000's text files, .s2k and .$2k, are read here.

`tables` parses them, and refuses any table or field that is neither read nor known to be harmless.
`frame` reads the structure, with `properties` for its sections and materials. `loads` reads the
load patterns, and `combinations` the load cases and the combinations. `plane` finds whether it
is a plane frame.
"""

from calculista.project.files import decoded
from calculista.project.importing.foreign import ForeignModel
from calculista.project.importing.sap2000.combinations import add_combinations
from calculista.project.importing.sap2000.frame import read_frame
from calculista.project.importing.sap2000.loads import add_loads
from calculista.project.importing.sap2000.plane import flatten, is_stated_plane
from calculista.project.importing.sap2000.tables import SapFile


def read_sap2000(data: bytes) -> ForeignModel:
    """Return the frame, loads and combinations of a file, or refuse what is not understood."""
    file = SapFile(decoded(data))
    model, properties = read_frame(file)
    add_combinations(file, model, add_loads(file, model, properties))
    flatten(model, is_stated_plane(file))
    return model
