"""PDF/A-3b, as pikepdf judges it."""

import re
from io import BytesIO

from pikepdf import pdfa

# pikepdf refuses whatever it does not know. Typst writes these, which veraPDF reads and approves.
_UNKNOWN = re.compile(
    r"/CIDSet on a CIDFontType2 subset is not checked|/Dest: '\d+ 0 R' is not valid"
    r"|XMP .*(/xap/1.0/t/pg/|/pdfa/ns/(extension|schema|property)|:(History|schemas|NPages))"
)


def archive_faults(data):
    findings = pdfa.validate_written(BytesIO(data), "3b").findings
    return [each for each in findings if not _UNKNOWN.search(f"{each.where}: {each.message}")]
