using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.Storms;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.ModelFit;

/// <summary>Describes the fits of a site's storms for people.</summary>
internal sealed class StormReports(Site site)
{
    /// <returns>Null if no fit was tried.</returns>
    public FitReport? Describe(Asset asset, long end, FittedStorms storms)
    {
        var name = FitReport.NameForStorms(asset.Variables.Select(site.NameOf));
        if (storms.Climate is not { } climate)
        {
            return storms.Failure is null
                ? null
                : new FitReport(name, end, storms.Days, [], [$"the peaks could not be fitted: {storms.Failure}"], []);
        }

        var rate = climate.Episodes.Sum(episode => episode.Rate);
        List<string> parts = [$"{rate:F0} weather episodes a year"];
        var numbers = new Dictionary<string, double> { ["storm_rate"] = rate };
        foreach (var driver in climate.Drivers)
        {
            var tail = driver.Tail.Summary;
            parts.Add(
                $"{NameOf(driver)}: Pareto tail from {driver.Sign * tail.Threshold:G4}, scale {tail.Scale:G3}, "
                    + $"shape {tail.Shape:F2} ± {tail.ShapeSd:F2}"
            );
            numbers[$"storm_threshold_{KeyOf(driver)}"] = tail.Threshold;
            numbers[$"storm_scale_{KeyOf(driver)}"] = tail.Scale;
            numbers[$"storm_shape_{KeyOf(driver)}"] = tail.Shape;
        }

        // The keys are fields in InfluxDB, so a pair keeps the order of the names under which it is stored.
        var ordered = climate
            .Drivers.OrderBy(driver => -driver.Sign)
            .ThenBy(driver => SeaVariables.Name(driver.Variable), StringComparer.Ordinal)
            .ToArray();
        foreach (var (index, first) in ordered.Index())
        {
            foreach (var second in ordered[(index + 1)..])
            {
                var tau = Ranks.KendallTau(first.Peaks, second.Peaks);
                parts.Add($"{NameOf(first)} and {NameOf(second)}: as observed, tau {tau:F2}");
                numbers[$"storm_tau_{KeyOf(first)}_{KeyOf(second)}"] = tau;
                numbers[$"storm_upper_tail_{KeyOf(first)}_{KeyOf(second)}"] = SharedHighest(first, second);
            }
        }

        return new FitReport(name, end, storms.Days, [.. parts], Failures: [], numbers);
    }

    // The share of the highest tenth of one peak's episodes that are in the highest tenth of the other's.
    private static double SharedHighest(StormDriver first, StormDriver second)
    {
        var tenth = first.Peaks.Length / 10;
        int[] HighestOf(StormDriver driver) => Ranks.Sort(driver.Peaks).Order[^tenth..];
        return (double)HighestOf(first).Intersect(HighestOf(second)).Count() / Math.Max(1, tenth);
    }

    private string NameOf(StormDriver driver) => FitReports.NameExtreme(site, driver.Variable, driver.Sign);

    private string KeyOf(StormDriver driver) => NameOf(driver).Replace(' ', '_');
}
