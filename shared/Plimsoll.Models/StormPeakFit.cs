using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Models;

/// <summary>
/// Fits the storms of a climate: their rate per observed year, the tails and dependence of their peaks, and their
/// shapes.
/// </summary>
internal static class StormPeakFit
{
    private const int HighestHistories = 20;
    private const int SpreadHistories = 48;

    /// <param name="record">The steps that have every variable, of which at least one is no direction.</param>
    /// <param name="coverage">Their coverage, which must include every season.</param>
    /// <param name="step">The length of a step.</param>
    /// <param name="nameOf">Names a variable in an error, if its stored name will not do.</param>
    /// <exception cref="FitException">A variable does not vary.</exception>
    public static StormModel Fit(
        SeaRecord record,
        Coverage coverage,
        long step,
        Func<SeaVariable, string>? nameOf = null
    )
    {
        nameOf ??= SeaVariables.Name;
        var drivers = Drivers(record.Variables);
        var scores = Array.ConvertAll(drivers, driver =>
            Standardised(record[driver.Variable], driver.Sign, nameOf(driver.Variable))
        );
        var severity = scores.Aggregate((a, b) => [.. a.Zip(b, Math.Max)]);
        var episodes = Episodes.Split(record.Times, severity);
        var rates = episodes
            .Select(episode => coverage.AnnualRateOfEventAt(record.Times[Highest(severity, episode)]))
            .ToArray();
        var peaks = drivers
            .Select(
                (driver, d) =>
                    episodes
                        .Select(episode => driver.Sign * record[driver.Variable][Highest(scores[d], episode)])
                        .ToArray()
            )
            .ToArray();

        // The tail takes more storms as the record grows, but a smaller share of them: 25 of one year, and 130 of
        // twenty.
        var tailCount = (int)Math.Round(25 * Math.Pow(coverage.Years, 0.55));
        var fitted = drivers.Select(
            (driver, d) =>
                new StormPeak(
                    driver.Variable,
                    driver.Sign,
                    MarginFit.FitPeaks(peaks[d], rates, SeaLimits.SupportOf(driver.Variable), tailCount),
                    VineFit.SelectOnRanks(peaks, JointFit.Options with { Leading = [d] })
                )
        );

        var bySeverity = Enumerable
            .Range(0, episodes.Count)
            .OrderBy(e => severity[Highest(severity, episodes[e])])
            .ToArray();
        var kept = peaks
            .SelectMany(values => bySeverity.OrderByDescending(e => values[e]).Take(HighestHistories))
            .Union(
                Enumerable.Range(0, SpreadHistories).Select(i => bySeverity[i * bySeverity.Length / SpreadHistories])
            );
        var histories = kept.Select(e =>
        {
            var representatives = Represent(episodes[e], severity, scores);
            return new StormHistory(
                Array.ConvertAll(peaks, values => values[e]),
                [.. representatives.Select(group => (double)group.Sum(row => coverage.Durations[row]) / step)],
                Array.ConvertAll(record.Columns, column =>
                    representatives.Select(group => column[group[(group.Length - 1) / 2]]).ToArray()
                )
            );
        });
        return new StormModel(coverage.Years, rates.Sum(), [.. fitted], [.. histories]);
    }

    // The extremes that are extrapolated. Directions stay as observed, and periods follow the wave height when there is
    // one.
    private static (SeaVariable Variable, int Sign)[] Drivers(SeaVariable[] variables) =>
        [
            .. variables
                .Where(variable =>
                    !variable.IsDirection() && !(variable.IsPeriod() && variables.Contains(SeaVariable.Hs))
                )
                .SelectMany(variable => (variable.IsLevel() ? (int[])[1, -1] : [1]).Select(sign => (variable, sign))),
        ];

    // 0 at the median and 1 at the 99% point, so that different variables compare.
    private static double[] Standardised(double[] column, int sign, string name)
    {
        var sample = column
            .Where((_, row) => row % (1 + (column.Length / 8192)) == 0)
            .Select(value => sign * value)
            .Order()
            .ToArray();
        var median = sample[sample.Length / 2];
        var high = sample[(int)(0.99 * sample.Length)];
        return high > median
            ? Array.ConvertAll(column, value => ((sign * value) - median) / (high - median))
            : throw new FitException($"{name} hardly varies from {sign * median}");
    }

    private static int Highest(double[] values, Range range)
    {
        var highest = range.Start.Value;
        for (var row = highest + 1; row < range.End.Value; row++)
        {
            highest = values[row] > values[highest] ? row : highest;
        }

        return highest;
    }

    // Groups of steps, each to be stood for by its middle one. Every peak, the worst joint step and the mildest are
    // alone, and the groups of the rest grow as they get milder.
    private static List<int[]> Represent(Range episode, double[] severity, double[][] scores)
    {
        var rows = Enumerable
            .Range(episode.Start.Value, episode.End.Value - episode.Start.Value)
            .OrderByDescending(row => severity[row])
            .ToArray();
        int[] alone =
        [
            .. scores
                .Select(score => Highest(score, episode))
                .Union([rows.MaxBy(row => scores.Sum(score => score[row])), rows[^1]]),
        ];
        int[] rest = [.. rows.Except(alone)];
        var groups = alone.Select(row => new[] { row }).ToList();
        for (var taken = 0; taken < rest.Length; taken += groups[^1].Length)
        {
            groups.Add(rest[taken..Math.Min(rest.Length, taken + 1 + (taken / 2))]);
        }

        return groups;
    }
}
