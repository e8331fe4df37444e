// One key of the file as a control: a text with its unit, a list of options, or a section.

import { button, h, select } from "./dom.js";
import { change, constant, faults, redraw, state } from "./state.js";
import { changesFor, columnUnit, dotted, shown, valueAt } from "./values.js";
import { _ } from "./words.js";

const LONG_TEXTS = ["description", "purpose", "text"];

/** Returns the trade's words for a key. A symbol, such as Lb, is shown with its meaning. */
export function labelOf(path, schema) {
  const { keys } = constant("forms");
  const [table, key] = ["", ...path.filter((part) => typeof part === "string")].slice(-2);
  const symbol = /[A-Z\d]/.test(key) && key.length < 5;
  const title = schema.description && (symbol ? `${schema.description} (${key})` : schema.description);
  return keys[`${table}.${key}`] ?? title ?? keys[key] ?? (/^(crea|cau|art|rrt)$/.test(key) ? key.toUpperCase() : key);
}

/** Returns the faults at a path. With `within`, those of all that it holds count too. */
export function faultsAt(path, within = false) {
  const key = dotted(path, false);
  const under = (fault) => within && [".", "["].some((mark) => fault.key?.startsWith(key + mark));
  return faults().filter((fault) => fault.key === key || under(fault));
}

/** A text that is handed to `commit` on Enter, or when the focus leaves it. Escape restores it. */
export function textInput(value, commit, properties, tag = "input") {
  const finish = ({ target }) => {
    if (!target.typed) return;
    target.typed = false;
    commit(target.value);
  };
  const onkeydown = (event) => {
    if (event.key === "Enter" && tag === "input") finish(event);
    if (event.key === "Escape") Object.assign(event.target, { typed: false, value });
  };
  const oninput = (event) => (event.target.typed = true);
  // While its edit is on the way, a field keeps what was typed in it.
  const sent = state.pending && document.querySelector(`[data-key="${CSS.escape(properties["data-key"])}"]`);
  return h(tag, { autocomplete: "off", ...properties, value: sent ? sent.value : value, oninput, onkeydown, onblur: finish });
}

function optionsOf(schema) {
  if (schema.type === "boolean") return [["true", _("yes")], ["false", _("no")]];
  const meaning = (each) => schema.meanings?.[each] ?? constant("forms").options[each] ?? each;
  return (schema.enum ?? schema.examples)?.map((each) => [each, meaning(each)]);
}

/** Returns the section that a member or a group now has, wherever it comes from. */
function sectionInUse([table, name]) {
  const members = state.file.model?.members ?? {};
  return ({ members: members[name], groups: Object.values(members).find((member) => member.group === name) })[table]?.section;
}

/** The control for one key. In a `cell` of a table it shows no default, and a `blank` one no value. */
export function control(path, schema, { cell = false, blank = false, ...properties } = {}) {
  const { text, unit: own } = shown(blank ? undefined : valueAt(path), schema);
  const unit = cell && !text ? columnUnit(schema) : own;
  const commit = (typed) => change((tables) => changesFor(path, typed, schema, unit, tables));
  properties = { ...properties, "data-key": dotted(path, false), "aria-invalid": faultsAt(path, true).length > 0 };
  const options = !/^[[{]/.test(text) && optionsOf(schema);
  if (options) {
    const usual = options.find(([each]) => each === String(schema.default))?.[1];
    const pick = (each) => (each && schema.type !== "boolean" ? change([{ key: dotted(path), value: each }]) : commit(each));
    const strange = text && !options.some(([each]) => each === text) ? [[text, text]] : [];
    return select([["", usual && !cell ? _("default: {value}", { value: usual }) : "–"], ...options, ...strange], text, pick, properties);
  }
  const tag = LONG_TEXTS.includes(path.at(-1)) ? "textarea" : "input";
  const suggestions = { steels: "steels" }[schema.name];
  const label = _("Catalogue");
  const inherited = !blank && path.at(-1) === "section" && path.length === 3 ? sectionInUse(path) : undefined;
  return h("span", { class: "control" },
    textInput(text, commit, { ...properties, list: suggestions, placeholder: inherited ?? (cell ? "" : schema.default) }, tag),
    unit && !(cell && unit === columnUnit(schema)) && h("span", { class: "unit" }, unit.replace("deg", "°")),
    schema.name === "sections" && button("…", () => redraw({ catalogue: { path, query: "" } }), { title: label, "aria-label": label }));
}

/** The names of the steels, which every field for a steel suggests. */
export function steelList() {
  const names = [...Object.keys(state.file.tables.steels ?? {}), ...constant("forms").steels];
  return h("datalist", { id: "steels" }, names.map((name) => h("option", null, name)));
}

export function faultLines(found) {
  return found.map((fault) => h("p", { class: "fault" }, fault.text));
}
