// The plots of one asset, for the dashboard and the report.
"use strict";

const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

const frame = () => ({
  margin: { l: 55, r: 50, t: 25, b: 35 },
  paper_bgcolor: "transparent",
  plot_bgcolor: "transparent",
  font: { color: colour("ink"), family: "system-ui, sans-serif" },
  hoverlabel: { bgcolor: colour("card") },
  showlegend: true,
  legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
});

// The lowest probability drawn. Anything smaller lies along the bottom, so that it is not mistaken for a gap.
const LOWEST = 1e-12;

function line(series, name, label, tone, more = {}) {
  return { x: series.time, y: series[name], name: label, mode: "lines", line: { color: colour(tone), width: 1.6 }, ...more };
}

// A probability and its interval. The band is a closed shape for each unbroken stretch, since a fill would bridge the gaps.
function probability(series, name, label, tone, lowest, dash) {
  const drawn = values => values.map(p => p === null ? null : Math.max(p, lowest));
  const [low, high] = [drawn(series[`${name}_low`]), drawn(series[`${name}_high`])];
  const band = { x: [], y: [] };
  for (let start = 0, end = 0; start < low.length; start = ++end) {
    while (end < low.length && low[end] !== null) end++;
    const times = series.time.slice(start, end);
    if (end > start) {
      band.x.push(...times, ...[...times].reverse(), null);
      band.y.push(...high.slice(start, end), ...low.slice(start, end).reverse(), null);
    }
  }

  const centre = line(series, name, label, tone, {
    y: drawn(series[name]), legendgroup: name, customdata: series[name].map(p => p === null ? "" : digits(p)), hovertemplate: "%{customdata}",
  });
  centre.line.dash = dash;
  const shade = { ...band, mode: "lines", fill: "toself", fillcolor: `${colour(tone)}26`, line: { width: 0 }, legendgroup: name, showlegend: false, hoverinfo: "skip" };
  return dash ? [centre] : [shade, centre];
}

const logAxis = (lowest, dtick) => ({ type: "log", range: [Math.log10(lowest) - 0.2, 0.2], dtick, exponentformat: "power", minexponent: 0 });

const TONES = ["now", "sea", "window", "year", "gaidai", "wind"];

// Each chart is its title, its traces and its own layout.
function sensorCharts(series, { gaidai_horizon: horizon, sensors }) {
  const worst = [...sensors.fatigue].sort((a, b) => series[`damage_${b}`].at(-1) - series[`damage_${a}`].at(-1)).slice(0, TONES.length);
  return [
    sensors.level_probability && [`A sensor passes its limit within ${horizon}, with its nominal 95% band`,
      probability(series, "gaidai_pf", `From the last ${sensors.window}`, "gaidai", LOWEST), { yaxis: logAxis(LOWEST, 2) }],
    worst.length > 0 && ["Fatigue damage", worst.map((name, i) => line(series, `damage_${name}`, name, TONES[i])), { yaxis: { exponentformat: "power" } }],
  ];
}

