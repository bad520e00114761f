using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

public class WorkabilityBenchmark : Benchmark
{
    private const string Site = """
        site: horns-rev
        position: {latitude: 55.7, longitude: 7.7}
        operations:
          - {name: transit, limits: {hs: 2}, length: 6h}
          - {name: lift, limits: {hs: 1, wind_speed: 12}, length: 8h}
          - {name: hook-up, limits: {hs: 1.5}, length: 20h}
          - {name: dive, limits: {hs: 1}, length: 12h}
          - {name: pile, limits: {hs: 1.5, wind_speed: 12}, length: 24h}
          - {name: tow, limits: {hs: 2}, length: 48h, alpha: 0.73}
          - {name: survey, limits: {hs: 2}, length: 48h}
          - {name: transfer, limits: {hs: 5 ft, wind_speed: 25 kn}, length: 4h, daylight: true}
          - {name: blade, limits: {hook: {value: "wind_at(wind_speed, 100, 0.12)", max: 10}}, length: 6h}
          - {name: cable, limits: {hs: 3 - wind_speed/10}, length: 36h}
        campaigns:
          - {name: farm, repeat: 10, tasks: [transit, lift, {operation: hook-up, timing: pausable}]}
        """;

    [Fact]
    public async Task Twenty_hourly_years_are_counted_for_ten_operations_and_a_campaign()
    {
        using var scratch = new Scratch();
        var record = TestData.Path("data/hindcast/horns-rev-3.csv.gz");

        var (seconds, megabytes) = await ProcessAsync(
            "workability",
            scratch.Write("site.yaml", Site),
            record,
            "--out",
            scratch["out"]
        );

        AtMost("seconds", seconds, 3);
        AtMost("megabytes", megabytes, 300);
    }
}
