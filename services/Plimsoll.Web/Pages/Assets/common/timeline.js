// Draws charts over time, with their alert levels and with what is unknown marked.

import { emptyFigure, fill, refresh, sourceTag } from "./dom.js";
import { MARKS, colour, drawPlot, levelLine } from "./plots.js";
import { seconds, wallClock } from "./time.js";
import { unitOf } from "./units.js";

/** @import { Chart } from "./charts.js" */
/** @import { Trace } from "./plots.js" */
/** @import { Rule } from "./types.js" */

const MOST_GAPS_MARKED = 60;
const LEAST_SHARE_LABELLED = 0.12;

/**
 * The level of each alert on a figure that the chart has.
 * @param {Rule[]} rules
 * @param {Chart} chart
 */
function alertLevels(rules, { traces, layout }) {
  /** @type {object[]} */
  const lines = [];
  for (const rule of rules) {
    const trace = traces.find(({ meta }) => meta === rule.figure.replace(/_(low|high)$/, ""));
    if (trace) {
      const bottom = layout.yaxis?.type === "log" ? 10 ** layout.yaxis.range[0] : -Infinity;
      const level = Math.max(bottom, rule.level / unitOf(rule.figure).size);
      const text = `${MARKS[rule.severity]} ${rule.name}`;
      lines.push({
        ...levelLine(level, text, { along: "start", isBelow: lines.length % 2 === 1 }),
        yref: trace.yaxis ?? "y",
      });
    }
  }

  return lines;
}

/**
 * A grey band wherever a series is unknown, up to the end of the axis.
 * @param {Trace} trace
 * @param {string[]} span
 */
function unknownBands(trace, [from, to]) {
  const gaps = [];
  let start = trace.x.length === 0 ? from : null;
  for (const [i, value] of trace.y.entries()) {
    if (value === null) {
      start ??= trace.x[i];
    } else if (start !== null) {
      gaps.push([start, trace.x[i]]);
      start = null;
    }
  }

  if (start !== null) {
    gaps.push([start, to]);
  }

  const length = (/** @type {string[]} */ [first, last]) => seconds(last) - seconds(first);
  const longest = gaps.sort((a, b) => length(b) - length(a)).slice(0, MOST_GAPS_MARKED);
  return longest.map((gap) => ({
    type: "rect",
    yref: "paper",
    y0: 0,
    y1: 1,
    x0: gap[0],
    x1: gap[1],
    layer: "below",
    fillcolor: `${colour("quiet")}38`,
    line: { width: 0 },
    label: {
      text: length(gap) > LEAST_SHARE_LABELLED * length([from, to]) ? "unknown" : "",
      font: { color: colour("ink") },
    },
  }));
}

/**
 * @param {HTMLElement} container
 * @param {Chart[]} charts
 * @param {Rule[]} rules
 * @param {string[]} [span] The first and the last time shown; by default those of the rows.
 */
export function drawCharts(container, charts, rules, span) {
  if (container.querySelectorAll(".plot").length !== charts.length || charts.length === 0) {
    fill(container, ...charts.map(emptyFigure));
  }

  for (const [i, chart] of charts.entries()) {
    const [caption, plot] = /** @type {HTMLCollectionOf<HTMLElement>} */ (container.children[i].children);
    const main = chart.traces[chart.traces.length - 1];
    const range = span?.map(wallClock) ?? [main.x[0] ?? "1970-01-01", main.x.at(-1) ?? "1970-01-02"];
    refresh(caption, `${chart.title} `, sourceTag(chart.source));
    drawPlot(plot, chart.title, chart.traces, {
      ...chart.layout,
      yaxis: { automargin: true, ...chart.layout.yaxis },
      hovermode: "x unified",
      shapes: [...unknownBands(main, range), ...alertLevels(rules, chart)],
      xaxis: { type: "date", range },

      // The reader's zoom lasts until another view is chosen.
      uirevision: container.dataset.view,
    });
  }
}
