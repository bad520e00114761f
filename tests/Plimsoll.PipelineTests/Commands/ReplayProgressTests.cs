using System.Diagnostics;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Commands;

public class ReplayProgressTests
{
    [Fact]
    public async Task With_json_standard_output_is_one_value_and_progress_goes_to_standard_error()
    {
        var hours = Weather.Days(20);

        var (_, outcome) = await Weather.ReplayAsync(SampleSites.Jacket, hours, "--json");

        var worst = outcome.Json.GetProperty("assets")[0].GetProperty("worst")[0];
        Assert.Equal(hours.Max(hour => hour.Hs), worst.GetProperty("hs").GetDouble());
        Assert.Contains("100%", outcome.Error);
    }

    [Fact]
    public async Task A_paced_replay_takes_at_least_its_time_and_writes_the_same_rows()
    {
        var watch = Stopwatch.StartNew();

        var paced = await Weather.ReplayAsync(SampleSites.Jacket, Weather.Days(2), "--speed", "86400");

        Assert.True(watch.Elapsed.TotalSeconds > 1.9);
        Assert.Equal((await Weather.ReplayAsync(SampleSites.Jacket, Weather.Days(2))).Table.Text, paced.Table.Text);
    }
}
