"""Signs a memorial, verifies one, and compares two.

A PDF memorial carries its project and results as attachments. `signature` adds a signature to it.
`review` verifies it, by asking `integrity`, `trust`, `recomputation` and `pages` one question each.
`integrity` relies on `updates`, and `trust` on `revocation`. `pages` compares the drawing, or else
the `text`: all of it in `wording`, or in `key_results` what `printed` reads from any release.
`comparison` tells what changed between two.
"""

import logging
import warnings

# cryptography warns of this as soon as pyHanko is imported, though we use no such key.
warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")
# It also warns of key files in BER encoding, which many issuers use.
warnings.filterwarnings("ignore", module=r"pyhanko\.sign\.signers\.pdf_cms")

# pyHanko logs each fault that it also returns, with a traceback and text taken from the file.
for _name in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_name).addHandler(logging.NullHandler())


class SigningResult:
    """The base of what `sign`, `verify` and `diff` return, known without loading pyHanko."""
