using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Commands;

public class SampleCommandTests
{
    [Fact]
    public async Task It_writes_every_hour_of_whole_years_labelled_as_synthetic()
    {
        using var scratch = new Scratch();

        (await Cli.RunAsync("sample", "--years", "2", "--out", scratch["new/sea.csv"])).Succeeded();

        var lines = File.ReadAllLines(scratch["new/sea.csv"]);
        Assert.StartsWith("# Synthetic data", lines[0]);
        Assert.Equal(24 * (365 + 366), lines[2..].Length);
        Assert.StartsWith("2023-01-01T00:00:00Z,SYNTHETIC,", lines[2]);
        Assert.StartsWith("2024-12-31T23:00:00Z,SYNTHETIC,", lines[^1]);
    }

    [Fact]
    public async Task It_overwrites_nothing()
    {
        using var scratch = new Scratch();
        var real = scratch.Write("real.csv", "measured");
        var fresh = scratch["sea.csv"];

        (await Cli.RunAsync("sample", "--out", real)).Refused("exists already");
        (await Cli.RunAsync("sample", "--out", fresh, "--forecasts", real)).Refused("exists already");
        (await Cli.RunAsync("sample", "--out", fresh, "--forecasts", fresh)).Refused("different files");

        Assert.Equal("measured", File.ReadAllText(real));
        Assert.False(File.Exists(fresh));
    }

    [Theory]
    [InlineData("0")]
    [InlineData("51")]
    public async Task It_refuses_years_out_of_range(string years)
    {
        using var scratch = new Scratch();

        (await Cli.RunAsync("sample", "--years", years, "--out", scratch["sea.csv"])).Refused("from 1 to 50");
    }
}
