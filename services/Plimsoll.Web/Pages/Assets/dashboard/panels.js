// Loads the parts of a site's view that have requests of their own, each only when it has changed.

import { cards } from "../common/cards.js";
import { chartsOf } from "../common/charts.js";
import { choices, isDark } from "../common/choices.js";
import { element, fill, part, refresh } from "../common/dom.js";
import { DAY, HOUR, MINUTE, iso, seconds } from "../common/time.js";
import { drawCharts } from "../common/timeline.js";
import { seaState } from "../common/units.js";
import { call, sitePath } from "./api.js";
import { drawContour, drawGaidai } from "./curves.js";
import { headlineOf } from "./headline.js";
import { dataPanel, driverPanel, tracePanel } from "./insight.js";
import { showJournal } from "./journal.js";
import { drawOutlook } from "./outlook.js";
import { Panel } from "./panel.js";
import { isStormAhead, riskLines } from "./risk.js";

/** @import { Asset, Row, Series, Site } from "../common/types.js" */
/** @import { View } from "./view.js" */

/**
 * @typedef {object} Subject An asset at one moment.
 * @property {Asset} asset
 * @property {string} path Its route.
 * @property {string} key Changes with the asset, and with how it is to be drawn.
 * @property {string} version Changes with its rows.
 */

const NOT_FRESH = "Unknown without fresh data.";
const MAIN_CHARTS = 2;
const POINTS_ACROSS = 1000;
const MOST_DAYS_REDRAWN_WITH_EACH_ROW = 30;
const SHORTEST_TICK = 5 * MINUTE;

const outlook = new Panel(part("fans"));
const charts = new Panel(part("charts"), part("more-charts"));
const drivers = new Panel(part("drivers"));
const contour = new Panel(part("contour"));
const gaidai = new Panel(part("gaidai"));
const trace = new Panel(part("trace"));

/** @type {{ id: string, answer: Promise<any> } | null} */
let lastDrivers = null;

/**
 * @param {Site} site
 * @param {Asset} asset
 */
export const assetPath = (site, asset) => `${sitePath(site.name)}/assets/${encodeURIComponent(asset.name)}`;

/**
 * Two panels need the drivers, which are costly to find.
 * @param {Subject} subject
 * @param {string} at
 */
function loadDrivers({ path, version }, at) {
  const id = `${path} ${version}`;
  if (lastDrivers?.id !== id) {
    lastDrivers = { id, answer: call(`${path}/drivers${at}`) };
    lastDrivers.answer.catch(() => (lastDrivers = null));
  }

  return lastDrivers.answer;
}

/**
 * A series that has gone stale ends in a row of nulls, so that the rest of its axis is marked as unknown.
 * @param {Series} series
 * @param {Row} current
 */
function closed(series, current) {
  if (current.time !== null || series.time.length === 0) {
    return series;
  }

  const columns = Object.entries(series).map(([name, values]) => [
    name,
    [...values, name === "time" ? values.at(-1) : null],
  ]);
  return /** @type {Series} */ (Object.fromEntries(columns));
}

/**
 * @param {View} view
 * @param {Subject} subject
 * @param {{ days: number, from: number, version: string }} span
 */
function showCharts({ now, at }, { asset, path, key, version }, span) {
  const { settings, sensors, current } = asset;
  const query = `series?from=${iso(span.from)}&to=${iso(seconds(now) + 1)}`;
  const ofRows = span.days > MOST_DAYS_REDRAWN_WITH_EACH_ROW ? current.time === null : version;
  const load = () => Promise.all([call(`${path}/${query}`), sensors && call(`${path}/sensors/${query}`)]);
  charts.update(key, `${span.version} ${ofRows}`, load, ([series, sensed]) => {
    const all = chartsOf(closed(series, current), settings, sensors && closed(sensed, sensors.current));
    const range = [iso(Math.min(span.from, seconds(now) - HOUR)), now];
    const byContainer = { charts: all.slice(0, MAIN_CHARTS), "more-charts": all.slice(MAIN_CHARTS) };
    for (const [id, own] of Object.entries(byContainer)) {
      part(id).dataset.view = `${key} ${span.days} ${at}`;
      drawCharts(part(id), own, settings.rules, range);
    }
  });
}

/**
 * Hides a panel that the asset has no use for, and withholds one whose row is not fresh.
 * @param {string} id
 * @param {Panel} panel
 * @param {boolean} isUsed
 * @param {Row | undefined} row
 * @returns {boolean} Whether it is to be loaded.
 */
