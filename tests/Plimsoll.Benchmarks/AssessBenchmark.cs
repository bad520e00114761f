using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

public class AssessBenchmark : Benchmark
{
    [Fact]
    public async Task A_jacket_is_assessed_on_all_of_a_buoys_years()
    {
        var site = TestData.Path("cases/sites/jacket.yaml");
        var files = TestData.Bering();
        using var scratch = new Scratch();

        var (seconds, megabytes) = await ProcessAsync([
            "assess",
            site,
            .. files,
            "--between",
            "06-01",
            "08-31",
            "--out",
            scratch["out"],
        ]);

        AtMost($"seconds for {files.Length} years", seconds, 10);
        AtMost("megabytes", megabytes, 500);
    }
}
