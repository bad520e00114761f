// The notes of a row's status, and a site's states, in plain words.

/** @type {Record<string, (subjects: string) => string>} */
const REASONS = {
  too_little_data: () => "Still learning: too little data so far.",
  missing_seasons: () => "Still learning: some seasons have not been observed.",
  short_record: () => "Rests on a short record.",
  no_storm_variable: () => "Its limit states read only directions.",
  fit_failed: () => "The last fit failed; any figure is from the one before.",
  out_of_domain: () => "A formula left its domain, which counts as failure.",
  upper_bound: () => "This is an upper bound: the true chance may be lower.",
  lower_bound: (names) => `The true figure may be higher${names ? `: outages of ${names} began in storms` : ""}.`,
  outages_filled: (names) => `Outages of ${names} began in storms, which were inferred from other data.`,
  extrapolated: () => "Far beyond the record: too low if that missed a kind of storm.",
  unseen_weather: () => "Most of it allows for storms with directions or periods not yet seen.",
  design_level_doubted: (names) => `The record contradicts the design level of ${names}.`,
  awaiting_refit: () => "It is being found anew after an upgrade.",
  limit_passed: () => "A channel is past its limit.",
  not_in_service: () => "Its service has not begun.",
  needs_pf_year: () => "It needs the annual probability.",
  after_gap: () => "The first row after more than a day without data.",
  beyond_runs: () => "Most of it comes from beyond the solver runs.",
  solver_running: () => "The solver is at work; the last metamodel stands in.",
  solver_failed: () => "The solver failed; the last metamodel stands in.",
  no_weather_forecast: () => "No fresh weather forecast: this rests on the site's own measurements.",
  weather_forecast_unproven: () => "The weather forecast's errors are not yet learned, so it can only raise this.",
  none_found: () => "No window is foreseen.",
  suspect: (test) => `Quality control doubts this value (${test} test), and it is used.`,
  failed: (test) =>
    test === "provider"
      ? "Its provider marks this value as wrong, and it is not used."
      : `This value failed quality control (${test} test), and is not used.`,
  from: (feed) => `Taken from the feed ${feed}.`,
  breaking: () => "The wave is steep enough to break, which its load formula does not cover.",
  diffraction: () => "The member is too wide for Morison's formula in these waves.",
  shallow_water: () => "The water is too shallow for the wave theory.",
  beyond_table: () => "The sea's peak is near or beyond an end of a motion's table.",
  beyond_modes: () => "A current has been faster than the riser's modes cover, and its damage is extrapolated.",
  wake_uncalibrated: () =>
    "The wake model misses its own calibration for this riser. Compare currents by it, but do not trust its size.",
  no_limit_states: () => "The asset has no limit state.",
  thesis_convention: () => "This repeats known errors of a thesis, to reproduce it. Decide nothing by it.",
  out_of_service: (names) => `Recorded as failed or out of service: ${names}.`,
  known_to_work: (names) => `Recorded as working: ${names}.`,
  partial: (names) => `Partial, and so too low: no sound data from ${names}.`,
  governed_by: (name) => `Governed by ${name}.`,
  few_peaks: () => "A channel has under 1,000 peaks, so this may be out tenfold or more.",
  fit_on_bound: () => "The tail's form may not suit these data.",
  unseen_seas: () => "The roughest seas have not been measured yet, so this is too low. Go by its upper end.",
  no_sensor_data: () => "No fresh data from the sensors.",
  late_rows: (count) => `${count} rows came too late, and were not counted.`,
  redefined: () => "The site file has changed since this row was made.",
  inspection_overdue: () => "The last inspection is too long ago.",
  no_model: (names) => `No metamodel yet for ${names}.`,
  missing: (names) => `No data for ${names}.`,
  inferred: (names) => `Not measured, but inferred from the rest: ${names}.`,
  out_of_range: (names) => `Beyond all that the model has seen: ${names}.`,
  saturated: (names) => `These sensors have reached the end of their range: ${names}.`,
  thinned: () => "The step held more seas than are judged one by one.",
  revised: () => "Its data came too late for some of its figures to follow.",
  corrected: () => "An operator has corrected its values.",
  beyond_forecast: () => "Work from the later starts would end after the forecast does, so they are unknown.",
  rough_season: () => "Over a quarter of this season's starts fail. A go holds less often than its chance says.",
  survival_credited: () => "It is lowered by the storms that the asset has survived.",
  survival_doubted: () => "By its model the asset should not have survived its storms, so they earn it no credit.",
  assumed_load: () => "Some seasons are charged an assumed load, and not one that was observed.",
  mostly_unobserved: () => "Over half of its service was not observed, and is charged at the mean of each season.",
  stress_from_assumed_spectrum: () =>
    "Over a tenth of the time or the load rests on an assumed spectrum: too low if that misses a swell.",
  inspection_cannot_meet_target: (names) => `Even just after an inspection, ${names} would miss the target.`,
  unexpected_crack: (names) => `A crack was found in ${names} that the model all but ruled out: it is too kind.`,
  unknown_detail: (names) => `Inspections of ${names} are not used: the site file no longer has them.`,
  assumed_spectrum: () => "A motion rests on an assumed spectrum, whose error has not been learned here.",
  assumed_spreading: () => "The spectrum has no directions, so its waves are spread about the sea's direction.",
  worst_heading: () => "A direction is not known, so each motion is taken from its worst.",
  coarse_spectrum: () => "Much of a motion lies between or beyond the measured bands. Go by the upper end.",
  without_spectra: () => "Past steps are judged without their spectra, so this is too low if it misses a swell.",
  crack_model_untuned: () => "The crack model gives under a tenth of the S-N curve's chance, and may be too kind.",
  waiting: () => "No observation has come yet.",
  stale: () => "There is no fresh data.",
  parked: () => "This site's data is held up.",
  offline: () => "This page cannot reach Plimsoll.",
};

