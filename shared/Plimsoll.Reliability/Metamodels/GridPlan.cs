using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>
/// Shares the nodes of a <see cref="SurrogateGrid"/> among the inputs, by how sharply each one bends the mean.
/// </summary>
internal sealed class GridPlan
{
    private const int MostInputs = 9;
    private const int MostNodes = 250_000;
    private const int FewestPerSide = 3;
    private const int MostPerSide = 129;

    // The bends are measured at this many points, over this step to either side.
    private const int SampleSize = 128;
    private const double Step = 0.1;

    // What the interpolation along one input is meant to lose, on the surrogate's scale, which is about a logarithm's.
    private const double WantedLoss = 5e-4;
    private const double LossGrowth = 1.2;

    // A grid is used if all its losses together are within this, or within this share of the surrogate's own error.
    private const double HarmlessLoss = 0.01;
    private const double HarmlessShareOfError = 0.5;

    private readonly double[] bends;
    private readonly double usualError;

    public GridPlan(ISurrogate source, int inputs)
    {
        var sample = Sample(inputs);
        var means = new double[SampleSize];
        var errors = new double[SampleSize];
        source.Predict(sample, means, errors);
        usualError = errors.Average();
        bends = [.. Enumerable.Range(0, inputs).Select(input => Bend(source, sample, means, input))];
    }

    /// <summary>The grid of the mean; null if no grid of a bearable size is good enough.</summary>
    public GridShape? ForMean()
    {
        if (bends.Length > MostInputs)
        {
            return null;
        }

        // The whole of a table of one or two inputs is small.
        if (bends.Length <= 2)
        {
            return new GridShape(Array.ConvertAll(bends, _ => MostPerSide));
        }

        var sides = SidesWithin(MostNodes);
        var loss = bends.Zip(sides, (bend, side) => bend * Math.Pow(ResponseSpace.Width / (side - 1), 2) / 8).Sum();
        return loss <= Math.Max(HarmlessLoss, HarmlessShareOfError * usualError) ? new GridShape(sides) : null;
    }

    /// <summary>A coarser grid, with at most some nodes where that is possible.</summary>
    public GridShape Within(int mostNodes) => new(SidesWithin(mostNodes));

    private static double[][] Sample(int inputs)
    {
        var random = new RandomStream(0);
        var reach = ResponseSpace.Edge - Step;
        double[] Coordinate() => [.. Enumerable.Range(0, SampleSize).Select(_ => reach * ((2 * random.Uniform()) - 1))];
        return [.. Enumerable.Range(0, inputs).Select(_ => Coordinate())];
    }

    // The root mean square of the second derivative.
    private static double Bend(ISurrogate source, double[][] sample, double[] means, int input)
    {
        var differences = Array.ConvertAll(means, mean => -2 * mean);
        foreach (var step in (double[])[-Step, Step])
        {
            double[][] moved = [.. sample];
            moved[input] = Array.ConvertAll(sample[input], coordinate => coordinate + step);
            var beside = new double[SampleSize];
            source.Predict(moved, beside, []);
            Simd.AddScaled(differences, 1, beside);
        }

        return Math.Sqrt(Simd.Dot(differences, differences) / SampleSize) / (Step * Step);
    }

    private int[] SidesWithin(int mostNodes)
    {
        for (var loss = WantedLoss; ; loss *= LossGrowth)
        {
            var sides = Array.ConvertAll(bends, bend => SideFor(bend, loss));
            var count = sides.Aggregate(1.0, (product, side) => product * side);
            if (count <= mostNodes || Array.TrueForAll(sides, side => side == FewestPerSide))
            {
                return sides;
            }
        }
    }

    // A chord of length h misses a curve by bend × h² / 8.
    private static int SideFor(double bend, double loss)
    {
        var cells = Math.Ceiling(ResponseSpace.Width * Math.Sqrt(bend / (8 * loss)));
        return double.IsFinite(cells) ? (int)Math.Clamp(cells + 1, FewestPerSide, MostPerSide) : FewestPerSide;
    }
}
