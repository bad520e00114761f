// A page of sections, drawn from the data in it.
"use strict";

const content = JSON.parse(document.getElementById("data").textContent);
const main = document.querySelector("main");

function trace({ name, mark, tone, x, y }) {
  const color = colour(tone);
  const styles = {
    line: { mode: "lines", line: { color, width: 2 } },
    dashed: { mode: "lines", line: { color, width: 1.5, dash: "dash" } },
    dots: { mode: "markers", marker: { color, size: 3, opacity: 0.45 } },
    points: { mode: "markers", marker: { color, size: 7 } },
    band: { mode: "lines", fill: "toself", fillcolor: `${color}26`, line: { width: 0 }, hoverinfo: "skip" },
    bars: { type: "bar", marker: { color }, x: x.map(plain) },
  };
  return { x, y, name: plain(name), showlegend: name !== null, ...styles[mark] };
}

function draw(node, plot) {
  const axis = (title, log) => ({ title: { text: plain(title) }, type: log ? "log" : "-", exponentformat: "power", automargin: true });
  drawPlot(node, plot.title, plot.traces.map(trace), { height: 400, xaxis: axis(plot.x_title, plot.log_x), yaxis: axis(plot.y_title, plot.log_y) });
}

main.append(...content.warnings.map(text => element("p", "notice", text)));
for (const { title, text, plots, table: rows } of content.sections) {
  const nodes = (plots ?? []).map(() => element("div", "plot"));
  main.append(element("section", "",
    element("h2", "", title),
    text && element("p", "quiet", text),
    element("div", "plots", ...nodes.map((node, i) => element("div", "", element("h3", "", plots[i].title), node))),
    rows && table(rows[0], rows.slice(1))));
  nodes.forEach((node, i) => draw(node, plots[i]));
}
