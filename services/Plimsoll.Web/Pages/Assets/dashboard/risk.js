// A structure's risk in words.

import { chance } from "../common/chance.js";
import { element } from "../common/dom.js";
import { explainAll, notesOf } from "../common/notes.js";
import { MARKS } from "../common/plots.js";
import { spelt } from "../common/time.js";

/** @import { Firing, FleetAsset, Headline } from "../common/types.js" */

/** A chance of failure from which a structure counts as at risk, whatever its alert rules. */
export const ATTENTION = 1e-3;

// In steady weather the risk within three days is at most three times that of one day.
const STORM_FACTOR = 3;

const MAY_ERR_LOW = /(^|:)(inferred|partial|lower_bound|suspect)\b/;

/** @param {Pick<FleetAsset, "state" | "headline">} entry */
export const isUnknown = ({ state, headline }) => state !== "live" || headline?.value === null;

/**
 * Why the risk of some structures may be too low, in words; empty if it rests on sound measurements.
 * @param {FleetAsset[]} entries
 */
export function doubtsOn(entries) {
  const notes = entries.flatMap(({ headline, ahead }) => [...(headline?.notes ?? []), ...notesOf(ahead?.status ?? "")]);
  return explainAll(notes.filter((note) => MAY_ERR_LOW.test(note)).join(";"));
}

/**
 * Whether a structure's risk may be higher than it is shown.
 * @param {FleetAsset} entry
 */
export const isPartlyUnknown = (entry) =>
  !isUnknown(entry) && (Boolean(entry.headline?.unknown.length) || doubtsOn([entry]) !== "");

/** @param {Headline} headline */
export const sourceOf = ({ figure }) => (figure === "gaidai_pf" ? "sensors" : "model");

/** @param {{ figure: string, within: string }} headline */
export function basis({ figure, within }) {
  if (figure !== "pf_now") {
    return `in the next ${spelt(within)}`;
  }

  return within === "1h" ? "in this hour" : `in this ${within} step`;
}

/**
 * @param {Headline} headline
 * @param {number} value
 */
export const headlineWords = (headline, value) =>
  value === 0 ? "within its limits now" : `${chance(value)} ${basis(headline)}`;

/**
 * The larger of a structure's headline and its risk as far as the outlook reaches; -1 if neither is known.
 * @param {FleetAsset} entry
 */
export function greatestRisk(entry) {
  return entry.state === "live" ? Math.max(entry.headline?.value ?? -1, entry.ahead?.value ?? -1) : -1;
}

/**
 * Whether a storm lies beyond the headline's day. A headline that is small and falling must not lead then.
 * @param {FleetAsset} entry
 */
export const isStormAhead = ({ headline, ahead }) =>
  ahead !== null && ahead.value >= ATTENTION && ahead.value > STORM_FACTOR * (headline?.value ?? 0);

/**
 * Its headline and its risk ahead as far as they are known, the one that matters first.
 * @param {FleetAsset} entry
 */
export function riskLines(entry) {
  const { headline, ahead } = entry;
  const lines = [];
  if (headline && headline.value !== null) {
    const trend = headline.trend && !isStormAhead(entry) ? `, ${headline.trend}` : "";
    lines.push(headlineWords(headline, headline.value) + trend);
  }

  if (ahead) {
    lines.push(`${chance(ahead.value)} within ${spelt(ahead.within)}`);
  }

  return isStormAhead(entry) ? lines.reverse() : lines;
}

/** @param {Firing} alert */
export const alertTag = ({ alert, severity, silenced }) =>
  element("span", `tag ${severity}`, `${MARKS[severity]} ${alert}${silenced ? " (silenced)" : ""}`);
