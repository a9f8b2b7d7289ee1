// The drawing, with zoom and pan. The zoom stays while the sheet changes under it.

import { byId, el, fill, picture, svg } from "./dom.js";

const STEP = 1.3;
const MOST_ZOOM = 12;
const MARGIN = 4; // mm round the paper

const paper = byId("paper");
let whole = null;
let zoom = 1;
let centre = null;

const drawing = () => paper.querySelector("svg");
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

function apply() {
  if (!drawing()) return;
  const [width, height] = [(whole.width + 2 * MARGIN) / zoom, (whole.height + 2 * MARGIN) / zoom];
  if (zoom === 1) centre = { x: whole.x + whole.width / 2, y: whole.y + whole.height / 2 };
  centre = { x: clamp(centre.x, whole.x, whole.x + whole.width), y: clamp(centre.y, whole.y, whole.y + whole.height) };
  drawing().setAttribute("viewBox", `${centre.x - width / 2} ${centre.y - height / 2} ${width} ${height}`);
}

/** The point `about` stays where it is on the screen. */
function zoomBy(factor, about = centre) {
  if (!drawing()) return;
  const next = clamp(zoom * factor, 1, MOST_ZOOM);
  centre = { x: about.x + ((centre.x - about.x) * zoom) / next, y: about.y + ((centre.y - about.y) * zoom) / next };
  zoom = next;
  apply();
}

function moveBy(right, down) {
  if (!drawing()) return;
  const pixelsInAMillimetre = drawing().getScreenCTM().a;
  centre = { x: centre.x - right / pixelsInAMillimetre, y: centre.y - down / pixelsInAMillimetre };
  apply();
}

const underPointer = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(drawing().getScreenCTM().inverse());

export function showSheet(markup, otherwise) {
  if (!markup) return fill(paper, el("p", { class: "empty" }, otherwise));
  const sheet = picture(markup);
  const [x, y, width, height] = sheet.getAttribute("viewBox").split(" ").map(Number);
  if (whole?.width !== width || whole?.height !== height) zoom = 1;
  whole = { x, y, width, height };
  sheet.prepend(svg("rect", { ...whole, fill: "white" }));
  fill(paper, sheet);
  apply();
}

const KEYS = {
  "+": () => zoomBy(STEP),
  "=": () => zoomBy(STEP),
  "-": () => zoomBy(1 / STEP),
  0: () => zoomBy(0),
  ArrowLeft: () => moveBy(60, 0),
  ArrowRight: () => moveBy(-60, 0),
  ArrowUp: () => moveBy(0, 60),
  ArrowDown: () => moveBy(0, -60),
};

byId("zoom-in").onclick = KEYS["+"];
byId("zoom-out").onclick = KEYS["-"];
byId("zoom-fit").onclick = KEYS[0];
paper.onkeydown = (event) => {
  if (!KEYS[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  KEYS[event.key]();
};
paper.onpointerdown = (event) => paper.setPointerCapture(event.pointerId);
paper.addEventListener("pointermove", (event) => paper.hasPointerCapture(event.pointerId) && moveBy(event.movementX, event.movementY));
paper.ondblclick = (event) => drawing() && zoomBy(zoom > 1 ? 0 : 2.5, underPointer(event));
paper.addEventListener(
  "wheel",
  (event) => {
    event.preventDefault();
    if (drawing()) zoomBy(event.deltaY < 0 ? STEP : 1 / STEP, underPointer(event));
  },
  { passive: false },
);
