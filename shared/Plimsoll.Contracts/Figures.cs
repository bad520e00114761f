using Plimsoll.Feeds;

namespace Plimsoll.Contracts;

/// <summary>The names of the published numbers.</summary>
internal static class Figures
{
    public const string PfNow = "pf_now";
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

    /// <summary>The endings of the two ends of a probability's 95% interval.</summary>
    public const string Low = "_low", High = "_high";

    public static string[] Probabilities { get; } = [PfNow, PfWindow, PfWindowIndependent, PfYear, GaidaiPf];

    /// <summary>The numeric columns of a row, in the order of risk.csv.</summary>
    public static string[] Columns { get; } =
    [
        .. SeaVariables.Names,
        .. Probabilities.SelectMany(name => (string[])[name, name + Low, name + High]),
        Resilience, Absorptive, Adaptive, Restorative, YearsLeft, Exposure, Coverage,
    ];
}
