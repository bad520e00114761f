// A row's figures as cards, for the dashboard and the report.

import { LEAST, chance, range } from "./chance.js";
import { detailTable, due } from "./details.js";
import { capitalised, element, sourceTag, table } from "./dom.js";
import { explain, notesOf, remarksOn } from "./notes.js";
import { spelt } from "./time.js";

/** @import { Row, Settings } from "./types.js" */

/**
 * @typedef {object} Card
 * @property {string} figure
 * @property {string} title
 * @property {(value: number) => string[]} words The figure in words, and then any details. It is known.
 */

const MOST_COMPONENTS = 8;

/**
 * @param {number | null} value
 * @param {number} digits
 */
const rounded = (value, digits = 3) => (value === null ? "unknown" : `${Number(value.toPrecision(digits))}`);

/** @param {number | null} count */
const years = (count) => `${count !== null && count > 1000 ? "Over 1,000" : rounded(count)} years`;

/** @param {number | null} p */
const chanceIfKnown = (p) => (p === null ? "unknown" : chance(p));

/**
 * @param {Row} row
 * @param {string} figure
 * @param {string} title
 * @param {string[]} details
 * @returns {Card}
 */
function chanceCard(row, figure, title, ...details) {
  const low = row[`${figure}_low`];
  const high = row[`${figure}_high`];
  const words = (/** @type {number} */ p) => {
    const isBound = p > LEAST && low === 0 && p === high;
    return [p === 0 ? "Within its limits" : capitalised(chance(p)), isBound ? "At most" : range(low, high), ...details];
  };
  return { figure, title, words };
}

/**
 * @param {Row} row
 * @param {Settings} settings
 */
function riskCards(row, { step, horizons, window, weather_window: wanted, is_work }) {
  const event = is_work ? "A limit passed" : "Failure";
  const independent = `Without dependence: ${chanceIfKnown(row.pf_window_independent)}`;
  const inRecord = row.pf_year_counted === null ? "" : `Counted in the record: ${chance(row.pf_year_counted)}`;
  const list = [
    chanceCard(row, "pf_now", `${event} in this ${step} step`),
    ...horizons.map((horizon) => chanceCard(row, `pf_next_${horizon}`, `${event} in the next ${spelt(horizon)}`)),
    chanceCard(row, "pf_window", `Per ${step} step, over the last ${spelt(window)}`, independent),
    chanceCard(row, "pf_year", `${event} within a year`, inRecord),
  ];
  if (wanted) {
    const wait = row.weather_window_in === 0 ? "From now" : `In ${row.weather_window_in} hours`;
    const title = `Next ${wanted.length} with a risk under ${chance(wanted.below)}`;
    list.push({ figure: "weather_window_pf", title, words: (p) => [wait, `Its risk is ${chance(p)}`] });
  }

  return list;
}

/**
 * @param {Row} row
 * @param {Settings} settings
 */
function modelCards(row, settings) {
  const list = settings.has_limit_states ? riskCards(row, settings) : [];
  if (settings.gaidai_horizon && !settings.sensors?.level_probability) {
    list.push(chanceCard(row, "gaidai_pf", `A limit passed within ${settings.gaidai_horizon} (Gaidai)`));
  }

  if (settings.acceptable_reliability) {
    const repair = row.years_left === 0 ? "A repair is due" : `${years(row.years_left)} until a repair is due`;
    list.push({ figure: "resilience", title: "Resilience index", words: (index) => [index.toFixed(3), repair] });
  }

  if (settings.riser) {
    const left = `${years(row.riser_years_left)} left at the mean rate so far`;
    list.push({
      figure: "riser_damage",
      title: "The riser's fatigue damage",
      words: (damage) => [rounded(damage), left],
    });
  }

  if (settings.corrosion) {
    const resilience = `Resilience index ${rounded(row.pipe_resilience, 4)}`;
    list.push(chanceCard(row, "pipe_pf", "The pipe has failed since its inspection", resilience));
    list.push(chanceCard(row, "pipe_pf_year", "If it has not, it fails within a year"));
  }

  const ofModels = settings.figures.filter((figure) => !settings.sensor_figures.includes(figure));
  list.push(...detailCards(row, ofModels));
  for (const name of settings.published) {
    list.push({ figure: name, title: name, words: (value) => [rounded(value, 4)] });
  }

  return list;
}

/**
 * @param {Row} row
 * @param {Settings} settings
 */
