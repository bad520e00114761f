// The panels that explain one row in a plot: its contour, and its Gaidai curve.

import { element, fill, lacking } from "../common/dom.js";
import { explain } from "../common/notes.js";
import { DASHES, band, colour, colourOf, drawPlot } from "../common/plots.js";
import { when } from "../common/time.js";
import { converted, labelOf, unitOf } from "../common/units.js";

/** @import { Row, Series } from "../common/types.js" */

/**
 * @typedef {{
 *   variables: string[], days: number, lack: string | null, rings: { years: number, points: number[][] }[]
 * }} Contour
 */
/** @typedef {{ time: string, peaks: number, counted: number[][], fitted: number[][] }} GaidaiCurve */

const FRAME = { height: 300, margin: { l: 50, r: 10, t: 25, b: 35 } };
const FEWEST_PASSES = 1e-15;

/**
 * The node of a panel's plot, which is kept from one row to the next.
 * @param {HTMLElement} container
 * @param {string} remark
 */
function plotIn(container, remark) {
  if (!container.querySelector(".plot")) {
    fill(container, element("div", "plot"), element("p", "quiet"));
  }

  container.children[1].textContent = remark;
  return /** @type {HTMLElement} */ (container.children[0]);
}

/**
 * @param {HTMLElement} container
 * @param {Contour} contour
 * @param {Series} track The last two days.
 * @param {Row} row
 */
export function drawContour(container, { variables: [up, across], days, lack, rings }, track, row) {
  const remark = lack
    ? `No contour yet. ${explain(lack)}`
    : `Highest-density contours of ${days.toLocaleString("en")} observed days. ` +
      `One sea state in each return period is expected outside its ring.`;
  const axis = (/** @type {string} */ name) => ({
    title: { text: `${labelOf(name)} (${unitOf(name).name})`, standoff: 4 },
    rangemode: "tozero",
    automargin: true,
  });

  /** @type {(x: (number | null)[], y: (number | null)[]) => object} */
  const through = (x, y) => ({ x: converted(across, x), y: converted(up, y), mode: "lines" });
  const ringTraces = rings.map(({ years, points }, i) => {
    const closed = [...points, points[0]];
    const line = { color: colourOf("pf_year"), width: 1.5, dash: DASHES[i] };
    return {
      name: `${years} y`,
      ...through(
        closed.map(([, x]) => x),
        closed.map(([y]) => y),
      ),
      line,
    };
  });
  const marker = { color: colour("ink"), size: 13, symbol: "diamond", line: { color: colour("card"), width: 1.5 } };
  const traces = [
    ...ringTraces,
    { name: "Last 2 days", ...through(track[across], track[up]), line: { color: colourOf("hs"), width: 1 } },
    { name: "Now", ...through([row[across]], [row[up]]), mode: "markers", marker },
  ];
  drawPlot(plotIn(container, remark), "The sea state on its contour", traces, {
    ...FRAME,
    xaxis: axis(across),
    yaxis: axis(up),
  });
}

/**
 * @param {HTMLElement} container
 * @param {GaidaiCurve | null} curve Each point is a level, the passes of it, and their band.
 * @param {string} horizon
 * @param {string} source What the peaks are of.
 */
export function drawGaidai(container, curve, horizon, source) {
  if (!curve?.fitted.length) {
    const why = curve
      ? "The limits are passed so often that this is counted, and not extrapolated."
      : "No curve yet: it needs more peaks.";
    fill(container, lacking(why));
    return;
  }

  const { fitted, counted } = curve;
  const least = Math.max(FEWEST_PASSES, Math.min(1e-3, fitted[fitted.length - 1][1] / 100));
  const levels = (/** @type {number[][]} */ points) => points.map(([level]) => 100 * level);
  const passes = (/** @type {number[][]} */ points, /** @type {number} */ column) =>
    points.map((point) => Math.max(least / 10, point[column]));
  const color = colourOf("gaidai_pf");
  const traces = [
    band(levels(fitted), passes(fitted, 2), passes(fitted, 3), `${color}33`),
    {
      name: "Fitted",
      x: levels(fitted),
      y: passes(fitted, 1),
      mode: "lines",
      line: { color, width: 2, shape: "spline" },
    },
    {
      name: "Counted",
      x: levels(counted),
      y: passes(counted, 1),
      mode: "markers",
      marker: { color: colour("ink"), size: 6 },
    },
  ];
  const limits = {
    type: "line",
    x0: 100,
    x1: 100,
    yref: "paper",
    y0: 0,
    y1: 1,
    line: { color: colour("ink"), width: 1, dash: "longdash" },
  };
  const remark =
    `From ${curve.peaks.toLocaleString("en")} peaks of the ${source}, to ${when(curve.time)}. ` +
    `The 95% band is nominal, and does not cover a wrong form of the tail.`;
  drawPlot(plotIn(container, remark), "The Gaidai curve", traces, {
    ...FRAME,
    shapes: [{ ...limits, label: { text: "the limits" } }],
    xaxis: {
      title: { text: "Level (% of the limits)", standoff: 4 },
      range: [100 * fitted[0][0] - 3, 108],
      automargin: true,
    },
    yaxis: {
      title: { text: `Number of passes within ${horizon}`, standoff: 4 },
      type: "log",
      exponentformat: "power",
      range: [Math.log10(least), Math.log10(fitted[0][3]) + 0.4],
      automargin: true,
    },
  });
}
