"""The handbook's templates are run here, with all that they may call."""

from functools import partial
from importlib.metadata import version

from calculista.language import Language
from calculista.project.standards import own_warning
from calculista.report import typeset
from calculista.report.equations import working
from calculista.report.equations.formulas import Formulas
from calculista.report.equations.sheet import Sheets
from calculista.report.figures import chart
from calculista.report.figures.buckling import buckling_kind
from calculista.report.figures.curves import curve_chart
from calculista.report.figures.signature import signature_figures
from calculista.report.handbook import derivations, graph, words
from calculista.report.templating import environment

_VERSION = version("calculista")


def render(template: str, language: Language, **values: object) -> str:
    """Run one of the handbook's templates.

    Unless `values` has a `site`, the page stands alone: it carries its fonts, and links to nothing.
    """
    defaults: dict[str, object] = {"site": None, "root": "", "link": lambda declaration: None}
    return (
        environment(language)
        .get_template(f"handbook/{template}")
        .render(
            defaults | values,
            version=_VERSION,
            typeset=typeset,
            words=words,
            own_warning=own_warning,
            graphs=graph,
            buckling_kind=buckling_kind,
            prose=partial(words.prose, language=language),
            formulas=partial(Formulas, language=language),
            shown=partial(derivations.shown, language=language),
            amount=partial(working.amount, language=language),
            sheets=Sheets(language),
            chart=partial(chart.svg, language=language),
            signature_figures=partial(signature_figures, language=language),
            curve_chart=partial(curve_chart, language=language),
        )
    )
