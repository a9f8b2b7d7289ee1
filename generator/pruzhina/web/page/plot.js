// The alternatives as points: mass against one other criterion.

import { svg } from "./dom.js";

const [WIDTH, HEIGHT] = [600, 210];
const [LEFT, RIGHT, TOP, BOTTOM] = [56, 14, 22, 34];

/** Round ticks, and the map from values to the picture. */
function axis(values, from, to) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const span = most - least || Math.abs(most) / 10 || 1;
  const power = 10 ** Math.floor(Math.log10(span / 5));
  const step = power * [1, 2, 5, 10].find((factor) => span / (factor * power) <= 6);
  const [first, last] = [Math.ceil(least / step - 1.2), Math.floor(most / step + 1.2)];
  const ticks = Array.from({ length: last - first + 1 }, (_, k) => Number(((first + k) * step).toPrecision(10)));
  return { ticks, at: (value) => from + ((value / step - first) / (last - first)) * (to - from) };
}

export function plot(candidates, across, headings, onChoice) {
  const x = axis(candidates.map((own) => own.criteria[across]), LEFT, WIDTH - RIGHT);
  const y = axis(candidates.map((own) => own.criteria.mass), HEIGHT - BOTTOM, TOP);
  const number = (value) => value.toLocaleString(document.documentElement.lang, { maximumSignificantDigits: 6 });
  const points = candidates.map((own, k) =>
    svg(
      "circle",
      { cx: x.at(own.criteria[across]), cy: y.at(own.criteria.mass), r: 5, class: own.pareto && "pareto", "data-place": k + 1, onclick: () => onChoice(k) },
      svg("title", {}, `${k + 1}. ${own.sizes}`),
    ),
  );
  return svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, class: "plot", "aria-hidden": "true" },
    x.ticks.map((tick) => [
      svg("line", { x1: x.at(tick), x2: x.at(tick), y1: TOP, y2: HEIGHT - BOTTOM }),
      svg("text", { x: x.at(tick), y: HEIGHT - BOTTOM + 14, "text-anchor": "middle" }, number(tick)),
    ]),
    y.ticks.map((tick) => [
      svg("line", { x1: LEFT, x2: WIDTH - RIGHT, y1: y.at(tick), y2: y.at(tick) }),
      svg("text", { x: LEFT - 6, y: y.at(tick) + 4, "text-anchor": "end" }, number(tick)),
    ]),
    svg("text", { x: LEFT, y: 13 }, headings.mass),
    svg("text", { x: WIDTH - RIGHT, y: HEIGHT - 3, "text-anchor": "end" }, headings[across]),
    // The best are drawn last, so that no other hides them.
    points.reverse(),
  );
}
