using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds;
using Plimsoll.Hosting;
using Plimsoll.Models;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>
/// A data folder of many sites with years of buoy 46035 behind them, made by replaying one of each kind and copying its
/// state. One site in ten has a real asset: a jacket, a crane lift or an FPSO in turn.
/// </summary>
internal sealed class Fleet : IDisposable
{
    private const string Plain = "plain";
    private const int SitesPerRealAsset = 10;
    private const int LastYear = 1999;
    private const int YearsOfPlain = 10;
    private const int YearsOfReal = 3;

    private static readonly string[] RealAssets = ["jacket", "crane", "fpso"];

    private readonly string ndbcUrl;
    private readonly Dictionary<string, string> kindOfSite = [];

    private Fleet(string ndbcUrl) => this.ndbcUrl = ndbcUrl;

    public Scratch Folder { get; } = new();

    public List<Site> Sites { get; } = [];

    public static async Task<Fleet> CreateAsync(int count, string ndbcUrl)
    {
        var fleet = new Fleet(ndbcUrl);
        Directory.CreateDirectory(fleet.Folder["sites"]);
        foreach (var table in new[] { "roll.csv", "surge-drift.csv" })
        {
            fleet.Folder.Write(table, File.ReadAllText(TestData.Path($"cases/sites/{table}")));
            File.Copy(fleet.Folder[table], fleet.Folder[$"sites/{table}"]);
        }

        await Task.WhenAll(RealAssets.Append(Plain).Select(fleet.ReplayTemplateAsync));
        for (var i = 0; i < count; i++)
        {
            var kind = i % SitesPerRealAsset == 0 ? RealAssets[i / SitesPerRealAsset % RealAssets.Length] : Plain;
            var file = fleet.Folder.Write($"sites/{i}.yaml", fleet.SiteText(kind, $"site-{i}"));
            fleet.Sites.Add(SiteLoader.Read(file).Site);
            fleet.kindOfSite[$"site-{i}"] = kind;
        }

        foreach (var role in Enum.GetValues<Role>())
        {
            foreach (
                var sites in fleet.Sites.GroupBy(site =>
                    (Address.ForSite(role, site.Name), fleet.kindOfSite[site.Name])
                )
            )
            {
                var (address, kind) = sites.Key;
                fleet.Copy(address, sites, kind);
            }
        }

        return fleet;
    }

    /// <summary>The buoy's hours. It measured no wave direction then, so the wind's stands in.</summary>
    public static IEnumerable<Observation> Hours(params int[] years)
    {
        var hours = TestData.Bering(years).SelectMany(file => FeedFile.Read(file).Observations);
        foreach (var hour in hours.Where(hour => hour.Values.Any(double.IsFinite)))
        {
            hour.Values[(int)SeaVariable.WaveDir] = hour.Values[(int)SeaVariable.WindDir];
            yield return hour;
        }
    }

    public void Dispose() => Folder.Dispose();

    // The data is from 2000, and must count as the present.
    private string SiteText(string kind, string name)
    {
        var assets =
            kind == Plain
                ? SampleSites.Jacket[SampleSites.Jacket.IndexOf("assets:", StringComparison.Ordinal)..]
                    + "alerts: [{name: storm, when: pf_now, above: 0.01}]"
                : string.Join('\n', File.ReadLines(TestData.Path($"cases/sites/{kind}.yaml")).Skip(1));
        return $"site: {name}\nstale_after: 100y\nfeeds: [{{ndbc: 46035, base_url: '{ndbcUrl}', history: 0}}]\n{assets}\n";
    }

    private async Task ReplayTemplateAsync(string kind)
    {
        var years = kind == Plain ? YearsOfPlain : YearsOfReal;
        var rows = Hours([.. Enumerable.Range(LastYear + 1 - years, years)])
            .Select(hour =>
                string.Join(
                    ',',
                    hour.Values.Select(value => double.IsNaN(value) ? "" : $"{value}")
                        .Prepend(IsoTime.Format(hour.Time))
                )
            );
        var record = Folder.Write(
            $"{kind}.csv",
            $"time,{string.Join(',', SeaVariables.Names)}\n{string.Join('\n', rows)}\n"
        );
        var site = Folder.Write($"{kind}.yaml", SiteText(kind, kind));
        using var replay = Cli.Start(["replay", site, record, "--data", Folder[kind], "--out", Folder[$"out-{kind}"]]);
        (await replay.ExitAsync()).Succeeded();
    }

    private void Copy(Address address, IEnumerable<Site> sites, string kind)
    {
        var path = address.PathIn(Folder["data"]);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        using var database = Database.Open(path, durable: false);
        database.Execute("ATTACH ?1 AS template", Address.ForSite(address.Role, kind).PathIn(Folder[kind]));

        // Refits read ModelFit's history, so that is copied whole. Of the other series, live running touches only the
        // last days.
        var firstDay =
            address.Role == Role.Fit
                ? 0
                : new DateTimeOffset(LastYear, 12, 25, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds() / Duration.Day;
        foreach (var site in sites)
        {
            database.Execute(
                """
                INSERT INTO main.state SELECT ?1, collection, key, value FROM template.state
                WHERE site = ?2 AND collection NOT IN ('log', 'alerts', 'firing') AND collection NOT LIKE 'lineage/%'
                    AND (key = 0 OR key >= ?3)
                """,
                site.Name,
                kind,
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

                // The outlook's model must not seem to come from the site's future, or it would be fitted again.
                database.Execute(
                    """
                    UPDATE main.state
                    SET value = CAST(json_set(CAST(value AS TEXT), '$.end', ?2, '$.reviewed', ?2) AS BLOB)
                    WHERE site = ?1 AND collection = 'look_ahead_training'
                    """,
                    site.Name,
                    schedule.Day.Value
                );
            }
        }
    }
}
