using Plimsoll.Common;
using Plimsoll.Statistics.Extremes;

namespace Plimsoll.Models.Details;

/// <summary>The load per second with which time that was not observed is charged, in each sixth of the year.</summary>
internal sealed class SeasonRates
{
    /// <summary>Without an assumed load, less observed time than this says nothing of other times.</summary>
    public const long FewestSeconds = 10 * Duration.Day;

    private const int Seasons = 6;
    private const long SeasonLength = Duration.Year / Seasons;

    // A season's few days count only where they raise its charge, and fewer than these not at all.
    private const long FewestSecondsOfGlimpse = 5 * Duration.Day;

    // The standard deviation of the logarithm of a season's equivalent stress: from year to year, and about that of
    // the roughest other season if it was never observed.
    private const double SeasonStressSd = 0.11;
    private const double UnseenStressSd = 0.35;

    private readonly double[] rates = new double[Seasons];

    /// <param name="bins">What was observed.</param>
    /// <param name="loadOf">The load in a bin.</param>
    /// <param name="assumedRate">The rate of the seasons that were observed too little, if one is stated.</param>
    public SeasonRates(IEnumerable<KeyValuePair<long, LoadBin>> bins, Func<LoadBin, double> loadOf, double? assumedRate)
    {
        var seconds = new double[Seasons];
        var loads = new double[Seasons];
        foreach (var (start, bin) in bins)
        {
            seconds[SeasonOf(start)] += bin.Seconds;
            loads[SeasonOf(start)] += loadOf(bin);
        }

        double MeanOf(int season) => seconds[season] >= FewestSecondsOfGlimpse ? loads[season] / seconds[season] : 0;
        var roughest = Enumerable.Range(0, Seasons).Max(MeanOf);
        var variance = 0.0;
        var unseenRate = 0.0;
        for (var season = 0; season < Seasons; season++)
        {
            if (seconds[season] >= Coverage.FewestDaysPerSeason * Duration.Day)
            {
                rates[season] = MeanOf(season);
                variance += Math.Pow(SeasonStressSd * rates[season], 2) * SeasonLength / seconds[season];
                continue;
            }

            LacksSeasons = true;
            rates[season] = Math.Max(MeanOf(season), assumedRate ?? Math.Max(roughest, loads.Sum() / seconds.Sum()));
            unseenRate += assumedRate is null ? rates[season] : 0;
        }

        Yearly = SeasonLength * rates.Sum();
        StressSd = Yearly > 0 ? double.Hypot(Math.Sqrt(variance), UnseenStressSd * unseenRate) / rates.Sum() : 0;
    }

    /// <summary>The load of a year.</summary>
    public double Yearly { get; }

    /// <summary>The standard error of the logarithm of the equivalent stress behind <see cref="Yearly"/>.</summary>
    public double StressSd { get; }

    /// <summary>Whether some season was observed too little to have a mean of its own.</summary>
    public bool LacksSeasons { get; }

    public double RateAt(long time) => rates[SeasonOf(time)];

    /// <summary>The charge for all the time from 1970 on; negative before that.</summary>
    public double ChargeUpTo(long time)
    {
        var newYear = IsoTime.Floor(time, Duration.Year);
        var charge = Yearly * (newYear / Duration.Year);
        for (var season = 0; season < Seasons; season++)
        {
            charge += rates[season] * Math.Clamp(time - newYear - (season * SeasonLength), 0, SeasonLength);
        }

        return charge;
    }

    private static int SeasonOf(long time) => (int)((time - IsoTime.Floor(time, Duration.Year)) / SeasonLength);
}
