using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Plimsoll.Commands.StudyWiring;
using Plimsoll.Domain.Assets;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Signals;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Sensors;

/// <summary>
/// Days of signals whose rate is known from Rice's formula, at the levels that are passed 1e-3 and 1e-5 times a day.
/// </summary>
public class GaidaiAccuracyTests
{
    private const int Day = 86_400,
        Seeds = 100;

    private static readonly Dictionary<
        string,
        (int K, double[] Levels, double[] Gates, double[] Widths, (int K, double Passes, double Tolerance)[] Counts)
    > Cases = new()
    {
        ["A1"] = (4, [5.7181, 6.4626], [3.2, 6], [1.8, 2.7], [(0, 250.7, 0.03)]),
        ["A2"] = (4, [5.6870, 6.4461], [7, 21], [2.2, 3.5], [(0, 468.4, 0.04), (4, 105, 0.04)]),
        ["A3"] = (4, [5.8524, 6.6035], [4.5, 10], [2.0, 3.1], []),
        ["B1"] = (2, [21.8577, 27.2220], [5, 12], [2.5, 4.0], []),
        ["B2"] = (4, [5.8354, 7.0623], [3.6, 9], [1.8, 3.3], []),
        ["C"] = (10, [5.5483, 6.3458], [26, 210], [4.2, 6.8], [(0, 95.98, 0.1), (1, 35.38, 0.1), (10, 23.12, 0.1)]),
    };

    public static TheoryData<string> Chosen =>
        [.. Environment.GetEnvironmentVariable("PLIMSOLL_GAIDAI_CASES") is { } list ? list.Split(',') : ["A2"]];

    [Theory]
    [MemberData(nameof(Chosen))]
    public void The_counts_the_errors_and_the_bands_pass_their_gates(string name)
    {
        var (k, levels, gates, widths, counts) = Cases[name];
        var runs = Enumerable
            .Range(1, Seeds)
            .AsParallel()
            .AsOrdered()
            .Select(seed =>
            {
                var samples = Signals.Samples(Channels(name, new Random(seed)), name == "C" ? 0.2 : 2);
                return Array.ConvertAll(levels, level =>
                {
                    var record = SensorRecords.Count(
                        samples,
                        new GaidaiSettings([], Day, k)
                        {
                            Sensors = Array.ConvertAll(samples.Channels, channel => new ChannelLimit(channel, level)),
                        }
                    );
                    var passes = Array.ConvertAll(counts, count =>
                        Array.Find(record.Tally.Ladder, rung => rung.K == count.K).At([3 / level])[0].Passes
                    );
                    return (
                        Usual: record.Risk.Figure.Estimate.Value,
                        Bootstrap: record.Bootstrap(new RandomStream((ulong)seed)).Value,
                        Passes: passes
                    );
                });
            })
            .ToList();

        var found = new[] { 1e-3, 1e-5 }
            .Select(
                (truth, i) =>
                    (
                        Error: runs.Select(run => Math.Max(run[i].Usual.Value / truth, truth / run[i].Usual.Value))
                            .Median(),
                        Bias: runs.Select(run => Math.Log10(run[i].Usual.Value / truth)).Median(),
                        Usual: runs.Count(run => run[i].Usual.Low <= truth && truth <= run[i].Usual.High),
                        Bootstrap: runs.Count(run => run[i].Bootstrap.Low <= truth && truth <= run[i].Bootstrap.High),
                        Above: runs.Count(run => truth <= run[i].Bootstrap.High),
                        Width: runs.Select(run => Math.Log10(run[i].Bootstrap.High / run[i].Bootstrap.Low)).Median()
                    )
            )
            .ToList();
        found.ForEach(each =>
            TestContext.Current.TestOutputHelper.WriteLine(
                $"{name}: median error {each.Error:F1}, bias {each.Bias:F1} decades; usual band covers {each.Usual}, bootstrap {each.Bootstrap} ({each.Above} not below), {each.Width:F1} decades wide"
            )
        );
        Assert.All(counts.Index(), count =>
            Check.Near(count.Item.Passes, runs.Average(run => run[0].Passes[count.Index]), count.Item.Tolerance)
        );
        Assert.All(found.Index(), each =>
            Assert.True(
                each.Item.Error <= gates[each.Index]
                    && each.Item.Usual >= (name == "C" ? 75 : 83)
                    && each.Item is { Bootstrap: >= 75, Above: >= 90 }
                    && each.Item.Width <= 1.3 * widths[each.Index],
                $"{each.Item}"
            )
        );
    }

    private static double[][] Channels(string name, Random random)
    {
        double[][] Independent(int count) =>
            [.. Enumerable.Range(0, (count + 1) / 2).SelectMany(_ => Signals.Waves(random, (2 * Day) + 6))];
        static double Drag(double x) => x + (0.5 * x * Math.Abs(x));
        if (name == "C")
        {
            var z = new Complex(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));
            return
            [
                [
                    .. Enumerable
                        .Range(0, Day / 5)
                        .Select(i =>
                            i % 2 == 0
                                ? 0
                                : (
                                    z =
                                        (0.95 * z)
                                        + (
                                            Math.Sqrt(1 - (0.95 * 0.95))
                                            * new Complex(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1))
                                        )
                                ).Magnitude
                        ),
                ],
            ];
        }

        var x = Independent(
            name switch
            {
                "A1" => 4,
                "A3" => 5,
                _ => 2,
            }
        );
        return name switch
        {
            "A1" => [.. x.Select((channel, i) => Array.ConvertAll(channel, value => value * (1 - (0.05 * i))))],
            "A2" => [.. Enumerable.Range(0, 4).Select(delay => x[0][(2 * delay)..^(6 - (2 * delay))])],
            "A3" =>
            [
                .. x[1..5]
                    .Select(own =>
                        own.Zip(x[0], (a, common) => (Math.Sqrt(0.05) * a) + (Math.Sqrt(0.95) * common)).ToArray()
                    ),
            ],
            "B1" => [Array.ConvertAll(x[0], Drag)],
            _ => [x[0], Array.ConvertAll(x[1], value => 7.0 / 27 * Drag(value))],
        };
    }
}
