// Begins and ends silences.

import { button, element, part, refresh } from "../common/dom.js";
import { when } from "../common/time.js";
import { takesCommands } from "./alerts.js";
import { command, sitePath } from "./api.js";

/** @import { Silence, Site } from "../common/types.js" */
/** @import { View } from "./view.js" */

// It is about the whole site, and not about one asset.
const SITE_ALERT = "feed_silent";

const form = /** @type {HTMLFormElement} */ (part("silence"));
const note = part("silence-note");

/**
 * @param {"POST" | "DELETE"} method
 * @param {string} path
 * @param {object} [body]
 */
async function send(method, path, body) {
  if (await command(note, method, path, body)) {
    note.textContent = "Sent. It takes effect in a moment.";
  }
}

/**
 * @param {Silence} silence
 * @param {string | null} path Where it can be ended; null if the page takes no commands.
 */
function silenceNotice({ id, alert, asset, until, comment }, path) {
  const end = button("End this silence", () => send("DELETE", `${path}/${encodeURIComponent(id)}`));
  end.dataset.key = id;
  const subject = `${alert ?? "All alerts"}${asset ? ` of ${asset}` : ""}`;
  return element("p", "notice", `${subject}: silenced until ${when(until)}. ${comment ?? ""} `, path !== null && end);
}

/**
 * The alerts that the chosen asset can have, or those that the chosen operation has now.
 * @param {View} view
 * @param {Site} site
 */
function alertNames({ asset, operation }, site) {
  if (operation && !operation.is_asset) {
    return site.alerts.filter((alert) => alert.asset === operation.name).map(({ alert }) => alert);
  }

  const ofSensors = asset?.sensors ? ["sensor_dead"] : [];
  return asset ? [...asset.settings.rules.map(({ name }) => name), "figure_unknown", ...ofSensors] : [];
}

/**
 * @param {View} view
 * @param {Site} site
 */
export function showSilences(view, site) {
  const path = `${sitePath(site.name)}/silences`;
  const subject = (view.operation ?? view.asset)?.name ?? null;
  form.hidden = !takesCommands(view);
  refresh(part("silences"), ...site.silences.map((silence) => silenceNotice(silence, form.hidden ? null : path)));

  const names = new Set([...alertNames(view, site), SITE_ALERT]);
  refresh(
    /** @type {Element} */ (form.elements.namedItem("alert")),
    ...[...names].map((name) => new Option(name, name)),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    const fields = Object.fromEntries(new FormData(form));
    void send("POST", path, {
      ...fields,
      asset: fields.alert === SITE_ALERT ? null : subject,
      comment: fields.comment || null,
    });
  };
}
