using Plimsoll.Statistics;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>
/// A cheap stand-in for an expensive function, fitted to some runs of it. Many points are always given as one array for
/// each input. Threads may share an instance.
/// </summary>
public abstract class Metamodel
{
    private readonly double[] lows;
    private readonly double[] highs;

    private protected Metamodel(double[][] runs, double leaveOneOutError)
    {
        lows = Array.ConvertAll(runs, input => input.Min());
        highs = Array.ConvertAll(runs, input => input.Max());
        LeaveOneOutError = leaveOneOutError;
    }

    /// <summary>The number of inputs.</summary>
    public int Dimension => lows.Length;

    /// <summary>
    /// The mean square error at a run that is left out of the fit, over the variance of the outputs. Near 0 is good,
    /// and 1 is no better than their mean. It says nothing of points beyond the runs.
    /// </summary>
    public double LeaveOneOutError { get; }

    /// <summary>Where to make the runs: a Latin hypercube, as one array for each variable.</summary>
    /// <param name="distribution">The distribution of the inputs.</param>
    /// <param name="count">How many runs: 1 or more.</param>
    /// <param name="seed">The same seed gives the same points.</param>
    public static double[][] Design(JointDistribution distribution, int count, long seed)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        var scores = Designs.LatinHypercube(distribution.Names.Count, count, RandomStream.For("Design", seed));
        return Rows.Transposed(Array.ConvertAll(Rows.Transposed(scores), distribution.FromScores));
    }

    /// <summary>The predicted output. Beyond the runs it can be far off: see <see cref="Covers"/>.</summary>
    /// <param name="point">A finite value for each input.</param>
    public double Predict(params ReadOnlySpan<double> point) => PredictColumns(ToColumns(point))[0];

    /// <summary>The predicted output at many points, which is much quicker than one at a time.</summary>
    /// <param name="inputs">An array of finite values for each input.</param>
    public double[] PredictMany(IReadOnlyList<double[]> inputs)
    {
        var columns = Ensure.Columns(inputs, fewestRows: 1);
        Ensure.Count(columns.Length, Dimension, "input", nameof(inputs));
        return PredictColumns(columns);
    }

    /// <summary>Whether each input lies within the range that it had in the runs.</summary>
    /// <param name="point">A finite value for each input.</param>
    public bool Covers(params ReadOnlySpan<double> point) =>
        ToColumns(point)
            .Index()
            .All(input => input.Item[0] >= lows[input.Index] && input.Item[0] <= highs[input.Index]);

    /// <summary>Copies of some runs, once they are known to be enough, and to vary.</summary>
    private protected static (double[][] Inputs, double[] Outputs) CheckRuns(
        IReadOnlyList<double[]> inputs,
        IReadOnlyList<double> outputs,
        int mostRuns
    )
    {
        ArgumentNullException.ThrowIfNull(inputs);
        var columns = Ensure.Columns(inputs, ResponseFitting.FewestRuns(inputs.Count));
        var values = Ensure.Series(outputs, fewest: 1);
        Ensure.Count(values.Length, columns[0].Length, "run", nameof(outputs));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(outputs.Count, mostRuns);
        if (columns.Append(values).Any(column => column.Min() == column.Max()))
        {
            throw new FitException("an input or the output is the same in all the runs");
        }

        return (columns, values);
    }

    private protected double[][] ToColumns(ReadOnlySpan<double> point)
    {
        Ensure.Point(point, Dimension);
        return Array.ConvertAll(point.ToArray(), value => new[] { value });
    }

    private protected abstract double[] PredictColumns(double[][] inputs);
}
