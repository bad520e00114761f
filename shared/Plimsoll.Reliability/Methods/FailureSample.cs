using System.Numerics.Tensors;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;

namespace Plimsoll.Reliability.Methods;

/// <summary>Points that failed, with their importance weights.</summary>
internal sealed class FailureSample
{
    public const string DomainWarning = "A formula left its domain at some points, which count as failures.";

    // Enough to fit a density or rank the variables; more would only cost memory.
    private const int MostPoints = 20_000;

    public List<(double[] Point, double Weight)> Points { get; } = [];

    /// <summary>Whether any failed because a formula left its domain.</summary>
    public bool LeftDomain { get; private set; }

    /// <summary>How many unweighted points they are worth (Kish 1965).</summary>
    public double EffectiveCount =>
        Points.Count == 0
            ? 0
            : Math.Pow(Points.Sum(point => point.Weight), 2) / Points.Sum(point => point.Weight * point.Weight);

    public static double[] PointAt(double[][] scores, int index) =>
        Array.ConvertAll(scores, coordinate => coordinate[index]);

    public void Add(double[] point, double margin, double weight = 1)
    {
        LeftDomain |= double.IsNaN(margin);
        if (Points.Count < MostPoints && weight > 0)
        {
            Points.Add((point, weight));
        }
    }

    public void Add(FailureSample other) =>
        other.Points.ForEach(point => Add(point.Point, other.LeftDomain ? double.NaN : 0, point.Weight));

    /// <summary>Adds the failures of an unweighted batch, and returns their number.</summary>
    public int AddFailures(double[][] scores, ReadOnlySpan<double> margins)
    {
        var count = 0;
        for (var i = margins.IsEmpty || TensorPrimitives.Min(margins) > 0 ? margins.Length : 0; i < margins.Length; i++)
        {
            if (ReliabilityProblem.Fails(margins[i]))
            {
                count++;
                Add(Points.Count < MostPoints ? PointAt(scores, i) : [], margins[i]);
            }
        }

        return count;
    }

    /// <summary>The result, with the variables ranked by how far failure moves each score's mean and spread. For a flat limit state that is FORM's α².</summary>
    public Solution Conclude(Estimate estimate, long calls)
    {
        var total = Points.Sum(point => point.Weight);
        var noise = 2 * Math.Sqrt(2 / EffectiveCount);
        double Moment(int j, int power) =>
            Points.Sum(point => point.Weight * (power == 1 ? point.Point[j] : point.Point[j] * point.Point[j])) / total;
        var shifts = Enumerable
            .Range(0, Points.Count == 0 ? 0 : Points[0].Point.Length)
            .Select(j =>
                Math.Max(
                    Math.Pow(Moment(j, 1), 2),
                    Math.Abs(Moment(j, 2) - 1) is var spread && spread > noise ? spread : 0
                )
            )
            .ToArray();
        var sum = shifts.Sum();
        return new Solution(estimate, calls, sum > 0 ? Array.ConvertAll(shifts, shift => shift / sum) : [])
        {
            LeftDomain = LeftDomain,
            Warnings =
            [
                .. LeftDomain ? (string[])[DomainWarning] : [],
                .. Points.Count == 0 ? (string[])["No failure was found, so pf is only an upper bound."] : [],
            ],
        };
    }
}
