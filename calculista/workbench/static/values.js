// A value of the file becomes the text of a field here, and what is typed becomes a value again.

import { constant, state } from "./state.js";
import { number } from "./words.js";

const NUMBER = /^[+-]?\d+([.,]\d+)?$/;
const THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/; // The file's reader decides what this means.
const QUANTITY = /^([+-]?\d+(?:[.,]\d+)?) ([a-zA-Z°][^;]*)$/;

// The schema lets a name or a word be of any plain type.
const isName = (type) => Array.isArray(type) && type.includes("boolean");

export const isTable = (value) => value !== null && typeof value === "object" && !Array.isArray(value);

/** Returns the dotted key of a path, whose numbers count a list's items from 0. */
export function dotted(path, quote = true) {
  const name = (part) => (!quote || /^[\w-]+$/.test(part) ? part : JSON.stringify(part));
  return path.map((part) => (typeof part === "number" ? `[${part + 1}]` : `.${name(part)}`)).join("").slice(1);
}

/** Returns the path of a dotted key that passes through no list. */
export function pathOf(key) {
  return key.match(/"(?:\\.|[^"\\])*"|[^."]+/g).map((part) => (part.startsWith('"') ? part.slice(1, -1).replace(/\\(.)/g, "$1") : part));
}

export function valueAt(path, tables = state.file.tables) {
  return path.reduce((value, part) => (value && Object.hasOwn(value, part) ? value[part] : undefined), tables);
}

/** Returns a schema with its reference followed, and with the choice that fits the value. */
export function resolve(schema, value) {
  if (schema.$ref) {
    const { $ref, ...own } = schema;
    const name = $ref.split("/").at(-1);
    return resolve({ ...constant("forms").schema.definitions[name], ...own, name }, value);
  }
  const kind = schema.allOf?.find((each) => each.if.properties.kind.const === value?.kind);
  if (kind) {
    const table = resolve(kind.then, value);
    return { ...table, properties: { ...table.properties, ...schema.properties } };
  }
  if (!schema.anyOf) return schema;
  const { anyOf, ...own } = schema;
  const type = Array.isArray(value) ? "array" : isTable(value) ? "object" : null;
  const options = anyOf.map((each) => resolve(each, value));
  return { ...((type && options.find((each) => each.type === type)) ?? options[0]), ...own };
}

export function schemaAt(path) {
  return path.reduce((schema, part, n) => {
    const table = resolve(schema, valueAt(path.slice(0, n)) ?? {});
    return table.properties?.[part] || table.additionalProperties || {};
  }, constant("forms").schema);
}

/** Returns the unit that the file gives a bare number of that kind, if it gives one. */
function bareUnit(unit) {
  const { length, force } = state.file.tables.units ?? {};
  if (unit === "deg") return unit;
  if (/s$|Hz|kg/.test(unit)) return undefined;
  const parts = unit.replace(/[MkG]Pa/, "kN/m²").replace(/kN|N|mm|cm|m/g, (part) => (part.endsWith("N") ? force : length) ?? "?");
  return parts.includes("?") ? undefined : parts;
}

function toToml(value) {
  if (Array.isArray(value)) return `[${value.map(toToml).join(", ")}]`;
  if (!isTable(value)) return JSON.stringify(value);
  return `{ ${Object.entries(value).map(([key, each]) => `${dotted([key])} = ${toToml(each)}`).join(", ")} }`;
}

/** Returns a value's text, and the unit in which that text and any number typed over it are. */
export function shown(value, schema) {
  const usual = (schema.items ?? schema).unit || "";
  const items = value === undefined ? [] : [value].flat();
  const isBare = (item) => typeof item === "number" || NUMBER.test(item);
  if (items.some((item) => typeof item === "object")) return { text: toToml(value), unit: "" };
  const written = usual && items.length === 1 && QUANTITY.exec(items[0]);
  if (written) return { text: written[1], unit: written[2] };
  const text = items.map((item) => (typeof item === "number" ? number(item) : item)).join("; ");
  return { text, unit: (usual && items.some(isBare) && bareUnit(usual)) || usual };
}

/** Returns the unit of a table's column, which is that of the file's bare numbers if it has one. */
export function columnUnit(schema) {
  return shown(0, schema).unit;
}

/** Returns the value of a typed text. A bare number is in the `unit` that is shown beside it. */
export function parsed(text, schema, unit) {
  const one = (item, type) => {
    if (!NUMBER.test(item) || type === "string" || isName(type)) return item;
    if (unit && unit !== bareUnit(unit)) return `${item} ${unit}`;
    return THOUSANDS.test(item) ? item : Number(item.replace(",", "."));
  };
  if (!(text = text.trim().replace("−", "-"))) return null;
  const ofNames = isName(schema.items?.type);
  const items = text.split(ofNames ? /\s*[;,]\s*/ : /\s*;\s*/).filter(Boolean);
  if (schema.type === "array") return items.map((item) => one(item, schema.items.type));
  const mayList = !schema.type || (Array.isArray(schema.type) && schema.type.includes("array"));
  return mayList && items.length > 1 ? items.map((item) => one(item)) : one(text, schema.type);
}

/** Returns the changes that put a typed text at a path. Brackets open a value in TOML's syntax. */
export function changesFor(path, text, schema, unit, tables = state.file.tables) {
  const key = dotted(path);
  const isText = schema.type === "string" && !schema.name;
  if (!isText && (/^\s*[[{]/.test(text) || /^(true|false)$/.test(text))) return [{ key, typed: text }];
  const value = parsed(text, schema, unit);
  return value === null && valueAt(path, tables) === undefined ? [] : [{ key, value }];
}
