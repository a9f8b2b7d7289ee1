// Making elements. Text always goes in as text nodes, never as markup.

let texts = {};

export const byId = (id) => document.getElementById(id);

export function useTexts(catalogue) {
  texts = catalogue;
  for (const node of document.querySelectorAll("[data-text]")) node.textContent = tr(node.dataset.text);
  for (const node of document.querySelectorAll("[data-title]")) node.title = tr(node.dataset.title);
  for (const node of document.querySelectorAll("[data-label]")) node.ariaLabel = tr(node.dataset.label);
}

export function tr(english, fields = {}) {
  return (texts[english] || english).replace(/\{(\w+)\}/g, (_, name) => fields[name]);
}

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value !== undefined) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.flat(2).filter((child) => child || child === 0));
  return node;
}

export const el = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const fill = (node, ...children) => node.replaceChildren(...children.flat(2).filter(Boolean));

/** A picture that the server drew, with its texts escaped. */
export const picture = (markup) => new DOMParser().parseFromString(markup, "image/svg+xml").documentElement;

/** In a glyph, _ starts the index, and a leading ~ puts a bar over the letter. */
export function symbol(glyph) {
  const [, bar, base, index, tail] = glyph.match(/^(~?)([^_]*)_?([^\]]*)(.*)$/);
  return el("span", { class: "symbol" }, el("i", { class: bar && "barred" }, base), index && el("sub", {}, index), tail);
}

/** Radio buttons that look like one control. */
export function segments(group, options, chosen, onChoice) {
  const hadFocus = group.contains(document.activeElement);
  fill(
    group,
    options.map(([value, label, disabled]) =>
      el(
        "label",
        {},
        el("input", { type: "radio", name: group.id, value, disabled, checked: value === chosen, onchange: () => onChoice(value) }),
        el("span", {}, label),
      ),
    ),
  );
  if (hadFocus) group.querySelector(":checked")?.focus();
}

/** A row that acts as a button. Tab stops at the first, and the arrows move among them. */
export function choosableRow(onChoice, isFirst, attributes, ...cells) {
  const onkeydown = (event) => {
    const row = event.currentTarget;
    const next = { ArrowDown: row.nextElementSibling, ArrowUp: row.previousElementSibling }[event.key];
    if (next || event.key === "Enter" || event.key === " ") event.preventDefault();
    if (next) next.focus();
    else if (event.key === "Enter" || event.key === " ") onChoice();
  };
  return el("tr", { class: "choosable", tabindex: isFirst ? 0 : -1, onclick: onChoice, onkeydown, ...attributes }, cells);
}

export function tell(...lines) {
  fill(byId("banner-text"), lines.map((line) => el("p", {}, line)));
  byId("banner").hidden = !lines.length;
}
