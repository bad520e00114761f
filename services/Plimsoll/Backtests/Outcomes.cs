using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.ModelFit.Forecasts;
using Plimsoll.Models.History;
using Plimsoll.Publish.Results;
using Plimsoll.Reliability.Forecasts;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Backtests;

/// <summary>What happened after each row: the probability of failure in the seas that followed. Without random variables it is 0 or 1.</summary>
internal static class Outcomes
{
    /// <returns>For each horizon, the outcome of each row; NaN where less than half of the horizon was observed.</returns>
    public static double[][] Of(Site site, Asset asset, Structure? structure, List<ResultRow> rows)
    {
        double Value(ResultRow row, SeaVariable variable) =>
            site.Names[(int)variable] is { Length: > 0 } name ? row[name] : double.NaN;
        var observed = rows.FindAll(row =>
            Array.TrueForAll(asset.Variables, variable => !double.IsNaN(Value(row, variable)))
        );
        if (structure is null || observed.Count == 0)
        {
            return Array.ConvertAll(site.Horizons, _ => rows.Select(_ => double.NaN).ToArray());
        }

        // Only the steps with some risk need computing, and those are few.
        var risky = observed.FindAll(row => row[Catalogue.PfNow.Column] > 1e-10);
        long[] watched = [.. observed.Select(row => row.Start)],
            starts = [.. risky.Select(row => row.Start)];
        var interval = Math.Max(site.Step, SeaRecord.UsualInterval(watched));
        var random = RandomStream.For($"{site.Name}/{asset.Name}/outcomes", 0);
        var scale = SeverityFit.Of(
            structure,
            [
                .. (risky.Count > 0 ? risky : observed).Select(row =>
                    Array.ConvertAll(SeaVariables.All, variable => Value(row, variable))
                ),
            ],
            random
        );
        var environment = Array.ConvertAll(SeaVariables.All, variable =>
            risky.Select(row => Value(row, variable)).ToArray()
        );
        return Array.ConvertAll(site.Horizons, horizon =>
        {
            Range Within(long[] times, ResultRow row) =>
                After(times, row.Start)..After(times, row.Start + horizon.Seconds);
            var stretches = rows.Select(row => Within(starts, row)).Distinct().ToArray();
            var failures = stretches
                .Zip(
                    risky.Count == 0
                        ? new double[1]
                        : StretchFailure.Of(
                            structure,
                            scale,
                            environment,
                            [.. risky.Select(_ => (double)interval / site.Step)],
                            stretches,
                            random
                        )
                )
                .ToDictionary();
            return rows.Select(row =>
                    2 * interval * Within(watched, row).GetOffsetAndLength(watched.Length).Length >= horizon.Seconds
                        ? failures[Within(starts, row)]
                        : double.NaN
                )
                .ToArray();
        });
    }

    private static int After(long[] times, long time) =>
        Array.BinarySearch(times, time) is var found && found < 0 ? ~found : found + 1;
}
