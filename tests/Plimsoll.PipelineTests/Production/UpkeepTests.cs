using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Production;

/// <summary>What a site that runs for long meets: old results are dropped, and its file is changed.</summary>
public class UpkeepTests : LiveFixture
{
    [Fact]
    public async Task Retention_drops_old_results_and_keeps_the_history_that_the_fits_need()
    {
        var hours = Weather.Days(60);
        Flags.AddRange(["--retention", "10d"]);

        await using var service = await StartOnAsync(hours);

        var kept = (await service.TextAsync("/api/v1/sites/bering/risk.csv")).Split('\n', 2)[1];
        Assert.InRange(kept.Count(character => character == '\n'), 10 * 24, 12 * 24);
        Assert.EndsWith(kept, (await Weather.ReplayAsync(SampleSites.Jacket, hours)).Table.Text);
        using var store = Database.OpenToRead(Address.ForSite(Role.Publish, "bering").PathIn(Folder["data"]));
        Assert.InRange(store.StateOf("bering").Range("rows/jacket", 0, long.MaxValue).Count(), 10, 12);
        Assert.InRange(store.StateOf("bering").Range("lineage/fit/window", 0, long.MaxValue).Count(), 10, 13);

        // The oldest row that is kept can still be traced, to a definition and a forecast model from long before it.
        var trace = await service.GetAsync($"sites/bering/assets/jacket/trace?at={kept[..20]}");
        Assert.Contains("capacity - hs", trace.At("definition"));
        Assert.Contains("forecast of jacket", trace.At("numbers"));
    }

    [Fact]
    public async Task A_changed_site_file_takes_effect_at_once_with_all_the_history_behind_it()
    {
        const string NoForecasts = "horizons: []\n";
        var hours = Weather.Days(400);
        var changed = NoForecasts + SampleSites.Everything.Replace("mean: 14", "mean: 11");
        await (await StartOnAsync(hours[..^1], NoForecasts + SampleSites.Jacket)).DisposeAsync();

        await using var service = await StartOnAsync(hours, changed);

        var site = await service.GetAsync("sites/bering");
        var fresh = (await Weather.ReplayAsync(changed, hours)).Table.Rows[^2..];

        // The new asset has two rows: the step that the edit made again, and the next.
        Assert.Equal(
            hours.Count + 2,
            new RiskTable(await service.TextAsync("/api/v1/sites/bering/risk.csv")).Rows.Count
        );
        Assert.All(fresh.Index(), row =>
            Assert.Equal(row.Item["pf_now"].Value, site.Number($"assets.{row.Index}.current.pf_now"))
        );

        // The fresh replay's climate is up to a month older than the one that the change brought about.
        Assert.All(fresh.Index(), row =>
            Check.Near(row.Item["pf_year"].Value, site.Number($"assets.{row.Index}.current.pf_year"), 0.3)
        );
        Assert.True(site.Number("assets.0.current.gaidai_pf") > 0);
    }
}
