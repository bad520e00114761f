using System.Text.Json.Serialization;
using Plimsoll.Models.Storms;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Models.Details;

/// <summary>How well a detail's load is known, as standard errors of its logarithm.</summary>
/// <param name="OfCharge">That of the part which was not observed.</param>
/// <param name="OfSpectrum">
/// That of the whole, from assuming a spectrum's form. The error of the stress allows for it in a probability's value,
/// so it only widens the interval.
/// </param>
internal sealed record LoadDoubt(
    [property: JsonPropertyName("charge")] double OfCharge,
    [property: JsonPropertyName("spectrum")] double OfSpectrum
)
{
    // The relative error of the grids, and of holding a figure until the load has grown.
    private const double Resolution = 0.05;

    // Gauss and Hermite's rule of three points has this weight at each of the scores ±√3.
    private const double OuterWeight = 1.0 / 6;

    /// <summary>
    /// The probability of failure by one load, given that a smaller was borne, as a mean over the charge.
    /// </summary>
    /// <param name="hazardAt">-ln of the probability that a load is borne.</param>
    /// <param name="borne">The smaller load.</param>
    /// <param name="load">The larger.</param>
    public double MeanFailure(Func<double, double> hazardAt, Load borne, Load load)
    {
        var central = Failure(hazardAt, borne, load, chargeScore: 0, spectrumScore: 0);
        if (OfCharge == 0)
        {
            return central;
        }

        var outer =
            Failure(hazardAt, borne, load, -Math.Sqrt(3), spectrumScore: 0)
            + Failure(hazardAt, borne, load, Math.Sqrt(3), spectrumScore: 0);
        return Math.Min(1, (OuterWeight * outer) + ((1 - (2 * OuterWeight)) * central));
    }

    /// <summary>The same with its interval.</summary>
    public Estimate EstimateFailure(Func<double, double> hazardAt, Load borne, Load load)
    {
        var mean = MeanFailure(hazardAt, borne, load);
        var light = Failure(hazardAt, borne, load, -StandardNormal.Z95, -StandardNormal.Z95);
        var heavy = Failure(hazardAt, borne, load, StandardNormal.Z95, StandardNormal.Z95);
        var low = RecordCount.WithRateTimes(Math.Min(mean, Math.Min(light, heavy)), 1 - Resolution);
        var high = RecordCount.WithRateTimes(Math.Max(mean, Math.Max(light, heavy)), 1 + Resolution);
        return YearlyFailure.Published(new Estimate(mean, low, Math.Max(mean, high)));
    }

    private double Failure(
        Func<double, double> hazardAt,
        Load borne,
        Load load,
        double chargeScore,
        double spectrumScore
    )
    {
        var extraCharge = NearZero.Expm1(chargeScore * OfCharge);
        var factor = Math.Exp(spectrumScore * OfSpectrum);
        double HazardUnder(Load each) => hazardAt(factor * Math.Max(0, each.Total + (extraCharge * each.Charged)));

        var hazard = HazardUnder(load);
        var hazardBorne = borne.Total > 0 ? HazardUnder(borne) : 0;
        return double.IsPositiveInfinity(hazard) ? 1 : RecordCount.ProbabilityOf(Math.Max(0, hazard - hazardBorne));
    }
}
