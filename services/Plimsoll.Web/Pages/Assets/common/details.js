// The fatigue and the cracks of an asset's welds and other details.

import { chance } from "./chance.js";
import { counted, logTable } from "./dom.js";

/** @import { Row } from "./types.js" */

const DAMAGE = "fatigue_damage_of_";
const CRACK = "fatigue_crack_pf_year_of_";
const DAYS = "fatigue_inspection_days_of_";

// An inspection that is not due within this many days is not foreseen at all.
const HORIZON_DAYS = 36500;

/** @param {number} days Until the inspection is due. */
export function due(days) {
  if (days >= HORIZON_DAYS) {
    return "None in 100 years";
  }

  return days < 1 ? "Due now" : `In ${counted(Math.floor(days), "day")}`;
}

/**
 * The names of the details that have a figure of a family.
 * @param {string} family The start of its columns' names.
 * @param {string[]} figures
 */
export const membersOf = (family, figures) =>
  figures.filter((figure) => figure.startsWith(family)).map((figure) => figure.slice(family.length));

/**
 * Every detail, the first to be inspected first.
 * @param {Row} row
 * @param {string[]} figures Those that the asset has in this kind of row.
 */
export function detailTable(row, figures) {
  const names = [...new Set([...membersOf(CRACK, figures), ...membersOf(DAMAGE, figures)])];
  const daysOf = (/** @type {string} */ name) => row[DAYS + name] ?? HORIZON_DAYS;

  /** @type {(figure: string, words: (value: number) => string) => string} */
  const cell = (figure, words) => {
    const value = row[figure] ?? null;
    const lack = figures.includes(figure) ? "unknown" : "";
    return value === null ? lack : words(value);
  };

  const rows = names
    .sort((a, b) => daysOf(a) - daysOf(b))
    .map((name) => [
      name,
      cell(DAYS + name, due),
      cell(CRACK + name, chance),
      cell(DAMAGE + name, (damage) => damage.toPrecision(3)),
    ]);
  const headings = ["Detail", "Next inspection", "A crack fails within a year", "Fatigue damage"];
  return rows.length > 0 && logTable(headings, rows);
}
