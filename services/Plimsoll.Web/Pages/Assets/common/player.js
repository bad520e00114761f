// Play, pause, speed and jumps through stored results, for the dashboard and the report.

import { chance } from "./chance.js";
import { button, element } from "./dom.js";
import { DAY, HOUR, MINUTE, iso, seconds, wallClock, when } from "./time.js";
import { unitOf } from "./units.js";

/** @import { Row } from "./types.js" */

const SPEEDS = {
  "10 min/s": 10 * MINUTE,
  "1 hour/s": HOUR,
  "6 hours/s": 6 * HOUR,
  "1 day/s": DAY,
  "1 week/s": 7 * DAY,
};
const FRAME_MILLISECONDS = 250;

/**
 * @param {Row} storm
 * @param {number} index
 */
function stormLabel({ time, hs, pf_now: risk }, index) {
  const unit = unitOf("hs");
  const facts = [
    wallClock(time ?? "").slice(0, 10),
    hs !== null && `Hs ${(hs / unit.size).toFixed(1)} ${unit.name}`,
    risk && chance(risk),
  ];
  return `${index + 1}. ${facts.filter(Boolean).join(", ")}`;
}

export class Player {
  /** @type {number | null} A time in seconds, or null while it follows the newest. */
  cursor = null;

  #first = 0;
  #last = 0;
  #isPlaying = false;
  #isGrowing = false;
  #timer = 0;
  /** @type {Row[]} */
  #storms = [];
  #onChange;

  #play = button("Play", () => this.#toggle());
  #speed = element("select");
  #slider = element("input");
  #jump = element("select");
  #end;

  /**
   * @param {string} endLabel The label of the button that ends a playback.
   * @param {() => void} onChange
   * @param {(storm: number) => void} [onJump]
   */
  constructor(endLabel, onChange, onJump) {
    this.#onChange = onChange;
    this.#end = button(endLabel, () => this.#go(null, false));
    this.#play.className = "play";

    this.#speed.ariaLabel = "Speed";
    for (const [label, speed] of Object.entries(SPEEDS)) {
      this.#speed.add(new Option(label, `${speed}`, false, speed === HOUR));
    }

    Object.assign(this.#slider, { type: "range", step: "any", ariaLabel: "Time" });
    this.#slider.addEventListener("input", () => this.#go(Number(this.#slider.value), this.#isPlaying));

    this.#jump.ariaLabel = "Jump to a storm";
    this.#jump.addEventListener("change", () => {
      const storm = this.#jump.selectedIndex - 1;
      if (storm >= 0) {
        onJump?.(storm);
        this.#go(seconds(this.#storms[storm].time ?? ""), false, storm);
      }
    });

    const steps = [this.#stepButton("− 1 day", -DAY), this.#stepButton("+ 1 day", DAY)];
    this.node = element("div", "player", this.#play, this.#speed, ...steps, this.#slider, this.#jump, this.#end);
    Object.assign(this.node, { role: "group", ariaLabel: "Playback" });
    this.setStorms([]);
  }

  /**
   * @param {number} first
   * @param {number} last
   * @param {boolean} isGrowing Whether newer rows keep coming by themselves.
   */
  setRange(first, last, isGrowing = false) {
    this.#first = first;
    this.#last = last;
    this.#isGrowing = isGrowing;
    this.#show();
  }

  /** @param {Row[]} storms */
  setStorms(storms) {
    const labels = ["Jump to a storm", ...storms.map(stormLabel)];
    this.#storms = storms;
    if (labels.join() !== [...this.#jump.options].map((option) => option.text).join()) {
      this.#jump.replaceChildren(...labels.map((label) => new Option(label)));
    }
  }

  /**
   * @param {string} label
   * @param {number} length
   */
  #stepButton(label, length) {
    const step = button(label, () => this.#go((this.cursor ?? this.#last) + length, this.#isPlaying));
    step.className = "step";
    return step;
  }

  #toggle() {
    if (this.cursor === null && this.#isGrowing) {
      this.#go(this.#last, false);
      return;
    }

    const isAtTheEnd = this.cursor === null || (this.cursor >= this.#last && !this.#isGrowing);
    this.#go(isAtTheEnd ? this.#first : this.cursor, !this.#isPlaying);
  }

  /**
   * @param {number | null} time
   * @param {boolean} plays
   * @param {number} storm
   */
  #go(time, plays, storm = -1) {
    const hasEnded = plays && time !== null && time >= this.#last;
    const follows = time === null || (hasEnded && this.#isGrowing);
    this.cursor = follows ? null : Math.min(this.#last, Math.max(this.#first, time));
    this.#isPlaying = plays && !hasEnded;
    this.#jump.selectedIndex = storm + 1;
    clearTimeout(this.#timer);
    if (this.#isPlaying) {
      const began = performance.now();
      this.#timer = setTimeout(() => this.#advance(began), FRAME_MILLISECONDS);
    }

    this.#show();
    this.#onChange();
  }

  /** @param {number} began */
  #advance(began) {
    // A tab that has slept goes on from where it was.
    const elapsed = Math.min(1, (performance.now() - began) / 1000);
    this.#go((this.cursor ?? this.#last) + Number(this.#speed.value) * elapsed, true);
  }

  #show() {
    const time = this.cursor ?? this.#last;
    const label = this.#isPlaying || (this.cursor === null && this.#isGrowing) ? "Pause" : "Play";
    if (this.#play.textContent !== label) {
      this.#play.textContent = label;
    }

    Object.assign(this.#slider, { min: this.#first, max: this.#last, value: time, ariaValueText: when(iso(time)) });
    this.#end.ariaDisabled = `${this.cursor === null}`;
  }
}
