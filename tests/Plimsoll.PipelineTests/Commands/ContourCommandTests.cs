using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Commands;

public sealed class ContourCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Peak_periods_of_few_distinct_values_give_the_contour_of_the_unrounded_ones()
    {
        var hours = Weather.Days(4 * 365, memoryHours: 2);
        var rounded = hours.Select(hour => hour with { Tp = 100 / Math.Round(100 / hour.Tp) });

        Check.Near(await AreaAsync(hours), await AreaAsync(rounded), 0.1);
    }

    [Fact]
    public async Task A_zero_in_the_sample_does_not_break_a_fit()
    {
        var hours = Weather.Days(400);
        async Task<double> LevelAsync(double hs)
        {
            hours[500] = hours[500] with { Hs = hs };
            var data = scratch.Write("h", Weather.Ndbc(hours));
            var ring = await ContourRing.DrawAsync(data, "--years", "1", "--out", scratch["out"]);
            return ring.Points.Max(point => point[0]);
        }

        Assert.Equal(await LevelAsync(double.NaN), await LevelAsync(0));
    }

    private async Task<double> AreaAsync(IEnumerable<Hour> hours)
    {
        var data = scratch.Write("h.txt", Weather.Ndbc(hours));
        var ring = await ContourRing.DrawAsync(data, "--years", "1", "--method", "hdc");
        return ring.Area;
    }
}
