using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;
using Plimsoll.Models.History;
using Plimsoll.Studies.Planning;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Studies;

/// <summary>
/// The expected values are from a separate script. Those of single windows agree with metocean-stats 1.2.0.
/// </summary>
public class WorkabilityRecordTests
{
    private const int January = 0;
    private const int July = 6;

    private const string Works = """
        site: horns-rev
        operations:
          - {name: a, limits: {hs: 1}, length: 12h}
          - {name: b, limits: {hs: 1.5, wind_speed: 12}, length: 24h}
          - {name: c, limits: {hs: 2}, length: 48h}
          - {name: d, limits: {hs: 2}, length: 48h, alpha: 0.73}
          - {name: e, limits: {hs: 1}, length: 24h}
          - {name: transit, limits: {hs: 2}, length: 6h}
          - {name: lift, limits: {hs: 1, wind_speed: 12}, length: 8h}
          - {name: hook-up, limits: {hs: 1.5}, length: 20h}
        campaigns:
          - {name: ten, repeat: 10, tasks: [transit, lift, {operation: hook-up, timing: pausable}]}
        """;

    private static readonly Lazy<SeaRecord> HornsRev = new(ReadHornsRev);
    private static readonly Lazy<WorkabilityResult> Whole = new(() => Study(HornsRev.Value));

    [Theory]
    [InlineData(0, January, 0.5567, 0.4077, 69.11, 26, 196)]
    [InlineData(0, July, 0.8650, 0.7442, 17.07, 12, 31)]
    [InlineData(1, January, 0.4548, 0.2724, 129.07, 74, 333)]
    [InlineData(1, July, 0.8556, 0.6676, 35.28, 24, 64)]
    [InlineData(2, January, 0.9526, 0.7153, 67.40, 48, 120)]
    [InlineData(3, January, 0.8181, 0.4707, 117.80, 57, 281)]
    public void Single_windows_agree_to_every_digit(
        int operation,
        int month,
        double workable,
        double starts,
        double mean,
        double p50,
        double p90
    )
    {
        var found = Whole.Value.Operations[operation].Months[month];

        Assert.Equal(workable, found.Workable.Value, 4);
        Assert.Equal(starts, found.Starts.Value, 4);
        Assert.Equal(mean, found.Durations.Mean.Least.Value, 2);
        Assert.Equal(p50, found.Durations.P50.Least.Value);
        Assert.Equal(p90, found.Durations.P90.Least.Value);
        Assert.Equal(14_880, found.Durations.Cases);
    }

    [Fact]
    public void The_interval_goes_by_years_and_the_records_last_hours_are_censored()
    {
        var months = Whole.Value.Operations[0].Months;
        var mean = months[January].Durations.Mean.Least;

        Assert.Equal(20.3, mean.High - mean.Value, 1);
        Assert.Equal(45, months.Sum(month => month.Durations.Censored));
    }

    [Theory]
    [InlineData(January, 948.75, 881, 1599.2)]
    [InlineData(July, 419.62, 408, 505.1)]
    public void A_campaign_is_run_whole_from_every_day(int month, double mean, double p50, double p90)
    {
        var found = Whole.Value.Campaigns[0].Months[month];

        Assert.Equal(620, found.Durations.Cases);
        Assert.Equal(mean, found.Durations.Mean.Least.Value, 2);
        Assert.Equal(p50, found.Durations.P50.Least.Value);
        Assert.Equal(p90, found.Durations.P90.Least.Value, 1);
        Assert.Equal(mean - 340, found.Waits.Sum(wait => wait.Hours), 0.005);
    }

    [Theory]
    [InlineData("1996-01-01", 665)]
    [InlineData("2005-07-01", 354)]
    [InlineData("2013-12-01", 1606)]
    public void A_campaign_from_one_day_takes_its_known_time(string day, int hours)
    {
        var record = new WorkRecord(HornsRev.Value, Duration.Hour);
        var run = new CampaignRun(record, SampleSites.Parse(Works).Campaigns[0], work => new WorkSteps(record, work));
        var begin = (int)((IsoTime.Parse(day).Value - record.Start) / Duration.Hour);

        Assert.Equal(hours, run.EndFrom(begin, Gaps.AsBroken) - begin);
    }

