// What the page shows: the address chooses it, and the API fills it.

import { iso } from "../common/time.js";
import { call, sitePath } from "./api.js";
import { unknownStart } from "./work.js";

/** @import { Asset, Fleet, Operation, Row, Site } from "../common/types.js" */

/**
 * @typedef {object} View
 * @property {Fleet} fleet
 * @property {Fleet | null} present The fleet as it is now, while a live one's past is shown.
 * @property {Site | null} site Null in the view of all sites.
 * @property {Asset | null} asset The chosen asset, or else the site's most at risk.
 * @property {Operation | null} operation The operation that the address names.
 * @property {string} now The moment that is shown.
 * @property {string} at The query that asks for that moment; empty for the present.
 * @property {string | null} missing What the address names, if there is no such thing.
 */

const ALL_SITES = "#/";

/** @param {string[]} names A site, and perhaps one of its assets or operations. */
export const addressOf = (...names) => `#${names.map(encodeURIComponent).join("/")}`;

function namesInAddress() {
  const names = location.hash.slice(1).split("/");
  try {
    return names.map(decodeURIComponent);
  } catch {
    return names;
  }
}

/** @param {View} view */
export function addressOfView({ site, asset, operation }) {
  const subject = operation ?? asset;
  return site ? addressOf(site.name, ...(subject ? [subject.name] : [])) : ALL_SITES;
}

/**
 * With no address it shows all sites, or the only one.
 * @param {number | null} cursor The past time to show.
 * @returns {Promise<View>}
 */
export async function loadView(cursor) {
  const at = cursor === null ? "" : `?at=${iso(cursor)}`;
  const [siteName, subject] = namesInAddress();

  /** @type {Fleet[]} */
  const [fleet, newest] = await Promise.all([call(`fleet${at}`), at ? call("fleet") : null]);
  const named = fleet.sites.find(({ site }) => site === siteName);
  const only = fleet.sites.length === 1 && location.hash !== ALL_SITES ? fleet.sites[0] : undefined;
  const chosen = named ?? only;

  /** @type {Site | null} */
  const site = chosen ? await call(`${sitePath(chosen.site)}${at}`) : null;
  const ranked = fleet.assets.filter((entry) => entry.site === site?.name);
  const namedAsset = ranked.find(({ asset }) => asset === subject);
  const entry = namedAsset ?? ranked.find(({ is_work }) => !is_work) ?? ranked[0];
  const operation = site?.operations.find(({ name }) => name === subject) ?? null;
  const isFound = (!siteName || named) && (!subject || namedAsset || operation);
  return {
    fleet,
    present: fleet.live ? newest : null,
    site,
    asset: site?.assets.find(({ name }) => name === entry?.asset) ?? null,
    operation,
    now: fleet.now ?? iso(Date.now() / 1000),
    at,
    missing: isFound ? null : [siteName, subject].filter(Boolean).join(" / "),
  };
}

/** @param {Row} row */
function blank(row) {
  const nulls = Object.fromEntries(Object.keys(row).map((name) => [name, null]));
  return /** @type {Row} */ (/** @type {unknown} */ ({ ...nulls, status: "offline" }));
}

/**
 * The same view with every figure unknown, since old ones must not stay on the screen looking fresh.
 * @param {View} view
 * @returns {View}
 */
export function offline(view) {
  const { fleet, site, asset, operation } = view;
  const state = /** @type {const} */ ("offline");
  const now = unknownStart(view.now);
  const unjudged = (/** @type {Operation} */ work) => ({ ...work, status: state, now, hours: [], windows: [] });
  return {
    ...view,
    present: null,
    fleet: {
      ...fleet,
      assets: fleet.assets.map((entry) => ({ ...entry, state, ahead: null })),
      operations: fleet.operations.map((entry) => ({ ...entry, status: state, now, window: null, verdicts: [] })),
      sites: fleet.sites.map((entry) => ({ ...entry, state, sea: null, highest: null })),
    },
    site: site && { ...site, state, operations: site.operations.map(unjudged) },
    operation: operation && unjudged(operation),
    asset: asset && {
      ...asset,
      current: blank(asset.current),
      sensors: asset.sensors && { ...asset.sensors, current: blank(asset.sensors.current) },
    },
  };
}
