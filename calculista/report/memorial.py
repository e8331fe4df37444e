"""The memorial de cálculo, as one HTML file or as a PDF."""

from collections import defaultdict
from functools import partial
from importlib.metadata import version
from pathlib import Path

from calculista.design import GRADES, Status, Verification, loads_edition, weighs_on_its_nodes
from calculista.language import InputError, Language, Message
from calculista.report import drawing, mathematics, remarks, typeset, words, working
from calculista.report.extent import extent_of
from calculista.report.frame_tables import FrameTables
from calculista.report.generated import reports_of
from calculista.report.inputs import Inputs
from calculista.report.output import write_atomically
from calculista.report.pdf import pdf_of
from calculista.report.procedure import Procedure
from calculista.report.quantities import Quantities
from calculista.report.sheet import Sheets
from calculista.report.tables import Tables, section_name, utilization
from calculista.report.templating import environment

_DEFLECTIONS = {"deflection", "wind_deflection"}


def write(verification: Verification, path: Path, language: Language) -> None:
    suffix = path.suffix.lower()
    if suffix not in (".pdf", ".html", ".htm"):
        raise InputError(Message("the memorial's name must end in .pdf or .html"), file=str(path))
    page = html_of(verification, language)
    write_atomically(
        path, pdf_of(page, verification, language) if suffix == ".pdf" else page.encode()
    )


def html_of(verification: Verification, language: Language) -> str:
    analysis, extent = verification.analysis, extent_of(verification)
    checked = {k: {check.name for check in each.checks} for k, each in verification.members.items()}
    return (
        environment(language)
        .get_template("memorial.html")
        .render(
            verification=verification,
            project=verification.project,
            analysis=analysis,
            figure=analysis and drawing.draw(verification, analysis, extent),
            extent=extent,
            version=version("calculista"),
            tables=Tables(language),
            frame_tables=FrameTables(language),
            procedure=analysis and Procedure(verification, analysis, language),
            generated=reports_of(verification.loads, language),
            quantities=Quantities(verification, language),
            inputs=Inputs(language),
            grades=GRADES,
            loads_edition=loads_edition,
            sheets=Sheets(language),
            findings=remarks.findings(verification, language),
            assumptions=remarks.assumptions(verification),
            reasons=remarks.reasons(verification),
            not_passing=_not_passing(verification),
            weight_on_nodes=any(case.self_weight for case in verification.project.cases.values())
            and any(map(weighs_on_its_nodes, verification.project.frame_members)),
            unlimited=tuple(k for k, names in checked.items() if not names & _DEFLECTIONS),
            listed=partial(remarks.listed, verification),
            sway_checked=any("top_sway" in names for names in checked.values()),
            drawing=drawing,
            mathematics=mathematics,
            typeset=typeset,
            words=words,
            working=working,
            section_name=section_name,
            utilization=utilization,
        )
    )


def _not_passing(verification: Verification) -> dict[Status, tuple[str, ...]]:
    names: defaultdict[Status, tuple[str, ...]] = defaultdict(tuple)
    for name, result in verification.members.items():
        names[result.status] += (name,)
    return {status: names[status] for status in (Status.FAIL, Status.UNVERIFIED) if names[status]}
