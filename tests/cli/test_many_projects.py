import io
import json
import sys

import pytest

from calculista.cli import progress, run
from calculista.language import Message
from calculista.language.progress import tracked
from tests.building import alone, toml


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    texts = {"a ç": toml(alone({"Mx": 5})), "bad": "format = ", "weak": toml(alone({"Mx": 500}))}
    for name, text in texts.items():
        (tmp_path / f"{name}.toml").write_text(text, encoding="utf-8")


def test_each_project_is_as_it_is_alone_and_a_bad_one_stops_no_other(folder, capsys):
    options = ["--json", "--edition", "2024", "--lang", "en"]
    assert run(["check", "*.toml", "none.toml", "bad.toml", "--jobs", "1", *options]) == 2
    output, errors = capsys.readouterr()
    together = json.loads(output)
    assert together["status"] == "error"
    assert list(together["projects"]) == ["a ç.toml", "bad.toml", "weak.toml", "none.toml"]
    for name, record in together["projects"].items():
        status = run(["check", name, *options])
        own, own_errors = capsys.readouterr()
        failed = {"status": "error", "errors": own_errors.splitlines()}
        assert record == (failed if status == 2 else json.loads(own))
        assert own_errors in errors


def test_the_text_comes_in_order_and_the_worst_sets_the_exit_status(folder, capsys):
    run(["check", "weak.toml"])
    alone = capsys.readouterr().out
    assert run(["check", "weak.toml", "a ç.toml"]) == 1
    output, errors = capsys.readouterr()
    assert output.startswith(f"==> weak.toml <==\n{alone}\n==> a ç.toml <==\n")
    assert output.endswith("weak.toml: não atende, ou não pôde ser verificado\na ç.toml: atende\n")
    assert not errors


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_on_a_terminal_alone_and_is_wiped(monkeypatch, terminal):
    stream = io.StringIO()
    stream.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(progress, "_QUIET", 0)
    monkeypatch.setattr(progress, "_EVERY", 0)
    with progress.showing_progress("en"):
        assert list(tracked("abcd", Message("Checking strength"))) == list("abcd")
    if terminal:
        line = "Checking strength [##########----------] 2/4"
        assert line in stream.getvalue()
        assert stream.getvalue().endswith(f"\r{' ' * len(line)}\r")
    else:
        assert not stream.getvalue()
