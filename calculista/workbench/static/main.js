// The page: the start, or a project with its panel beside its drawing.

import { catalogueDialog } from "./catalogue.js";
import { button, h, patch } from "./dom.js";
import { drawingPane } from "./drawing.js";
import { finishPanel } from "./finish.js";
import { describePanel } from "./forms.js";
import { badge, tabs } from "./parts.js";
import { resultsPanel } from "./results.js";
import { ruleDialog } from "./rule.js";
import { startPage } from "./start.js";
import { answer, faults, move, paintWith, redraw, settled, state, verdict, watch } from "./state.js";
import { tablesPanel } from "./tables.js";
import { faultList, textPanel } from "./text.js";
import { whyPanel } from "./why.js";
import { _, language } from "./words.js";

const PANELS = {
  describe: [_("Describe"), describePanel],
  tables: [_("Tables"), tablesPanel],
  text: [_("Text"), textPanel],
  results: [_("Results"), resultsPanel],
  why: [_("Why"), whyPanel],
  finish: [_("Finish"), finishPanel],
};
const VERDICTS = { pass: _("Passes"), fail: _("Fails"), unverified: _("Unverified") };

function verdictBadge() {
  if (faults().length && settled()) return badge("error", _("Input has errors"));
  if (verdict()?.status === "pass" && !verdict().elements.length) return badge("none", _("Nothing to check"));
  if (verdict()) return badge(verdict().status, VERDICTS[verdict().status]);
  const [title, done, total] = answer("check").stages.at(-1) ?? [];
  return badge("waiting", state.offline ? _("No connection") : [_("Checking…"), total > 1 && ` ${title} ${done}/${total}`]);
}

function header() {
  const other = new URLSearchParams(location.search);
  other.set("lang", language === "pt" ? "en" : "pt");
  return h("header", { class: "top" },
    h("a", { class: "brand", href: `?lang=${language}`, title: _("Start page") }, "calculista"),
    state.file && [
      h("span", { class: "file" }, state.project),
      h("span", { class: "saved" }, settled() ? _("saved") : state.offline ? "" : _("saving…")),
      button(["↶ ", _("Undo")], () => move(-1), { disabled: !state.file.undo, title: "Ctrl+Z" }),
      button(["↷ ", _("Redo")], () => move(1), { disabled: !state.file.redo, title: "Ctrl+Y" }),
      button(h("span", { role: "status" }, verdictBadge()), () => redraw({ tab: "results" }), { id: "verdict" }),
    ],
    h("a", { class: "language", href: `?${other}` }, language === "pt" ? "English" : "Português"));
}

function notice() {
  const offline = _("The workbench has stopped. All that was saved is in the file. Open it again.");
  return (state.offline || state.notice) &&
    h("div", { key: "notice", class: "notice", role: "alert" },
      h("span", null, state.offline ? offline : state.notice),
      !state.offline && button(_("Close"), () => redraw({ notice: "" })));
}

function projectPage() {
  const names = Object.fromEntries(Object.entries(PANELS).map(([key, [name]]) => [key, name]));
  return h("main", { key: "project", class: "project" },
    h("div", { class: "side" },
      tabs(names, state.tab, (tab) => redraw({ tab }), _("Steps")),
      h("div", { key: state.tab, class: `panel ${state.tab}`, role: "tabpanel" }, PANELS[state.tab][1]()),
      faultList()),
    drawingPane(),
    catalogueDialog(),
    ruleDialog());
}

paintWith(() => {
  const body = state.project ? state.file && projectPage() : startPage();
  patch(document.getElementById("page"), h("div", { id: "page" }, header(), notice(), body));
  document.querySelector("dialog:not([open])")?.showModal();
  state.afterPaint?.();
  state.afterPaint = undefined;
});

addEventListener("keydown", (event) => {
  const step = { z: event.shiftKey ? 1 : -1, y: 1 }[event.key?.toLowerCase()];
  // In a field that is half typed, these keys keep their usual meaning.
  const typing = event.target.matches("input") && (event.target.typed || event.target.form);
  if (state.file && step && (event.ctrlKey || event.metaKey) && !typing) {
    event.preventDefault();
    move(step);
  }
});
addEventListener("resize", () => redraw());

if (state.project) {
  document.title = `${state.project} · calculista`;
  watch();
}
