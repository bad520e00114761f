// The first screen's four answers: is anything at risk, when does it peak, can I work now, and when is the next window?

import { chance } from "../common/chance.js";
import { capitalised, counted, element, part, refresh, sourceTag } from "../common/dom.js";
import { explainAll, explainWork } from "../common/notes.js";
import { HOUR, fromNow, seconds, soon, spelt, speltInFull } from "../common/time.js";
import { amount } from "../common/units.js";
import { ATTENTION, doubtsOn, greatestRisk, isUnknown, riskLines, sourceOf } from "./risk.js";
import { VERDICTS, grounds, limitName } from "./work.js";

/** @import { Child } from "../common/dom.js" */
/** @import { FleetAsset, FleetOperation, FleetSite, WorkWindow } from "../common/types.js" */
/** @import { View } from "./view.js" */

/** @typedef {{ tone?: string, main: string, lines: Child[] }} Answer */

const NOTES_ON_LATER_STARTS = /[^;]*(none_found|beyond_forecast)/g;
// A risk that is still growing this near the end of the outlook may have its true peak later.
const HOURS_TO_SEE_AN_END = 12;

const NOT_SAFE = "Do not take this for safe.";

/**
 * A name needs its site only where several sites are shown.
 * @param {View} view
 * @param {string} name
 * @param {string} site
 */
const placed = (view, name, site) => (view.site || view.fleet.sites.length === 1 ? name : `${name} at ${site}`);

/**
 * @param {View} view
 * @param {FleetAsset[]} structures
 * @param {FleetAsset | undefined} worst
 * @returns {Answer}
 */
function atRisk(view, structures, worst) {
  const nameOf = (/** @type {FleetAsset} */ entry) => placed(view, entry.asset, entry.site);
  const work = view.fleet.assets.filter((entry) => entry.is_work && (!view.site || entry.site === view.site.name));
  const alarm = work.find(({ alerts }) => alerts[0]?.severity === "critical");
  if (alarm && (!worst || greatestRisk(worst) < ATTENTION)) {
    return { tone: "critical", main: `Alert on ${nameOf(alarm)}`, lines: [capitalised(riskLines(alarm).join("; "))] };
  }

  if (!worst) {
    const listed = `Listed as operations: ${work.map(nameOf).join(", ")}.`;
    return { main: "No structure", lines: [work.length > 0 ? listed : "The site file names none."] };
  }

  const risky = structures.filter((entry) => greatestRisk(entry) >= ATTENTION);
  const unknown = structures.filter(isUnknown);
  const alerted = structures.filter(({ alerts }) => alerts.length > 0);
  const isCritical = alerted.some(({ alerts }) => alerts[0].severity === "critical");
  const tone = isCritical ? "critical" : "warning";
  const figures = (/** @type {FleetAsset} */ entry) => [
    element(
      "span",
      "",
      `${capitalised(riskLines(entry).join("; "))}. `,
      entry.headline && sourceTag(sourceOf(entry.headline)),
    ),
  ];
  if (risky.length > 0) {
    const others = risky.length > 1 ? ` +${risky.length - 1}` : "";
    const blind = unknown.length > 0 && `${counted(unknown.length, "structure")} unknown`;
    return { tone, main: `Yes: ${nameOf(worst)}${others}`, lines: [blind, ...figures(worst)] };
  }

  if (unknown.length > 0) {
    const [{ state, headline }] = unknown;
    const why = explainAll(state === "live" ? (headline?.notes ?? []).join(";") : state);
    const which = unknown.length > 1 ? counted(unknown.length, "structure") : nameOf(unknown[0]);
    return { tone: "unknown", main: "? Unknown", lines: [`${which}: ${why}`, NOT_SAFE] };
  }

  if (alerted.length > 0) {
    return { tone, main: `Alert on ${nameOf(alerted[0])}`, lines: figures(alerted[0]) };
  }

  if (greatestRisk(worst) < 0) {
    return { tone: "unknown", main: "Not computed", lines: ["No asset has a limit state."] };
  }

  const highest = `Highest is ${nameOf(worst)}:`;
  const doubts = doubtsOn(structures);
  if (doubts || structures.some(({ headline }) => headline?.unknown.length)) {
    return { tone: "unknown", main: "Partly unknown", lines: [highest, ...figures(worst), doubts, NOT_SAFE] };
  }

  return { main: `No, all under ${chance(ATTENTION)}`, lines: [highest, ...figures(worst)] };
}

/**
 * @param {View} view
 * @param {FleetSite | undefined} site
 */
function highestWaves({ now }, site) {
  if (!site?.highest) {
    return null;
  }

  const { time, hs, high } = site.highest;
  const upTo = high === null ? "" : `, perhaps ${amount("hs", high, 2)}`;
  return `Waves up to ${amount("hs", hs, 2)}${upTo}, on ${soon(time, now)}.`;
}

/**
 * @param {View} view
 * @param {FleetAsset | undefined} worst
 * @returns {Answer}
 */
