// Building elements. Children that are strings become text nodes, so data is never markup.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value === true) element.setAttribute(name, "");
    else if (value === false || value == null) element.removeAttribute(name);
    else element.setAttribute(name, value);
  }
  element.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

export const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const update = (element, attributes) => fill(element, attributes, []);

export const note = (...words) => html("p", { class: "note" }, words);

export const badge = (word) => html("span", { class: "badge" }, word);

export const swatch = (colour) => html("span", { class: "swatch", style: `background:${colour}` });

export const card = (id, title, explanation, ...content) =>
  html("section", { class: "card", id }, html("h2", {}, title), note(explanation), content);

/** A bar that fills `share` (0 to 1) of its cell, with its figure beside it. */
export function bar(share, figure) {
  const filled = html("span", { style: `width:${100 * Math.min(share || 0, 1)}%` });
  return html("span", { class: "bar" }, html("span", { class: "track" }, filled), figure);
}

/** A table of `rows`. Each column has a `title`, a `cell(row)` and, optionally, a CSS `kind`. */
export function table(columns, rows) {
  const titles = columns.map(({ title, kind, order }) =>
    html("th", { class: kind, scope: "col", "aria-sort": order }, title),
  );
  const cells = (row) => columns.map(({ cell, kind }) => html("td", { class: kind }, cell(row)));
  const body = html(
    "tbody",
    {},
    rows.map((row) => html("tr", {}, cells(row))),
  );
  const head = html("thead", {}, html("tr", {}, titles));
  return html("div", { class: "scrolls" }, html("table", {}, head, body));
}

export function heading(title, ...subtitle) {
  document.title = `${title} · gridledger`;
  return html("div", { class: "heading" }, html("h1", {}, title), note(subtitle));
}

export function showError(container, error) {
  if (error.name === "AbortError") return;
  container.replaceChildren(html("p", { class: "problem", role: "alert" }, error.message));
}
