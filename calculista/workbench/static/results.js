// The verdict, the findings, and every member and joint from the worst down.

import { button, form, h } from "./dom.js";
import { badge, blocks, fold, list, outOfDate, progress, row, table } from "./parts.js";
import { answer, change, choose, faults, lastVerdict, redraw, state, verdict } from "./state.js";
import { _, number } from "./words.js";

const FIRST_ROWS = 60;

/** A finding, with a way to see its members and to accept it for those alone. */
export function findingCard(finding) {
  const { code, subjects } = finding;
  const accept = ({ reason }) => change([{ key: "accept", append: { finding: code, ...(subjects.length && { subjects }), reason } }]);
  const drawn = subjects.some((name) => ["members", "nodes", "joints"].some((kind) => name in state.model[kind]));
  const kind = finding.accepted ? "pass" : finding.blocks ? "unverified" : "waiting";
  const label = _("Reason to accept it");
  return h("div", { key: `${code} ${subjects}`, class: `finding ${kind}` },
    h("p", null, badge(kind, finding.accepted ? _("accepted") : finding.blocks ? _("blocks the pass") : _("warning")), " ", finding.text),
    finding.accepted ? h("p", { class: "faint" }, finding.accepted) : form(accept, { class: "inline" },
      drawn && button(_("Show"), () => redraw({ marked: subjects })),
      h("input", { name: "reason", required: true, placeholder: label, "aria-label": label }),
      h("button", null, _("Accept"))));
}

export function resultsPanel() {
  const result = lastVerdict();
  if (!result) return faults().length ? h("p", null, _("Mend the input to see the results.")) : progress(answer("check"));
  const shown = state.allResults ? result.elements : result.elements.slice(0, FIRST_ROWS);
  const cells = (each) => [
    button(each.name, () => choose(each.kind, each.name), { class: "link" }),
    each.kind === "joints" ? _("Joint") : state.model.members[each.name]?.section,
    each.check, each.item, each.ratio, badge(each.status),
  ];
  return [
    !verdict() && outOfDate(),
    h("div", { class: !verdict() && "stale", inert: !verdict() },
      result.blocks ? blocks(result.blocks) : h("p", { class: `sentence ${result.status}` }, result.sentence),
      result.mass > 0 && h("p", { class: "faint" }, _("Steel: {mass} kg", { mass: number(result.mass, 0) })),
      result.findings.map(findingCard),
      result.notes.length > 0 && fold("notes", `${_("Assumptions and notes")} (${result.notes.length})`, () => list(result.notes)),
      shown.length > 0 && table([_("Name"), _("Section"), _("Check"), _("Item"), _("Ratio"), ""], shown.map((each) => row(cells(each)))),
      shown.length < result.elements.length && button(_("Show all"), () => redraw({ allResults: true }))),
  ];
}
