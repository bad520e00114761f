// The shapes of what the API answers, as far as the pages read them. schemas/openapi.json describes them all.

/** @typedef {"info" | "warning" | "critical"} Severity */
/** @typedef {"go" | "marginal" | "no_go" | "unknown"} Verdict */

/** @typedef {"live" | "waiting" | "stale" | "parked" | "offline"} State The last is the page's own. */

/** @typedef {Record<string, number | null> & { time: string | null, status: string }} Row Null is unknown. */
/** @typedef {Record<string, (number | null)[]> & { time: string[] }} Series Rows by column. */
/** @typedef {{ name: string, figure: string, level: number, severity: Severity }} Rule */

/**
 * @typedef {object} Settings Which figures an asset has, and their time bases.
 * @property {string} step
 * @property {string} window
 * @property {string} stale_after
 * @property {string[]} horizons
 * @property {string[]} variables
 * @property {string[]} published
 * @property {string[]} figures The columns of all its figures.
 * @property {string[]} sensor_figures Those of them that are in the rows of its sensors.
 * @property {string[] | null} components
 * @property {Rule[]} rules
 * @property {boolean} has_limit_states
 * @property {boolean} is_work
 * @property {boolean} has_motions
 * @property {boolean} corrosion
 * @property {boolean} riser
 * @property {string | null} gaidai_horizon
 * @property {number | null} acceptable_reliability
 * @property {{ length: string, below: number } | null} weather_window
 * @property {{ window: string, level_probability: number | null, fatigue: string[] } | null} sensors
 */

/**
 * @typedef {object} Headline
 * @property {string} figure
 * @property {string} within
 * @property {number | null} value
 * @property {number | null} low
 * @property {number | null} high
 * @property {"rising" | "steady" | "falling" | null} trend
 * @property {string[]} notes
 * @property {string[]} unknown
 */

/** @typedef {{ current: Row, last: Row | null }} Rows */
/**
 * @typedef {Rows & {
 *   name: string, settings: Settings, headline: Headline | null, sensors: Rows | null
 * }} Asset
 */

/**
 * @typedef {object} Alert
 * @property {string} episode
 * @property {string} time
 * @property {string} since
 * @property {string} alert
 * @property {string} state
 * @property {Severity} severity
 * @property {string | null} asset
 * @property {string} summary
 * @property {string | null} action
 * @property {{ time: string, who: string, comment: string | null } | null} acknowledged
 */

/**
 * @typedef {{
 *   id: string, since: string, until: string, alert: string | null, asset: string | null, comment: string | null
 * }} Silence
 */

/** @typedef {{ time: string, verdict: Verdict, probability: number | null, governing: string | null }} Start */
/**
 * @typedef {{
 *   opens: string, last_start: string, ends: string, probability: number, end_seen: boolean, closed_by: string | null
 * }} WorkWindow
 */

/**
 * @typedef {object} Operation
 * @property {string} name
 * @property {string} length
 * @property {string} within
 * @property {number} confidence
 * @property {string} status
 * @property {boolean} is_asset
 * @property {{ variable: string, level: number, forecast_level: number }[]} levels
 * @property {Start} now
 * @property {Start[]} hours
 * @property {WorkWindow[]} windows
 */

/**
 * @typedef {object} Site
 * @property {string} name
 * @property {State} state
 * @property {string | null} last_observation
 * @property {number | null} observed_days
 * @property {string[]} notices
 * @property {Asset[]} assets
 * @property {Operation[]} operations
 * @property {Alert[]} alerts
 * @property {Silence[]} silences
 */

/** @typedef {{ alert: string, severity: Severity, silenced: boolean }} Firing */
/** @typedef {{ time: string, hs: number | null, wind_speed: number | null, status: string }} Sea */

/**
 * @typedef {object} FleetAsset
 * @property {string} site
 * @property {string} asset
 * @property {State} state
 * @property {boolean} is_work
 * @property {Headline | null} headline
 * @property {{ within: string, value: number, low: number | null, high: number | null, peak: string | null,
 *   mostly_past: string, status: string } | null} ahead
 * @property {Firing[]} alerts
 */

/**
 * @typedef {object} FleetOperation
 * @property {string} site
 * @property {string} operation
 * @property {string} length
 * @property {string} within
 * @property {string} status
 * @property {Start} now
 * @property {WorkWindow | null} window
 * @property {Verdict[]} verdicts
 * @property {Firing[]} alerts
 */

/**
 * @typedef {object} FleetSite
 * @property {string} site
 * @property {State} state
 * @property {string | null} last_observation
 * @property {Sea | null} sea
 * @property {{ time: string, hs: number, low: number | null, high: number | null } | null} highest
 * @property {Firing[]} alerts
 */

/**
 * @typedef {object} Fleet
 * @property {string | null} banner
 * @property {boolean} live
 * @property {string | null} now
 * @property {string | null} first
 * @property {string | null} last
 * @property {FleetAsset[]} assets
 * @property {FleetOperation[]} operations
 * @property {FleetSite[]} sites
 */

/** @typedef {Record<"p5" | "p25" | "p50" | "p75" | "p95", (number | null)[]> & { variable: string }} Fan */
/** @typedef {Record<"pf" | "low" | "high", (number | null)[]> & { asset: string, status: string }} RiskCurve */

/**
 * @typedef {object} Outlook
 * @property {string | null} time
 * @property {string | null} issued
 * @property {string | null} status
 * @property {Sea[]} measured
 * @property {string[]} times
 * @property {Fan[]} fans
 * @property {RiskCurve[]} assets
 */

export {};
