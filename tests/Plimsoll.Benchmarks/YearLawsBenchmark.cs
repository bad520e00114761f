using MathNet.Numerics.Statistics;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>
/// pf_year of 220 invented assets in four invented climates, against the truth of 3,000 simulated years.
/// PLIMSOLL_FIRST_SEED chooses other assets and records.
/// </summary>
public class YearLawsBenchmark : Benchmark
{
    private const int TruthYears = 3000;
    private const int AssetsOfAKindInAClimate = 5;

    [Fact]
    public void The_interval_covers_the_truth_for_every_kind_of_asset()
    {
        var seed = int.TryParse(Environment.GetEnvironmentVariable("PLIMSOLL_FIRST_SEED"), out var first)
            ? first
            : 10_001;
        var trials = new List<YearTrial>();
        foreach (var climate in Enum.GetValues<ClimateKind>())
        {
            var known = new KnownYears(new KnownClimate(climate), TruthYears);
            foreach (
                var kind in Enum.GetValues<AssetKind>()
                    .SelectMany(kind => Enumerable.Repeat(kind, AssetsOfAKindInAClimate))
            )
            {
                trials.Add(known.Try(kind, seed++));
            }
        }

        foreach (var trial in trials.Where(trial => !trial.IsCovered))
        {
            Say($"not covered: {trial}");
        }

        var groups = trials
            .GroupBy(trial => $"{trial.Asset.Kind}")
            .Concat(trials.GroupBy(trial => $"{trial.Climate.Kind}"));
        foreach (var group in groups.Concat(trials.GroupBy(_ => "All")))
        {
            var ratio = group.Select(trial => trial.Estimate.Value / trial.Truth).Median();
            var reach = group.Select(trial => trial.Estimate.High / trial.Truth).Median();
            Say(
                $"{group.Key}: {group.Count(trial => trial.IsCovered)} of {group.Count()} covered, "
                    + $"{group.Count(trial => trial.Estimate.High < trial.Truth)} too low; "
                    + $"median value / truth {ratio:F2}, upper end / truth {reach:F1}"
            );
        }

        var flagged = trials.FindAll(trial => trial.Figures.Year.Remarks.Length > 0);
        Say($"{flagged.Count} have a status, of which {flagged.Count(trial => !trial.IsCovered)} are not covered");
        AtLeast("share covered", trials.Average(trial => trial.IsCovered ? 1.0 : 0), 0.9);
        AtMost("ok, ten times too low and not covered", trials.Count(trial => trial.IsConfidentlyLow), 0);
    }
}
