// The live page. It asks the API every second, and redraws what has changed.
"use strict";

const SPANS = [["2 days", "2d"], ["Week", "7d"], ["Month", "30d"], ["Year", "1y"], ["All", "100y"]];
const STATES = {
  waiting: () => "No observation has come yet. The risk is unknown.",
  stale: site => `No fresh data: the last observation was at ${when(site.last_observation)}. The present risk is unknown.`,
  parked: () => "This site's data is held up. The present risk is unknown.",
  offline: () => "This page cannot reach Plimsoll. The present risk is unknown.",
};

const part = id => document.getElementById(id);
const models = element("details", "", element("summary", "", "Models"), element("div"));
const alerts = element("details", "", element("summary", "", "Alert history"), element("div"));
let fleet = null;
let span = "7d";
let drawn = "";

async function get(path) {
  const response = await fetch(`api/v1/${path}`, { cache: "no-store", signal: AbortSignal.timeout(10000) });
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  return response.json();
}

// Buttons are updated in place, so that a click or the keyboard's focus outlasts a refresh.
function showButtons(container, items) {
  while (container.children.length > items.length) container.lastChild.remove();
  items.forEach(({ className, content, pressed, choose }, i) => {
    const button = container.children[i] ?? container.appendChild(element("button"));
    button.className = className ?? "";
    button.replaceChildren(...content);
    button.setAttribute("aria-pressed", pressed);
    button.onclick = choose;
  });
}

const firing = (site, asset) => site.alerts.filter(alert => (alert.asset ?? asset.name) === asset.name);

const headline = ({ settings, current, sensors }) => settings.has_limit_states ? current.pf_now : settings.corrosion ? current.pipe_pf_year : sensors?.current.gaidai_pf ?? null;

function silenceNotice(silence) {
  const what = [silence.alert ?? "All alerts", silence.asset && `of ${silence.asset}`].filter(Boolean).join(" ");
  return `${what}: silenced until ${when(silence.until)}. ${silence.comment ?? ""}`;
}

function show() {
  const all = fleet.sites.flatMap(site => site.assets.map(asset => ({ site, asset, key: encodeURI(`#${site.name}/${asset.name}`) })));
  const { site, asset, key } = all.find(entry => entry.key === location.hash) ?? all[0];
  part("banner").replaceChildren(fleet.banner ? element("p", "notice", fleet.banner) : "");
  showButtons(part("fleet"), all.map(entry => ({
    className: headline(entry.asset) === null ? "unknown" : "",
    content: [`${entry.site.name} / ${entry.asset.name}`, element("strong", "", odds(headline(entry.asset))),
      ...firing(entry.site, entry.asset).map(alert => element("span", `tag ${alert.severity}`, `▲ ${alert.alert}`))],
    pressed: entry.key === key,
    choose: () => { location.hash = entry.key; },
  })));
  showButtons(part("spans"), SPANS.map(([label, value]) => ({ content: [label], pressed: value === span, choose: () => { span = value; show(); } })));
  part("present").replaceChildren(
    element("h2", "", `${asset.name} `, element("small", "", asset.current.time ? `${when(asset.current.time)} · ${seaState(asset.current)}` : "")),
    ...firing(site, asset).map(alert => element("p", `notice ${alert.severity}`, `▲ ${alert.alert} (${alert.severity}), since ${when(alert.since)}. ${alert.summary}`)),
    ...[STATES[site.state]?.(site), ...site.notices, ...site.silences.map(silenceNotice)].filter(Boolean).map(text => element("p", "notice", text)),
    cards(asset.current, asset.settings, asset.sensors?.current));
  return { site, asset, key };
}

async function plot({ site, asset, key }) {
  const version = JSON.stringify([key, span, asset.last, asset.sensors?.last, site.alerts]);
  if (version === drawn) return;
  const path = `sites/${encodeURIComponent(site.name)}`;
  const [series, fits, { history }, sensed] = await Promise.all([
    get(`${path}/assets/${encodeURIComponent(asset.name)}/series?last=${span}`), get(`${path}/models`), get(`${path}/alerts?last=${span}&limit=100`),
    asset.sensors && get(`${path}/assets/${encodeURIComponent(asset.name)}/sensors/series?last=${span}`),
  ]);
  part("charts").dataset.view = key + span;
  drawCharts(part("charts"), series, asset.settings, sensed);
  models.lastChild.replaceChildren(...modelList(fits));
  alerts.lastChild.replaceChildren(history.length > 0 ? alertTable(history) : "None in the time shown.");
  drawn = version;
}

// Old figures must not stay on the screen looking fresh.
function showOffline() {
  if (!fleet) return part("present").replaceChildren(element("p", "notice", STATES.offline()));
  for (const site of fleet.sites) {
    site.state = "offline";
    for (const view of site.assets.flatMap(asset => [asset, asset.sensors]).filter(Boolean)) {
      view.current = { ...Object.fromEntries(Object.keys(view.current).map(name => [name, null])), status: "offline" };
    }
  }
  show();
}

async function refresh() {
  try {
    fleet = await get("sites");
    await plot(show());
  } catch (error) {
    console.warn(error);
    showOffline();
  }
  setTimeout(refresh, 1000);
}

part("models").append(alerts, models);
addEventListener("hashchange", () => fleet && show());
refresh();
