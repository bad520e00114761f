using MathNet.Numerics.Statistics;

namespace Plimsoll.Reliability.Studies;

/// <summary>
/// The points of a sample, in classes of equal size by one variable. The output within a class stands for the output
/// given the variable.
/// </summary>
internal sealed class VariableClasses
{
    // The indices of the points in each class.
    private readonly int[][] classes;

    /// <param name="variable">The variable's value at each point.</param>
    public VariableClasses(double[] variable)
    {
        // More points allow both more classes and larger ones. Equal values keep their own order, which is random.
        var classCount = (int)Math.Cbrt(2 * variable.Length);
        var rising = Enumerable.Range(0, variable.Length).OrderBy(i => variable[i]);
        classes = [.. rising.Chunk(variable.Length / classCount)];
    }

    /// <summary>
    /// The variance of the classes' mean outputs, less what sampling adds, over the output's variance.
    /// </summary>
    public double ExplainedShare(double[] output, double mean)
    {
        var squares = 0.0;
        foreach (var members in classes.Where(members => members.Length > 1))
        {
            var deviation = members.Average(i => output[i]) - mean;
            var varianceWithin = members.Select(i => output[i]).Variance();
            squares += (members.Length * Math.Pow(deviation, 2)) - varianceWithin;
        }

        return Math.Max(0, squares / output.Length) / output.Variance();
    }

    /// <summary>
    /// Half of the mean distance between the output's density in a class and overall. That is the most by which the
    /// two can differ on a set. One half of a class chooses the set and the other measures it, so noise adds nothing.
    /// </summary>
    /// <param name="ranks">The rank of the output at each point, from 1.</param>
    public double BorgonovoIndex(double[] ranks)
    {
        var overall = Histogram(Enumerable.Range(0, ranks.Length), ranks);
        var sum = 0.0;
        foreach (var members in classes)
        {
            var even = Histogram(members.Where(i => i % 2 == 0), ranks);
            var odd = Histogram(members.Where(i => i % 2 == 1), ranks);
            sum += members.Length * (Excess(even, odd, overall) + Excess(odd, even, overall)) / 2;
        }

        return Math.Max(0, sum / ranks.Length);
    }

    // How far one histogram exceeds the overall one, in the bins where another does.
    private static double Excess(double[] choosing, double[] measuring, double[] overall) =>
        Enumerable
            .Range(0, overall.Length)
            .Where(bin => choosing[bin] > overall[bin])
            .Sum(bin => measuring[bin] - overall[bin]);

    // The share of some points in each bin of the ranks. Half a class has to fill it, so the bins are half as many.
    private double[] Histogram(IEnumerable<int> points, double[] ranks)
    {
        var counts = new double[classes.Length / 2];
        foreach (var i in points)
        {
            counts[(int)((ranks[i] - 1) * counts.Length / ranks.Length)]++;
        }

        var total = Math.Max(1, counts.Sum());
        return Array.ConvertAll(counts, count => count / total);
    }
}
