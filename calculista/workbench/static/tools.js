// The tools that draw a plane frame on a grid. Each click is one edit of the file.

import { between, camera, distance, path } from "./camera.js";
import { button, h, s, select } from "./dom.js";
import { change, redraw, state } from "./state.js";
import { dotted, isTable, parsed, valueAt } from "./values.js";
import { _, number } from "./words.js";

const NEAR = 14; // px
const TOLERANCE = 1e-6; // m
const SUPPORTS = ["fixed", "pinned", "roller"];
const GRIDS = [0.1, 0.25, 0.5, 1];
const LOADS = { qz: "kN/m", qx: "kN/m", Fz: "kN", Fx: "kN", My: "kN·m" };

const settings = { grid: 0.5, group: undefined, load: "qz", value: "-10", flange: "both" };
let cursor = [0, 0, 0];
let from; // The point at which the next member starts.

const set = (where, value) => ({ key: dotted(where), value });
const metres = (value) => parsed(String(Number(value.toFixed(4))).replace(".", ","), {}, "m");
const unused = (letter, taken) => letter + [...Array(taken.length + 2).keys()].find((n) => n && !taken.includes(letter + n));
const endsOf = ({ nodes }) => [nodes[0], nodes.at(-1)].map((node) => state.model.nodes[node]);

export function canDraw() {
  const { tables, model } = state.file;
  return Boolean(model?.plane && isTable(tables?.nodes));
}

/** Returns the corners of the sheet, which stays put while members are drawn on it. */
export function workingBox() {
  const points = [...Object.values(state.model.nodes), ...(Object.keys(state.model.nodes).length ? [] : [[0, 0, 0], [12, 0, 6]])];
  const corner = (pick, by) => [0, 1, 2].map((n) => pick(...points.map((at) => at[n])) + by);
  return (camera.box ??= [corner(Math.min, -1), corner(Math.max, 1)]);
}

/** Returns the member nearest to a point within some distance, and the share of it up to there. */
function memberAt(point, within) {
  const found = Object.entries(state.model.members).filter(([, member]) => member.nodes.length).map(([name, member]) => {
    const [first, last] = endsOf(member);
    const along = first.reduce((sum, each, n) => sum + (point[n] - each) * (last[n] - each), 0) / distance(first, last) ** 2;
    const share = Math.max(0, Math.min(1, along));
    return { name, member, share, length: distance(first, last), off: distance(point, between(first, last, share)) };
  });
  return found.filter((each) => each.off < within).sort((a, b) => a.off - b.off);
}

function nodeAt(point, within) {
  return Object.keys(state.model.nodes).find((name) => distance(state.model.nodes[name], point) < within);
}

/** Adds a member. A node on a member, new or old, becomes one of its nodes, which joins the two. */
function addMember(ends, tables) {
  const changes = [];
  const points = { ...state.model.nodes };
  const inOrder = (names, start) => [...new Set(names)].sort((a, b) => distance(points[a], start) - distance(points[b], start));
  const paths = {};
  for (const point of ends.filter((each) => !nodeAt(each, TOLERANCE))) {
    const node = unused("N", Object.keys({ ...tables.nodes, ...points }));
    points[node] = point;
    changes.push(set(["nodes", node], [metres(point[0]), metres(point[2])]));
    for (const { name, member } of memberAt(point, TOLERANCE)) paths[name] = inOrder([...(paths[name] ?? member.nodes), node], endsOf(member)[0]);
  }
  const onIt = (node) => distance(ends[0], points[node]) + distance(points[node], ends[1]) - distance(...ends) < 1e-9;
  const group = groupInHand();
  const entry = { nodes: inOrder(Object.keys(points).filter(onIt), ends[0]), ...(group && { group }) };
  const divided = Object.entries(paths).map(([name, nodes]) => set(["members", name, "nodes"], nodes));
  return [...changes, ...divided, set(["members", unused("B", Object.keys(tables.members ?? {}))], entry)];
}