function seaCharts(series, settings) {
  const known = name => series[name].filter(value => value !== null);
  const longTermLowest = Math.max(1e-9, Math.min(1e-3, ...known("pf_year"), ...(settings.sensors ? [] : known("gaidai_pf"))) / 10);
  const dependent = series.pf_window.some((p, i) => p !== series.pf_window_independent[i]);
  const highest = name => Math.max(...known(`pf_of_${name}`));
  const charts = [
    ["Sea state", [
      line(series, "wind_speed", "Wind speed (right)", "wind", { yaxis: "y2", line: { color: colour("wind"), width: 0.8 }, opacity: 0.7 }),
      line(series, "hs", "Significant wave height", "sea"),
    ], { yaxis: { title: { text: "m" }, rangemode: "tozero" }, yaxis2: { title: { text: "m/s" }, rangemode: "tozero", overlaying: "y", side: "right", showgrid: false, tickmode: "auto" } }],
    [`Probability of failure in one ${settings.step} step, with 95% intervals`, [
      ...probability(series, "pf_window", `Over the last ${settings.window}`, "window", LOWEST),
      ...(dependent ? probability(series, "pf_window_independent", "The same without dependence", "window", LOWEST, "dot") : []),
      ...probability(series, "pf_now", "In the observed sea", "now", LOWEST),
    ], { yaxis: logAxis(LOWEST, 2) }],
    ...(settings.horizons.length === 0 ? [] : [["Probability of failure in the coming hours, with 95% intervals",
      settings.horizons.map((horizon, i) => probability(series, `pf_next_${horizon}`, `Within ${horizon}`, TONES[i % 4], 1e-9)).reverse().flat(),
      { yaxis: logAxis(1e-9, 2) }]]),
    ["Long-term probability, with 95% intervals", [
      ...probability(series, "pf_year", "Failure within a year", "year", longTermLowest),
      ...(settings.gaidai_horizon && !settings.sensors?.level_probability ? probability(series, "gaidai_pf", `A limit passed within ${settings.gaidai_horizon} (Gaidai)`, "gaidai", longTermLowest) : []),
    ], { yaxis: logAxis(longTermLowest, longTermLowest < 1e-6 ? 2 : 1) }],
  ];
  charts.length = settings.has_limit_states ? charts.length : 1;
  if (settings.components) {
    const likeliest = [...settings.components].sort((a, b) => highest(b) - highest(a)).slice(0, TONES.length);
    charts.push(["The components likeliest to fail", likeliest.flatMap((name, i) => probability(series, `pf_of_${name}`, name, TONES[i], LOWEST, i % 2 ? "dot" : "solid")), { yaxis: logAxis(LOWEST, 2) }]);
  }

  if (settings.riser) {
    charts.push(["The riser's fatigue", [
      line(series, "current_speed", "Current (right)", "wind", { yaxis: "y2", line: { color: colour("wind"), width: 0.8 }, opacity: 0.7 }),
      line(series, "riser_damage", "Damage", "now"),
    ], { yaxis: { exponentformat: "power" }, yaxis2: { title: { text: "m/s" }, rangemode: "tozero", overlaying: "y", side: "right", showgrid: false, tickmode: "auto" } }]);
  }

  if (settings.corrosion) {
    charts.push(["Failure of the pipe, with 95% intervals",
      [...probability(series, "pipe_pf", "Since its inspection", "year", 1e-6), ...probability(series, "pipe_pf_year", "Within the next year", "now", 1e-6)], { yaxis: logAxis(1e-6, 1) }]);
  }

  if (settings.acceptable_reliability) {
    charts.push(["Resilience", [
      line(series, "resilience", "Index", "year"),
      ...[["absorptive", "now"], ["adaptive", "sea"], ["restorative", "window"]]
        .map(([name, tone]) => line(series, name, name, tone, { line: { color: colour(tone), width: 1, dash: "dot" } })),
    ], { yaxis: { range: [0, 1.05] } }]);
  }

  return charts;
}

function drawCharts(container, series, settings, sensed) {
  const charts = [...(series.time.length > 0 || !sensed ? seaCharts(series, settings) : []), ...(sensed ? sensorCharts(sensed, settings) : [])].filter(Boolean);
  const times = [series.time, sensed?.time ?? []].flatMap(time => time.length > 0 ? [time[0], time.at(-1)] : []).sort();
  if (container.children.length !== charts.length) {
    container.querySelectorAll(".plot").forEach(plot => Plotly.purge(plot));
    container.replaceChildren(...charts.map(() => element("div", "", element("h3"), element("div", "plot"))));
  }

  charts.forEach(([title, traces, layout], i) => {
    const [heading, plot] = container.children[i].children;
    const axis = { gridcolor: colour("line"), zeroline: false };
    const empty = traces.every(trace => trace.y.every(value => value === null));
    heading.textContent = title;
    Plotly.react(plot, traces, {
      ...frame(),
      ...layout,
      height: 230,
      hovermode: "x unified",
      annotations: empty ? [{ text: "Unknown throughout this period", showarrow: false, xref: "paper", yref: "paper", x: 0.5, y: 0.5 }] : [],
      xaxis: { ...axis, type: "date", range: traces.at(-1).x === sensed?.time && sensed.time.length > 0 ? [sensed.time[0], sensed.time.at(-1)] : [times[0], times.at(-1)] },
      yaxis: { ...axis, ...layout.yaxis },
      uirevision: container.dataset.view,
    }, { displayModeBar: false, responsive: true });
  });
}
