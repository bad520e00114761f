// The live page. It asks the API every second, and redraws what has changed.
"use strict";

const SPANS = [["2 days", 2], ["Week", 7], ["Month", 30], ["Year", 365], ["All", 36500]];

// Figures that could not be refreshed for this many milliseconds are no longer shown.
const PATIENCE = 8000;

const panels = {
  charts: new Panel(part("charts"), part("more-charts")),
  ...Object.fromEntries(["drivers", "contour", "gaidai", "history", "trace"].map(id => [id, new Panel(part(id))])),
  storms: new Panel(),
};
const player = new Player({ end: "Latest", changed: () => pin() });
const shown = new Map();
let days = 7;
let view = null;
let newest = { time: null, changed: -Infinity };
let answered = performance.now();
let wake = () => {};

const isDark = () => document.documentElement.dataset.theme === "dark" || (!document.documentElement.dataset.theme && matchMedia("(prefers-color-scheme: dark)").matches);

// Until the user chooses an asset or a time, the page shows whichever is most at risk.
function pin() {
  if (view && !location.hash) history.replaceState(null, "", view.key);
  wake();
}

// Leaves a part alone while its content is the same, so that text in it can be selected and read aloud.
function put(id, ...content) {
  const fresh = element("div", "", ...content);
  if (shown.get(id) === fresh.innerHTML) return;
  shown.set(id, fresh.innerHTML);
  part(id).replaceChildren(...fresh.childNodes);
}

async function load() {
  const at = player.cursor === null ? "" : `?at=${iso(player.cursor)}`;
  const fleet = await call(`fleet${at}`);
  const entry = fleet.assets.find(each => keyOf(each.site, each.asset) === location.hash) ?? fleet.assets[0];
  const [site, present] = await Promise.all([call(`sites/${encodeURIComponent(entry.site)}${at}`), at && fleet.live ? call("fleet") : null]);
  return { fleet, present, site, asset: site.assets.find(each => each.name === entry.asset), key: keyOf(entry.site, entry.asset), at };
}

function showPresent({ fleet, present, site, asset, key, at }) {
  const firing = site.alerts.filter(alert => (alert.asset ?? asset.name) === asset.name);
  const unlisted = showFleet(part("fleet"), fleet.assets, key, part("filter").value);
  part("filter").hidden = fleet.assets.length <= 8;
  document.body.classList.toggle("past", Boolean(at));
  document.title = `${at ? "Past: " : ""}${tally(fleet.assets)} · Plimsoll`;
  put("clock", `${site.state === "offline" ? "Offline" : at ? "Looking back" : fleet.live ? "Live" : "Replay"}${fleet.now ? ` · ${when(fleet.now)}` : ""}`);
  put("tally", tally(fleet.assets));
  put("unlisted", unlisted > 0 ? `${unlisted} more, at less risk. Find them by name.` : "");
  put("banner",
    fleet.banner && element("p", "notice", fleet.banner),
    at && element("p", "notice looking-back", `You are looking back at ${when(fleet.now)}. This is not the present.${present ? ` Now: ${tally(present.assets)}.` : ""}`));
  put("present",
    element("h2", "", `${asset.name} `, element("small", "", [site.name, asset.current.time && seaState(asset.current), asset.current.time && `data ${age(seconds(fleet.now) - seconds(asset.current.time))}`].filter(Boolean).join(" · "))),
    headlineOf(site, asset, fleet.now),
    ...firing.map(alert => element("p", `notice ${alert.severity}`, `${MARKS[alert.severity]} ${alert.alert} (${alert.severity}), since ${when(alert.since)}. At that time: ${alert.summary.replace(/^.*?: /, "")}`)),
    ...site.notices.map(text => element("p", "notice", text)));
  put("cards", cards(asset.current, asset.settings, asset.sensors?.current));
  put("data", ...dataPanel(site, asset, fleet.now));
  showSilences(site, asset, fleet.live && !at && site.state !== "offline");
}

// A series that has gone stale ends in a row of nulls, so that the rest of its axis is marked as unknown.
function closed(series, current) {
  const isOpen = current.time !== null || series.time.length === 0;
  return isOpen ? series : Object.fromEntries(Object.entries(series).map(([name, values]) => [name, [...values, name === "time" ? values.at(-1) : null]]));
}

