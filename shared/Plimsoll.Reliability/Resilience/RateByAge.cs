using System.Text.Json.Serialization;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Resilience;

/// <summary>
/// The annual rate of failure of an ageing structure. Its logarithm is linear between some ages, and constant beyond
/// them.
/// </summary>
/// <param name="Ages">In years, rising.</param>
/// <param name="LogRates">The logarithm of the rate at each.</param>
/// <param name="FittedAge">The age for which pf_year was found.</param>
internal sealed record RateByAge(
    [property: JsonPropertyName("ages")] double[] Ages,
    [property: JsonPropertyName("log_rates")] double[] LogRates,
    [property: JsonPropertyName("fitted_age")] double FittedAge
)
{
    private const int Halvings = 40;

    public static RateByAge Constant(double rate) => new([0], [Math.Log(rate)], FittedAge: 0);

    /// <summary>The same, raised in proportion wherever a rate at the fitted age exceeds its own.</summary>
    public RateByAge AtLeast(double fittedRate)
    {
        var rise = Math.Log(fittedRate) - Piecewise.Linear(Ages, LogRates, FittedAge);
        return rise > 0 ? this with { LogRates = Array.ConvertAll(LogRates, logRate => logRate + rise) } : this;
    }

    /// <summary>The integral of the rate from one age to a later one.</summary>
    public double HazardBetween(double from, double to)
    {
        var hazard = 0.0;
        var start = from;
        foreach (var age in Ages)
        {
            if (age > start && age < to)
            {
                hazard += HazardOfPiece(start, age);
                start = age;
            }
        }

        return hazard + HazardOfPiece(start, to);
    }

    /// <summary>
    /// The years from an age until the hazard has grown by some more, and whether they are only those to the last age
    /// of which the rate is known.
    /// </summary>
    public (double Years, bool IsLowerBound) YearsUntil(double age, double hazard)
    {
        if (Ages is [_])
        {
            return (hazard / Math.Exp(LogRates[0]), false);
        }

        var fewest = 0.0;
        var most = Math.Max(0, Ages[^1] - age);
        if (HazardBetween(age, age + most) < hazard)
        {
            return (most, true);
        }

        for (var i = 0; i < Halvings; i++)
        {
            var middle = (fewest + most) / 2;
            if (HazardBetween(age, age + middle) < hazard)
            {
                fewest = middle;
            }
            else
            {
                most = middle;
            }
        }

        return (most, false);
    }

    private double HazardOfPiece(double from, double to)
    {
        var logRate = Piecewise.Linear(Ages, LogRates, from);
        var growth = Piecewise.Linear(Ages, LogRates, to) - logRate;
        return (to - from) * Math.Exp(logRate) * (growth == 0 ? 1 : NearZero.Expm1(growth) / growth);
    }
}
