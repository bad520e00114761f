using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Annual;

/// <summary>
/// Scores at which a mode's margin tells severe steps from mild ones. At the medians it may not: a load can be
/// multiplied by a variable whose median is 0.
/// </summary>
internal sealed class HarshPoints
{
    private const int SampledSteps = 256;
    private const double MostScore = 2.5;
    private const double Distance = 4;

    // The opposite point counts too if it is the harsher in this share of the steps.
    private const double NotableShare = 0.02;

    private readonly WayToFail mode;

    /// <param name="mode">The way to fail.</param>
    /// <param name="seas">Steps like those that will be ranked.</param>
    public HarshPoints(WayToFail mode, SeaSteps seas)
    {
        this.mode = mode;
        var sample = seas.Pick([
            .. Enumerable.Range(0, SampledSteps).Select(i => (int)(GoldenSequence.At(i) * seas.Count)),
        ]);
        var size = Math.Min(MostScore, Distance / Math.Sqrt(mode.Dimension));
        var harsh = new double[mode.Dimension];
        for (var coordinate = 0; coordinate < harsh.Length; coordinate++)
        {
            var point = new double[harsh.Length];
            point[coordinate] = size;
            var isLowWorse =
                StepsWorseAt(Opposite(point), point, sample) > StepsWorseAt(point, Opposite(point), sample);
            harsh[coordinate] = isLowWorse ? -size : size;
        }

        var isTwoSided = StepsWorseAt(Opposite(harsh), harsh, sample) > NotableShare * SampledSteps;
        Points = isTwoSided ? [harsh, Opposite(harsh)] : [harsh];
    }

    public IReadOnlyList<double[]> Points { get; }

    /// <summary>The smallest margin at any of the points, in each step.</summary>
    public double[] Margins(SeaSteps seas) =>
        Points.Select(point => mode.Margins(seas, point)).Aggregate((a, b) => [.. a.Zip(b, Math.Min)]);

    private static double[] Opposite(double[] point) => Array.ConvertAll(point, score => -score);

    private int StepsWorseAt(double[] point, double[] other, SeaSteps seas) =>
        mode.Margins(seas, point).Zip(mode.Margins(seas, other)).Count(margins => margins.First < margins.Second);
}
