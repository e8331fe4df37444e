"use strict";
// A row is a rule, or a derivation with no name. `heading` and `rest` are what a search looks through.
const RULES = {{ index }}.map(
  ([page, edition, current, name, item, title, heading, rest, prominence]) =>
    ({ page, edition, current, name, item, title, heading, rest, prominence }));

const box = document.querySelector("input[name=q]");
const address = new URL(location);
const bare = (text) => text.toLowerCase().normalize("NFKD").replace(/\p{M}/gu, "");
const folded = (text) => bare(text).replaceAll("flexo-", "flexo");
const isItem = (word) => /^(\d+|[a-z](?=\.))(\.\d+)*\.?$/.test(word);

// The order is that of `calculista rules`, but the edition that the reader came from goes first.
function matching(query) {
  const typed = query.split(/\s+/).filter(Boolean);
  const words = typed.map(folded);
  const needles = words.map((word) => (isItem(word) ? ` ${word.replace(/\.$/, "")}.` : word));
  const within = (text) => needles.every((needle) => text.includes(needle));
  const merit = (rule) => [
    typed.includes(rule.name),
    words.includes(folded(rule.name)),
    rule.edition === address.searchParams.get("edition"),
    rule.current,
    within(rule.heading),
    rule.prominence,
  ].reduce((sum, part) => 10 * sum + part, 0);
  return RULES.filter((rule) => within(rule.heading + rule.rest)).sort((a, b) => merit(b) - merit(a));
}

function rowOf({ page, edition, name, item, title }) {
  const row = document.createElement("tr");
  const link = Object.assign(document.createElement("a"), { href: page, textContent: title });
  const code = name && Object.assign(document.createElement("code"), { textContent: name });
  for (const content of [link, code, edition, item]) row.insertCell().append(content);
  return row;
}

function show() {
  const asked = box.value.trim() !== "";
  const found = asked ? matching(box.value) : [];
  document.getElementById("matches").replaceChildren(...found.map(rowOf));
  document.getElementById("nothing").hidden = found.length > 0;
  document.getElementById("found").hidden = !asked;
  document.getElementById("shelf").hidden = asked;
}

// The address keeps the words, so that Back returns to the same results.
box.addEventListener("input", () => {
  address.searchParams.set("q", box.value);
  history.replaceState(null, "", address);
  show();
});
box.form.addEventListener("submit", (event) => event.preventDefault());
box.value = address.searchParams.get("q") ?? "";
show();
