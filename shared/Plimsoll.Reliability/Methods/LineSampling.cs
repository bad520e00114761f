using MathNet.Numerics;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>
/// Line sampling (Koutsourelakis, Pradlwarter and Schuëller 2004) about every design point, with quasi-random lines.
/// It is exact for a flat limit state, and doubles its lines until the interval is narrow enough.
/// </summary>
internal static class LineSampling
{
    private const int Replicates = 8;
    private const double Student95 = 2.365;
    private const int FirstLines = 4;

    // What the location of the roots may add to the error, relative to the result.
    private const double RootError = 1e-3;

    /// <returns>The estimate, 0 if no line failed, and the share of it that is due to formulas outside their domain.</returns>
    public static (Estimate Estimate, double UndefinedShare) Run(
        ReliabilityProblem problem,
        IReadOnlyList<DesignPoint> points,
        RandomStream random,
        Effort effort
    )
    {
        var across = problem.Dimension - 1;

        // Lines are spread wider than the scores are, so that a limit state that bends towards the origin is not missed.
        var spread = Math.Sqrt(1 + (0.8 / Math.Sqrt(Math.Max(1, across))));
        var sequences = Enumerable
            .Range(0, Replicates * points.Count)
            .Select(_ => new QuasiRandom(across, random))
            .ToArray();
        var masses = new double[sequences.Length];
        var weights = new double[sequences.Length];
        var undefined = new double[points.Count];
        var nodes = points.Select((_, k) => Nodes(problem, points, k, spread, effort, random)).ToArray();
        Span<double> offsets = stackalloc double[problem.Dimension];
        for (int done = 0, lines = FirstLines; ; done += lines, lines = done)
        {
            for (var k = 0; k < points.Count; k++)
            {
                var bundle = new LineBundle(problem, points, k, Replicates * lines);
                var lineWeights = new double[Replicates * lines];
                for (var line = 0; line < lineWeights.Length; line++)
                {
                    var sequence = sequences[(k * Replicates) + (line / lines)];
                    for (var j = 0; j < across; j++)
                    {
                        offsets[j + 1] = spread * sequence.Normal(done + (line % lines), j);
                    }

                    lineWeights[line] = Math.Exp(
                        -Simd.Dot(offsets[1..], offsets[1..]) * (1 - (1 / (spread * spread))) / 2
                    );
                    bundle.Place(line, offsets);
                }

                bundle.Integrate(nodes[k]);
                for (var line = 0; line < lineWeights.Length; line++)
                {
                    masses[(k * Replicates) + (line / lines)] += lineWeights[line] * bundle.Mass[line];
                    weights[(k * Replicates) + (line / lines)] += lineWeights[line];
                    undefined[k] += lineWeights[line] * bundle.UndefinedMass[line];
                }
            }

            var value = 0.0;
            var variance = 0.0;
            var undefinedMass = 0.0;
            for (var k = 0; k < points.Count; k++)
            {
                var own = Enumerable.Range(k * Replicates, Replicates).ToArray();
                var total = own.Sum(r => weights[r]);
                var part = own.Sum(r => masses[r]) / total;
                value += part;
                variance +=
                    own.Sum(r => Math.Pow((masses[r] - (part * weights[r])) / total, 2))
                    * Replicates
                    / (Replicates - 1);
                undefinedMass += undefined[k] / total;
            }

            var halfWidth = (Student95 * Math.Sqrt(variance) / value) + RootError;
            if (halfWidth <= effort.HalfWidthAt(value) || Replicates * (done + lines) >= effort.MostLines)
            {
                return value > 0 ? (Estimate.Within(value, halfWidth), undefinedMass / value) : default;
            }
        }
    }

    // A few nodes find a single crossing, and miss a narrow band. Some trial lines, scanned finely, tell which to expect.
    private static double[] Nodes(
        ReliabilityProblem problem,
        IReadOnlyList<DesignPoint> points,
        int index,
        double spread,
        Effort effort,
        RandomStream random
    )
    {
        var beta = points[index].Distance;
        double[] Scan(int count) =>
            [
                -beta - 7,
                .. Generate
                    .LinearSpaced(count, beta - Math.Min(4.5, 2 + (4 / beta)), beta + 3)
                    .Append(beta + 0.01)
                    .Order(),
                beta + 4.5,
                beta + 7,
            ];

        var trial = new LineBundle(problem, points, index, Replicates);
        var sequence = new QuasiRandom(problem.Dimension, random);
        var offsets = new double[problem.Dimension];
        for (var line = 0; line < Replicates; line++)
        {
            for (var j = 1; j < offsets.Length; j++)
            {
                offsets[j] = spread * sequence.Normal(line, j - 1);
            }

            trial.Place(line, offsets);
        }

        return trial.CrossesTwice(Scan(effort.ScanNodes / 4))
            ? Scan(effort.ScanNodes)
            : [-beta - 4, beta - 2, beta - 0.5, beta + 0.01, beta + 0.6, beta + 1.7, beta + 5];
    }
}
