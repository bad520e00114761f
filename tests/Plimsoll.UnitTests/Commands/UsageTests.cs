using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Commands;

public sealed class UsageTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_missing_file_an_empty_one_and_an_error_page_are_all_named_and_nothing_is_written()
    {
        var outcome = await Cli.RunAsync(
            "replay",
            scratch.Write("s.yaml", SampleSites.Jacket),
            scratch["absent.txt"],
            scratch.Write("good.txt", Weather.Ndbc(Weather.Days(1))),
            scratch.Write("empty.txt", ""),
            scratch.Write("page.txt.gz", "<html><title>404 Not Found</title></html>"),
            "--out",
            scratch["out"]
        );

        outcome.Refused(
            "absent.txt: no such file",
            "empty.txt: the file is empty",
            "page.txt.gz: this is an HTML page"
        );
        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Theory]
    [InlineData("", "Required command")]
    [InlineData("replya", "replay")]
    [InlineData("replay SITE DATA", "--out")]
    [InlineData("replay SITE --out OUT", "Name the data files")]
    [InlineData("replay SITE DATA --out OUT --batch-size 0", "from 1 to 100000")]
    [InlineData("replay SITE DATA --out OUT --speed fast", "fast")]
    [InlineData("replay SITE DATA --out SITE", "cannot be made a folder")]
    [InlineData("replay SITE DATA --out OUT --data SITE", "cannot be opened")]
    [InlineData("replay SITE --log OUT --out OUT", "holds no log")]
    [InlineData("replay DATA SITE --out OUT", "must be keys and values")]
    [InlineData("inspect SITE", "no table was found")]
    [InlineData("init OUT --ndbc ../x", "station id")]
    [InlineData("run SITE SITE", "its own name")]
    [InlineData("run SITE --role fit", "needs --broker")]
    [InlineData("run SITE --role fitt", "Did you mean 'fit'?")]
    [InlineData("run SITE --broker localhost", "amqp://")]
    [InlineData("run SITE --partitions 3-99", "from 0 to 15")]
    [InlineData("run SITE --influx 8086", "--influx must be")]
    [InlineData("run SITE --retention 5", "with its unit")]
    [InlineData("backup OUT --data OUT", "no Plimsoll data")]
    [InlineData("hooks test SITE", "has no hooks")]
    [InlineData("demo --urls 5080", "addresses such as")]
    public async Task Bad_usage_gets_a_message_and_exit_code_2(string command, string words)
    {
        var places = new Dictionary<string, string>
        {
            ["SITE"] = scratch.Write("s.yaml", SampleSites.Jacket),
            ["DATA"] = scratch.Write("d.txt", Weather.Ndbc(Weather.Days(1))),
            ["OUT"] = scratch["out"],
        };
        var typed = command.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        var outcome = await Cli.RunAsync([.. typed.Select(word => places.GetValueOrDefault(word, word))]);

        outcome.Refused(words);
    }
}
