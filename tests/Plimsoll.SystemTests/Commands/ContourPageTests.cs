using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Commands;

public sealed class ContourPageTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_highest_density_contour_leaves_its_probability_outside_and_lists_the_observations_there()
    {
        // Values this loosely related are set three hours apart, or quality control would take the highest for spikes.
        var hours = Weather
            .Days(6 * 365, memoryHours: 1)
            .Select((hour, i) => hour with { Time = Weather.Start.AddHours(3 * i) })
            .ToList();
        var data = scratch.Write("h.txt", Weather.Ndbc(hours));
        string[] flags = ["--vars", "hs,wind_speed", "--years", "0.06", "--method", "hdc", "--json"];

        var outcome = await Cli.RunAsync(["contour", data, .. flags, "--out", scratch["out"]]);

        var json = outcome.Succeeded().Json;
        var ring = new ContourRing(json);
        bool IsOutside(Hour hour) => !ring.Holds(hour.Hs, hour.Wind);
        Check.Near(500, Weather.Days(3653, seed: 2, memoryHours: 1).Count(IsOutside), 0.25);
        var listed = File.ReadLines(scratch["out/outside.csv"]).Skip(1).Select(line => line[..20]);
        Assert.Equal(hours.Where(IsOutside).Select(hour => $"{hour.Time:s}Z"), listed);
        Check.Near(ring.Area, json.Number("area"), 1e-9);
        Assert.Contains("0.06-year HDC contour", await Browser.RenderAsync(new Uri(scratch["out/contour.html"])));
    }
}
