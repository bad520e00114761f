// A row's figures as cards, for the dashboard and the report.
"use strict";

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
      probability("Failure within a year", "pf_year",
        ...(typeof row.pf_year_counted === "number" ? [() => `${digits(row.pf_year_counted)} counted in the record`] : [])),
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
