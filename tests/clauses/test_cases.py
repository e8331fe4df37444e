import pytest

from tests.clauses.figures import FIGURES


@pytest.mark.parametrize("figure", FIGURES, ids=lambda figure: figure.label)
def test_figure(figure):
    found = figure.calculate()
    said = f"found {found.value} {found.unit}, expected {figure.expected} ({figure.source})"
    if figure.expected == "unverified":
        assert found.value is None, said
        assert found.reasons
    else:
        assert found.value is not None, found.reasons
        assert not figure.misses(found.trace.result.value, found.unit), said
