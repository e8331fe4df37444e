"""Every phrase that the product can show: in the code, in the templates and in the rules."""

import ast
from pathlib import Path

from jinja2 import Environment, nodes

import calculista
from calculista.clauses import every_rule_set
from calculista.engine import Choice
from calculista.workbench.words import script_phrases

PACKAGE = Path(calculista.__file__).parent


def phrases():
    return list(
        dict.fromkeys(
            filter(None, [*_in_rules(), *_in_code(), *_in_templates(), *script_phrases()])
        )
    )


def _in_rules():
    for edition in every_rule_set():
        for declaration in edition.values():
            yield declaration.title
            yield from declaration.options.values() if isinstance(declaration, Choice) else ()
        for rule in edition.rules.values():
            yield rule.note
            for branch in rule.cases.branches:
                yield from (*branch.labels, branch.caveat)


def _in_code():
    for path in sorted(PACKAGE.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            called = getattr(node.func, "id", "") if isinstance(node, ast.Call) else ""
            if called in ("Message", "_", "unverified") and isinstance(node.args[0], ast.Constant):
                yield node.args[0].value


def _in_templates():
    for path in sorted((PACKAGE / "templates").rglob("*.*")):
        for call in Environment().parse(path.read_text(encoding="utf-8")).find_all(nodes.Call):
            if getattr(call.node, "name", "") == "_" and isinstance(call.args[0], nodes.Const):
                yield call.args[0].value
