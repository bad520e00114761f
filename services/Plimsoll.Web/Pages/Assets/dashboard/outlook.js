// The next 72 hours: waves and wind as fans against the limits, and the risk as it accumulates.

import { LEAST, chance } from "../common/chance.js";
import { element, emptyFigure, fill, lacking, part, refresh, sourceTag } from "../common/dom.js";
import { explainAll } from "../common/notes.js";
import { DASHES, band, chanceAxis, chanceTraces, colour, colourOf, drawPlot, levelLine } from "../common/plots.js";
import { HOUR, iso, seconds, soon, wallClock, weekday, when, zoneAt } from "../common/time.js";
import { amount, converted, labelOf, unitOf } from "../common/units.js";
import { spanAround } from "./strips.js";

/** @import { Child } from "../common/dom.js" */
/** @import { Layout, Trace } from "../common/plots.js" */
/** @import { Asset, Outlook, Site } from "../common/types.js" */
/** @import { Drivers } from "./insight.js" */
/** @import { View } from "./view.js" */

/** @typedef {{ title: string, caption: Child[], traces: Trace[], layout: Layout }} Figure */
/** @typedef {{ level: number, label: string, along: string, isBelow?: boolean }} Limit */

const MOST_LIMITS = 3;
const LINE_NAMES = ["solid, with its 95% range", "dashed", "dotted"];
const QUARTER_HOUR = HOUR / 4;
const ROOM_FOR_A_LABEL = 0.08;
const NARROW_PIXELS = 600;
const LOWEST_IN_A_STORM = 1e-6;

/**
 * A structure's critical value holds the other variables still, so it is a limit only if there are no others.
 * @param {View} view
 * @param {string} variable
 * @param {Drivers | null} drivers
 * @returns {Limit[]}
 */
function limitsOn({ site, operation, asset }, variable, drivers) {
  const operations = operation ? [operation] : (site?.operations ?? []);
  const ofWork = operations.flatMap(({ name, levels }) =>
    levels
      .filter((level) => level.variable === variable)
      .map(({ level, forecast_level: reduced }) => ({
        level: reduced,
        label: `${name} ${amount(variable, reduced)}${reduced < level ? " with alpha" : ""}`,
      })),
  );
  const lowest = ofWork.sort((a, b) => a.level - b.level).slice(0, MOST_LIMITS);

  /** @type {Limit[]} Near limits have their labels to either side. */
  const limits = lowest.map((limit, i) => ({
    ...limit,
    along: i < 2 ? "end" : "middle",
    isBelow: i === 0 && lowest.length > 1,
  }));
  const critical = drivers?.sea.find(({ name }) => name === variable)?.critical;
  if (drivers && critical && asset?.settings.variables.length === 1 && !asset.settings.has_motions) {
    limits.push({
      along: "start",
      level: critical,
      label: `${asset.name}: ${chance(drivers.level)} at ${amount(variable, critical)}`,
    });
  }

  return limits;
}

/**
 * @param {Outlook} outlook
 * @param {"hs" | "wind_speed"} variable
 * @param {Limit[]} limits
 * @returns {Figure | null}
 */
