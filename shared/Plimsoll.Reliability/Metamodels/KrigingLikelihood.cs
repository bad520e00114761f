using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>
/// Kriging's restricted likelihood, as a function of its parameters: the logarithm of each correlation length, and last
/// that of the nugget.
/// </summary>
/// <param name="points">The runs' inputs, by coordinate, with about unit spread.</param>
/// <param name="values">The result of each run.</param>
/// <param name="trendTerms">The values of each term of the trend at the runs.</param>
internal sealed class KrigingLikelihood(double[][] points, double[] values, double[][] trendTerms)
{
    private const double ShortestLength = 0.1;
    private const double LongestLength = 100;

    // Even runs without noise get a nugget, which keeps their correlations positive definite.
    private const double LeastNugget = 1e-10;
    private const double LargestNugget = 1000;

    private const int StepsFromScratch = 50;
    private const int StepsFromNearFit = 6;

    // The likelihood may have several peaks, so the descent begins at the best of a coarse grid.
    private static readonly double[] StartLengths = [0.7, 2, 6, 20];
    private static readonly double[] StartNuggets = [1e-6, 1e-2, 1];

    /// <param name="noisy">Whether the nugget is chosen too.</param>
    /// <param name="near">A fit to nearly the same runs, if there is one.</param>
    public (double[] Lengths, double Nugget) Maximise(bool noisy, Kriging? near)
    {
        var start = Starts(noisy, near).MinBy(parameters => Deviance(parameters).Value)!;
        var lower = Parameters(ShortestLength, LeastNugget);
        var upper = Parameters(LongestLength, noisy ? LargestNugget : LeastNugget);
        var steps = near is null ? StepsFromScratch : StepsFromNearFit;
        return Unpack(BoundedDescent.Minimise(Deviance, start, lower, upper, steps));
    }

    private static (double[] Lengths, double Nugget) Unpack(double[] parameters) =>
        (Array.ConvertAll(parameters[..^1], Math.Exp), Math.Exp(parameters[^1]));

    private double[] Parameters(double length, double nugget) =>
        [.. points.Select(_ => Math.Log(length)), Math.Log(nugget)];

    private List<double[]> Starts(bool noisy, Kriging? near)
    {
        var nuggets = noisy ? StartNuggets : [LeastNugget];
        var starts = StartLengths.SelectMany(_ => nuggets, Parameters).ToList();
        if (near is not null)
        {
            starts.Add([.. near.Lengths.Select(length => Math.Log(length)), Math.Log(near.Nugget)]);
        }

        return starts;
    }

    private (double Value, Func<double[]> Gradient) Deviance(double[] parameters)
    {
        var (lengths, nugget) = Unpack(parameters);
        if (KrigingSystem.Solve(points, values, trendTerms, lengths, nugget) is not { } system)
        {
            return (double.PositiveInfinity, () => new double[parameters.Length]);
        }

        return (system.Deviance, system.Gradient);
    }
}
