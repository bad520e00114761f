// The plots of one asset, for the dashboard and the report.
"use strict";

const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

// Plotly reads a few tags in its labels.
const plain = text => String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;");

const frame = () => ({
  margin: { l: 66, r: 44, t: 25, b: 35 },
  paper_bgcolor: "transparent",
  plot_bgcolor: "transparent",
  font: { color: colour("ink"), family: "system-ui, sans-serif" },
  hoverlabel: { bgcolor: colour("card") },
  showlegend: true,
  legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
});

// The lowest probability drawn. Anything smaller lies along the bottom, so that it is not mistaken for a gap.
const LOWEST = 1e-9;

function line(series, name, label, tone, more = {}) {
  return { x: series.time, y: series[name], name: plain(label), meta: name, mode: "lines", line: { color: colour(tone), width: 1.6 }, ...more };
}

// A probability and its interval. The band is a closed shape for each unbroken stretch, since a fill would bridge the gaps.
function probability(series, name, label, tone, lowest, dash = "solid", banded = dash !== "dot") {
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
    y: drawn(series[name]), legendgroup: name, customdata: series[name].map(p => p === null ? "" : odds(p)), hovertemplate: "%{customdata}",
  });
  centre.line.dash = dash;
  const shade = { ...band, mode: "lines", fill: "toself", fillcolor: `${colour(tone)}26`, line: { width: 0 }, legendgroup: name, showlegend: false, hoverinfo: "skip" };
  return banded ? [shade, centre] : [centre];
}

function logAxis(lowest, stride) {
  const powers = Array.from({ length: 1 + Math.floor(1e-9 - Math.log10(lowest) / stride) }, (_, i) => i * stride);
  const words = power => power === 0 ? "certain" : power > 11 ? `1e-${power}` : `1 in ${10 ** (power % 3)}${["", "k", "M", "bn"][Math.floor(power / 3)]}`;
  return { type: "log", range: [Math.log10(lowest) - 0.2, 0.4], tickvals: powers.map(power => 10 ** -power), ticktext: powers.map(words) };
}

// Series differ in their dashes as well as in their colours.
const TONES = ["now", "sea", "window", "year", "gaidai", "wind"];
const DASHES = ["solid", "dash", "dot", "dashdot", "longdash", "longdashdot"];

const styled = (i, width = 1.6) => ({ line: { color: colour(TONES[i]), width, dash: DASHES[i] } });

const rightAxis = { title: { text: "m/s" }, rangemode: "tozero", overlaying: "y", side: "right", showgrid: false, tickmode: "auto" };

const onRight = () => ({ yaxis: "y2", line: { color: colour("wind"), width: 0.9, dash: "dot" } });

// The level of each alert on a figure that the chart has.
function alertLevels(rules, traces, layout) {
  const drawn = rules.map(rule => ({ rule, trace: traces.find(trace => trace.meta === rule.figure.replace(/_(low|high)$/, "")) })).filter(({ trace }) => trace);
  return drawn.map(({ rule, trace }, i) => {
    const [y, yref, tone] = [layout.yaxis.type === "log" && !trace.yaxis ? Math.max(rule.level, 10 ** (layout.yaxis.range[0] + 0.2)) : rule.level, trace.yaxis ?? "y", colour("ink")];
    return {
      type: "line", xref: "paper", x0: 0, x1: 1, yref, y0: y, y1: y, line: { color: tone, width: 1, dash: "longdash" },
      label: { text: `${MARKS[rule.severity]} ${plain(rule.name)} (${trace.name.toLowerCase()})`, textposition: "start", yanchor: i % 2 ? "bottom" : "top", font: { size: 11, color: tone } },
    };
  });
}

// A grey band wherever the series is unknown, up to the end of the axis.
function unknownBands(trace, from, to) {
  const bands = [];
  let start = trace.x.length === 0 ? from : null;
  trace.y.forEach((value, i) => {
    if (value !== null && start !== null) bands.push([start, trace.x[i]]);
    start = value === null ? start ?? trace.x[i] : null;
  });
  if (start !== null) bands.push([start, to]);
  const share = ([x0, x1]) => (seconds(x1) - seconds(x0)) / (seconds(to) - seconds(from));
  return bands.sort((a, b) => share(b) - share(a)).slice(0, 60).map(band => ({
    type: "rect", yref: "paper", y0: 0, y1: 1, x0: band[0], x1: band[1], layer: "below", fillcolor: `${colour("quiet")}38`, line: { width: 0 },
    label: { text: share(band) > 0.12 ? "unknown" : "", font: { color: colour("ink") } },
  }));
}

// Each chart is its title, its traces and its own layout.
function sensorCharts(series, { gaidai_horizon: horizon, sensors }) {
  const worst = [...sensors.fatigue].sort((a, b) => series[`damage_${b}`].at(-1) - series[`damage_${a}`].at(-1)).slice(0, TONES.length);
  return [
    sensors.level_probability && [`A sensor passes its limit within ${horizon}, with its nominal 95% band`,
      probability(series, "gaidai_pf", `From the last ${sensors.window}`, "gaidai", LOWEST), { yaxis: logAxis(LOWEST, 2) }],
    worst.length > 0 && ["Fatigue damage", worst.map((name, i) => line(series, `damage_${name}`, name, TONES[i], styled(i))), { yaxis: { exponentformat: "power" } }],
  ];
}

