using Plimsoll.Common;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Domain.Operations;

/// <summary>Work with weather limits. Lengths of time are in seconds.</summary>
/// <param name="Name">Unique among the site's operations and assets, whatever the case of its letters.</param>
/// <param name="Length">How long the weather must hold: the planned time and any contingency, in whole steps.</param>
/// <param name="Limits">What the weather must keep to, without any alpha factor.</param>
internal sealed record MarineOperation(string Name, long Length, WorkLimit[] Limits)
{
    /// <summary>The name of the limit that darkness breaks.</summary>
    public const string DaylightLimit = "daylight";

    public const double DefaultConfidence = 0.9;

    /// <summary>Below this probability a start is a no-go.</summary>
    public const double LeastMarginal = 0.5;

    public const long DefaultWithin = 72 * Duration.Hour;

    /// <summary>The probability that the limits hold from which a start is a go.</summary>
    public double Confidence { get; init; } = DefaultConfidence;

    /// <summary>How far ahead starts are judged.</summary>
    public long Within { get; init; } = DefaultWithin;

    /// <summary>The light that the work needs; null if it can be done in the dark.</summary>
    public Daylight? Daylight { get; init; }

    public AlphaFactor? Alpha { get; init; }

    /// <summary>The operation's block of the site file, on one line.</summary>
    public string Text { get; init; } = "";

    /// <summary>Changes whenever anything that bears on a verdict does.</summary>
    public string Fingerprint { get; init; } = "";

    /// <summary>The sea-state variables that the limits read.</summary>
    public SeaVariable[] Variables => [.. Limits.SelectMany(limit => limit.Variables).Distinct().Order()];

    /// <summary>The names of the limits, with daylight last.</summary>
    public string[] LimitNames =>
        [.. Limits.Select(limit => limit.Name), .. Daylight is null ? [] : new[] { DaylightLimit }];

    /// <summary>How many whole steps the work takes.</summary>
    public int StepsOf(long step) => (int)((Length + step - 1) / step);

    /// <summary>The highest workable value of a variable; null unless its limit is one number.</summary>
    public double? LevelOf(SeaVariable variable) =>
        Limits.OfType<LevelLimit>().FirstOrDefault(limit => limit.Variable == variable)?.Highest;

    /// <summary>The same, times any alpha factor: what a forecast must keep to.</summary>
    public double? ForecastLevelOf(SeaVariable variable)
    {
        var level = LevelOf(variable);
        return variable == SeaVariable.Hs && level is { } hs && Alpha is not null ? Alpha.Reduce(hs) : level;
    }
}
