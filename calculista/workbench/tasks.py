"""Each question or order that takes time is one function here, which runs as a job."""

from base64 import b64decode
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from calculista.api import checklists, drafts, interactive
from calculista.api.bill import write_bill
from calculista.api.core import expand, size
from calculista.api.interactive import Record
from calculista.api.memorial import write_memorial
from calculista.api.records import to_dict
from calculista.api.signing import sign
from calculista.api.views import View, to_view
from calculista.language import InputError, Language, Message
from calculista.workbench.blocks import view_blocks
from calculista.workbench.document import Document, Revision


@dataclass(frozen=True)
class Order:
    """What a page asked for, about one revision of a project."""

    document: Document
    revision: Revision
    language: Language
    given: Mapping[str, Any] = field(repr=False)

    @property
    def element(self) -> Any:
        """The result of the member or joint that the page named."""
        checked = self.revision.verification()
        results = checked.joints if self.given["kind"] == "joints" else checked.members
        if (name := self.given["name"]) not in results:
            raise InputError(Message("{name} is not among the results.", name=name))
        return results[name]

    def beside(self, name: str) -> Path:
        """Return the path of a file beside the project."""
        folder = self.document.folder
        return folder.path(f"{folder.name(self.document.path.parent)}/{name}")

    def output(self, ending: Message) -> Path:
        """Return the path of a file that is named after the project."""
        return self.beside(f"{self.document.path.stem}-{ending.text(self.language)}")


def _check(order: Order) -> Record:
    """Give the verdict or, for a project with only loads, those loads as the command shows them."""
    checked = order.revision.verification()
    record = interactive.verdict_record(checked, order.language)
    return record if record["elements"] else record | _shown(checked, order.language)


def _loads(order: Order) -> Record:
    analysis, case = order.revision.verification().analysis, order.given["case"]
    loads = interactive.load_records(analysis.model, case, order.language) if analysis else []
    return {"loads": loads}


def _diagram(order: Order) -> Record:
    analysis = order.revision.verification().analysis
    combination, shown = order.given["combination"], order.given["shown"]
    if not analysis:
        raise InputError(Message("Combination {name} has no result.", name=combination))
    if shown == "deformed":
        return interactive.deformed_record(analysis, combination, order.language)
    if shown == "buckled":
        return interactive.buckled_record(analysis, combination, order.language)
    return interactive.force_record(analysis, combination, shown)


def _why(order: Order) -> Record:
    name, check = order.given["name"], order.given.get("check")
    return interactive.why_record(name, order.element, check, order.language)


def _audit(order: Order) -> Record:
    name, view = order.given["name"], View(order.language)
    audit = interactive.audit_element(order.revision.verification(), name)
    finding = (audit.joints if order.given["kind"] == "joints" else audit.members)[name]
    if finding.claims:
        interactive.show_claims(Message("Claims about {name}", name=name), finding, view)
    remedies = interactive.remedy_records(finding, order.language)
    return {"remedies": remedies, "claims": view_blocks(view)}


def _rule(order: Order) -> Record:
    check, given = order.element.checks[order.given["check"]], order.given
    return interactive.rule_record(check, given["rule"], given.get("moved", {}), order.language)


def _size(order: Order) -> Record:
    sizing = size(order.revision.sound())
    return _shown(sizing, order.language) | _rewritten(order, sizing.text)


def _expand(order: Order) -> Record:
    return _rewritten(order, expand(order.revision.sound()))


def _rewritten(order: Order, text: str) -> Record:
    if order.revision.superseded:
        return {}
    order.document.rewrite(text, order.revision.digest)
    return {"revision": order.document.current().id}


def _memorial(order: Order) -> Record:
    path = order.output(Message("memorial.pdf"))
    write_memorial(order.revision.verification(), path, order.language)
    return {"file": order.document.folder.name(path)}


def _bill(order: Order) -> Record:
    path = order.output(Message("bill.xlsx"))
    write_bill(order.revision.verification(), path, order.language)
    return {"file": order.document.folder.name(path)}


def _sign(order: Order) -> Record:
    """Write the memorial afresh, so that no earlier one is signed, and sign a copy of it."""
    folder, given = order.document.folder, order.given
    memorial = folder.path(_memorial(order)["file"])
    signed = order.output(Message("signed.pdf"))
    signed = folder.unused(signed.stem, signed.suffix, signed)
    result = sign(
        memorial,
        signed,
        pkcs12=b64decode(given["certificate"]),
        ask=lambda: str(given["passphrase"]),
        allow_failing=given.get("failing") is True,
    )
    return {"file": folder.name(signed)} | _shown(result, order.language)


def _checklist(order: Order) -> Record:
    """List the rules to read, those that weigh most first."""
    listed = checklists.checklist(order.revision.verification())
    records = zip(listed.entries, to_dict(listed, order.language)["entries"], strict=True)
    entries = [record | {"item": e.rule.citation.text(order.language)} for e, record in records]
    return {"entries": sorted(entries, key=lambda entry: not entry["weighs"])}


def _clause(order: Order) -> Record:
    entry, *_others = checklists.checklist(order.revision.verification()).select(order.given["key"])
    return {"theory": interactive.rule_html(entry.rule_set, entry.rule, order.language)}


def _record_reading(order: Order) -> Record:
    """Add a reading to the record that the project names, or else to one beside it."""
    named, given = order.revision.sound().report.readings, order.given
    name = named or Message("readings.toml").text(order.language)
    path = order.beside(name)
    record = checklists.record_text(path, may_be_new=True)
    listed = checklists.checklist(order.revision.verification(), record=record)
    text = checklists.record_reading(
        listed, given["rules"], engineer=given["engineer"], registration=given["registration"]
    )
    drafts.write_atomically(path, text.encode())
    if not named:
        order.document.change([{"key": "report.readings", "value": name}], order.revision.digest)
    return {"revision": order.document.current().id}


def _shown(result: object, language: Language) -> Record:
    return {"blocks": view_blocks(to_view([result], language))}


TASKS: Mapping[str, Callable[[Order], Record]] = {
    "check": _check,
    "loads": _loads,
    "diagram": _diagram,
    "why": _why,
    "audit": _audit,
    "rule": _rule,
    "size": _size,
    "expand": _expand,
    "checklist": _checklist,
    "clause": _clause,
    "reading": _record_reading,
    "memorial": _memorial,
    "bill": _bill,
    "sign": _sign,
}
