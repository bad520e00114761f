using Microsoft.Extensions.Logging;
using Plimsoll.Commands;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest;
using Plimsoll.Ingest.Forecasts;
using Plimsoll.Ingest.Sensors;
using Plimsoll.Ingest.Sources;
using Plimsoll.Streaming;
using Plimsoll.Web.Serving;
using Job = System.Func<System.Threading.CancellationToken, System.Threading.Tasks.Task>;

namespace Plimsoll.Hosting.Live;

/// <summary>The sources of one site that a process ingests: feeds, files, weather forecasts and its clock.</summary>
internal sealed class LiveFeeds(IInlet inlet, PoliteClient client, Uri ndbcUrl, Terminal terminal, ILogger log)
    : IFeedHost,
        IDisposable
{
    private readonly List<Receiver> receivers = [];

    /// <summary>
    /// After each round of a feed of files, by its name: which file is too large, or null if none is.
    /// </summary>
    public event Action<string, string?>? SizeChecked;

    /// <summary>The feeds and sensors that others push to, for the web server to route.</summary>
    public List<PushTarget> PushTargets { get; } = [];

    public PoliteClient Client => client;

    public Uri NdbcUrl => ndbcUrl;

    /// <summary>The jobs that follow a site, to be run beside its pipeline.</summary>
    /// <exception cref="BadInputException">A secret is not set.</exception>
    public List<Job> Follow(Site site)
    {
        var sources = site.Feeds.Select(feed => Open(site, feed)).OfType<ISource>().ToList();
        var files = WatchedFile.AllFor(site).ToList();
        if (site.Sensors?.TokenVariable is { } tokenVariable)
        {
            AcceptSensorPushes(site, tokenVariable);
        }

        List<Job> jobs = [cancellation => RunAsync(site, sources, files, cancellation)];
        if (site.Forecast?.OpenMeteo is { } place)
        {
            var openMeteo = OpenMeteoClient.Create(place, this);
            jobs.Add(new ForecastPoller(site, place, openMeteo, inlet, terminal.Clock, log).RunAsync);
        }

        var neighbours = NeighbourInlet.OpenAll(site, inlet, this, terminal.Clock, log);
        jobs.AddRange(neighbours.Select(source => (Job)source.RunAsync));
        return jobs;
    }

    public string ReadSecret(string variable, string user) => Secrets.Read(terminal.Variable, variable, user);

    public Receiver NewReceiver(FeedInlet feed)
    {
        var receiver = new Receiver(feed);
        receivers.Add(receiver);
        return receiver;
    }

    public void AcceptPushes(FeedInlet feed, string tokenVariable)
    {
        var receiver = NewReceiver(feed);
        var name = feed.Feed.Name;
        var target = new PushTarget(
            feed.Site.Name,
            name,
            ReadToken(tokenVariable),
            receiver.Rate,
            Receiver.MaxBytes,
            (body, cancellation) => receiver.ReceiveAsync(name, body, cancellation)
        );
        PushTargets.Add(target);
    }

    public void Dispose()
    {
        foreach (var receiver in receivers)
        {
            receiver.Dispose();
        }

        foreach (var target in PushTargets)
        {
            target.Rate.Dispose();
        }
    }

    private static async Task RunInTurnAsync(List<ISource> sources, ISource source, CancellationToken cancellation)
    {
        var earlier = sources.TakeWhile(other => other != source);
        await Task.WhenAll(earlier.Select(other => other.Started)).WaitAsync(cancellation);
        await source.RunAsync(cancellation);
    }

    private ISource? Open(Site site, Feed feed)
    {
        var source = (feed.Source as LiveFeedSource)?.Open(new FeedInlet(site, feed, inlet, terminal.Clock, log), this);
        if (source is FilePoller files)
        {
            files.SizeChecked += problem => SizeChecked?.Invoke(feed.Name, problem);
        }

        return source;
    }

    private void AcceptSensorPushes(Site site, string tokenVariable)
    {
        var receiver = new SensorReceiver(site, inlet, terminal.Clock);
        var target = new PushTarget(
            site.Name,
            null,
            ReadToken(tokenVariable),
            Receiver.NewRateLimiter(),
            SensorReceiver.MaxBytes,
            receiver.ReceiveAsync
        );
        PushTargets.Add(target);
    }

    private Token ReadToken(string variable) => new(variable, Secrets.ReadVerbatim(terminal.Variable, variable));

    private async Task RunAsync(
        Site site,
        List<ISource> sources,
        List<WatchedFile> files,
        CancellationToken cancellation
    )
    {
        // The files go in before the first observation, as they do in a replay.
        foreach (var file in files)
        {
            await file.SendAsync(inlet, log, cancellation);
        }

        var allStarted = Task.WhenAll(sources.Select(source => source.Started));
        List<Job> jobs = [token => ClockSource.RunAsync(site, inlet, terminal.Clock, allStarted, token)];
        foreach (var file in files)
        {
            jobs.Add(token => file.WatchAsync(inlet, terminal.Clock, log, token));
        }

        // Each feed fetches its history in its turn. Once the present is in, all that is older is late and gets no row.
        foreach (var source in sources)
        {
            jobs.Add(token => RunInTurnAsync(sources, source, token));
        }

        await Together.RunAsync(jobs, cancellation);
    }
}
