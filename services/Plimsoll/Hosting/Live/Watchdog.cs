using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish;
using Plimsoll.Publish.Hooks;
using Plimsoll.Publish.Recovery;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;
using Plimsoll.Streaming.Repair;
using Plimsoll.Streaming.State;

namespace Plimsoll.Hosting.Live;

/// <summary>
/// Beside the Publish stage of a partition, it keeps each site's alerts about the service in line with what the stages
/// say of themselves, and with their silence. Their word comes straight here, and not through the chain. It also
/// has Publish send its reminders, which must go on while the chain stands still.
/// </summary>
internal sealed class Watchdog
{
    private static readonly string Ingest = Address.NameOf(Role.Ingest);

    private readonly PartitionStages stages;
    private readonly StageRunner publisher;
    private readonly Roster roster;
    private readonly LiveContext context;
    private readonly Nudge due = new();
    private readonly ConcurrentDictionary<string, Heard> heardByStage = new();
    private readonly Dictionary<string, Wait> rebuildingSites = [];
    private readonly Dictionary<string, Wait> unknownSites = [];
    private readonly Wait sinceStart;
    private Wait sinceLastStep;
    private bool hasHeardEveryStage;

    public Watchdog(PartitionStages stages, Roster roster, LiveContext context)
    {
        this.stages = stages;
        this.roster = roster;
        this.context = context;
        sinceStart = NewWait();
        sinceLastStep = sinceStart;
        publisher = stages.RunnerOf(Role.Publish)!;
        publisher.Stepped += _ => sinceLastStep = NewWait();
        publisher.StatusReceived += status =>
        {
            heardByStage[status.Stage] = new Heard(status, NewWait());
            due.Give();
        };
    }

    /// <summary>The sites for which Publish could not store the word of a fault, so that no hook has had it.</summary>
    public List<Site> Gagged { get; private set; } = [];

    private static IEnumerable<string> AllStages => Enum.GetValues<Role>().Select(Address.NameOf);

