using Plimsoll.Contracts;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Forecasts;

public class NeighbourFeedTests : LiveFixture
{
    private const string Site = "site: bering\nassets: [{name: a, limit_states: {g: 9 - hs}}]\n";

    private static readonly List<Hour> Own = Weather.Days(2);
    private static readonly List<Hour> Upstream = Weather.Days(3, seed: 2);

    [Fact]
    public async Task A_live_neighbour_is_logged_apart_from_the_sites_own_sea_and_a_dead_one_stops_nothing()
    {
        Ndbc.Serve("/data/realtime2/46070.txt", Weather.Ndbc(Upstream[..48], realtime: true));
        string Neighbour(int id) => $"{{ndbc: {id}, base_url: '{Ndbc.Url}', history: 0s}}";
        var site = $"{SampleSites.Jacket}forecast: {{neighbours: [{Neighbour(46070)}, {Neighbour(46071)}]}}\n";
        string live;

        await using (var service = await StartOnAsync(Own, site))
        {
            await Check.EventuallyAsync(() => Logged().Count > 0 && service.Log.Contains("46071"), "both neighbours");
            Assert.Equal(
                Own.Select(hour => hour.Hs),
                (await service.RowsAsync("jacket")).Select(row => row.Number("hs"))
            );
            live = await service.TextAsync("/api/v1/sites/bering/risk.csv");
        }

        var message = Assert.Single(Logged());
        Assert.Equal("46070", message.Neighbour);
        Assert.Equal(Upstream[..48].Select(hour => hour.Hs), message.Values["hs"]);
        Assert.DoesNotContain("weather_forecast", live);
        Assert.Equal(live, (await Cli.ReplayAsync(site, "--log", Folder["data"])).Table.Text);
    }

    [Theory]
    [InlineData("{erddap: 'https://example.org/erddap/tabledap/Buoys', name: M6}", false)]
    [InlineData("{file: absent.csv, station: M6}", false)]
    [InlineData("{ndbc: 46070, name: M6}", true)]
    public async Task In_a_replay_a_neighbour_is_a_station_of_the_same_file_or_has_files_of_its_own(
        string neighbour,
        bool hasOwnFile
    )
    {
        static IEnumerable<string> Rows(string station, IEnumerable<Hour> hours) =>
            hours.Select(hour => $"{hour.Time:s}Z,{station},{hour.Hs}\n");

        // The sensor's 99 m is out of range.
        List<Hour> upstream = [Upstream[0] with { Hs = 99 }, .. Upstream[1..]];
        var both = Rows("M3", Own).Concat(hasOwnFile ? [] : Rows("M6", upstream));
        var data = Folder.Write("both.csv", "time,station_id,hs\n" + string.Concat(both));
        string[] flags = hasOwnFile ? ["--neighbour", $"M6={Folder.Write("up.txt", Weather.Ndbc(upstream))}"] : [];

        var (table, _) = await Cli.ReplayAsync(
            $"{Site}forecast: {{neighbours: [{neighbour}]}}",
            [data, "--station", "M3", "--data", Folder["data"], .. flags]
        );

        Assert.Equal(Own.Select(hour => hour.Hs), table.Rows.Select(row => row["hs"].Value));
        Assert.Equal([double.NaN, .. Upstream[1..].Select(hour => hour.Hs)], Assert.Single(Logged()).Values["hs"]);
    }

    [Theory]
    [InlineData("[{ndbc: 1a}, {ndbc: 2a}, {ndbc: 3a}, {ndbc: 4a}]", "a list of 1 to 3")]
    [InlineData("[{ndbc: 46070}, {ndbc: 46070}]", "as is an earlier neighbour")]
    [InlineData("[{mqtt: 'mqtt://localhost'}]", "is not a known key")]
    public async Task A_faulty_neighbour_is_refused(string neighbours, string words)
    {
        var outcome = await Cli.RunAsync(
            "check",
            Folder.Write("s.yaml", $"{Site}forecast: {{neighbours: {neighbours}}}")
        );

        outcome.Refused("forecast.neighbours", words);
    }

    [Fact]
    public async Task A_replay_says_when_a_neighbour_has_no_data()
    {
        var site = $"{Site}forecast: {{neighbours: [{{ndbc: 46070}}]}}";

        var (_, outcome) = await Cli.ReplayAsync(site, Folder.Write("own.txt", Weather.Ndbc(Own)));

        Assert.Contains("Give it --neighbour 46070=FILE", outcome.Error);
    }

    private List<NeighbourObserved> Logged() => LoggedInputs.Read<NeighbourObserved>(Folder["data"], "bering");
}
