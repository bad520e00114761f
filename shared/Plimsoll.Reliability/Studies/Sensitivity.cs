using MathNet.Numerics.Statistics;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Studies;

/// <summary>How much one variable matters to an output.</summary>
/// <param name="First">Sobol's first-order index: the share of the variance that knowing it would remove.</param>
/// <param name="Total">The share that would remain if all others were known; for a dependent variable, that of its whole group.</param>
/// <param name="Error">The larger half-width of the 95% intervals of those two.</param>
/// <param name="Delta">Borgonovo's index: how far knowing it moves the output's distribution, from 0 to 1.</param>
internal sealed record Sensitivity(double First, double Total, double Error, double Delta)
{
    /// <summary>Sobol's indices by the estimators of Saltelli and others (2010) and Jansen (1999).</summary>
    /// <param name="problem">Its smallest margin is the output.</param>
    /// <param name="groups">How many of its scores each input takes. Inputs are independent, and the variables within one are not.</param>
    /// <param name="count">The size of each sample.</param>
    /// <param name="random">Their source.</param>
    /// <param name="progress">Told of the share that is done.</param>
    /// <exception cref="FitException">The output is constant, or undefined.</exception>
    public static List<Sensitivity> Of(
        ReliabilityProblem problem,
        int[] groups,
        int count,
        RandomStream random,
        Action<double> progress
    )
    {
        double[] Output(double[][] scores)
        {
            var values = new double[count];
            problem.Evaluate(scores, values);
            return values.Count(value => !double.IsFinite(value)) is > 0 and var undefined
                ? throw new FitException($"it is undefined in {undefined} of {count} samples")
                : values;
        }

        var a = problem.NewPoints(count);
        var b = problem.NewPoints(count);
        var normals = new NormalStream(random);
        Array.ForEach([.. a, .. b], coordinate => normals.Fill(coordinate));
        var ofA = Output(a);
        var ofB = Output(b);
        var variables = problem.Variables(a, count);
        var results = new List<Sensitivity>();
        var (mean, variance) = ofA.Concat(ofB).MeanVariance();
        var ranks = ofA.Max() > ofA.Min() ? ofA.Ranks(RankDefinition.Min) : throw new FitException("it does not vary");
        foreach (var size in groups)
        {
            var first = results.Count;
            var mixed = Output([.. a.Select((coordinate, j) => j >= first && j < first + size ? b[j] : coordinate)]);
            (double Index, double Error) Share(Func<int, double> term)
            {
                // The variance is estimated too, and its error partly cancels that of the terms.
                var index = Enumerable.Range(0, count).Average(term) / variance;
                var scatter = Enumerable
                    .Range(0, count)
                    .Select(i => term(i) - (index * (Math.Pow(ofA[i] - mean, 2) + Math.Pow(ofB[i] - mean, 2)) / 2))
                    .StandardDeviation();
                return (Math.Clamp(index, 0, 1), StandardNormal.Z95 * scatter / variance / Math.Sqrt(count));
            }

            var alone = Share(i => (ofB[i] - mean) * (mixed[i] - ofA[i]));
            var total = Share(i => Math.Pow(mixed[i] - ofA[i], 2) / 2);
            results.AddRange(
                variables[first..(first + size)]
                    .Select(Classes)
                    .Select(classes => new Sensitivity(
                        Math.Min(total.Index, size == 1 ? alone.Index : Explained(classes, ofA, mean) / ofA.Variance()),
                        total.Index,
                        Math.Max(alone.Error, total.Error),
                        Shift(classes, ranks)
                    ))
            );
            progress((double)results.Count / problem.Dimension);
        }

        return results;
    }

    // The samples in classes of equal size by one variable. Equal values keep their own order, which is random.
    private static int[][] Classes(double[] variable) =>
        [
            .. Enumerable
                .Range(0, variable.Length)
                .OrderBy(i => variable[i])
                .Chunk(variable.Length / (int)Math.Cbrt(2 * variable.Length)),
        ];

    // The variance of the classes' means, less what their sampling adds.
    private static double Explained(int[][] classes, double[] output, double mean) =>
        Math.Max(
            0,
            classes
                .Where(members => members.Length > 1)
                .Sum(members =>
                    (members.Length * Math.Pow(members.Average(i => output[i]) - mean, 2))
                    - members.Select(i => output[i]).Variance()
                ) / output.Length
        );

    // Half of the distance between two densities is the most by which they can differ on a set. One half of a class chooses the set and the other measures it, so noise adds nothing.
    private static double Shift(int[][] classes, double[] ranks)
    {
        var bins = classes.Length / 2;
        double[] Shares(IEnumerable<int> members)
        {
            var shares = new double[bins];
            members.ToList().ForEach(i => shares[(int)((ranks[i] - 1) * bins / ranks.Length)]++);
            var total = Math.Max(1, shares.Sum());
            return Array.ConvertAll(shares, share => share / total);
        }

        var whole = Shares(Enumerable.Range(0, ranks.Length));
        double Measured(double[] chooses, double[] measures) =>
            Enumerable.Range(0, bins).Where(bin => chooses[bin] > whole[bin]).Sum(bin => measures[bin] - whole[bin]);
        return Math.Max(
            0,
            classes.Sum(members =>
            {
                var even = Shares(members.Where(i => i % 2 == 0));
                var odd = Shares(members.Where(i => i % 2 == 1));
                return members.Length * (Measured(even, odd) + Measured(odd, even)) / 2;
            }) / ranks.Length
        );
    }
}
