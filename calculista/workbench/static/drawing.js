// The drawing beside the panel, with its choices of view and of what is shown.

import { camera, look, orbit, projection, shift, zoom } from "./camera.js";
import { button, h, s, select } from "./dom.js";
import * as layers from "./layers.js";
import { badge, progress } from "./parts.js";
import { answer, choose, lastVerdict, redraw, state, verdict } from "./state.js";
import { canDraw, gridLayer, toolKey, toolbar, useTool, workingBox } from "./tools.js";
import { _, number } from "./words.js";

const SHOWN = [
  ["utilization", _("Utilization")], ["loads", _("Loads")],
  ["N", _("Axial force N")], ["V", _("Shear V")], ["M", _("Bending moment M")],
  ["deformed", _("Deformed shape")], ["buckled", _("Buckling mode")],
];
const IN_SPACE = [["Vx", _("Shear Vx")], ["My", _("Moment My")], ["T", _("Torque T")]];
const VIEWS = [["space", "3D"], ["plan", _("Plan")], ["front", _("Elevation x-z")], ["side", _("Elevation y-z")]];
const CUT_AXES = { plan: 2, front: 1, side: 0 };

let drag; // The pointer's last place while it is pressed, and whether it has moved.

function sceneOf(model) {
  const measure = () => document.getElementById("canvas")?.getBoundingClientRect();
  const box = measure();
  // The room that is left for the drawing is known only once the page is painted.
  queueMicrotask(() => measure()?.height !== box?.height && redraw());
  const axis = model.plane ? undefined : CUT_AXES[camera.view];
  const inSight = (at) => axis === undefined || camera.cut === "" || Math.abs(at[axis] - camera.cut) < 0.005;
  const nodes = Object.entries(model.nodes).filter(([, at]) => inSight(at));
  const members = Object.entries(model.members)
    .filter(([, member]) => member.nodes.length)
    .map(([name, member]) => ({ name, member, ends: [member.nodes[0], member.nodes.at(-1)].map((node) => model.nodes[node]) }))
    .filter(({ ends }) => ends.every(inSight));
  const points = state.tool || !nodes.length ? workingBox() : nodes.map(([, at]) => at);
  return { ...projection(points, model.plane, [box?.width ?? 700, box?.height ?? 500]), nodes, members, inSight };
}

/** The lists that choose a plan or an elevation, and the plane at which it cuts the model. */
function viewChoices(model) {
  const axis = CUT_AXES[camera.view];
  const flat = ({ nodes }) => nodes.length && Math.abs(model.nodes[nodes[0]][axis] - model.nodes[nodes.at(-1)][axis]) < 0.005;
  const cuts = axis === undefined ? [] : [...new Set(Object.values(model.members).filter(flat).map(({ nodes }) => Number(model.nodes[nodes[0]][axis].toFixed(3))))];
  const options = cuts.sort((a, b) => a - b).map((at) => [String(at), `${"xyz"[axis]} = ${number(at, 2)} m`]);
  return [
    select(VIEWS, camera.view, (view) => redraw(void look(view)), { key: "view", "aria-label": _("View") }),
    cuts.length > 0 && select([["", _("Everything")], ...options], camera.cut, (cut) => redraw(void (camera.cut = cut)), { key: "cut", "aria-label": _("Plane") }),
  ];
}

/** Returns the list that chooses a case or a combination, and the job that draws it. */
function question(shown) {
  const { cases = [], combinations = {} } = lastVerdict() ?? {};
  const [key, names] = shown === "loads" ? ["case", cases] : ["combination", Object.keys(combinations)];
  if (shown === "utilization" || !names.length) return {};
  const name = names.includes(state[key]) ? state[key] : names[0];
  const options = names.map((each) => [each, key === "case" ? each : `${each}: ${combinations[each]}`]);
  const list = select(options, name, (each) => redraw({ [key]: each }), { key, class: "wide", "aria-label": key === "case" ? _("Load case") : _("Combination") });
  return { list, job: verdict() && (key === "case" ? answer("loads", { case: name }) : answer("diagram", { combination: name, shown })) };
}

