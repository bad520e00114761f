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

    // Every horizon and every age meets the same paths of a network's random loads.
    private const ulong PathSeed = 1;

    private readonly Ageing ageing;
    private readonly Structure structure;
    private readonly RandomStream random;
    private readonly double[] typicalRiskySea;
    private readonly long[] observedStarts;
    private readonly ExposedSea[] observedSeas;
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
        var stepsPerRow = (double)observationInterval / site.Step;
        observedSeas = [.. observed.Select(row => new ExposedSea(row.Sea, stepsPerRow))];

        var risky = observed.FindAll(row => row.PfNow > NegligiblePf);
        riskyStarts = [.. risky.Select(row => row.Start)];
        riskySeaByVariable = Array.ConvertAll(SeaVariables.All, variable =>
            risky.Select(row => row.Sea[(int)variable]).ToArray()
        );
        stepsPerRiskyRow = [.. Enumerable.Repeat(stepsPerRow, risky.Count)];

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

    /// <summary>Most rows share their steps with their neighbours, so each range of steps is computed once.</summary>
    private double[] ByRow(long[] starts, long horizon, List<BacktestRow> rows, Func<Range[], double, double[]> solve)
    {
        if (starts.Length == 0)
        {
            return new double[rows.Count];
        }

        var ranges = rows.ConvertAll(row => StepsAhead(starts, row, horizon));
        var failureByRange = ranges
            .Distinct()
            .GroupBy(range => ageing.AgeInStep(starts[Math.Min(range.Start.Value, starts.Length - 1)]))
            .SelectMany(ofAge => ofAge.Zip(solve([.. ofAge], ofAge.Key)))
            .ToDictionary();
        return [.. ranges.Select(range => failureByRange[range])];
    }

    private double[] Within(long horizon, List<BacktestRow> rows)
    {
        var outcomes = structure.Network is null
            ? OfLimitStates(horizon, rows, aged => aged)
            : WithNetwork(horizon, rows);
        foreach (var (i, row) in rows.Index())
        {
            var observedSteps = StepsAhead(observedStarts, row, horizon)
                .GetOffsetAndLength(observedStarts.Length)
                .Length;
            var isHalfObserved = 2 * observationInterval * observedSteps >= horizon;
            if (!isHalfObserved)
            {
                outcomes[i] = double.NaN;
            }
        }

        return outcomes;
    }

    private double[] OfLimitStates(long horizon, List<BacktestRow> rows, Func<Structure, Structure> partOf)
    {
        double[] Solve(Range[] ranges, double age)
        {
            var part = partOf(ageing.AtAge(structure, age));
            return PeriodFailure.Solve(part, typicalRiskySea, riskySeaByVariable, stepsPerRiskyRow, ranges, random);
        }

        return ByRow(riskyStarts, horizon, rows, Solve);
    }

    private double[] WithNetwork(long horizon, List<BacktestRow> rows)
    {
        double[] Solve(Range[] ranges, double age) =>
            new NetworkWear(ageing.AtAge(structure, age), PathSeed).FailureIn(observedSeas, ranges, random);

        // Every step counts, since a step that cannot fail the network alone can still break a component.
        var outcomes = ByRow(observedStarts, horizon, rows, Solve);
        if (structure.OwnLimitStates.Any())
        {
            // Taking the two as independent errs high, as it does in the exposure.
            var own = OfLimitStates(horizon, rows, aged => aged.WithLimitStates(aged.OwnLimitStates));
            outcomes = [.. outcomes.Zip(own, (network, other) => other + (network * (1 - other)))];
        }

        if (new NetworkWear(structure, PathSeed).IsExact)
        {
            return outcomes;
        }

        // The paths can miss a rare load, which the worst step of each part of the network still shows.
        return [.. outcomes.Zip(OfLimitStates(horizon, rows, aged => aged), Math.Max)];
    }
}
