// An operation's verdicts and windows in words.

import { workChance } from "../common/chance.js";
import { capitalised, element } from "../common/dom.js";
import { explainWork } from "../common/notes.js";
import { soon, speltInFull } from "../common/time.js";
import { VARIABLES } from "../common/units.js";

/** @import { FleetOperation, Start, Verdict } from "../common/types.js" */

export const VERDICTS = { go: "✓ Go", marginal: "~ Marginal", no_go: "✕ No-go", unknown: "? Unknown" };

/**
 * A start that has no verdict.
 * @param {string} time
 * @returns {Start}
 */
export const unknownStart = (time) => ({ time, verdict: "unknown", probability: null, governing: null });

/** @param {Verdict} verdict */
export const verdictTag = (verdict) => element("span", `verdict ${verdict}`, VERDICTS[verdict]);

/**
 * A limit of the user's own keeps its name.
 * @param {string} limit
 */
export const limitName = (limit) => VARIABLES.get(limit)?.label.replace(" Hs", "").toLowerCase() ?? limit;

/**
 * Why a start has its verdict.
 * @param {Start} start
 * @param {string} length
 */
export function grounds({ probability, governing }, length) {
  const holding =
    probability === null
      ? ""
      : `${capitalised(workChance(probability))} that its limits hold for ${speltInFull(length)}.`;
  return `${holding} ${governing ? `Governing limit: ${limitName(governing)}.` : ""}`.trim();
}

/**
 * The open or the next window, in a few words.
 * @param {FleetOperation} operation
 * @param {string} now
 */
export function windowWords({ now: start, window, status }, now) {
  if (start.verdict === "unknown") {
    return explainWork(status);
  }

  if (!window) {
    return "No window foreseen";
  }

  if (start.verdict !== "go") {
    return window.opens > now ? `Opens ${soon(window.opens, now)}` : "About to open";
  }

  return window.end_seen ? `Start by ${soon(window.last_start, now)}` : "Open now";
}

/**
 * Neighbours that are alike, as runs.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => unknown} keyOf
 */
export function runsOf(items, keyOf) {
  /** @type {Item[][]} */
  const runs = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && keyOf(run[0]) === keyOf(item)) {
      run.push(item);
    } else {
      runs.push([item]);
    }
  }

  return runs;
}

/**
 * The coming verdicts as a thin bar. The words beside it say what matters.
 * @param {Verdict[]} verdicts
 */
export function smallStrip(verdicts) {
  const cells = runsOf(verdicts, (verdict) => verdict).map((run) => {
    const cell = element("span", run[0]);
    cell.style.flexGrow = `${run.length}`;
    return cell;
  });
  return cells.length > 0 && element("span", "small-strip", ...cells);
}
