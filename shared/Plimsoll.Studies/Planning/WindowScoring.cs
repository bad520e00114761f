using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Operations;
using Plimsoll.Studies.Backtests;

namespace Plimsoll.Studies.Planning;

/// <summary>How often the weather held for the starts of one kind.</summary>
/// <param name="Operation">The operation's name.</param>
/// <param name="Given">Which starts these are, such as "0.85 to 0.95" or "go".</param>
/// <param name="Starts">How many were judged. Those of neighbouring hours share their weather.</param>
/// <param name="MeanProbability">What they were given, on average.</param>
/// <param name="Held">The share in which every limit held throughout.</param>
/// <param name="HeldLow">The lower end of its 95% interval, by months; null with only one.</param>
/// <param name="HeldHigh">The upper end.</param>
internal sealed record WindowScore(
    string Operation,
    string Given,
    long Starts,
    double MeanProbability,
    double Held,
    double? HeldLow,
    double? HeldHigh
);

/// <summary>Scores the verdicts on an operation's coming starts against the weather that came.</summary>
internal static class WindowScoring
{
    /// <summary>The starts that were given about 90%.</summary>
    public const string AboutNinety = "0.85 to 0.95";

    public const string Go = "go";

    private const long Month = Duration.Year / 12;

    private static readonly Kind[] Kinds =
    [
        Kind.Between(0, 0.25),
        Kind.Between(0.25, 0.5),
        Kind.Between(0.5, 0.7),
        Kind.Between(0.7, 0.85),
        Kind.Between(0.85, 0.95),
        Kind.Between(0.95, 1),
        new(Go, (_, verdict) => verdict == WorkVerdict.Go),
    ];

    /// <param name="operation">The operation.</param>
    /// <param name="step">The site's step in seconds.</param>
    /// <param name="rows">Gives its rows in time order. They are read twice.</param>
    /// <param name="period">The steps whose verdicts are scored.</param>
    /// <returns>A score for each kind of start that there was.</returns>
    public static List<WindowScore> Score(
        MarineOperation operation,
        long step,
        IEnumerable<OperationRow> rows,
        ScoredPeriod period
    )
    {
        var outcomes = new WindowOutcomes(
            [.. rows.Select(row => (row.Start, row.Workable))],
            step,
            operation.StepsOf(step)
        );
        var tallies = Array.ConvertAll(Kinds, _ => new Dictionary<long, Tally>());
        foreach (var row in rows.Where(row => period.Contains(row.Start)))
        {
            // A start at once, and one that darkness rules out, is in part known already.
            foreach (var start in row.Hours.Skip(1).Where(start => start.Probability > 0))
            {
                if (outcomes.Held(start.Time) is { } held)
                {
                    Count(tallies, start, held);
                }
            }
        }

        return
        [
            .. Kinds
                .Zip(tallies)
                .Where(pair => pair.Second.Count > 0)
                .Select(pair => Summarise(operation.Name, pair.First, pair.Second.Values)),
        ];
    }

    private static void Count(Dictionary<long, Tally>[] tallies, WorkStart start, bool held)
    {
        var probability = start.Probability!.Value;
        var month = IsoTime.Floor(start.Time, Month);
        for (var kind = 0; kind < Kinds.Length; kind++)
        {
            if (Kinds[kind].Includes(probability, start.Verdict))
            {
                var tally = tallies[kind].GetValueOrDefault(month);
                tallies[kind][month] = new Tally(
                    tally.Starts + 1,
                    tally.Held + (held ? 1 : 0),
                    tally.Probabilities + probability
                );
            }
        }
    }

    private static WindowScore Summarise(string operation, Kind kind, IReadOnlyCollection<Tally> months)
    {
        var held = new GroupedMean();
        foreach (var month in months)
        {
            held.Add(month.Held, month.Starts);
        }

        var (share, low, high) = held.Share;
        var mean = months.Sum(month => month.Probabilities) / held.Cases;
        return new WindowScore(
            operation,
            kind.Name,
            held.Cases,
            mean,
            share,
            double.IsNaN(low) ? null : low,
            double.IsNaN(high) ? null : high
        );
    }

    private sealed record Kind(string Name, Func<double, WorkVerdict, bool> Includes)
    {
        public static Kind Between(double least, double most) =>
            new($"{least} to {most}", (probability, _) => probability > least && probability <= most);
    }

    private readonly record struct Tally(long Starts, long Held, double Probabilities);
}
