using Plimsoll.Feeds;
using Plimsoll.Statistics;

namespace Plimsoll.Contracts;

/// <summary>The names of the published numbers.</summary>
internal static class Figures
{
    public const string PfNow = "pf_now";

    /// <summary>What the name of a forecast begins with, before its horizon.</summary>
    public const string PfNext = "pf_next_";
    public const string WeatherWindowIn = "weather_window_in";
    public const string WeatherWindowPf = "weather_window_pf";
    public const string PfWindow = "pf_window";
    public const string PfWindowIndependent = "pf_window_independent";
    public const string PfYear = "pf_year";
    public const string GaidaiPf = "gaidai_pf";
    public const string Resilience = "resilience";
    public const string Absorptive = "absorptive";
    public const string Adaptive = "adaptive";
    public const string Restorative = "restorative";
    public const string YearsLeft = "years_left";
    public const string Exposure = "exposure";
    public const string Coverage = "coverage";
    public const string GaidaiPfYear = "gaidai_pf_year", GaidaiLevel = "gaidai_level", GaidaiDecades = "gaidai_decades", GaidaiHours = "gaidai_hours", GaidaiUnseen = "gaidai_unseen";
    public const string FatigueUsed = "fatigue_used", FatigueYearsLeft = "fatigue_years_left";
    public const string PipePf = "pipe_pf", PipePfYear = "pipe_pf_year", PipeResilience = "pipe_resilience";
    public const string RiserRate = "riser_damage_per_year", RiserDamage = "riser_damage", RiserYearsLeft = "riser_years_left";

    /// <summary>What the figure of a component, and the damage of a channel, begin with.</summary>
    public const string PfOf = "pf_of_", DamageOf = "damage_";

    /// <summary>The endings of the two ends of a probability's 95% interval.</summary>
    public const string Low = "_low", High = "_high";

    public static string[] OfResilience { get; } = [Resilience, Absorptive, Adaptive, Restorative, YearsLeft, Exposure, Coverage];

    public static string[] OfGaidaiSensors { get; } = [.. WithInterval(GaidaiPf), GaidaiLevel, GaidaiDecades, GaidaiHours, .. WithInterval(GaidaiPfYear), GaidaiUnseen];

    /// <summary>The probability of each way in which a pipe fails.</summary>
    public static string[] OfPipeFailures { get; } = ["pipe_pf_leak", "pipe_pf_burst", "pipe_pf_rupture"];

    public static string[] OfCorrosion { get; } = [.. ((string[])[PipePf, .. OfPipeFailures, PipePfYear]).SelectMany(WithInterval), PipeResilience];

    public static string[] OfRiser { get; } = [RiserRate, RiserDamage, RiserYearsLeft];

    /// <summary>The numeric columns that every site has.</summary>
    public static string[] Common { get; } = [.. SeaVariables.Standard, .. ((string[])[PfNow, PfWindow, PfWindowIndependent, PfYear, GaidaiPf]).SelectMany(WithInterval), .. OfResilience];

    public static string[] WithInterval(string name) => [name, name + Low, name + High];

    /// <summary>Puts a probability and the ends of its interval into a row's values, if it is known.</summary>
    public static void Add(Dictionary<string, double> values, string name, Estimate? estimate)
    {
        if (estimate is { } known)
        {
            (values[name], values[name + Low], values[name + High]) = (known.Value, known.Low, known.High);
        }
    }
}