function showPanels({ fleet, site, asset, key, at }) {
  const { settings } = asset;
  const [sitePath, now] = [`sites/${encodeURIComponent(site.name)}`, seconds(fleet.now ?? fleet.first ?? iso(0))];
  const [path, from] = [`${sitePath}/assets/${encodeURIComponent(asset.name)}`, Math.max(now - 86400 * days, seconds(fleet.first ?? iso(0)))];
  const between = start => `from=${iso(start)}&to=${iso(now + 1)}`;
  const [subject, rows] = [`${key} ${isDark()}`, JSON.stringify([asset.current, asset.last?.time, asset.sensors?.current])];

  // A long span changes by less than a pixel with each row, and is drawn again only when it has.
  const tick = Math.floor(now / Math.max(300, (now - from) / 1000));
  const ofSpan = `${days} ${tick} ${days > 30 ? asset.current.time === null : rows}`;
  panels.charts.update(subject, ofSpan, () => Promise.all([call(`${path}/series?${between(from)}`), asset.sensors && call(`${path}/sensors/series?${between(from)}`)]), ([series, sensed]) => {
    const charts = chartsOf(closed(series, asset.current), settings, sensed && closed(sensed, asset.sensors.current));
    panels.charts.nodes.forEach((node, i) => {
      node.dataset.view = `${key} ${days} ${at}`;
      drawCharts(node, i === 0 ? charts.slice(0, 2) : charts.slice(2), settings.rules, [iso(Math.min(from, now - 3600)), iso(now)]);
    });
  });

  const fresh = (route, current) => current?.time ? call(`${path}/${route}${at}`) : null;
  const unknown = id => clear(part(id), lacking("Unknown without fresh data."));
  part("drivers").parentNode.hidden = !settings.has_limit_states;
  part("contour").parentNode.hidden = !asset.last;
  part("gaidai").parentNode.hidden = !settings.gaidai_horizon;
  panels.drivers.update(key, rows, () => fresh("drivers", asset.current), drivers => drivers ? part("drivers").replaceChildren(...driverPanel(drivers)) : unknown("drivers"));
  panels.contour.update(subject, rows, () => Promise.all([fresh("contour", asset.current), call(`${path}/series?${between(now - 2 * 86400)}`)]),
    ([contour, track]) => contour ? drawContour(part("contour"), contour, track, asset.current) : unknown("contour"));
  const sensed = Boolean(settings.sensors?.level_probability);
  panels.gaidai.update(subject, rows, () => settings.gaidai_horizon && fresh("gaidai", sensed ? asset.sensors.current : asset.current),
    curves => curves ? drawGaidai(part("gaidai"), sensed ? curves.sensors : curves.sea, settings.gaidai_horizon, sensed ? "sensors" : "sea state") : unknown("gaidai"));

  panels.history.update(key, JSON.stringify([days, tick, site.alerts, site.silences]),
    () => call(`${sitePath}/alerts?${between(from)}&limit=200&asset=${encodeURIComponent(asset.name)}`),
    ({ history, silences }) => part("history").replaceChildren(history.length + silences.length > 0 ? alertTable(history, silences) : "None in the time shown."));

  // Finding the storms reads the whole record, so it waits for another day of it, and in a replay that is racing ahead, for some seconds.
  const racing = !fleet.live && performance.now() - newest.changed < 5000;
  panels.storms.update(key, racing ? Math.floor(performance.now() / 10000) : fleet.last?.slice(0, 10), () => call(`${path}/storms`), ({ storms }) => player.setStorms(storms));
  if (part("trace").parentNode.open) {
    panels.trace.update(key, rows, () => Promise.all([asset.last && call(`${path}/trace${at}`), asset.sensors?.last && call(`${path}/sensors/trace${at}`)]),
      traces => part("trace").replaceChildren(...traces.filter(Boolean).flatMap(tracePanel)));
  }
}

// Old figures must not stay on the screen looking fresh.
function showOffline() {
  if (!view) return put("present", element("p", "notice", `${STATES.offline()} The present risk is unknown.`));
  const blank = row => ({ ...Object.fromEntries(Object.keys(row).map(name => [name, null])), status: "offline" });
  const { asset } = view;
  showPresent({
    ...view,
    present: null,
    fleet: { ...view.fleet, assets: view.fleet.assets.map(entry => ({ ...entry, state: "offline" })) },
    site: { ...view.site, state: "offline" },
    asset: { ...asset, current: blank(asset.current), sensors: asset.sensors && { ...asset.sensors, current: blank(asset.sensors.current) } },
  });
  ["charts", "drivers", "contour", "gaidai"].forEach(id => panels[id].update("offline", 0, () => null, () => clear(panels[id].nodes[0], lacking("Unknown while offline."))));
}

async function run() {
  for (;;) {
    const woken = new Promise(resolve => { wake = resolve; });
    try {
      view = await load();
      answered = performance.now();
      const { first, last, live } = view.fleet;
      newest = last === newest.time ? newest : { time: last, changed: newest.time === null ? -Infinity : answered };
      player.setRange(seconds(first ?? iso(0)), seconds(last ?? iso(0)), live || answered - newest.changed < 5000);
      showPresent(view);
      showPanels(view);
    } catch (error) {
      console.warn(error);
      showOffline();
    }

    await Promise.race([woken, new Promise(resolve => setTimeout(resolve, 1000))]);
  }
}

part("player").append(player.node);
part("spans").append(...SPANS.map(([label, value]) => Object.assign(element("button", "", label), {
  ariaPressed: value === days,
  onclick: ({ target }) => {
    days = value;
    [...target.parentNode.children].forEach(button => { button.ariaPressed = button === target; });
    pin();
  },
})));
part("theme").onclick = () => {
  document.documentElement.dataset.theme = isDark() ? "light" : "dark";
  wake();
};
part("skip").onclick = () => part("asset").focus();
part("filter").oninput = part("trace").parentNode.ontoggle = () => wake();
addEventListener("hashchange", () => wake());
document.addEventListener("visibilitychange", () => wake());

// A request that hangs is as bad as one that fails.
setInterval(() => performance.now() - answered > PATIENCE && showOffline(), 1000);
run();
