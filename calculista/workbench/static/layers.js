// The parts of the drawing: members, supports, loads, diagrams and shapes. The server gives every
// value, and only its place on the screen is found here.

import { between, distance, path, plus } from "./camera.js";
import { s } from "./dom.js";
import { choose, state } from "./state.js";
import { STATUSES, number } from "./words.js";

const MOST_NAMED = 40;
const REACH = 52; // px: the longest arrow or ordinate

// The bands of utilization, each with its upper end.
const BANDS = [[0.5, "low"], [0.8, "middle"], [Infinity, "high"]];
export const LEGEND = { low: `≤ ${number(0.5)}`, middle: `≤ ${number(0.8)}`, high: "≤ 1", fail: STATUSES.fail, unverified: STATUSES.unverified };

/** Only a member that passes gets the colour of a band. */
function colour(result) {
  if (!result) return "unknown";
  return result.status === "pass" ? BANDS.find(([most]) => (result.utilization ?? 0) <= most)[1] : result.status;
}

const label = (text, [x, y], kind = "") => s("text", { x: x.toFixed(1), y: (y + 4).toFixed(1), class: kind }, text);

/** Keeps the labels that do not cover an earlier one. Each is its text, its place and its class. */
function spaced(labels) {
  const kept = [];
  for (const each of labels) {
    const clear = ([text, at]) => Math.abs(at[1] - each[1][1]) > 14 || Math.abs(at[0] - each[1][0]) > 3.6 * (text.length + each[0].length);
    if (kept.length < 2 * MOST_NAMED && kept.every(clear)) kept.push(each);
  }
  return kept.map((each) => label(...each));
}

/** `scene` has the projection, the members in sight with their ends, and the nodes in sight. */
export function members(scene, results, named) {
  const { kind, name: chosen } = state.selected ?? {};
  const joined = (joint) => state.model.joints[joint] ?? [];
  const lit = new Set([...state.marked, ...state.marked.flatMap(joined), ...(state.tab !== "why" ? [] : kind === "joints" ? joined(chosen) : [chosen])]);
  const few = scene.members.length <= MOST_NAMED;
  const draw = ({ name, member, ends }) => {
    const [first, last] = ends.map(scene.at);
    const result = results.get(name);
    const hinges = few && member.type !== "tie" ? (member.type === "truss" ? ["start", "end"] : member.hinges) : [];
    const inset = Math.min(0.3, 10 / (distance(first, last) || 1));
    const ring = ([cx, cy]) => s("circle", { cx, cy, r: 3.5 });
    const cross = ([x, y]) => s("path", { class: "brace", d: `M${x - 4} ${y - 4}l8 8m0-8l-8 8` });
    const d = path([first, last]);
    return s("g", { key: name, "data-member": name, class: `member ${colour(result)} ${few ? "few" : ""} ${member.type ?? ""} ${lit.has(name) ? "lit" : ""}`, onclick: () => state.tool || choose("members", name) },
      s("title", null, [name, member.section, result?.ratio, result?.check].filter(Boolean).join(" · ")),
      s("path", { class: "reach", d }),
      s("path", { d }),
      hinges.map((end) => ring(between(first, last, end === "start" ? inset : 1 - inset))),
      few && member.braces.filter((at) => at > 0 && at < member.length).map((at) => cross(between(first, last, at / member.length))));
  };
  const names = scene.members.filter(({ name }) => (few && named) || (lit.has(name) && lit.size <= MOST_NAMED)).map(({ name, ends }) =>
    [[name, results.get(name)?.ratio].filter(Boolean).join(": "), plus(scene.at(between(...ends, 0.5)), [0, -14]), "name"]);
  const nodes = scene.nodes.filter(([name]) => (few && named) || lit.has(name));
  return s("g", { key: "members" },
    scene.members.map(draw),
    nodes.map(([name, at]) => s("circle", { class: lit.has(name) ? "node lit" : "node", cx: scene.at(at)[0], cy: scene.at(at)[1], r: lit.has(name) ? 7 : 3 })),
    spaced([...names, ...nodes.map(([name, at]) => [name, plus(scene.at(at), [-14, -12]), "faint"])]));
}

export function supports(scene) {
  const shape = (held) => {
    if (held.includes("ry") || held.includes("rx")) return "m-10 0h20m-16 0l-4 7m10-7l-4 7m10-7l-4 7m8-7l-4 7";
    return held.includes("ux") && held.includes("uz") ? "l-7 12h14z" : "l-7 10h14zm-9 14h18";
  };
  return s("g", { key: "supports", class: "supports" },
    scene.nodes.filter(([name]) => name in state.model.supports).map(([name, at]) => s("path", { d: path([scene.at(at)]) + shape(state.model.supports[name]) })));
}