function peak(view, worst) {
  const { fleet, now } = view;
  const site = fleet.sites.find((entry) => entry.site === (worst?.site ?? view.site?.name)) ?? fleet.sites[0];
  const waves = highestWaves(view, site);
  if (!worst?.ahead) {
    const why = site?.state === "live" ? "There is no outlook." : explainAll(site?.state ?? "waiting");
    return site?.highest && !worst
      ? { main: soon(site.highest.time, now), lines: [waves] }
      : { tone: "unknown", main: "? Unknown", lines: [why, waves] };
  }

  if (greatestRisk(worst) < ATTENTION) {
    return { main: "No peak in sight", lines: [`The outlook reaches ${speltInFull(worst.ahead.within)}.`, waves] };
  }

  const { ahead, headline } = worst;
  const isWorseNow = headline?.figure === "pf_now" && (headline.value ?? 0) >= ahead.value;
  if (isWorseNow || ahead.peak === null || seconds(ahead.peak) - seconds(now) < HOUR) {
    return { main: "Now", lines: [waves] };
  }

  // The risk rises fastest early in a storm, and the storm is far from over then.
  const hoursLeft = parseFloat(ahead.within) - (seconds(ahead.mostly_past) - seconds(now)) / HOUR;
  const isPastLater = ahead.mostly_past > ahead.peak;
  const past = isPastLater ? `Most of the risk is past by ${soon(ahead.mostly_past, now)}.` : "";
  const until = hoursLeft < HOURS_TO_SEE_AN_END ? "It may go on beyond the outlook." : past;
  return { main: soon(ahead.peak, now), lines: [`${capitalised(fromNow(ahead.peak, now))}. ${until}`, waves] };
}

/**
 * @param {FleetOperation} operation
 * @returns {Answer}
 */
function canWork({ now: start, length, status }) {
  const why = grounds(start, length) || (start.verdict === "no_go" ? "The weather is not expected to hold." : "");
  const remarks = explainWork(status.replace(NOTES_ON_LATER_STARTS, ""));
  return { tone: start.verdict, main: VERDICTS[start.verdict], lines: [why, remarks] };
}

/**
 * @param {WorkWindow} window
 * @param {string} now
 */
function closing({ last_start: last, end_seen: isEndSeen, closed_by: limit }, now) {
  if (!isEndSeen) {
    return last > now ? `It lasts until ${soon(last, now)} or longer.` : "";
  }

  return `Start by ${soon(last, now)} (${fromNow(last, now)})${limit ? `, before ${limitName(limit)} closes it` : ""}.`;
}

/**
 * @param {View} view
 * @param {FleetOperation} operation
 * @returns {Answer}
 */
function nextWindow({ now, site }, { operation, now: start, window, within, verdicts, status }) {
  const hasUnknownHours = start.verdict === "unknown" || verdicts.includes("unknown");
  if (!window) {
    return hasUnknownHours
      ? { tone: "unknown", main: "? Unknown", lines: ["None in the hours that could be judged.", explainWork(status)] }
      : { main: "None in sight", lines: [`No start in the next ${spelt(within)} is a go.`] };
  }

  if (start.verdict === "go") {
    const later = site?.operations.find(({ name }) => name === operation)?.windows[1];
    return { main: "Open now", lines: [closing(window, now), later && `The next opens ${soon(later.opens, now)}.`] };
  }

  return window.opens > now
    ? { main: soon(window.opens, now), lines: [`It opens ${fromNow(window.opens, now)}.`, closing(window, now)] }
    : { main: "About to open", lines: ["The sea is still beyond a limit."] };
}

/**
 * @param {string} id
 * @param {string} question
 * @param {Answer} answer
 */
function tile(id, question, { tone = "", main, lines }) {
  const details = lines.filter(Boolean).map((line) => element("p", "", line));
  const node = element("div", `answer ${tone}`, element("h3", "", question), element("strong", "", main), ...details);
  node.id = id;
  return node;
}

/**
 * The operation that the address names, or else the first of the site file, or of the fleet's ranking.
 * @param {View} view
 */
function operationInQuestion({ fleet, site, operation }) {
  const name = (operation ?? site?.operations[0])?.name;
  return site
    ? fleet.operations.find((entry) => entry.site === site.name && entry.operation === name)
    : fleet.operations[0];
}

/** @param {View} view */
export function showAnswers(view) {
  const { fleet, site } = view;
  const structures = fleet.assets.filter((entry) => !entry.is_work && (!site || entry.site === site.name));
  const [worst] = structures.toSorted((a, b) => greatestRisk(b) - greatestRisk(a));
  const tiles = [
    tile("answer-risk", "Is anything at risk?", atRisk(view, structures, worst)),
    tile("answer-peak", "When does it peak?", peak(view, worst)),
  ];
  const work = operationInQuestion(view);
  if (work) {
    const name = placed(view, work.operation, work.site);
    tiles.push(tile("answer-work", `Can ${name} start now?`, canWork(work)));
    tiles.push(tile("answer-window", `Next window for ${name}?`, nextWindow(view, work)));
  }

  refresh(part("answers"), ...tiles);
}
