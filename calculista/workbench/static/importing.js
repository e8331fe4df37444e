// A model of another program becomes a project here, with the questions that its file leaves open.

import { form, h, labelled } from "./dom.js";
import { blocks, dialog, progress } from "./parts.js";
import { ask } from "./server.js";
import { latest, redraw, start, state } from "./state.js";
import { _, language } from "./words.js";

const UNITS = ["", "mm", "cm", "m"];

export const address = (project) => `?${new URLSearchParams({ project, lang: language })}`;

export function beginImport(files) {
  redraw({ importing: { files, questions: new Map() } });
}

async function submit({ factored, unit, ...answers }) {
  const { importing } = state;
  const given = { files: importing.files, factored: Boolean(factored), unit: unit || null, answers };
  const begun = start("import", {}, () => ask("import_files", given));
  importing.job = latest("import");
  // A fault at a key of the project is a question that has no stand-in, so it must be answered.
  const faults = (await begun).error?.faults ?? [];
  for (const { key, text } of faults.filter((fault) => fault.key?.includes("."))) {
    if (!importing.questions.has(key)) importing.questions.set(key, text);
  }
  sessionStorage.setItem("tab", (state.tab = "describe"));
}

export function importDialog() {
  if (!state.importing) return null;
  const { files, questions, job } = state.importing;
  const isDrawing = Object.keys(files).some((name) => /\.dxf$/i.test(name));
  const units = UNITS.map((unit) => h("option", { value: unit }, unit || _("as the file states")));
  return dialog(_("Import a model"), () => redraw({ importing: null }),
    h("p", null, h("b", null, Object.keys(files).join(", "))),
    job?.result
      ? [h("p", null, h("a", { class: "primary", href: address(job.result.project) }, _("Open the project"))), blocks(job.result.blocks)]
      : form(submit, { class: "import" },
          isDrawing
            ? labelled(_("Unit of length"), h("select", { name: "unit" }, units))
            : h("label", { class: "tick" }, h("input", { type: "checkbox", name: "factored" }), _("The loads are already factored: each case is an ultimate combination")),
          [...questions].map(([key, text]) => labelled(`${key}: ${text}`, h("input", { name: key, required: true }))),
          progress(job),
          h("button", { key: "import", class: "primary", disabled: job?.running }, _("Import"))));
}
