// Small parts that several screens share.

import { button, h } from "./dom.js";
import { cancel, redraw, state } from "./state.js";
import { STATUSES, _ } from "./words.js";

/** A part that folds. Its content is built only while it is open. */
export function fold(id, title, content, { open = false, faulty = false } = {}) {
  if (faulty && !state.opened.has(id)) state.opened.set(id, true);
  const shown = state.opened.get(id) ?? open;
  const toggle = () => redraw(void state.opened.set(id, !shown));
  return h("section", { key: id, class: "fold" },
    button(title, toggle, { class: faulty ? "summary faulty" : "summary", "aria-expanded": shown }),
    shown && h("div", { class: "folded" }, content()));
}

/** A row of tabs, which the arrow keys go through. `names` holds the label of each. */
export function tabs(names, current, pick, label) {
  const keys = Object.keys(names);
  const onkeydown = (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const next = ([...event.currentTarget.children].indexOf(event.target) + step + keys.length) % keys.length;
    event.currentTarget.children[next].focus();
    pick(keys[next]);
  };
  return h("div", { role: "tablist", "aria-label": label, onkeydown },
    keys.map((key) =>
      button(names[key], () => pick(key), { key, role: "tab", "aria-selected": key === current, tabindex: key === current ? 0 : -1 })));
}

/** The progress of a job while it runs, or its error. */
export function progress(job, cancellable = false) {
  if (job?.error) return h("p", { class: "fault", role: "alert" }, job.error.message);
  if (!job?.running) return null;
  const [title, done, total] = job.stages[0] ?? [_("Working…")];
  return h("p", { class: "progress" },
    total ? h("progress", { key: "known", max: total, value: done }) : h("progress"),
    h("span", null, title, job.stages[1] && ` · ${job.stages.at(-1)[0]}`),
    cancellable && job.job && button(_("Cancel"), () => cancel(job)));
}

export function badge(status, text = STATUSES[status]) {
  return h("span", { class: `badge ${status}` }, text);
}

export function table(columns, rows) {
  const head = h("thead", null, h("tr", null, columns.map((column) => h("th", null, column))));
  return h("div", { class: "scroll" }, h("table", null, head, h("tbody", null, rows)));
}

export function row(cells, properties) {
  return h("tr", properties, cells.map((cell) => h("td", null, cell)));
}

export function list(items) {
  return items.length > 0 && h("ul", null, items.map((item) => h("li", null, item)));
}

/** The lines, lists and tables that the command would print for a result. */
export function blocks(view = []) {
  return view.map((block) => {
    if (block.heading) return h("h3", null, block.heading);
    if (block.items) return list(block.items);
    if (block.rows) return table(block.columns, block.rows.map((cells, n) => row(cells, { class: block.statuses[n] })));
    return block.line && h("p", { class: `line ${block.tone}` }, block.line);
  });
}

/** A window over the page. `main.js` opens it once it is there, and Escape closes it. */
export function dialog(title, onclose, ...content) {
  const close = (event) => event.target.closest("dialog").close();
  return h("dialog", { key: title, onclose, "aria-label": title },
    h("header", null, h("h2", null, title), button(_("Close"), close)), content);
}

export function outOfDate() {
  return h("p", { class: "stale-note" }, _("Out of date: the project has changed since."));
}
