// Sketches that show what each dimension of a form means. The field in hand lights its own.

import { s } from "./dom.js";
import { state } from "./state.js";
import { _ } from "./words.js";

const bolts = (xs, ys) => xs.flatMap((x) => ys.map((y) => `M${x - 3} ${y}a3 3 0 1 0 6 0a3 3 0 1 0-6 0`)).join("");

// A sketch has its outline, and the two ends and the caption of each dimension, by key.
const SHED = {
  outline: "M70 110V50L160 20L250 50V110M62 110H78M242 110H258M100 40v-6M130 30v-6M190 30v-6M220 40v-6M320 110V50H500V110M380 50V110M440 50V110M320 110L380 50M320 50L380 110",
  span: [70, 128, 250, 128, _("span")],
  eaves: [48, 50, 48, 110, _("eaves")],
  slope: [76, 50, 150, 50, _("slope"), 14],
  purlin_spacing: [192, 18, 222, 28, _("purlins"), -8],
  bay: [380, 128, 440, 128, _("bay")],
  bays: [320, 36, 500, 36, _("number of bays")],
};
const BUILDING = {
  outline: "M70 20H250V110H70ZM160 20V110M100 20V110M130 20V110M190 20V110M220 20V110M340 110V20H500V110M420 20V110M340 65H500M340 110L420 65M340 65L420 110",
  x: [70, 128, 250, 128, "x: A, B, C"],
  y: [50, 20, 50, 110, "y: 1, 2"],
  beams: [190, 70, 220, 70, _("beams")],
  levels: [322, 20, 322, 110, _("levels")],
  bracing: [340, 128, 420, 128, "A1-B1"],
};
const MEMBER = {
  outline: "M60 60H380V76H60ZM60 76l-8 14h16ZM380 76l-8 14h16ZM162 54l10 12m0-12l-10 12M268 54l10 12m0-12l-10 12M450 40H490M470 40V100M450 100H490",
  length: [60, 118, 380, 118, _("length")],
  Lx: [60, 100, 380, 100, "Lx"],
  Ly: [60, 40, 167, 40, "Ly"],
  Lb: [167, 40, 273, 40, "Lb"],
  Lz: [273, 40, 380, 40, "Lz"],
  Mx: [486, 70, 516, 70, "x"],
  My: [470, 14, 470, 32, "y"],
};
const BEAM_END = {
  outline: `M150 5V135M160 5V135M400 20H180V120H400M160 35H260V105H160${bolts([225], [48, 70, 92])}`,
  gap: [160, 16, 180, 16, _("gap")],
  distance: [160, 70, 222, 70, _("distance")],
  pitch: [310, 48, 310, 70, _("pitch")],
  height: [135, 35, 135, 105, _("height")],
  width: [160, 134, 260, 134, _("width")],
};
const GUSSET = {
  outline: `M120 15H340V125H120ZM150 50H480M150 50V95H480M150 90H480${bolts([185, 245, 305], [68])}`,
  end: [150, 40, 185, 40, _("end")],
  pitch: [245, 40, 305, 40, _("pitch")],
  gauge: [420, 68, 420, 95, _("gauge")],
  width: [105, 15, 105, 125, _("width")],
};
const END_PLATE = {
  outline: `M210 5H310V135H210ZM225 35H295M260 35V105M225 105H295${bolts([240, 280], [20, 50, 90, 120])}`,
  gauge: [240, 78, 280, 78, _("gauge")],
  to_flange: [195, 35, 195, 50, _("to the flange")],
  edge: [195, 5, 195, 20, _("edge")],
};
const BASE = {
  outline: `M170 20H370V115H170ZM225 40V95M315 40V95M225 67H315${bolts([195, 345], [42, 93])}`,
  length: [170, 132, 370, 132, _("length")],
  width: [155, 20, 155, 115, _("width")],
  pitch: [195, 33, 345, 33, _("pitch")],
  gauge: [435, 42, 435, 93, _("gauge")],
};
const JOINTS = { shear_tab: BEAM_END, gusset: GUSSET, knee: END_PLATE, ridge: END_PLATE, fixed_base: BASE, pinned_base: BASE };

function dimension([key, [x1, y1, x2, y2, caption, lift = -4]], path) {
  const upright = x1 === x2;
  const inHand = path.every((part, n) => state.sketched?.[n] === part) && state.sketched.includes(key);
  const place = upright ? { x: x1 - 5, y: (y1 + y2) / 2 + 4, "text-anchor": "end" } : { x: (x1 + x2) / 2, y: (y1 + y2) / 2 + lift, "text-anchor": "middle" };
  return s("g", { class: inHand ? "dimension lit" : "dimension" },
    s("path", { d: `M${x1 - 3} ${y1 + 3}l6-6M${x1} ${y1}L${x2} ${y2}M${x2 - 3} ${y2 + 3}l6-6` }),
    s("text", place, caption));
}

/** Returns the sketch for a table of the file, if it has one. */
export function sketch(path, schema, value) {
  const found = { shed: SHED, building: BUILDING, members: MEMBER }[schema.name] ?? JOINTS[value.kind];
  if (!found) return null;
  const { outline, ...dimensions } = found;
  return s("svg", { key: "sketch", class: "sketch", viewBox: "-16 0 550 140", role: "img", "aria-label": _("Sketch of the dimensions") },
    s("path", { d: outline }),
    Object.entries(dimensions).map((each) => dimension(each, path)));
}
