// A click on a column's title sorts its table: up, then down, then as it was.
const byName = new Intl.Collator(document.documentElement.lang, { numeric: true }).compare;

// A cell holds one number, or a range of two. Brackets name a combination, and are passed over.
function numbersIn(text) {
  const plain = text.replace(/\(.*?\)(?=\s|$)/g, "").replaceAll("−", "-").replaceAll(",", ".");
  const ends = plain.replaceAll("∞", "Infinity").split(/\s(?:a|to)\s/);
  return ends.map((end) => parseFloat(end.replace(/[±≥≤]/, "")));
}

// A column with any range in it is sorted by magnitude, and any other column by value.
function sortKeys(texts) {
  const cells = texts.map(numbersIn);
  const ranged = cells.some((ends) => ends.length > 1) || texts.some((text) => text.includes("±"));
  return cells.map((ends) => (ranged ? Math.max(...ends.map(Math.abs)) : ends[0]));
}

function compare(x, y, numeric, sign) {
  if (!numeric) return sign * byName(x, y);
  if (isNaN(x) || isNaN(y)) return isNaN(x) - isNaN(y); // what has no value goes last
  return sign * ((x > y) - (x < y));
}

for (const table of document.querySelectorAll("table.sortable")) {
  const body = table.tBodies[0], rows = [...body.rows], titles = [...table.tHead.rows[0].cells];
  titles.forEach((title, column) => {
    // Not a button, which browsers leave out of a header that repeats in print.
    title.tabIndex = 0;
    title.addEventListener("keydown", (event) => event.key === "Enter" && title.click());
    title.addEventListener("click", () => {
      const order = { null: "ascending", ascending: "descending" }[title.ariaSort] ?? null;
      for (const each of titles) each.ariaSort = each === title ? order : null;
      const texts = rows.map((row) => row.cells[column].textContent.trim());
      const numeric = title.classList.contains("number"), sign = order === "ascending" ? 1 : -1;
      const keys = numeric ? sortKeys(texts) : texts, places = [...rows.keys()];
      if (order) places.sort((a, b) => compare(keys[a], keys[b], numeric, sign));
      body.append(...places.map((place) => rows[place]));
    });
  });
}

// Where the window has no room for the contents at its side, a button opens them over the page.
for (const contents of document.querySelectorAll("nav.contents")) {
  const menu = Object.assign(document.createElement("button"), { className: "menu" });
  const show = (open) => {
    // The contents leave the flow while open, so their place is held, or the page would jump.
    const place = contents.parentElement;
    place.style.minHeight = open ? `${place.offsetHeight}px` : "";
    menu.ariaExpanded = contents.classList.toggle("open", open);
  };
  menu.textContent = `☰ ${contents.querySelector("h2").textContent}`;
  document.addEventListener("click", (event) => show(event.target === menu && menu.ariaExpanded !== "true"));
  document.addEventListener("keydown", (event) => event.key === "Escape" && show(false));
  document.body.append(menu);
  show(false);
}
