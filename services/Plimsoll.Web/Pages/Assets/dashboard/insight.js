// The panels that explain one row in words: what drives it, its data, and where its numbers come from.

import { chance } from "../common/chance.js";
import { element, lacking, table } from "../common/dom.js";
import { explain, notesOf } from "../common/notes.js";
import { age, speltInFull, when } from "../common/time.js";
import { VARIABLES, amount, labelOf } from "../common/units.js";

/** @import { Child } from "../common/dom.js" */
/** @import { Asset, Row, Rows } from "../common/types.js" */

/**
 * @typedef {object} Drivers
 * @property {string | null} lack
 * @property {number} level
 * @property {boolean} above
 * @property {{ name: string, pf: number }[]} ways
 * @property {{ name: string, value: number, critical: number | null }[]} sea
 * @property {{ name: string, share: number }[]} doubts
 */
/**
 * @typedef {object} Model
 * @property {string} model
 * @property {string} version
 * @property {string} fitted
 * @property {{ steps: number, variables: string[], first: string, last: string, digest: string } | null} inputs
 * @property {string[]} parts
 * @property {string[]} failures
 */
/**
 * @typedef {object} Provenance
 * @property {string} time
 * @property {string | null} release
 * @property {string | null} definition
 * @property {string | null} weather_forecast
 * @property {Record<string, number>} inputs
 * @property {string[]} quality
 * @property {string[]} records
 * @property {{ figure: string, value: number | null, method: string, seed: string | null, models: Model[] }[]} numbers
 */

const MOST_LIMIT_STATES = 5;

/**
 * @param {Drivers} drivers
 * @param {Drivers["sea"][number]} driver
 */
function driverLine({ level, above }, { name, value, critical }) {
  const alone = `alone, it cannot ${above ? "lower" : "raise"} the risk to ${chance(level)}`;
  const verb = above ? "falls to" : "reaches";
  const crossing = critical === null ? alone : `the risk ${verb} ${chance(level)} at ${amount(name, critical)}`;
  const line = element(
    "div",
    "driver",
    element("p", "", element("b", "", `${labelOf(name)} ${amount(name, value)}`), `: ${crossing}`),
  );
  if (value > 0 && critical !== null && critical > 0) {
    line.append(
      Object.assign(element("progress"), {
        max: Math.max(value, critical),
        value,
        ariaLabel: "Share of the critical value",
      }),
    );
  }

  return line;
}

/**
 * @param {Drivers} drivers
 * @param {boolean} hasMotions
 * @returns {Child[]}
 */
export function driverPanel(drivers, hasMotions) {
  if (drivers.lack) {
    return [lacking(explain(drivers.lack))];
  }

  const ways = drivers.ways.slice(0, MOST_LIMIT_STATES).map(({ name, pf }) => [name, chance(pf)]);
  const doubts = drivers.doubts.map(({ name, share }) => `${name} ${Math.round(100 * share)}%`).join(", ");
  return [
    ...drivers.sea.map((driver) => driverLine(drivers, driver)),
    table(["Limit state", "Failure in this step"], ways),
    hasMotions &&
      element(
        "p",
        "remark",
        "This assumes a standard spectrum. " +
          "The published risk uses the measured one where there is one, and can be far higher.",
      ),
    doubts && element("p", "quiet", `Shares of the uncertainty: ${doubts}.`),
  ];
}

/**
 * @param {string} what
 * @param {Rows} rows
 * @param {string} now
 */
function ageLine(what, { current, last }, now) {
  if (!last?.time) {
    return lacking(`${what}: none yet.`);
  }

  const isFresh = current.time !== null;
  const dated = ` (${when(last.time)})${isFresh ? "" : ". Not fresh."}`;
  return element("p", isFresh ? "" : "lacking unknown", element("b", "", `${what}: ${age(last.time, now)}`), dated);
}

/**
 * @param {Row} row
 * @param {string[]} needed
 */
function qualityTable(row, needed) {
  const rows = [];
  for (const name of new Set([...needed, ...VARIABLES.keys()])) {
    const value = row[name] ?? null;
    const notes = notesOf(row.status).filter((note) => note.startsWith(`${name}:`));
    const remark = notes.map(explain).join(" ") || (value === null && needed.includes(name) ? "Missing" : "");
    if (value !== null || remark) {
      rows.push([
        labelOf(name),
        value === null ? "none" : amount(name, value),
        remark ? element("span", "remark", remark) : "passed",
      ]);
    }
  }

  return table(["Variable", "Measured", "Quality"], rows);
}

/**
 * @param {Asset} asset
 * @param {string} now
 * @returns {Child[]}
 */
export function dataPanel(asset, now) {
  const { last, sensors, settings } = asset;
  return [
    (last || !sensors) && ageLine("Sea state", asset, now),
    sensors && ageLine("Sensors", sensors, now),
    last && qualityTable(last, settings.variables),
    last && element("p", "quiet", `It counts as stale after ${speltInFull(settings.stale_after)}.`),
  ];
}

/** @param {Model} model */
function modelLines({ model, version, fitted, inputs, parts, failures }) {
  const record =
    inputs &&
    `${inputs.steps} steps of ${inputs.variables.join(", ")} ` +
      `from ${when(inputs.first)} to ${when(inputs.last)}, digest ${inputs.digest}`;
  return [
    element("h3", "", `${model} `, element("span", "quiet", `version ${version}, fitted ${when(fitted)}`)),
    element("ul", "", ...[record, ...failures, ...parts].map((text) => text && element("li", "", text))),
  ];
}

/** @param {Provenance} trace */
export function tracePanel(trace) {
  const facts = {
    Row: when(trace.time),
    Release: trace.release,
    Definition: trace.definition,
    "Sea state (SI)": Object.entries(trace.inputs)
      .map((input) => input.join(" "))
      .join(", "),
    Quality: trace.quality.join(", "),
    "Weather forecast": trace.weather_forecast && `issued ${when(trace.weather_forecast)}`,
    Recorded: trace.records.join("; "),
  };
  const terms = Object.entries(facts).flatMap(([name, text]) =>
    text ? [element("dt", "", name), element("dd", "", text)] : [],
  );
  const numbers = trace.numbers.map(({ figure, value, method, seed, models }) => [
    figure,
    `${value ?? "unknown"}`,
    method,
    `${seed ?? "none"}`,
    models.map(({ model }) => model).join(", ") || "none",
  ]);
  const models = new Map(trace.numbers.flatMap((number) => number.models).map((model) => [model.version, model]));
  return [
    element("dl", "", ...terms),
    table(["Column", "As in risk.csv", "Method", "Seed", "Models"], numbers),
    ...[...models.values()].flatMap(modelLines),
  ];
}
