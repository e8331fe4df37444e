// The project's own text, and the list of its faults.

import { button, h } from "./dom.js";
import { faults, redraw, state, type } from "./state.js";
import { _ } from "./words.js";

const LINE_HEIGHT = 19; // px, as in the style sheet

export function textPanel() {
  const text = state.typed ?? state.file.text.replace(/\r\n?/g, "\n");
  const faulty = new Set(faults().filter((fault) => !fault.file || fault.key).map((fault) => fault.line));
  const numbers = text.split("\n").map((line, n) => h("div", { class: faulty.has(n + 1) && "faulty" }, n + 1));
  return [
    h("div", { class: "gutter", "aria-hidden": true }, numbers),
    h("textarea", {
      id: "text", value: text, wrap: "off", spellcheck: "false", "aria-label": _("Project file"),
      oninput: (event) => type(event.target.value),
      onscroll: (event) => (event.target.previousSibling.scrollTop = event.target.scrollTop),
    }),
  ];
}

/** Goes to a fault's field if that is in sight, or else to its line. */
function goTo(fault) {
  const field = fault.key && document.querySelector(`[data-key="${CSS.escape(fault.key)}"]`);
  if (field) return field.focus();
  const afterPaint = () => {
    const area = document.getElementById("text");
    const lines = area.value.split("\n").slice(0, fault.line ?? 1);
    const end = lines.join("\n").length;
    area.focus();
    area.setSelectionRange(end - lines.at(-1).length, end);
    area.scrollTop = (lines.length - 8) * LINE_HEIGHT;
  };
  redraw({ tab: "text", afterPaint });
}

export function faultList() {
  const where = (fault) => [fault.line && _("line {number}", { number: fault.line }), fault.key].filter(Boolean).join(" · ");
  const file = (fault) => fault.file && !fault.file.endsWith(state.project.split("/").at(-1)) && `${fault.file}: `;
  return faults().length > 0 &&
    h("div", { key: "faults", class: "faults", role: "alert" },
      faults().map((fault) => button([h("b", null, file(fault), where(fault)), " ", fault.text], () => goTo(fault))));
}