function fanFigure({ times, fans, measured }, variable, limits) {
  const fan = fans.find((each) => each.variable === variable);
  const past = measured.map((sea) => sea[variable]);
  if (!fan && past.every((value) => value === null)) {
    return null;
  }

  const color = colourOf(variable);
  const unit = unitOf(variable);
  const shown = (/** @type {(number | null)[]} */ values) => converted(variable, values);
  const words = (/** @type {number | null} */ value) => (value === null ? "unknown" : amount(variable, value));
  const hover = { mode: "lines", hovertemplate: "%{customdata}<extra></extra>" };

  /** @type {Trace[]} */
  const traces = [
    {
      ...hover,
      name: "Measured",
      x: measured.map(({ time }) => seconds(time)),
      y: shown(past),
      line: { color, width: 2.5 },
      customdata: measured.map((sea) => `${when(sea.time)}: measured ${words(sea[variable])}`),
    },
  ];
  if (fan) {
    const x = times.map(seconds);
    const customdata = times.map(
      (time, i) => `${when(time)}: ${words(fan.p50[i])} (${words(fan.p5[i])} to ${words(fan.p95[i])})`,
    );
    traces.push(
      band(x, shown(fan.p5), shown(fan.p95), `${color}24`),
      band(x, shown(fan.p25), shown(fan.p75), `${color}40`),
    );
    traces.push({
      ...hover,
      name: "Median",
      x,
      y: shown(fan.p50),
      line: { color, width: 2, dash: "dash" },
      customdata,
    });
  }

  // A limit far above all the weather would squeeze it.
  const highest = Math.max(...[...past, ...(fan?.p95 ?? [])].map((value) => value ?? 0));
  const near = limits.filter(({ level }, i) => level < 2 * highest || (i === 0 && level < 4 * highest));
  const top = (1.18 * Math.max(highest, ...near.map(({ level }) => level))) / unit.size;
  const shapes = near.map((limit) => levelLine(limit.level / unit.size, limit.label, limit));
  const title = labelOf(variable);
  const key = fan ? " measured, then a model's median with half, and 9 in 10, of its cases" : " measured";
  return {
    title,
    caption: [title, element("span", "quiet", variable === "hs" || !fan ? key : "")],
    traces,
    layout: { shapes, yaxis: { range: [-ROOM_FOR_A_LABEL * top, top], ticksuffix: ` ${unit.name}`, nticks: 5 } },
  };
}

/**
 * The chosen asset with its interval, and beside it the structures that are most at risk.
 * @param {Outlook} outlook
 * @param {Site} site
 * @param {Asset} asset
 * @returns {Figure | null}
 */
function riskFigure({ times, assets }, site, asset) {
  const own = assets.find((curve) => curve.asset === asset.name);
  if (!own || own.pf.every((p) => p === null)) {
    return null;
  }

  const final = (/** @type {typeof own} */ curve) => curve.pf.findLast((p) => p !== null) ?? 0;
  const structures = site.assets.filter(({ settings }) => !settings.is_work).map(({ name }) => name);
  const rivals = assets.filter(
    (curve) => curve !== own && !asset.settings.is_work && structures.includes(curve.asset) && final(curve) > 0,
  );
  const isNarrow = part("fans").clientWidth < NARROW_PIXELS;
  const curves = [own, ...rivals.sort((a, b) => final(b) - final(a))].slice(0, isNarrow ? 1 : LINE_NAMES.length);
  const lowest = final(own) > 100 * LOWEST_IN_A_STORM ? LOWEST_IN_A_STORM : LEAST;
  const traces = curves.flatMap((curve, i) => {
    const style = { figure: "pf_next", label: curve.asset, lowest, dash: DASHES[i], banded: i === 0 };
    const drawn = chanceTraces(times.map(seconds), curve, style);
    const centre = drawn[drawn.length - 1];
    centre.customdata = times.map((time, hour) => `By ${when(time)}: ${centre.customdata[hour]}`);
    return drawn;
  });
  const title = `Chance of ${asset.settings.is_work ? "passing a limit" : "failure"} by then`;
  const yaxis = chanceAxis(lowest);
  if (isNarrow) {
    Object.assign(yaxis, {
      ticktext: yaxis.ticktext.map((/** @type {string} */ text) => text.replace(/ (?=.illion)/, "<br>")),
      tickfont: { size: 9 },
    });
  }

  const key = curves.map((curve, i) => `${LINE_NAMES[i]}: ${curve.asset}`).join("; ");
  return {
    title,
    caption: [title, element("span", "quiet", ` ${key} `), sourceTag("model")],
    traces,
    layout: { yaxis },
  };
}

/**
 * Ticks at midnight and noon of the chosen zone. The axis is in seconds, so it stays even when the clocks change.
 * @param {string} now
 */
