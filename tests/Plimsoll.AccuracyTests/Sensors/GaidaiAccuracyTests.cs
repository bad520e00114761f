using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Plimsoll.Commands.StudyWiring;
using Plimsoll.Domain.Assets;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Signals;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Sensors;

/// <summary>
/// Days of signals whose rate is known from Rice's formula, at the levels that are passed 1e-3 and 1e-5 times a day.
/// </summary>
public class GaidaiAccuracyTests
{
    private const int Day = 86_400;
    private const int Seeds = 100;

    private static readonly double[] TrueRates = [1e-3, 1e-5];

    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["A1"] = new(4, [5.7181, 6.4626], [3.2, 6], [1.8, 2.7], [new(0, 250.7, 0.03)]),
        ["A2"] = new(4, [5.6870, 6.4461], [7, 21], [2.2, 3.5], [new(0, 468.4, 0.04), new(4, 105, 0.04)]),
        ["A3"] = new(4, [5.8524, 6.6035], [4.5, 10], [2.0, 3.1], []),
        ["B1"] = new(2, [21.8577, 27.2220], [5, 12], [2.5, 4.0], []),
        ["B2"] = new(4, [5.8354, 7.0623], [3.6, 9], [1.8, 3.3], []),
        ["C"] = new(
            10,
            [5.5483, 6.3458],
            [26, 210],
            [4.2, 6.8],
            [new(0, 95.98, 0.1), new(1, 35.38, 0.1), new(10, 23.12, 0.1)]
        ),
    };

    public static TheoryData<string> Chosen =>
        [.. Environment.GetEnvironmentVariable("PLIMSOLL_GAIDAI_CASES") is { } list ? list.Split(',') : ["A2"]];

    [Theory]
    [MemberData(nameof(Chosen))]
    public void The_counts_the_errors_and_the_bands_pass_their_gates(string name)
    {
        var expected = Cases[name];

        var days = Enumerable.Range(1, Seeds).AsParallel().AsOrdered().Select(seed => CountOneDay(name, seed)).ToList();

        var scores = TrueRates.Select((truth, level) => ScoreOf(days.ConvertAll(day => day[level]), truth)).ToList();
        foreach (var score in scores)
        {
            TestContext.Current.TestOutputHelper.WriteLine(
                $"{name}: median error {score.Error:F1}, bias {score.Bias:F1} decades; "
                    + $"usual band covers {score.UsualCovers}, bootstrap {score.BootstrapCovers} "
                    + $"({score.NotBelow} not below), {score.Width:F1} decades wide"
            );
        }

        foreach (var (i, count) in expected.Counts.Index())
        {
            Check.Near(count.Passes, days.Average(day => day[0].Passes[i]), count.Tolerance);
        }

        foreach (var (level, score) in scores.Index())
        {
            Assert.True(score.Error <= expected.LargestErrors[level], $"{score}");
            Assert.InRange(score.UsualCovers, name == "C" ? 75 : 83, Seeds);
            Assert.InRange(score.BootstrapCovers, 75, Seeds);
            Assert.InRange(score.NotBelow, 90, Seeds);
            Assert.True(score.Width <= 1.3 * expected.Widths[level], $"{score}");
        }
    }

    /// <summary>The results of one random day, at each level of its case.</summary>
    private static Result[] CountOneDay(string name, int seed)
    {
        var expected = Cases[name];
        var samples = Signals.Samples(Channels(name, new Random(seed)), name == "C" ? 0.2 : 2);
        Result At(double level)
        {
            var limits = Array.ConvertAll(samples.Channels, channel => new ChannelLimit(channel, level));
            var record = SensorRecords.Count(samples, new GaidaiSettings([], Day, expected.K) { Sensors = limits });
            double Passes(PassCount count) =>
                Array.Find(record.Tally.Ladder, rung => rung.K == count.K).At([3 / level])[0].Passes;
            var passes = Array.ConvertAll(expected.Counts, Passes);
            var bootstrap = record.Bootstrap(new RandomStream((ulong)seed)).Value;
            return new Result(record.Risk.Figure.Estimate.Value, bootstrap, passes);
        }

        return Array.ConvertAll(expected.Levels, At);
    }

    private static Score ScoreOf(List<Result> days, double truth) =>
        new(
            Error: days.Select(day => Math.Max(day.Usual.Value / truth, truth / day.Usual.Value)).Median(),
            Bias: days.Select(day => Math.Log10(day.Usual.Value / truth)).Median(),
            UsualCovers: days.Count(day => day.Usual.Low <= truth && truth <= day.Usual.High),
            BootstrapCovers: days.Count(day => day.Bootstrap.Low <= truth && truth <= day.Bootstrap.High),
            NotBelow: days.Count(day => truth <= day.Bootstrap.High),
            Width: days.Select(day => Math.Log10(day.Bootstrap.High / day.Bootstrap.Low)).Median()
        );

    private static double[][] Channels(string name, Random random)
    {
        if (name == "C")
        {
            return [CorrelatedRayleighPeaks(random)];
        }

        var pairs = name switch
        {
            "A1" => 2,
            "A3" => 3,
            _ => 1,
        };
        double[][] x = [.. Enumerable.Range(0, pairs).SelectMany(_ => Signals.Waves(random, (2 * Day) + 6))];
        return name switch
        {
            "A1" => [.. x.Select((channel, i) => Array.ConvertAll(channel, value => value * (1 - (0.05 * i))))],
            "A2" => [.. Enumerable.Range(0, 4).Select(delay => x[0][(2 * delay)..^(6 - (2 * delay))])],
            "A3" => [.. x[1..5].Select(own => own.Zip(x[0], MostlyCommon).ToArray())],
            "B1" => [Array.ConvertAll(x[0], Drag)],
            _ => [x[0], Array.ConvertAll(x[1], value => 7.0 / 27 * Drag(value))],
        };
    }

    private static double Drag(double x) => x + (0.5 * x * Math.Abs(x));

    private static double MostlyCommon(double own, double common) =>
        (Math.Sqrt(0.05) * own) + (Math.Sqrt(0.95) * common);

    /// <summary>The magnitudes of a complex autoregression, with a zero before each.</summary>
    private static double[] CorrelatedRayleighPeaks(Random random)
    {
        Complex Draw() => new(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));
        var samples = new double[Day / 5];
        var z = Draw();
        for (var i = 1; i < samples.Length; i += 2)
        {
            z = (0.95 * z) + (Math.Sqrt(1 - (0.95 * 0.95)) * Draw());
            samples[i] = z.Magnitude;
        }

        return samples;
    }

    /// <summary>A signal's level, largest median error and usual width in decades, for each true rate.</summary>
    private sealed record Case(int K, double[] Levels, double[] LargestErrors, double[] Widths, PassCount[] Counts);

    /// <summary>How often a day passes the level 3, counting only peaks whose K predecessors did not.</summary>
    private sealed record PassCount(int K, double Passes, double Tolerance);

    private sealed record Result(Estimate Usual, Estimate Bootstrap, double[] Passes);

    private sealed record Score(
        double Error,
        double Bias,
        int UsualCovers,
        int BootstrapCovers,
        int NotBelow,
        double Width
    );
}
