using Plimsoll.Streaming.Storage;
using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Accidents;

namespace Plimsoll.PipelineTests.Production;

/// <summary>A store of the site alpha is lost or damaged, between an old storm and a new one.</summary>
public sealed class SelfRepairTests : IAsyncLifetime
{
    private const string OldStorm = "storm firing, storm resolved";

    private Installation plant;

    public async ValueTask InitializeAsync()
    {
        plant = await Installation.CreateAsync("alpha", "bravo");
        await plant.StartAsync();
        await plant.LiveThroughAsync("alpha", 9, 12, 9.1, 7);
        await plant.HearsAsync("alpha", OldStorm);
    }

    public ValueTask DisposeAsync() => plant.DisposeAsync();

    [Theory]
    [InlineData("fit")]
    [InlineData("simulate")]
    [InlineData("risk")]
    [InlineData("publish")]
    public async Task A_lost_store_is_rebuilt_to_the_same_bytes_and_nobody_is_paged_about_the_old_storm(string role)
    {
        var rows = await plant.TableAsync("alpha");

        await plant.TamperAsync("alpha", role, Database.Delete);

        await plant.HearsAsync("alpha", $"{OldStorm}, site_parked firing, site_parked resolved");
        Assert.Contains($"the {role} stage has lost its data", plant.Pager.Heard("alpha")[2].Summary);
        Assert.Equal(rows, await plant.TableAsync("alpha"));
        Assert.Equal(
            2,
            (await plant.TableAsync("alpha", "alerts.csv")).Split('\n').Count(line => line.Contains(",storm,"))
        );
        Assert.Single(plant.Hook.Requests, request =>
            request.Headers["webhook-id"] == plant.Pager.Heard("alpha")[0].Data.At("id")
        );
    }

    [Fact]
    public async Task A_storm_that_fires_across_a_rebuild_is_told_once_and_ends_under_its_own_id()
    {
        await plant.BackUpAsync();
        await plant.LiveThroughAsync("alpha", 9.2, 12.5);
        await plant.HearsAsync("alpha", $"{OldStorm}, storm firing");

        await plant.RestoreAsync("alpha", "risk");
        await plant.HearsAsync("alpha", $"{OldStorm}, storm firing, site_parked firing, site_parked resolved");
        await plant.LiveThroughAsync("alpha", 9.3);

        await plant.HearsAsync(
            "alpha",
            $"{OldStorm}, storm firing, site_parked firing, site_parked resolved, storm resolved"
        );
        Assert.Empty(plant.Pager.Believed("alpha"));
    }

    [Fact]
    public async Task A_restored_ingest_is_reported_before_any_data_comes_and_hides_no_storm()
    {
        await plant.BackUpAsync();
        await plant.LiveThroughAsync("alpha", 7.1, 7.2, 7.3, 7.4);

        await plant.RestoreAsync("alpha", "ingest");

        await plant.UntilAsync(
            () => Task.FromResult(plant.Pager.Story("alpha").Contains("service_fault firing")),
            "word"
        );
        await plant.LiveThroughAsync("alpha", 10, 13);
        await plant.UntilAsync(
            () => Task.FromResult(plant.Pager.Believed("alpha").Exists(notice => notice.IsOfStorm)),
            "the storm"
        );
        var heights = new RiskTable(await plant.TableAsync("alpha")).Rows.Select(row => row["hs"]);
        Assert.Equal([9, 12, 9.1, 7, 7.1, 7.2, 7.3, 7.4, 10, 13], heights);
    }

    [Fact]
    public async Task A_damaged_database_is_kept_and_named_and_its_site_is_rebuilt()
    {
        await plant.TamperAsync("alpha", "risk", path => File.WriteAllText(path, new string('x', 8192)));

        await plant.UntilAsync("alpha", view => view.At("notices").Contains("risk.db is damaged"), "the file's name");
        await plant.LiveThroughAsync("bravo", 5);
        await plant.LiveThroughAsync("alpha", 7.5);
        Assert.Single(
            Directory.GetFiles(Path.GetDirectoryName(plant.DatabaseOf("alpha", "risk")), "risk.db.damaged-*Z")
        );
        Assert.DoesNotContain("site_parked", plant.Pager.Story("bravo"));
    }

    [Fact]
    public async Task A_database_that_cannot_be_opened_is_told_to_the_hooks_directly_and_stops_no_other_partition()
    {
        await plant.TamperAsync("alpha", "publish", path =>
        {
            Database.Delete(path);
            Directory.CreateDirectory(path);
        });

        await plant.HearsAsync("alpha", $"{OldStorm}, site_parked firing");
        await plant.LiveThroughAsync("bravo", 5);
        Directory.Delete(plant.DatabaseOf("alpha", "publish"));

        await plant.LiveThroughAsync("alpha", 7.5);
        await plant.UntilAsync(
            () => Task.FromResult(plant.Pager.Believed("alpha").Count == 0),
            "the end of the alerts"
        );
    }
}
