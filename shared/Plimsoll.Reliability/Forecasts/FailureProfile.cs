using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Forecasts;

/// <summary>How likely failure within a period is, by the size of the weather's paths.</summary>
/// <param name="ByCell">For each cell of the <see cref="Ladder"/>, the weighted share of the paths that fail.</param>
/// <param name="SamplingError">The standard error of the probability, were the paths a plain sample.</param>
internal sealed record FailureProfile(double[] ByCell, double SamplingError)
{
    /// <summary>The probability of each cell. The first and the last hold all that lies beyond them.</summary>
    public static double[] Masses { get; } = MassesAbout(0);

    public double Probability => Math.Min(1, Simd.Dot(ByCell, Masses));

    /// <summary>The mean size of the paths that fail; 0 if the size does not matter.</summary>
    public double FailingSize()
    {
        var moment = 0.0;
        for (var cell = 0; cell < ByCell.Length; cell++)
        {
            moment += ByCell[cell] * Masses[cell] * (Ladder.EdgeOf(cell) + Ladder.EdgeOf(cell + 1)) / 2;
        }

        return Probability > 0 ? moment / Probability : Ladder.Sizes[^1];
    }

    /// <summary>The probability, were the sizes larger by some standard deviations.</summary>
    public double ProbabilityIfLarger(double shift) => Math.Min(1, Simd.Dot(ByCell, MassesAbout(shift)));

    private static double[] MassesAbout(double centre)
    {
        var masses = new double[Ladder.Cells];
        var above = 1.0;
        for (var cell = 0; cell < masses.Length; cell++)
        {
            var next = cell + 1 < masses.Length ? StandardNormal.Cdf(centre - Ladder.EdgeOf(cell + 1)) : 0;
            masses[cell] = above - next;
            above = next;
        }

        return masses;
    }
}
