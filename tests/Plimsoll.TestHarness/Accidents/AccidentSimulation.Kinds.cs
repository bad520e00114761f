using System.Net;
using System.Net.Http.Json;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;
using RabbitMQ.Client;

namespace Plimsoll.TestHarness.Accidents;

// The accidents, and what an operator does about them once the storm has been told.
internal sealed partial class AccidentSimulation
{
    private DateTime NewestHour => accepted.Keys.Last();

    private IEnumerable<Accident> Kinds()
    {
        yield return new("a crash of ROLE", CrashAsync);
        yield return new("ROLE loses its database", role => LoseAsync(role, Database.Delete));
        yield return new("ROLE's database is overwritten", role => LoseAsync(role, Scribble));
        yield return new("ROLE is restored from a backup", RestoreAsync);
        yield return new("the hook fails", _ => FailHookAsync());
        yield return new("InfluxDB is down", _ => FailInfluxAsync(HttpStatusCode.ServiceUnavailable));
        yield return new("InfluxDB refuses points", _ => FailInfluxAsync(HttpStatusCode.BadRequest));
        yield return new("the limit state is edited", _ => EditAsync(() => loadFactor = loadFactor == 1 ? 1.05 : 1));
        yield return new("the rule is renamed", _ =>
            EditAsync(() => ruleName = ruleName == "storm" ? "storm2" : "storm")
        );
        yield return new("the hook is moved", _ =>
            EditAsync(() => hookPath = hookPath == "/hook" ? "/other" : "/hook")
        );
        yield return new("the site file gets a typo", _ => MistypeAsync());
        yield return new("the site is removed and put back", _ => RemoveAndPutBackAsync());
        yield return new("the waves come after the next hour's wind", _ => SendLateWavesAsync());
        yield return new("the wave sensor dies", _ => KillSensorAsync()) { NeedsFiringAlert = true };
        yield return new("rows come from the future", _ => SendFutureRowsAsync());
        yield return new("an earlier hour is corrected", _ => CorrectAsync());
        if (broker is not null)
        {
            yield return new("the broker is killed", _ => KillBrokerAsync());
            yield return new("the broker loses the queue of ROLE", PurgeAsync);
            yield return new("a second copy of ROLE is started", StartSecondCopyAsync);
        }
    }

    private async Task CrashAsync(string role)
    {
        await Task.Delay(random.Next(30), Check.Cancellation);
        await plant.StopAsync(role);
        await plant.StartAsync();
    }

    private void Scribble(string path)
    {
        var noise = new byte[new FileInfo(path).Length];
        new Random(seed).NextBytes(noise);
        Database.Delete(path);
        File.WriteAllBytes(path, noise);
    }

    private async Task LoseAsync(string role, Action<string> lose)
    {
        await SettleIfIngestAsync(role, lostSince: DateTime.MinValue);
        await plant.TamperAsync(Victim, role, lose);
    }

    private async Task RestoreAsync(string role)
    {
        await SettleIfIngestAsync(role, lostSince: stormBegan);
        await plant.RestoreAsync(Victim, role);
    }

    // What only Ingest had is gone with it, and no later rebuild can bring back what its log has lost.
    private async Task SettleIfIngestAsync(string role, DateTime lostSince)
    {
        if (role != "ingest")
        {
            return;
        }

        await AssertCurrentAsync();
        foreach (var time in accepted.Keys.Where(time => time > lostSince).ToList())
        {
            accepted.Remove(time);
        }
    }

    private Task FailHookAsync()
    {
        plant.NextHookStatuses.Enqueue((int)HttpStatusCode.InternalServerError);
        plant.NextHookStatuses.Enqueue((int)HttpStatusCode.TooManyRequests);
        return Task.CompletedTask;
    }

    // The newest step is revised once InfluxDB is back, so that a retry could put the older value over it.
    private async Task FailInfluxAsync(HttpStatusCode status)
    {
        influxStatus = (int)status;
        var before = influx.Requests.Count;
        await ReviseNewestAsync();
        await UntilAsync(
            () => influx.Requests.Skip(before).Any(request => request.Status == influxStatus),
            "a failed write"
        );
        influxStatus = (int)HttpStatusCode.NoContent;
        await ReviseNewestAsync();
    }

    private async Task ReviseNewestAsync()
    {
        newestHs = Math.Round(newestHs + 0.05, 2);
        accepted[NewestHour] = newestHs;
        await plant.PushAsync(Victim, Installation.Row(NewestHour, newestHs));
        await plant.PushAsync(Bystander, Installation.Row(NewestHour, newestHs));
        await plant.ShowsAsync(Victim, "hs", newestHs);
    }

    private Task EditAsync(Action edit)
    {
        edit();
        return TakeUpAsync();
    }

    private async Task TakeUpAsync()
    {
        var before = plant.Log.Split("is taken up").Length;
        var processes = broker is null ? 1 : RoleProcesses.Roles.Length;
        WriteVictim(("stale_after", $"# {random.Next()}\nstale_after"));
        await UntilAsync(() => plant.Log.Split("is taken up").Length >= before + processes, "the edit");
    }

