using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Forecasts;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Studies.Backtests;

/// <summary>
/// What happened after each row: the probability of failure in the seas that followed. For an asset without random
/// variables it is 0 or 1.
/// </summary>
internal sealed class Outcomes
{
    // Only the steps with more risk than this need computing, and those are few.
    private const double NegligiblePf = 1e-10;

    private readonly Ageing ageing;
    private readonly Structure structure;
    private readonly RandomStream random;
    private readonly double[] typicalRiskySea;
    private readonly long[] observedStarts;
    private readonly long observationInterval;
    private readonly long[] riskyStarts;
    private readonly double[][] riskySeaByVariable;

    // Where observations are further apart than a step, each stands for several steps.
    private readonly double[] stepsPerRiskyRow;

    private Outcomes(Site site, Ageing ageing, Structure structure, List<BacktestRow> observed, RandomStream random)
    {
        this.ageing = ageing;
        this.structure = structure;
        this.random = random;
        observedStarts = [.. observed.Select(row => row.Start)];
        observationInterval = Math.Max(site.Step, SeaRecord.UsualInterval(observedStarts));

        var risky = observed.FindAll(row => row.PfNow > NegligiblePf);
        riskyStarts = [.. risky.Select(row => row.Start)];
        riskySeaByVariable = Array.ConvertAll(SeaVariables.All, variable =>
            risky.Select(row => row.Sea[(int)variable]).ToArray()
        );
        stepsPerRiskyRow = [.. Enumerable.Repeat((double)observationInterval / site.Step, risky.Count)];

        // The capacities that matter are those of the row at the middle of all the risk.
        typicalRiskySea = (MiddleOfRisk(risky) ?? observed[0]).Sea;
    }

    /// <returns>For each horizon, the outcome of each row; NaN where under half of the horizon was observed.</returns>
    public static double[][] Compute(Site site, ReplayedAsset replayed)
    {
        var (asset, structure, rows) = replayed;
        var observed = rows.FindAll(row => asset.Variables.All(variable => !double.IsNaN(row.Sea[(int)variable])));
        if (structure is null || observed.Count == 0)
        {
            return Array.ConvertAll(site.Horizons, _ => Enumerable.Repeat(double.NaN, rows.Count).ToArray());
        }

        var random = RandomStream.For($"{site.Name}/{asset.Name}/outcomes", 0);
        var outcomes = new Outcomes(site, asset.Ageing, structure, observed, random);
        return Array.ConvertAll(site.Horizons, horizon => outcomes.Within(horizon.Seconds, rows));
    }

    /// <summary>The median of some rows by pf_now, each weighed by its pf_now; null if there are none.</summary>
    private static BacktestRow? MiddleOfRisk(List<BacktestRow> risky)
    {
        var half = risky.Sum(row => row.PfNow) / 2;
        var sum = 0.0;
        BacktestRow? middle = null;
        foreach (var row in risky.OrderBy(row => row.PfNow))
        {
            middle = row;
            sum += row.PfNow;
            if (sum > half)
            {
                break;
            }
        }

        return middle;
    }

    /// <summary>The steps that start after a row does, and no more than a horizon later.</summary>
    private static Range StepsAhead(long[] starts, BacktestRow row, long horizon) =>
        FirstAfter(starts, row.Start)..FirstAfter(starts, row.Start + horizon);

    private static int FirstAfter(long[] times, long time)
    {
        var found = Array.BinarySearch(times, time);
        return found < 0 ? ~found : found + 1;
    }

    private double[] Within(long horizon, List<BacktestRow> rows)
    {
        // Most rows share their risky steps with their neighbours, so each range of them is computed once.
        var ranges = rows.Select(row => StepsAhead(riskyStarts, row, horizon)).Distinct().ToArray();
        var failureByRange = ranges
            .GroupBy(AgeIn)
            .SelectMany(ofAge => ofAge.Zip(FailureIn([.. ofAge], ofAge.Key)))
            .ToDictionary();

        var outcomes = new double[rows.Count];
        foreach (var (i, row) in rows.Index())
        {
            var observedSteps = StepsAhead(observedStarts, row, horizon)
                .GetOffsetAndLength(observedStarts.Length)
                .Length;
            var isHalfObserved = 2 * observationInterval * observedSteps >= horizon;
            outcomes[i] = isHalfObserved ? failureByRange[StepsAhead(riskyStarts, row, horizon)] : double.NaN;
        }

        return outcomes;
    }

    private double AgeIn(Range range) =>
        riskyStarts.Length == 0
            ? 0
            : ageing.AgeInStep(riskyStarts[Math.Min(range.Start.Value, riskyStarts.Length - 1)]);

    private double[] FailureIn(Range[] ranges, double age)
    {
        if (riskyStarts.Length == 0)
        {
            return new double[ranges.Length];
        }

        var aged = ageing.AtAge(structure, age);
        return PeriodFailure.Solve(aged, typicalRiskySea, riskySeaByVariable, stepsPerRiskyRow, ranges, random);
    }
}
