using MathNet.Numerics.Distributions;
using Plimsoll.Feeds.Text;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Commands;

public sealed class ContourAccuracyTests(ITestOutputHelper output) : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    // The areas are those of the best entry in the benchmark of Haselsteiner and others (2021), which was fitted to all
    // ten years.
    [Fact]
    public async Task Contours_of_five_years_hold_the_other_five_in_little_more_area_than_the_best_entry()
    {
        var outside = 0;
        var expected = 0.0;
        foreach (var (name, best) in new[] { ("A", 51.7), ("B", 45.7) })
        {
            var text = TextFile.Read(TestData.Path($"data/ec-benchmark/{name}.txt.gz"), 1 << 24).Text;
            var lines = text.Trim().Split('\n');
            var halves = lines
                .Skip(1)
                .GroupBy(line => string.CompareOrdinal(line, "2001") < 0)
                .Select(half => half.ToList())
                .ToList();
            foreach (var (fitted, tried) in new[] { (halves[0], halves[1]), (halves[1], halves[0]) })
            {
                var data = scratch.Write("half.txt", string.Join('\n', fitted.Prepend(lines[0])));

                var ring = await ContourRing.DrawAsync(data, "--vars", "hs,tz", "--years", "1", "--method", "hdc");

                var count = tried
                    .Select(line => line.Split(';'))
                    .Count(cells => !ring.Holds(Copulas.Number(cells[1]), Copulas.Number(cells[2])));
                outside += count;
                expected += tried.Count / 8766.0;
                output.WriteLine($"{name}: area {ring.Area:F1}, {count} outside");
                Assert.InRange(ring.Area, 0.5 * best, 1.25 * best);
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

        var tpFirst = await ContourRing.DrawAsync(data, "--vars", "tp,hs", "--years", "0.1", "--method", method);
        var hsFirst = await ContourRing.DrawAsync(data, "--vars", "hs,tp", "--years", "0.1", "--method", method);

        Assert.All(tpFirst.Points, point =>
        {
            var logTp = Math.Log(point[0] / 9);
            var logHs = Math.Log(point[1] / 3);
            Check.Near(radius, double.Hypot(logHs / 0.4, (logTp - (logHs / 4)) / 0.1), 0.12);
        });
        Assert.Equal(tpFirst.Points.Select(point => point[0]), hsFirst.Points.Select(point => point[1]));
    }
}
