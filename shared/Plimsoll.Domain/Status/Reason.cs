using Plimsoll.Domain.Sea;

namespace Plimsoll.Domain.Status;

/// <summary>
/// A word of a row's status; docs/results.md explains each. It is no enum, because a word from a later release must
/// pass through this one unchanged.
/// </summary>
/// <param name="Word">As it is stored and published.</param>
internal sealed partial record Reason(string Word)
{
    public static Reason TooLittleData { get; } = new("too_little_data");
    public static Reason MissingSeasons { get; } = new("missing_seasons");
    public static Reason ShortRecord { get; } = new("short_record");
    public static Reason NoStormVariable { get; } = new("no_storm_variable");
    public static Reason FitFailed { get; } = new("fit_failed");
    public static Reason SolverRunning { get; } = new("solver_running");
    public static Reason SolverFailed { get; } = new("solver_failed");
    public static Reason BeyondRuns { get; } = new("beyond_runs");
    public static Reason OutOfDomain { get; } = new("out_of_domain");
    public static Reason UpperBound { get; } = new("upper_bound");
    public static Reason LimitPassed { get; } = new("limit_passed");
    public static Reason NotInService { get; } = new("not_in_service");
    public static Reason NeedsPfYear { get; } = new("needs_pf_year");
    public static Reason NoForecast { get; } = new("no_weather_forecast");
    public static Reason ForecastUnproven { get; } = new("weather_forecast_unproven");
    public static Reason NoneFound { get; } = new("none_found");
    public static Reason Breaking { get; } = new("breaking");
    public static Reason Diffraction { get; } = new("diffraction");
    public static Reason ShallowWater { get; } = new("shallow_water");
    public static Reason BeyondTable { get; } = new("beyond_table");
    public static Reason BeyondModes { get; } = new("beyond_modes");
    public static Reason WakeUncalibrated { get; } = new("wake_uncalibrated");
    public static Reason NoLimitStates { get; } = new("no_limit_states");
    public static Reason ThesisConvention { get; } = new("thesis_convention");
    public static Reason FewPeaks { get; } = new("few_peaks");
    public static Reason FitOnBound { get; } = new("fit_on_bound");
    public static Reason UnseenSeas { get; } = new("unseen_seas");
    public static Reason NoSensors { get; } = new("no_sensor_data");
    public static Reason InspectionOverdue { get; } = new("inspection_overdue");

    /// <summary>The site file has changed since the row was made, so it can be traced but not explained.</summary>
    public static Reason Redefined { get; } = new("redefined");

    // These are said of a whole row.
    public static Reason AfterGap { get; } = new("after_gap");
    public static Reason LateRows { get; } = new("late_rows");

    // These name sea-state variables.
    public static Reason Missing { get; } = new("missing");
    public static Reason Inferred { get; } = new("inferred");
    public static Reason OutOfRange { get; } = new("out_of_range");

    // These name channels. A partial figure lacks some that are dead, or were for much of the time.
    public static Reason Partial { get; } = new("partial");
    public static Reason GovernedBy { get; } = new("governed_by");

    // These name components, of which an operator has given evidence.
    public static Reason OutOfService { get; } = new("out_of_service");
    public static Reason KnownToWork { get; } = new("known_to_work");

    /// <summary>It names responses.</summary>
    public static Reason NoModel { get; } = new("no_model");

    // These are said of a variable. They name a test of quality control, or the feed that stood in for another.
    public static Reason Suspect { get; } = new("suspect");
    public static Reason Failed { get; } = new("failed");
    public static Reason From { get; } = new("from");

    /// <summary>Whether a figure with this reason lacks some of its measurements.</summary>
    public bool LeavesIncomplete => this == Inferred || this == Partial;

    /// <summary>Whether its subjects may be sea-state variables.</summary>
    public bool NamesVariables => this == Missing || this == OutOfRange || LeavesIncomplete;

    /// <summary>Whether it is said of a sea-state variable, and not of a figure.</summary>
    public bool IsAboutAVariable => this == Suspect || this == Failed || this == From;

    public Remark Naming(params IEnumerable<string> subjects) => new(this, [.. subjects]);

    public Remark Naming(IEnumerable<SeaVariable> variables) => Naming(variables.Select(SeaVariables.Name));

    public override string ToString() => Word;
}
