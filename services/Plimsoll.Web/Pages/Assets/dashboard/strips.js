// Go or no-go, hour by hour: a strip for each operation, and the chosen one in full.

import { workChance } from "../common/chance.js";
import { element, link, logTable, part, refresh, sourceTag, table } from "../common/dom.js";
import { explainWork } from "../common/notes.js";
import { HOUR, seconds, soon, spelt, speltInFull, when } from "../common/time.js";
import { amount, labelOf } from "../common/units.js";
import { addressOf } from "./view.js";
import { VERDICTS, grounds, limitName, runsOf, unknownStart, verdictTag } from "./work.js";

/** @import { Operation, Site, Start } from "../common/types.js" */

const WORST_FIRST = ["unknown", "no_go", "marginal", "go"];
const HOURS_BEHIND = 12;
const HOURS_AHEAD = 72;

// The pixels that a letter of a label takes at most. A label that would be cut off is left out.
const LETTER_WIDTH = 8;

/**
 * The first and the last second of the outlook's axis.
 * @param {string} now
 */
export const spanAround = (now) => [seconds(now) - HOURS_BEHIND * HOUR, seconds(now) + HOURS_AHEAD * HOUR];

/**
 * The time between two starts has the worse one's verdict. What lies beyond the last is unknown.
 * @param {Operation} operation
 * @param {string} now
 */
function cellsOf({ now: first, hours }, now) {
  const [, end] = spanAround(now);
  const starts = [{ ...first, time: now }, ...hours].filter(({ time }) => seconds(time) <= end);
  const times = starts.map(({ time }) => seconds(time));
  const rank = (/** @type {Start} */ { verdict }) => WORST_FIRST.indexOf(verdict);
  const cells = starts.slice(1).map((next, i) => ({
    start: rank(next) < rank(starts[i]) ? next : starts[i],
    from: times[i],
    to: times[i + 1],
  }));
  const reach = times[times.length - 1];
  return reach < end ? [...cells, { start: unknownStart(now), from: reach, to: end }] : cells;
}

/**
 * @param {Site} site
 * @param {Operation} operation
 * @param {string} now
 */
function stripOf(site, operation, now) {
  const [first, last] = spanAround(now);
  const pixels = 0.8 * part("strips").clientWidth;
  const cells = cellsOf(operation, now);

  /** @type {(node: HTMLElement, from: number, to: number) => HTMLElement} */
  const place = (node, from, to) => {
    node.style.left = `${((100 * (from - first)) / (last - first)).toFixed(2)}%`;
    node.style.width = `${((100 * (to - from)) / (last - first)).toFixed(2)}%`;
    return node;
  };

  const runs = runsOf(cells, ({ start }) => start.verdict).map((run) => {
    const { verdict, governing } = run[0].start;
    const { from } = run[0];
    const { to } = run[run.length - 1];
    const room = (pixels * (to - from)) / (last - first) / LETTER_WIDTH;
    const cause = verdict !== "go" && governing ? `: ${limitName(governing)}` : "";
    const label = [VERDICTS[verdict] + cause, VERDICTS[verdict], VERDICTS[verdict][0]].find(
      (text) => text.length < room,
    );
    return place(element("span", `run ${verdict}${label ? "" : " narrow"}`, label), from, to);
  });
  const hours = cells
    .filter(({ start }) => start.verdict !== "unknown")
    .map(({ start, from, to }) => {
      const hour = element("span", "hour");
      hour.title = `${soon(start.time, now)}: ${VERDICTS[start.verdict]}. ${grounds(start, operation.length)}`;
      return place(hour, from, to);
    });
  const name = link(addressOf(site.name, operation.name), operation.name);
  return element("div", "strip-row", name, element("div", "strip", ...runs, ...hours));
}

/**
 * @param {Site} site
 * @param {string} now
 */
export function showStrips(site, now) {
  const strips = site.operations.filter(({ is_asset }) => !is_asset).map((operation) => stripOf(site, operation, now));
  const caption = element("figcaption", "", "Can the work start then? ", sourceTag("model"));
  refresh(part("strips"), strips.length > 0 && element("figure", "", caption, ...strips));
}

/** @param {Operation} operation */
function limitWords({ levels }) {
  const limits = levels.map(({ variable, level, forecast_level: reduced }) => {
    const alpha = reduced < level ? ` (${amount(variable, reduced)} in a forecast, by its alpha factor)` : "";
    return `${labelOf(variable)} up to ${amount(variable, level)}${alpha}.`;
  });
  return limits.join(" ");
}

/**
 * @param {Operation | null} operation
 */
export function showOperation(operation) {
  const node = part("operation");
  node.hidden = !operation || operation.is_asset;
  if (!operation) {
    return;
  }

  const { name, length, within, confidence, status } = operation;
  const windows = operation.windows.map((window) => [
    when(window.opens),
    `${when(window.last_start)}${window.end_seen ? "" : " or later"}`,
    when(window.ends),
    workChance(window.probability),
    limitName(window.closed_by ?? ""),
  ]);
  const hours = [operation.now, ...operation.hours]
    .filter(({ time }) => time)
    .map(({ time, verdict, probability, governing }) => [
      when(time),
      verdictTag(verdict),
      probability === null ? "unknown" : workChance(probability),
      limitName(governing ?? ""),
    ]);
  const hourTable = logTable(["Start", "Verdict", "Chance that its limits hold", "Governing limit"], hours);
  refresh(
    node,
    element("h2", "", `${name} `, element("small", "", `takes ${speltInFull(length)}`)),
    element(
      "p",
      "",
      `${limitWords(operation)} ` +
        `A start is a go from a chance of ${workChance(confidence)} that every limit holds throughout.`,
    ),
    explainWork(status) && element("p", "remark", explainWork(status)),
    element("h3", "", "Windows"),
    windows.length > 0
      ? table(["First start", "Last start", "Work ends by", "Lowest chance", "Closed by"], windows)
      : element("p", "", `None is foreseen in the next ${spelt(within)}.`),
    element("h3", "", "Hour by hour"),
    hourTable,
  );
}
