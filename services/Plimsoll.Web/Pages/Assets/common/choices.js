// The reader's choice of units, time zone and theme. The browser keeps it.

const STORAGE_KEY = "plimsoll.choices";

/** @typedef {{ height: string, speed: string, zone: string, theme: string }} Choices */

/** @returns {Partial<Choices>} */
function stored() {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}");
  } catch {
    // A browser may forbid storage, above all to a page from a file.
    return {};
  }
}

/** @type {Choices} */
export const choices = { height: "m", speed: "m/s", zone: "utc", theme: "system", ...stored() };

export function isDark() {
  return choices.theme === "system" ? matchMedia("(prefers-color-scheme: dark)").matches : choices.theme === "dark";
}

export function applyTheme() {
  document.documentElement.dataset.theme = isDark() ? "dark" : "light";
}

/**
 * @param {keyof Choices} name
 * @param {string} value
 */
export function choose(name, value) {
  choices[name] = value;
  applyTheme();
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(choices));
  } catch {
    // The choice then lasts until the page is closed.
  }
}
