// The charts of an asset's past, for the dashboard and the report.

import { LEAST } from "./chance.js";
import { membersOf } from "./details.js";
import { DASHES, chanceAxis, chanceTraces, colour, colourOf, plain } from "./plots.js";
import { spelt, wallClock } from "./time.js";
import { converted, labelOf, unitOf } from "./units.js";

/** @import { Layout, Trace } from "./plots.js" */
/** @import { Series, Settings } from "./types.js" */

/**
 * @typedef {object} Chart
 * @property {string} title
 * @property {"measured" | "sensors" | "model"} source
 * @property {Trace[]} traces The last is the main one, whose gaps are marked as unknown.
 * @property {Layout} layout
 */

const MOST_LINES = 4;
const LEAST_OF_A_LIFETIME = 1e-6;
const POWERS = { yaxis: { exponentformat: "power", rangemode: "tozero" } };

/**
 * @param {Series} series
 * @param {string} figure
 * @param {string} label
 * @param {number} index Its place among the lines of its colour.
 * @returns {Trace}
 */
function line(series, figure, label, index = 0) {
  return {
    x: series.time.map(wallClock),
    y: converted(figure, series[figure]),
    name: plain(label),
    meta: figure,
    mode: "lines",
    line: { color: colourOf(figure), width: 1.8, dash: DASHES[index % DASHES.length] },
    yhoverformat: ".3~g",
  };
}

/**
 * @param {Series} series
 * @param {string} figure
 * @param {string} label
 * @param {{ lowest?: number, dash?: string, banded?: boolean }} style
 */
function probability(series, figure, label, style = {}) {
  const values = { pf: series[figure], low: series[`${figure}_low`], high: series[`${figure}_high`] };
  return chanceTraces(series.time.map(wallClock), values, { figure, label, lowest: LEAST, ...style });
}

/**
 * @param {Series} series
 * @param {string} figure
 */
const known = (series, figure) => series[figure].filter((value) => value !== null);

/**
 * The members of a family that have been highest.
 * @param {Series} series
 * @param {string} family
 * @param {string[]} names
 */
function highestOf(series, family, names) {
  const highest = (/** @type {string} */ name) => Math.max(0, ...known(series, family + name));
  return names.toSorted((a, b) => highest(b) - highest(a)).slice(0, MOST_LINES);
}

/**
 * A speed on an axis of its own.
 * @param {Series} series
 * @param {string} variable
 */
function onTheRight(series, variable) {
  const trace = line(series, variable, `${labelOf(variable)} (right)`, DASHES.indexOf("dot"));
  const title = { text: unitOf(variable).name };
  return {
    trace: { ...trace, yaxis: "y2" },
    yaxis2: { title, rangemode: "tozero", overlaying: "y", side: "right", showgrid: false, tickmode: "auto" },
  };
}

/**
 * @param {string} title
 * @param {Trace[]} traces
 * @param {Layout} layout
 * @returns {Chart}
 */
const modelled = (title, traces, layout) => ({ title, source: "model", traces, layout });

/**
 * @param {Series} series
 * @returns {Chart}
 */
function seaChart(series) {
  const { trace, yaxis2 } = onTheRight(series, "wind_speed");
  const yaxis = { title: { text: unitOf("hs").name }, rangemode: "tozero" };
  const traces = [trace, line(series, "hs", labelOf("hs"))];
  return { title: "Sea state", source: "measured", traces, layout: { yaxis, yaxis2 } };
}

/**
 * @param {Series} series
 * @param {Settings} settings
 */
function riskChart(series, { horizons, step, is_work }) {
  const forecasts = horizons.toReversed().flatMap((horizon, i) => {
    const style = { dash: DASHES[1 + (i % (DASHES.length - 1))], banded: i === 0 };
    return probability(series, `pf_next_${horizon}`, `Next ${spelt(horizon)}`, style);
  });
  const traces = [...forecasts, ...probability(series, "pf_now", `This ${step} step`)];
  const title = `Chance of ${is_work ? "passing a limit" : "failure"}, with 95% ranges and alert levels`;
  return modelled(title, traces, { yaxis: chanceAxis(LEAST), height: 280 });
}

/**
 * @param {Series} series
 * @param {Settings} settings
 */
function windowChart(series, { step, window }) {
  const isDependent = series.pf_window.some((p, i) => p !== series.pf_window_independent[i]);
  const independent = probability(series, "pf_window_independent", "Without dependence", {
    dash: "dot",
    banded: false,
  });
  const traces = [...(isDependent ? independent : []), ...probability(series, "pf_window", "With its 95% range")];
  const title = `Chance of failure in one ${step} step, in the weather of the last ${spelt(window)}`;
  return modelled(title, traces, { yaxis: chanceAxis(LEAST) });
}

/**
 * @param {Series} series
 * @param {Settings} settings
 */
