// Figures in words, for the dashboard and the report. Every text enters the page as text, never as markup.
"use strict";

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children.filter(child => child !== null && child !== undefined && child !== false));
  return node;
}

function table(headings, rows) {
  const line = (tag, cells) => element("tr", "", ...cells.map(cell => element(tag, "", String(cell))));
  return element("div", "scroll", element("table", "", line("th", headings), ...rows.map(row => line("td", row))));
}

const when = time => `${time.slice(0, 10)} ${time.slice(11, 16)} UTC`;

const digits = p => p === 0 ? "0" : p >= 0.01 ? p.toPrecision(2) : p.toExponential(1);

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

function card(title, row, name, headline, ...details) {
  const remarks = row.status.split(";").filter(note => note.startsWith(`${name}:`) || (name === "pf_now" && (note.includes(":solver_") || note.startsWith("network:"))));
  const known = row[name] !== null;
  return element("div", known ? "card" : "card unknown",
    element("p", "quiet", title),
    element("strong", "", known ? headline() : remarks.includes(`${name}:none_found`) ? "None" : "Unknown"),
    ...(known ? details.map(detail => element("p", "quiet", detail())) : []),
    ...remarks.map(note => element("p", "remark", explain(note))));
}

function probabilityCard(row, title, name, ...more) {
  return card(title, row, name, () => odds(row[name]),
    () => row[`${name}_low`] === 0 && row[name] === row[`${name}_high`] && row[name] > 0
      ? `at most ${digits(row[name])}`
      : `${digits(row[name])} (95%: ${digits(row[`${name}_low`])} to ${digits(row[`${name}_high`])})`,
    ...more);
}

const years = count => count > 1000 ? "Over 1,000" : Number(count.toPrecision(3));

function seaCards(row, settings) {
  const probability = (...about) => probabilityCard(row, ...about);
  const yearsLeft = () => row.years_left === 0 ? "A repair is due" : `${years(row.years_left)} years until a repair is due`;
  return [
    ...(settings.has_limit_states ? [
      probability(`Failure in this ${settings.step} step`, "pf_now"),
      ...settings.horizons.map(horizon => probability(`Failure in the next ${horizon}`, `pf_next_${horizon}`)),
      settings.weather_window && card(`Next ${settings.weather_window.length} with a risk under ${odds(settings.weather_window.below)}`, row, "weather_window_pf",
        () => row.weather_window_in === 0 ? "From now" : `In ${row.weather_window_in} hours`, () => `Its risk is ${digits(row.weather_window_pf)} (95%: up to ${digits(row.weather_window_pf_high)})`),
      probability(`Per ${settings.step} step, over the last ${settings.window}`, "pf_window", () => `${digits(row.pf_window_independent)} without dependence`),
      probability("Failure within a year", "pf_year"),
    ] : []),
    settings.gaidai_horizon && !settings.sensors?.level_probability && probability(`A limit passed within ${settings.gaidai_horizon} (Gaidai)`, "gaidai_pf"),
    settings.acceptable_reliability && card("Resilience index", row, "resilience", () => row.resilience.toFixed(3), yearsLeft),
    settings.riser && card("The riser's fatigue damage", row, "riser_damage", () => digits(row.riser_damage),
      () => `${years(row.riser_years_left)} years left at the mean rate so far`),
    ...(settings.corrosion ? [
      probability("The pipe has failed since its inspection", "pipe_pf", () => `Resilience index ${row.pipe_resilience.toFixed(4)}`),
      probability("If it has not, it fails within a year", "pipe_pf_year"),
    ] : []),
  ];
}

function sensorCards(row, { gaidai_horizon: horizon, sensors }) {
  return [
    ...(sensors.level_probability ? [
      probabilityCard(row, `A sensor passes its limit within ${horizon} (Gaidai)`, "gaidai_pf",
        () => `From the last ${Number(row.gaidai_hours.toPrecision(2))} hours${row.gaidai_level === null ? "" : `; ${odds(sensors.level_probability)} to reach ${Math.round(100 * row.gaidai_level)}% of the limits`}`),
      probabilityCard(row, "The same within a year, over all seas", "gaidai_pf_year"),
    ] : []),
    ...(sensors.fatigue.length > 0 ? [
      card("Fatigue life used", row, "fatigue_used", () => `${Number((100 * row.fatigue_used).toPrecision(3))}%`),
      card("Fatigue life left, at the mean rate so far", row, "fatigue_years_left", () => `${years(row.fatigue_years_left)} years`),
    ] : []),
  ];
}

// The likeliest first.
function componentTable(row, names) {
  const known = names.filter(name => row[`pf_of_${name}`] !== null).sort((a, b) => row[`pf_of_${b}`] - row[`pf_of_${a}`]);
  return known.length > 0 && table(["Component", "Failure in this step"], known.slice(0, 8).map(name => [name, `${odds(row[`pf_of_${name}`])} (${digits(row[`pf_of_${name}`])})`]));
}

function cards(row, settings, sensed) {
  return element("div", "",
    element("div", "cards", ...(row ? seaCards(row, settings) : []), ...(sensed ? sensorCards(sensed, settings) : [])),
    row && settings.components && componentTable(row, settings.components));
}

function seaState(row) {
  return [["Hs", "hs", "m"], ["Tp", "tp", "s"], ["wind", "wind_speed", "m/s"], ["current", "current_speed", "m/s"], ["pressure", "pressure", "hPa"]]
    .filter(([, name]) => row[name] !== null)
    .map(([label, name, unit]) => `${label} ${Number(row[name].toFixed(2))} ${unit}${row.status.includes(`${name}:suspect`) ? " (suspect)" : ""}`)
    .join(" · ");
}

function alertTable(history) {
  return table(["Time", "Alert", "State", "Summary"],
    [...history].reverse().map(change => [when(change.time), change.alert, change.state === "firing" ? `firing (${change.severity})` : "resolved", change.summary]));
}

function modelList(models) {
  return models.flatMap(model => [
    element("h3", "", `${model.model} `, element("span", "quiet", model.days > 0 ? `${model.days} observed days, to ${when(model.time)}` : "")),
    element("ul", "", ...[...model.failures, ...model.parts].map(part => element("li", "", part))),
  ]);
}
