using System.Globalization;
using System.Text.RegularExpressions;
using Plimsoll.TestHarness.Servers;

namespace Plimsoll.TestHarness.Accidents;

/// <summary>
/// Two sites go through one storm after another. In each, a seeded accident strikes the first site while the sea rises
/// or at its height, and the six laws of the live service are checked.
/// </summary>
internal sealed partial class AccidentSimulation(int seed, RabbitMq broker = null) : IAsyncDisposable
{
    private const string Victim = "alpha";
    private const string Bystander = "bravo";

    private static readonly double[] Rise = [6, 9];
    private static readonly double[] Fall = [11.8, 9, 6];

    private readonly Random random = new(seed);

    // The wave height that each hour's row of the first site must have.
    private readonly SortedDictionary<DateTime, double> accepted = [];
    private Installation plant;
    private MockServer influx;
    private int influxStatus = 204;

    /// <summary>What the site file multiplies the wave height by.</summary>
    private double loadFactor = 1;
    private string hookPath = "/hook";
    private string ruleName = "storm";
    private DateTime stormBegan;
    private double newestHs;

    public int StormsTold { get; private set; }

    /// <summary>Runs accidents of every kind in a seeded order, and as many rounds of them as it takes.</summary>
    public async Task RunAsync(int count, Action<string> report)
    {
        await StartAsync();
        var kinds = Kinds().ToArray();
        for (var index = 0; index < count; index++)
        {
            if (index % kinds.Length == 0)
            {
                random.Shuffle(kinds);
            }

            var accident = kinds[index % kinds.Length];
            var role = RoleProcesses.Roles[random.Next(RoleProcesses.Roles.Length)];
            var strikesAtHeight = accident.NeedsFiringAlert || random.Next(2) == 0;
            var also = random.Next(3) == 0 ? RoleProcesses.Roles[random.Next(RoleProcesses.Roles.Length)] : null;
            report(
                $"{index + 1}: {accident.Name.Replace("ROLE", role)}, {(strikesAtHeight ? "at the height" : "in the rise")}"
                    + (also is null ? "" : $", then a crash of {also}")
            );
            await LiveThroughStormAsync(strikesAtHeight, async () =>
            {
                await accident.Strike(role);
                await (also is null ? Task.CompletedTask : CrashAsync(also));
            });
        }
    }

    public async ValueTask DisposeAsync()
    {
        await plant.DisposeAsync();
        await influx.DisposeAsync();
    }

    private async Task StartAsync()
    {
        plant = await Installation.CreateAsync(Victim, Bystander);
        influx = await MockServer.StartAsync();
        influx.Answer = _ => Task.FromResult<int?>(influxStatus);
        plant.Broker = broker?.Address;
        plant.Flags.AddRange(["--influx", influx.Url]);
        WriteVictim();
        await plant.StartAsync();
        await ObserveAsync(5);
        await AssertCurrentAsync();
    }

    private async Task LiveThroughStormAsync(bool strikesAtHeight, Func<Task> strike)
    {
        await plant.BackUpAsync();
        stormBegan = plant.Clock.GetUtcNow().UtcDateTime;
        var earlierEpisodes = AllHeard().Select(notice => notice.Episode).ToHashSet();
        foreach (var hs in Rise)
        {
            await ObserveAsync(hs);
        }

        await (strikesAtHeight ? Task.CompletedTask : strike());
        await ObserveAsync(12);
        await (strikesAtHeight ? StrikeOnceToldAsync(strike) : Task.CompletedTask);
        await ObserveAsync(13);
        await AssertStormIsToldAsync();
        await AssertCurrentAsync();
        AssertNoAllClearAndNoOldStorm(earlierEpisodes);
        StormsTold++;

        await MendAsync();
        foreach (var hs in Fall)
        {
            await ObserveAsync(hs);
        }

        await AssertCurrentAsync();
        await UntilAsync(
            () => !IsStormBelieved(Victim, hookPath) && !IsStormBelieved(Bystander, "/hook"),
            "the all-clear"
        );
        await AssertAllIsJudgedAsync();
        await AssertInfluxHasTheNewestAsync();
    }

    private async Task StrikeOnceToldAsync(Func<Task> strike)
    {
        await AssertStormIsToldAsync();
        await strike();
    }

    // A little noise keeps the values of different storms apart.
    private async Task ObserveAsync(double about)
    {
        var time = plant.NextHour();
        newestHs = Math.Round(about + (0.2 * random.NextDouble()), 2);
        await plant.PushAsync(Victim, Installation.Row(time, newestHs));
        await plant.PushAsync(Bystander, Installation.Row(time, newestHs));
        accepted[time] = newestHs;
    }

