using System.Data.Common;
using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.ModelFit.Responses;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;
using Plimsoll.Streaming.Repair;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;
using Job = System.Func<System.Threading.CancellationToken, System.Threading.Tasks.Task>;

namespace Plimsoll.Hosting.Live;

/// <summary>
/// Keeps one partition of a live process running. If a database of it fails, the partition is closed and opened again
/// with a new one in place of any that is damaged, and no other partition notices.
/// </summary>
internal sealed class LivePartition
{
    private const string Topic = "repair";
    private const string StoreSubject = "store";
    private const string SecondCopySubject = "second_copy";
    private const string PublisherSubject = "publisher";

    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LongestLastWord = TimeSpan.FromSeconds(15);

    private readonly int number;
    private readonly LiveContext context;
    private readonly Roster roster = new();
    private readonly DirectLine directLine;
    private readonly Nudge rosterChanged = new();
    private readonly List<string> damageFound = [];
    private PartitionStages? stages;
    private PartitionSites? sites;
    private Wait? sinceLastFailure;

    public LivePartition(int number, LiveContext context)
    {
        this.number = number;
        this.context = context;
        directLine = new DirectLine(number, context);
    }

    private TimeProvider Clock => context.Terminal.Clock;

    /// <summary>Whether an exception is a fault of this partition's files, which need not stop the process.</summary>
    public static bool IsFaultOfStore(Exception error) =>
        error is DbException or IOException or UnauthorizedAccessException && !DamagedFiles.IsFullDisk(error);

    public void Set(SiteVersion version)
    {
        roster.Set(version);
        rosterChanged.Give();
    }

    /// <exception cref="BadInputException">Another process has a database, or it cannot be used as it is.</exception>
    public void Open(bool suspectsDamage = false)
    {
        foreach (var role in context.Settings.Roles)
        {
            var path = new Address(role, number).PathIn(context.Settings.DataFolder);
            if (DamagedFiles.SetAsideIfDamaged(path, suspectsDamage, Clock.GetUtcNow()) is { } finding)
            {
                damageFound.Add(finding);
            }
        }

        stages = context.Pipeline.Open(number);
        foreach (var runner in stages.Runners)
        {
            runner.Troubles.Raised += LogTrouble;
        }

        if (damageFound.Count > 0)
        {
            stages.Runners[0].Troubles.Mention(new Trouble(Site: null, "database", string.Join(' ', damageFound)));
            damageFound.Clear();
        }
    }

    /// <summary>Puts the sites in force, if the partition is open, so that they are served before it runs.</summary>
    public void PrepareSites()
    {
        if (stages is not null)
        {
            sites ??= new PartitionSites(stages, roster, rosterChanged, context);
        }
    }

