// The history of alerts and silences, for the dashboard and the report.

import { logTable } from "./dom.js";
import { MARKS } from "./plots.js";
import { when } from "./time.js";

/** @import { Alert, Silence } from "./types.js" */

/**
 * Transitions and silences together, newest first.
 * @param {Alert[]} history
 * @param {Silence[]} silences
 */
export function alertTable(history, silences = []) {
  const changes = history.map(({ time, alert, state, severity, summary }) => {
    const words = state === "firing" ? `${MARKS[severity]} firing (${severity})` : state;
    return [time, alert, words, summary];
  });
  const silenced = silences.map(({ since, alert, until, comment }) => [
    since,
    alert ?? "all",
    "silenced",
    `Until ${when(until)}. ${comment ?? ""}`,
  ]);
  const rows = [...changes, ...silenced].reverse().sort((a, b) => b[0].localeCompare(a[0]));
  return logTable(
    ["Time", "Alert", "State", "Summary"],
    rows.map(([time, ...rest]) => [when(time), ...rest]),
  );
}