function offer(id, panel, isUsed, row) {
  /** @type {HTMLElement} */ (part(id).parentElement).hidden = !isUsed;
  if (!isUsed || !row?.time) {
    panel.withhold(NOT_FRESH);
    return false;
  }

  return true;
}

/**
 * @param {View} view
 * @param {Subject} subject
 */
function showInsight({ now, at }, subject) {
  const { asset, path, key, version } = subject;
  const { settings, sensors, current } = asset;
  if (offer("drivers", drivers, settings.has_limit_states, current)) {
    drivers.update(
      key,
      version,
      () => loadDrivers(subject, at),
      (answer) => fill(part("drivers"), ...driverPanel(answer, settings.has_motions)),
    );
  }

  if (offer("contour", contour, asset.last !== null, current)) {
    const lastDays = `from=${iso(seconds(now) - 2 * DAY)}&to=${iso(seconds(now) + 1)}`;
    const load = () => Promise.all([call(`${path}/contour${at}`), call(`${path}/series?${lastDays}`)]);
    contour.update(key, version, load, ([rings, track]) => drawContour(part("contour"), rings, track, current));
  }

  const isSensed = Boolean(settings.sensors?.level_probability);
  if (offer("gaidai", gaidai, settings.gaidai_horizon !== null, isSensed ? sensors?.current : current)) {
    gaidai.update(
      key,
      version,
      () => call(`${path}/gaidai${at}`),
      (curves) =>
        drawGaidai(
          part("gaidai"),
          isSensed ? curves.sensors : curves.sea,
          settings.gaidai_horizon ?? "",
          isSensed ? "sensors" : "sea state",
        ),
    );
  }

  if (/** @type {HTMLDetailsElement} */ (part("tracing")).open) {
    const load = () =>
      Promise.all([asset.last && call(`${path}/trace${at}`), sensors?.last && call(`${path}/sensors/trace${at}`)]);
    trace.update(key, version, load, (traces) => fill(part("trace"), ...traces.filter(Boolean).flatMap(tracePanel)));
  }
}

/**
 * The parts of the chosen asset that need no request of their own.
 * @param {View} view
 * @param {Site} site
 */
export function showAsset({ fleet, asset, now }, site) {
  part("asset").hidden = asset === null;
  if (asset) {
    const title = element("h2", "", `${asset.name} `, element("small", "", seaState(asset.current)));
    const entry = fleet.assets.find((each) => each.site === site.name && each.asset === asset.name);
    const warning =
      entry && isStormAhead(entry) && element("p", "notice", `Higher further ahead: ${riskLines(entry)[0]}.`);
    refresh(part("present"), title, headlineOf(site, asset, now), warning);
    refresh(part("cards"), cards(asset.current, asset.settings, asset.sensors?.current));
    refresh(part("data"), ...dataPanel(asset, now));
  }
}

/**
 * @param {View} view
 * @param {Site} site
 * @param {number} days How much of the past is shown.
 */
export function showPanels(view, site, days) {
  const { asset, operation, fleet, at } = view;
  const now = seconds(view.now);
  const from = Math.max(now - DAY * days, seconds(fleet.first ?? iso(0)));
  const look = JSON.stringify([choices, isDark()]);

  // A long span changes by less than a pixel with each row, and is drawn again only when it has moved.
  const tick = Math.floor(now / Math.max(SHORTEST_TICK, (now - from) / POINTS_ACROSS));
  const span = { days, from, look, version: `${days} ${tick}` };
  const subject = asset && {
    asset,
    path: assetPath(site, asset),
    key: `${assetPath(site, asset)} ${look}`,
    version: JSON.stringify([asset.current, asset.last?.time, asset.sensors?.current]),
  };

  const entry = fleet.sites.find(({ site: name }) => name === site.name);
  const version = JSON.stringify([
    subject?.key,
    subject?.version,
    operation?.name,
    entry,
    Math.floor(now / SHORTEST_TICK),
    innerWidth,
  ]);
  const hasOneDriver = subject !== null && asset?.current.time && asset.settings.variables.length === 1;
  const load = () =>
    Promise.all([
      call(`${sitePath(site.name)}/outlook${at}`),
      hasOneDriver ? loadDrivers(subject, at).catch(() => null) : null,
    ]);
  outlook.update(`${site.name} ${site.state} ${look}`, version, load, ([ahead, driving]) =>
    drawOutlook(view, site, ahead, driving),
  );

  showJournal(view, site, span);
  if (subject) {
    showCharts(view, subject, span);
    showInsight(view, subject);
  }
}

export function withholdPanels() {
  for (const panel of [outlook, charts, drivers, contour, gaidai]) {
    panel.withhold("Unknown while offline.");
  }

  refresh(part("outlook-basis"));
}
