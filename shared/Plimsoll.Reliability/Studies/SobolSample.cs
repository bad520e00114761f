using MathNet.Numerics.Statistics;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Studies;

/// <summary>A share of an output's variance, and the half-width of its 95% interval.</summary>
internal readonly record struct VarianceShare(double Value, double HalfWidth);

/// <summary>
/// Two independent samples of a problem, A and B, which give Sobol's indices by the estimators of Saltelli and others
/// (2010) and Jansen (1999). The output is the problem's smallest margin.
/// </summary>
internal sealed class SobolSample
{
    private readonly ReliabilityProblem problem;
    private readonly int count;
    private readonly double[][] scoresA;
    private readonly double[][] scoresB;
    private readonly double[] outputB;
    private readonly double variance;

    /// <exception cref="FitException">The output is constant, or undefined.</exception>
    public SobolSample(ReliabilityProblem problem, int count, RandomStream random)
    {
        this.problem = problem;
        this.count = count;
        scoresA = problem.NewPoints(count);
        scoresB = problem.NewPoints(count);
        var normal = new NormalStream(random);
        normal.FillPoints(scoresA);
        normal.FillPoints(scoresB);
        Output = Evaluate(scoresA);
        outputB = Evaluate(scoresB);
        if (Output.Max() == Output.Min())
        {
            throw new FitException("it does not vary");
        }

        Variables = problem.Variables(scoresA, count);
        OutputRanks = Output.Ranks(RankDefinition.Min);
        (Mean, variance) = Output.Concat(outputB).MeanVariance();
    }

    /// <summary>The variables in sample A, in the order of the scores.</summary>
    public double[][] Variables { get; }

    /// <summary>The output in sample A.</summary>
    public double[] Output { get; }

    /// <summary>The rank of each of those outputs, from 1.</summary>
    public double[] OutputRanks { get; }

    /// <summary>The mean output of both samples.</summary>
    public double Mean { get; }

    /// <summary>The first-order and the total index of some consecutive scores, taken together.</summary>
    /// <exception cref="FitException">The output is undefined.</exception>
    public (VarianceShare First, VarianceShare Total) EstimateIndices(int firstScore, int scoreCount)
    {
        double[][] mixedScores = [.. scoresA];
        Array.Copy(scoresB, firstScore, mixedScores, firstScore, scoreCount);
        var mixed = Evaluate(mixedScores);
        var first = EstimateShare(i => (outputB[i] - Mean) * (mixed[i] - Output[i]));
        var total = EstimateShare(i => Math.Pow(mixed[i] - Output[i], 2) / 2);
        return (first, total);
    }

    private double[] Evaluate(double[][] scores)
    {
        var values = new double[count];
        problem.Evaluate(scores, values);
        var undefined = values.Count(value => !double.IsFinite(value));
        if (undefined > 0)
        {
            throw new FitException($"it is undefined in {undefined} of {count} samples");
        }

        return values;
    }

    // The mean of an estimator's terms, over the variance.
    private VarianceShare EstimateShare(Func<int, double> term)
    {
        var share = Enumerable.Range(0, count).Average(term) / variance;

        // The variance is estimated too, and its error partly cancels that of the terms.
        double Influence(int i)
        {
            var squaredDeviations = Math.Pow(Output[i] - Mean, 2) + Math.Pow(outputB[i] - Mean, 2);
            return term(i) - (share * squaredDeviations / 2);
        }

        var scatter = Enumerable.Range(0, count).Select(Influence).StandardDeviation();
        return new VarianceShare(Math.Clamp(share, 0, 1), StandardNormal.Z95 * scatter / variance / Math.Sqrt(count));
    }
}