    private Task MistypeAsync()
    {
        WriteVictim(("overload: capacity", "overload: capacty"));
        return UntilAsync(
            () =>
                plant
                    .Pager.Believed(Victim, hookPath)
                    .Exists(notice =>
                        notice.Summary.Contains("capacty") && TimeOf(notice.Data.At("since")) > stormBegan
                    ),
            "word of the typo"
        );
    }

    private async Task RemoveAndPutBackAsync()
    {
        var before = plant.Log.Split("so it is removed").Length;
        var processes = broker is null ? 1 : RoleProcesses.Roles.Length;
        File.Delete(plant.Folder[$"sites/{Victim}.yaml"]);
        await UntilAsync(() => plant.Log.Split("so it is removed").Length >= before + processes, "the removal");
        await UntilAsync(() => !IsStormBelieved(Victim, hookPath), "the end of the removed site's alert");
        await TakeUpAsync();
    }

    private async Task SendLateWavesAsync()
    {
        var hs = Math.Round(12.4 + (0.2 * random.NextDouble()), 2);
        var hour = plant.NextHour();
        await PushWindAloneAsync(hour, hs);
        await PushWindAloneAsync(plant.NextHour(), hs + 0.1);
        await plant.PushAsync(Victim, Installation.Row(hour, hs));
        accepted[hour] = hs;
        await UntilAsync(() => IsStormBelieved(Victim, hookPath), "word of the late waves");
    }

    private async Task PushWindAloneAsync(DateTime time, double hs)
    {
        await plant.PushAsync(Victim, new { time = $"{time:s}Z", wind_speed = Installation.WindAt(hs) });
        await plant.PushAsync(Bystander, Installation.Row(time, hs));
    }

    private async Task KillSensorAsync()
    {
        var time = plant.NextHour();
        await plant.PushAsync(
            Victim,
            new
            {
                time = $"{time:s}Z",
                hs = 0.05 * random.Next(2),
                wind_speed = Installation.WindAt(12.5),
            }
        );
        await plant.PushAsync(Bystander, Installation.Row(time, 12.5));
    }

    private async Task SendFutureRowsAsync()
    {
        Assert.Equal(
            HttpStatusCode.BadRequest,
            await plant.TryPushAsync(Victim, Installation.Row(NewestHour.AddYears(40), 2))
        );
        await plant.PushAsync(
            Victim,
            Installation.Row(NewestHour, newestHs),
            Installation.Row(NewestHour.AddDays(2), 2)
        );
    }

    private async Task CorrectAsync()
    {
        var time = accepted.Keys.First(time => time > stormBegan);
        accepted[time] = Math.Round(accepted[time] + 0.5, 2);
        var correction = new
        {
            from = $"{time:s}Z",
            to = $"{time:s}Z",
            observations = new[] { new { time = $"{time:s}Z", hs = accepted[time] } },
        };
        var path = $"/api/v1/sites/{Victim}/corrections";
        using var answer = await plant.Publisher.Http.PostAsJsonAsync(path, correction, Check.Cancellation);
        Assert.True(answer.IsSuccessStatusCode, await answer.Content.ReadAsStringAsync(Check.Cancellation));
    }

    private Task KillBrokerAsync()
    {
        broker.Kill();
        return broker.StartAsync();
    }

    private async Task PurgeAsync(string role)
    {
        role = role == "ingest" ? "fit" : role;
        await plant.StopAsync(role);
        await ObserveAsync(12.3);
        await using var connection = await new ConnectionFactory
        {
            Uri = new Uri(broker.Address),
        }.CreateConnectionAsync(Check.Cancellation);
        await using var channel = await connection.CreateChannelAsync(cancellationToken: Check.Cancellation);
        await Task.Delay(TimeSpan.FromSeconds(1), Check.Cancellation);
        await channel.QueuePurgeAsync($"plimsoll.{role}.{Address.PartitionOf(Victim):00}", Check.Cancellation);
        await plant.StartAsync();
    }

    private async Task StartSecondCopyAsync(string role)
    {
        await AssertCurrentAsync();
        string[] command = [.. plant.CommandFor(role, $"second-{random.Next()}"), "--urls", "http://127.0.0.1:0"];
        var before = plant.Pager.Heard(Victim, hookPath).Count;
        (await Cli.RunAsync(plant.Variables, command)).Refused("Another process runs");
        Assert.Contains(plant.Pager.Heard(Victim, hookPath).Skip(before), notice =>
            notice.Summary.Contains("second copy")
        );
    }

    private async Task MendAsync()
    {
        if (File.ReadAllText(plant.Folder[$"sites/{Victim}.yaml"]).Contains("capacty"))
        {
            await TakeUpAsync();
        }

        (await Cli.RunAsync("parked", "--url", $"{plant.Publisher.Http.BaseAddress}", "--retry")).Succeeded();
    }

    private sealed record Accident(string Name, Func<string, Task> Strike)
    {
        public bool NeedsFiringAlert { get; init; }
    }
}
