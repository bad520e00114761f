using Plimsoll.Models.Storms;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Models.Life;

/// <summary>One year of an asset's life.</summary>
/// <param name="Age">The age at its end, from 1.</param>
/// <param name="GivenSurvival">The probability of failure in it, given that the asset stands at its start.</param>
/// <param name="Unconditional">
/// That with no credit for survival: of a structure that meets its first storm then.
/// </param>
/// <param name="SinceNew">The probability of failure by its end.</param>
internal sealed record LifeYear(int Age, Estimate GivenSurvival, Estimate Unconditional, Estimate SinceNew);

/// <summary>
/// The annual probability in each year of the design life. With the capacity c drawn once, survival to the end of year
/// n is S(n) = E[exp(-Λ1(c) - ... - Λn(c))], and the year's probability is 1 - S(n) / S(n - 1).
/// </summary>
internal static class DesignLifeYears
{
    // Years are first solved at most this far apart, and then halfway between. Where the logarithm of the rate is
    // further out there than the tolerance, they are solved closer still.
    private const int WidestSpan = 8;
    private const double Tolerance = 0.1;

    public static LifeYear[] Solve(AgedYears years)
    {
        var ages = AgesToSolve(years);
        var proof = new SurvivalProof(years, ages);
        var solvedRates = Array.ConvertAll(ages, age => proof.Capacities.Evaluate(years.At(age).FailingRates.At));

        // The hazard of each capacity so far: in all years, and in the time whose seas are not part of the proof.
        var hazards = new double[proof.Capacities.Count];
        var unprovenHazards = new double[hazards.Length];
        var life = new LifeYear[years.Ageing.YearsOfLife];
        Estimate sinceNew = default;
        for (var year = 0; year < life.Length; year++)
        {
            var middle = year + 0.5;
            var later = Math.Min(ages.Length - 1, Piecewise.CountBelow(ages, middle));
            var earlier = Math.Max(0, later - 1);
            var share = later == earlier ? 1 : Math.Min(1, (middle - ages[earlier]) / (ages[later] - ages[earlier]));
            var unconditional = Between(
                years.At(ages[earlier]).Whole.Predicted,
                years.At(ages[later]).Whole.Predicted,
                share
            );
            double[] rates =
            [
                .. solvedRates[earlier].Zip(solvedRates[later], (one, other) => Between(one, other, share)),
            ];

            // A network's components may fail and be mended without its failing, so its survival proves nothing.
            var given = years.Structure.Network is null
                ? proof.Given(unconditional, rates, Survival(hazards))
                : unconditional;
            sinceNew = sinceNew.Or(given);
            if (proof.Standing is { } standing && year >= years.Ageing.AgeAt(years.Ageing.Credit!.UndamagedOn))
            {
                double[] survival =
                [
                    .. standing.Zip(Survival(unprovenHazards), (proven, unproven) => proven * unproven),
                ];
                given = proof.Given(unconditional, rates, survival);
            }

            life[year] = new LifeYear(year + 1, given, unconditional, sinceNew);
            Simd.AddScaled(hazards, 1, rates);
            Simd.AddScaled(unprovenHazards, 1 - (proof.Seas?.CoverageOf(year, year + 1) ?? 0), rates);
        }

        return life;
    }

    private static double[] AgesToSolve(AgedYears years)
    {
        var last = years.Ageing.YearsOfLife - 1;
        List<double> ages = [0.5];
        var spans = years.Ages ? (int)Math.Ceiling((double)last / WidestSpan) : 0;
        for (var span = 1; span <= spans; span++)
        {
            ages.AddRange(years.AgesToSolve(ages[^1], 0.5 + (last * span / spans), Tolerance));
        }

        return [.. ages];
    }

    // Only ratios matter, so the strongest capacity is given 1, and nothing underflows for an asset that is sure to
    // fail.
    private static double[] Survival(double[] hazards)
    {
        var least = hazards.Min();
        return Array.ConvertAll(hazards, hazard => Math.Exp(least - hazard));
    }

    private static Estimate Between(Estimate one, Estimate other, double share)
    {
        double Of(double first, double second) =>
            RecordCount.ProbabilityOf(Between(RecordCount.RateOf(first), RecordCount.RateOf(second), share));

        var value = Of(one.Value, other.Value);
        return share == 1
            ? other
            : new Estimate(value, Math.Min(value, Of(one.Low, other.Low)), Of(one.High, other.High));
    }

    private static double Between(double one, double other, double share) =>
        one > 0 && other > 0 ? one * Math.Pow(other / one, share) : double.Lerp(one, other, share);
}
