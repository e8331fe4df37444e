// All that the page knows, and the ways in which it changes. The project itself lives in its file.

import { Refusal, ask, follow } from "./server.js";

const TYPING_PAUSE = 250; // ms
const WATCH_EVERY = 1000; // ms

export const state = {
  project: new URLSearchParams(location.search).get("project"),
  file: null, // The server's last description of the project.
  model: null, // The last model that could be drawn.
  typed: null, // Text that is typed and not yet saved.
  pending: 0, // The number of edits on their way.
  tab: sessionStorage.getItem("tab") ?? "describe",
  selected: null, // The { kind, name } of a member or a joint.
  marked: [], // The names that a finding points at.
  opened: new Map(), // The parts of the page that the user has unfolded or folded.
  notice: "",
  offline: false,
};

const jobs = new Map();
let painter, painting, edits = Promise.resolve(), typingTimer;

export function paintWith(paint) {
  painter = paint;
  redraw();
}

/** Changes the state, and paints the page once before the next frame. */
export function redraw(changes = {}) {
  Object.assign(state, changes);
  sessionStorage.setItem("tab", state.tab);
  painting ??= requestAnimationFrame(() => {
    painting = undefined;
    painter();
  });
}

export function complain(error) {
  if (error instanceof Refusal) redraw({ notice: error.message });
  else redraw({ offline: true });
}

/** Whether the file holds all that the user has entered, so that results for it are current. */
export function settled() {
  return Boolean(state.file) && state.typed === null && !state.pending && !state.offline;
}

export function sound() {
  return settled() && !state.file.faults.length;
}

// Edits

function take(answer) {
  const file = { ...state.file, ...answer };
  redraw({ file, model: file.model ?? state.model, offline: false });
}

/** Sends edits one at a time. Each is built when its turn comes, on the file as it then is. */
function send(build) {
  redraw({ pending: state.pending + 1, notice: "" });
  edits = edits.then(async () => {
    try {
      const edit = build();
      if (edit) take(await ask("edit", { project: state.project, base: state.file.digest, ...edit }));
      if (edit?.text === state.typed) state.typed = null;
    } catch (error) {
      complain(error);
      // Typed text that met a change from outside is in the history. Any other stays here.
      const before = state.file.digest;
      await look();
      if (state.file.digest !== before) state.typed = null;
    }
    redraw({ pending: state.pending - 1 });
  });
  return edits;
}

/** Changes keys of the file as one step. `changes` is a list, or makes one from the tables. */
export function change(changes) {
  saveTyped();
  return send(() => ({ changes: changes instanceof Function ? changes(state.file.tables) : changes }));
}

export function type(text) {
  clearTimeout(typingTimer);
  typingTimer = setTimeout(saveTyped, TYPING_PAUSE);
  redraw({ typed: text });
}

function saveTyped() {
  clearTimeout(typingTimer);
  if (state.typed !== null) send(() => state.typed !== null && { text: state.typed });
}

/** Undoes (−1) or redoes (1). */
export function move(step) {
  saveTyped();
  return send(() => ({ step }));
}

async function look() {
  try {
    const answer = await ask("state", { project: state.project, known: state.file?.revision });
    if (answer.digest || state.offline || answer.sizing !== state.file.sizing) take(answer);
  } catch (error) {
    complain(error);
  }
}

/** Takes in any change that was made outside. Unsaved text keeps the base that it was typed on. */
function refresh() {
  return (edits = edits.then(() => (state.typed === null ? look() : state.offline && saveTyped())));
}

export async function watch() {
  addEventListener("beforeunload", (event) => {
    document.activeElement.blur();
    if (state.typed !== null || state.pending) {
      saveTyped();
      event.preventDefault();
    }
  });
  for (;;) {
    await refresh();
    await new Promise((resolve) => setTimeout(resolve, WATCH_EVERY));
  }
}

// Jobs. Each task has one, with a `revision`, and then a `result` or an `error`.

/** Starts a task, in place of any earlier one of that name. `begin` may be another request. */
export async function start(task, given = {}, begin = undefined) {
  const job = { running: true, stages: [], asked: begin ? "" : JSON.stringify(given) };
  job.revision = state.file?.revision;
  job.earlier = jobs.get(task)?.result ? jobs.get(task) : jobs.get(task)?.earlier;
  if (job.earlier) job.earlier.earlier = undefined;
  jobs.set(task, job);
  redraw();
  try {
    const answer = await (begin ?? work)(task, given, job.revision);
    job.result = await follow(answer, (progress) => redraw(void Object.assign(job, progress)));
    if (job.result?.revision) {
      job.revision = job.result.revision;
      await refresh();
    }
  } catch (error) {
    if (error instanceof Refusal) job.error = error;
    else complain(error);
  }
  job.running = false;
  redraw();
  return job;
}

export function work(task, given, revision) {
  return ask("work", { ...given, task, revision, project: state.project });
}

export function latest(task) {
  return jobs.get(task);
}

/** Whether a job is about the project as it now stands. */
export function isCurrent(job) {
  return settled() && job?.revision === state.file.revision;
}

/** Returns the job that answers a question about the present project, and starts it if need be. */
export function answer(task, given = {}) {
  if (!sound()) return { running: !state.file?.faults.length, stages: [] };
  const job = jobs.get(task);
  const lost = job && !job.running && !job.result && !job.error;
  if (!isCurrent(job) || job.asked !== JSON.stringify(given)) start(task, given);
  else if (lost && !job.retrying) job.retrying = setTimeout(() => redraw(void (job.asked = "")), WATCH_EVERY);
  return jobs.get(task);
}

export function cancel(job) {
  ask("job", { job: job.job, cancel: true }).catch(complain);
}

/** Returns the verdict on the project as it now stands, or nothing while there is none. */
export function verdict() {
  return answer("check").result ?? undefined;
}

/** Returns the last verdict that there was. It may be out of date, so it must not look current. */
export function lastVerdict() {
  return verdict() ?? (jobs.get("check")?.result || jobs.get("check")?.earlier?.result);
}

/** Returns the faults of the file, and those that only the check can find. */
export function faults() {
  return state.file.faults.length ? state.file.faults : (answer("check").error?.faults ?? []);
}

const fetched = new Map();

/** Returns something that never changes, or nothing until it has come. */
export function constant(name) {
  if (!fetched.has(name)) {
    fetched.set(name, undefined);
    ask(name).then((found) => redraw(void fetched.set(name, found)), complain);
  }
  return fetched.get(name);
}

export function choose(kind, name) {
  redraw({ selected: { kind, name }, tab: "why", marked: [], check: undefined });
}
