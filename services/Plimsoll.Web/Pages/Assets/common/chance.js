// The one way in which the pages write a probability. The notices write it likewise, in Chance.cs.

/** Nothing smaller is told apart. */
export const LEAST = 1e-9;

const MILLION = 1e6;

/** @param {number} p */
export function chance(p) {
  if (p === 0) {
    return "0 in 100";
  }

  // A figure at its floor may have been rounded up a little.
  if (p < 1.001 * LEAST) {
    return "under 1 in a billion";
  }

  if (p > 0.99) {
    return p === 1 ? "100 in 100" : "over 99 in 100";
  }

  if (p >= 0.5) {
    return `${Math.round(100 * p)} in 100`;
  }

  const n = Number((1 / p).toPrecision(2));
  if (n >= 1000 * MILLION) {
    return "1 in a billion";
  }

  return n >= MILLION ? `1 in ${(n / MILLION).toLocaleString("en")} million` : `1 in ${n.toLocaleString("en")}`;
}

/**
 * The chance that an operation's limits hold. It is counted over some paths of the weather, and is never sure.
 * @param {number} p
 */
export const workChance = (p) => (p < 0.01 ? "under 1 in 100" : chance(Math.min(p, 0.999)));

/**
 * A 95% interval in words; empty if its ends read the same.
 * @param {number | null} low
 * @param {number | null} high
 */
export function range(low, high) {
  if (low === null || high === null || high <= LEAST || chance(low) === chance(high)) {
    return "";
  }

  return low <= LEAST ? `95% range: up to ${chance(high)}` : `95% range: ${chance(low)} to ${chance(high)}`;
}

/**
 * The same in brackets, to follow a chance.
 * @param {number | null} low
 * @param {number | null} high
 */
export const bracketedRange = (low, high) => (range(low, high) ? ` (${range(low, high)})` : "");
