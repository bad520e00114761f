using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Fatigue;

/// <summary>
/// The distribution of ln(C B^m): the reserve that a unit of the computed load uses up, where B is the error of the
/// stress. A crack's growth depends on C and B through this alone.
/// </summary>
internal sealed class GrowthRates
{
    private const int TableSteps = 240;

    // The scores of the wider and the narrower of the two terms that bound the table. Only fast growth needs its tail.
    private const double SlowestScore = -4.5;
    private const double FastestScore = 8;
    private const double NarrowerReach = 3;

    private const double FarthestScore = 9;

    private readonly double slowest;
    private readonly double fastest;
    private readonly double median;
    private readonly EvenTable scores;

    public GrowthRates(ScoreCurve logCoefficient, ScoreCurve logErrorPower)
    {
        ScoreCurve[] terms = [logCoefficient, logErrorPower];
        Array.Sort(terms, (one, other) => one.Spread.CompareTo(other.Spread));
        var narrower = terms[0];
        var wider = terms[1].Resolvable();
        Spread = double.Hypot(narrower.Spread, wider.Spread);
        median = narrower.At(0) + wider.At(0);
        slowest = wider.At(SlowestScore) + narrower.At(-NarrowerReach);
        fastest = wider.At(FastestScore) + narrower.At(NarrowerReach);
        scores = new EvenTable(slowest, fastest, TableSteps, logRate =>
        {
            var faster = narrower.Values.Zip(ScoreCurve.Weights, (value, weight) =>
                weight * StandardNormal.Cdf(-wider.ScoreOf(logRate - value))
            );
            return Math.Clamp(-StandardNormal.Quantile(Math.Min(1, faster.Sum())), -FarthestScore, FarthestScore);
        });
    }

    /// <summary>About its standard deviation.</summary>
    public double Spread { get; }

    /// <summary>Values at most a given spacing apart, and the probability that each stands for.</summary>
    public (double[] LogRates, double[] Weights) Nodes(double widestSpacing)
    {
        var count = (int)Math.Ceiling((fastest - slowest) / Math.Min(widestSpacing, Spread / 4));
        var spacing = (fastest - slowest) / count;

        // Putting each cell's mass at its centre adds spacing² / 12 to the variance (Sheppard 1898).
        var shrinkage = Math.Sqrt(1 - (spacing * spacing / (12 * Spread * Spread)));
        var logRates = new double[count];
        var weights = new double[count];
        var lower = double.NegativeInfinity;
        for (var node = 0; node < count; node++)
        {
            var upper = node == count - 1 ? double.PositiveInfinity : scores.At(slowest + ((node + 1) * spacing));
            logRates[node] = median + (shrinkage * (slowest + ((node + 0.5) * spacing) - median));
            weights[node] = StandardNormal.Mass(lower, upper);
            lower = upper;
        }

        return (logRates, weights);
    }
}
