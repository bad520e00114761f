using System.Text.Json.Serialization;

namespace Plimsoll.Models.Details;

/// <summary>A load, and the part of it that was charged for time which nobody observed.</summary>
internal readonly record struct Load(
    [property: JsonPropertyName("total")] double Total,
    [property: JsonPropertyName("charged")] double Charged
);

/// <summary>
/// One sum of a detail through its past and its future: as observed, and elsewhere at its season's rate.
/// </summary>
internal sealed class LoadCurve
{
    private readonly long[] firsts;
    private readonly long[] lasts;

    // Before each bin, and after the last: the observed load, the charge that it replaces, and its length.
    private readonly double[] observed;
    private readonly double[] replaced;
    private readonly double[] seconds;

    /// <param name="bins">What was observed of the detail's source, in order.</param>
    /// <param name="place">The place of the sum among those of the source.</param>
    /// <param name="scale">The detail's multiple of that sum.</param>
    /// <param name="assumedRate">
    /// The load per second of seasons that were observed too little, if one is stated.
    /// </param>
    public LoadCurve(KeyValuePair<long, LoadBin>[] bins, int place, double scale, double? assumedRate)
    {
        double LoadOf(LoadBin bin) => scale * Math.Max(0, bin.Loads[place]);

        Rates = new SeasonRates(bins, LoadOf, assumedRate);
        firsts = Array.ConvertAll(bins, bin => bin.Value.First);
        lasts = Array.ConvertAll(bins, bin => bin.Value.Last);
        observed = new double[bins.Length + 1];
        replaced = new double[bins.Length + 1];
        seconds = new double[bins.Length + 1];
        foreach (var (index, (start, bin)) in bins.Index())
        {
            observed[index + 1] = observed[index] + LoadOf(bin);
            replaced[index + 1] = replaced[index] + (bin.Seconds * Rates.RateAt(start));
            seconds[index + 1] = seconds[index] + bin.Seconds;
        }
    }

    public SeasonRates Rates { get; }

    public Load Between(long from, long to)
    {
        var charged = Rates.ChargeUpTo(to) - Rates.ChargeUpTo(from) - Within(replaced, from, to);
        return new Load(Math.Max(0, Within(observed, from, to) + charged), Math.Max(0, charged));
    }

    public double ObservedSecondsBetween(long from, long to) => Within(seconds, from, to);

    private double Within(double[] cumulative, long from, long to) => UpTo(cumulative, to) - UpTo(cumulative, from);

    private double UpTo(double[] cumulative, long time)
    {
        var found = Array.BinarySearch(firsts, time);
        var bin = found >= 0 ? found : ~found - 1;
        if (bin < 0)
        {
            return 0;
        }

        var share = Math.Min(1, (double)(time - firsts[bin]) / Math.Max(1, lasts[bin] - firsts[bin]));
        return double.Lerp(cumulative[bin], cumulative[bin + 1], share);
    }
}
