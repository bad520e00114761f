using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>A normal law with one spread along the direction of its mean and another across it: few enough parameters to fit in a hundred dimensions.</summary>
internal sealed record Lobe(double[] Mean, double Along = 1, double Across = 1)
{
    private readonly double length = Math.Sqrt(Simd.Dot(Mean, Mean));

    /// <summary>The coordinate of a point along the mean's direction.</summary>
    public double Depth(double[] z) => length > 0 ? Simd.Dot(Mean, z) / length : z[0];

    /// <summary>ln of its density over the standard normal one, at a point whose squared length is given.</summary>
    public double LogRatio(double[] z, double square)
    {
        var depth = Depth(z);
        return ((square - Math.Pow((depth - length) / Along, 2) - ((square - (depth * depth)) / (Across * Across))) / 2)
            - Math.Log(Along)
            - ((z.Length - 1) * Math.Log(Across));
    }

    /// <summary>Turns standard normal numbers, in place, into a draw.</summary>
    public void Shape(double[] z)
    {
        var stretch = (Along - Across) * Depth(z);
        for (var j = 0; j < z.Length; j++)
        {
            z[j] =
                (Across * z[j])
                + Mean[j]
                + (
                    stretch
                    * (
                        length > 0 ? Mean[j] / length
                        : j == 0 ? 1
                        : 0
                    )
                );
        }
    }
}

/// <summary>A density for importance sampling.</summary>
internal sealed record NormalMixture(Lobe[] Lobes, double[] Shares)
{
    public static NormalMixture Even(IReadOnlyCollection<Lobe> lobes) =>
        new([.. lobes], [.. lobes.Select(_ => 1.0 / lobes.Count)]);

    /// <summary>A fitted lobe may be too narrow, which gives rare, huge weights. A unit-spread twin of each, and the law itself, keep those in bounds.</summary>
    public NormalMixture Defended() =>
        new(
            [
                .. Lobes,
                .. Lobes.Select(lobe => new Lobe(
                    lobe.Mean,
                    1,
                    Math.Max(1, lobe.Across) * (1 + (0.5 / Math.Sqrt(lobe.Mean.Length)))
                )),
                new Lobe(new double[Lobes[0].Mean.Length]),
            ],
            [.. Shares.Select(share => 0.77 * share), .. Shares.Select(share => 0.2 * share), 0.03]
        );

    /// <summary>Steps of expectation and maximisation towards weighted points. Each lobe leans on where it was, and none dies out.</summary>
    public NormalMixture FittedTo(FailureSample sample, int steps)
    {
        // A few huge weights would decide everything, so they are cut to the size of the next ones.
        var cap = sample
            .Points.Select(point => point.Weight)
            .OrderDescending()
            .ElementAt((int)Math.Sqrt(sample.Points.Count) / 4);
        var weights = sample.Points.Select(point => Math.Min(point.Weight, cap) / cap).ToArray();
        var scale = weights.Sum() / Simd.Dot(weights, weights);
        var mixture = this;
        for (var step = 0; step < steps; step++)
        {
            var parts = sample.Points.Select(point => mixture.Parts(point.Point, out _)).ToArray();
            var owned = Enumerable
                .Range(0, Lobes.Length)
                .Select(k => weights.Select((weight, i) => scale * weight * parts[i][k]).ToArray())
                .ToArray();
            mixture = new(
                [.. Lobes.Select((lobe, k) => Refit(lobe, sample, owned[k]))],
                Array.ConvertAll(owned, own => (0.85 * own.Sum() / (scale * weights.Sum())) + (0.15 / Lobes.Length))
            );
        }

        return mixture;
    }

    /// <summary>Draws points and evaluates them.</summary>
    /// <returns>The sum of the failures' weights, and of their squares.</returns>
    public (double Sum, double Squares) Sample(
        ReliabilityProblem problem,
        NormalStream normal,
        RandomStream random,
        int count,
        FailureSample failures
    )
    {
        var points = problem.NewPoints(count);
        var margins = new double[count];
        var z = new double[problem.Dimension];
        var lobe = 0;
        var reached = Shares[0];
        var offset = random.Uniform();
        for (var i = 0; i < count; i++)
        {
            while (reached < (i + offset) / count && lobe < Lobes.Length - 1)
            {
                reached += Shares[++lobe];
            }

            normal.Fill(z);
            Lobes[lobe].Shape(z);
            for (var j = 0; j < z.Length; j++)
            {
                points[j][i] = z[j];
            }
        }

        problem.Evaluate(points, margins);
        var sum = 0.0;
        var squares = 0.0;
        foreach (var i in Enumerable.Range(0, count).Where(i => ReliabilityProblem.Fails(margins[i])))
        {
            var point = FailureSample.PointAt(points, i);
            Parts(point, out var weight);
            (sum, squares) = (sum + weight, squares + (weight * weight));
            failures.Add(point, margins[i], weight);
        }

        return (sum, squares);
    }

    private static Lobe Refit(Lobe prior, FailureSample sample, double[] weights)
    {
        var dimension = prior.Mean.Length;
        var trust = 3 + (dimension / 4.0);
        var total = trust + weights.Sum();
        var mean = Array.ConvertAll(prior.Mean, x => x * trust / total);
        foreach (var (i, (point, _)) in sample.Points.Index())
        {
            Simd.AddScaled(mean, weights[i] / total, point);
        }

        var moved = new Lobe(mean);
        var along = trust;
        var across = trust * Math.Max(1, dimension - 1);
        var centre = moved.Depth(mean);
        foreach (var (i, (point, _)) in sample.Points.Index())
        {
            var depth = moved.Depth(point);
            (along, across) = (
                along + (weights[i] * Math.Pow(depth - centre, 2)),
                across + (weights[i] * (Simd.Dot(point, point) - (depth * depth)))
            );
        }

        return new Lobe(
            mean,
            Math.Max(0.45, Math.Sqrt(along / total)),
            Math.Max(0.1, Math.Sqrt(across / total / Math.Max(1, dimension - 1)))
        );
    }

    // Each lobe's part in the density at a point, and the point's importance weight.
    private double[] Parts(double[] z, out double weight)
    {
        var square = Simd.Dot(z, z);
        var parts = Array.ConvertAll(Lobes, lobe => lobe.LogRatio(z, square));
        var largest = parts.Max();
        var total = 0.0;
        for (var k = 0; k < parts.Length; k++)
        {
            total += parts[k] = Shares[k] * Math.Exp(parts[k] - largest);
        }

        weight = Math.Exp(-largest) / total;
        return Array.ConvertAll(parts, part => part / total);
    }
}
