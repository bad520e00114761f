// Begins and ends silences.
"use strict";

async function command(path, options) {
  const note = part("silence-note");
  try {
    await call(path, { ...options, headers: { "Content-Type": "application/json" } });
    note.textContent = "Sent. It takes effect in a moment.";
  } catch (error) {
    note.textContent = `It was not taken. ${error.message}`;
  }
}

function showSilences(site, asset, commands) {
  const [form, list, path] = [part("silence"), part("silences"), `sites/${encodeURIComponent(site.name)}/silences`];
  const own = site.silences.filter(silence => (silence.asset ?? asset.name) === asset.name);
  const version = JSON.stringify([site.name, asset.name, own, commands]);
  if (list.dataset.version === version) return;
  list.dataset.version = version;
  list.replaceChildren(...own.map(silence => element("p", "notice",
    `${silence.alert ?? "All alerts"}${silence.asset ? ` of ${silence.asset}` : ""}: silenced until ${when(silence.until)}. ${silence.comment ?? ""} `,
    commands && Object.assign(element("button", "", "End this silence"), { onclick: () => command(`${path}/${silence.id}`, { method: "DELETE" }) }))));

  // The last is about the whole site, and not about one asset.
  const choices = [...asset.settings.rules.map(rule => rule.name), "figure_unknown", ...asset.sensors ? ["sensor_dead"] : [], "feed_silent"];
  form.hidden = !commands;
  form.elements.alert.replaceChildren(...choices.map(name => new Option(name)));
  form.onsubmit = event => {
    event.preventDefault();
    const { alert, length, comment } = Object.fromEntries(new FormData(form));
    command(path, { method: "POST", body: JSON.stringify({ for: length, alert, asset: alert === "feed_silent" ? null : asset.name, comment: comment || null }) });
  };
}
