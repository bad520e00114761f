using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>A density for importance sampling.</summary>
/// <param name="Lobes">The normal densities that are mixed.</param>
/// <param name="Shares">The probability of each; they sum to 1.</param>
internal sealed record NormalMixture(Lobe[] Lobes, double[] Shares)
{
    // How a defensive mixture is shared between the fitted lobes, their wide twins and the standard normal law.
    private const double FittedShare = 0.77;
    private const double TwinShare = 0.2;
    private const double StandardShare = 0.03;

    // A twin is wider across by this share, over the root of the dimension.
    private const double TwinWidening = 0.5;

    // A fit shares out most of the mixture by the points, and the rest evenly so that no lobe dies out.
    private const double EarnedShare = 0.85;
    private const double EvenShare = 0.15;

    public static NormalMixture Even(IReadOnlyCollection<Lobe> lobes) =>
        new([.. lobes], [.. lobes.Select(_ => 1.0 / lobes.Count)]);

    /// <summary>
    /// A fitted lobe may be too narrow, which gives rare, huge weights. This adds a wide twin of each lobe, and the
    /// standard normal law itself, to keep the weights in bounds.
    /// </summary>
    public NormalMixture Defensive()
    {
        Lobe[] lobes = [.. Lobes, .. Lobes.Select(WideTwin), Lobe.Standard(Lobes[0].Mean.Length)];
        var fittedShares = Shares.Select(share => FittedShare * share);
        var twinShares = Shares.Select(share => TwinShare * share);
        return new NormalMixture(lobes, [.. fittedShares, .. twinShares, StandardShare]);
    }

    /// <summary>Takes steps of expectation and maximisation towards weighted points.</summary>
    public NormalMixture FittedTo(FailureSample sample, int steps)
    {
        var points = sample.Points;
        var weights = CappedWeights(points);

        // Scaled by this, the weights sum to their effective count.
        var scale = weights.Sum() / Simd.Dot(weights, weights);
        var effectiveCount = scale * weights.Sum();
        var mixture = this;
        for (var step = 0; step < steps; step++)
        {
            var responsibilities = points.ConvertAll(point => mixture.Responsibilities(point.Scores, out _));
            var lobes = new Lobe[Lobes.Length];
            var shares = new double[Lobes.Length];
            for (var k = 0; k < lobes.Length; k++)
            {
                var counts = weights.Select((weight, i) => scale * weight * responsibilities[i][k]).ToArray();
                lobes[k] = Lobes[k].RefittedTo(points, counts);
                shares[k] = (EarnedShare * counts.Sum() / effectiveCount) + (EvenShare / Lobes.Length);
            }

            mixture = new NormalMixture(lobes, shares);
        }

        return mixture;
    }

    /// <summary>Draws points, evaluates them, and adds those that fail to <paramref name="failures"/>.</summary>
    public WeightSums Sample(
        ReliabilityProblem problem,
        NormalStream normal,
        RandomStream random,
        int count,
        FailureSample failures
    )
    {
        var points = Draw(problem, normal, random, count);
        var margins = new double[count];
        problem.Evaluate(points, margins);

        var sum = 0.0;
        var squares = 0.0;
        for (var i = 0; i < count; i++)
        {
            if (ReliabilityProblem.Fails(margins[i]))
            {
                var point = FailureSample.PointAt(points, i);
                Responsibilities(point, out var weight);
                sum += weight;
                squares += weight * weight;
                failures.Add(point, margins[i], weight);
            }
        }

        return new WeightSums(sum, squares, count);
    }

    private static Lobe WideTwin(Lobe lobe)
    {
        var widening = 1 + (TwinWidening / Math.Sqrt(lobe.Mean.Length));
        return new Lobe(lobe.Mean, Along: 1, Across: Math.Max(1, lobe.Across) * widening);
    }

    // A few huge weights would decide everything, so the √n / 4 largest are cut to the next one, which becomes 1.
    private static double[] CappedWeights(List<WeightedPoint> points)
    {
        var cutCount = (int)Math.Sqrt(points.Count) / 4;
        var cap = points.Select(point => point.Weight).OrderDescending().ElementAt(cutCount);
        return [.. points.Select(point => Math.Min(point.Weight, cap) / cap)];
    }

    // The lobes are chosen by systematic sampling, so that each gets its share of the points to within one.
    private double[][] Draw(ReliabilityProblem problem, NormalStream normal, RandomStream random, int count)
    {
        var points = problem.NewPoints(count);
        var z = new double[problem.Dimension];
        var lobe = 0;
        var cumulativeShare = Shares[0];
        var offset = random.Uniform();
        for (var i = 0; i < count; i++)
        {
            while (cumulativeShare < (i + offset) / count && lobe < Lobes.Length - 1)
            {
                lobe++;
                cumulativeShare += Shares[lobe];
            }

            normal.Fill(z);
            Lobes[lobe].Transform(z);
            for (var j = 0; j < z.Length; j++)
            {
                points[j][i] = z[j];
            }
        }

        return points;
    }

    // Each lobe's share in the density at a point. The same sum gives the point's importance weight.
    private double[] Responsibilities(double[] z, out double weight)
    {
        var squaredLength = Simd.Dot(z, z);
        var parts = Array.ConvertAll(Lobes, lobe => lobe.LogRatio(z, squaredLength));

        // The largest logarithm is taken out, so that no exponential overflows.
        var largest = parts.Max();
        var total = 0.0;
        for (var k = 0; k < parts.Length; k++)
        {
            parts[k] = Shares[k] * Math.Exp(parts[k] - largest);
            total += parts[k];
        }

        weight = Math.Exp(-largest) / total;
        return Array.ConvertAll(parts, part => part / total);
    }
}
