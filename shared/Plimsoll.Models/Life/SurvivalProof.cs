using Plimsoll.Domain.Status;
using Plimsoll.Models.Storms;
using Plimsoll.Reliability.Annual;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Models.Life;

/// <summary>
/// What an asset's survival says of its capacities, and by how much that lowers an annual probability.
/// </summary>
internal sealed class SurvivalProof
{
    // A survival that the model gave less chance than this shows the model or the record to be wrong.
    private const double LeastChance = 0.01;

    // The sample of capacities does not resolve a greater credit.
    private const double LeastShareLeft = 1e-3;

    /// <param name="years">The asset.</param>
    /// <param name="ages">The ages at which it will be asked about.</param>
    public SurvivalProof(AgedYears years, IEnumerable<double> ages)
    {
        var directions = ages.SelectMany(age => years.At(age).FailingRates.Directions);
        var credit = years.Ageing.Credit;
        Capacities = new SurvivingCapacities(
            years.Structure,
            directions,
            credit is not null,
            RandomStream.For("survival", 0)
        );
        if (credit is null)
        {
            return;
        }

        Seas = new SurvivedSeas(years);
        if (Seas.Worst() is not { Count: > 0 } worst)
        {
            return;
        }

        var chances = Capacities.ChancesOfStanding(worst, Seas.StrengthSlots, credit.SeaError);
        var isPlausible = Capacities.MeanOf(chances) >= LeastChance;
        Standing = isPlausible ? chances : null;
        Remark = isPlausible ? Reason.SurvivalCredited : Reason.SurvivalDoubted;
    }

    public SurvivingCapacities Capacities { get; }

    /// <summary>Null unless credit was asked for.</summary>
    public SurvivedSeas? Seas { get; }

    /// <summary>
    /// For each capacity, the probability that it stood through those seas; null if no credit is given.
    /// </summary>
    public double[]? Standing { get; }

    /// <summary>What a figure with its credit must say; null if no survived sea is known.</summary>
    public Remark? Remark { get; }

    /// <summary>An annual probability among the capacities that have stood.</summary>
    /// <param name="estimate">That among all capacities.</param>
    /// <param name="rates">The rate of failing storms at each capacity.</param>
    /// <param name="standing">The probability that each has stood.</param>
    public Estimate Given(Estimate estimate, double[] rates, double[] standing)
    {
        // Climates differ in how much survival proves. The mean one's share errs high at the upper end.
        var share =
            RecordCount.RateOf(Capacities.Failure(rates, standing)) / RecordCount.RateOf(Capacities.Failure(rates));
        if (!double.IsFinite(share))
        {
            return estimate;
        }

        double Lowered(double probability) =>
            RecordCount.WithRateTimes(probability, Math.Clamp(share, LeastShareLeft, 1));
        return YearlyFailure.Published(
            new Estimate(Lowered(estimate.Value), Lowered(estimate.Low), Lowered(estimate.High))
        );
    }
}
