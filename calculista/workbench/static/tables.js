// Nodes, supports, members and loads as tables. Any cell takes a block pasted from a spreadsheet.

import { button, h, select } from "./dom.js";
import { control, faultsAt, labelOf, textInput } from "./fields.js";
import { withForms } from "./forms.js";
import { progress, table, tabs } from "./parts.js";
import { change, constant, latest, redraw, sound, start, state } from "./state.js";
import { changesFor, columnUnit, dotted, parsed, resolve, valueAt } from "./values.js";
import { _ } from "./words.js";

const PAGE = 100; // rows
const NAMES = { nodes: _("Nodes"), supports: _("Supports"), members: _("Members"), loads: _("Loads") };

/** Describes a table: the path of its rows, and for each column its title, schema and key. */
function layout(name, schemas) {
  const columns = (schema, keys) =>
    keys.map((key) => ({ key, title: key.length < 3 && key !== "at" ? key : labelOf([name, key], {}), schema: schema.properties[key] }));
  const points = Object.values(state.file.tables.nodes ?? {});
  const inSpace = points.length ? points.some((at) => at.length === 3) : state.inSpace;
  if (name === "nodes") {
    const schema = schemas.nodes.additionalProperties.items;
    return { path: [name], blank: inSpace ? [0, 0, 0] : [0, 0], columns: [...(inSpace ? "xyz" : "xz")].map((title, key) => ({ key, title, schema })) };
  }
  if (name === "supports") return { path: [name], blank: "pinned", columns: [{ title: _("Type"), schema: schemas.supports.additionalProperties }] };
  if (name === "members") {
    const keys = points.length ? ["nodes", "group", "section", "steel", "type", "hinges"] : ["section", "steel", "length", "Lb"];
    return { path: [name], blank: {}, columns: columns(resolve(schemas.members.additionalProperties), keys) };
  }
  const cases = Object.keys(state.file.tables.cases ?? {});
  const chosen = cases.includes(state.case) ? state.case : (cases.find((each) => valueAt(["cases", each, "loads"])) ?? cases[0]);
  const keys = inSpace ? ["qx", "qy", "qz", "Fx", "Fy", "Fz", "at"] : ["qx", "qz", "Fx", "Fz", "My", "at"];
  const schema = constant("forms").schema.definitions["cases.loads"];
  return { path: ["cases", chosen, "loads"], cases, listed: true, columns: columns(schema, ["members", "nodes", ...keys]) };
}

const rowsOf = ({ path, listed }, tables) => (listed ? [...[valueAt(path, tables) ?? []].flat().keys()] : Object.keys(valueAt(path, tables) ?? {}));
const cellPath = ({ path }, name, { key }) => (key === undefined ? [...path, name] : [...path, name, key]);

/** Returns the value of a pasted cell, in which an option may be written in the page's words. */
function pastedText(text, schema) {
  const { options } = constant("forms");
  return resolve(schema).enum?.find((each) => options[each]?.toLowerCase() === text.trim().toLowerCase()) ?? text;
}

/** Returns the changes for a block of cells. With names first, each row goes to its own name. */
function pasted(grid, block, firstRow, firstColumn, tables) {
  const names = rowsOf(grid, tables);
  return block.flatMap((cells, n) => {
    const named = firstColumn < 0;
    const name = named ? cells[0].trim() : names[firstRow + n];
    const given = cells.slice(Number(named)).map((text, k) => [grid.columns[Math.max(firstColumn, 0) + k], text]).filter(([column]) => column);
    if (names.includes(name)) {
      return given.flatMap(([column, text]) => {
        const path = cellPath(grid, name, column);
        const schema = resolve(column.schema);
        return changesFor(path, pastedText(text, schema), schema, columnUnit(schema), tables);
      });
    }
    let entry = structuredClone(grid.blank ?? {});
    for (const [{ key, schema }, text] of given.filter(([, each]) => each.trim())) {
      const value = parsed(pastedText(text, schema), resolve(schema), columnUnit(resolve(schema)));
      if (key === undefined) entry = value;
      else entry[key] = value;
    }
    if (grid.listed) return [{ key: dotted(grid.path), append: entry }];
    return name ? [{ key: dotted([...grid.path, name]), value: entry }] : [];
  });
}

