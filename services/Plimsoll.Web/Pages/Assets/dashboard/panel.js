// A part of the page that is loaded by itself, so that a slow one holds up no other.

import { element, fill, lacking } from "../common/dom.js";
import { messageOf } from "./api.js";

export class Panel {
  #nodes;
  #subject = "";
  /** @type {string | null} */
  #version = null;
  /** @type {(() => Promise<void>) | null} */
  #wanted = null;
  #isBusy = false;

  /** @param {HTMLElement[]} nodes */
  constructor(...nodes) {
    this.#nodes = nodes;
  }

  /**
   * What is shown of another subject goes at once. An older version of the same one stays until the new one has come.
   * @template Answer
   * @param {string} subject
   * @param {string} version
   * @param {() => Promise<Answer> | Answer} load
   * @param {(answer: Answer) => void} draw
   */
  update(subject, version, load, draw) {
    if (subject === this.#subject && version === this.#version) {
      return;
    }

    if (subject !== this.#subject) {
      this.#show(element("p", "quiet", "Loading…"));
    }

    this.#subject = subject;
    this.#version = version;
    this.#wanted = async () => {
      try {
        const answer = await load();
        if (subject === this.#subject) {
          draw(answer);
        }
      } catch (error) {
        if (subject === this.#subject) {
          this.#show(lacking(`This could not be loaded. ${messageOf(error)}`));
          this.#version = null;
        }
      }
    };
    void this.#work();
  }

  /**
   * Shows why there is nothing, and drops any answer that is on its way.
   * @param {string} reason
   */
  withhold(reason) {
    if (this.#subject !== reason) {
      this.#subject = reason;
      this.#wanted = null;
      this.#show(lacking(reason));
    }
  }

  /** @param {HTMLElement} message */
  #show(message) {
    this.#nodes.forEach((node, i) => fill(node, i === 0 && message));
  }

  // It has one request under way at a time, and then goes on with the newest wish.
  async #work() {
    if (this.#isBusy) {
      return;
    }

    this.#isBusy = true;
    while (this.#wanted) {
      const job = this.#wanted;
      this.#wanted = null;
      await job();
    }

    this.#isBusy = false;
  }
}
