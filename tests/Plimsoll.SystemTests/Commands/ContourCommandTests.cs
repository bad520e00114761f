using System.Text.Json;
using MathNet.Numerics.Distributions;
using Plimsoll.Feeds.Text;
using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Commands;

public sealed class ContourCommandTests(ITestOutputHelper output) : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    // The areas are those of the best entry in the benchmark of Haselsteiner and others (2021), which was fitted to all
    // ten years.
    [Fact]
    public async Task Fitted_to_five_years_the_benchmarks_contours_hold_the_other_five_in_little_more_area_than_its_best_entry()
    {
        var outside = 0;
        var expected = 0.0;
        foreach (var (name, best) in new[] { ("A", 51.7), ("B", 45.7) })
        {
            var lines = TextFile
                .Read(TestData.Path($"data/ec-benchmark/{name}.txt.gz"), 1 << 24)
                .Text.Trim()
                .Split('\n');
            var halves = lines
                .Skip(1)
                .GroupBy(line => string.CompareOrdinal(line, "2001") < 0)
                .Select(half => half.ToList())
                .ToList();
            foreach (var (fitted, tried) in new[] { (halves[0], halves[1]), (halves[1], halves[0]) })
            {
                var ring = await RingAsync(
                    scratch.Write("half.txt", string.Join('\n', fitted.Prepend(lines[0]))),
                    "--vars",
                    "hs,tz",
                    "--years",
                    "1",
                    "--method",
                    "hdc"
                );

                var count = tried
                    .Select(line => line.Split(';'))
                    .Count(cells => !Holds(ring, Copulas.Number(cells[1]), Copulas.Number(cells[2])));
                (outside, expected) = (outside + count, expected + (tried.Count / 8766.0));
                output.WriteLine($"{name}: area {Area(ring):F1}, {count} outside");
                Assert.InRange(Area(ring), 0.5 * best, 1.25 * best);
            }
        }

        output.WriteLine($"{outside} outside, {expected:F1} expected");
        Assert.InRange(outside, expected / 3, 2.6 * expected);
    }

    // The logarithms of this weather's wave height and period are normal, so the circles of IFORM and ISORM are known
    // ellipses.
    [Theory]
    [InlineData("iform")]
    [InlineData("isorm")]
    public async Task A_known_climate_gives_its_true_contour_whichever_variable_is_named_first(string method)
    {
        var data = scratch.Write("h.txt", Weather.Ndbc(Weather.Days(6 * 365, memoryHours: 1)));
        var probability = 1 / (0.1 * 8766);
        var radius = method == "iform" ? -Normal.InvCDF(0, 1, probability) : Math.Sqrt(-2 * Math.Log(probability));

        var ring = await RingAsync(data, "--vars", "tp,hs", "--years", "0.1", "--method", method);

        Assert.All(ring, point =>
            Check.Near(
                radius,
                double.Hypot(
                    Math.Log(point[1] / 3) / 0.4,
                    (Math.Log(point[0] / 9) - (Math.Log(point[1] / 3) / 4)) / 0.1
                ),
                0.12
            )
        );
        Assert.Equal(
            ring.Select(point => point[0]),
            (await RingAsync(data, "--vars", "hs,tp", "--years", "0.1", "--method", method)).Select(point => point[1])
        );
    }

    [Fact]
    public async Task The_highest_density_contour_leaves_its_probability_outside_and_lists_the_observations_there()
    {
        // Values this loosely related are set three hours apart, or quality control would take the highest for spikes.
        var hours = Weather
            .Days(6 * 365, memoryHours: 1)
            .Select((hour, i) => hour with { Time = Weather.Start.AddHours(3 * i) })
            .ToList();

        var json = (
            await Cli.RunAsync(
                "contour",
                scratch.Write("h.txt", Weather.Ndbc(hours)),
                "--vars",
                "hs,wind_speed",
                "--years",
                "0.06",
                "--method",
                "hdc",
                "--out",
                scratch["out"],
                "--json"
            )
        )
            .Succeeded()
            .Json;

        var ring = json.GetProperty("points").Deserialize<double[][]>();
        Check.Near(
            500,
            Weather.Days(3653, seed: 2, memoryHours: 1).Count(hour => !Holds(ring, hour.Hs, hour.Wind)),
            0.25
        );
        Assert.Equal(
            hours.Where(hour => !Holds(ring, hour.Hs, hour.Wind)).Select(hour => $"{hour.Time:s}Z"),
            File.ReadLines(scratch["out/outside.csv"]).Skip(1).Select(line => line[..20])
        );
        Check.Near(Area(ring), json.Number("area"), 1e-9);
        Assert.Contains("0.06-year HDC contour", await Browser.RenderAsync(new Uri(scratch["out/contour.html"])));
    }

    [Fact]
    public async Task Peak_periods_of_few_distinct_values_give_the_contour_of_the_unrounded_ones()
    {
        var hours = Weather.Days(4 * 365, memoryHours: 2);
        async Task<double> AreaAsync(Func<double, double> period) =>
            Area(
                await RingAsync(
                    scratch.Write("h.txt", Weather.Ndbc(hours.Select(hour => hour with { Tp = period(hour.Tp) }))),
                    "--years",
                    "1",
                    "--method",
                    "hdc"
                )
            );

        Check.Near(await AreaAsync(tp => tp), await AreaAsync(tp => 100 / Math.Round(100 / tp)), 0.1);
    }

    [Theory]
    [InlineData("--vars hs", "two variables")]
    [InlineData("--vars hs,wave_dir", "not directions")]
    [InlineData("--vars hs,tp", "at least 500")]
    [InlineData("--years 0", "from 0.01")]
    public async Task A_faulty_request_is_refused_with_a_mend(string flags, string words) =>
        (
            await Cli.RunAsync(["contour", scratch.Write("h.txt", Weather.Ndbc(Weather.Days(5))), .. flags.Split(' ')])
        ).Refused(words);

    private static async Task<double[][]> RingAsync(params string[] arguments) =>
        (await Cli.RunAsync(["contour", .. arguments, "--json"]))
            .Succeeded()
            .Json.GetProperty("points")
            .Deserialize<double[][]>();

    private static IEnumerable<(double[] A, double[] B)> Sides(double[][] ring) =>
        ring.Zip(ring.Skip(1).Append(ring[0]));

    private static double Area(double[][] ring) =>
        Math.Abs(Sides(ring).Sum(side => (side.B[0] - side.A[0]) * (side.A[1] + side.B[1]) / 2));

    private static bool Holds(double[][] ring, double x, double y) =>
        Sides(ring)
            .Count(side =>
                side.A[1] > y != side.B[1] > y
                && x < side.A[0] + ((y - side.A[1]) / (side.B[1] - side.A[1]) * (side.B[0] - side.A[0]))
            ) % 2
        == 1;
}
