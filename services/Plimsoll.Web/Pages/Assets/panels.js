// The dashboard's panels on one row: what drives it, its data, its contour, its Gaidai curve and its trace.
"use strict";

const VARIABLES = {
  hs: ["Wave height Hs", "m"], hmax: ["Largest wave", "m"], tp: ["Peak period", "s"], tz: ["Zero-crossing period", "s"], wave_dir: ["Wave direction", "°"],
  wind_speed: ["Wind speed", "m/s"], wind_gust: ["Gust", "m/s"], wind_dir: ["Wind direction", "°"], current_speed: ["Current", "m/s"], current_dir: ["Current direction", "°"],
  pressure: ["Pressure", "hPa"], air_temp: ["Air temperature", "°C"], sea_temp: ["Sea temperature", "°C"],
};

const nameOf = variable => VARIABLES[variable]?.[0] ?? variable;

const amount = (variable, value) => `${Number(value.toPrecision(Math.abs(value) < 100 ? 3 : 4))} ${VARIABLES[variable]?.[1] ?? ""}`.trim();

const lacking = text => element("p", "lacking unknown", text);

function driverPanel({ lack, level, above, ways, sea, doubts }) {
  if (lack) return [lacking(explain(lack))];
  const gauge = ({ value, critical }) => value > 0 && critical > 0 && Object.assign(element("progress"), { max: Math.max(value, critical), value, ariaLabel: "Share of the critical value" });
  const crossing = ({ name, critical }) => critical === null ? `alone, it cannot ${above ? "lower" : "raise"} the risk to ${odds(level)}` : `the risk ${above ? "falls to" : "reaches"} ${odds(level)} at ${amount(name, critical)}`;
  return [
    ...sea.map(driver => element("div", "driver",
      element("p", "", element("b", "", `${nameOf(driver.name)} ${amount(driver.name, driver.value)}`), `: ${crossing(driver)}`), gauge(driver))),
    table(["Limit state", "Failure in this step"], ways.slice(0, 5).map(way => [way.name, odds(way.pf)])),
    doubts.length > 0 && element("p", "quiet", `What is uncertain: ${doubts.map(doubt => `${doubt.name} ${Math.round(100 * doubt.share)}%`).join(", ")}.`),
  ].filter(Boolean);
}

function dataPanel(site, asset, now) {
  const row = asset.last;
  const ageLine = (what, newest, fresh) => !newest ? lacking(`${what}: none yet.`)
    : element("p", fresh ? "" : "lacking unknown", element("b", "", `${what}: ${age(seconds(now) - seconds(newest.time))}`), ` (${when(newest.time)})${fresh ? "" : ". Not fresh."}`);
  const quality = name => {
    const notes = row.status.split(";").filter(note => note.startsWith(`${name}:`));
    return notes.length > 0 ? element("span", "remark", notes.map(explain).join(" ")) : row[name] === null ? element("span", "remark", "Missing") : "passed";
  };
  const shown = row ? [...new Set([...asset.settings.variables, ...Object.keys(VARIABLES).filter(name => row[name] !== null || row.status.split(";").some(note => note.startsWith(`${name}:`)))])] : [];
  return [
    (row || !asset.sensors) && ageLine("Sea state", row, asset.current.time !== null),
    asset.sensors && ageLine("Sensors", asset.sensors.last, asset.sensors.current.time !== null),
    row && table(["Variable", "Value", "Quality"], shown.map(name => [nameOf(name), row[name] === null ? "none" : amount(name, row[name]), quality(name)])),
    row && element("p", "quiet", `It counts as stale after ${spelt(asset.settings.stale_after).replace(/^(?=[a-z])/, "one ")}.`),
  ].filter(Boolean);
}

function plotIn(container, remark) {
  if (!container.querySelector(".plot")) container.replaceChildren(element("div", "plot"), element("p", "quiet"));
  container.lastChild.textContent = remark;
  return container.firstChild;
}

