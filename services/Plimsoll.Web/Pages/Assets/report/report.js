// The report of a replay, drawn from the data in the page.

import { cards } from "../common/cards.js";
import { chartsOf } from "../common/charts.js";
import { counted, element, fill, present, table } from "../common/dom.js";
import { alertTable } from "../common/history.js";
import { explain } from "../common/notes.js";
import { Player } from "../common/player.js";
import { seconds, when } from "../common/time.js";
import { drawCharts } from "../common/timeline.js";
import { seaState } from "../common/units.js";
import { conclusion, stormSection } from "./conclusion.js";
import { drawForScreenAndPaper, main, readData } from "./page.js";

/** @import { Child } from "../common/dom.js" */
/** @import { Alert, Row, Series, Settings } from "../common/types.js" */

/**
 * @typedef {{
 *   name: string, rows: number, unknown_rows: number, last: Row | null, sensors: Row | null, worst: Row[],
 *   notes: Record<string, number>
 * }} AssetSummary
 */
/**
 * @typedef {{
 *   settings: Settings, definition: string, series: Series, sensors: Series | null, storms: Series[]
 * }} AssetData
 */
/**
 * @typedef {object} Report
 * @property {string | null} banner
 * @property {{ assets: AssetSummary[], gaps: { from: string, to: string, days: number }[] }} summary
 * @property {AssetData[]} assets
 * @property {{ name: string, length: string, definition: string, steps: Record<string, number> }[]} operations
 * @property {Alert[]} alerts
 * @property {{ alert: string, times: number }[]} fired
 * @property {{ model: string, days: number, time: string, parts: string[], failures: string[] }[]} models
 */

/** @type {Report} */
const report = readData();

/** @type {(() => void)[]} */
const drawings = [];

/**
 * @param {string} title
 * @param {string} remark
 * @param {Child[]} content
 */
const section = (title, remark, ...content) =>
  element("section", "", element("h2", "", `${title} `, element("small", "", remark)), ...content);

/**
 * The page holds the rows around each of the worst storms. The command "view" plays the whole record.
 * @param {Row[]} peaks
 * @param {AssetData} data
 */
function stormPlayer(peaks, { settings, storms }) {
  const figures = element("div");
  const charts = element("div");
  const stage = element("div", "", figures, charts);
  let storm = storms[0];
  const spanOfStorm = () => [storm.time[0], storm.time[storm.time.length - 1]];

  function show() {
    const { cursor } = player;
    stage.hidden = cursor === null;
    if (cursor === null) {
      return;
    }

    const count = storm.time.findLastIndex((time) => seconds(time) <= cursor) + 1;
    const columns = Object.entries(storm);
    const past = /** @type {Series} */ (
      Object.fromEntries(columns.map(([name, values]) => [name, values.slice(0, count)]))
    );
    const row = /** @type {Row} */ (Object.fromEntries(columns.map(([name, values]) => [name, values[count - 1]])));
    fill(figures, element("p", "", `${when(row.time ?? "")} · ${seaState(row)}`), cards(row, settings));
    drawCharts(charts, chartsOf(past, settings, null).slice(0, 2), settings.rules, spanOfStorm());
  }

  /** @param {number} index */
  function choose(index) {
    storm = storms[index];
    const [first, last] = spanOfStorm();
    player.setRange(seconds(first), seconds(last));
  }

  const player = new Player("Close", show, choose);
  choose(0);
  player.setStorms(peaks);
  return element("div", "on-screen", element("h3", "", "Play a storm"), player.node, stage);
}

/**
 * @param {AssetSummary} asset
 * @param {AssetData} data
 */
function assetSection(asset, data) {
  const { settings, series, sensors, storms } = data;
  const charts = element("div");
  drawings.push(() => drawCharts(charts, chartsOf(series, settings, sensors), settings.rules));
  const notes = Object.entries(asset.notes).map(([note, rows]) => [note, rows.toLocaleString("en"), explain(note)]);
  const end = (asset.last ?? asset.sensors)?.time;
  return section(
    asset.name,
    `${counted(asset.rows, "step")}${end ? `; at the last, ${when(end)}:` : ""}`,
    cards(asset.last, settings, asset.sensors),
    charts,
    asset.rows > series.time.length &&
      element("p", "quiet", "Each point shows the worst of its stretch of time; risk.csv has every step."),
    storms.length > 0 && stormPlayer(asset.worst, data),
    notes.length > 0 && element("h3", "", "Notes on the rows"),
    notes.length > 0 && table(["Status", "Rows", "Meaning"], notes),
  );
}

function operationSection() {
  const verdicts = ["go", "marginal", "no_go", "unknown"];
  const rows = report.operations.map(({ name, length, steps }) => [
    name,
    length,
    ...verdicts.map((verdict) => (steps[verdict] ?? 0).toLocaleString("en")),
  ]);
  const headings = ["Operation", "Length", "Go", "Marginal", "No-go", "Unknown"];
  return (
    rows.length > 0 &&
    section(
      "Operations",
      "The steps with each verdict on starting at once, as judged at the time.",
      table(headings, rows),
    )
  );
}

function gapSection() {
  const rows = report.summary.gaps.map(({ from, to, days }) => [when(from), when(to), `${days}`]);
  return (
    rows.length > 0 && section("Gaps", "The risk was unknown in these, not zero.", table(["From", "To", "Days"], rows))
  );
}

function inputSection() {
  const ofAssets = report.assets.map(({ definition }, i) => [report.summary.assets[i].name, definition]);
  const ofOperations = report.operations.map(({ name, definition }) => [name, definition]);
  const rows = [...ofAssets, ...ofOperations].map(([name, text]) => [name, element("code", "", text)]);
  return section(
    "Inputs",
    "As the site file defines them. The data files are named at the foot of the page.",
    table(["Name", "Definition"], rows),
  );
}

function modelSection() {
  const models = report.models.flatMap(({ model, days, time, parts, failures }) => [
    element("h3", "", `${model} `, element("span", "quiet", days > 0 ? `${days} observed days, to ${when(time)}` : "")),
    element("ul", "", ...[...failures, ...parts].map((text) => element("li", "", text))),
  ]);
  return section("Models at the end", "", ...models);
}

main.append(
  ...present([
    report.banner && element("p", "notice", report.banner),
    conclusion(report),
    stormSection(report),
    operationSection(),
    ...report.summary.assets.map((asset, i) => assetSection(asset, report.assets[i])),
    report.alerts.length > 0 &&
      section("Alerts", "The latest, newest first; alerts.csv has them all.", alertTable(report.alerts)),
    gapSection(),
    inputSection(),
    modelSection(),
  ]),
);
drawForScreenAndPaper(drawings);
