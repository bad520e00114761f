// A page of sections, drawn from the data in it.

import { LEAST } from "../common/chance.js";
import { element, table } from "../common/dom.js";
import { chanceAxis, colour, drawPlot, plain } from "../common/plots.js";
import { drawForScreenAndPaper, main, readData } from "./page.js";

/** @typedef {{ name: string | null, mark: string, tone: string, x: (number | string)[], y: number[] }} Series */
/**
 * @typedef {{
 *   title: string, x_title: string, y_title: string, log_x: boolean, log_y: boolean, chance_x: boolean,
 *   chance_y: boolean, traces: Series[]
 * }} Plot
 */
/**
 * @typedef {object} Section
 * @property {string} title
 * @property {string | null} lead
 * @property {string | null} text
 * @property {string[] | null} points
 * @property {Plot[] | null} plots
 * @property {string[][] | null} table
 */

/** @param {Series} series */
function traceOf({ name, mark, tone, x, y }) {
  const color = colour(tone);

  /** @type {Record<string, object>} */
  const styles = {
    line: { mode: "lines", line: { color, width: 2 } },
    dashed: { mode: "lines", line: { color, width: 1.5, dash: "dash" } },
    dots: { mode: "markers", marker: { color, size: 3, opacity: 0.45 } },
    points: { mode: "markers", marker: { color, size: 7 } },
    band: { mode: "lines", fill: "toself", fillcolor: `${color}26`, line: { width: 0 }, hoverinfo: "skip" },
    bars: { type: "bar", marker: { color } },
  };
  const places = x.map((place) => (typeof place === "string" || mark === "bars" ? plain(place) : place));
  return { x: places, y, name: plain(name), showlegend: name !== null, ...styles[mark] };
}

/**
 * @param {string} title
 * @param {boolean} isLog
 * @param {number[] | null} chances The values along it, if they are probabilities.
 */
function axisOf(title, isLog, chances) {
  const axis = {
    title: { text: plain(title), standoff: 8 },
    type: isLog ? "log" : "-",
    exponentformat: "power",
    automargin: true,
  };
  if (!chances) {
    return axis;
  }

  const least = chances.reduce((low, p) => (p > 0 ? Math.min(low, p) : low), 0.1);
  return { ...axis, ...chanceAxis(10 ** Math.floor(Math.log10(Math.max(LEAST, least)))) };
}

/**
 * @param {HTMLElement} node
 * @param {Plot} plot
 */
function draw(node, plot) {
  const xaxis = axisOf(plot.x_title, plot.log_x, plot.chance_x ? plot.traces.flatMap(({ x }) => x.map(Number)) : null);
  const yaxis = axisOf(plot.y_title, plot.log_y, plot.chance_y ? plot.traces.flatMap(({ y }) => y) : null);
  const height = document.documentElement.classList.contains("printing") ? 290 : 380;
  const margin = { l: 60, r: 15, t: 25, b: 35 };
  drawPlot(node, plot.title || plot.y_title, plot.traces.map(traceOf), {
    height,
    margin,
    xaxis,
    yaxis,
  });
}

/** @type {{ warnings: string[], sections: Section[] }} */
const { warnings, sections } = readData();

/** @type {(() => void)[]} */
const drawings = [];

/** @param {Plot} plot */
function figureOf(plot) {
  const node = element("div", "plot");
  drawings.push(() => draw(node, plot));
  return element("figure", "", element("figcaption", "", plot.title), node);
}

main.append(...warnings.map((text) => element("p", "notice", text)));
for (const { title, lead, text, points, plots, table: rows } of sections) {
  const section = element(
    "section",
    "",
    element("h2", "", title),
    lead && element("p", "lead", lead),
    text && element("p", "", text),
    points && element("ul", "", ...points.map((point) => element("li", "", point))),
    plots && element("div", "plots", ...plots.map(figureOf)),
    rows?.[0] && table(rows[0], rows.slice(1)),
  );
  main.append(section);
}

drawForScreenAndPaper(drawings);
