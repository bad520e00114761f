namespace Plimsoll.Reliability.Resilience;

/// <summary>The strength of a pipe at one defect.</summary>
/// <param name="Bulging">The bulging factor of Folias.</param>
/// <param name="Burst">The pressure at which the defect bursts, MPa.</param>
/// <param name="Rupture">The pressure at which a burst runs on, MPa.</param>
internal readonly record struct DefectStrength(double Bulging, double Burst, double Rupture);

/// <summary>One draw of a pipe's uncertain properties, in mm and MPa.</summary>
/// <param name="Diameter">The pipe's diameter.</param>
/// <param name="Wall">The wall's thickness.</param>
/// <param name="Yield">The yield strength.</param>
/// <param name="Ultimate">The ultimate strength.</param>
/// <param name="ModelError">The true burst pressure over the model's.</param>
internal readonly record struct PipeSection(
    double Diameter,
    double Wall,
    double Yield,
    double Ultimate,
    double ModelError
)
{
    // Modified B31G takes a defect's area as this share of depth times length, and the flow stress as this much above
    // the yield strength.
    private const double AreaFactor = 0.85;
    private const double FlowStressAboveYield = 69;

    // The constant of the rupture pressure, as Okoro (2023) gives it.
    private const double RuptureFactor = 1.8;

    /// <summary>From the values of <see cref="Corrosion.Pipe"/>, in its order.</summary>
    public static PipeSection FromValues(ReadOnlySpan<double> values) =>
        new(values[0], values[1], values[2], values[3], values[4]);

    /// <summary>The strength at a defect of this depth and length, by modified B31G.</summary>
    public DefectStrength StrengthAt(double depth, double length)
    {
        var bulging = FoliasFactor(length * length / (Diameter * Wall));
        var lost = AreaFactor * Math.Min(1, depth / Wall);
        var intactBurst = ModelError * 2 * Wall / Diameter * (Yield + FlowStressAboveYield);
        return new DefectStrength(
            bulging,
            Burst: intactBurst * (1 - lost) / (1 - (lost / bulging)),
            Rupture: RuptureFactor * Ultimate * Wall / (bulging * Diameter)
        );
    }

    /// <summary>
    /// How a defect fails under a pressure; null if it holds. An undefined strength counts as failure.
    /// </summary>
    public PipeFailure? FailureAt(double depth, double length, double pressure)
    {
        var strength = StrengthAt(depth, length);
        if (strength.Burst > pressure)
        {
            return depth >= Wall ? PipeFailure.Leak : null;
        }

        return strength.Rupture > pressure ? PipeFailure.Burst : PipeFailure.Rupture;
    }

    /// <summary>The fit of modified B31G, in z = length² / (diameter × wall). It is linear for long defects.</summary>
    private static double FoliasFactor(double z) =>
        z <= 50 ? Math.Sqrt(1 + (0.6275 * z) - (0.003375 * z * z)) : 3.3 + (0.032 * z);
}