/** @type {Record<string, (subjects: string) => string>} The reasons that mean something else on these figures. */
const OF_FIGURES = {
  "years_left:upper_bound": () => "The true time until a repair may be shorter.",
  "years_left:lower_bound": () => "The true time until a repair may be longer.",
  "fatigue_inspection_days:lower_bound": () => "The true time until an inspection may be longer.",
  "exposure:upper_bound": () => "The exposure so far is an upper bound: its risk was too small to be found.",
  "exposure:lower_bound": () => "The true exposure so far may be higher.",
  "pf_year_counted:without_spectra": () => "The count in the record ignores spectra, and can miss a swell.",
  "gaidai_pf:lower_bound": (names) => `The true figure may be higher${names ? `, because of ${names}` : ""}.`,
};

/** @param {string} status */
export const notesOf = (status) => status.split(";").filter((note) => note !== "" && note !== "ok");

/**
 * A note that the page has no words for is shown as it is.
 * @param {string} note
 */
export function explain(note) {
  const [, about = "", reason = "", subjects = ""] = note.match(/^([^:(]+:)?(\w+)(?:\((.*)\))?$/) ?? [];
  if (!Object.hasOwn(REASONS, reason)) {
    return note;
  }

  const words = OF_FIGURES[about + reason] ?? REASONS[reason];
  return words(subjects.replaceAll("+", ", "));
}

/** @type {Record<string, RegExp>} The notes on other figures that hold for a figure too. */
const SHARED_NOTES = {
  pf_year: /^pf_year_counted:without_spectra/,
  resilience: /^(exposure|years_left):/,
  pipe_pf_year: /^pipe_pf:(?!upper_bound)/,
  fatigue_pf: /^fatigue_damage:/,
  fatigue_pf_year: /^fatigue_damage:/,
  gaidai_pf_year: /^gaidai_pf:(partial|inferred|saturated)\b/,
};

/**
 * All that a status says of one figure, each thing once. A status writes a note once for a group of figures.
 * @param {string} status
 * @param {string} figure
 */
export function remarksOn(status, figure) {
  const shared = Object.hasOwn(SHARED_NOTES, figure) ? SHARED_NOTES[figure] : null;
  const notes = notesOf(status).filter((note) => note.startsWith(`${figure}:`) || shared?.test(note));
  return [...new Set(notes.map(explain))];
}

/**
 * All that a status says, each thing once.
 * @param {string} status
 */
export const explainAll = (status) => [...new Set(notesOf(status).map(explain))].join(" ");

/** @type {Record<string, string>} The reasons that mean something else beside the chance that limits hold. */
const OF_WORK = {
  weather_forecast_unproven: "The weather forecast's errors are not yet learned, and are assumed.",
  beyond_table: "The sea is beyond a table of its limits or motions.",
  out_of_domain: "A limit's formula left its domain, which counts as not workable.",
};

/**
 * All that an operation's status says.
 * @param {string} status
 */
export function explainWork(status) {
  const reasonOf = (/** @type {string} */ note) => Object.keys(OF_WORK).find((reason) => note.includes(reason)) ?? "";
  return [...new Set(notesOf(status).map((note) => OF_WORK[reasonOf(note)] ?? explain(note)))].join(" ");
}
