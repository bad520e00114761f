// The chosen asset's present, in plain words.

import { bracketedRange, chance } from "../common/chance.js";
import { capitalised, element, sourceTag } from "../common/dom.js";
import { explain, explainAll } from "../common/notes.js";
import { age } from "../common/time.js";
import { basis, headlineWords, isUnknown, sourceOf } from "./risk.js";

/** @import { Asset, Headline, Site } from "../common/types.js" */

const MOST_OTHERS = 3;

/** @param {string} figure */
function figureName(figure) {
  /** @type {Record<string, string>} */
  const names = { pf_now: "the risk now", gaidai_pf: "the sensors' risk", pipe_pf_year: "the pipe's risk" };
  return names[figure] ?? "the forecast";
}

/**
 * @param {Site} site
 * @param {Headline | null} headline
 * @param {string} now
 */
function whyUnknown({ state, last_observation: last }, headline, now) {
  if (state === "stale" && last) {
    return `No fresh data: the last observation is ${age(last, now)}.`;
  }

  return state === "live" ? explainAll(headline?.notes.join(";") ?? "") || "Its data has not come." : explain(state);
}

/**
 * The other figures of the coming day stand beside the headline, since one that is smaller may be far less sure.
 * @param {Asset} asset
 * @param {Headline} headline
 */
function others({ current, settings }, headline) {
  const forecasts = settings.horizons.map((within) => ({ figure: `pf_next_${within}`, within }));
  const all = settings.has_limit_states ? [{ figure: "pf_now", within: settings.step }, ...forecasts] : [];
  const sentences = [];
  for (const other of all.filter(({ figure }) => figure !== headline.figure)) {
    const value = current[other.figure];
    if (value !== null) {
      const doubt = bracketedRange(current[`${other.figure}_low`], current[`${other.figure}_high`]);
      sentences.push(`${capitalised(chance(value))} ${basis(other)}${doubt}.`);
    }
  }

  return sentences.slice(0, MOST_OTHERS).join(" ");
}

/**
 * @param {Site} site
 * @param {Asset} asset
 * @param {string} now
 */
export function headlineOf(site, asset, now) {
  const { headline } = asset;
  if (isUnknown({ state: site.state, headline })) {
    const why = `${whyUnknown(site, headline, now)} Do not take this for safe.`;
    return element("div", "headline unknown", element("strong", "", "? Risk unknown"), element("p", "", why));
  }

  if (!headline || headline.value === null) {
    const why = element("p", "", "This asset has no limit state. Its figures are below.");
    return element("div", "headline", element("strong", "", "Its chance of failure is not computed"), why);
  }

  const ofModel = asset.settings.is_work ? "that a working limit is passed" : "of failure";
  const event = sourceOf(headline) === "sensors" ? "that a sensor passes its limit" : ofModel;
  const trend = headline.trend ? `, ${headline.trend}` : "";
  const limit = asset.current.governing_limit_state;
  const governing = limit ? ` Governing limit now: ${limit}.` : "";
  const unknown = headline.unknown.map(figureName).join(" and ");
  return element(
    "div",
    "headline",
    element("strong", "", capitalised(headlineWords(headline, headline.value)) + trend),
    element(
      "p",
      "",
      `The chance ${event}${bracketedRange(headline.low, headline.high)}.${governing} `,
      sourceTag(sourceOf(headline)),
    ),
    element("p", "quiet", others(asset, headline)),
    unknown && element("p", "remark", `Unknown, and perhaps higher: ${unknown}.`),
    ...[...new Set(headline.notes.map(explain))].map((remark) => element("p", "remark", remark)),
  );
}
