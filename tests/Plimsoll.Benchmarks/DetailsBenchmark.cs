using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

public class DetailsBenchmark : Benchmark
{
    private const int Details = 100;

    [Fact]
    public async Task A_hundred_crack_details_are_assessed_over_thirty_years()
    {
        using var scratch = new Scratch();
        var files = TestData.Bering();

        var (seconds, megabytes) = await ProcessAsync([
            "assess",
            WriteSite(scratch, inService: "2017-01-01"),
            .. files,
            "--out",
            scratch["out"],
        ]);

        AtMost($"seconds for {files.Length} years", seconds, 20);
        AtMost("megabytes", megabytes, 500);
    }

    [Fact]
    public async Task A_year_is_replayed_with_a_hundred_crack_details()
    {
        using var scratch = new Scratch();

        var (seconds, megabytes) = await ProcessAsync([
            "replay",
            WriteSite(scratch, inService: "1995-01-01"),
            .. TestData.Bering(2003),
            "--out",
            scratch["out"],
        ]);

        AtMost("seconds", seconds, 30);
        AtMost("megabytes", megabytes, 500);
    }

    // The ageing jacket of the examples, with details that differ in their stress, their wall and their curve.
    private static string WriteSite(Scratch scratch, string inService)
    {
        var example = File.ReadAllText(Path.Combine(TestData.Repository, "examples", "ageing-jacket.yaml"));
        var details = Enumerable
            .Range(0, Details)
            .Select(i =>
                $"      weld{i}: {{factor: {0.3 + (0.005 * i):F3}, crack: {{critical_depth: {20 + (0.2 * i):F1}}}, sn_curve: {{knee_cycles: 1e7, slope_beyond: 5}}}}\n"
            );
        var site =
            example[..example.IndexOf("      node_a1:", StringComparison.Ordinal)]
            + string.Concat(details)
            + "    inspection_methods: {eddy_current: {x0: 0.45, b: 0.9}}\n";
        var table = Path.Combine(TestData.Repository, "examples", "data", "brace-stress.csv");
        return scratch.Write(
            "site.yaml",
            site.Replace("2005-06-01", inService).Replace("data/brace-stress.csv", table)
        );
    }
}
