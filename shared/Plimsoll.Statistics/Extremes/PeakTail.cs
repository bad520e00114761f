using MathNet.Numerics;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Extremes;

/// <summary>How often storms pass each high level of a variable, under each of many equally likely tails.</summary>
internal sealed class PeakTail
{
    /// <summary>How many tails there are. The 5th from either end bounds a 95% interval.</summary>
    public const int Draws = 200;

    // The tail takes more storms as the record grows, but a smaller share of them: 25 of one year, and 130 of twenty.
    private const double StormsInOneYear = 25;
    private const double GrowthWithYears = 0.55;

    // A tail needs two different peaks, and what lies below it as many.
    private const int FewestTailValues = 2;
    private const int FewestValues = 4;

    // The predictive tail is tabulated from a small share of its scale to beyond the rarest storm that is drawn.
    private const int Nodes = 128;
    private const double FirstNodeShare = 0.02;
    private const double RarestRate = 1e-12;
    private const double LeastRate = 1e-300;

    private readonly TailDraw[] draws;
    private readonly double[] excesses;
    private readonly double[] rarities;

    /// <param name="peaks">The peak of each episode of a record.</param>
    /// <param name="rates">The annual rate that each stands for.</param>
    /// <param name="years">The observed length of the record.</param>
    /// <param name="logScaleDoubt">A further standard error of the log of the scale, if peaks were inferred.</param>
    /// <param name="anchor">A level that is known besides, if any.</param>
    /// <exception cref="FitException">The peaks do not vary enough.</exception>
    public PeakTail(double[] peaks, double[] rates, double years, double logScaleDoubt = 0, TailAnchor? anchor = null)
    {
        Threshold = ChooseThreshold(peaks, Math.Min(peaks.Length / 2, StormsInTail(years)));
        int[] storms =
        [
            .. Enumerable.Range(0, peaks.Length).Where(i => peaks[i] > Threshold).OrderByDescending(i => peaks[i]),
        ];
        var stormExcesses = Array.ConvertAll(storms, i => peaks[i] - Threshold);
        var stormRates = Array.ConvertAll(storms, i => rates[i]);
        var posterior = new TailPosterior(Threshold, stormExcesses, stormRates, logScaleDoubt, anchor);
        DoubtsAnchor = posterior.DoubtsAnchor;
        if (posterior.RefutesAnchor)
        {
            posterior = new TailPosterior(Threshold, stormExcesses, stormRates, logScaleDoubt, anchor: null);
        }

        draws = posterior.Draw(Draws);
        ThresholdRate = draws.Average(draw => draw.Rate);

        var shape = draws.Average(draw => draw.Lower.Shape);
        var shapeSd = Math.Sqrt(draws.Average(draw => Math.Pow(draw.Lower.Shape - shape, 2)));
        Summary = new TailSummary(Threshold, draws.Average(draw => draw.Lower.Scale), shape, shapeSd);

        var farthest = draws.Max(draw => draw.ExcessAt(RarestRate));
        excesses = [0, .. Generate.LogSpaced(Nodes, Math.Log10(FirstNodeShare * Summary.Scale), Math.Log10(farthest))];
        rarities = Array.ConvertAll(excesses, excess =>
            -Math.Log(Math.Max(LeastRate, draws.Average(draw => draw.RateAbove(excess))))
        );
    }

    public double Threshold { get; }

    /// <summary>How many storms a year pass the threshold, on average over the tails.</summary>
    public double ThresholdRate { get; }

    public TailSummary Summary { get; }

    /// <summary>Whether the record contradicts the anchor. One that is too low has been ignored.</summary>
    public bool DoubtsAnchor { get; }

    /// <summary>How many of the highest storms of a record of this length make its tail.</summary>
    public static int StormsInTail(double years) => (int)Math.Round(StormsInOneYear * Math.Pow(years, GrowthWithYears));

    /// <summary>The predictive annual rate of the storms that pass a level above the threshold.</summary>
    public double RateAbove(double level) => Math.Exp(-Piecewise.Linear(excesses, rarities, level - Threshold));

    /// <summary>The level whose predictive annual rate this is; the threshold for any commoner rate.</summary>
    public double LevelAt(double rate) => Threshold + Piecewise.Linear(rarities, excesses, -Math.Log(rate));

    /// <summary>Under each tail, the annual rate of passing the level that has a predictive rate.</summary>
    public double[] RatesByDraw(double rate)
    {
        if (rate < ThresholdRate)
        {
            var excess = LevelAt(rate) - Threshold;
            return Array.ConvertAll(draws, draw => draw.RateAbove(excess));
        }

        // Below the threshold the count is uncertain as it is there, and less so the commoner the storms are.
        var shrinkage = Math.Sqrt(ThresholdRate / rate);
        return Array.ConvertAll(draws, draw => rate * (1 + (shrinkage * ((draw.Rate / ThresholdRate) - 1))));
    }

    // The threshold lies between two different peaks, so that ties fall on one side and no excess is zero.
    private static double ChooseThreshold(double[] peaks, int wanted)
    {
        var falling = peaks.OrderDescending().ToArray();
        var distinct = falling.Distinct().ToArray();
        if (distinct.Length < FewestValues)
        {
            throw new FitException($"its peaks take only {distinct.Length} different values");
        }

        var lowestInTail = Math.Clamp(
            Array.IndexOf(distinct, falling[wanted - 1]),
            FewestTailValues - 1,
            distinct.Length - 2
        );
        return (distinct[lowestInTail] + distinct[lowestInTail + 1]) / 2;
    }
}
