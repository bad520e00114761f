using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Hosting;
using Plimsoll.Models;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>
/// A data folder of many sites that each have ten years of buoy 46035 behind them, made by replaying one and copying
/// its state.
/// </summary>
internal sealed class Fleet : IDisposable
{
    private const string Template = "template";

    public Scratch Folder { get; } = new();

    public List<Site> Sites { get; } = [];

    public static async Task<Fleet> CreateAsync(int count, string ndbcUrl)
    {
        // The data is from 2000, and must count as the present.
        string Text(string name) =>
            SampleSites
                .Jacket.Replace("bering", name)
                .Replace("- ndbc: 46035", $"- {{ndbc: 46035, base_url: '{ndbcUrl}', history: 0}}")
            + "stale_after: 100y\nalerts: [{name: storm, when: pf_now, above: 0.01}]\n";

        var fleet = new Fleet();
        using var replay = Cli.Start([
            "replay",
            fleet.Folder.Write("template.yaml", Text(Template)),
            .. TestData.Bering([.. Enumerable.Range(1990, 10)]),
            "--data",
            fleet.Folder[Template],
            "--out",
            fleet.Folder["out"],
        ]);
        (await replay.ExitAsync()).Succeeded();
        Directory.CreateDirectory(fleet.Folder["sites"]);
        for (var i = 0; i < count; i++)
        {
            var file = fleet.Folder.Write($"sites/{i}.yaml", Text($"site-{i}"));
            fleet.Sites.Add(SiteLoader.Read(file).Site);
        }

        foreach (var role in Enum.GetValues<Role>())
        {
            foreach (var sites in fleet.Sites.GroupBy(site => Address.ForSite(role, site.Name)))
            {
                fleet.Copy(sites.Key, sites);
            }
        }

        return fleet;
    }

    public void Dispose() => Folder.Dispose();

    private void Copy(Address address, IEnumerable<Site> sites)
    {
        var path = address.PathIn(Folder["data"]);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        using var database = Database.Open(path, durable: false);
        database.Execute("ATTACH ?1 AS template", Address.ForSite(address.Role, Template).PathIn(Folder[Template]));

        // Refits read ModelFit's history, so that is copied whole. Of the other series, live running touches only the
        // last days.
        var firstDay =
            address.Role == Role.Fit
                ? 0
                : new DateTimeOffset(1999, 12, 25, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds() / Duration.Day;
        foreach (var site in sites)
        {
            database.Execute(
                """
                INSERT INTO main.state SELECT ?1, collection, key, value FROM template.state
                WHERE site = ?2 AND collection NOT IN ('log', 'alerts', 'firing') AND collection NOT LIKE 'lineage/%'
                    AND (key = 0 OR key >= ?3)
                """,
                site.Name,
                Template,
                firstDay
            );
            if (database.StateOf(site.Name).Get(RefitSchedule.Key) is { } schedule)
            {
                // Each site refits at an hour and on a day of its own.
                var own = new RefitSchedule();
                own.Advance(site, schedule.Newest);
                schedule.Day = own.Day;
                schedule.Month = own.Month;
                database.Execute(
                    "UPDATE main.state SET value = ?2 WHERE site = ?1 AND collection = 'schedule' AND key = 0",
                    site.Name,
                    StoredJson.Plain.Encode(schedule)
                );
            }
        }
    }
}
