using Plimsoll.Feeds;

namespace Plimsoll.Contracts;

/// <summary>The words of a row's status. A note is "figure:reason"; docs/results.md explains each.</summary>
internal static class Reasons
{
    public const string Ok = "ok";
    public const string TooLittleData = "too_little_data";
    public const string MissingSeasons = "missing_seasons";
    public const string ShortRecord = "short_record";
    public const string NoStormVariable = "no_storm_variable";
    public const string FitFailed = "fit_failed";
    public const string SolverRunning = "solver_running";
    public const string SolverFailed = "solver_failed";
    public const string BeyondRuns = "beyond_runs";
    public const string OutOfDomain = "out_of_domain";
    public const string UpperBound = "upper_bound";
    public const string LimitPassed = "limit_passed";
    public const string NotInService = "not_in_service";
    public const string NeedsPfYear = "needs_pf_year";
    public const string NoForecast = "no_weather_forecast";
    public const string ForecastUnproven = "weather_forecast_unproven";
    public const string NoneFound = "none_found";
    public const string Breaking = "breaking", Diffraction = "diffraction", ShallowWater = "shallow_water", BeyondTable = "beyond_table";
    public const string BeyondModes = "beyond_modes", WakeUncalibrated = "wake_uncalibrated";
    public const string NoLimitStates = "no_limit_states";
    public const string ThesisConvention = "thesis_convention";
    public const string FewPeaks = "few_peaks", FitOnBound = "fit_on_bound", UnseenSeas = "unseen_seas";
    public const string NoSensors = "no_sensor_data";
    public const string InspectionOverdue = "inspection_overdue";

    /// <summary>The site file has changed since the row was made, so it can be traced but not explained.</summary>
    public const string Redefined = "redefined";

    /// <summary>The one note that belongs to the row and not to a figure.</summary>
    public const string AfterGap = "after_gap";

    public static string Missing(IEnumerable<SeaVariable> variables) => About("missing", variables);

    public static string Inferred(IEnumerable<SeaVariable> variables) => About("inferred", variables);

    /// <summary>Whether a row's status says that a column, or the figure whose interval it bounds, lacks some of its measurements.</summary>
    public static bool IsIncomplete(string column, string status)
    {
        bool Starts(string prefix) => column.StartsWith(prefix, StringComparison.Ordinal);
        var ofSensors = Starts("gaidai") ? Figures.GaidaiPf : Starts("fatigue") || Starts(Figures.DamageOf) ? Figures.FatigueUsed : column;
        return status.Contains($"{column.Replace(Figures.Low, "").Replace(Figures.High, "")}:inferred(", StringComparison.Ordinal)
            || status.Contains($"{ofSensors}:partial(", StringComparison.Ordinal);
    }

    /// <summary>These sensors are dead, or were for much of the time.</summary>
    public static string Partial(IEnumerable<string> channels) => $"partial({string.Join('+', channels)})";

    public static string GovernedBy(string channel) => $"governed_by({channel})";

    /// <summary>These components are known to have failed, or to work.</summary>
    public static string Evidence(bool failed, IEnumerable<string> components) => $"{(failed ? "out_of_service" : "known_to_work")}({string.Join('+', components)})";

    public static string OutOfRange(IEnumerable<SeaVariable> variables) => About("out_of_range", variables);

    public static string NoModel(IEnumerable<string> responses) => $"no_model({string.Join('+', responses)})";

    /// <summary>What quality control says of a variable's value.</summary>
    public static string Flagged(bool usable, string test) => $"{(usable ? "suspect" : "failed")}({test})";

    /// <summary>A variable came from a feed that stands in for another.</summary>
    public static string From(string feed) => $"from({feed})";

    public static string Note(string figure, string reason) => $"{figure}:{reason}";

    private static string About(string reason, IEnumerable<SeaVariable> variables) => $"{reason}({string.Join('+', variables.Select(SeaVariables.Name))})";
}