    /// <summary>Makes a round at each status. Publish's own comes periodically, whatever the others do.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        while (true)
        {
            await due.TakeAsync(cancellation);

            // This is settled before the troubles are read, or a stage's first status could fall between the two.
            hasHeardEveryStage = AllStages.All(heardByStage.ContainsKey);
            var troubles = PresentTroubles();
            var gagged = new List<Site>();
            foreach (var site in roster.Sites.Where(site => context.Pipeline.Results.Find(site.Name) is not null))
            {
                var ofSite = troubles.Where(trouble => trouble.Site is null || trouble.Site == site.Name);
                if (!await TryUpdateAsync(site, ofSite, cancellation))
                {
                    gagged.Add(site);
                }
            }

            Gagged = gagged;
        }
    }

    private Wait NewWait() => new(context.Terminal.Clock);

    private List<Trouble> PresentTroubles()
    {
        var troubles = new List<Trouble>();
        var silent = AllStages.Where(IsSilent).ToList();
        if (silent.Count > 0)
        {
            var text =
                $"nothing has been heard from these stages for {Duration.Format((long)roster.Patience.TotalSeconds)}: "
                + $"{string.Join(", ", silent)}. {stages.Transport.Problem ?? "Are their processes running?"}";
            troubles.Add(new Trouble(Site: null, Trouble.Chain, text, Parks: true));
        }

        troubles.AddRange(AllStages.SelectMany(stage => heardByStage.GetValueOrDefault(stage)?.Status.Troubles ?? []));
        foreach (var site in roster.Sites.Where(HasLongBeenUnknownToIngest))
        {
            troubles.Add(
                new Trouble(site.Name, Ingest, "its process has not been given the site's file.", Parks: true)
            );
        }

        return troubles;
    }

    private bool HasLongBeenUnknownToIngest(Site site)
    {
        var isUnknown = heardByStage.GetValueOrDefault(Ingest)?.Status.Sites?.Contains(site.Name) == false;
        return HasLasted(unknownSites, site, isUnknown);
    }

    // A stage with a long backlog may not get to send its status, but then its results keep coming.
    private bool IsSilent(string stage)
    {
        var sinceStatus = heardByStage.GetValueOrDefault(stage)?.Since ?? sinceStart;
        return sinceStatus.IsLongerThan(roster.Patience) && sinceLastStep.IsLongerThan(roster.StatusPeriod);
    }

    private async Task<bool> TryUpdateAsync(Site site, IEnumerable<Trouble> troubles, CancellationToken cancellation)
    {
        var wanted = new Dictionary<Cause, string>();
        foreach (var trouble in troubles)
        {
            wanted.TryAdd(new Cause(trouble.Subject, trouble.Parks), trouble.Text);
        }

        var isDone = true;
        foreach (var notice in NoticesFor(site, wanted))
        {
            isDone &= await publisher.ReportAsync(site.Name, notice, cancellation);
        }

        return isDone;
    }

    private List<Message> NoticesFor(Site site, Dictionary<Cause, string> wanted)
    {
        var now = context.Terminal.Clock.GetUtcNow().ToUnixTimeSeconds();
        var summary = Read(site, ResultKeys.Summary);
        var firing = summary
            .Firing.Where(fired => ServiceAlerts.Includes(fired.Alert))
            .ToDictionary(fired => new Cause(fired.Alert.Figure!, fired.Alert.Name == BuiltInAlerts.SiteParked));
        var rebuild = new Cause(Trouble.Rebuild, Parks: true);
        var isRebuildLong = HasLasted(rebuildingSites, site, summary.Parked.ContainsKey(Trouble.Rebuild));
        if (isRebuildLong && !firing.ContainsKey(rebuild))
        {
            wanted[rebuild] = "its rebuild from Ingest's log is taking long.";
        }

        var notices = new List<Message>();
        foreach (var (cause, text) in wanted)
        {
            var isPublished = firing.GetValueOrDefault(cause)?.Summary.EndsWith(text, StringComparison.Ordinal) == true;
            if (!isPublished)
            {
                notices.Add(cause.Notice(text, now));
                LogIfOfChain(site, cause, text, isNew: !firing.ContainsKey(cause));
            }
        }

        // Until every stage has spoken since the start, a trouble that none names may still be there.
        if (hasHeardEveryStage)
        {
            var isRebuilding = Read(site, AlertContinuity.Key).Rebuild is not null;
            var over = firing.Keys.Where(cause => !wanted.ContainsKey(cause) && !(cause == rebuild && isRebuilding));
            notices.AddRange(over.Select(cause => cause.Notice(text: null, now)));
        }

        if (IsReminderDue(site, summary, now))
        {
            notices.Add(new ReminderRound(now));
        }

        return notices;
    }

    private bool IsReminderDue(Site site, SiteSummary summary, long now)
    {
        try
        {
            return new AlertAttention(site, summary).NeedsRound(publisher.Store.StateOf(site.Name), now);
        }
        catch (JsonException)
        {
            // The round fails too, and the direct line takes over.
            return true;
        }
    }

    private T Read<T>(Site site, StateKey<T> key)
        where T : class, new()
    {
        try
        {
            return publisher.Store.StateOf(site.Name).Get(key) ?? new T();
        }
        catch (JsonException)
        {
            // This parks the site at Publish, where its notice fails too, and the direct line takes over.
            return new T();
        }
    }

    /// <summary>Whether a condition of a site has held at every round for longer than the patience.</summary>
    private bool HasLasted(Dictionary<string, Wait> waitsBySite, Site site, bool holds)
    {
        if (!holds)
        {
            waitsBySite.Remove(site.Name);
            return false;
        }

        waitsBySite.TryAdd(site.Name, NewWait());
        return waitsBySite[site.Name].IsLongerThan(roster.Patience);
    }

    // Any other trouble is logged by the process that has it.
    private void LogIfOfChain(Site site, Cause cause, string text, bool isNew)
    {
        if (isNew && cause.Subject == Trouble.Chain)
        {
            context.Log.Write(LogLevel.Error, "parked", $"Parked: {text}", site.Name);
        }
    }

    private sealed record Heard(StageStatus Status, Wait Since);

    /// <summary>What tells one alert about the service from another.</summary>
    private sealed record Cause(string Subject, bool Parks)
    {
        public Message Notice(string? text, long time) =>
            Parks ? new ParkedNotice(Subject, text, time) : new ServiceNotice(Subject, text, time);
    }
}
