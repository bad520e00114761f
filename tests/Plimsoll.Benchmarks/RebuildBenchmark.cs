using System.Diagnostics;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;
using Plimsoll.Hosting;
using Plimsoll.Ingest;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;
using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Accidents;

namespace Plimsoll.Benchmarks;

/// <summary>
/// A site has logged ten years of buoy 46035 an hour at a time, and has no other store. While it is rebuilt, a site in
/// its own partition and one in another go on getting observations.
/// </summary>
public class RebuildBenchmark : Benchmark
{
    private const string Rebuilt = "bering";

    [Fact]
    public async Task Ten_years_while_other_sites_stay_live()
    {
        var names = Enumerable.Range(0, 1000).Select(number => $"site{number}").ToLookup(IsInSamePartition);
        string[] others = [names[true].First(), names[false].First()];
        await using var plant = await Installation.CreateAsync([Rebuilt, .. others]);
        var hours = Observation.SortAndMerge(
            Enumerable.Range(1990, 10).SelectMany(year => FeedFile.Read(TestData.Bering(year)[0]).Observations)
        );
        WriteLog(plant, hours);
        plant.Clock.SetUtcNow(DateTimeOffset.FromUnixTimeSeconds(hours[^1].Time));

        var watch = Stopwatch.StartNew();
        await plant.StartAsync();
        var longestDelays = new double[others.Length];
        for (var round = 1; !plant.Pager.Story(Rebuilt).Contains("site_parked resolved"); round++)
        {
            plant.Clock.Advance(TimeSpan.FromSeconds(1));
            foreach (var (index, site) in others.Index())
            {
                longestDelays[index] = Math.Max(longestDelays[index], await TimeRowAsync(plant, site, round));
            }

            await Task.Delay(TimeSpan.FromSeconds(1), Check.Cancellation);
        }

        AtMost($"Seconds to rebuild {hours.Count} logged hours", watch.Elapsed.TotalSeconds, 120);
        AtMost("Longest seconds from a push to its row, in the same partition", longestDelays[0], 30);
        AtMost("Longest seconds from a push to its row, in another", longestDelays[1], 30);
        var hoursWithAValue = hours.Count(hour => Array.Exists(hour.Values, double.IsFinite));
        AtLeast("Rows", new RiskTable(await plant.TableAsync(Rebuilt)).Rows.Count, hoursWithAValue);
        AtMost("Notices of old storms", plant.Pager.Heard(Rebuilt).Count(notice => notice.IsOfStorm), 0);
    }

    private static bool IsInSamePartition(string site) => Address.PartitionOf(site) == Address.PartitionOf(Rebuilt);

    private static async Task<double> TimeRowAsync(Installation plant, string site, int round)
    {
        var hs = 3 + (0.02 * (round % 10));
        var watch = Stopwatch.StartNew();
        await plant.PushAsync(site, Installation.Row(plant.Clock.GetUtcNow().UtcDateTime, hs));
        await plant.ShowsAsync(site, "hs", hs);
        return watch.Elapsed.TotalSeconds;
    }

    // Ingest's store as ten years of running leave it, with its outputs long since taken.
    private static void WriteLog(Installation plant, List<Observation> hours)
    {
        var site = SiteLoader.Read(plant.Folder[$"sites/{Rebuilt}.yaml"]).Site;
        using var store = new StageStore(plant.DatabaseOf(Rebuilt, "ingest"), durable: false);
        foreach (var (index, month) in hours.Chunk(720).Index())
        {
            var changes = new StateChanges(store.StateOf(Rebuilt));
            new IngestStage().Step(site, changes, [.. month.Select(hour => new Observed([hour], hour.Time))]);
            changes.WriteBack();
            var envelope = Envelope.Create(Rebuilt, index + 1, []).Packed(MessageTypes.Json);
            store.Commit(envelope, changes, [new StageOutput(Outbox.Chain, envelope)]);
        }

        store.Outbox.RemoveThrough(Outbox.Chain, long.MaxValue);
    }
}
