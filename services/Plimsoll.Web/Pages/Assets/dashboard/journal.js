// What has happened at a site: its alerts, who was told of them, and who sent which command.

import { element, logTable, part, refresh } from "../common/dom.js";
import { alertTable } from "../common/history.js";
import { iso, seconds, when } from "../common/time.js";
import { call, sitePath } from "./api.js";
import { Panel } from "./panel.js";

/** @import { Child } from "../common/dom.js" */
/** @import { Site } from "../common/types.js" */
/** @import { View } from "./view.js" */

/**
 * @typedef {{
 *   time: string, who: string, method: string, path: string, request: string, status: number | null, omitted?: number
 * }} Command
 */
/**
 * @typedef {{
 *   time: string, receiver: string, alert: string, asset: string | null, state: string, outcome: string,
 *   problem: string | null
 * }} Delivery
 */

const MOST_LINES = 100;
const MILLISECONDS_BETWEEN_LOADS = 3000;
const FIRST_REFUSAL = 400;

const history = new Panel(part("history"));
const deliveries = new Panel(part("deliveries"));
const audit = new Panel(part("audit"));

/**
 * @param {string[]} headings
 * @param {Child[][]} rows Oldest first.
 */
function newestFirst(headings, rows) {
  return rows.length === 0 ? "None so far." : logTable(headings, rows.toReversed());
}

/** @param {Delivery} delivery */
function deliveryRow({ time, receiver, alert, asset, state, outcome, problem }) {
  const result = element("span", problem ? "remark" : "", [outcome, problem].filter(Boolean).join(": "));
  return [when(time), receiver, `${alert}${asset ? ` of ${asset}` : ""}, ${state}`, result];
}

/** @param {Command} command */
function commandRow({ time, who, method, path, request, status, omitted }) {
  const outcome = status === null ? "no answer" : `${status < FIRST_REFUSAL ? "taken" : "refused"} (${status})`;
  const what = `${method} ${path.replace(/^\/api\/v1\/sites\/[^/]+\//, "")}`;
  return [
    when(time),
    who,
    what,
    element("code", "", request),
    omitted ? `${outcome}, and ${omitted} more like it` : outcome,
  ];
}

/**
 * @param {View} view
 * @param {Site} site
 * @param {{ look: string, from: number, version: string }} span
 */
export function showJournal({ fleet, now, at }, site, { look, from, version }) {
  const path = sitePath(site.name);
  const subject = `${site.name} ${look}`;
  const to = `to=${iso(seconds(now) + 1)}`;
  history.update(
    subject,
    JSON.stringify([version, site.alerts, site.silences]),
    () => call(`${path}/alerts?from=${iso(from)}&${to}&limit=${2 * MOST_LINES}`),
    (answer) => {
      const hasAny = answer.history.length + answer.silences.length > 0;
      refresh(part("history"), hasAny ? alertTable(answer.history, answer.silences) : "None in the time shown.");
    },
  );
  if (!fleet.live) {
    refresh(part("deliveries"), "Only a live site keeps its deliveries.");
    refresh(part("audit"), "Only a live site takes commands.");
    return;
  }

  const query = `?limit=${MOST_LINES}${at ? `&${to}` : ""}`;
  const tick = `${Math.floor(performance.now() / MILLISECONDS_BETWEEN_LOADS)}`;
  deliveries.update(
    subject,
    tick,
    () => call(`${path}/deliveries${query}`),
    (answer) =>
      refresh(
        part("deliveries"),
        newestFirst(["Time", "Hook", "Alert", "Outcome"], answer.deliveries.map(deliveryRow)),
      ),
  );
  audit.update(
    subject,
    tick,
    () => call(`${path}/audit${query}`),
    (answer) =>
      refresh(
        part("audit"),
        newestFirst(["Time", "Who", "Command", "Request", "Answer"], answer.commands.map(commandRow)),
      ),
  );
}
