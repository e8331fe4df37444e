"use strict";
// Saves the record that the page was made with, followed by one reading of the ticked rules.
const form = document.getElementById("checklist");
const { engineer, registration, date } = form.elements;
const button = form.querySelector("button");
const ticked = () => new FormData(form).getAll("rule");
const quoted = (field) => JSON.stringify(field.value.replace(/[\p{C}\s]+/gu, " ").trim());

function count() {
  form.querySelector("output").value = ticked().length;
  button.disabled = ticked().length === 0;
}

function save(event) {
  event.preventDefault();
  const lines = [
    form.dataset.record,
    "[[reading]]",
    `engineer = ${quoted(engineer)}`,
    `registration = ${quoted(registration)}`,
    `date = ${date.value}`,
    "rules = [",
    ...ticked().map((rule) => `  ${rule},`),
    "]\n",
  ];
  const href = URL.createObjectURL(new Blob([lines.join("\n")], { type: "application/toml" }));
  Object.assign(document.createElement("a"), { href, download: button.value }).click();
}

const now = new Date();
date.max = new Date(now - 60000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
date.value ||= date.max;
form.addEventListener("change", count);
form.addEventListener("submit", save);
addEventListener("pageshow", count);