/** Removes a member, with its loads and with the nodes that no other member has. */
function erase({ name, member }, tables) {
  const others = Object.entries(state.model.members).filter(([each]) => each !== name).flatMap(([, each]) => each.nodes);
  const gone = { members: [name], nodes: member.nodes.filter((node) => !others.includes(node)) };
  const unloaded = Object.entries(tables.cases ?? {}).flatMap(([loadCase, { loads = [], self_weight: weight }]) => {
    const changes = [...loads.entries()].reverse().flatMap(([n, load]) => {
      const key = load.nodes ? "nodes" : "members";
      const left = (load[key] ?? []).filter((each) => !gone[key].includes(String(each)));
      if (left.length === (load[key] ?? []).length) return [];
      return [left.length ? set(["cases", loadCase, "loads", n, key], left) : set(["cases", loadCase, "loads", n], null)];
    });
    const emptied = loads.length && !weight && changes.filter((each) => each.value === null).length === loads.length;
    return emptied ? [set(["cases", loadCase], null)] : changes;
  });
  const entries = [["members", name], ...gone.nodes.flatMap((node) => [["supports", node], ["nodes", node]])];
  return [...unloaded, ...entries.filter((each) => valueAt(each, tables) !== undefined).map((each) => set(each, null))];
}

function toggleHinge({ name, member, share }) {
  const end = share < 0.5 ? "start" : "end";
  return [set(["members", name, "hinges"], ["start", "end"].filter((each) => member.hinges.includes(each) !== (each === end)))];
}

/** Adds a brace of the flanges at the nearest step of the grid, or takes away the one there. */
function toggleBrace({ name, member, share, length }, tables) {
  const at = metres(Math.min(length, Math.round((share * length) / settings.grid) * settings.grid));
  const stated = valueAt(["members", name, "braces"], tables) ?? valueAt(["groups", member.group, "braces"], tables) ?? tables.defaults?.braces ?? {};
  const flanges = (settings.flange === "both" ? ["top", "bottom"] : [settings.flange]).filter((flange) => Array.isArray(stated[flange] ?? []));
  if (!flanges.length) redraw({ notice: _("That flange is braced by a rule. Change it in the member's form.") });
  const there = flanges.every((flange) => stated[flange]?.includes(at));
  const toggled = (flange) => [flange, [...(stated[flange] ?? []).filter((each) => each !== at), ...(there ? [] : [at])]];
  return flanges.length ? [set(["members", name, "braces"], { ...stated, ...Object.fromEntries(flanges.map(toggled)) })] : [];
}

function addLoad(node, near, tables) {
  const spread = settings.load.startsWith("q");
  if (!(near || (node && !spread))) return [];
  const where = node && !spread ? { nodes: [node] } : { members: [near.name] };
  if (!node && !spread) where.at = metres(Math.round((near.share * near.length) / settings.grid) * settings.grid);
  const loadCase = caseInHand();
  const begun = valueAt(["cases", loadCase], tables) ? [] : [set(["cases", loadCase, "action"], NEW_CASES[loadCase])];
  redraw({ shown: "loads", case: loadCase });
  return [...begun, { key: dotted(["cases", loadCase, "loads"]), append: { ...where, [settings.load]: parsed(settings.value, {}, LOADS[settings.load]) ?? 0 } }];
}

const TOOLS = {
  member: [_("Member"), _("Click each end in turn. Escape ends the run.")],
  support: [_("Support"), _("Click a node: fixed, pinned, roller, or none.")],
  hinge: [_("Hinge"), _("Click a member near one of its ends.")],
  brace: [_("Brace"), _("Click where a flange is held sideways.")],
  load: [_("Load"), _("Click a member or a node. Down is negative.")],
  erase: [_("Erase"), _("Click a member. Its loads go with it.")],
};

// A load may begin one of these cases, each with its action.
const NEW_CASES = { G: "permanent", Q: "roof", W: "wind" };
const caseNames = () => [...new Set([...Object.keys(state.file.tables.cases ?? {}), ...Object.keys(NEW_CASES)])];
const caseInHand = () => (caseNames().includes(state.case) ? state.case : "G");
const groupNames = () => Object.keys(state.file.tables.groups ?? {});
const groupInHand = () => (groupNames().includes(settings.group) ? settings.group : groupNames()[0]);

/** Uses the tool in hand at a point. The edit is built in its turn, on the model as it then is. */
function act(point, within) {
  const [tool, first, last] = [state.tool, from, cursor];
  if (tool === "member") {
    from = first && distance(first, last) < TOLERANCE ? undefined : last;
    return first && from ? change((tables) => addMember([first, last], tables)) : redraw();
  }
  return change((tables) => {
    const [node, [near]] = [nodeAt(point, within), memberAt(point, within)];
    if (tool === "load") return addLoad(node, near, tables);
    if (tool === "support") return node ? [set(["supports", node], SUPPORTS[SUPPORTS.indexOf(tables.supports?.[node]) + 1] ?? null)] : [];
    return near ? { hinge: toggleHinge, brace: toggleBrace, erase }[tool](near, tables) : [];
  });
}