    private void WriteVictim(params (string Old, string New)[] changes) =>
        plant.WriteSite(
            Victim,
            [
                ("capacity - hs", FormattableString.Invariant($"capacity - {loadFactor}*hs")),
                ("/hook", hookPath),
                ("name: storm", $"name: {ruleName}"),
                .. changes,
            ]
        );

    private List<Notice> AllHeard() => [.. plant.Pager.Heard(Victim, "/hook"), .. plant.Pager.Heard(Victim, "/other")];

    private bool IsStormBelieved(string site, string path) =>
        plant
            .Pager.Believed(site, path)
            .Exists(notice => notice.IsOfStorm && TimeOf(notice.Data.At("since")) >= stormBegan);

    private Task UntilAsync(Func<bool> condition, string what) =>
        plant.UntilAsync(() => Task.FromResult(condition()), what);

    // Laws 1 and 5. The clock stays within the hour, so this is well within stale_after.
    private Task AssertStormIsToldAsync() =>
        UntilAsync(() => IsStormBelieved(Victim, hookPath) && IsStormBelieved(Bystander, "/hook"), "word of the storm");

    // Law 2, and that nobody is paged about a storm that is over.
    private void AssertNoAllClearAndNoOldStorm(HashSet<string> earlierEpisodes)
    {
        var news = AllHeard().FindAll(notice => notice.IsOfStorm && !earlierEpisodes.Contains(notice.Episode));
        Assert.DoesNotContain(news, notice => !notice.IsFiring && notice.Reason != "removed");
        Assert.DoesNotContain(news, notice => TimeOf(notice.Data.At("since")) < stormBegan);
    }

    // Law 3, against the closed form.
    private async Task AssertCurrentAsync()
    {
        await plant.ShowsAsync(Bystander, "hs", newestHs);
        await plant.ShowsAsync(Victim, "hs", newestHs);
        if (newestHs > Rise[^1])
        {
            await plant.ShowsAsync(Victim, "pf_now", SampleSites.JacketFailure(loadFactor * newestHs));
        }

        var view = await plant.ViewAsync(Victim);
        Assert.True(TimeOf(view.Value.At("last_observation")) <= plant.Clock.GetUtcNow().UtcDateTime);
    }

    // Laws 4 and 6: whatever was lost, every accepted hour has its row, and the hook knows that the site is judged.
    private async Task AssertAllIsJudgedAsync()
    {
        await UntilAsync(
            () => !plant.Pager.Believed(Victim, hookPath).Exists(IsParkedInThisStorm),
            "the end of site_parked"
        );
        var rows = new RiskTable(await plant.TableAsync(Victim)).Rows.ToLookup(
            row => TimeOf(row.Time),
            row => row["hs"]
        );
        foreach (var (time, hs) in accepted)
        {
            Assert.True(
                rows[time].SingleOrDefault() == hs,
                $"{time:s} should have hs {hs}, not {rows[time].SingleOrDefault()}."
            );
        }
    }

    // A Publish that has lost its store cannot end what it said of itself before.
    private bool IsParkedInThisStorm(Notice notice) =>
        notice.Alert == "site_parked" && TimeOf(notice.Data.At("since")) >= stormBegan;

    private Task AssertInfluxHasTheNewestAsync()
    {
        var stormHours = accepted.Where(hour => hour.Key > stormBegan).ToList();
        return UntilAsync(
            () => stormHours.TrueForAll(hour => LastWritten(hour.Key) == hour.Value),
            "InfluxDB's points"
        );
    }

    private double? LastWritten(DateTime time)
    {
        var pattern =
            $@"^sea,\S*site={Victim}\S* (\S*,)?hs=(?<hs>[\d.]+)\S* {new DateTimeOffset(time).ToUnixTimeSeconds()}";
        var bodies = influx.Requests.Reverse().Where(request => request.Status == 204).Select(request => request.Body);
        var last = bodies.Select(body => Regex.Matches(body, pattern, RegexOptions.Multiline).LastOrDefault());
        return last.FirstOrDefault(match => match is not null) is { } found
            ? double.Parse(found.Groups["hs"].Value, CultureInfo.InvariantCulture)
            : null;
    }

    private static DateTime TimeOf(string text) => DateTime.Parse(text, null, DateTimeStyles.AdjustToUniversal);
}
