// The dashboard's requests.

const TIMEOUT_MILLISECONDS = 20000;

/**
 * @param {string} path
 * @param {RequestInit} options
 * @returns {Promise<any>}
 */
export async function call(path, options = {}) {
  const signal = AbortSignal.timeout(TIMEOUT_MILLISECONDS);
  const response = await fetch(`api/v1/${path}`, { cache: "no-store", signal, ...options });
  const body = await response.json().catch(() => null);
  if (!response.ok || body === null) {
    throw new Error(body?.error ?? `The server answered ${response.status}.`);
  }

  return body;
}

/** @param {string} site */
export const sitePath = (site) => `sites/${encodeURIComponent(site)}`;

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * Sends an operator's command, and says in a note if it was not taken.
 * @param {HTMLElement} note
 * @param {"POST" | "DELETE"} method
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<boolean>} Whether it was taken.
 */
export async function command(note, method, path, body) {
  note.textContent = "";
  try {
    await call(path, { method, body: JSON.stringify(body), headers: { "Content-Type": "application/json" } });
    return true;
  } catch (error) {
    note.textContent = `It was not taken. ${messageOf(error)}`;
    return false;
  }
}
