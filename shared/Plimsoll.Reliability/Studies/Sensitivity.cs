using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Studies;

/// <summary>How much one variable matters to an output.</summary>
/// <param name="First">Sobol's first-order index: the share of the variance that knowing it would remove.</param>
/// <param name="Total">
/// The share that would remain if all others were known; for a dependent variable, that of its whole group.
/// </param>
/// <param name="Error">The larger half-width of the 95% intervals of those two.</param>
/// <param name="Delta">Borgonovo's index: how far knowing it moves the output's distribution, from 0 to 1.</param>
internal sealed record Sensitivity(double First, double Total, double Error, double Delta)
{
    /// <summary>The sensitivity to each variable of a problem, in the order of its scores.</summary>
    /// <param name="problem">Its smallest margin is the output.</param>
    /// <param name="groups">
    /// How many of its scores each input takes. Inputs are independent, and the variables within one are not.
    /// </param>
    /// <param name="count">The size of each sample.</param>
    /// <param name="random">The source of the samples.</param>
    /// <param name="progress">Receives the share that is done.</param>
    /// <exception cref="FitException">The output is constant, or undefined.</exception>
    public static List<Sensitivity> Analyse(
        ReliabilityProblem problem,
        int[] groups,
        int count,
        RandomStream random,
        Action<double> progress
    )
    {
        var sample = new SobolSample(problem, count, random);
        var results = new List<Sensitivity>();
        foreach (var size in groups)
        {
            var firstScore = results.Count;
            var (alone, total) = sample.EstimateIndices(firstScore, size);
            foreach (var variable in sample.Variables[firstScore..(firstScore + size)])
            {
                // The index of a group is not that of one of its variables, whose classes must then give it.
                var classes = new VariableClasses(variable);
                var first = size == 1 ? alone.Value : classes.ExplainedShare(sample.Output, sample.Mean);
                var error = Math.Max(alone.HalfWidth, total.HalfWidth);
                var delta = classes.BorgonovoIndex(sample.OutputRanks);
                results.Add(new Sensitivity(Math.Min(total.Value, first), total.Value, error, delta));
            }

            progress((double)results.Count / problem.Dimension);
        }

        return results;
    }
}
