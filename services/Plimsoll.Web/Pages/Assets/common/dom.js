// Builds the pages' elements. Every text enters as text, and never as markup.

/** @typedef {Node | string | null | undefined | false} Child What is not a node or a text is left out. */

/**
 * @param {Child[]} children
 * @returns {(Node | string)[]}
 */
export const present = (children) => children.filter((child) => typeof child === "string" || child instanceof Node);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {Child[]} children
 */
export function element(tag, className = "", ...children) {
  const node = document.createElement(tag);
  if (className) {
    node.className = className;
  }

  node.append(...present(children));
  return node;
}

/** @param {string} id */
export const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @param {string} label
 * @param {() => void} onClick
 */
export function button(label, onClick) {
  const node = element("button", "", label);
  node.type = "button";
  node.addEventListener("click", onClick);
  return node;
}

/**
 * @param {string} address
 * @param {Child[]} children
 */
export function link(address, ...children) {
  const node = element("a", "", ...children);
  node.href = address;
  return node;
}

/** @param {Child} cell */
const isDate = (cell) => typeof cell === "string" && /^\d{4}-\d\d-\d\d\b.{0,16}$/.test(cell);

/**
 * @param {string[]} headings
 * @param {Child[][]} rows
 */
export function table(headings, rows) {
  const headingCells = headings.map((text) => element(text ? "th" : "td", "", text));
  const head = element("thead", "", element("tr", "", ...headingCells));
  const body = element("tbody");
  for (const cells of rows) {
    body.append(element("tr", "", ...cells.map((cell) => element("td", isDate(cell) ? "date" : "", cell))));
  }

  // The keyboard must be able to scroll a wide table.
  const scroll = element("div", "scroll", element("table", "", head, body));
  scroll.tabIndex = 0;
  return scroll;
}

/**
 * A long table, which scrolls within a box of its own.
 * @param {string[]} headings
 * @param {Child[][]} rows
 */
export function logTable(headings, rows) {
  const node = table(headings, rows);
  node.classList.add("log");
  return node;
}

/** A figure that has room for a caption and a plot. */
export const emptyFigure = () => element("figure", "", element("figcaption"), element("div", "plot"));

/**
 * A hatched box, which stands wherever something is unknown.
 * @param {string} text
 */
export const lacking = (text) => element("p", "lacking unknown", text);

/**
 * Says where a figure comes from.
 * @param {"measured" | "sensors" | "model"} source
 */
export function sourceTag(source) {
  const words = { measured: "measured", sensors: "from sensors", model: "from a model" };
  return element("span", `source ${source}`, words[source]);
}

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * Replaces the content of a node, and frees the plots that it held.
 * @param {Element} node
 * @param {Child[]} children
 */
export function fill(node, ...children) {
  node.querySelectorAll(".js-plotly-plot").forEach((plot) => Plotly.purge(plot));
  node.replaceChildren(...present(children));
}

/**
 * What a control is known by from one drawing to the next.
 * @param {HTMLElement} control
 */
const keyOf = (control) => control.dataset.key ?? control.getAttribute("href");

/**
 * Leaves a node alone while its content is the same, so that its text can be selected and its focus stays.
 * @param {Element} node
 * @param {Child[]} children
 */
export function refresh(node, ...children) {
  const fresh = element("div", "", ...children);
  if (fresh.innerHTML === node.innerHTML) {
    return;
  }

  const focused = node.contains(document.activeElement) ? document.activeElement : null;
  const key = focused instanceof HTMLElement ? keyOf(focused) : null;
  fill(node, ...fresh.childNodes);
  const controls = [.../** @type {NodeListOf<HTMLElement>} */ (node.querySelectorAll("a, button"))];
  const successor = controls.find((control) => key && keyOf(control) === key);
  successor?.focus({ preventScroll: true });
}