function sensorCards(row, { gaidai_horizon: horizon, sensors, sensor_figures: figures }) {
  /** @type {Card[]} */
  const list = [];
  if (sensors?.level_probability) {
    const odds = capitalised(chance(sensors.level_probability));
    const share = row.gaidai_level;
    const level = share === null ? "" : `${odds} to reach ${Math.round(100 * share)}% of the limits`;
    const basis = `From the last ${rounded(row.gaidai_hours, 2)} hours`;
    list.push(chanceCard(row, "gaidai_pf", `A sensor passes its limit within ${horizon} (Gaidai)`, basis, level));
    list.push(chanceCard(row, "gaidai_pf_year", "The same within a year, over all seas"));
  }

  if (sensors?.fatigue.length) {
    list.push({ figure: "fatigue_used", title: "Fatigue life used", words: (share) => [`${rounded(100 * share)}%`] });
    list.push({
      figure: "fatigue_years_left",
      title: "Fatigue life left, at the mean rate so far",
      words: (left) => [years(left)],
    });
  }

  return [...list, ...detailCards(row, figures)];
}

/**
 * @param {Row} row
 * @param {number} days
 */
function inspectionWords({ fatigue_inspection_date: date }, days) {
  const day = date === null ? "" : `${date}`.replace(/^(\d{4})(\d\d)(\d\d)$/, "By $1-$2-$3");
  return [due(days), day];
}

/**
 * The fatigue and the cracks of an asset's worst details.
 * @param {Row} row
 * @param {string[]} figures Those that the asset has in this kind of row.
 */
function detailCards(row, figures) {
  /** @type {Card[]} */
  const list = [
    { figure: "fatigue_damage", title: "Fatigue damage of the worst detail", words: (damage) => [rounded(damage)] },
    chanceCard(row, "fatigue_pf", "Fatigue has failed it by now"),
    chanceCard(row, "fatigue_pf_year", "Fatigue fails it within a year"),
    chanceCard(row, "fatigue_crack_pf_year", "A crack fails within a year"),
    {
      figure: "fatigue_crack_depth",
      title: "Expected depth of the deepest crack",
      words: (mm) => [`${rounded(mm)} mm`],
    },
    { figure: "fatigue_inspection_days", title: "Next inspection", words: (days) => inspectionWords(row, days) },
  ];
  return list.filter(({ figure }) => figures.includes(figure));
}

/**
 * @param {Card} card
 * @param {Row} row
 * @param {"sensors" | "model"} source
 */
function drawCard({ figure, title, words }, row, source) {
  const isOfStructure = (/** @type {string} */ note) => note.includes(":solver_") || note.startsWith("network:");
  const notes = notesOf(row.status);
  const ofStructure = figure === "pf_now" ? notes.filter(isOfStructure).map(explain) : [];
  const remarks = [...remarksOn(row.status, figure), ...ofStructure];
  const value = row[figure] ?? null;
  const lack = notes.includes(`${figure}:none_found`) ? "None" : "Unknown";
  const [main, ...details] = value === null ? [lack] : words(value);
  return element(
    "div",
    value === null ? "card unknown" : "card",
    element("p", "quiet", title),
    element("strong", "", main),
    ...details.filter(Boolean).map((detail) => element("p", "quiet", detail)),
    ...remarks.map((remark) => element("p", "remark", remark)),
    sourceTag(source),
  );
}

/**
 * The likeliest first.
 * @param {Row} row
 * @param {string[]} names
 */
function componentTable(row, names) {
  const known = names.flatMap((name) => {
    const p = row[`pf_of_${name}`];
    return p === null ? [] : [{ name, p }];
  });
  const likeliest = known.sort((a, b) => b.p - a.p).slice(0, MOST_COMPONENTS);
  const rows = likeliest.map(({ name, p }) => [name, chance(p)]);
  return rows.length > 0 && table(["Component", "Failure in this step"], rows);
}

/**
 * @param {Row | null} row
 * @param {Settings} settings
 * @param {Row | null} [sensed] The row of the asset's sensors.
 */
export function cards(row, settings, sensed) {
  const ofModels = row ? modelCards(row, settings).map((card) => drawCard(card, row, "model")) : [];
  const ofSensors = sensed ? sensorCards(sensed, settings).map((card) => drawCard(card, sensed, "sensors")) : [];
  const components = row && settings.components && componentTable(row, settings.components);
  const isSensed = settings.sensor_figures.some((figure) => figure.includes("_of_"));
  const ofDetails = isSensed ? sensed : row;
  const details = ofDetails && detailTable(ofDetails, settings.figures);
  return element("div", "", element("div", "cards", ...ofModels, ...ofSensors), components, details);
}
