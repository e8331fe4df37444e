"""A memorial is made without touching the process, and the clock leaves no trace in it."""

import gc
import os

import fontTools.misc.timeTools

import calculista
from calculista.report import memorial


def test_a_pdf_has_the_same_bytes_at_another_time_and_changes_no_shared_state(monkeypatch):
    import weasyprint.pdf.fonts

    # Without HarfBuzz's subsetter the fonts are saved by fontTools, which reads the clock.
    monkeypatch.setattr(weasyprint.pdf.fonts, "harfbuzz_subset", None)
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    verification = calculista.check(calculista.loads(calculista.starter("member")))
    environment, states, files = dict(os.environ), [], []
    for now in (1.6e9, 1.7e9):

        def clock(now=now):
            states.append((gc.isenabled(), dict(os.environ)))
            return fontTools.misc.timeTools.timestampSinceEpoch(now)

        monkeypatch.setattr("fontTools.ttLib.tables._h_e_a_d.timestampNow", clock)
        files.append(memorial.render(verification, "pt", "brief", engine="weasyprint", pdf=True))
    assert files[0].startswith(b"%PDF") and files[0] == files[1]
    assert states and all(state == (True, environment) for state in states)
