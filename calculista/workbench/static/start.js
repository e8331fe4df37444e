// The start page: a new project, an example, an existing one, or a memorial to verify.

import { button, form, h, labelled, s } from "./dom.js";
import { address, beginImport, importDialog } from "./importing.js";
import { blocks, progress } from "./parts.js";
import { ask, encoded } from "./server.js";
import { complain, constant, latest, start } from "./state.js";
import { _ } from "./words.js";

const ICONS = {
  shed: "M6 46V26L30 14L54 26V46M30 14L52 6L76 18V38L54 46M54 26L76 18M65 22V42",
  mezzanine: "M8 46V24H58V46M33 24V46M8 24L26 12H76L58 24M76 12V34M33 24L51 12M8 46L33 24",
  building: "M18 48V4H64V48M41 4V48M18 19H64M18 34H64M18 48L41 34L18 19L41 4",
  frame: "M14 46V10H68V46M8 46H20M62 46H74",
  blank: "M14 46V14H44M8 46H20M48 34L68 10L73 14L53 38L46 41Z",
  member: "M26 6H56V11H43V41H56V46H26V41H39V11H26Z",
  connection: "M14 4V48M22 4V48M26 12H76M26 40H76M26 12V40M22 17H42V35H22M35 22h1M35 30h1",
};

async function create(given) {
  try {
    const { project } = await ask("create", given);
    sessionStorage.setItem("tab", "describe");
    location.assign(address(project));
  } catch (error) {
    complain(error);
  }
}

async function bring(files) {
  const contents = await encoded(files);
  const names = Object.keys(contents);
  if (names.length === 1 && /\.toml$/i.test(names[0])) create({ files: contents });
  else if (names.length) beginImport(contents);
}

/** The form that verifies a memorial received, and its outcome. */
export function verifyForm() {
  const submit = async (fields, element) => {
    const given = { memorial: await encoded([fields.memorial]), trust: await encoded(element.trust.files) };
    start("verify", given, () => ask("verify", given));
  };
  const job = latest("verify");
  return [
    form(submit, null,
      labelled(_("Memorial (PDF)"), h("input", { type: "file", name: "memorial", accept: ".pdf", required: true })),
      labelled(_("Root certificates to trust"), h("input", { type: "file", name: "trust", multiple: true })),
      h("button", { disabled: job?.running }, _("Verify the memorial"))),
    progress(job, true),
    h("div", { id: "review" }, blocks(job?.result?.blocks)),
  ];
}

export function startPage() {
  const found = constant("start");
  const ondrop = (event) => {
    if (event.target.form) return;
    event.preventDefault();
    bring(event.dataTransfer.files);
  };
  const card = ([starter, name]) =>
    button([s("svg", { viewBox: "0 0 82 52", "aria-hidden": true }, s("path", { d: ICONS[starter] })), name], () => create({ starter }));
  return found &&
    h("main", { class: "start", ondrop, ondragover: (event) => event.preventDefault() },
      h("h1", null, _("What will you design?")),
      h("div", { class: "starters" }, Object.entries(found.starters).map(card)),
      h("div", { class: "columns" },
        h("section", null,
          h("h2", null, _("Your projects")),
          h("p", { class: "faint" }, found.folder),
          found.projects.length === 0 && h("p", null, _("There is no project in this folder yet.")),
          h("div", { class: "links" }, found.projects.map((name) => h("a", { href: address(name) }, name))),
          h("label", { class: "drop" },
            _("Drop a project here, or a model from Ftool, SAP2000 or DXF"),
            h("input", { type: "file", multiple: true, onchange: (event) => bring(event.target.files) }))),
        h("section", null,
          h("h2", null, _("Examples")),
          h("div", { class: "links" }, Object.entries(found.examples).map(([example, title]) => button(title, () => create({ example }))))),
        h("section", null, h("h2", null, _("Verify a memorial received")), verifyForm())),
      importDialog());
}
