using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Offshore.Motions;
using Plimsoll.Offshore.Spectra;

namespace Plimsoll.Domain.Motions;

/// <summary>A motion that is linear in the waves, from a table of its amplitudes.</summary>
internal sealed class LinearResponse : IMotionResponse
{
    private const int AnglesAllRound = 72;

    // A station changes its bands now and then, and two feeds may differ.
    private const int MostBandLayouts = 4;

    // Beyond these a row says so: a share of the motion's variance, and a factor on its standard deviation.
    private const double MostShareBeyondTable = 0.05;
    private const double MostUnresolved = 1.1;

    private readonly Spreading spreading;
    private readonly MotionStatistic statistic;
    private readonly Lazy<double[][]> sharesAtAngles;
    private BandResponse[] layouts = [];

    public LinearResponse(ResponseTable table, MotionStatistic statistic, Spreading spreading, VesselHeading? heading)
    {
        Table = table;
        this.statistic = statistic;
        this.spreading = HasSides ? spreading : Spreading.None;
        Heading = HasSides ? heading : null;
        Angles = Heading is { FixedAngle: null } ? AnglesAllRound : 1;
        sharesAtAngles = new(() =>
            [
                .. Enumerable
                    .Range(0, HasSides ? AnglesAllRound : 1)
                    .Select(angle => SharesAt(angle * 360.0 / AnglesAllRound)),
                SharesAt(Heading?.FixedAngle ?? 0),
            ]
        );
    }

    public ResponseTable Table { get; }

    public int HeightPower => 1;

    public int Angles { get; }

    public VesselHeading? Heading { get; }

    public bool IsFromWorstSide => HasSides && Heading is null;

    public double? FixedMultiple =>
        statistic switch
        {
            MotionStatistic.Sigma => 1,
            MotionStatistic.SignificantAmplitude => 2,
            MotionStatistic.DoubleAmplitude => 4,
            _ => null,
        };

    public (double Lowest, double Highest) Range => (Table.Frequencies[0], Table.Frequencies[^1]);

    /// <summary>Whether it is the largest value on one side, of a single curve.</summary>
    public bool IsPlainCurve => !HasSides && statistic == MotionStatistic.Largest;

    private bool HasSides => Table.Headings.Count > 1;

    public (MotionLevel[] AtAngles, double MeanSquare) InForm(Func<double, double> spectrum, double tp)
    {
        var atHeadings = Table.AtEachHeading(spectrum);
        var levels = Array.ConvertAll(sharesAtAngles.Value, shares => LevelOf(ResponseTable.Mix(atHeadings, shares)));
        var allRound = levels[..^1];
        var meanSquare = allRound.Average(level => level.Size * level.Size);
        if (Angles > 1)
        {
            return (allRound, meanSquare);
        }

        return ([Heading is null ? allRound.MaxBy(level => level.Size) : levels[^1]], meanSquare);
    }

    public (MotionLevel Level, double Unresolved) InSpectrum(SpectralSea sea, List<Reason> remarks)
    {
        var spectrum = sea.Spectrum!;
        var bands = LayoutFor(spectrum);
        if (bands.ShareOutside(spectrum, Range.Lowest, Range.Highest) > MostShareBeyondTable)
        {
            remarks.Add(Reason.BeyondTable);
        }

        var unresolved = bands.UnresolvedFactor(spectrum);
        if (unresolved > MostUnresolved)
        {
            remarks.Add(Reason.CoarseSpectrum);
        }

        return (LevelOf(MomentsIn(sea, bands, remarks)), unresolved > MostUnresolved ? unresolved : 1);
    }

    public double Multiple(double period, double seconds, double score)
    {
        var betweenPeaks = statistic == MotionStatistic.LargestEitherSide ? period / 2 : period;
        return FixedMultiple ?? Math.Sqrt(2 * LoadFunctions.Rarity(betweenPeaks, seconds, score));
    }

    private static MotionLevel LevelOf(ResponseMoments moments) => new(moments.Sigma, moments.Period);

    private double[] SharesAt(double fromBow) =>
        Table.SharesOfHeadings(ResponseTable.HeadingOf(fromBow, bow: 0), spreading);

    private ResponseMoments MomentsIn(SpectralSea sea, BandResponse bands, List<Reason> remarks)
    {
        var spectrum = sea.Spectrum!;
        if (!HasSides)
        {
            return bands.AtHeading(spectrum, 0);
        }

        if (spectrum.HasDirections && Heading?.BowIn(sea.Values) is { } bow && double.IsFinite(bow))
        {
            return bands.WithBowTo(spectrum, bow);
        }

        if (Heading?.AngleIn(sea.Values) is { } angle && double.IsFinite(angle))
        {
            remarks.Add(Reason.AssumedSpreading);
            return bands.AtHeading(spectrum, ResponseTable.HeadingOf(angle, bow: 0));
        }

        remarks.Add(Reason.WorstHeading);

        // A measured swell may be narrower than the assumed spreading, and so worse on the beam.
        var bows = Enumerable.Range(0, spectrum.HasDirections ? AnglesAllRound : 0);
        return bows.Select(node => bands.WithBowTo(spectrum, node * 360.0 / AnglesAllRound))
            .Append(bands.AtWorstHeading(spectrum))
            .MaxBy(moments => moments.Variance);
    }

    // Threads may race here, and at worst one layout is made twice.
    private BandResponse LayoutFor(BandSpectrum spectrum)
    {
        var known = layouts;
        if (Array.Find(known, layout => layout.Fits(spectrum)) is not { } found)
        {
            found = new BandResponse(Table, spectrum, spreading);
            layouts = [found, .. known.Take(MostBandLayouts - 1)];
        }

        return found;
    }
}
