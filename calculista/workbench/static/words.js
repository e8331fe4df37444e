// Phrases are written in English, and the server sends their translations with the page.

const words = JSON.parse(document.getElementById("words").textContent);

export const language = document.documentElement.lang.slice(0, 2);

/** Translates a phrase, and fills in its {placeholders}. */
export function _(phrase, values = {}) {
  return (words[phrase] ?? phrase).replace(/\{(\w+)\}/g, (whole, name) => values[name]);
}

/** Writes a number with the language's decimal mark, and with at most so many decimals. */
export function number(value, decimals = 10) {
  const text = String(Number(value.toFixed(decimals)) || 0);
  return language === "pt" ? text.replace(".", ",") : text;
}

export const STATUSES = { pass: _("passes"), fail: _("fails"), unverified: _("unverified") };
