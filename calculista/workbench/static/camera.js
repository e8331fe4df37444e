// The way in which the model is seen: x and y lie on the ground, and z points up.

const MARGIN = 100; // px

export const VIEWS = { space: [-0.6, 0.45], plan: [0, Math.PI / 2], front: [0, 0], side: [Math.PI / 2, 0] };

export const camera = { view: "space", turn: VIEWS.space[0], tilt: VIEWS.space[1], zoom: 1, pan: [0, 0], cut: "", box: null };

export function look(view) {
  Object.assign(camera, { view, turn: VIEWS[view][0], tilt: VIEWS[view][1], zoom: 1, pan: [0, 0], cut: "", box: null });
}

export function orbit(right, down) {
  const tilt = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, camera.tilt + down));
  Object.assign(camera, { view: "space", cut: "", turn: camera.turn - right, tilt });
}

export function shift(right, down) {
  camera.pan = [camera.pan[0] + right, camera.pan[1] + down];
}

/** Zooms about a point, which is measured from the middle of the drawing. */
export function zoom(factor, about = [0, 0]) {
  camera.zoom *= factor;
  camera.pan = camera.pan.map((each, n) => about[n] + (each - about[n]) * factor);
}

/** Returns the projection that fits some points into a width and a height. */
export function projection(points, plane, [width, height]) {
  const [turn, tilt] = plane ? VIEWS.front : [camera.turn, camera.tilt];
  const way = ([x, y, z]) => [
    x * Math.cos(turn) + y * Math.sin(turn),
    (x * Math.sin(turn) - y * Math.cos(turn)) * Math.sin(tilt) - z * Math.cos(tilt),
  ];
  const flat = points.map(way);
  const [low, high] = [Math.min, Math.max].map((pick) => [0, 1].map((n) => flat.reduce((most, at) => pick(most, at[n]), flat[0][n])));
  const fits = [width, height].map((room, n) => Math.max(room - (plane || camera.view !== "space" ? 2 : 1.2) * MARGIN, MARGIN) / Math.max(high[n] - low[n], 0.5));
  const scale = Math.min(...fits) * camera.zoom;
  const origin = [width, height].map((room, n) => room / 2 + camera.pan[n] - (scale * (low[n] + high[n])) / 2);
  return {
    way, scale, size: [width, height],
    at: (point) => way(point).map((each, n) => origin[n] + scale * each),
    /** Returns the point of a plane frame that lies at a place in the drawing. */
    back: ([right, down]) => [(right - origin[0]) / scale, 0, (origin[1] - down) / scale],
  };
}

export const plus = (point, way, times = 1) => point.map((each, n) => each + way[n] * times);
export const between = (first, last, share) => first.map((each, n) => each + (last[n] - each) * share);
export const distance = (first, last) => Math.hypot(...plus(first, last, -1));
export const path = (points) => `M${points.map((at) => at.map((each) => each.toFixed(1)).join(" ")).join("L")}`;
