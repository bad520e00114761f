using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Dashboard;

/// <summary>
/// A replay of 420 invented days of seas with a median of 2.1 m, a worst storm of known shape and a gap, served by the
/// command "view".
/// </summary>
public sealed class StoredStorm : IAsyncLifetime
{
    public const string Site = """
        site: bering
        assets:
          - name: strong
            variables:
              capacity: {distribution: lognormal, mean: 30, sd: 3}
            limit_states:
              overload: capacity - hs
          - name: jacket
            variables:
              capacity: {distribution: lognormal, mean: 14, sd: 1.4}
            limit_states:
              overload: capacity - hs
              toppling: 3*capacity - hs
            gaidai: {limits: {hs: 18}, horizon: 1y}
            resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1990-01-01}
          - name: mast
            variables:
              strength: {distribution: normal, mean: 60, sd: 4}
              gust: {distribution: normal, mean: 0, sd: 3, per: step}
            limit_states:
              bending: strength - gust - 2*wind_speed
        alerts:
          - {name: storm, when: pf_now, above: 0.001, clear_below: 1e-5, severity: critical, assets: [jacket]}

        """;

    /// <summary>The hour at which the waves peak at 13 m, having risen by 0.4 m an hour for a day.</summary>
    public const int Peak = 400 * 24;

    /// <summary>The first hour of two days without data.</summary>
    public const int Gap = 410 * 24;

    internal Scratch Folder { get; } = new();

    internal List<Hour> Hours { get; } = [.. Weather.Days(420).Select(WithStorm)];

    internal RiskTable Table { get; private set; }

    internal Service Service { get; private set; }

    public string At(int hour) => $"{Hours[hour].Time:s}Z";

    public async ValueTask InitializeAsync()
    {
        var file = Folder.Write("hours.txt", Weather.Ndbc(Hours.Where((_, i) => i is < Gap or >= Gap + 48)));
        (await Cli.RunAsync("replay", Folder.Write("site.yaml", Site), file, "--out", Folder["out"])).Succeeded();
        Table = new RiskTable(File.ReadAllText(Folder["out/risk.csv"]));
        Service = await Service.StartAsync(["view", Folder["site.yaml"], Folder["out"]]);
    }

    public async ValueTask DisposeAsync()
    {
        await Service.DisposeAsync();
        Folder.Dispose();
    }

    internal CsvRow Row(string asset, int hour) => Table.Of(asset).Single(row => row.Time == At(hour));

    internal Task<System.Text.Json.JsonElement> GetAsync(string asset, string route, int hour) =>
        Service.GetAsync($"sites/bering/assets/{asset}/{route}?at={At(hour)}");

    private static Hour WithStorm(Hour hour, int index)
    {
        var hoursFromPeak = Math.Abs(index - Peak);
        var hs = hoursFromPeak <= 24 ? 13 - (0.4 * hoursFromPeak) : 0.7 * hour.Hs;
        return hour with { Hs = Math.Round(hs, 2) };
    }
}

[CollectionDefinition(nameof(StoredStorm))]
public sealed class StoredStormTests : ICollectionFixture<StoredStorm>;
