// The last steps: sizing, the cover, the checklist of rules, the documents and the signature.

import { button, form, h, labelled } from "./dom.js";
import { tableForm, withForms } from "./forms.js";
import { badge, blocks, fold, outOfDate, progress, row, table } from "./parts.js";
import { encoded } from "./server.js";
import { verifyForm } from "./start.js";
import { answer, isCurrent, latest, redraw, sound, start, state, verdict, work } from "./state.js";
import { _ } from "./words.js";

/** The progress of a task and then its outcome, which fades once the project has changed. */
function outcome(task) {
  const job = latest(task);
  const { file, blocks: view } = job?.result ?? {};
  const stopped = job && !job.running && !job.result && !job.error;
  return h("div", { key: task, id: task },
    progress(job, true),
    stopped && h("p", { class: "faint" }, _("Stopped, by you or by a later edit.")),
    job?.result && !job.running && [
      !isCurrent(job) && outOfDate(),
      h("div", { class: !isCurrent(job) && "stale" },
        file && h("p", null, _("Saved in the folder:"), " ", h("a", { href: `download?${new URLSearchParams({ name: file })}`, download: file.split("/").at(-1) }, file)),
        blocks(view)),
    ]);
}

function order(task, label) {
  return button(label, () => start(task), { class: "primary", disabled: !sound() || latest(task)?.running });
}

function sizing() {
  // After a reload, the page takes up the sizing that is still under way.
  const { sizing: job } = state.file;
  if (job && !latest("size")) start("size", {}, () => ({ job, stages: [] }));
  return [
    h("p", null, _("Chooses the lightest section for each group, and the joints' open sizes. Undo takes it back.")),
    order("size", _("Size the structure")),
    outcome("size"),
  ];
}

function checklist() {
  const job = verdict() ? answer("checklist") : answer("check");
  const record = ({ engineer, registration }, element) => {
    const rules = new FormData(element).getAll("rule");
    if (rules.length) start("reading", { rules, engineer, registration });
    else redraw({ notice: _("Tick the rules that you have read.") });
  };
  const cells = (entry) => [
    entry.state === "read" ? badge("pass", _("read")) : h("input", { type: "checkbox", name: "rule", value: entry.key, "aria-label": entry.title }),
    [entry.edition, " · ", entry.item, entry.weighs && " ★"],
    button(entry.title, () => redraw({ rule: { key: entry.key } }), { class: "link" }),
  ];
  const cover = state.file.tables?.project ?? {};
  const reader = (name, usual) => {
    const input = h("input", { name, required: true });
    input.defaultValue = usual ?? "";
    return input;
  };
  return [
    h("p", null, _("Open each rule, read it against your copy of the standard, and tick it only if it agrees. A star marks those that weigh most.")),
    progress(job),
    job.result?.entries && form(record, null,
      h("div", { class: "checklist" }, table(["", _("Item"), _("Rule")], job.result.entries.map((entry) => row(cells(entry), { key: entry.key })))),
      labelled(_("Engineer"), reader("engineer", cover.engineer)),
      labelled(_("Registration (CREA or CAU)"), reader("registration", cover.crea ?? cover.cau)),
      h("button", null, _("Record the reading"))),
    progress(latest("reading")),
  ];
}

function signing() {
  const sign = async ({ certificate, passphrase, failing }, element) => {
    element.passphrase.value = "";
    const [content] = Object.values(await encoded([certificate]));
    // The job that the page keeps is given nothing, so it holds no passphrase.
    start("sign", {}, (task, given, revision) => work(task, { certificate: content, passphrase, failing: Boolean(failing) }, revision));
  };
  return [
    h("p", null, _("Writes the memorial of the project as it stands, and signs it. Neither the certificate nor its passphrase is kept.")),
    form(sign, null,
      labelled(_("A1 certificate (.pfx or .p12)"), h("input", { type: "file", name: "certificate", accept: ".pfx,.p12", required: true })),
      labelled(_("Password"), h("input", { type: "password", name: "passphrase", autocomplete: "off" })),
      verdict() && verdict().status !== "pass" &&
        h("label", { key: "failing", class: "tick" }, h("input", { type: "checkbox", name: "failing" }), _("Sign although the design does not pass")),
      h("button", { class: "primary", disabled: !sound() || latest("sign")?.running }, _("Sign the memorial"))),
    outcome("sign"),
  ];
}

function documents() {
  return [
    withForms((schemas) => tableForm(["report"], schemas.report)),
    h("p", { class: "inline" }, order("memorial", _("Write the PDF")), order("bill", _("Write the bill of steel"))),
    outcome("memorial"),
    outcome("bill"),
  ];
}

export function finishPanel() {
  const steps = [
    [_("Sizing"), sizing],
    [_("Cover"), () => withForms((schemas) => tableForm(["project"], schemas.project))],
    [_("Checklist of rules"), checklist],
    [_("Memorial and bill of steel"), documents],
    [_("Signature"), signing],
  ];
  return [
    steps.map(([title, content], n) => fold(`step ${n}`, `${n + 1}. ${title}`, content, { open: !n })),
    fold("verify", _("Verify a memorial received"), verifyForm),
  ];
}
