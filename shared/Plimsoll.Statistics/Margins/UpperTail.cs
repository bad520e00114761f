using System.Numerics;
using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Margins;

/// <summary>The uncertain upper tail of a margin, as equally likely draws of its scale, its shape and the rate of passing its threshold.</summary>
internal sealed class UpperTail
{
    private const int Draws = 200;
    private const int PredictiveLevels = 48;

    // The draws come sorted by shape; the golden ratio pairs each with an unrelated score for the rate.
    private static readonly double[] RateScores =
    [
        .. Enumerable.Range(0, Draws).Select(i => StandardNormal.Quantile((i + 0.5) * 0.6180339887498949 % 1)),
    ];

    private readonly Vector<double>[] scales;
    private readonly Vector<double>[] shapes;
    private readonly Vector<double>[] logRates;
    private readonly double[] levels = new double[PredictiveLevels];
    private readonly double[] rarities = new double[PredictiveLevels];

    /// <param name="threshold">Where the tail starts.</param>
    /// <param name="excesses">The amounts above it.</param>
    /// <param name="weights">How many independent observations each is worth.</param>
    /// <param name="prior">The prior.</param>
    public UpperTail(double threshold, double[] excesses, double[] weights, TailPrior prior)
    {
        var draws = ParetoPosterior.Draw(excesses, weights, prior, Draws);
        var shape = draws.Average(draw => draw.Shape);
        var shapeSd = Math.Sqrt(draws.Average(draw => (draw.Shape - shape) * (draw.Shape - shape)));
        Summary = new TailSummary(threshold, draws.Average(draw => draw.Scale), shape, Math.Max(shapeSd, 0.01));
        LogRateSd = 1 / Math.Sqrt(weights.Sum());
        scales = Simd.Pack(Array.ConvertAll(draws, draw => draw.Scale), 1);
        shapes = Simd.Pack(Array.ConvertAll(draws, draw => draw.Shape), 1);
        logRates = Simd.Pack(Array.ConvertAll(RateScores, z => z * LogRateSd), 0);

        // The predictive tail is the mean of the draws' tails. It is tabulated at the levels of the heaviest draw, which bound it.
        var heaviest = draws[^1];
        for (var i = 1; i < PredictiveLevels; i++)
        {
            var rarity = 45 * Math.Pow(i / (PredictiveLevels - 1.0), 2);
            levels[i] = heaviest.Scale * (Math.Exp(heaviest.Shape * rarity) - 1) / heaviest.Shape;
            rarities[i] = Math.Min(700, -Math.Log(MeanSurvival(levels[i])));
        }
    }

    public TailSummary Summary { get; }

    /// <summary>The standard error of the log of the rate at which the threshold is passed.</summary>
    public double LogRateSd { get; }

    /// <summary>The predictive level that is passed exp(<paramref name="rarity"/>) times less often than the threshold.</summary>
    public double Level(double rarity) => Summary.Threshold + Piecewise.Linear(rarities, levels, rarity);

    /// <summary>The 95% interval of the true level of that rarity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Low, double High) Interval(double rarity)
    {
        Span<double> excesses = stackalloc double[Draws];
        for (var i = 0; i < scales.Length; i++)
        {
            var growth = Lanes.Expm1(shapes[i] * (logRates[i] + new Vector<double>(rarity)));
            (scales[i] * growth / shapes[i]).CopyTo(excesses[(i * Vector<double>.Count)..]);
        }

        // The 5th from either end of 200 draws are the 2.5% and 97.5% points; a full sort would cost ten times as much.
        Span<double> lowest = stackalloc double[Draws / 40];
        Span<double> highest = stackalloc double[Draws / 40];
        lowest.Fill(double.PositiveInfinity);
        highest.Fill(double.PositiveInfinity);

        // The draws are sorted by shape, so taken from both ends the extremes come early, and few of the rest displace them.
        for (var i = 0; i < Draws; i++)
        {
            var excess = excesses[i % 2 == 0 ? i / 2 : Draws - 1 - (i / 2)];
            KeepSmallest(lowest, excess);
            KeepSmallest(highest, -excess);
        }

        return (Summary.Threshold + lowest[^1], Summary.Threshold - highest[^1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void KeepSmallest(Span<double> sorted, double value)
    {
        for (var i = sorted.Length - 1; i >= 0 && value < sorted[i]; i--)
        {
            if (i + 1 < sorted.Length)
            {
                sorted[i + 1] = sorted[i];
            }

            sorted[i] = value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MeanSurvival(double excess)
    {
        var sum = Vector<double>.Zero;
        for (var i = 0; i < scales.Length; i++)
        {
            // Past the end of a bounded tail the bracket is held just above 0, where the survival vanishes.
            var bracket = Vector.MaxNative(
                Vector<double>.One + (shapes[i] * excess / scales[i]),
                new Vector<double>(1e-300)
            );
            sum += Lanes.Exp(Vector.MaxNative(-Lanes.Log(bracket) / shapes[i], new Vector<double>(-700)));
        }

        return Vector.Sum(sum) / Draws;
    }
}
