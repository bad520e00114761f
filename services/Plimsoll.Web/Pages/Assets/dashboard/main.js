// The live page. It asks the API every second, and redraws what has changed.

import { applyTheme, choices, choose, isDark } from "../common/choices.js";
import { button, element, part, refresh } from "../common/dom.js";
import { explain } from "../common/notes.js";
import { Player } from "../common/player.js";
import { iso, seconds, when } from "../common/time.js";
import { showAlerts } from "./alerts.js";
import { showAnswers } from "./answers.js";
import { call } from "./api.js";
import { Panel } from "./panel.js";
import { assetPath, showAsset, showPanels, withholdPanels } from "./panels.js";
import { showRankings, tally } from "./ranking.js";
import { showSilences } from "./silences.js";
import { seaWords, showSites } from "./sites.js";
import { showOperation, showStrips } from "./strips.js";
import { addressOfView, loadView, offline } from "./view.js";

/** @import { Choices } from "../common/choices.js" */
/** @import { View } from "./view.js" */

const SPANS = { "2 days": 2, Week: 7, Month: 30, Year: 365, All: 36500 };

const POLL_MILLISECONDS = 1000;

// Figures that could not be refreshed for this long are no longer shown.
const OFFLINE_AFTER_MILLISECONDS = 8000;

// A replay that has gained no row for this long is taken to have ended.
const ENDED_AFTER_MILLISECONDS = 5000;

const player = new Player("Latest", pin);
const storms = new Panel();

/** @type {View | null} */
let view = null;
let days = SPANS.Week;
let answeredAt = performance.now();
let grewAt = -Infinity;
let wake = () => {};

// Until the reader chooses an asset or a time, the page follows whichever asset is most at risk.
function pin() {
  if (view && !location.hash) {
    history.replaceState(null, "", addressOfView(view));
  }

  wake();
}

/** @param {View} shown */
function modeOf({ fleet, at }) {
  if (fleet.sites.some(({ state }) => state === "offline")) {
    return "Offline";
  }

  if (at) {
    return "Looking back";
  }

  return fleet.live ? "Live" : "Replay";
}

/** @param {View} shown */
function showFrame(shown) {
  const { fleet, present, site, now, at, missing } = shown;
  const entry = fleet.sites.find(({ site: name }) => name === site?.name);
  const ofPresent = present ? ` Now: ${tally(present)}.` : "";
  document.querySelector("main")?.classList.remove("loading");
  document.body.classList.toggle("past", at !== "");
  document.body.classList.toggle("fleet-view", site === null);
  document.title = `${at ? "Past: " : ""}${tally(fleet)} · Plimsoll`;
  part("all-sites").hidden = site !== null;
  refresh(part("clock"), modeOf(shown), fleet.now && ` · ${when(fleet.now)}`);
  refresh(
    part("banner"),
    fleet.banner && element("p", "notice", fleet.banner),
    missing && element("p", "notice", `The address names ${missing}, which is not here. Something else is shown.`),
    at &&
      element("p", "notice looking-back", `You are looking back at ${when(now)}. This is not the present.${ofPresent}`),
  );
  refresh(
    part("place"),
    element("h2", "", `${site?.name ?? "The fleet"} `, entry && element("small", "", seaWords(entry, now))),
  );
}

/** @param {View} shown */
function show(shown) {
  const { site } = shown;
  showFrame(shown);
  showAnswers(shown);
  showAlerts(shown);
  showRankings(shown);
  if (site) {
    showStrips(site, shown.now);
    showOperation(shown.operation);
    showAsset(shown, site);
    showSilences(shown, site);
  } else {
    showSites(shown);
  }
}

/** @param {View} shown */
function showPlayer({ fleet, site, asset }) {
  const isGrowing = performance.now() - grewAt < ENDED_AFTER_MILLISECONDS;
  player.setRange(seconds(fleet.first ?? iso(0)), seconds(fleet.last ?? iso(0)), fleet.live || isGrowing);
  if (site && asset) {
    // Finding the storms reads the whole record, so it waits for another day of it.
    // In a replay that is racing ahead, it waits for some seconds instead.
    const isRacing = !fleet.live && isGrowing;
    const version = isRacing
      ? Math.floor(performance.now() / (2 * ENDED_AFTER_MILLISECONDS))
      : fleet.last?.slice(0, 10);
    const path = `${assetPath(site, asset)}/storms`;
    storms.update(
      `${path} ${JSON.stringify(choices)}`,
      `${version}`,
      () => call(path),
      (answer) => player.setStorms(answer.storms),
    );
  }
}

function showOffline() {
  if (view) {
    show(offline(view));
    withholdPanels();
  } else {
    refresh(part("banner"), element("p", "notice", `${explain("offline")} The present risk is unknown.`));
  }
}

async function poll() {
  try {
    const fresh = await loadView(player.cursor);
    answeredAt = performance.now();
    if (view && fresh.fleet.last !== view.fleet.last) {
      grewAt = answeredAt;
    }

    view = fresh;
    show(view);
    showPlayer(view);
    if (view.site) {
      showPanels(view, view.site, days);
    }
  } catch (error) {
    console.warn(error);
    showOffline();
  }
}

function offerSpans() {
  const buttons = Object.entries(SPANS).map(([label, length]) => {
    const node = button(label, () => {
      days = length;
      buttons.forEach((each) => (each.ariaPressed = `${each === node}`));
      pin();
    });
    node.ariaPressed = `${length === days}`;
    return node;
  });
  part("spans").append(...buttons);
}

function offerChoices() {
  for (const select of part("choices").querySelectorAll("select")) {
    const name = /** @type {keyof Choices} */ (select.name);
    select.value = choices[name];
    select.addEventListener("change", () => {
      choose(name, select.value);
      wake();
    });
  }

  part("theme").addEventListener("click", () => {
    choose("theme", isDark() ? "light" : "dark");
    wake();
  });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", applyTheme);
}

async function run() {
  for (;;) {
    const woken = new Promise((resolve) => (wake = () => resolve(null)));
    await poll();
    await Promise.race([woken, new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS))]);
  }
}

applyTheme();
offerSpans();
offerChoices();
part("player").append(player.node);
part("skip").addEventListener("click", () => part("ahead").focus());
part("filter").addEventListener("input", () => wake());
part("tracing").addEventListener("toggle", () => wake());
document.addEventListener("visibilitychange", () => wake());
addEventListener("hashchange", () => {
  scrollTo(0, 0);
  wake();
});

// A request that hangs is as bad as one that fails.
setInterval(() => {
  if (performance.now() - answeredAt > OFFLINE_AFTER_MILLISECONDS) {
    showOffline();
  }
}, POLL_MILLISECONDS);
void run();