export function useTool(scene, place, clicked) {
  const point = scene.back(place);
  const snapped = point.map((each) => Number((Math.round(each / settings.grid) * settings.grid).toFixed(4)));
  cursor = state.model.nodes[nodeAt(point, NEAR / scene.scale)] ?? snapped;
  return clicked ? act(point, NEAR / scene.scale) : redraw();
}

/** The arrows move the cursor on the grid, and Enter clicks. Returns whether the key was used. */
export function toolKey(scene, key, arrow) {
  const step = (at, by) => Number(((Math.round(at / settings.grid) + by) * settings.grid).toFixed(4));
  if (arrow) cursor = [step(cursor[0], arrow[0]), 0, step(cursor[2], -arrow[1])];
  else if (key === "Enter" || key === " ") act(cursor, 0.6 * settings.grid);
  else if (key === "Escape") from = undefined;
  else return false;
  return true;
}

export function gridLayer(scene) {
  const [low, high] = [scene.back([0, scene.size[1]]), scene.back([scene.size[0], 0])];
  const step = settings.grid * 2 ** Math.max(0, Math.ceil(Math.log2(10 / (settings.grid * scene.scale))));
  const marks = (n) => Array.from({ length: Math.ceil((high[n] - low[n]) / step) }, (each, k) => (Math.ceil(low[n] / step) + k) * step);
  const line = (...ends) => path(ends.map(scene.at));
  const [x, y] = scene.at(cursor);
  return s("g", { key: "grid", class: "sheet" },
    s("path", { d: [...marks(0).map((at) => line([at, 0, low[2]], [at, 0, high[2]])), ...marks(2).map((at) => line([low[0], 0, at], [high[0], 0, at]))].join("") }),
    s("path", { class: "origin", d: line([0, 0, low[2]], [0, 0, high[2]]) + line([low[0], 0, 0], [high[0], 0, 0]) }),
    from && s("path", { class: "cursor", d: line(from, cursor) }),
    s("circle", { class: "cursor", cx: x, cy: y, r: 6 }),
    s("text", { x: x + 44, y: y + 22 }, `${number(cursor[0], 3)}; ${number(cursor[2], 3)} m`));
}

export function toolbar() {
  const pick = (tool) => () => {
    from = undefined;
    if (!state.tool) camera.box = null;
    redraw({ tool: state.tool === tool ? undefined : tool });
  };
  const setting = (key, label, options, value = settings[key]) =>
    select(options, String(value), (each) => redraw(void (settings[key] = key === "grid" ? Number(each) : each)), { key, "aria-label": label, title: label });
  const caseLabel = (name) => (valueAt(["cases", name]) ? name : `${name} (${{ G: _("Permanent"), Q: _("Roof's live load"), W: _("Wind") }[name]})`);
  return h("div", { key: "tools" },
    h("div", { class: "bar", role: "toolbar", "aria-label": _("Draw") },
      h("span", { class: "faint" }, _("Draw")),
      Object.entries(TOOLS).map(([tool, [label]]) => button(label, pick(tool), { "aria-pressed": state.tool === tool })),
      setting("grid", _("Grid"), GRIDS.map((each) => [String(each), `${_("Grid")} ${number(each)} m`]))),
    state.tool && h("div", { class: "bar" },
      state.tool === "member" && groupNames().length > 0 && setting("group", _("Group"), groupNames().map((name) => [name, `${_("Group")} ${name}`]), groupInHand()),
      state.tool === "brace" && setting("flange", _("Flange"), [["both", _("Both flanges")], ["top", _("Top flange")], ["bottom", _("Bottom flange")]]),
      state.tool === "load" && [
        select(caseNames().map((name) => [name, caseLabel(name)]), caseInHand(), (name) => redraw({ case: name }), { "aria-label": _("Case of the new load") }),
        setting("load", _("Type"), Object.entries(LOADS).map(([key, unit]) => [key, `${key} (${unit})`])),
        h("input", { value: settings.value, size: 6, "aria-label": _("Value"), oninput: (event) => (settings.value = event.target.value) }),
      ],
      h("span", { class: "faint" }, TOOLS[state.tool][1])));
}
