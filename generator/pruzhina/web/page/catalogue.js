// The disc and torsion catalogues. A click takes a spring into its form.

import { byId, choosableRow, el, fill, segments, symbol, tell, tr } from "./dom.js";
import { ask, latestOnly } from "./server.js";
import { choose, work } from "./work.js";

const askCatalogue = latestOnly(2);
let shown = "";

const numberIn = (text) => Number(text.replace(",", ".").trim() || NaN);

function matches(cell, wanted) {
  const [low, high] = wanted.split(/…|\.{2,}|[-–]/).map(numberIn);
  if (Number.isNaN(numberIn(cell)) || (Number.isNaN(low) && high === undefined)) return cell.toLowerCase().includes(wanted.toLowerCase());
  return high === undefined ? numberIn(cell) === low : !(numberIn(cell) < low || numberIn(cell) > high);
}

function table({ kind, method, columns, rows, clears }) {
  const body = el("tbody");
  const alignment = (k) => (k && k < columns.length - 1 ? "number" : undefined);
  const filters = columns.map((column) => el("input", { "aria-label": `${tr("Filter")} ${column.glyph}`, oninput: showRows }));

  function take(row, k) {
    choose(kind, method, { ...Object.fromEntries(clears.map((key) => [key, ""])), ...row.values });
    [...body.children].forEach((node, other) => node.classList.toggle("taken", other === k));
  }

  function showRows() {
    const wanted = filters.map((filter) => filter.value.trim());
    const kept = rows.filter((row) => row.cells.every((cell, k) => !wanted[k] || matches(cell, wanted[k])));
    const cells = (row) => row.cells.map((cell, k) => el("td", { class: alignment(k) }, cell));
    fill(body, kept.map((row, k) => choosableRow(() => take(row, k), k === 0, {}, cells(row))));
  }

  showRows();
  const headings = columns.map(({ glyph, unit }, k) => el("th", { class: alignment(k) }, el("div", {}, symbol(glyph), unit && `, ${unit}`), filters[k]));
  return el("table", {}, el("thead", {}, el("tr", {}, headings)), body);
}

export function showCatalogue(of = shown.split(" ")[0] || (work.kind === "torsion" ? "torsion" : "discs")) {
  if (shown === `${of} ${work.language}`) return;
  shown = `${of} ${work.language}`;
  segments(byId("catalogues"), [["discs", tr("Discs, ГОСТ 3057")], ["torsion", tr("Stock torsion springs")]], of, showCatalogue);
  askCatalogue(
    () => ask("page/catalogue", { query: { of } }),
    (answer) => {
      if (!answer.problems) return fill(byId("stock"), table(answer));
      shown = "";
      tell(answer.problems[0].message);
    },
  );
}
