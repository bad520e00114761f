using System.Numerics;
using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Margins;

/// <summary>
/// The uncertain upper tail of a margin, as equally likely draws of its scale, its shape and the rate of passing its
/// threshold. A level has rarity r if it is passed exp(r) times less often than the threshold.
/// </summary>
internal sealed class UpperTail
{
    // The 5th from either end of 200 draws are the 2.5% and 97.5% points.
    private const int Draws = 200;
    private const int DrawsInTail = 5;

    // The predictive tail is tabulated at this many excesses, out to a rarity beyond the end of a margin's table.
    private const int PredictiveNodes = 48;
    private const double MostTabulatedRarity = 45;

    // Beyond this rarity a probability soon underflows.
    private const double MostRarity = 700;

    // A window takes this standard deviation as its prior's, and divides by it.
    private const double LeastShapeSd = 0.01;

    // Past the end of a bounded tail 1 + shape × excess / scale is held just above 0, where the survival vanishes.
    private const double LeastBracket = 1e-300;

    // The draws come sorted by shape. The golden sequence pairs each with an unrelated score for the rate.
    private static readonly double[] RateScores =
    [
        .. Enumerable.Range(0, Draws).Select(i => StandardNormal.Quantile(GoldenSequence.At(i + 0.5))),
    ];

    private readonly Vector<double>[] scales;
    private readonly Vector<double>[] shapes;
    private readonly Vector<double>[] logRates;
    private readonly double[] predictiveExcesses = new double[PredictiveNodes];
    private readonly double[] predictiveRarities = new double[PredictiveNodes];

    /// <param name="threshold">Where the tail starts.</param>
    /// <param name="excesses">The amounts above the threshold.</param>
    /// <param name="weights">How many independent observations each excess is worth.</param>
    /// <param name="prior">What is believed before the data.</param>
    public UpperTail(double threshold, double[] excesses, double[] weights, TailPrior prior)
    {
        var draws = new ParetoPosterior(excesses, weights, prior).Draw(Draws);
        Summary = Summarise(threshold, draws);
        LogRateSd = 1 / Math.Sqrt(weights.Sum());
        scales = Simd.Pack(Array.ConvertAll(draws, draw => draw.Scale), 1);
        shapes = Simd.Pack(Array.ConvertAll(draws, draw => draw.Shape), 1);
        logRates = Simd.Pack(Array.ConvertAll(RateScores, z => z * LogRateSd), 0);
        TabulatePredictiveTail(heaviest: draws[^1]);
    }

    public TailSummary Summary { get; }

    /// <summary>The standard error of the log of the rate at which the threshold is passed.</summary>
    public double LogRateSd { get; }

    /// <summary>The predictive level of a rarity.</summary>
    public double Level(double rarity) =>
        Summary.Threshold + Piecewise.Linear(predictiveRarities, predictiveExcesses, rarity);

    /// <summary>The 95% interval of the true level of a rarity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Low, double High) Interval(double rarity)
    {
        Span<double> excesses = stackalloc double[Draws];
        for (var i = 0; i < scales.Length; i++)
        {
            var growth = VectorMath.Expm1(shapes[i] * (logRates[i] + new Vector<double>(rarity)));
            (scales[i] * growth / shapes[i]).CopyTo(excesses[(i * Vector<double>.Count)..]);
        }

        // Only the few at either end are kept in order. A full sort would cost ten times as much.
        Span<double> lowest = stackalloc double[DrawsInTail];
        Span<double> negatedHighest = stackalloc double[DrawsInTail];
        lowest.Fill(double.PositiveInfinity);
        negatedHighest.Fill(double.PositiveInfinity);

        // The draws are sorted by shape, so taking them from both ends brings the extremes early,
        // and few of the rest displace them.
        for (var i = 0; i < Draws; i++)
        {
            var excess = excesses[i % 2 == 0 ? i / 2 : Draws - 1 - (i / 2)];
            KeepSmallest(lowest, excess);
            KeepSmallest(negatedHighest, -excess);
        }

        return (Summary.Threshold + lowest[^1], Summary.Threshold - negatedHighest[^1]);
    }

    private static TailSummary Summarise(double threshold, ParetoParameters[] draws)
    {
        var scale = draws.Average(draw => draw.Scale);
        var shape = draws.Average(draw => draw.Shape);
        var shapeSd = Math.Sqrt(draws.Average(draw => (draw.Shape - shape) * (draw.Shape - shape)));
        return new TailSummary(threshold, scale, shape, Math.Max(shapeSd, LeastShapeSd));
    }

    /// <summary>Inserts a value into a rising list if it is small enough, and drops the largest.</summary>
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

    // The predictive tail is the mean of the draws' tails. The heaviest draw bounds it, so its levels are the nodes.
    private void TabulatePredictiveTail(ParetoParameters heaviest)
    {
        for (var node = 1; node < PredictiveNodes; node++)
        {
            var rarity = MostTabulatedRarity * Math.Pow(node / (PredictiveNodes - 1.0), 2);
            var excess = heaviest.Scale * (Math.Exp(heaviest.Shape * rarity) - 1) / heaviest.Shape;
            predictiveExcesses[node] = excess;
            predictiveRarities[node] = Math.Min(MostRarity, -Math.Log(MeanSurvival(excess)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MeanSurvival(double excess)
    {
        var sum = Vector<double>.Zero;
        for (var i = 0; i < scales.Length; i++)
        {
            var bracket = Vector<double>.One + (shapes[i] * excess / scales[i]);
            var logSurvival = -VectorMath.Log(Vector.MaxNative(bracket, new Vector<double>(LeastBracket))) / shapes[i];
            sum += VectorMath.Exp(Vector.MaxNative(logSurvival, new Vector<double>(-MostRarity)));
        }

        return Vector.Sum(sum) / Draws;
    }
}