    /// <summary>Runs until cancelled. It ends with an exception only for what must stop the whole process.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        var suspectsDamage = false;
        while (true)
        {
            try
            {
                await OpenAndRunAsync(suspectsDamage, cancellation);
            }
            catch (Exception error) when (IsFaultOfStore(error) || error is BadInputException)
            {
                Close();
                suspectsDamage = true;
                await PauseAfterAsync(error, cancellation);
            }
        }
    }

    /// <summary>Tells the hooks why the process is about to end. It gives up after a short time.</summary>
    public async Task SayLastWordAsync(Exception error)
    {
        var trouble = TroubleOfStop(error);
        using var limit = new CancellationTokenSource(LongestLastWord);
        await directLine
            .RaiseAsync(roster.Sites, trouble with { Text = LogText.WithoutSecrets(trouble.Text) }, limit.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static Trouble TroubleOfStop(Exception error)
    {
        if (error is SecondCopyException)
        {
            var text = $"a second copy of a role was started, and stops: {error.Message}";
            return new Trouble(Site: null, SecondCopySubject, text);
        }

        return new Trouble(null, StoreSubject, $"a process of Plimsoll has stopped: {error.Message}", Parks: true);
    }

    private async Task OpenAndRunAsync(bool suspectsDamage, CancellationToken cancellation)
    {
        if (stages is null)
        {
            Open(suspectsDamage);
        }

        PrepareSites();
        await Together.RunAsync(JobsOf(stages!), cancellation);
    }

    private List<Job> JobsOf(PartitionStages open)
    {
        List<Job> jobs = [open.RunAsync, sites!.RunAsync];
        jobs.AddRange(open.Runners.Select<StageRunner, Job>(runner => new Upkeep(runner, roster, Clock).RunAsync));
        if (open.RunnerOf(Role.Fit) is { } fit)
        {
            var solver = new SolverWorker(context.Log, context.AllSites);
            jobs.Add(token => solver.RunAsync(fit.Store.Outbox, context.Pipeline, token));
        }

        Watchdog? watchdog = null;
        if (open.RunnerOf(Role.Publish) is { } publisher)
        {
            watchdog = new Watchdog(open, roster, context);
            jobs.Add(watchdog.RunAsync);
            jobs.AddRange(context.Deliveries.CreateInfluxCourier(publisher, context.Log));
            context.Deliveries.WarnOfUnservedLanes(publisher.Store.Outbox, context.Log);
        }

        jobs.Add(token => SpeakForPublishAsync(open, watchdog, token));
        return jobs;
    }

    private void Close()
    {
        context.Pipeline.Close(number);
        stages = null;
        sites = null;
    }

    // A damaged database is replaced at once, and Publish then tells of it. Nothing else may mend by itself.
    private async Task PauseAfterAsync(Exception error, CancellationToken cancellation)
    {
        var folder = Path.GetDirectoryName(new Address(Role.Ingest, number).PathIn(context.Settings.DataFolder));
        var text = $"the databases in {folder} cannot be used: {error.Message}";
        context.Log.Write(LogLevel.Error, Topic, $"Partition {number} is opened again, since {text}");
        var isRepeated = sinceLastFailure?.IsLongerThan(PauseAfterFailure) == false;
        sinceLastFailure = new Wait(Clock);
        if (!DamagedFiles.IsSignOfDamage(error) || isRepeated)
        {
            await directLine.RaiseAsync(roster.Sites, new Trouble(null, StoreSubject, text, Parks: true), cancellation);
            await Task.Delay(PauseAfterFailure, Clock, cancellation);
        }
    }

    // While Publish cannot be reached or cannot speak, the hooks hear it from here.
    private async Task SpeakForPublishAsync(PartitionStages open, Watchdog? watchdog, CancellationToken cancellation)
    {
        while (true)
        {
            await Task.Delay(roster.StatusPeriod, Clock, cancellation);
            var unheard = watchdog?.Gagged ?? (IsPublishLost(open) ? roster.Sites : []);
            var text = $"the publish stage does not answer, so no alert can be sent. {open.Transport.Problem}";
            var trouble = new Trouble(null, PublisherSubject, text.TrimEnd(), Parks: true);
            await directLine.RaiseAsync(unheard, trouble, cancellation);

            // Without Publish in this process, only its answer shows that it is back.
            var isHeard = watchdog is not null || open.Runners[^1].HasStatusBeenHeardWithin(roster.Patience);
            var unheardNames = unheard.ConvertAll(site => site.Name);
            var heard = isHeard ? roster.Sites.FindAll(site => !unheardNames.Contains(site.Name)) : [];
            await directLine.EndAsync(heard, PublisherSubject, cancellation);
            await directLine.EndAsync(roster.Sites, StoreSubject, cancellation);
            if (open.Transport.Problem is null)
            {
                await directLine.EndAsync(roster.Sites, SecondCopySubject, cancellation);
            }
        }
    }

    // Of all processes, only the last that lives speaks. If the broker is away that is not known, and Ingest does.
    private bool IsPublishLost(PartitionStages open)
    {
        var last = open.Runners[^1];
        var isSpeaker = open.Transport.Problem is null || context.Settings.Runs(Role.Ingest);
        return isSpeaker && last.IsNextStageSilent(roster.Patience) && last.IsLastStageSilent(roster.Patience);
    }

    private void LogTrouble(Trouble trouble)
    {
        var level = trouble.Parks ? LogLevel.Error : LogLevel.Warning;
        var topic = trouble.Subject == PartitionSites.FileSubject ? PartitionSites.FileSubject : Topic;
        context.Log.Write(level, topic, trouble.Parks ? $"Parked: {trouble.Text}" : trouble.Text, trouble.Site);
    }
}