function handlers(scene, plane) {
  const place = (event) => {
    const box = document.getElementById("canvas").getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };
  const push = (right, down, panning) => (plane || panning || camera.view !== "space" ? shift(right, down) : orbit(right / 150, down / 150));
  return {
    onpointerdown: (event) => (drag = { at: place(event), moved: false }),
    onpointermove: (event) => {
      const at = place(event);
      if (!event.buttons || !drag) return state.tool && useTool(scene, at, false);
      const [right, down] = [at[0] - drag.at[0], at[1] - drag.at[1]];
      if (!drag.moved && Math.hypot(right, down) < 5) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      drag = { at, moved: true };
      push(right, down, event.shiftKey || event.buttons > 1);
      redraw();
    },
    onclick: (event) => state.tool && !drag?.moved && useTool(scene, place(event), true),
    oncontextmenu: (event) => event.preventDefault(),
    onwheel: (event) => {
      event.preventDefault();
      redraw(void zoom(Math.exp(-event.deltaY / 600), place(event).map((each, n) => each - scene.size[n] / 2)));
    },
    onkeydown: (event) => {
      const arrow = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
      const factor = !event.ctrlKey && { "+": 1.2, "=": 1.2, "-": 1 / 1.2 }[event.key];
      if (state.tool && toolKey(scene, event.key, arrow)) redraw();
      else if (arrow) redraw(void push(20 * arrow[0], 20 * arrow[1], event.shiftKey));
      else if (factor) redraw(void zoom(factor));
      else return;
      event.preventDefault();
    },
  };
}

/** With no frame to draw, each member and joint is a card with its section or its sketch. */
function cards(model) {
  const elements = verdict()?.elements ?? [];
  const card = (kind, name, figure) => {
    const result = elements.find((each) => each.kind === kind && each.name === name);
    return button([
      h("b", null, name, " ", model[kind][name].section),
      h("div", { class: `figure ${kind}`, html: figure ?? result?.figure ?? "" }),
      result && [badge(result.status), h("span", null, `${result.ratio} · ${result.check}`)],
    ], () => choose(kind, name), { key: `${kind} ${name}`, class: `card ${kind}` });
  };
  return h("div", { class: "cards" },
    Object.entries(model.members).slice(0, 200).map(([name, member]) => card("members", name, member.figure)),
    Object.keys(model.joints).map((name) => card("joints", name)));
}

export function drawingPane() {
  const { model } = state;
  const faulty = state.file.faults.length > 0;
  const stale = !state.file.model && h("p", { class: "stale-note" }, model ? _("This is the last drawing before the errors.") : _("Mend the input to see the model."));
  if (!canDraw()) state.tool = undefined;
  if (!model || (!Object.keys(model.nodes).length && !canDraw())) return h("div", { class: "drawing" }, stale, model && cards(model));
  const options = model.plane ? SHOWN : [...SHOWN.slice(0, 5), ...IN_SPACE, ...SHOWN.slice(5)];
  const shown = state.shown ?? "utilization";
  const scene = sceneOf(model);
  const { list, job } = question(shown);
  const found = job?.result ?? {};
  const judged = shown === "utilization" ? (verdict()?.elements ?? []) : [];
  const results = new Map(judged.filter((each) => each.kind === "members").map((each) => [each.name, each]));
  // Joints, and members outside the frame, have no line to take a colour.
  const unseen = judged.filter((each) => each.status !== "pass" && !(each.kind === "members" && model.members[each.name]?.nodes.length));
  const hint = model.plane ? _("Drag to move, and scroll to zoom.") : _("Drag to orbit, Shift to move, and scroll to zoom.");
  return h("div", { class: "drawing" },
    h("div", { key: "choices", class: "bar" },
      select(options, shown, (each) => redraw({ shown: each }), { "aria-label": _("Shown in the drawing") }),
      list,
      !model.plane && viewChoices(model),
      button(_("Fit"), () => redraw(void Object.assign(camera, { zoom: 1, pan: [0, 0], box: null })))),
    canDraw() && toolbar(),
    stale,
    h("div", { key: "canvas", id: "canvas", tabindex: 0, role: "application", "aria-label": _("Drawing of the model"), "data-revision": state.file.revision, class: stale && "stale", ...handlers(scene, model.plane) },
      s("svg", null,
        state.tool && gridLayer(scene),
        found.forces && layers.forces(scene, found.forces, shown[0] !== "M"),
        layers.supports(scene),
        layers.members(scene, results, shown === "utilization" || Boolean(state.tool)),
        found.loads && layers.loads(scene, found.loads),
        found.moves && layers.shape(scene, found.moves),
        layers.axes(scene))),
    h("div", { key: "legend", class: "legend" },
      results.size > 0 && Object.entries(layers.LEGEND).map(([kind, text]) => h("span", { class: `swatch ${kind}` }, text)),
      !verdict() && h("span", null, faulty ? _("Mend the input to see the results.") : _("No results for this drawing yet.")),
      unseen.length > 0 && button(badge(unseen[0].status, _("Not drawn, and not passing: {count}", { count: unseen.length })), () => choose(unseen[0].kind, unseen[0].name), { class: "link" }),
      progress(job),
      found.caption && h("b", null, found.caption, shown[0] === "M" && `, ${_("on the tension side")}`),
      found.loads && state.file.tables?.cases?.[list.value]?.self_weight && h("b", null, _("The members' own weight is not drawn.")),
      h("span", { class: "hint" }, hint)));
}