function arrow(tip, way) {
  const length = Math.hypot(...way);
  if (length < 2) return "";
  const [x, y] = way.map((each) => (each * Math.min(6, length)) / length);
  return path([plus(tip, way, -1), tip]) + path([plus(tip, [-x - y / 2, -y + x / 2]), tip, plus(tip, [-x + y / 2, -y - x / 2])]);
}

export function loads(scene, found) {
  const marks = found.filter((mark) => mark.at.every(scene.inSight));
  const size = (mark) => Math.max(0, ...mark.arrows.map((each) => Math.hypot(...each)));
  // Forces and spread loads have different units, so each kind has its own scale.
  const largest = [1, 2].map((count) => Math.max(1e-9, ...marks.filter((mark) => mark.at.length === count).map(size)));
  const labels = [];
  const draw = (mark) => {
    const ways = mark.arrows.map((each) => plus([0, 0], scene.way(each), (marks.length > MOST_NAMED ? 0.5 : 0.8) * REACH / largest[mark.at.length - 1]));
    const tips = mark.at.map(scene.at);
    const count = tips[1] ? Math.max(1, Math.round(distance(...tips) / 26)) : 0;
    const shares = Array.from({ length: count + 1 }, (each, n) => n / (count || 1));
    const middle = ways.length ? between(ways[0], ways.at(-1), 0.5) : [0, 8];
    labels.push([mark.text, plus(between(tips[0], tips.at(-1), 0.5), middle, -1 - 14 / (Math.hypot(...middle) || 14)), "load"]);
    if (!ways.length) return null;
    const tails = path(tips.map((tip, n) => plus(tip, ways[n], -1)));
    return s("path", { d: tails + shares.map((share) => arrow(between(tips[0], tips.at(-1), share), between(ways[0], ways.at(-1), share))).join("") });
  };
  const drawn = [...marks].sort((a, b) => size(b) - size(a)).map(draw);
  const distinct = labels.length > MOST_NAMED ? [...new Map(labels.map((each) => [each[0], each])).values()].slice(0, 12) : labels;
  return s("g", { key: "loads", class: "loads" }, drawn, spaced(distinct));
}

export function forces(scene, found, signed) {
  const drawn = scene.members.filter(({ name }) => name in found);
  const largest = Math.max(1e-9, ...drawn.map(({ name }) => Math.max(...found[name].values.map(Math.abs))));
  const peaks = [];
  const draw = ({ name, ends }) => {
    const { shares, values, way } = found[name];
    const line = shares.map((share) => scene.at(between(...ends, share)));
    const tip = (n, value, beyond = 0) => plus(line[n], scene.way(way), (value * REACH) / largest + beyond * Math.sign(value));
    for (const n of new Set([values.indexOf(Math.max(...values)), values.indexOf(Math.min(...values)), 0, values.length - 1])) {
      const text = number(signed ? values[n] : Math.abs(values[n]), largest < 10 ? 2 : 1);
      if (Math.abs(values[n]) > 0.03 * largest) peaks.push([text, tip(n, values[n], 13), values[n] > 0 ? "positive" : "negative", Math.abs(values[n])]);
    }
    return [["positive", Math.max], ["negative", Math.min]].map(([kind, clip]) =>
      values.some((value) => clip(value, 0)) && s("path", { class: kind, d: path([line[0], ...values.map((value, n) => tip(n, clip(value, 0))), line.at(-1)]) }));
  };
  const areas = drawn.map(draw);
  const most = drawn.length > MOST_NAMED ? 12 : Infinity;
  return s("g", { key: "forces", class: "forces" }, areas, spaced(peaks.sort((a, b) => b[3] - a[3]).slice(0, most)));
}

export function shape(scene, moves) {
  const curve = ({ name, ends }) =>
    path(moves[name].map((move, n, all) => plus(scene.at(between(...ends, n / (all.length - 1))), scene.way(move), 0.7 * REACH)));
  return s("path", { key: "shape", class: "shape", d: scene.members.map(curve).join("") });
}

export function axes(scene) {
  const origin = [34, scene.size[1] - 34];
  const units = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };
  const seen = Object.entries(units).filter(([, unit]) => Math.hypot(...scene.way(unit)) > 0.1);
  return s("g", { key: "axes", class: "axes" },
    seen.map(([name, unit]) => [s("path", { d: path([origin, plus(origin, scene.way(unit), 20)]) }), label(name, plus(origin, scene.way(unit), 28), "faint")]));
}