function seaCharts(series, settings) {
  const known = name => series[name].filter(value => value !== null);
  const longTermLowest = Math.max(1e-9, Math.min(1e-3, ...known("pf_year"), ...(settings.sensors ? [] : known("gaidai_pf"))) / 10);
  const dependent = series.pf_window.some((p, i) => p !== series.pf_window_independent[i]);
  const highest = name => Math.max(...known(`pf_of_${name}`));
  const sea = ["Sea state", [line(series, "wind_speed", "Wind speed (right)", "wind", onRight()), line(series, "hs", "Significant wave height", "sea")],
    { yaxis: { title: { text: "m" }, rangemode: "tozero" }, yaxis2: rightAxis }];
  const charts = !settings.has_limit_states ? [sea] : [
    ["Chance of failure, with 95% intervals and alert levels", [
      ...settings.horizons.flatMap((horizon, i, { length }) =>
        probability(series, `pf_next_${horizon}`, `Next ${horizon}`, TONES[1 + (length - 1 - i) % 5], LOWEST, DASHES[1 + (length - 1 - i) % 5])),
      ...probability(series, "pf_now", `This ${settings.step} step`, "now", LOWEST),
    ], { yaxis: logAxis(LOWEST, 2), height: 300 }],
    sea,
    [`Chance of failure in one ${settings.step} step, in the weather of the last ${settings.window}`, [
      ...(dependent ? probability(series, "pf_window_independent", "Without dependence", "window", LOWEST, "dot") : []),
      ...probability(series, "pf_window", "With its 95% interval", "window", LOWEST),
    ], { yaxis: logAxis(LOWEST, 2) }],
    ["Long-term probability, with 95% intervals", [
      ...(settings.gaidai_horizon && !settings.sensors?.level_probability ? probability(series, "gaidai_pf", `A limit passed within ${settings.gaidai_horizon} (Gaidai)`, "gaidai", longTermLowest, "dash") : []),
      ...probability(series, "pf_year", "Failure within a year", "year", longTermLowest),
    ], { yaxis: logAxis(longTermLowest, longTermLowest < 1e-6 ? 2 : 1) }],
  ];
  if (settings.components) {
    const likeliest = [...settings.components].sort((a, b) => highest(b) - highest(a)).slice(0, TONES.length);
    charts.push(["The components likeliest to fail", likeliest.flatMap((name, i) => probability(series, `pf_of_${name}`, name, TONES[i], LOWEST, DASHES[i], false)), { yaxis: logAxis(LOWEST, 2) }]);
  }

  if (settings.riser) {
    charts.push(["The riser's fatigue", [
      line(series, "current_speed", "Current (right)", "wind", onRight()),
      line(series, "riser_damage", "Damage", "now"),
    ], { yaxis: { exponentformat: "power" }, yaxis2: rightAxis }]);
  }

  if (settings.corrosion) {
    charts.push(["Failure of the pipe, with 95% intervals",
      [...probability(series, "pipe_pf", "Since its inspection", "year", 1e-6, "dash"), ...probability(series, "pipe_pf_year", "Within the next year", "now", 1e-6)], { yaxis: logAxis(1e-6, 1) }]);
  }

  if (settings.acceptable_reliability) {
    charts.push(["Resilience", [
      ...["absorptive", "adaptive", "restorative"].map((name, i) => line(series, name, name, TONES[i + 1], styled(i + 1, 1))),
      line(series, "resilience", "Index", "year"),
    ], { yaxis: { range: [0, 1.05] } }]);
  }

  return charts;
}

const chartsOf = (series, settings, sensed) =>
  [...(series.time.length > 0 || !sensed ? seaCharts(series, settings) : []), ...(sensed ? sensorCharts(sensed, settings) : [])].filter(Boolean);

function clear(container, ...content) {
  container.querySelectorAll(".plot").forEach(plot => Plotly.purge(plot));
  container.replaceChildren(...content);
}

function drawPlot(plot, title, traces, layout) {
  const axis = { gridcolor: colour("line"), zeroline: false };
  Object.assign(plot, { role: "img", ariaLabel: title });

  // On a touch screen, dragging must scroll the page.
  const dragmode = matchMedia("(pointer: coarse)").matches ? false : "zoom";
  Plotly.react(plot, traces, { ...frame(), height: 230, dragmode, ...layout, xaxis: { ...axis, ...layout.xaxis }, yaxis: { ...axis, ...layout.yaxis } }, { displayModeBar: false, responsive: true });
}

// Draws charts over time. The range is that of their rows unless it is given.
function drawCharts(container, charts, rules, range) {
  if (container.querySelectorAll(".plot").length !== charts.length) {
    clear(container, ...charts.map(() => element("div", "", element("h3"), element("div", "plot"))));
  }

  charts.forEach(([title, traces, layout], i) => {
    const [[heading, plot], main] = [container.children[i].children, traces.at(-1)];
    const shown = range ?? (main.x.length > 0 ? [main.x[0], main.x.at(-1)] : ["1970-01-01", "1970-01-02"]);
    heading.textContent = title;
    drawPlot(plot, title, traces, {
      ...layout,
      hovermode: "x unified",
      shapes: [...unknownBands(main, ...shown), ...alertLevels(rules, traces, layout)],
      xaxis: { type: "date", range: shown },
      uirevision: container.dataset.view,
    });
  });
}
