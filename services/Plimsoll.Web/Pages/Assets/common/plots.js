// What all plots share: their frame, colours, dashes and axes.

import { chance } from "./chance.js";

/** @typedef {Record<string, any>} Trace A trace of Plotly's. */
/** @typedef {Record<string, any>} Layout A layout of Plotly's. */

/** Lines of one plot differ in their dashes, and never in colour alone. */
export const DASHES = ["solid", "dash", "dot", "dashdot", "longdash", "longdashdot"];

/** Shapes tell severities apart where colours cannot. */
export const MARKS = { critical: "◆", warning: "▲", info: "●" };

/**
 * Each figure has one colour on every page, by the start of its name. The members of a family share theirs.
 * @type {[string, string][]}
 */
const TONES = [
  ["pf_now", "now"],
  ["pf_of_", "now"],
  ["pf_next", "ahead"],
  ["pf_window", "window"],
  ["pf_year", "year"],
  ["gaidai", "gaidai"],
  ["hs", "sea"],
  ["wind", "wind"],
  ["current", "wind"],
];

/** @param {string} tone A colour of style.css. */
export const colour = (tone) => getComputedStyle(document.documentElement).getPropertyValue(`--${tone}`).trim();

/**
 * All that tells of wear and age shares one colour.
 * @param {string} figure
 */
export const colourOf = (figure) => colour(TONES.find(([start]) => figure.startsWith(start))?.[1] ?? "wear");

/**
 * Plotly reads a few tags in its labels, and placeholders in its hover texts.
 * @param {unknown} text
 */
export const plain = (text) =>
  String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll("%{", "%&#123;");

/**
 * A logarithmic axis of probabilities, from the lowest to certainty.
 * @param {number} lowest
 * @returns {Layout}
 */
export function chanceAxis(lowest) {
  const decades = Math.round(-Math.log10(lowest));
  const stride = Math.ceil(decades / 4);
  const ticks = Array.from({ length: 1 + Math.floor(decades / stride) }, (_, i) => Number(`1e-${i * stride}`));
  const label = (/** @type {number} */ p) => (p === 1 ? "certain" : chance(p).replace("under ", ""));
  return { type: "log", range: [Math.log10(lowest) - 0.2, 0.3], tickvals: ticks, ticktext: ticks.map(label) };
}

/**
 * A band between two series. It is a closed shape for each unbroken stretch, since a fill would bridge the gaps.
 * @param {(string | number)[]} x
 * @param {(number | null)[]} low
 * @param {(number | null)[]} high
 * @param {string} fillcolor
 * @returns {Trace}
 */
export function band(x, low, high, fillcolor) {
  const ringX = [];
  const ringY = [];
  let start = 0;
  for (let end = 0; end <= x.length; end++) {
    if (end < x.length && low[end] !== null && high[end] !== null) {
      continue;
    }

    if (end > start) {
      ringX.push(...x.slice(start, end), ...x.slice(start, end).reverse(), null);
      ringY.push(...high.slice(start, end), ...low.slice(start, end).reverse(), null);
    }

    start = end + 1;
  }

  return {
    x: ringX,
    y: ringY,
    mode: "lines",
    fill: "toself",
    fillcolor,
    line: { width: 0 },
    showlegend: false,
    hoverinfo: "skip",
  };
}

/**
 * A probability as a line over its 95% interval. Anything under the lowest lies along the bottom, so that it is not
 * taken for a gap.
 * @param {(string | number)[]} x
 * @param {Record<"pf" | "low" | "high", (number | null)[]>} values
 * @param {{ figure: string, label: string, lowest: number, dash?: string, banded?: boolean }} style
 * @returns {Trace[]}
 */
export function chanceTraces(x, { pf, low, high }, { figure, label, lowest, dash = "solid", banded = true }) {
  const drawn = (/** @type {(number | null)[]} */ values) =>
    values.map((p) => (p === null ? null : Math.max(p, lowest)));
  const color = colourOf(figure);
  const centre = {
    x,
    y: drawn(pf),
    name: plain(label),
    meta: figure,
    mode: "lines",
    line: { color, width: 2, dash },
    legendgroup: label,
    customdata: pf.map((p) => (p === null ? "" : chance(p))),
    hovertemplate: "%{customdata}",
  };
  return banded ? [{ ...band(x, drawn(low), drawn(high), `${color}26`), legendgroup: label }, centre] : [centre];
}

/**
 * A dashed level across a plot.
 * @param {number} y
 * @param {string} text
 * @param {{ along: string, isBelow?: boolean }} place Where its label stands: at its start, middle or end.
 */
export function levelLine(y, text, { along, isBelow = false }) {
  const color = colour("ink");
  return {
    type: "line",
    xref: "paper",
    x0: 0,
    x1: 1,
    y0: y,
    y1: y,
    line: { color, width: 1, dash: "longdash" },
    label: {
      text: plain(text),
      textposition: along,
      yanchor: isBelow ? "top" : "bottom",
      padding: 1,
      font: { size: 11, color },
    },
  };
}

/**
 * @param {HTMLElement} node
 * @param {string} title What a screen reader says in its place.
 * @param {Trace[]} traces
 * @param {Layout} layout
 */
export function drawPlot(node, title, traces, layout) {
  const axis = { gridcolor: colour("line"), zeroline: false };
  const isPrinting = document.documentElement.classList.contains("printing");
  node.role = "img";
  node.ariaLabel = title;
  const whole = {
    margin: { l: 70, r: 44, t: 25, b: 35 },
    paper_bgcolor: "transparent",
    plot_bgcolor: "transparent",
    font: { color: colour("ink"), family: "system-ui, sans-serif" },
    hoverlabel: { bgcolor: colour("card") },
    showlegend: true,
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
    height: 230,
    width: isPrinting ? node.clientWidth : undefined,

    // On a touch screen, dragging must scroll the page.
    dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
    ...layout,
    xaxis: { ...axis, ...layout.xaxis },
    yaxis: { ...axis, ...layout.yaxis },
  };
  Plotly.react(node, traces, whole, { displayModeBar: false, responsive: true });
}