    [Theory]
    [InlineData(January, 152.75, 82, 370)]
    [InlineData(July, 44.47, 34, 72)]
    public void Tied_tasks_wait_until_each_has_its_own_weather_at_its_own_offset(
        int month,
        double mean,
        double p50,
        double p90
    )
    {
        var record = new WorkRecord(HornsRev.Value, Duration.Hour);
        var chain = new WorkChain([
            .. SampleSites.Parse(Works).Operations.TakeLast(3).Select(work => new WorkSteps(record, work)),
        ]);
        var sample = new DurationSample(hoursInStep: 1);
        var steps = record
            .Months.Where(span => span.Month == month + 1)
            .SelectMany(span => Enumerable.Range(span.First, span.End - span.First));
        foreach (var step in steps)
        {
            var end = chain.NextStart(step, Gaps.AsBroken) + chain.Length;
            sample.Add(step, end, end);
        }

        sample.CloseYear();
        var found = sample.Summarise();

        Assert.Equal(mean, found.Mean.Least.Value, 2);
        Assert.Equal((p50, p90), (found.P50.Least.Value, found.P90.Least.Value));
    }

    [Fact]
    public void One_missing_hour_in_twenty_is_bridged()
    {
        var whole = HornsRev.Value;
        double[] Thinned(double[] column) => [.. column.Select((value, row) => row % 20 == 19 ? double.NaN : value)];

        var operations = Study(whole with { Columns = Array.ConvertAll(whole.Columns, Thinned) }).Operations;

        Assert.Equal(0.4073, operations[0].Months[January].Starts.Value, 4);
        Assert.Equal(0.3446, operations[4].Months[January].Starts.Value, 4);
    }

    [Fact]
    public async Task A_buoys_long_gaps_give_a_share_of_the_known_windows_and_its_bounds()
    {
        var months = await MonthsAsync("{hs: 2.5}", "24h", TestData.Bering([.. Enumerable.Range(1990, 10)]));

        double[] expected = [0.849, 0.632, 0.876, 0.142, 0.119, 0.151];
        string[] names = ["starts", "starts_least", "starts_most"];
        var found = new[] { July, January }.SelectMany(month =>
            names.Select(name => months[month].GetProperty(name).GetDouble())
        );
        Assert.All(expected.Zip(found), pair => Assert.Equal(pair.First, pair.Second, 0.01));
    }

    [Fact]
    public async Task Gaps_that_were_filled_with_a_constant_count_as_gaps()
    {
        var months = await MonthsAsync("{hs: 1.5}", "12h", TestData.Path("data/hindcast/orbit-weather.csv.gz"));

        // The fills hold all of one of the four Januaries and of one February, and the other Januaries take 31 to 55
        // hours.
        Assert.InRange(months[January].GetProperty("mean").GetDouble(), 31, 55);
        Assert.Equal(0.25, months[January].GetProperty("missing").GetDouble(), 0.02);
        Assert.InRange(months[January + 1].GetProperty("missing").GetDouble(), 0.24, 0.26);
    }

    private static async Task<JsonElement> MonthsAsync(string limits, string length, params string[] files)
    {
        using var scratch = new Scratch();
        var site = scratch.Write(
            "site.yaml",
            $"site: s\noperations: [{{name: a, limits: {limits}, length: {length}}}]"
        );
        var outcome = (await Cli.RunAsync(["workability", site, .. files, "--json"])).Succeeded();
        return outcome.Json.GetProperty("operations").GetProperty("a").GetProperty("months");
    }

    private static WorkabilityResult Study(SeaRecord record) =>
        WorkabilityStudy.Run(SampleSites.Parse(Works), new WorkRecord(record, Duration.Hour), []);

    // Every row as it stands, with no quality control.
    private static SeaRecord ReadHornsRev()
    {
        var hours = FeedFile.Read(TestData.Path("data/hindcast/horns-rev-3.csv.gz")).Observations;
        SeaVariable[] variables = [SeaVariable.Hs, SeaVariable.WindSpeed];
        var columns = Array.ConvertAll(variables, variable =>
            hours.Select(hour => hour.Values[(int)variable]).ToArray()
        );
        return new SeaRecord(variables, [.. hours.Select(hour => hour.Time)], columns);
    }
}
