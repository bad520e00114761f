using Plimsoll.Common;
using Plimsoll.Domain.Details;
using Plimsoll.Domain.Status;

namespace Plimsoll.Models.Details;

/// <summary>The loads of one detail, from what has been observed of its source.</summary>
internal sealed class DetailLoads
{
    // The standard error of the logarithm of the equivalent stress if every spectrum's form was assumed.
    private const double AssumedFormStressSd = 0.1;

    // A doubt of more than this share of the time or of the load is mentioned.
    private const double NotableShare = 0.1;

    // A service life of which less than this share was observed is mostly unobserved.
    private const double LeastCoverage = 0.5;

    private readonly Detail detail;
    private readonly CycleSum[] sums;
    private readonly LoadTally? tally;
    private readonly KeyValuePair<long, LoadBin>[] bins;

    /// <param name="detail">The detail.</param>
    /// <param name="settings">Those of its asset's details.</param>
    /// <param name="tally">That of its source; null if it has none.</param>
    public DetailLoads(Detail detail, DetailSettings settings, LoadTally? tally)
    {
        this.detail = detail;
        this.tally = tally;
        InService = settings.InService;
        sums = detail.Source is null ? [] : settings.Sources[detail.Source];
        bins = tally is null ? [] : [.. tally.Bins.OrderBy(bin => bin.Key)];
    }

    public long InService { get; }

    /// <summary>Whether anything can be said of the time that was not observed.</summary>
    public bool AreKnown => detail.Assumed is not null || tally?.Seconds >= SeasonRates.FewestSeconds;

    /// <summary>That of the detail's first sum.</summary>
    public LoadCurve Leading => field ??= CurveOf(detail.Sums.First());

    private double DoubtedShare =>
        tally is null ? 0 : Enumerable.Range(0, StressDoubts.All.Length).Max(tally.ShareWith);

    public LoadCurve CurveOf(ScaledSum scaled)
    {
        var assumedRate = detail.Assumed is { } assumed
            ? scaled.Scale * scaled.Sum.OfCycle(assumed.Range) * assumed.CyclesPerYear / Duration.Year
            : (double?)null;
        return new LoadCurve(bins, Array.IndexOf(sums, scaled.Sum), scaled.Scale, assumedRate);
    }

    /// <param name="curve">One of its curves.</param>
    /// <param name="exponent">The power with which that load grows with the stress.</param>
    public LoadDoubt DoubtOf(LoadCurve curve, double exponent) =>
        new(exponent * curve.Rates.StressSd, exponent * AssumedFormStressSd * DoubtedShare);

    /// <summary>The share of the service life up to a time that was observed.</summary>
    public double CoverageAt(long time) =>
        time > InService ? Math.Min(1, Leading.ObservedSecondsBetween(InService, time) / (time - InService)) : 0;

    /// <summary>What every figure of the detail must say at a time.</summary>
    public IEnumerable<Remark> RemarksAt(long time)
    {
        if (Leading.Rates.LacksSeasons)
        {
            yield return detail.Assumed is null ? Reason.MissingSeasons : Reason.AssumedLoad;
        }

        if (tally is null)
        {
            yield break;
        }

        if (time > InService && CoverageAt(time) < LeastCoverage)
        {
            yield return Reason.MostlyUnobserved;
        }

        foreach (var (doubt, reason) in StressDoubts.All.Index())
        {
            if (tally.ShareWith(doubt) > NotableShare)
            {
                yield return reason;
            }
        }

        if (tally.LosesStorms())
        {
            yield return Reason.LowerBound.Naming(detail.Source!.Name);
        }
    }
}
