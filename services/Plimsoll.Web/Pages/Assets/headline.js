// The present in plain words: of one asset, and of the ranked fleet.
"use strict";

const MOST_LISTED = 100;
const ARROWS = { rising: "↗", steady: "→", falling: "↘" };

const STATES = {
  waiting: () => "No observation has come yet.",
  stale: (site, now) => site.last_observation ? `No fresh data: the last observation is ${age(seconds(now) - seconds(site.last_observation))}.` : "No fresh data.",
  parked: () => "This site's data is held up.",
  offline: () => "This page cannot reach Plimsoll.",
};

const keyOf = (site, asset) => `#${encodeURIComponent(site)}/${encodeURIComponent(asset)}`;

const isUnknown = (state, headline) => state !== "live" || headline?.value === null;

function basis({ figure, within }) {
  return figure !== "pf_now" ? `in the next ${spelt(within)}` : within === "1h" ? "in this hour" : `in this ${within} step`;
}

const figureName = figure => figure === "pf_now" ? "the risk now" : figure === "gaidai_pf" ? "the sensors' risk" : figure.startsWith("pipe") ? "the pipe's risk" : "the forecast";

const tag = alert => element("span", `tag ${alert.severity}`, `${MARKS[alert.severity]} ${alert.alert}${alert.silenced ? " (silenced)" : ""}`);

// From 1 in 100 million on the left to certainty on the right, with the interval as a band.
function meter({ value, low, high }) {
  const place = p => 100 * Math.min(1, Math.max(0, 1 + Math.log10(p) / 8));
  const [band, mark] = [element("i"), element("b")];
  Object.assign(band.style, { left: `${place(low)}%`, right: `${100 - place(high)}%` });
  mark.style.left = `${place(value)}%`;
  return element("span", "meter", band, mark);
}

function fleetEntry({ site, asset, state, headline, alerts }) {
  const unknown = isUnknown(state, headline);
  return [
    element("span", "name", asset, " ", element("span", "quiet", site)),
    element("strong", "", unknown ? "? Unknown" : headline ? `${odds(headline.value)} ${ARROWS[headline.trend] ?? ""}` : "Not computed"),
    element("span", "quiet", unknown ? { live: "a figure is missing", stale: "stale data" }[state] ?? state : headline ? [basis(headline), headline.trend, headline.unknown.length > 0 && "partly unknown"].filter(Boolean).join(", ") : "see its figures"),
    ...(unknown || !headline ? [] : [meter(headline)]),
    element("span", "", ...alerts.map(tag)),
  ];
}

// Links are kept and moved, so that the keyboard's focus outlasts a refresh.
function showFleet(list, entries, chosen, filter) {
  const [known, focused] = [new Map([...list.children].map(item => [item.dataset.key, item])), document.activeElement];
  const matching = entries.filter(entry => `${entry.site} ${entry.asset}`.toLowerCase().includes(filter.trim().toLowerCase()));
  const items = matching.slice(0, MOST_LISTED).map(entry => {
    const [key, content] = [keyOf(entry.site, entry.asset), JSON.stringify([entry.state, entry.headline, entry.alerts])];
    const item = known.get(key) ?? element("li", "", Object.assign(element("a"), { href: key }));
    if (item.dataset.content !== content) item.firstChild.replaceChildren(...fleetEntry(entry));
    Object.assign(item.dataset, { key, content });
    item.firstChild.className = isUnknown(entry.state, entry.headline) ? "unknown" : `level-${entry.alerts[0]?.severity}`;
    item.firstChild.ariaCurrent = key === chosen;
    return item;
  });
  if (items.length !== list.children.length || items.some((item, i) => item !== list.children[i])) {
    list.replaceChildren(...items);
    if (list.contains(focused)) focused.focus({ preventScroll: true });
  }

  return matching.length - items.length;
}

function tally(entries) {
  const [alerts, unknown] = [entries.filter(entry => entry.alerts.length > 0).length, entries.filter(entry => isUnknown(entry.state, entry.headline)).length];
  return `${entries.length} ${entries.length === 1 ? "asset" : "assets"}: ${alerts} with an alert, ${unknown} unknown`;
}

function sentence(headline) {
  if (headline.value === 0) return "Within its limits now";
  return `${odds(headline.value)} ${basis(headline)}${headline.trend ? `, ${headline.trend}` : ""}`;
}

function doubt(low, high) {
  const [least, most] = [low, high].map(p => odds(p).toLowerCase());
  return least === most || high <= 1e-9 ? "" : low < 1e-9 ? ` (95%: up to ${most})` : ` (95%: ${least} to ${most})`;
}

function headlineOf(site, asset, now) {
  const { headline } = asset;
  const remarks = [...new Set((headline?.notes ?? []).map(explain))];
  if (isUnknown(site.state, headline)) {
    const why = STATES[site.state]?.(site, now) ?? (remarks.join(" ") || "Its data has not come.");
    return element("div", "headline unknown", element("strong", "", "? Risk unknown"), element("p", "", `${why} Do not take this for safe.`));
  }

  if (!headline) return element("div", "headline", element("strong", "", "Its chance of failure is not computed"), element("p", "", "This asset has no limit state. Its figures are below."));

  // The others of the coming day stand beside it, since one that is smaller may be far less sure.
  const { current, settings } = asset;
  const others = !settings.has_limit_states ? [] : [{ figure: "pf_now", within: settings.step }, ...settings.horizons.map(within => ({ figure: `pf_next_${within}`, within }))]
    .filter(({ figure }) => figure !== headline.figure && current[figure] !== null).slice(0, 3)
    .map(other => `${odds(current[other.figure])} ${basis(other)}${doubt(current[`${other.figure}_low`], current[`${other.figure}_high`])}.`);
  return element("div", "headline",
    element("strong", "", sentence(headline)),
    element("p", "", `The chance ${headline.figure === "gaidai_pf" ? "that a sensor passes its limit" : "of failure"}${doubt(headline.low, headline.high)}.`),
    element("p", "quiet", others.join(" ")),
    headline.unknown.length > 0 && element("p", "remark", `Unknown, and perhaps higher: ${headline.unknown.map(figureName).join(" and ")}.`),
    ...remarks.map(remark => element("p", "remark", remark)));
}
