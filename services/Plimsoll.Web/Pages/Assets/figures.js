// Figures in words, for the dashboard and the report. Every text enters the page as text, never as markup.
"use strict";

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children.filter(child => child !== null && child !== undefined && child !== false));
  return node;
}

function table(headings, rows) {
  const line = (tag, cells) => element("tr", "", ...cells.map(cell => element(tag, "", cell instanceof Node ? cell : String(cell))));
  const scroll = element("div", "scroll", element("table", "", line("th", headings), ...rows.map(row => line("td", row))));

  // The keyboard must be able to scroll a wide one.
  scroll.tabIndex = 0;
  return scroll;
}

const seconds = time => Date.parse(time) / 1000;

const iso = time => `${new Date(1000 * Math.floor(time)).toISOString().slice(0, 19)}Z`;

const UNITS = { s: "second", min: "minute", m: "minute", h: "hour", d: "day", w: "week", mo: "month", y: "year" };

// 24h is "24 hours", and 1y is "year".
function spelt(length) {
  const [, count, unit] = length.match(/^([\d.]+)(.*)$/);
  return !UNITS[unit] ? length : count === "1" ? UNITS[unit] : `${count} ${UNITS[unit]}s`;
}

function age(elapsed) {
  const [size, unit] = [[86400 * 365, "years"], [86400, "days"], [3600, "hours"], [60, "minutes"]].find(([size]) => elapsed >= 2 * size) ?? [];
  return size ? `${Math.floor(elapsed / size)} ${unit} old` : "just in";
}

// Shapes tell them apart where colours cannot.
const MARKS = { critical: "◆", warning: "▲", info: "●" };

const when = time => `${time.slice(0, 10)} ${time.slice(11, 16)} UTC`;

// A line may break at a hyphen, and leave a number without its exponent.
const digits = p => p === 0 ? "0" : p >= 0.01 ? p.toPrecision(2) : p.toExponential(1).replace("-", "−");

function odds(p) {
  if (p === null) return "Unknown";
  if (p === 0) return "Within its limits";
  if (p < 1e-9 * 1.001) return "Under 1 in a billion";
  if (p >= 0.2) return p === 1 ? "100%" : p > 0.99 ? "Over 99%" : `${Math.round(100 * p)}%`;
  const n = Number((1 / p).toPrecision(2));
  return n >= 1e6 ? `1 in ${n / 1e6} million` : `1 in ${n.toLocaleString("en")}`;
}

