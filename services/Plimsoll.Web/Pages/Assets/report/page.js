// What every generated page does alike.

import { applyTheme } from "../common/choices.js";
import { part } from "../common/dom.js";

export const main = /** @type {HTMLElement} */ (document.querySelector("main"));

/** The data that the page holds. */
export const readData = () => JSON.parse(part("data").textContent ?? "");

/**
 * Draws the plots, and draws them again for paper: dark on white, and as wide as the sheet.
 * @param {(() => void)[]} drawings
 */
export function drawForScreenAndPaper(drawings) {
  const root = document.documentElement;
  const drawAll = () => drawings.forEach((draw) => draw());
  addEventListener("beforeprint", () => {
    root.dataset.theme = "light";
    root.classList.add("printing");
    drawAll();
  });
  addEventListener("afterprint", () => {
    root.classList.remove("printing");
    applyTheme();
    drawAll();
  });
  applyTheme();
  drawAll();
}
