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
  const remarks = row.status.split(";").filter(note => note.startsWith(`${name}:`) || (name === "pf_now" && note.includes(":solver_")));
  const known = row[name] !== null;
  return element("div", known ? "card" : "card unknown",
    element("p", "quiet", title),
    element("strong", "", known ? headline() : remarks.includes(`${name}:none_found`) ? "None" : "Unknown"),
    ...(known ? details.map(detail => element("p", "quiet", detail())) : []),
    ...remarks.map(note => element("p", "remark", explain(note))));
}

function cards(row, settings) {
  const probability = (title, name, ...more) => card(title, row, name, () => odds(row[name]),
    () => row[`${name}_low`] === 0 && row[name] === row[`${name}_high`] && row[name] > 0
      ? `at most ${digits(row[name])}`
      : `${digits(row[name])} (95%: ${digits(row[`${name}_low`])} to ${digits(row[`${name}_high`])})`,
    ...more);
  const yearsLeft = () => row.years_left === 0 ? "A repair is due" : `${row.years_left > 1000 ? "Over 1,000" : Number(row.years_left.toPrecision(3))} years until a repair is due`;
  return element("div", "cards",
    probability(`Failure in this ${settings.step} step`, "pf_now"),
    ...settings.horizons.map(horizon => probability(`Failure in the next ${horizon}`, `pf_next_${horizon}`)),
    settings.weather_window && card(`Next ${settings.weather_window.length} with a risk under ${odds(settings.weather_window.below)}`, row, "weather_window_pf",
      () => row.weather_window_in === 0 ? "From now" : `In ${row.weather_window_in} hours`, () => `Its risk is ${digits(row.weather_window_pf)} (95%: up to ${digits(row.weather_window_pf_high)})`),
    probability(`Per ${settings.step} step, over the last ${settings.window}`, "pf_window", () => `${digits(row.pf_window_independent)} without dependence`),
    probability("Failure within a year", "pf_year"),
    settings.gaidai_horizon && probability(`A limit passed within ${settings.gaidai_horizon} (Gaidai)`, "gaidai_pf"),
    settings.acceptable_reliability && card("Resilience index", row, "resilience", () => row.resilience.toFixed(3), yearsLeft));
}

function seaState(row) {
  return [["Hs", "hs", "m"], ["Tp", "tp", "s"], ["wind", "wind_speed", "m/s"], ["pressure", "pressure", "hPa"]]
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
