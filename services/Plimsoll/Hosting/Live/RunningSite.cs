using System.Data.Common;
using Microsoft.Extensions.Logging;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;
using Plimsoll.Streaming.Repair;
using Plimsoll.Web.Api;
using Job = System.Func<System.Threading.CancellationToken, System.Threading.Tasks.Task>;

namespace Plimsoll.Hosting.Live;

/// <summary>
/// One version of one site in a process: its feeds, the couriers to its hooks, and the word of its coming.
/// </summary>
internal sealed class RunningSite : IDisposable
{
    private const string FeedsSubject = "feeds";

    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan BacklogCheckPeriod = TimeSpan.FromMilliseconds(200);

    private readonly SiteVersion version;
    private readonly PartitionStages stages;
    private readonly LiveContext context;
    private readonly List<Job> couriers = [];
    private readonly List<UnendedFirings> unendedFirings = [];
    private LiveFeeds? feeds;
    private List<Job> feedJobs = [];

    /// <summary>Puts the version in force. Pushes are taken from here on.</summary>
    public RunningSite(SiteVersion version, PartitionStages stages, LiveContext context)
    {
        this.version = version;
        this.stages = stages;
        this.context = context;
        context.Pipeline.Serve(Site, isWatched: version.Standing == Standing.Watched);
        if (Publisher is not null)
        {
            var heard = new HeardFirings(Site, context.Settings);
            unendedFirings = heard.Unended(Publisher);
            couriers.AddRange(context.Deliveries.CreateHookCouriers(Site, Publisher, context.Log, heard.Record));
        }

        foreach (var trouble in Troubles.Present().Where(trouble => trouble.Site == Site.Name && IsOfFeeds(trouble)))
        {
            Troubles.Withdraw(Site.Name, trouble.Subject);
        }

        OpenFeeds();
    }

    private Site Site => version.Site;

    private StageRunner? Publisher => stages.RunnerOf(Role.Publish);

    private TroubleBoard Troubles => stages.Runners[0].Troubles;

    private long Now => context.Terminal.Clock.GetUtcNow().ToUnixTimeSeconds();

    /// <summary>Runs until cancelled, or for a removed site until its hooks have heard so.</summary>
    public Task RunAsync(CancellationToken cancellation)
    {
        if (version.Standing == Standing.Removed)
        {
            return Together.RunAsync([.. couriers, TakeLeaveAsync], cancellation);
        }

        List<Job> jobs = [.. couriers, TakeUpAsync, FollowFeedsAsync];
        if (Publisher is not null && version.Standing == Standing.Watched)
        {
            var announcer = new LiveAnnouncer(context.Pipeline.Results, Site.Name, context.Terminal.Clock, context.Log);
            jobs.Add(announcer.RunAsync);
        }

        return Together.RunAsync(jobs, cancellation);
    }

    public void Dispose() => feeds?.Dispose();

    private static bool IsOfFeeds(Trouble trouble) => trouble.Subject.StartsWith("feed", StringComparison.Ordinal);

    private void OpenFeeds()
    {
        var earlier = feeds;
        var isIngested = version.Standing == Standing.Watched && context.Settings.Runs(Role.Ingest);
        feeds = context.NewFeeds();
        feeds.SizeChecked += ShowSizeProblem;
        feedJobs = isIngested ? feeds.Follow(Site) : [];
        context.PushTargets[Site.Name] = feeds.PushTargets;
        earlier?.Dispose();
    }

    private void ShowSizeProblem(string feed, string? problem)
    {
        var subject = $"feed {feed}";
        if (problem is null)
        {
            Troubles.Withdraw(Site.Name, subject);
            return;
        }

        // Another feed may still tell the present.
        Troubles.Raise(new Trouble(Site.Name, subject, problem, Parks: Site.Feeds.Length == 1));
    }

    // Whatever a feed throws stops the feeds of its own site only, and they are started again.
    private async Task FollowFeedsAsync(CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                await Together.RunAsync([.. feedJobs, WithdrawFailureAsync], cancellation);
            }
            catch (Exception error) when (error is not DbException && !cancellation.IsCancellationRequested)
            {
                context.Log.Write(LogLevel.Error, "feed", LogText.Describe("The feeds have failed:", error), Site.Name);
                var text = LogText.WithoutSecrets($"its feeds have failed, and are started again: {error.Message}");
                Troubles.Raise(new Trouble(Site.Name, FeedsSubject, text, Parks: true));
            }

            await Task.Delay(PauseAfterFailure, context.Terminal.Clock, cancellation);
            OpenFeeds();
        }
    }

    private async Task WithdrawFailureAsync(CancellationToken cancellation)
    {
        await Task.Delay(PauseAfterFailure, context.Terminal.Clock, cancellation);
        Troubles.Withdraw(Site.Name, FeedsSubject);
        await Task.Delay(Timeout.Infinite, cancellation);
    }

    private async Task RecallUnendedFiringsAsync(CancellationToken cancellation)
    {
        foreach (var unended in unendedFirings)
        {
            await Publisher!.ReportAsync(Site.Name, unended, cancellation);
        }
    }

    private async Task TakeUpAsync(CancellationToken cancellation)
    {
        if (Publisher is not null)
        {
            await RecallUnendedFiringsAsync(cancellation);
            await Publisher.ReportAsync(Site.Name, new SiteTakenUp(Now), cancellation);
        }

        if (version.IsEdited)
        {
            await context.Pipeline.SubmitAsync(Site.Name, new SiteEdited(Now), cancellation);
        }

        // It is saved last, so that after a crash the edit is found again.
        if (version is { Standing: Standing.Watched, File: { } file })
        {
            context.SavedSites.Save(file);
        }

        await Task.Delay(Timeout.Infinite, cancellation);
    }

    private async Task TakeLeaveAsync(CancellationToken cancellation)
    {
        context.Pipeline.Results.Remove(Site.Name);
        if (Publisher is not null)
        {
            await RecallUnendedFiringsAsync(cancellation);
            await Publisher.ReportAsync(Site.Name, new SiteRemoved(Now), cancellation);
        }

        while (context.Deliveries.BacklogOf(Site) > 0)
        {
            await Task.Delay(BacklogCheckPeriod, cancellation);
        }

        context.SavedSites.Delete(Site.Name);
    }
}
