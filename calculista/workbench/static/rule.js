// One rule, with its formula and derivation. Its inputs can be moved, which changes no project.

import { button, h, select } from "./dom.js";
import { dialog, progress } from "./parts.js";
import { answer, redraw, start, state, work } from "./state.js";
import { _, number } from "./words.js";

/** Asks for the rule at the moved inputs, one request at a time, until it has the last of them. */
async function follow() {
  while (state.moved && !state.following && state.moved.asked !== state.moved.values) {
    const moved = state.moved;
    state.following = true;
    moved.asked = moved.values;
    const given = { ...state.rule, moved: moved.values };
    const job = await start("moved", given, (task, asked, revision) => work("rule", asked, revision));
    Object.assign(moved, { worked: job.result?.worked ?? "", job });
    redraw({ following: false });
  }
}

function slider(input) {
  const value = state.moved?.values[input.name] ?? input.value;
  const set = (each) => {
    state.moved ??= {};
    state.moved.values = { ...state.moved.values, [input.name]: each };
    redraw();
    follow();
  };
  if (input.options) return h("label", null, input.title, select(Object.entries(input.options), value, set));
  const reach = input.value || 1;
  const oninput = (event) => set((reach * event.target.value) / 100);
  return h("label", { title: input.title },
    h("span", null, `${input.symbol} = ${number(Number(value.toPrecision(4)))} ${input.unit}`, h("small", null, input.title)),
    h("input", { type: "range", min: 0, max: 300, value: String(Math.round((100 * value) / reach)), oninput }));
}

export function ruleDialog() {
  if (!state.rule) return null;
  const job = answer(state.rule.key ? "clause" : "rule", state.rule);
  const found = job.result;
  return dialog(_("Rule"), () => redraw({ rule: null, moved: null }),
    progress(job),
    found?.inputs &&
      h("div", { class: "trial" },
        h("div", { class: "sliders" },
          h("p", { class: "faint" }, _("Move the inputs. The project does not change.")),
          found.inputs.map(slider),
          state.moved && button(_("Back to the project's values"), () => redraw({ moved: null })),
          progress(state.moved?.job)),
        h("div", { class: "calculista", html: state.moved?.worked ?? found.worked })),
    found && h("div", { key: "theory", class: "calculista", html: found.theory }));
}
