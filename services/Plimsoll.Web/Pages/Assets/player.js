// Play, pause, speed and jumps through stored results, for the dashboard and the report.
"use strict";

const SPEEDS = [["10 min/s", 600], ["1 hour/s", 3600], ["6 hours/s", 21600], ["1 day/s", 86400], ["1 week/s", 604800]];

// Its cursor is a time in seconds, or null while it follows the newest.
class Player {
  cursor = null;
  #playing = false;
  #moving = false;
  #first = 0;
  #last = 0;
  #storms = [];
  #timer = 0;
  #changed;
  #controls;

  constructor({ end, changed, jumped }) {
    const button = (label, onclick) => Object.assign(element("button", "", label), { type: "button", onclick });
    const step = length => () => this.#go((this.cursor ?? this.#last) + length, this.#playing);
    const controls = this.#controls = {
      play: button("", () => this.#toggle()),
      speed: Object.assign(element("select", "", ...SPEEDS.map(([label, value]) => new Option(label, value, false, value === 3600))), { ariaLabel: "Speed" }),
      back: button("− 1 day", step(-86400)),
      forward: button("+ 1 day", step(86400)),
      slider: Object.assign(element("input"), { type: "range", step: "any", ariaLabel: "Time", oninput: () => this.#go(Number(controls.slider.value), this.#playing) }),
      storms: Object.assign(element("select"), { ariaLabel: "Jump to a storm", onchange: () => {
        const index = controls.storms.selectedIndex - 1;
        if (index < 0) return;
        jumped?.(index);
        this.#go(seconds(this.#storms[index].time), false, index);
      } }),
      end: button(end, () => this.#go(null, false)),
    };
    controls.play.className = "play";
    controls.back.className = controls.forward.className = "step";
    this.#changed = changed;
    this.node = Object.assign(element("div", "player", ...Object.values(controls)), { role: "group", ariaLabel: "Playback" });
    this.setStorms([]);
  }

  // Moving says that newer rows keep coming by themselves.
  setRange(first, last, moving = false) {
    [this.#first, this.#last, this.#moving] = [first, last, moving];
    this.#show();
  }

  setStorms(storms) {
    if (this.#controls.storms.length > 0 && JSON.stringify(storms) === JSON.stringify(this.#storms)) return;
    const label = (storm, i) => `${i + 1}. ${storm.time.slice(0, 10)}${storm.hs === null ? "" : `, Hs ${storm.hs.toFixed(1)} m`}${storm.pf_now > 0 ? `, ${odds(storm.pf_now)}` : ""}`;
    this.#storms = storms;
    this.#controls.storms.replaceChildren(new Option("Jump to a storm"), ...storms.map((storm, i) => new Option(label(storm, i))));
  }

  #toggle() {
    if (this.cursor === null && this.#moving) this.#go(this.#last, false);
    else this.#go(this.cursor === null || (this.cursor >= this.#last && !this.#moving) ? this.#first : this.cursor, !this.#playing);
  }

  #go(time, playing, storm = -1) {
    const began = performance.now();
    const ended = playing && time >= this.#last;
    this.cursor = time === null || (ended && this.#moving) ? null : Math.min(this.#last, Math.max(this.#first, time));
    this.#playing = playing && !ended;
    this.#controls.storms.selectedIndex = storm + 1;
    clearTimeout(this.#timer);
    if (this.#playing) this.#timer = setTimeout(() => this.#go(this.cursor + this.#controls.speed.value * Math.min(1, (performance.now() - began) / 1000), true), 250);
    this.#show();
    this.#changed();
  }

  #show() {
    const [{ play, slider, end }, time] = [this.#controls, this.cursor ?? this.#last];
    const label = this.#playing || (this.cursor === null && this.#moving) ? "Pause" : "Play";
    if (play.textContent !== label) play.textContent = label;
    Object.assign(slider, { min: this.#first, max: this.#last, value: time, ariaValueText: when(iso(time)) });
    end.ariaDisabled = this.cursor === null;
  }
}
