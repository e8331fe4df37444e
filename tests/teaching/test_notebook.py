import nbformat
from nbclient import NotebookClient

import calculista
from tests.building import EXAMPLES, alone, beam, toml, verified


def test_every_cell_of_the_notebook_shows_itself_typeset(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(EXAMPLES.parent))
    notebook = nbformat.read(EXAMPLES / "column.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": EXAMPLES}}).execute()
    outputs = [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]
    listing, explanation, rule, calculation, project, member, trace = (
        only.data["text/html"] for (only,) in outputs
    )
    assert "lambda_0" in listing and "0,5473" in explanation and "0,877" in rule
    assert "<svg" in calculation and "Índice de esbeltez reduzido" in calculation
    assert "VS600x111" in project and "Força axial com flexão" in member
    assert "Axial force with bending" in trace


def test_a_failure_and_what_is_unverified_show_as_such_and_names_stay_text():
    tables = alone({"N": -900})
    tables["members"] = {"<script>": tables["members"]["V"]}
    result = verified(tables)
    member = result.members["<script>"]
    for each in result, member, member.governing:
        assert "não atende" in each._repr_html_() and "<script>" not in each._repr_html_()
    unknown = calculista.evaluate("nbr8800:2008", "Nc_Rd", steel="A36")
    assert "missing input" in calculista.to_html(unknown, "en")


def test_an_analysis_and_a_study_of_wind_show_their_tables():
    analysis = calculista.analyse(calculista.loads(toml(beam({"qz": -10}))))
    assert ">30,00<" in analysis._repr_html_()
    assert "<table" in calculista.check(calculista.load(EXAMPLES / "wind.toml"))._repr_html_()


def test_a_joint_that_fails_shows_its_checks():
    bolts = {"size": "M16", "grade": "A307", "rows": 2, "columns": 1, "pitch": "60 mm"}
    joint = {"kind": "bolt_group", "bolts": bolts, "forces": {"Vy": 300}}
    joint["plate"] = {"thickness": "10 mm", "steel": "A36", "width": "80 mm", "height": "140 mm"}
    result = verified(alone({"N": 1}) | {"joints": {"J": joint}})
    for each in result, result.joints["J"]:
        assert "não atende" in each._repr_html_() and "6.3.3.2" in each._repr_html_()