function drawContour(container, { variables: [up, across], days, lack, rings }, track, row) {
  const remark = lack ? `No contour yet. ${explain(lack)}` : `Highest-density contours of ${days.toLocaleString("en")} observed days. One sea state in each return period is expected outside its ring.`;
  const axis = name => ({ title: { text: `${nameOf(name)} (${VARIABLES[name][1]})`, standoff: 4 }, rangemode: "tozero", automargin: true });
  drawPlot(plotIn(container, remark), "The sea state on its contour", [
    ...rings.map(({ years, points }, i) => ({
      name: `${years} y`, x: [...points, points[0]].map(point => point[1]), y: [...points, points[0]].map(point => point[0]), mode: "lines", line: { color: colour("year"), width: 1.5, dash: DASHES[i] },
    })),
    { name: "Last 2 days", x: track[across], y: track[up], mode: "lines", line: { color: colour("sea"), width: 1 } },
    { name: "Now", x: [row[across]], y: [row[up]], mode: "markers", marker: { color: colour("now"), size: 13, symbol: "diamond", line: { color: colour("card"), width: 1.5 } } },
  ], { height: 300, margin: { l: 45, r: 10, t: 25, b: 35 }, xaxis: axis(across), yaxis: axis(up) });
}

function drawGaidai(container, curve, horizon, kind) {
  if (!curve?.fitted.length) return clear(container, lacking(curve ? "The limits are passed so often that this is counted, and not extrapolated." : "No curve yet: it needs more peaks."));
  const least = Math.max(1e-15, Math.min(1e-3, curve.fitted.at(-1)[1] / 100));
  const at = (points, column) => ({ x: points.map(point => 100 * point[0]), y: points.map(point => Math.max(least / 10, point[column])) });
  const [low, high] = [at(curve.fitted, 2), at(curve.fitted.toReversed(), 3)];
  const tone = colour("gaidai");
  drawPlot(plotIn(container, `From ${curve.peaks.toLocaleString("en")} peaks of the ${kind}, to ${when(curve.time)}. The band is nominal, and does not cover a wrong form of the tail.`), "The Gaidai curve", [
    { name: "95%", x: [...low.x, ...high.x], y: [...low.y, ...high.y], mode: "lines", fill: "toself", fillcolor: `${tone}33`, line: { width: 0 }, hoverinfo: "skip" },
    { name: "Fitted", ...at(curve.fitted, 1), mode: "lines", line: { color: tone, width: 2, shape: "spline" } },
    { name: "Counted", ...at(curve.counted, 1), mode: "markers", marker: { color: colour("sea"), size: 6 } },
  ], {
    height: 300,
    margin: { l: 55, r: 10, t: 25, b: 35 },
    shapes: [{ type: "line", x0: 100, x1: 100, yref: "paper", y0: 0, y1: 1, line: { color: colour("ink"), width: 1, dash: "longdash" }, label: { text: "the limits" } }],
    xaxis: { title: { text: "Level (% of the limits)", standoff: 4 }, range: [100 * curve.fitted[0][0] - 3, 108], automargin: true },
    yaxis: { title: { text: `Passes within ${horizon}`, standoff: 4 }, type: "log", exponentformat: "power", range: [Math.log10(least), Math.log10(curve.fitted[0][3]) + 0.4], automargin: true },
  });
}

function tracePanel(trace) {
  const facts = [
    ["Row", when(trace.time)], ["Release", trace.release], ["Definition", trace.definition], ["Sea state", Object.entries(trace.inputs).map(input => input.join(" ")).join(", ")],
    ["Quality", trace.quality.join(", ")], ["Weather forecast", trace.weather_forecast && `issued ${when(trace.weather_forecast)}`], ["Recorded", trace.records.join("; ")],
  ];
  const models = new Map(trace.numbers.flatMap(number => number.models).map(model => [model.version, model]));
  return [
    element("dl", "", ...facts.filter(([, text]) => text).flatMap(([name, text]) => [element("dt", "", name), element("dd", "", text)])),
    table(["Figure", "Value", "Method", "Seed", "Models"], trace.numbers.map(number =>
      [number.figure, number.value ?? "unknown", number.method, number.seed ?? "none", number.models.map(model => model.model).join(", ") || "none"])),
    ...[...models.values()].flatMap(({ model, version, fitted, inputs, parts, failures }) => [
      element("h3", "", `${model} `, element("span", "quiet", `version ${version}, fitted ${when(fitted)}`)),
      element("ul", "", ...[...inputs ? [`${inputs.steps} steps of ${inputs.variables.join(", ")} from ${when(inputs.first)} to ${when(inputs.last)}, digest ${inputs.digest}`] : [], ...failures, ...parts]
        .map(part => element("li", "", part))),
    ]),
  ];
}
