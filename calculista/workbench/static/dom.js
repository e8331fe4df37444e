// Each screen is a function that builds elements from the state. `patch` then brings the page into
// line with them, and leaves the focus, the scrolling and any half-typed value as they are.

const SVG = "http://www.w3.org/2000/svg";

/** Builds an element. Text is always text. Only `html`, which the server typesets, is markup. */
export function h(tag, properties, ...children) {
  return fill(document.createElement(tag), properties, children);
}

/** Builds an element of a drawing. */
export function s(tag, properties, ...children) {
  return fill(document.createElementNS(SVG, tag), properties, children);
}

function fill(element, properties, children) {
  element.append(...children.flat(Infinity).filter((child) => child || child === 0));
  element.live = {};
  for (const [name, value] of Object.entries(properties ?? {})) {
    if (name.startsWith("on") || ["value", "checked"].includes(name)) {
      element[name] = element.live[name] = value;
    } else if (name === "html") {
      element.markup = value;
    } else if (name === "key") {
      element.key = value;
    } else if (value || value === 0 || (value === false && name.startsWith("aria-"))) {
      element.setAttribute(name, value === true && !name.startsWith("aria-") ? "" : value);
    }
  }
  return element;
}

/** Makes an element like a fresh one. Children are matched by their `key`, or else in order. */
export function patch(old, fresh) {
  if (old.nodeType === Node.TEXT_NODE) {
    if (old.data !== fresh.data) old.data = fresh.data;
    return;
  }
  for (const { name } of [...old.attributes]) {
    if (!fresh.hasAttribute(name) && old.tagName !== "DIALOG") old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  if (fresh.markup === undefined) patchChildren(old, fresh);
  else if (old.shownMarkup !== fresh.markup) old.innerHTML = fresh.markup;
  old.shownMarkup = fresh.markup;
  for (const name of Object.keys({ ...old.live, ...fresh.live })) {
    const typing = name === "value" && old === document.activeElement && old.typed;
    if (!typing && old[name] !== fresh.live[name]) old[name] = fresh.live[name] ?? null;
  }
  old.live = fresh.live;
}

function patchChildren(old, fresh) {
  const kind = (node) => `${node.nodeName} ${node.key ?? ""}`;
  const spare = new Map();
  for (const node of [...old.childNodes].reverse()) {
    if (!spare.has(kind(node))) spare.set(kind(node), []);
    spare.get(kind(node)).push(node);
  }
  const wanted = [...fresh.childNodes].map((node) => {
    const kept = spare.get(kind(node))?.pop();
    if (kept) patch(kept, node);
    return kept ?? withMarkup(node);
  });
  for (const node of [...spare.values()].flat()) node.remove();
  let next = old.firstChild;
  for (const node of wanted) {
    if (node === next) next = next.nextSibling;
    else old.insertBefore(node, next);
  }
}

function withMarkup(node) {
  for (const each of [node, ...(node.querySelectorAll?.("*") ?? [])]) {
    if (each.markup !== undefined) each.innerHTML = each.shownMarkup = each.markup;
  }
  return node;
}

export function button(label, onclick, properties) {
  return h("button", { type: "button", onclick, ...properties }, label);
}

/** Builds a list to choose from. `options` holds pairs of a value and its label. */
export function select(options, value, choose, properties) {
  const onchange = (event) => choose(event.target.value);
  const items = options.map(([each, label]) => h("option", { value: each }, label));
  return h("select", { ...properties, value, onchange }, items);
}

/** Builds a form that hands its fields, by name, to `submit`. The form itself comes second. */
export function form(submit, properties, ...children) {
  const onsubmit = (event) => {
    event.preventDefault();
    submit(Object.fromEntries(new FormData(event.target)), event.target);
  };
  return h("form", { ...properties, onsubmit }, children);
}

export function labelled(label, control) {
  return h("label", { class: "field" }, h("span", null, label), control);
}
