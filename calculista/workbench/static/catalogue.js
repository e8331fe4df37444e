// The catalogue of sections, to search and to choose from.

import { button, form, h } from "./dom.js";
import { dialog, row, table } from "./parts.js";
import { change, constant, redraw, state } from "./state.js";
import { dotted } from "./values.js";
import { _, number } from "./words.js";

const MOST_ROWS = 150;
const plain = (name) => name.toLowerCase().replace(/\s/g, "").replaceAll(",", ".");

export function catalogueDialog() {
  if (!state.catalogue) return null;
  const { path, query } = state.catalogue;
  const matching = (constant("catalogue")?.sections ?? []).filter((each) => plain(each.name).includes(plain(query)));
  const found = matching.sort((a, b) => plain(b.name).startsWith(plain(query)) - plain(a.name).startsWith(plain(query)));
  const pick = (section) => {
    change([{ key: dotted(path), value: section.name }]);
    document.querySelector("dialog").close();
  };
  const figure = (value, decimals) => (value === undefined ? "–" : number(value, decimals));
  const cells = (each) => [button(each.name, () => pick(each), { class: "link" }), figure(each.mass, 1), figure(each.d, 0), figure(each.Ag, 1), figure(each.Ix, 0), figure(each.Iy, 0)];
  const oninput = (event) => redraw({ catalogue: { path, query: event.target.value } });
  const label = _("Search, as in W 310");
  return dialog(_("Catalogue"), () => redraw({ catalogue: null }),
    form(() => found.length && pick(found[0]), null, h("input", { autofocus: true, oninput, placeholder: label, "aria-label": label })),
    table([_("Section"), "kg/m", "d (mm)", "A (cm²)", "Ix (cm⁴)", "Iy (cm⁴)"], found.slice(0, MOST_ROWS).map((each) => row(cells(each)))),
    h("p", { class: "faint" }, _("Shown: {shown} of {count}", { shown: Math.min(found.length, MOST_ROWS), count: found.length })));
}
