// What a replay came to, and its worst storms: the first page of its report.

import { bracketedRange, chance } from "../common/chance.js";
import { due } from "../common/details.js";
import { counted, element, table } from "../common/dom.js";
import { remarksOn } from "../common/notes.js";
import { when } from "../common/time.js";
import { seaState } from "../common/units.js";

/** @import { Row, Settings } from "../common/types.js" */
/** @import { AssetSummary, Report } from "./report.js" */

const MOST_STORMS = 8;

const OTHER_FAILURES = {
  fatigue_pf_year: "fatigue fails a detail",
  fatigue_crack_pf_year: "a crack fails a detail",
  pipe_pf_year: "the pipe fails",
  gaidai_pf_year: "a sensor passes its limit",
};

/** @param {Row} row */
const riskOf = (row) => row.pf_now ?? 0;

/**
 * The assets that are structures. One that stands for work passes its limits in every gale, and would hide them.
 * @param {Report} report
 */
const structuresOf = (report) =>
  report.summary.assets.filter(
    (_, i) => !report.assets[i].settings.is_work && report.assets[i].settings.has_limit_states,
  );

/** @param {Report} report */
function worstStorms(report) {
  const storms = structuresOf(report).flatMap(({ name, worst }) => worst.map((row) => ({ name, row })));
  return storms.sort((a, b) => riskOf(b.row) - riskOf(a.row));
}

/** @param {Report} report */
function lead(report) {
  const structures = structuresOf(report);
  const [worst] = worstStorms(report);
  if (worst) {
    const { name, row } = worst;
    const step = report.assets[0].settings.step;
    const event =
      riskOf(row) === 1
        ? "passed a limit"
        : `had its highest chance of failure, ${chance(riskOf(row))} in one ${step} step,`;
    return `${name} ${event} on ${when(row.time ?? "")} (${seaState(row)}).`;
  }

  if (structures.length === 0 && report.operations.length > 0) {
    const goes = report.operations.filter(({ steps }) => steps.go > 0).length;
    return `${goes} of ${counted(report.operations.length, "operation")} had a go at some time.`;
  }

  if (structures.length === 0) {
    return "No structure's chance of failure was computed from the sea state.";
  }

  const isUnknown = structures.some(({ rows, unknown_rows: unknown }) => unknown === rows);
  return isUnknown
    ? "The risk is unknown: the data lack what a limit state needs. Do not take this for safe."
    : "No limit was passed in any step that could be judged.";
}

/** @param {AssetSummary} asset */
function yearPoint({ name, last }) {
  const remarks = remarksOn(last?.status ?? "", "pf_year").join(" ");
  if (!last || last.pf_year === null) {
    return `${name}: its chance of failure within a year is unknown. ${remarks}`;
  }

  const doubt = bracketedRange(last.pf_year_low, last.pf_year_high);
  return `${name}: ${chance(last.pf_year)} to fail within a year${doubt}. ${remarks}`;
}

/**
 * The ways to fail that no limit state covers, which may well be the likelier ones.
 * @param {AssetSummary} asset
 * @param {Settings} settings
 */
function wearPoints({ name, last, sensors }, settings) {
  const points = [];
  for (const [figure, event] of Object.entries(OTHER_FAILURES)) {
    const row = [last, sensors].find((each) => typeof each?.[figure] === "number");
    const ownRow = settings.sensor_figures.includes(figure) ? sensors : last;
    const remarks = remarksOn((row ?? ownRow)?.status ?? "", figure).join(" ");
    if (row) {
      const doubt = bracketedRange(row[`${figure}_low`], row[`${figure}_high`]);
      points.push(`${name}: ${chance(Number(row[figure]))} that ${event} within a year${doubt}. ${remarks}`);
    } else if (settings.figures.includes(figure)) {
      points.push(`${name}: the chance that ${event} within a year is unknown. ${remarks}`);
    }
  }

  const days = last?.fatigue_inspection_days ?? sensors?.fatigue_inspection_days ?? null;
  return days === null ? points : [...points, `${name}'s next inspection: ${due(days).toLowerCase()}.`];
}

/** @param {Report} report */
function pointsOf(report) {
  const structures = structuresOf(report);
  const ofWear = report.summary.assets.flatMap((asset, i) => wearPoints(asset, report.assets[i].settings));
  const points = [...structures.map(yearPoint), ...ofWear];
  for (const { name, rows, unknown_rows: unknown } of structures.filter((asset) => asset.unknown_rows > 0)) {
    points.push(`${name}: the risk was unknown in ${unknown.toLocaleString("en")} of ${counted(rows, "step")}.`);
  }

  for (const [i, { name, worst, rows, unknown_rows: unknown }] of report.summary.assets.entries()) {
    if (report.assets[i].settings.is_work) {
      const outcome = worst.some((row) => riskOf(row) >= 0.5) ? "were passed" : "were not seen to be passed";
      const blind = unknown > 0 ? `; ${unknown.toLocaleString("en")} of ${counted(rows, "step")} were unknown` : "";
      const words = unknown === rows ? "could not be judged in any step" : outcome + blind;
      points.push(`${name}: its working limits ${words}.`);
    }
  }

  for (const { name, steps } of report.operations) {
    const all = Object.values(steps).reduce((sum, count) => sum + count, 0);
    const unknown = steps.unknown ? `; the verdict was unknown in ${steps.unknown.toLocaleString("en")}` : "";
    points.push(`${name}: a go in ${(steps.go ?? 0).toLocaleString("en")} of ${counted(all, "step")}${unknown}.`);
  }

  const fired = report.fired.map(({ alert, times }) => `${alert} ${counted(times, "time")}`);
  points.push(fired.length > 0 ? `Alerts that fired: ${fired.join(", ")}.` : "No alert fired.");

  const { gaps } = report.summary;
  if (gaps.length > 0) {
    const days = gaps.reduce((sum, gap) => sum + gap.days, 0);
    points.push(
      `The record has ${counted(gaps.length, "gap")} of a week or more, ${days} days in all. ` +
        `Storms in them are missing here.`,
    );
  }

  return points;
}

/** @param {Report} report */
export function conclusion(report) {
  const points = pointsOf(report).map((point) => element("li", "", point));
  return element(
    "section",
    "",
    element("h2", "", "Conclusion"),
    element("p", "lead", lead(report)),
    element("ul", "", ...points),
  );
}

/** @param {Report} report */
export function stormSection(report) {
  const rows = worstStorms(report)
    .slice(0, MOST_STORMS)
    .map(({ name, row }) => [when(row.time ?? ""), name, chance(riskOf(row)), seaState(row)]);
  const headings = ["Peak", "Asset", "Chance of failure in that step", "Sea state"];
  return rows.length > 0 && element("section", "", element("h2", "", "Worst storms"), table(headings, rows));
}
