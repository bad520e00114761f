using MathNet.Numerics.Distributions;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Studies.Backtests;
using Plimsoll.Studies.Planning;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Planning;

public class WorkabilityTests
{
    private const double Gap = double.NaN;
    private const string TwoHours = "length: 2h, limits: {hs: 1}";

    [Fact]
    public void A_duration_is_the_wait_for_a_start_and_the_work_together()
    {
        var january = January(TwoHours, 2, 1, 2, 1, 1, 1);

        // The waits are 3, 2, 1, 0 and 0. The last hour may be a start, for all that the record shows.
        Assert.Equal(4 / 6.0, january.Workable.Value, 1e-12);
        Assert.Equal(2 / 5.0, january.Starts.Value, 1e-12);
        Assert.Equal(3, january.Durations.Mean.Least.Value, 1e-12);
        Assert.Equal(1, january.Durations.Censored);
        Assert.True(january.Durations.Mean.IsLowerBound);
        Assert.False(january.Durations.P10.IsLowerBound);
    }

    [Fact]
    public void A_gap_of_three_hours_takes_the_worse_of_its_neighbours()
    {
        Assert.Equal(1, January(TwoHours, 1, Gap, Gap, Gap, 1).Workable.Value);
        Assert.Equal(0.2, January(TwoHours, 1, Gap, Gap, Gap, 2).Workable.Value, 1e-12);
    }

    [Fact]
    public void A_longer_gap_joins_no_calms_and_gives_bounds()
    {
        var january = January(TwoHours, 2, 1, Gap, Gap, Gap, Gap, 1, 2, 1, 1);

        Assert.Equal(0.4, january.Missing, 1e-12);
        Assert.Equal(1 / 4.0, january.Starts.Value, 1e-12);
        Assert.Equal(0.1, january.StartsLeast, 1e-12);
        Assert.Equal(0.7, january.StartsMost, 1e-12);
        Assert.True(january.Durations.P50.IsLowerBound);
    }

    [Theory]
    [InlineData(2, "lift is never workable in this record: it needs 2 hours on end, and the longest spell was 1")]
    [InlineData(Gap, "lift is unknown: the record has no values for its limit hs")]
    public void Work_with_no_start_has_no_duration_and_says_why(double hs, string expected)
    {
        var result = WorkabilityStudy.Run(Works.Site(TwoHours), Works.Record(hs, hs / 2, hs), []);

        Assert.Contains(result.Warnings, warning => warning.StartsWith(expected, StringComparison.Ordinal));
        Assert.All(result.Operations[0].Months, month => Assert.Equal(double.NaN, month.Durations.P50.Least.Value));
    }

    [Theory]
    [InlineData("[lift, lift]", 7, 3)]
    [InlineData("[lift, {operation: lift, timing: tied}]", 9, 5)]
    [InlineData("[{operation: lift, timing: pausable}, lift]", 7, 3)]
    [InlineData("[{operation: lift, timing: pausable}]", 3, 1)]
    [InlineData("[{operation: lift, timing: pausable, least: 2h}]", 4, 2)]
    public void A_campaign_waits_as_the_timing_of_its_tasks_demands(string tasks, double hours, double waited)
    {
        var site = Works.Site(TwoHours, $"campaigns: [{{name: c, tasks: {tasks}}}]");

        var january = WorkabilityStudy.Run(site, Works.Record(1, 2, 1, 1, 2, 1, 1, 1, 1), []).Campaigns[0].Months[0];

        Assert.Equal(hours, january.Durations.P50.Least.Value);
        Assert.Equal(new CampaignWait("lift", "hs", waited), Assert.Single(january.Waits));
    }

    [Fact]
    public void A_gap_that_was_filled_with_a_calm_is_removed_from_its_first_row()
    {
        List<Observation> observations =
        [
            .. Enumerable.Range(0, 100).Select(hour => StageChain.At(hour, hour is >= 10 and < 90 ? 0.5 : 0.7)),
        ];

        var note = Assert.Single(FlatRuns.Remove(observations, Works.Site(TwoHours), [SeaVariable.Hs]));

        Assert.Contains("80 of 0.5 from 1990-01-01T10:00:00Z", note);
        Assert.Equal(80, observations.Count(observation => double.IsNaN(observation.Values[0])));
    }

    [Theory]
    [InlineData(1, 12, 0.24, 0.34, 0.6509)]
    [InlineData(2, 24, 0.23, 0.45, 0.7388)]
    [InlineData(4, 48, 0.01, 0.94, 0.6823)]
    [InlineData(6, 72, -0.21, 1.37, 0.6631)]
    [InlineData(2, 24, 0, 0, 1)]
    public void A_sites_alpha_follows_from_the_errors_of_its_forecasts(
        double hs,
        double hours,
        double bias,
        double spread,
        double alpha
    ) => Assert.Equal(alpha, SiteAlpha.Factor(hs, hours, bias, spread), 0.002);

    [Theory]
    [InlineData(29, 0)]
    [InlineData(400, 1)]
    public void The_errors_are_those_at_each_lead_and_a_class_needs_thirty_pairs(int days, int cells)
    {
        // The errors are the quantiles of a normal law, in an order that leaves no trend.
        double Measured(int hour) => 2 - Normal.InvCDF(0.23, 0.45, ((hour / 24 * 37 % days) + 0.5) / days);
        var record = Works.Record([.. Enumerable.Range(0, 24 * (days + 1)).Select(Measured)]);
        var issues = Enumerable.Range(0, days).Select(day => StageChain.TimeOf(24 * day));
        WeatherForecast Issue(long time) =>
            new(time, [time + (23 * Duration.Hour), time + (25 * Duration.Hour)], new() { ["hs"] = [1.9, 2.1] });

        var found = SiteAlpha.Estimate(record, [.. issues.Select(Issue)]);

        Assert.Equal(cells, found.Length);
        Assert.All(found, cell =>
        {
            Assert.Equal((2, 24, days), (cell.Height, cell.Hours, cell.Pairs));
            Assert.Equal(0.7388, cell.Alpha.Value, 0.002);
            Assert.InRange(cell.Alpha.High - cell.Alpha.Low, 0.02, 0.08);
        });
    }

    [Fact]
    public void A_start_is_scored_by_its_whole_length_and_not_at_all_across_a_long_gap()
    {
        bool?[] workable = [true, true, true, false, true, true, null, null, null, null, true];
        var strip = new VerdictStrip(Duration.Hour, "gg", [0.9, 0.9], [0, 0], ["hs"]);
        var rows = workable.Select(
            (known, hour) =>
                new OperationRow(
                    "lift",
                    StageChain.TimeOf(hour),
                    StageChain.TimeOf(hour),
                    2 * Duration.Hour,
                    RowStatus.From([]),
                    strip
                )
                {
                    Workable = known,
                }
        );

        var scores = WindowScoring.Score(
            Works.Operation(TwoHours),
            Duration.Hour,
            rows,
            new ScoredPeriod(0, long.MaxValue)
        );

        Assert.Equal([WindowScoring.AboutNinety, WindowScoring.Go], scores.Select(score => score.Given));
        Assert.All(scores, score => Assert.Equal((4, 0.5), (score.Starts, score.Held)));
    }

    private static MonthWorkability January(string keys, params double[] heights) =>
        WorkabilityStudy.Run(Works.Site(keys), Works.Record(heights), []).Operations[0].Months[0];
}
