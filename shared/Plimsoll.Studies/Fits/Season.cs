using Plimsoll.Common;

namespace Plimsoll.Studies.Fits;

/// <summary>Three whole months, in UTC.</summary>
/// <param name="Name">Its months in words, which suit either hemisphere.</param>
/// <param name="FirstMonth">From 1.</param>
/// <param name="Days">Its mean length.</param>
internal sealed record Season(string Name, int FirstMonth, double Days)
{
    private const int Months = 3;

    // A storm just outside the dates could as well have come within them.
    private const int EdgeDays = 14;

    public static Season[] All { get; } =
    [
        new("December to February", 12, 90.25),
        new("March to May", 3, 92),
        new("June to August", 6, 92),
        new("September to November", 9, 91),
    ];

    public bool Holds(long time) => (DateTimeOffset.FromUnixTimeSeconds(time).Month - FirstMonth + 12) % 12 < Months;

    /// <summary>
    /// How much of a storm at this time counts: the share of the four weeks around it that are in the season.
    /// </summary>
    public double ShareOf(long time) =>
        Enumerable.Range(-EdgeDays, (2 * EdgeDays) + 1).Average(day => Holds(time + (day * Duration.Day)) ? 1.0 : 0);

    /// <summary>
    /// How many times the season was observed, given the observed times and the seconds that each stands for.
    /// </summary>
    public double TimesObserved(long[] times, long[] durations) =>
        times.Zip(durations, (time, duration) => Holds(time) ? duration : 0).Sum() / (Days * Duration.Day);
}
