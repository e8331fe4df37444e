// The forms, which are built from the schema of the project file.

import { button, form, h, labelled, select } from "./dom.js";
import { control, faultLines, faultsAt, labelOf, steelList } from "./fields.js";
import { fold, progress } from "./parts.js";
import { sketch } from "./sketches.js";
import { change, constant, redraw, state } from "./state.js";
import { dotted, isTable, pathOf, resolve, schemaAt, valueAt } from "./values.js";
import { _ } from "./words.js";

// These tables come first. Of the others, only those in the file are shown.
const FIRST = ["shed", "building", "wind", "slabs", "groups", "members", "joints", "cases"];
const IN_TABLES = ["format", "nodes", "supports", "unsettled"];
const MOST_ENTRIES = 60;

// These keys are shown even if the file leaves them out, by the name of their table's schema.
const MEMBER = ["section", "steel"];
const USUAL = {
  project: ["title", "client", "site", "document", "date", "firm", "engineer", "crea", "art", "description"],
  report: ["detail", "units"],
  shed: ["slope", "frame", "roof", "bases", "purlin_spacing", "siding"],
  defaults: MEMBER,
  members: [...MEMBER, "Lx", "Ly", "Lb"],
  "members.forces": ["N", "Vy", "Mx", "My"],
  cases: ["loads"],
  "cases.loads": ["members", "qz"],
};

function field(path, schema) {
  const found = faultsAt(path, true);
  const point = (sketched) => () => redraw({ sketched });
  return h("div", { key: path.at(-1) },
    h("label", { class: "field", onmouseenter: point(path) },
      h("span", null, labelOf(path, schema)),
      control(path, schema, { onfocus: point(path), "aria-label": labelOf(path, schema) })),
    faultLines(found));
}

function removal(path) {
  const remove = () => change([{ key: dotted(path), value: null }]);
  return valueAt(path) !== undefined && button(_("Remove"), remove, { class: "quiet" });
}

/** The field or the fold for one key. */
function entry(path, raw, { title, open = false } = {}) {
  const value = valueAt(path);
  const schema = resolve(raw, value);
  const listsTables = schema.type === "array" && resolve(schema.items).type === "object";
  if (!(listsTables || schema.type === "object" || schema.properties)) return field(path, schema);
  // A section or a steel that is given by its figures can be replaced by one that has a name.
  const byName = () => ["sections", "steels"].includes(schema.name) &&
    labelled(_("Replace by"), control(path, { type: "string", name: schema.name }, { blank: true }));
  const content = () => [byName(), listsTables ? items(path, schema) : tableForm(path, schema), removal(path)];
  return fold(dotted(path), title ?? labelOf(path, schema), content, { open, faulty: faultsAt(path, true).length > 0 });
}

function items(path, schema) {
  const listed = [valueAt(path) ?? []].flat();
  return [
    faultLines(faultsAt(path)),
    listed.map((item, n) => entry([...path, n], schema.items, { title: `${labelOf(path, {})} ${n + 1}`, open: n === listed.length - 1 })),
    button(_("Add"), () => change([{ key: dotted(path), append: {} }])),
  ];
}

/** Returns the schema of a table that its parent leaves open, from what the file holds there. */
function inferred(value) {
  if (!isTable(value)) return {};
  return { type: "object", properties: Object.fromEntries(Object.entries(value).map(([key, each]) => [key, inferred(each)])) };
}