const REASONS = {
  too_little_data: () => "Too little data so far.",
  missing_seasons: () => "Some seasons have not been observed.",
  short_record: () => "Rests on a short record.",
  no_storm_variable: () => "Its limit states read only directions.",
  fit_failed: () => "The last fit failed; any figure is from the one before.",
  out_of_domain: () => "A formula left its domain, which counts as failure.",
  upper_bound: () => "No failure was found: this is an upper bound.",
  lower_bound: names => `The true figure may be higher${names ? `: outages of ${names} began in storms` : ""}.`,
  outages_filled: names => `Outages of ${names} began in storms, which were inferred from other data.`,
  extrapolated: () => "Far beyond the record: too low if that missed a kind of storm.",
  unseen_weather: () => "Most of it allows for storms with directions or periods not yet seen.",
  design_level_doubted: names => `The record contradicts the design level of ${names}.`,
  awaiting_refit: () => "It is being found anew after an upgrade.",
  limit_passed: () => "A channel is past its limit.",
  not_in_service: () => "Its service has not begun.",
  needs_pf_year: () => "It needs the annual probability.",
  after_gap: () => "The first row after more than a day without data.",
  beyond_runs: () => "Most of it comes from beyond the solver runs.",
  solver_running: () => "The solver is at work; the last metamodel stands in.",
  solver_failed: () => "The solver failed; the last metamodel stands in.",
  no_weather_forecast: () => "No fresh weather forecast: this rests on the site's own measurements.",
  weather_forecast_unproven: () => "The weather forecast's errors are not yet learned, so it can only raise this.",
  none_found: () => "No window is foreseen.",
  suspect: test => `Quality control doubts this value (${test} test), and it is used.`,
  failed: test => test === "provider" ? "Its provider marks this value as wrong, and it is not used." : `This value failed quality control (${test} test), and is not used.`,
  from: feed => `Taken from the feed ${feed}.`,
  breaking: () => "The wave is steep enough to break, which its load formula does not cover.",
  diffraction: () => "The member is too wide for Morison's formula in these waves.",
  shallow_water: () => "The water is too shallow for the wave theory.",
  beyond_table: () => "The sea's peak is near or beyond an end of a motion's table.",
  beyond_modes: () => "A current has been faster than the riser's modes cover, and its damage is extrapolated.",
  wake_uncalibrated: () => "The wake model misses its own calibration for this riser. Compare currents by it, but do not trust its size.",
  no_limit_states: () => "The asset has no limit state.",
  thesis_convention: () => "This repeats known errors of a thesis, to reproduce it. Decide nothing by it.",
  out_of_service: names => `Recorded as failed or out of service: ${names}.`,
  known_to_work: names => `Recorded as working: ${names}.`,
  partial: names => `Partial, and so too low: no sound data from ${names}.`,
  governed_by: name => `Governed by ${name}.`,
  few_peaks: () => "A channel has under 1,000 peaks, so this may be out tenfold or more.",
  fit_on_bound: () => "The tail's form may not suit these data.",
  unseen_seas: () => "The roughest seas have not been measured yet, so this is too low. Go by its upper end.",
  no_sensor_data: () => "No fresh data from the sensors.",
  late_rows: count => `${count} rows came too late, and were not counted.`,
  redefined: () => "The site file has changed since this row was made.",
  inspection_overdue: () => "The last inspection is too long ago.",
  no_model: names => `No metamodel yet for ${names}.`,
  missing: names => `No data for ${names}.`,
  inferred: names => `Not measured, but inferred from the rest: ${names}.`,
  out_of_range: names => `Beyond all that the model has seen: ${names}.`,
};

function explain(note) {
  const [, reason, names] = note.match(/^(?:\w+:)?(\w+)(?:\((.*)\))?$/) ?? [];
  return REASONS[reason]?.(names?.replaceAll("+", ", ")) ?? note;
}

function seaState(row) {
  return [["Hs", "hs", "m"], ["Tp", "tp", "s"], ["wind", "wind_speed", "m/s"], ["current", "current_speed", "m/s"], ["pressure", "pressure", "hPa"]]
    .filter(([, name]) => row[name] !== null)
    .map(([label, name, unit]) => `${label} ${Number(row[name].toFixed(2))} ${unit}${row.status.includes(`${name}:suspect`) ? " (suspect)" : ""}`)
    .join(" · ");
}

// Transitions and silences together, newest first.
function alertTable(history, silences = []) {
  const rows = [
    ...history.map(change => [change.time, change.alert, change.state === "firing" ? `${MARKS[change.severity]} firing (${change.severity})` : "resolved", change.summary]),
    ...silences.map(silence => [silence.since, silence.alert ?? "all", "silenced", `Until ${when(silence.until)}. ${silence.comment ?? ""}`]),
  ];
  return table(["Time", "Alert", "State", "Summary"], rows.reverse().sort((a, b) => b[0].localeCompare(a[0])).map(([time, ...rest]) => [when(time), ...rest]));
}

function modelList(models) {
  return models.flatMap(model => [
    element("h3", "", `${model.model} `, element("span", "quiet", model.days > 0 ? `${model.days} observed days, to ${when(model.time)}` : "")),
    element("ul", "", ...[...model.failures, ...model.parts].map(part => element("li", "", part))),
  ]);
}
