using MathNet.Numerics.Distributions;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Contours;
using Plimsoll.Statistics.Extremes;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Libraries;

public class ExtremesApiTests
{
    private static readonly TimeSpan Step = TimeSpan.FromHours(6);

    // Twenty years of independent sea states: Weibull heights, and a lognormal period given the height.
    private static readonly DateTimeOffset[] Times =
    [
        .. Enumerable.Range(0, 20 * 1461).Select(i => DateTimeOffset.UnixEpoch + (i * Step)),
    ];
    private static readonly double[] Heights = [.. Weibull.Samples(new Random(1), 1.5, 2.8).Take(Times.Length)];
    private static readonly double[] Periods =
    [
        .. Heights.Zip(LogNormal.Samples(new Random(2), 0, 0.1), (hs, scatter) => 5 * Math.Sqrt(hs) * scatter),
    ];

    [Fact]
    public void A_return_level_is_that_of_the_law_behind_the_record()
    {
        var model = StormPeakModel.Fit(Times, Heights);

        var ten = model.ReturnLevel(10);

        Check.Near(HeightOnceIn(10), ten.Level.Value, 0.05);
        Assert.InRange(HeightOnceIn(10), ten.Level.Low, ten.Level.High);
        Assert.Empty(ten.Warnings);
        Assert.Contains("extrapolation", Assert.Single(model.ReturnLevel(100).Warnings));
    }

    [Fact]
    public void Gaps_that_begin_in_storms_are_warned_of()
    {
        int[] kept = [.. Enumerable.Range(1, Times.Length - 1).Where(i => Heights[i - 1] < 9)];

        var model = StormPeakModel.Fit(Array.ConvertAll(kept, i => Times[i]), Array.ConvertAll(kept, i => Heights[i]));

        Assert.Contains("too low", Assert.Single(model.ReturnLevel(10).Warnings));
    }

    [Fact]
    public void An_iform_contour_lies_on_the_circle_of_the_law_behind_the_record()
    {
        var model = ContourModel.Fit(Times, Heights, Periods, new ContourOptions { GrowthPower = 0.5 });

        var contour = model.Draw(years: 1, Step, ContourMethod.Iform);

        var radius = -Normal.InvCDF(0, 1, 1 / 1461.0);
        Assert.All(contour.Points.Where(point => point.First > 0.5), point =>
        {
            var first = Normal.InvCDF(0, 1, Weibull.CDF(1.5, 2.8, point.First));
            var second = Math.Log(point.Second / 5 / Math.Sqrt(point.First)) / 0.1;
            Check.Near(radius, double.Hypot(first, second), 0.1);
        });
        Assert.True(contour.Contains(4, 10));
        Assert.False(contour.Contains(4, 20));
    }

    [Fact]
    public void A_record_that_cannot_speak_for_a_year_admits_no_fit()
    {
        int[] summers = [.. Enumerable.Range(0, Times.Length).Where(i => Times[i].Month is >= 4 and <= 9)];

        Assert.Throws<FitException>(() => StormPeakModel.Fit(Times[..600], Heights[..600]));
        Assert.Throws<FitException>(() => StormPeakModel.Fit(Times, new double[Times.Length]));
        Assert.Throws<FitException>(() =>
            StormPeakModel.Fit(Array.ConvertAll(summers, i => Times[i]), Array.ConvertAll(summers, i => Heights[i]))
        );
        Assert.Throws<ArgumentException>("times", () => StormPeakModel.Fit([.. Enumerable.Reverse(Times)], Heights));
        Assert.Throws<ArgumentException>("values", () => StormPeakModel.Fit(Times, Heights[1..]));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(-1e6, 1)]
    [InlineData(1, 100)]
    public void The_gaidai_probability_of_two_gaussian_channels_is_that_of_rice(double unit, double slowness)
    {
        const double Limit = 5;
        var waves = Signals.Waves(new Random(1), 1 << 18);
        double[] seconds = [.. waves[0].Select((_, i) => slowness * i / 2)];
        GaidaiChannel Channel(int i, double limit) =>
            new($"c{i}", Array.ConvertAll(waves[i], x => unit * x), unit * limit);
        var horizon = slowness * TimeSpan.FromHours(3);

        var model = GaidaiModel.Fit(seconds, [Channel(0, 8), Channel(1, Limit)]);

        var cycles = 10_800 * Signals.CrossingRate;
        var failure = model.FailureWithin(horizon);
        Assert.InRange(1 - Math.Exp(-cycles * Math.Exp(-Limit * Limit / 2)), failure.Low, failure.High);
        Assert.InRange(failure.High / failure.Low, 1, 100);
        Check.Near(Math.Sqrt(2 * Math.Log(cycles / 0.01005)) / Limit, model.LevelFor(0.01, horizon).Value, 0.06);
        Assert.Equal("c1", model.GoverningChannel);
    }

    [Fact]
    public void A_gaidai_channel_that_is_stuck_is_warned_of_and_one_beyond_its_limit_is_refused()
    {
        var wave = Signals.Waves(new Random(1), 1 << 15)[0];
        double[] seconds = [.. wave.Select((_, i) => i / 2.0)];
        var good = new GaidaiChannel("good", wave, 5);
        GaidaiChannel Stuck(double value) => new("stuck", Array.ConvertAll(wave, _ => value), 5);

        Assert.Contains(GaidaiModel.Fit(seconds, [good, Stuck(1)]).Warnings, warning =>
            warning.Contains("stuck was flat")
        );
        Assert.Throws<FitException>(() => GaidaiModel.Fit(seconds, [good, Stuck(6)]));
        Assert.Throws<FitException>(() => GaidaiModel.Fit(seconds, [Stuck(1)]));
        Assert.Throws<ArgumentException>("channels", () => GaidaiModel.Fit(seconds, [good, good]));
        Assert.Throws<ArgumentOutOfRangeException>("limit", () => new GaidaiChannel("c", wave, double.NaN));
    }

    private static double HeightOnceIn(double years) => 2.8 * Math.Pow(Math.Log(1461 * years), 1 / 1.5);
}
