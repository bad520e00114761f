using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Models.Storms;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Statistics;

namespace Plimsoll.Models.Life;

/// <summary>An asset in the year from some time on.</summary>
internal static class PresentYear
{
    // The rate is first solved this many years ahead. Nothing is said of the time after the last.
    private static readonly int[] YearsAhead = [4, 12, 30, 100];

    // Halfway between two ages the logarithm of the rate may be this far out, and so a quarter of it once that is
    // solved.
    private const double Tolerance = 0.3;

    // A span of ages that uses up less than this share of the budget is not looked into.
    private const double NegligibleShareOfBudget = 0.02;

    /// <summary>
    /// pf_year at the age of that year's middle, with credit for survived storms if that is asked for.
    /// </summary>
    public static YearFigures Solve(AgedYears years, long time)
    {
        var age = years.Ageing.AgeInYearFrom(time);
        var figures = years.At(age).Solve();
        if (years.Ageing.Credit is null)
        {
            return figures;
        }

        var proof = new SurvivalProof(years, [age]);
        if (proof.Standing is not { } standing)
        {
            return proof.Remark is null ? figures : figures with { Year = figures.Year.With(proof.Remark) };
        }

        var rates = proof.Capacities.Evaluate(years.At(age).FailingRates.At);
        var credited = proof.Given(figures.Year.Estimate!.Value, rates, standing);

        // The record stays a floor.
        var floor = figures.Counted?.Low ?? 0;
        var year = new Figure(credited.AtLeast(Estimate.Exactly(floor)), [.. figures.Year.Remarks, proof.Remark!]);
        var isAtFloor = year.Estimate!.Value.Value <= FailureProbability.ForecastFloor;
        return figures with { Year = isAtFloor ? year.With(Reason.UpperBound) : year };
    }

    /// <summary>
    /// The rate of failure from when the asset was new until it has used up a budget of hazard, with no credit for
    /// survival; null if pf_year tells it all.
    /// </summary>
    public static RateByAge? RateOverLife(AgedYears years, long time, double budget)
    {
        var present = years.Ageing.AgeInYearFrom(time);
        if (!years.Ages)
        {
            return years.Ageing.Credit is null ? null : RateByAge.Constant(years.RateAt(present));
        }

        var negligible = NegligibleShareOfBudget * budget;
        List<double> ages = [0, .. years.AgesToSolve(0, present, Tolerance, negligible)];
        RateByAge Curve() => new([.. ages], [.. ages.Select(age => Math.Log(years.RateAt(age)))], present);

        foreach (var ahead in YearsAhead)
        {
            ages.AddRange(years.AgesToSolve(ages[^1], present + ahead, Tolerance, negligible));
            if (Curve().HazardBetween(present + 1, ages[^1]) > budget)
            {
                break;
            }
        }

        return Curve();
    }
}