function onPaste(grid) {
  return (event) => {
    const text = event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "");
    const cell = event.target.closest("[data-row]");
    if (!cell || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    const block = text.split(/\r?\n/).filter((line) => line.trim()).map((line) => line.split("\t"));
    const [first, column] = [Number(cell.dataset.row), Number(cell.dataset.column)];
    // Cells that fit no column or row are not dropped in silence.
    const tooLong = !grid.listed && column >= 0 && first + block.length > rowsOf(grid).length;
    if (tooLong || block.some((cells) => cells.slice(grid.columns.length - column).join("").trim())) {
      return redraw({ notice: _("The pasted cells do not fit. Paste the table's own columns, and new rows with their names.") });
    }
    change((tables) => pasted(grid, block, first, column, tables));
  };
}

function gridOf(grid) {
  const names = rowsOf(grid);
  const first = state.page * PAGE < names.length ? state.page * PAGE : 0;
  const cell = (n, column, content) => h("td", { "data-row": n, "data-column": column }, content);
  const line = (name, n) => {
    const path = [...grid.path, name];
    const title = grid.listed ? name + 1 : name;
    const trouble = faultsAt(path, true).map((fault) => fault.text).join("\n");
    return [
      h("tr", { key: name },
        h("th", { scope: "row", class: trouble && "faulty" }, title),
        grid.columns.map((column, k) => {
          const own = cellPath(grid, name, column);
          return cell(first + n, k, control(own, resolve(column.schema, valueAt(own)), { cell: true, "aria-label": `${title} ${column.title}` }));
        }),
        h("td", null, button("×", () => change([{ key: dotted(path), value: null }]), { class: "quiet", "aria-label": `${_("Remove")} ${title}` }))),
      trouble && h("tr", { key: `fault ${name}` }, h("td", { colspan: grid.columns.length + 2, class: "fault" }, trouble)),
    ];
  };
  const column = grid.listed ? 0 : -1;
  const add = (text) => text.trim() && change((tables) => pasted(grid, [[text]], names.length, column, tables));
  const prompt = grid.listed ? _("Type the members of a new load, or paste rows here") : _("Type a new name, or paste rows here");
  const unit = ({ schema }) => columnUnit(resolve(schema));
  const pages = Array.from({ length: Math.ceil(names.length / PAGE) }, (each, n) => [String(n), `${n * PAGE + 1}–${Math.min((n + 1) * PAGE, names.length)}`]);
  return h("div", { key: dotted(grid.path), class: "grid", onpaste: onPaste(grid) },
    pages.length > 1 && select(pages, String(first / PAGE), (page) => redraw({ page: Number(page) }), { "aria-label": _("Rows") }),
    table([grid.listed ? "" : _("Name"), ...grid.columns.map((each) => (unit(each) ? `${each.title} (${unit(each)})` : each.title)), ""], names.slice(first, first + PAGE).map(line)),
    h("div", { "data-row": names.length, "data-column": column }, textInput("", add, { id: "new-row", placeholder: prompt, "aria-label": prompt })));
}

function generatedNote() {
  return [
    h("p", null, _("The nodes, members and loads of this project are generated from its dimensions. Write them out to edit them one by one; the dimensions then no longer apply.")),
    button(_("Write out the model"), () => start("expand"), { disabled: !sound() }),
    progress(latest("expand")),
  ];
}

export function tablesPanel() {
  return withForms((schemas) => {
    if (state.file.tables.shed || state.file.tables.building) return generatedNote();
    const name = state.table ?? (state.file.tables.nodes ? "nodes" : "members");
    const grid = layout(name, schemas);
    const frames = [["", _("Plane frame")], ["space", _("Space frame")]];
    return [
      tabs(NAMES, name, (each) => redraw({ table: each, page: 0 }), _("Tables")),
      name === "nodes" && !rowsOf(grid).length && select(frames, state.inSpace ?? "", (inSpace) => redraw({ inSpace }), { "aria-label": _("Type of frame") }),
      grid.cases?.length > 0 && h("label", { class: "field" }, h("span", null, _("Load case")),
        select(grid.cases.map((each) => [each, each]), grid.path[1], (each) => redraw({ case: each }))),
      grid.cases?.length === 0 ? h("p", null, _("First add a load case, in the Describe tab.")) : gridOf(grid),
    ];
  });
}
