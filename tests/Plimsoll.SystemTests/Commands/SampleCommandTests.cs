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
    [InlineData("--years 0", "from 1 to 50")]
    [InlineData("--years 51", "from 1 to 50")]
    [InlineData("--days 0", "from 1 to 366")]
    [InlineData("--years 1 --days 10", "not both")]
    public async Task It_refuses_a_length_that_it_cannot_give(string flags, string message)
    {
        using var scratch = new Scratch();

        (await Cli.RunAsync(["sample", .. flags.Split(' '), "--out", scratch["sea.csv"]])).Refused(message);
    }
}
