using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Dashboard;

/// <summary>
/// A replay of a week of calm with one storm of known shape, under a perfect weather forecast, served by the command
/// "view". The waves pass the lift's limit from Sat 6 January 09:00 to Sun 7 January 15:00, and peak at midnight.
/// </summary>
public sealed class ForeseenStorm : IAsyncLifetime
{
    public const string Site = """
        site: bering
        forecast: {csv: forecasts.csv}
        assets:
          - name: crane
            limit_states: {swing: 3 - hs}
            weather_window: {length: 6h, below: 0.1, within: 24h}
          - name: jacket
            variables:
              capacity: {distribution: lognormal, mean: 16, sd: 1.6}
            limit_states:
              overload: capacity - hs
        operations:
          - {name: lift, limits: {hs: 3, wind_speed: 40 kn}, length: 6h}

        """;

    public const int Calm = 24;
    public const int Before = Peak - 36;
    public const int Peak = 6 * 24;

    /// <summary>Its name is the user's text, and must stay text in the report.</summary>
    public const string DataFile = "46035h1990&amp;'x.txt";

    private const int ReplayedHours = Peak + 12;
    private const int ForecastHours = 120;

    internal static List<Hour> Hours { get; } = [.. Enumerable.Range(0, ReplayedHours).Select(WeatherAt)];

    internal Scratch Folder { get; } = new();

    internal Service Service { get; private set; }

    public static string At(int hour) => $"{Hours[hour].Time:s}Z";

    public async ValueTask InitializeAsync()
    {
        Folder.Write("forecasts.csv", Forecasts(Hours));
        var site = Folder.Write("site.yaml", Site);
        var file = Folder.Write(DataFile, Weather.Ndbc(Hours));
        (await Cli.RunAsync("replay", site, file, "--outlook", "--out", Folder["out"])).Succeeded();
        Service = await Service.StartAsync(["view", site, Folder["out"]]);
    }

    public async ValueTask DisposeAsync()
    {
        await Service.DisposeAsync();
        Folder.Dispose();
    }

    /// <summary>An issue at every sixth of some hours from the start.</summary>
    internal static string Forecasts(List<Hour> hours)
    {
        var lines = new List<string> { "issue_time,valid_time,hs,wind_speed" };
        for (var issued = 0; issued < hours.Count; issued += 6)
        {
            var rows = Enumerable.Range(issued, ForecastHours).Select(WeatherAt);
            lines.AddRange(rows.Select(row => $"{hours[issued].Time:s}Z,{row.Time:s}Z,{row.Hs},{row.Wind}"));
        }

        return string.Join('\n', lines);
    }

    // The ripple keeps quality control from taking the calm for a stuck sensor.
    private static Hour WeatherAt(int hour)
    {
        var storm = Math.Exp(-Math.Pow((hour - Peak) / 11.5, 2));
        var ripple = Math.Sin(hour);
        var hs = Math.Round(1 + (12 * storm) + (0.05 * ripple), 2);
        return new Hour(Weather.Start.AddHours(hour), hs, Math.Round(5 + (20 * storm) + (0.4 * ripple), 1));
    }
}

[CollectionDefinition(nameof(ForeseenStorm))]
public sealed class ForeseenStormTests : ICollectionFixture<ForeseenStorm>;
