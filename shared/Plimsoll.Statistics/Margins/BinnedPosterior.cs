using MathNet.Numerics.Distributions;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Statistics.Margins;

/// <summary>
/// Equally likely tails of each bin of a <see cref="BinnedTail"/>. The shape has the usual prior, each bin's scale is
/// drawn towards the scale of all bins together, and each rate has Jeffreys's prior.
/// </summary>
internal sealed class BinnedPosterior
{
    private const int Draws = 512;

    // An even number, so that no node is at a shape of 0.
    private const int ShapeNodes = 40;

    // The prior of a bin's log scale about the pooled one, and the nodes that cover it to four deviations.
    private const double LogScaleDeviation = 0.35;
    private const double ScaleReach = 4;
    private const int ScaleNodes = 81;

    private const double JeffreysCount = 0.5;
    private const double IntervalTail = 0.025;

    private readonly TailDraw[][] drawsByBin;

    /// <param name="tail">The bins, which together hold at least one storm.</param>
    /// <param name="stormCount">How many different storms they hold. One storm can load several sectors.</param>
    public BinnedPosterior(BinnedTail tail, int stormCount)
    {
        var nodes = Enumerable.Range(0, ShapeNodes).Select(node => new ShapeNode(tail, node)).ToArray();
        var overlap = Math.Max(1, tail.Pooled.Count / stormCount);
        double LogPosterior(ShapeNode node) =>
            (node.LogEvidence / overlap) - (Math.Pow(node.Shape / TailPrior.Vague.ShapeSd, 2) / 2);
        var shapeMasses = Masses(Array.ConvertAll(nodes, LogPosterior));
        var sequence = new QuasiRandom(dimension: 3, new RandomStream(0));
        drawsByBin = new TailDraw[tail.Bins.Length][];
        foreach (var (index, bin) in tail.Bins.Index())
        {
            drawsByBin[index] = new TailDraw[Draws];
            for (var draw = 0; draw < Draws; draw++)
            {
                var node = nodes[Pick(shapeMasses, sequence.Uniform(draw, 0))];
                var scale = node.Scales[Pick(node.ScaleMasses[index], sequence.Uniform(draw, 1))];
                var rate = Gamma.InvCDF(bin.Count + JeffreysCount, bin.Exposure, sequence.Uniform(draw, 2));
                drawsByBin[index][draw] = new TailDraw(rate, scale, node.Shape);
            }
        }
    }

    /// <summary>
    /// The excess whose mean rate in a bin is once in so many years, and the 95% interval of the true one. Each is 0
    /// where the threshold itself is passed more seldom.
    /// </summary>
    public Estimate Excess(int bin, double years)
    {
        var draws = drawsByBin[bin];
        var excesses = draws
            .Select(draw => BinnedTail.Excess(draw.Scale, draw.Shape, Math.Max(1, draw.Rate * years)))
            .Order()
            .ToArray();
        double MeanRate(double excess) =>
            draws.Average(draw => draw.Rate * BinnedTail.Survival(draw.Scale, draw.Shape, excess));

        var predictive =
            MeanRate(0) * years > 1 ? Root.Bisect(excess => 1 - (years * MeanRate(excess)), 0, excesses[^1]) : 0;
        var outside = (int)(IntervalTail * Draws);
        return new Estimate(
            predictive,
            Math.Min(predictive, excesses[outside]),
            Math.Max(predictive, excesses[^(outside + 1)])
        );
    }

    private static double[] Masses(double[] logDensities)
    {
        var highest = logDensities.Max();
        var masses = Array.ConvertAll(logDensities, logDensity => Math.Exp(logDensity - highest));
        var total = masses.Sum();
        return Array.ConvertAll(masses, mass => mass / total);
    }

    private static int Pick(double[] masses, double uniform)
    {
        var index = 0;
        var cumulative = masses[0];
        while (cumulative < uniform && index < masses.Length - 1)
        {
            index++;
            cumulative += masses[index];
        }

        return index;
    }

    private readonly record struct TailDraw(double Rate, double Scale, double Shape);

    /// <summary>One shape, and the posterior of each bin's scale given that shape.</summary>
    private sealed class ShapeNode
    {
        public ShapeNode(BinnedTail tail, int node)
        {
            Shape = BinnedTail.ShapeBound * (((2.0 * node) + 1 - ShapeNodes) / ShapeNodes);
            var pooled = tail.Pooled.BestScale(Shape);
            var scores = Enumerable
                .Range(0, ScaleNodes)
                .Select(i => ScaleReach * ((2.0 * i / (ScaleNodes - 1)) - 1))
                .ToArray();
            Scales = Array.ConvertAll(scores, score => pooled * Math.Exp(LogScaleDeviation * score));
            ScaleMasses = new double[tail.Bins.Length][];
            foreach (var (index, bin) in tail.Bins.Index())
            {
                double[] logDensities =
                [
                    .. Scales.Zip(scores, (scale, score) => bin.LogLikelihood(scale, Shape) - (score * score / 2)),
                ];
                ScaleMasses[index] = Masses(logDensities);

                // The logarithm of the sum of the densities, from the largest of them and its share.
                LogEvidence += logDensities.Max() - Math.Log(ScaleMasses[index].Max());
            }
        }

        public double Shape { get; }

        public double[] Scales { get; }

        public double[][] ScaleMasses { get; }

        public double LogEvidence { get; }
    }
}
