// The dashboard's requests.
"use strict";

const part = id => document.getElementById(id);

async function call(path, options = {}) {
  const response = await fetch(`api/v1/${path}`, { cache: "no-store", signal: AbortSignal.timeout(20000), ...options });
  const body = await response.json();
  if (!response.ok) throw new Error(body.error);
  return body;
}

// A part of the page that is loaded by itself, so that a slow one holds up no other. It has one request at a time, and then goes on with the newest wish.
class Panel {
  #subject;
  #version;
  #wanted = null;
  #busy = false;

  constructor(...nodes) {
    this.nodes = nodes;
  }

  // What is shown of another subject goes at once, and an older version of the same one stays until the new one has come.
  async update(subject, version, load, draw) {
    if (subject !== this.#subject) this.nodes.forEach(node => clear(node));
    else if (version === this.#version) return;
    [this.#subject, this.#version, this.#wanted] = [subject, version, { subject, load, draw }];
    if (this.#busy) return;
    for (this.#busy = true; this.#wanted; this.#busy = this.#wanted !== null) {
      const job = this.#wanted;
      this.#wanted = null;
      try {
        const answer = await job.load();
        if (job.subject === this.#subject) job.draw(answer);
      } catch (error) {
        this.nodes.forEach(node => clear(node, lacking(`This could not be loaded. ${error.message}`)));
        this.#version = undefined;
      }
    }
  }
}
