// The sea state's variables, in the units that the reader has chosen. The API speaks SI.

import { choices } from "./choices.js";

/** @import { Row } from "./types.js" */

const METRES_IN_A_FOOT = 0.3048;
const KNOT = 1852 / 3600;

/** @type {Map<string, { label: string, unit: string }>} */
export const VARIABLES = new Map([
  ["hs", { label: "Wave height Hs", unit: "m" }],
  ["hmax", { label: "Largest wave", unit: "m" }],
  ["tp", { label: "Peak period", unit: "s" }],
  ["tz", { label: "Zero-crossing period", unit: "s" }],
  ["wave_dir", { label: "Wave direction", unit: "°" }],
  ["wind_speed", { label: "Wind speed", unit: "m/s" }],
  ["wind_gust", { label: "Gust", unit: "m/s" }],
  ["wind_dir", { label: "Wind direction", unit: "°" }],
  ["current_speed", { label: "Current", unit: "m/s" }],
  ["current_dir", { label: "Current direction", unit: "°" }],
  ["pressure", { label: "Pressure", unit: "hPa" }],
  ["air_temp", { label: "Air temperature", unit: "°C" }],
  ["sea_temp", { label: "Sea temperature", unit: "°C" }],
]);

const SHORT_LABELS = { hs: "Hs", tp: "Tp", wind_speed: "wind", current_speed: "current", pressure: "pressure" };

/** @param {string} variable */
export const labelOf = (variable) => VARIABLES.get(variable)?.label ?? variable;

/**
 * The chosen unit of a variable, and its size in SI units.
 * @param {string} variable
 */
export function unitOf(variable) {
  const name = VARIABLES.get(variable)?.unit ?? "";
  if (name === "m" && choices.height === "ft") {
    return { name: "ft", size: METRES_IN_A_FOOT };
  }

  return name === "m/s" && choices.speed === "kn" ? { name: "kn", size: KNOT } : { name, size: 1 };
}

/**
 * @param {string} variable
 * @param {(number | null)[]} values
 */
export function converted(variable, values) {
  const { size } = unitOf(variable);
  return values.map((value) => (value === null ? null : value / size));
}

/**
 * @param {string} variable
 * @param {number} value
 * @param {number} digits Significant digits. Whole units are never rounded away.
 */
export function amount(variable, value, digits = 3) {
  const { name, size } = unitOf(variable);
  const shown = value / size;
  const rounded = Math.abs(shown) >= 10 ** digits ? Math.round(shown) : Number(shown.toPrecision(digits));
  return `${rounded} ${name}`.trim();
}

/**
 * The main variables of a row, on one line.
 * @param {Partial<Row>} row
 */
export function seaState(row) {
  const texts = [];
  for (const [variable, label] of Object.entries(SHORT_LABELS)) {
    const value = row[variable];
    if (typeof value === "number") {
      const isSuspect = row.status?.includes(`${variable}:suspect`);
      texts.push(`${label} ${amount(variable, value)}${isSuspect ? " (suspect)" : ""}`);
    }
  }

  return texts.join(" · ");
}
