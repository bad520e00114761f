// Times and lengths of time in words, in UTC or the reader's own zone.

import { choices } from "./choices.js";
import { counted } from "./dom.js";

export const MINUTE = 60;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** @type {Record<string, string>} */
const UNITS = { s: "second", min: "minute", m: "minute", h: "hour", d: "day", w: "week", mo: "month", y: "year" };
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

/** @param {string} time */
export const seconds = (time) => Date.parse(time) / 1000;

/** @param {number} time */
export const iso = (time) => `${new Date(1000 * Math.floor(time)).toISOString().slice(0, 19)}Z`;

/**
 * The seconds by which the chosen zone is ahead of UTC.
 * @param {string} time
 */
const offsetAt = (time) => (choices.zone === "local" ? -MINUTE * new Date(time).getTimezoneOffset() : 0);

/**
 * What a clock in the chosen zone shows, as 2024-11-03 09:00.
 * @param {string} time
 */
export const wallClock = (time) =>
  iso(seconds(time) + offsetAt(time))
    .slice(0, 16)
    .replace("T", " ");

/** @param {string} time */
export function zoneAt(time) {
  const offset = offsetAt(time);
  return offset === 0 ? "UTC" : `UTC${offset > 0 ? "+" : "−"}${iso(Math.abs(offset)).slice(11, 16)}`;
}

/** @param {string} time */
export const when = (time) => `${wallClock(time)} ${zoneAt(time)}`;

/** @param {string} time */
export const weekday = (time) => WEEKDAYS[new Date(1000 * (seconds(time) + offsetAt(time))).getUTCDay()];

/**
 * A time within some days, as Sun 09:00 UTC. One that is further off gets its date.
 * @param {string} time
 * @param {string} now
 */
export function soon(time, now) {
  const isThisWeek = Math.abs(seconds(time) - seconds(now)) < 6 * DAY;
  return isThisWeek ? `${weekday(time)} ${wallClock(time).slice(11)} ${zoneAt(time)}` : when(time);
}

/**
 * @param {string} time
 * @param {string} now
 */
export function fromNow(time, now) {
  const wait = seconds(time) - seconds(now);
  if (wait < HOUR) {
    return wait < MINUTE ? "now" : `in ${counted(Math.floor(wait / MINUTE), "minute")}`;
  }

  return `in ${counted(Math.floor(wait / HOUR), "hour")}`;
}

/**
 * 24h is "24 hours", and 1y is "year".
 * @param {string} length
 */
export function spelt(length) {
  const [, count, unit] = length.match(/^([\d.]+)(.*)$/) ?? [];
  if (!UNITS[unit]) {
    return length;
  }

  return count === "1" ? UNITS[unit] : `${count} ${UNITS[unit]}s`;
}

/**
 * 1h is "one hour".
 * @param {string} length
 */
export const speltInFull = (length) => spelt(length).replace(/^(?=[a-z])/, "one ");

/**
 * @param {string} time
 * @param {string} now
 */
export function age(time, now) {
  const elapsed = seconds(now) - seconds(time);
  const sizes = { years: 365 * DAY, days: DAY, hours: HOUR, minutes: MINUTE };
  const fitting = Object.entries(sizes).find(([, size]) => elapsed >= 2 * size);
  return fitting ? `${Math.floor(elapsed / fitting[1])} ${fitting[0]} old` : "just in";
}