function yearChart(series, { gaidai_horizon: horizon, sensors }) {
  const hasGaidai = horizon !== null && !sensors?.level_probability;
  const least = Math.min(1e-3, ...known(series, "pf_year"), ...(hasGaidai ? known(series, "gaidai_pf") : []));
  const lowest = Math.max(LEAST, least / 10);
  const traces = probability(series, "pf_year", "Failure within a year", { lowest });
  if (hasGaidai) {
    const label = `A limit passed within ${horizon} (Gaidai)`;
    traces.unshift(...probability(series, "gaidai_pf", label, { lowest, dash: "dash" }));
  }

  return modelled("Long-term chance, with 95% ranges", traces, { yaxis: chanceAxis(lowest) });
}

/**
 * @param {Series} series
 * @param {Settings} settings
 */
function blockCharts(series, settings) {
  const charts = settings.published.map((name) => {
    const trace = line(series, name, name);
    return modelled(name, [{ ...trace, line: { ...trace.line, color: colour("ink") } }], {});
  });
  if (settings.components) {
    const traces = highestOf(series, "pf_of_", settings.components).flatMap((name, i) =>
      probability(series, `pf_of_${name}`, name, { dash: DASHES[i], banded: false }),
    );
    charts.push(modelled("The components likeliest to fail", traces, { yaxis: chanceAxis(LEAST) }));
  }

  if (settings.riser) {
    const { trace, yaxis2 } = onTheRight(series, "current_speed");
    charts.push(
      modelled("The riser's fatigue", [trace, line(series, "riser_damage", "Damage")], { ...POWERS, yaxis2 }),
    );
  }

  if (settings.corrosion) {
    const lowest = LEAST_OF_A_LIFETIME;
    const traces = [
      ...probability(series, "pipe_pf", "Since its inspection", { lowest, dash: "dash" }),
      ...probability(series, "pipe_pf_year", "Within the next year", { lowest }),
    ];
    charts.push(modelled("Failure of the pipe, with 95% ranges", traces, { yaxis: chanceAxis(lowest) }));
  }

  if (settings.acceptable_reliability) {
    const capacities = ["absorptive", "adaptive", "restorative"].map((name, i) => line(series, name, name, i + 1));
    const traces = [...capacities, line(series, "resilience", "Index")];
    charts.push(modelled("Resilience", traces, { yaxis: { range: [0, 1.05] } }));
  }

  return charts;
}

/**
 * @param {Series} series
 * @param {Settings} settings
 */
function sensorCharts(series, { gaidai_horizon: horizon, sensors }) {
  /** @type {Chart[]} */
  const charts = [];
  if (sensors?.level_probability) {
    const title = `A sensor passes its limit within ${horizon}, with its nominal 95% band`;
    const traces = probability(series, "gaidai_pf", `From the last ${sensors.window}`);
    charts.push({ title, source: "sensors", traces, layout: { yaxis: chanceAxis(LEAST) } });
  }

  const worn = highestOf(series, "damage_", sensors?.fatigue ?? []);
  if (worn.length > 0) {
    const traces = worn.map((name, i) => line(series, `damage_${name}`, name, i));
    charts.push({ title: "Fatigue damage", source: "sensors", traces, layout: POWERS });
  }

  return charts;
}

/**
 * The fatigue and the cracks of the details that are worst.
 * @param {Series} series
 * @param {string[]} figures Those that the asset has in this kind of row.
 * @param {"sensors" | "model"} source
 */
function detailCharts(series, figures, source) {
  const worstOf = (/** @type {string} */ family) => highestOf(series, family, membersOf(family, figures));
  const lowest = LEAST_OF_A_LIFETIME;
  const damages = worstOf("fatigue_damage_of_").map((name, i) => line(series, `fatigue_damage_of_${name}`, name, i));
  const cracks = worstOf("fatigue_crack_pf_year_of_").flatMap((name, i) =>
    probability(series, `fatigue_crack_pf_year_of_${name}`, name, { lowest, dash: DASHES[i], banded: i === 0 }),
  );
  const charts = [
    { title: "Fatigue damage of the worst details", source, traces: damages, layout: POWERS },
    { title: "A crack fails within a year", source, traces: cracks, layout: { yaxis: chanceAxis(lowest) } },
  ];
  return charts.filter(({ traces }) => traces.length > 0);
}

/**
 * Every chart that an asset has, the two main ones first.
 * @param {Series} series
 * @param {Settings} settings
 * @param {Series | null} sensed
 */
export function chartsOf(series, settings, sensed) {
  const ofSensors = sensed
    ? [...sensorCharts(sensed, settings), ...detailCharts(sensed, settings.sensor_figures, "sensors")]
    : [];
  if (sensed && series.time.length === 0) {
    return ofSensors;
  }

  const main = settings.has_limit_states
    ? [riskChart(series, settings), seaChart(series), windowChart(series, settings), yearChart(series, settings)]
    : [seaChart(series)];
  const ofModels = settings.figures.filter((figure) => !settings.sensor_figures.includes(figure));
  return [...main, ...blockCharts(series, settings), ...detailCharts(series, ofModels, "model"), ...ofSensors];
}
