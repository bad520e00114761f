// A site's firing alerts with what to do about them, and what else its operator should know.

import { button, element, part, refresh } from "../common/dom.js";
import { MARKS } from "../common/plots.js";
import { soon } from "../common/time.js";
import { command, sitePath } from "./api.js";

/** @import { Alert, Site } from "../common/types.js" */
/** @import { View } from "./view.js" */

const SEVERITIES = ["critical", "warning", "info"];

// The observed days that a forecast and an annual figure need.
const DAYS_FOR_FORECASTS = 30;
const DAYS_FOR_A_YEAR = 300;

/**
 * Whether the page may send commands: it shows the present of a live site.
 * @param {View} view
 */
export const takesCommands = ({ fleet, at, site }) => fleet.live && !at && site?.state !== "offline";

/**
 * @param {Site} site
 * @param {Alert} alert
 */
function acknowledgeButton(site, { episode, alert, asset }) {
  const node = button("Acknowledge", () =>
    command(part("alert-note"), "POST", `${sitePath(site.name)}/acknowledgements`, { episode }),
  );
  node.dataset.key = episode;
  node.ariaLabel = `Acknowledge ${alert}${asset ? ` of ${asset}` : ""}`;
  return node;
}

/**
 * The summary tells of the moment at which the alert fired, and would soon contradict the answers above it. So a rule
 * that says what to do has it only as a tooltip.
 * @param {View} view
 * @param {Site} site
 * @param {Alert} alert
 */
function notice(view, site, alert) {
  const { severity, asset, action, acknowledged, summary } = alert;
  const title = element("b", "", `${MARKS[severity]} ${alert.alert}${asset ? `: ${asset}` : ""}`);
  const isOwnRule = site.assets.some(({ settings }) => settings.rules.some(({ name }) => name === alert.alert));
  const words = element(
    "span",
    "",
    title,
    ` (${severity}), since ${soon(alert.since, view.now)}. `,
    !(action && isOwnRule) && `At that time: ${summary} `,
    action && element("b", "", `${action} `),
    acknowledged &&
      `Acknowledged by ${acknowledged.who}, ${soon(acknowledged.time, view.now)}. ${acknowledged.comment ?? ""}`,
  );
  words.title = summary;
  return element(
    "p",
    `notice ${severity}`,
    words,
    !acknowledged && takesCommands(view) && acknowledgeButton(site, alert),
  );
}

/** @param {Site} site */
function learning({ state, assets, operations, observed_days: days }) {
  if (state === "waiting") {
    return "Loading: no observation has come yet. A new site first fetches its history, which can take some minutes.";
  }

  const statuses = [...assets.map(({ current }) => current.status), ...operations.map(({ status }) => status)];
  if (!statuses.some((status) => /too_little_data|missing_seasons/.test(status))) {
    return null;
  }

  const soFar = days ? ` from ${days} observed days so far` : "";
  const needs = `Forecasts need ${DAYS_FOR_FORECASTS} days, and annual figures ${DAYS_FOR_A_YEAR} with every season`;
  return `Learning${soFar}. ${needs}; until then they are unknown.`;
}

/** @param {View} view */
export function showAlerts(view) {
  const { site } = view;
  if (!site) {
    refresh(part("alerts"));
    return;
  }

  const gravestFirst = site.alerts.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  const others = [learning(site), ...site.notices].map((text) => text && element("p", "notice", text));
  refresh(part("alerts"), ...gravestFirst.map((alert) => notice(view, site, alert)), ...others);
}
