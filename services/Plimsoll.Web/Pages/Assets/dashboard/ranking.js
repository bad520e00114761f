// The two rankings: structures by their risk, and operations by their verdict.

import { chance } from "../common/chance.js";
import { capitalised, counted, element, link, part, refresh, sourceTag } from "../common/dom.js";
import { spelt } from "../common/time.js";
import { alertTag, basis, headlineWords, isPartlyUnknown, isStormAhead, isUnknown, sourceOf } from "./risk.js";
import { addressOf, addressOfView } from "./view.js";
import { smallStrip, verdictTag, windowWords } from "./work.js";

/** @import { Child } from "../common/dom.js" */
/** @import { Fleet, FleetAsset, FleetOperation } from "../common/types.js" */
/** @import { View } from "./view.js" */

const MOST_LISTED = 100;
const MOST_WITHOUT_FILTER = 8;
const ARROWS = { rising: "↗", steady: "→", falling: "↘" };
const LACKS = {
  live: "a figure is missing",
  stale: "stale data",
  waiting: "waiting for data",
  parked: "held up",
  offline: "offline",
};

const filter = /** @type {HTMLInputElement} */ (part("filter"));

/** @param {string[]} names */
export const matchesFilter = (...names) => names.join(" ").toLowerCase().includes(filter.value.trim().toLowerCase());

/** @param {Fleet} fleet */
export function tally({ assets, operations }) {
  const parts = [];
  if (assets.length > 0) {
    const alerted = assets.filter(({ alerts }) => alerts.length > 0).length;
    parts.push(
      `${counted(assets.length, "asset")}: ${alerted} with an alert, ${assets.filter(isUnknown).length} unknown`,
    );
  }

  if (operations.length > 0) {
    parts.push(
      `${counted(operations.length, "operation")}: ${operations.filter(({ now }) => now.verdict === "go").length} go`,
    );
  }

  return parts.join(". ");
}

/**
 * @param {FleetAsset} entry
 * @returns {Child[]}
 */
function riskOf(entry) {
  const { headline, ahead } = entry;
  if (isUnknown(entry)) {
    return [element("strong", "", "? Unknown"), element("span", "quiet", LACKS[entry.state])];
  }

  if (!headline || headline.value === null) {
    return [element("strong", "", "Not computed"), element("span", "quiet", "see its figures")];
  }

  const doubt = isPartlyUnknown(entry) && element("span", "remark", "partly unknown, perhaps higher");
  if (ahead && isStormAhead(entry)) {
    return [
      element("strong", "", capitalised(chance(ahead.value))),
      element("span", "quiet", `within ${spelt(ahead.within)}`),
      element("span", "quiet", headlineWords(headline, headline.value)),
      doubt,
    ];
  }

  const figure = headline.value === 0 ? "Within its limits" : capitalised(chance(headline.value));
  const remarks = [basis(headline), headline.trend];
  return [
    element("strong", "", `${figure} ${headline.trend ? ARROWS[headline.trend] : ""}`),
    element("span", "quiet", remarks.filter(Boolean).join(", ")),
    ahead && element("span", "quiet", `${chance(ahead.value)} within ${spelt(ahead.within)}`),
    doubt,
    sourceOf(headline) === "sensors" && element("span", "", sourceTag("sensors")),
  ];
}

/**
 * @param {View} view
 * @param {FleetAsset | FleetOperation} entry
 * @param {boolean} isHatched
 * @param {Child[]} content
 */
function item(view, entry, isHatched, content) {
  const name = "asset" in entry ? entry.asset : entry.operation;
  const address = addressOf(entry.site, name);
  const title = element("span", "name", `${name} `, element("span", "quiet", entry.site));
  const anchor = link(address, title, ...content, element("span", "", ...entry.alerts.map(alertTag)));
  anchor.className = isHatched ? "unknown" : `level-${entry.alerts[0]?.severity ?? "none"}`;
  anchor.ariaCurrent = `${address === addressOfView(view)}`;
  return element("li", "", anchor);
}

/**
 * @param {View} view
 * @param {FleetOperation} entry
 */
function operationItem(view, entry) {
  const content = [
    element("strong", "", verdictTag(entry.now.verdict)),
    element("span", "quiet", windowWords(entry, view.now)),
    smallStrip(entry.verdicts),
  ];
  return item(view, entry, entry.now.verdict === "unknown", content);
}

/** @param {View} view */
export function showRankings(view) {
  const { fleet } = view;
  const structures = fleet.assets.filter((entry) => !entry.is_work && matchesFilter(entry.site, entry.asset));
  const operations = fleet.operations.filter((entry) => matchesFilter(entry.site, entry.operation));
  const unlisted = Math.max(0, structures.length - MOST_LISTED) + Math.max(0, operations.length - MOST_LISTED);
  filter.hidden = fleet.assets.length + fleet.operations.length <= MOST_WITHOUT_FILTER;
  part("structures").hidden = structures.length === 0;
  part("work").hidden = operations.length === 0;
  refresh(part("tally"), tally(fleet));
  refresh(
    part("fleet"),
    ...structures.slice(0, MOST_LISTED).map((entry) => item(view, entry, isUnknown(entry), riskOf(entry))),
  );
  refresh(part("operations"), ...operations.slice(0, MOST_LISTED).map((entry) => operationItem(view, entry)));
  refresh(part("unlisted"), unlisted > 0 && `${unlisted} more are not listed. Find them by name.`);
}
