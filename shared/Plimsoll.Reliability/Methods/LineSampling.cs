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
internal sealed class LineSampling
{
    // Each design point has this many independent sequences of lines, whose scatter gives the interval.
    private const int Replicates = 8;

    // Student's 97.5% quantile, for one degree of freedom less than the replicates.
    private const double Student95 = 2.365;

    private const int FirstLinesPerReplicate = 4;

    // What the location of the roots may add to the error, relative to the result.
    private const double RootError = 1e-3;

    // Lines are spread wider than the scores are, so that a limit state that bends towards the origin is not missed.
    // Their variance exceeds 1 by this, over the root of the number of dimensions across them.
    private const double ExtraVariance = 0.8;

    // The trial lines are scanned with this many times fewer nodes than a full scan has.
    private const int TrialThinning = 4;

    private readonly ReliabilityProblem problem;
    private readonly IReadOnlyList<DesignPoint> points;
    private readonly double spread;

    // By design point and then by replicate, in one array.
    private readonly QuasiRandom[] sequences;
    private readonly double[] weightedMasses;
    private readonly double[] weights;

    // By design point.
    private readonly double[] weightedUndefinedMasses;
    private readonly double[][] nodes;

    private LineSampling(
        ReliabilityProblem problem,
        IReadOnlyList<DesignPoint> points,
        RandomStream random,
        Effort effort
    )
    {
        this.problem = problem;
        this.points = points;
        var dimensionsAcross = problem.Dimension - 1;
        spread = Math.Sqrt(1 + (ExtraVariance / Math.Sqrt(Math.Max(1, dimensionsAcross))));
        sequences = new QuasiRandom[Replicates * points.Count];
        for (var i = 0; i < sequences.Length; i++)
        {
            sequences[i] = new QuasiRandom(dimensionsAcross, random);
        }

        weightedMasses = new double[sequences.Length];
        weights = new double[sequences.Length];
        weightedUndefinedMasses = new double[points.Count];
        nodes = new double[points.Count][];
        for (var point = 0; point < points.Count; point++)
        {
            nodes[point] = ChooseNodes(point, effort, random);
        }
    }

    /// <returns>
    /// The estimate, which is 0 if no line failed, and the share of it that is due to formulas outside their domain.
    /// </returns>
    public static (Estimate Estimate, double UndefinedShare) Run(
        ReliabilityProblem problem,
        IReadOnlyList<DesignPoint> points,
        RandomStream random,
        Effort effort
    )
    {
        var sampling = new LineSampling(problem, points, random, effort);
        var linesDone = 0;
        while (true)
        {
            var newLines = Math.Max(FirstLinesPerReplicate, linesDone);
            for (var point = 0; point < points.Count; point++)
            {
                sampling.AddLines(point, linesDone, newLines);
            }

            linesDone += newLines;
            var (value, variance, undefinedMass) = sampling.SumDesignPoints();
            var halfWidth = (Student95 * Math.Sqrt(variance) / value) + RootError;
            if (halfWidth <= effort.HalfWidthAt(value) || Replicates * linesDone >= effort.MostLines)
            {
                return value > 0 ? (Estimate.Within(value, halfWidth), undefinedMass / value) : default;
            }
        }
    }

    // Enough to bracket one crossing. They crowd around β, and one lies just past it, where a flat limit state fails.
    private static double[] SparseNodes(double beta) =>
        [-beta - 4, beta - 2, beta - 0.5, beta + 0.01, beta + 0.6, beta + 1.7, beta + 5];

    // Evenly spaced where a crossing would matter, with a few more far out on either side.
    private static double[] DenseNodes(double beta, int count)
    {
        var first = beta - Math.Min(4.5, 2 + (4 / beta));
        var near = Generate.LinearSpaced(count, first, beta + 3).Append(beta + 0.01).Order();
        return [-beta - 7, .. near, beta + 4.5, beta + 7];
    }

    // A few nodes find a single crossing, but miss a narrow band. Some trial lines, scanned finely, tell which to
    // expect.
    private double[] ChooseNodes(int point, Effort effort, RandomStream random)
    {
        var trial = new LineBundle(problem, points, point, Replicates);
        var sequence = new QuasiRandom(problem.Dimension, random);
        var offsets = new double[problem.Dimension];
        for (var line = 0; line < Replicates; line++)
        {
            DrawOffsets(sequence, line, offsets);
            trial.Place(line, offsets);
        }

        var beta = points[point].Distance;
        var hasBands = trial.CrossesTwice(DenseNodes(beta, effort.ScanNodes / TrialThinning));
        return hasBands ? DenseNodes(beta, effort.ScanNodes) : SparseNodes(beta);
    }

    private void DrawOffsets(QuasiRandom sequence, int index, Span<double> offsets)
    {
        for (var j = 1; j < offsets.Length; j++)
        {
            offsets[j] = spread * sequence.Normal(index, j - 1);
        }
    }

    // Takes the next lines of every replicate of one design point.
    private void AddLines(int point, int linesDone, int newLines)
    {
        var lineWeights = new double[Replicates * newLines];
        var bundle = new LineBundle(problem, points, point, lineWeights.Length);
        var firstReplicate = point * Replicates;
        Span<double> offsets = stackalloc double[problem.Dimension];
        for (var line = 0; line < lineWeights.Length; line++)
        {
            DrawOffsets(sequences[firstReplicate + (line / newLines)], linesDone + (line % newLines), offsets);

            // The weight undoes the wider spread, up to a factor that is common to all lines.
            var squaredOffset = Simd.Dot(offsets[1..], offsets[1..]);
            lineWeights[line] = Math.Exp(-squaredOffset * (1 - (1 / (spread * spread))) / 2);
            bundle.Place(line, offsets);
        }

        bundle.Integrate(nodes[point]);
        for (var line = 0; line < lineWeights.Length; line++)
        {
            var replicate = firstReplicate + (line / newLines);
            weightedMasses[replicate] += lineWeights[line] * bundle.Mass[line];
            weights[replicate] += lineWeights[line];
            weightedUndefinedMasses[point] += lineWeights[line] * bundle.UndefinedMass[line];
        }
    }

    private Tally SumDesignPoints()
    {
        var sum = default(Tally);
        for (var point = 0; point < points.Count; point++)
        {
            var part = TallyDesignPoint(point);
            sum = new Tally(
                sum.Value + part.Value,
                sum.Variance + part.Variance,
                sum.UndefinedMass + part.UndefinedMass
            );
        }

        return sum;
    }

    // The weighted mean of its lines, with the variance of a ratio estimate.
    private Tally TallyDesignPoint(int point)
    {
        var ownMasses = weightedMasses.AsSpan(point * Replicates, Replicates);
        var ownWeights = weights.AsSpan(point * Replicates, Replicates);
        var totalMass = 0.0;
        var totalWeight = 0.0;
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            totalMass += ownMasses[replicate];
            totalWeight += ownWeights[replicate];
        }

        var value = totalMass / totalWeight;
        var squares = 0.0;
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            squares += Math.Pow((ownMasses[replicate] - (value * ownWeights[replicate])) / totalWeight, 2);
        }

        var variance = squares * Replicates / (Replicates - 1);
        return new Tally(value, variance, weightedUndefinedMasses[point] / totalWeight);
    }

    private readonly record struct Tally(double Value, double Variance, double UndefinedMass);
}