function timeAxis(now) {
  const [first, last] = spanAround(now);
  const clocks = part("fans").clientWidth < NARROW_PIXELS ? ["00:00"] : ["00:00", "12:00"];
  const tickvals = [];
  const ticktext = [];
  for (let time = QUARTER_HOUR * Math.ceil(first / QUARTER_HOUR); time <= last; time += QUARTER_HOUR) {
    const [date, clock] = wallClock(iso(time)).split(" ");
    if (clocks.includes(clock)) {
      tickvals.push(time);
      ticktext.push(clock === "00:00" ? `${weekday(iso(time))} ${Number(date.slice(8))}` : clock);
    }
  }

  return {
    type: "linear",
    range: [first, last],
    tickvals,
    ticktext,
    tickangle: 0,
    ticklabelstandoff: 3,
    fixedrange: true,
  };
}

/**
 * @param {Figure[]} figures
 * @param {string} now
 * @param {HTMLElement} container
 */
function drawFigures(figures, now, container) {
  if (container.children.length !== figures.length) {
    fill(container, ...figures.map(emptyFigure));
  }

  const style = getComputedStyle(part("outlook"));
  const pixels = (/** @type {string} */ name) => parseFloat(style.getPropertyValue(name));
  const present = {
    type: "line",
    yref: "paper",
    y0: 0,
    y1: 1,
    x0: seconds(now),
    x1: seconds(now),
    line: { color: colour("ink"), width: 1.5 },
  };

  // On a wall the plots grow, so that the outlook fills the first screen.
  const height = Math.max(115, Math.round((innerHeight - 570) / 3));
  for (const [i, { title, caption, traces, layout }] of figures.entries()) {
    const [captionNode, plot] = /** @type {HTMLCollectionOf<HTMLElement>} */ (container.children[i].children);
    refresh(captionNode, ...caption);
    drawPlot(plot, title, traces, {
      showlegend: false,
      ...layout,
      height,
      margin: {
        l: pixels("--axis-left"),
        r: pixels("--axis-right"),
        t: 2,
        b: 22,
        autoexpand: false,
      },
      hovermode: "closest",
      hoverdistance: 60,
      shapes: [...(layout.shapes ?? []), present],
      xaxis: timeAxis(now),
      yaxis: { ...layout.yaxis, fixedrange: true, ticklabelstandoff: 4 },
    });
  }
}

/**
 * @param {View} view
 * @param {Site} site
 */
function whyNoOutlook({ fleet, at }, site) {
  if (site.state !== "live") {
    return `No outlook. ${explainAll(site.state)}`;
  }

  if (fleet.live) {
    return at ? "No outlook is kept for that time." : "No outlook yet. It comes with the next observation.";
  }

  return "No outlook is stored for this time. A replay stores them with --outlook.";
}

/**
 * @param {View} view
 * @param {Site} site
 * @param {Outlook} outlook
 * @param {Drivers | null} drivers
 */
export function drawOutlook(view, site, outlook, drivers) {
  const { now, asset } = view;
  const node = part("fans");
  if (!node.querySelector(".figures")) {
    fill(node, element("div"), element("div", "figures"));
  }

  const [notes, plots] = /** @type {HTMLCollectionOf<HTMLElement>} */ (node.children);
  const ofAsset = outlook.assets.find((curve) => curve.asset === asset?.name)?.status ?? "";
  const remarks = explainAll(`${outlook.status ?? ""};${ofAsset.replace(/[^;]*upper_bound/g, "")}`);
  refresh(
    notes,
    outlook.time === null ? lacking(whyNoOutlook(view, site)) : remarks && element("p", "remark", remarks),
  );

  const basis = outlook.issued
    ? `on the weather forecast of ${soon(outlook.issued, now)}`
    : "from the site's own measurements alone";
  refresh(part("outlook-basis"), outlook.time !== null && `${basis}; times in ${zoneAt(now)}`);

  const figures = [
    fanFigure(outlook, "hs", limitsOn(view, "hs", drivers)),
    fanFigure(outlook, "wind_speed", limitsOn(view, "wind_speed", drivers)),
    asset && riskFigure(outlook, site, asset),
  ];
  drawFigures(outlook.time === null ? [] : figures.filter((figure) => figure !== null), now, plots);
}
