using Plimsoll.Offshore.Fatigue;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Structures;

public class FatigueTests
{
    [Fact]
    public void Rainflow_counts_the_standard_example()
    {
        var counter = new Rainflow([]);
        var count = new CycleCount();
        var cycles = new List<(double Range, double Count)>();
        foreach (var value in new double[] { -2, 0, 1, 1, -3, 5, -1, 3, -4, 4, -2 })
        {
            counter.Add(value, range => cycles.Add((range, 1)));
            count.Add(value);
        }

        cycles.AddRange(counter.HalfCycles().Select(range => (range, 0.5)));
        Assert.Equal(
            [(3, 0.5), (4, 1.5), (6, 0.5), (8, 1), (9, 0.5)],
            cycles.GroupBy(cycle => cycle.Range, (range, same) => (range, same.Sum(cycle => cycle.Count))).Order()
        );
        Check.Near(1094, count.Damage(new SnCurve(3, 0), 1), 1e-12);
        Check.Near(67838, count.Damage(new SnCurve(5, 0), 1), 1e-12);
    }

    // DNV-RP-C203's curve D in air: its second slope has log a = 15.606.
    [Theory]
    [InlineData(100, 12.164, 3)]
    [InlineData(30, 15.606, 5)]
    public void An_S_N_curve_bends_at_its_knee(double range, double logA, double slope) =>
        Check.Near(Math.Pow(range, slope) / Math.Pow(10, logA), new SnCurve(3, 12.164, 1e7, 5).Damage(range), 2e-3);
}
