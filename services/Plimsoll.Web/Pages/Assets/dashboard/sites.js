// All sites at a glance.

import { element, link, part, refresh } from "../common/dom.js";
import { explain } from "../common/notes.js";
import { age, soon } from "../common/time.js";
import { amount, seaState } from "../common/units.js";
import { matchesFilter } from "./ranking.js";
import { alertTag, doubtsOn, greatestRisk, isPartlyUnknown, isUnknown, riskLines } from "./risk.js";
import { addressOf } from "./view.js";
import { smallStrip, verdictTag, windowWords } from "./work.js";

/** @import { FleetAsset, FleetSite, Row } from "../common/types.js" */
/** @import { View } from "./view.js" */

const MOST_SITES = 200;
const MOST_OPERATIONS = 3;

/**
 * What a site last measured, or why that does not speak for the present.
 * @param {FleetSite} site
 * @param {string} now
 */
export function seaWords({ state, sea, last_observation: last }, now) {
  const dated = last ? `data ${age(last, now)}` : "";
  const words =
    state === "live" ? seaState(/** @type {Partial<Row>} */ (sea ?? {})) : explain(state).replace(/\.$/, "");
  return [words, dated].filter(Boolean).join(" · ");
}

/** @param {FleetAsset[]} structures */
function riskOf(structures) {
  const [worst] = structures
    .filter((entry) => greatestRisk(entry) >= 0)
    .sort((a, b) => greatestRisk(b) - greatestRisk(a));
  const unknown = structures.filter(isUnknown).map(({ asset }) => asset);
  const doubted = structures.filter(isPartlyUnknown);
  return [
    worst && element("p", "", element("b", "", `${worst.asset}: `), riskLines(worst).join("; ")),
    unknown.length > 0 && element("p", "", element("b", "", "? Risk unknown: "), unknown.join(", ")),
    doubted.length > 0 && element("p", "remark", `Partly unknown, and perhaps higher. ${doubtsOn(doubted)}`),
  ];
}

/**
 * @param {View} view
 * @param {FleetSite} site
 */
function siteCard({ fleet, now }, site) {
  const structures = fleet.assets.filter((entry) => entry.site === site.site && !entry.is_work);
  const operations = fleet.operations.filter((entry) => entry.site === site.site);
  const work = operations.slice(0, MOST_OPERATIONS).map((entry) => {
    const words = element("span", "quiet", windowWords(entry, now));
    return element("p", "", verdictTag(entry.now.verdict), ` ${entry.operation} `, words, smallStrip(entry.verdicts));
  });
  const { highest } = site;
  const card = link(
    addressOf(site.site),
    element("h3", "", site.site),
    element("p", "quiet", seaWords(site, now)),
    highest && element("p", "quiet", `Highest waves ahead: ${amount("hs", highest.hs, 2)}, ${soon(highest.time, now)}`),
    ...riskOf(structures),
    ...work,
    operations.length > MOST_OPERATIONS && element("p", "quiet", `and ${operations.length - MOST_OPERATIONS} more`),
    element("p", "", ...new Map(site.alerts.map((alert) => [alert.alert, alertTag(alert)])).values()),
  );
  card.className = `site ${site.state === "live" ? `level-${site.alerts[0]?.severity ?? "none"}` : "unknown"}`;
  return card;
}

/**
 * The sites stand in the order of their first structures, and those with none come last.
 * @param {View} view
 */
export function showSites(view) {
  const { assets, sites } = view.fleet;
  const byName = new Map(sites.map((site) => [site.site, site]));
  const names = new Set([...assets.filter(({ is_work }) => !is_work), ...sites].map(({ site }) => site));
  const matching = [...names].filter((name) => matchesFilter(name)).flatMap((name) => byName.get(name) ?? []);
  const more =
    matching.length > MOST_SITES && element("p", "quiet", `${matching.length - MOST_SITES} more. Find them by name.`);
  refresh(part("sites"), ...matching.slice(0, MOST_SITES).map((site) => siteCard(view, site)), more);
}
