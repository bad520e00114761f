using System.Numerics.Tensors;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;

namespace Plimsoll.Reliability.Methods;

/// <summary>A point in the space of scores, with its importance weight.</summary>
internal readonly record struct WeightedPoint(double[] Scores, double Weight);

/// <summary>Points that failed, with their importance weights.</summary>
internal sealed class FailureSample
{
    public const string DomainWarning = "A formula left its domain at some points, which count as failures.";

    /// <summary>What to count when no failure is seen: by the rule of three, that gives a 95% upper bound.</summary>
    public const double CountIfNoneSeen = 3;

    private const string NoFailureWarning = "No failure was found, so pf is only an upper bound.";

    // The most failed points that are kept, for fitting a density or ranking the variables.
    private const int MostPoints = 20_000;

    public List<WeightedPoint> Points { get; } = [];

    /// <summary>Whether any point failed because a formula left its domain.</summary>
    public bool LeftDomain { get; private set; }

    public bool IsEmpty => Points.Count == 0;

    private bool IsFull => Points.Count >= MostPoints;

    /// <summary>One point of a batch that is held by coordinate.</summary>
    public static double[] PointAt(double[][] scores, int index) =>
        Array.ConvertAll(scores, coordinate => coordinate[index]);

    public static FailureSample Merge(IEnumerable<FailureSample> samples)
    {
        var merged = new FailureSample();
        foreach (var sample in samples)
        {
            merged.LeftDomain |= sample.LeftDomain;
            merged.Points.AddRange(sample.Points.Take(MostPoints - merged.Points.Count));
        }

        return merged;
    }

    public void Add(double[] point, double margin, double weight)
    {
        LeftDomain |= double.IsNaN(margin);
        if (!IsFull && weight > 0)
        {
            Points.Add(new WeightedPoint(point, weight));
        }
    }

    /// <summary>Adds the failures of an unweighted batch, and returns their number.</summary>
    public int AddFailures(double[][] scores, ReadOnlySpan<double> margins)
    {
        // Most batches are safe throughout, which one vectorised pass shows. The minimum is NaN if any margin is.
        if (margins.IsEmpty || TensorPrimitives.Min(margins) > 0)
        {
            return 0;
        }

        var count = 0;
        for (var i = 0; i < margins.Length; i++)
        {
            if (!ReliabilityProblem.Fails(margins[i]))
            {
                continue;
            }

            count++;
            LeftDomain |= double.IsNaN(margins[i]);
            if (!IsFull)
            {
                Points.Add(new WeightedPoint(PointAt(scores, i), Weight: 1));
            }
        }

        return count;
    }

    /// <summary>Joins an estimate to what these failures show: flags, warnings and the variables' importance.</summary>
    public FailureProbability ToResult(Estimate estimate, long calls)
    {
        var result = new FailureProbability(estimate, LeftDomain, IsBound: IsEmpty)
        {
            Calls = calls,
            Importance = RankVariables(),
        };
        if (result.LeftDomain)
        {
            result = result.WithWarning(DomainWarning);
        }

        return result.IsBound ? result.WithWarning(NoFailureWarning) : result;
    }

    // Each score's share in how far failure moves the means and the spreads. For a flat limit state it is FORM's α².
    private double[] RankVariables()
    {
        if (IsEmpty)
        {
            return [];
        }

        // How many unweighted points the sample is worth (Kish 1965), and two standard errors of their mean square.
        var totalWeight = Points.Sum(point => point.Weight);
        var effectiveCount = Math.Pow(totalWeight, 2) / Points.Sum(point => point.Weight * point.Weight);
        var noise = 2 * Math.Sqrt(2 / effectiveCount);

        var shifts = new double[Points[0].Scores.Length];
        for (var j = 0; j < shifts.Length; j++)
        {
            shifts[j] = Shift(j, totalWeight, noise);
        }

        var sum = shifts.Sum();
        return sum > 0 ? Array.ConvertAll(shifts, shift => shift / sum) : [];
    }

    private double Shift(int j, double totalWeight, double noise)
    {
        var mean = Points.Sum(point => point.Weight * point.Scores[j]) / totalWeight;
        var meanSquare = Points.Sum(point => point.Weight * (point.Scores[j] * point.Scores[j])) / totalWeight;
        var spreadChange = Math.Abs(meanSquare - 1);
        return Math.Max(Math.Pow(mean, 2), spreadChange > noise ? spreadChange : 0);
    }
}