/** The fields of one table: those that it has or needs, and all the others on request. */
export function tableForm(path, raw) {
  const value = valueAt(path) ?? {};
  let schema = resolve(raw, value);
  if (isTable(schema.additionalProperties) && Object.keys(schema.additionalProperties).length) return namedEntries(path, schema);
  if (!schema.properties || (schema.allOf && !value.kind)) schema = { properties: { ...schema.properties, ...inferred(value).properties } };
  const id = `all ${dotted(path)}`;
  // Beside a generator, the file needs only what the generator does not give.
  const generated = state.file.tables.shed || state.file.tables.building;
  const needed = [...(generated && path[0] === "wind" ? ["V0", "category"] : (schema.required ?? [])), ...(USUAL[schema.name] ?? []), "kind"];
  const keys = Object.keys(schema.properties);
  const usual = keys.filter((key) => key in value || (needed.includes(key) && (key !== "kind" || path[0] === "joints")) || faultsAt([...path, key], true).length);
  const all = state.opened.get(id) || !usual.length;
  const rank = (key) => (["kind", "group", "nodes", ...MEMBER, "length", "forces", "x", "y", "levels"].includes(key) ? 0 : 1);
  const strange = Object.keys(value).filter((key) => !keys.includes(key));
  return [
    sketch(path, schema, value),
    faultLines(faultsAt(path)),
    (all ? keys : usual).sort((a, b) => rank(a) - rank(b)).map((key) => entry([...path, key], schema.properties[key], { open: key in value && path.length < 3 && key === "forces" })),
    strange.map((key) => entry([...path, key], inferred(value[key]))),
    usual.length > 0 && usual.length < keys.length &&
      button(all ? _("Fewer fields") : _("More fields"), () => redraw(void state.opened.set(id, !all)), { key: "more", class: "quiet" }),
  ];
}

/** A table of entries that the user names, such as the groups. */
function namedEntries(path, schema) {
  const names = Object.keys(valueAt(path) ?? {});
  const inner = resolve(schema.additionalProperties);
  const add = ({ name }, element) => {
    const own = [...path, name.trim()];
    state.opened.set(dotted(own), true);
    if (valueAt(own) === undefined) change([{ key: dotted(own), value: inner.type === "object" || inner.properties ? {} : "" }]);
    else redraw();
    element.reset();
  };
  const title = (name) => (constant("forms").names[name] ? `${constant("forms").names[name]} (${name})` : name);
  const generated = path[0] === "groups" ? new Set(Object.values(state.model?.members ?? {}).map((member) => member.group).filter(Boolean)) : [];
  const listed = [...new Set([...names, ...generated])].slice(0, MOST_ENTRIES);
  return [
    faultLines(faultsAt(path)),
    listed.map((name, n) => entry([...path, name], schema.properties?.[name] ?? schema.additionalProperties, { title: title(name), open: !n && listed.length < 3 })),
    names.length > MOST_ENTRIES && h("p", { class: "faint" }, _("The others are in the Tables and Text tabs.")),
    form(add, { class: "inline" },
      h("input", { name: "name", required: true, pattern: ".*\\S.*", placeholder: _("Name"), "aria-label": _("Name") }),
      h("button", null, _("Add"))),
  ];
}

/** What an import could not know. A question goes once its key is changed, or is confirmed. */
function unsettled() {
  const questions = Object.entries(state.file.tables.unsettled ?? {});
  const question = ([key, text]) => {
    const path = pathOf(key);
    const confirm = () => change([{ key: dotted(["unsettled", key]), value: null }]);
    const title = path.slice(0, -1).join(" · ");
    return h("div", { key, class: "finding unverified" },
      h("p", null, h("b", null, title), " ", text),
      entry(path, schemaAt(path), { open: true }),
      h("p", null, button(_("Confirm as it is"), confirm)));
  };
  return questions.length > 0 && fold("unsettled", labelOf(["unsettled"], {}), () => questions.map(question), { open: true });
}

/** Builds a part that needs the schema and the tables, or says why it cannot be built. */
export function withForms(build) {
  if (!state.file.tables) return h("p", { class: "fault" }, _("The text has a fault of syntax. Mend it in the Text tab."));
  if (!constant("forms")) return progress({ running: true, stages: [] });
  return [build(constant("forms").schema.properties), steelList()];
}

export function describePanel() {
  return withForms((schemas) => {
    const keys = [...new Set([...FIRST, ...Object.keys(schemas)])].filter((key) => !IN_TABLES.includes(key));
    const stated = keys.filter((key) => key in state.file.tables || state.opened.has(key));
    const others = keys.filter((key) => !stated.includes(key)).map((key) => [key, labelOf([key], {})]);
    const prompt = _("Add to the project…");
    return [
      unsettled(),
      stated.map((key, n) => entry([key], schemas[key], { open: !n })),
      select([["", prompt], ...others], "", (key) => redraw(void state.opened.set(key, true)), { key: "add", class: "add", "aria-label": prompt }),
    ];
  });
}
