// Why a member or a joint has its verdict: its chain, its remedies, its working and any claims.

import { button, form, h, select } from "./dom.js";
import { faultLines } from "./fields.js";
import { tableForm, withForms } from "./forms.js";
import { badge, blocks, fold, list, progress, row, table } from "./parts.js";
import { findingCard } from "./results.js";
import { answer, change, choose, constant, faults, isCurrent, lastVerdict, redraw, state, verdict } from "./state.js";
import { dotted, valueAt } from "./values.js";
import { _ } from "./words.js";

function remedies(job) {
  const apply = ({ settings }) => change(settings.map((each) => ({ key: each.split("=")[0], typed: each.slice(each.indexOf("=") + 1) })));
  const found = job.result?.remedies;
  return h("section", { key: "remedies" },
    h("h3", null, _("What would make it pass")),
    progress(job),
    found?.length === 0 && h("p", null, _("None of the changes tried makes it pass.")),
    found?.map((each) =>
      h("p", { class: "remedy" }, h("span", null, each.text, each.forces_fixed && ` (${_("with the same forces")})`), badge("pass", each.ratio), each.settings.length > 0 && button(_("Apply"), () => apply(each)))));
}

function claims(path, names, audit) {
  const stated = valueAt(path);
  // The value is kept as text, since its digits say how precise it is.
  const add = ({ name, value }, element) => {
    change([Array.isArray(stated) ? { key: dotted(path), append: { [name]: value } } : { key: dotted([...path, name]), value }]);
    element.elements.value.value = "";
  };
  const label = _("Value, with its unit");
  return [
    h("p", { class: "faint" }, _("Type the figures of another calculation, with all the digits that it printed.")),
    form(add, { class: "inline" },
      h("input", { name: "name", list: "claimable", required: true, placeholder: _("Name"), "aria-label": _("Name") }),
      h("datalist", { id: "claimable" }, Object.entries(names).reverse().map(([name, title]) => h("option", { value: name }, title))),
      h("input", { name: "value", required: true, placeholder: label, "aria-label": label }),
      h("button", null, _("Compare"))),
    stated && [progress(audit()), blocks(audit().result?.claims), button(_("Remove"), () => change([{ key: dotted(path), value: null }]), { class: "quiet" })],
  ];
}

function openRule(event, check) {
  const link = event.target.closest("a")?.getAttribute("href");
  if (!link?.startsWith("#rule-")) return;
  event.preventDefault();
  redraw({ rule: { ...state.selected, check, rule: link.slice("#rule-".length) }, moved: null });
}

/** The form of the element, or of its group if a generator made it. */
function dataForm({ kind, name }) {
  const group = kind === "members" && state.model.members[name]?.group;
  const own = valueAt([kind, name]) !== undefined;
  const path = own ? [kind, name] : ["groups", group];
  const title = own ? _("Data of {name}", { name }) : _("Data of group {name}", { name: constant("forms")?.names[group] ?? group });
  return (own || group) && fold("why data", title, () => withForms((schemas) => tableForm(path, schemas[path[0]].additionalProperties)));
}

function explanation(why) {
  const { kind, name } = state.selected;
  const audit = () => answer("audit", state.selected);
  const cells = (check, n) => [button(check.title, () => redraw({ check: n }), { class: "link" }), check.item, check.combination, badge(check.status, check.ratio)];
  return [
    h("div", { class: `figure ${kind}`, html: why.figure }),
    h("p", { class: `sentence ${why.status}` }, badge(why.status), ` ${why.ratio} · `, [why.check, why.item, why.combination].filter(Boolean).join(" · ")),
    why.chains.map(([chain, ...rivals]) => [h("p", { class: "chain" }, chain), rivals.map((rival) => h("p", { class: "faint" }, rival))]),
    list(why.reasons),
    verdict().findings.filter((finding) => finding.subjects.includes(name)).map(findingCard),
    why.status === "fail" && remedies(audit()),
    why.assumptions.length > 0 && fold("why assumptions", `${_("Assumptions and notes")} (${why.assumptions.length})`, () => list(why.assumptions)),
    fold("why checks", `${_("All the checks")} (${why.checks.length})`, () =>
      table([_("Check"), _("Item"), _("Combination"), _("Ratio")], why.checks.map((check, n) => row(cells(check, n), { class: n === why.shown && "chosen" })))),
    fold("why claims", _("Compare with another calculation"), () => claims([kind, name, "claims"], why.names, audit)),
    why.working && [
      h("h3", null, _("Worked equations")),
      h("p", { class: "faint" }, _("A title or a symbol opens its rule.")),
      h("div", { key: "working", class: "calculista", html: why.working, onclick: (event) => openRule(event, why.shown) }),
    ],
  ];
}

export function whyPanel() {
  const elements = lastVerdict()?.elements ?? [];
  const isSelected = ({ kind, name }) => kind === state.selected?.kind && name === state.selected.name;
  if (!elements.some(isSelected) && verdict() && elements.length) state.selected = { kind: elements[0].kind, name: elements[0].name };
  if (verdict() && !elements.length) return h("p", null, _("Nothing to check"));
  if (!state.selected) return faults().length ? faultLines(faults()) : progress(answer("check"));
  if (state.checkOf !== state.file.revision) Object.assign(state, { checkOf: state.file.revision, check: undefined });
  const job = verdict() ? answer("why", { ...state.selected, check: state.check }) : answer("check");
  // While another of its checks is worked out, the element's last answer stays in place.
  const alike = isCurrent(job.earlier) && isSelected(JSON.parse(job.earlier.asked));
  const why = verdict() && (job.result ?? (alike && job.earlier.result));
  const options = elements.map((each, n) => [String(n), `${each.kind === "joints" ? _("Joint") : _("Member")} ${each.name}`]);
  return [
    select(options, String(elements.findIndex(isSelected)), (n) => choose(elements[n].kind, elements[n].name), { class: "element", "aria-label": _("Member or joint") }),
    dataForm(state.selected),
    !(why && job.running) && progress(job),
    h("div", { key: "explanation" }, why && explanation(why)),
  ];
}
