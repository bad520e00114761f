using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Release;

/// <summary>Every column that a release wrote to its tables is still there.</summary>
public class ReleasedColumnTests
{
    [Fact]
    public async Task Every_released_column_remains()
    {
        string[][] replays =
        [
            ["bering.yaml", "data/ocean-ranger.csv.gz"],
            ["riser.yaml", "data/ocean-ranger.csv.gz"],
            ["pipeline.yaml", "data/ocean-ranger.csv.gz"],
            ["semi-submersible.yaml", "data/ocean-ranger.csv.gz"],
            ["moored-vessel.yaml", "data/storm.csv.gz", "data/tensions.csv.gz"],
        ];
        var present = new List<string>();
        foreach (var inputs in replays)
        {
            present.AddRange(await ColumnsOfAsync([.. inputs.Select(Example)]));
        }

        using var scratch = new Scratch();
        var withWindow = $"{SampleSites.Jacket}    weather_window: {{length: 3h, below: 0.01, within: 6h}}\n";
        present.AddRange(
            await ColumnsOfAsync([scratch.Write("site.yaml", withWindow), Example("data/ocean-ranger.csv.gz")])
        );

        Frozen.AssertKept("columns.txt", present);
    }

    private static string Example(string name) => Path.Combine(TestData.Repository, "examples", name);

    private static async Task<List<string>> ColumnsOfAsync(string[] inputs)
    {
        using var scratch = new Scratch();
        (await Cli.RunAsync(["replay", .. inputs, "--out", scratch["out"]])).Succeeded();
        var columns = new List<string>();
        foreach (var table in Directory.GetFiles(scratch["out"], "*.csv"))
        {
            var heading = File.ReadLines(table).First().Split(',');
            columns.AddRange(heading.Select(column => $"{Path.GetFileName(table)} {column}"));
        }

        return columns;
    }
}
