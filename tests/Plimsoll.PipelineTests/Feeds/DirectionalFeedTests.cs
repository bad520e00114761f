using System.Globalization;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Feeds;

/// <summary>A station's live spectra, with the four files of their directions.</summary>
public class DirectionalFeedTests : LiveFixture
{
    [Fact]
    public async Task The_live_directions_are_joined_to_their_densities()
    {
        foreach (var product in (string[])["swdir", "swdir2", "swr1", "swr2"])
        {
            var file = File.ReadAllBytes(TestData.Path($"data/ndbc/directional/41010.{product}"));
            Ndbc.Serve($"/data/realtime2/41010.{product}", file);
        }

        // The real files came without their densities. These put nearly all the energy in the band of 0.110 Hz.
        var bands = File.ReadLines(TestData.Path("data/ndbc/directional/41010.swdir")).ElementAt(1).Split(' ');
        var pairs = bands
            .Where(cell => cell.StartsWith('('))
            .Select(band => $"{(band == "(0.110)" ? "9.5" : "0.0")} {band}");
        Ndbc.Serve(
            "/data/realtime2/41010.data_spec",
            $"#YY MM DD hh mm Sep_Freq\n2020 06 08 03 50 0.2 {string.Join(' ', pairs)}\n"
        );
        Clock.SetUtcNow(DateTimeOffset.Parse("2020-06-08T04:05Z", CultureInfo.InvariantCulture));

        var feed = $"{{ndbc: 41010, product: swden, base_url: '{Ndbc.Url}', history: 1d}}";
        const string Assets = "assets: [{name: jacket, limit_states: {a: 14 - hs}}]";
        await using var service = await RunAsync($"site: bering\nfeeds: [{feed}]\n{Assets}");

        await service.UntilAsync("sites/bering", site => site.At("last_observation") == "2020-06-08T03:50:00Z");
        Assert.Equal(104, Assert.Single(await service.RowsAsync("jacket")).Number("wave_dir"));
    }
}
