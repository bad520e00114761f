// The report of a replay, drawn from the data in the page.
"use strict";

const report = JSON.parse(document.getElementById("data").textContent);
const page = document.querySelector("main");
const section = (...children) => page.appendChild(element("section", "", ...children));

// The page holds the rows around each of the worst storms. The command "view" plays the whole record.
function stormPlayer(asset, settings, storms) {
  const [stage, figures, charts] = [element("div"), element("div"), element("div")];
  let rows = storms[0];
  const player = new Player({
    end: "Close",
    jumped: index => player.setRange(...[0, -1].map(at => seconds((rows = storms[index]).time.at(at)))),
    changed: () => {
      stage.hidden = player.cursor === null;
      if (stage.hidden) return;
      const count = rows.time.findLastIndex(time => seconds(time) <= player.cursor) + 1;
      const past = Object.fromEntries(Object.entries(rows).map(([name, values]) => [name, values.slice(0, count)]));
      const row = Object.fromEntries(Object.entries(past).map(([name, values]) => [name, values.at(-1)]));
      figures.replaceChildren(element("p", "", `${when(row.time)} · ${seaState(row)}`), cards(row, settings));
      drawCharts(charts, chartsOf(past, settings).slice(0, 2), settings.rules, [rows.time[0], rows.time.at(-1)]);
    },
  });
  player.setRange(seconds(rows.time[0]), seconds(rows.time.at(-1)));
  player.setStorms(asset.worst);
  stage.append(figures, charts);
  return element("div", "", element("h3", "", "Play a storm"), player.node, stage);
}

if (report.banner) page.append(element("p", "notice", report.banner));

report.summary.assets.forEach((asset, i) => {
  const { settings, series, sensors, storms } = report.assets[i];
  const charts = element("div");
  const notes = Object.entries(asset.notes);
  section(
    element("h2", "", `${asset.name} `, element("small", "", `${asset.rows.toLocaleString("en")} steps; at the last, ${when((asset.last ?? asset.sensors)?.time ?? "")}:`)),
    cards(asset.last, settings, asset.sensors),
    charts,
    asset.rows > series.time.length && element("p", "quiet", "Each point shows the worst of its stretch of time; risk.csv has every step."),
    asset.worst.length > 0 && element("h3", "", "Worst storms"),
    asset.worst.length > 0 && table(["Time", `Failure in that ${settings.step} step`, "Sea state"],
      asset.worst.map(row => [when(row.time), `${odds(row.pf_now)} (${digits(row.pf_now)})`, seaState(row)])),
    storms.length > 0 && stormPlayer(asset, settings, storms),
    notes.length > 0 && element("h3", "", "Notes on the rows"),
    notes.length > 0 && table(["Status", "Rows", "Meaning"], notes.map(([note, rows]) => [note, rows.toLocaleString("en"), explain(note)])));
  drawCharts(charts, chartsOf(series, settings, sensors), settings.rules);
});

if (report.alerts.length > 0) {
  section(element("h2", "", "Alerts ", element("small", "", "The latest, newest first; alerts.csv has them all.")), alertTable(report.alerts));
}

if (report.summary.gaps.length > 0) {
  section(
    element("h2", "", "Gaps ", element("small", "", "The risk was unknown in these, not zero.")),
    table(["From", "To", "Days"], report.summary.gaps.map(gap => [when(gap.from), when(gap.to), gap.days])));
}

section(element("h2", "", "Models at the end"), ...modelList(report.models));
