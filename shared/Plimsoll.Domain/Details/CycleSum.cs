using System.Globalization;
using Plimsoll.Offshore.Fatigue;

namespace Plimsoll.Domain.Details;

/// <summary>The sum over a source's cycles of the damage that each does on a curve.</summary>
/// <param name="Curve">The curve.</param>
/// <param name="Stress">The stress for a unit of the source.</param>
internal sealed record CycleSum(SnCurve Curve, double Stress)
{
    /// <summary>Its part of a stored fingerprint.</summary>
    public string FingerprintText =>
        string.Create(CultureInfo.InvariantCulture, $"{Sites.FingerprintText.Spell(Curve)} {Stress}");

    public double OfCycle(double range) => Curve.DamageOfCycle(Stress * range);
}

/// <summary>
/// A multiple of a <see cref="CycleSum"/>. Details whose curves have the same single slope share one.
/// </summary>
internal readonly record struct ScaledSum(CycleSum Sum, double Scale)
{
    public static ScaledSum Of(SnCurve curve, double stress)
    {
        var hasKnee = curve.KneeCycles < double.PositiveInfinity;
        if (hasKnee)
        {
            return new ScaledSum(new CycleSum(curve, stress), Scale: 1);
        }

        return new ScaledSum(new CycleSum(new SnCurve(curve.Slope, LogA: 0), Stress: 1), curve.DamageOfCycle(stress));
    }
}
