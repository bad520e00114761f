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

namespace Plimsoll.Hosting;

/// <summary>The sources of the sites that a process ingests: their feeds, their files, their weather forecasts and their clocks.</summary>
internal sealed class LiveFeeds(IInlet inlet, Uri ndbcUrl, Terminal terminal, ILogger log) : IDisposable
{
    private readonly PoliteClient client = new(firstRetry: TimeSpan.FromSeconds(2));
    private readonly List<Receiver> receivers = [];

    public List<PushTarget> Pushed { get; } = [];

    /// <summary>The jobs that follow a site, to be run beside its pipeline.</summary>
    /// <exception cref="BadInputException">A secret is not set.</exception>
    public List<Func<CancellationToken, Task>> Follow(Site site)
    {
        var sources = site
            .Feeds.Select(feed => SourceOf(new FeedInlet(site, feed, inlet, terminal.Clock, log)))
            .OfType<ISource>()
            .ToList();
        var files = WatchedFile.Of(site).ToList();
        Pushed.AddRange(
            site.Sensors?.TokenVariable is { } variable
                ?
                [
                    new(
                        site.Name,
                        null,
                        TokenIn(variable),
                        Receiver.NewRate(),
                        SensorReceiver.MaxBytes,
                        new SensorReceiver(site, inlet, terminal.Clock).ReceiveAsync
                    ),
                ]
                : []
        );

        // The files go in before the first observation, as they do in a replay. Then each feed fetches its history in its turn:
        // once the present is in, all that is older is late and gets no row.
        async Task RunAsync(CancellationToken cancellation)
        {
            foreach (var file in files)
            {
                await file.SendAsync(inlet, log, cancellation);
            }

            await Together.RunAsync(
                [
                    token =>
                        ClockSource.RunAsync(
                            site,
                            inlet,
                            terminal.Clock,
                            Task.WhenAll(sources.Select(source => source.Started)),
                            token
                        ),
                    .. files.Select(file =>
                        (Func<CancellationToken, Task>)(token => file.WatchAsync(inlet, terminal.Clock, log, token))
                    ),
                    .. sources.Select(
                        (source, i) =>
                            (Func<CancellationToken, Task>)(
                                async token =>
                                {
                                    await Task.WhenAll(sources.Take(i).Select(earlier => earlier.Started))
                                        .WaitAsync(token);
                                    await source.RunAsync(token);
                                }
                            )
                    ),
                ],
                cancellation
            );
        }

        return site.Forecast?.OpenMeteo is { } place
            ? [RunAsync, new ForecastPoller(site, place, OpenMeteo(place), inlet, terminal.Clock, log).RunAsync]
            : [RunAsync];
    }

    public void Dispose()
    {
        client.Dispose();
        receivers.ForEach(receiver => receiver.Dispose());
        Pushed.ForEach(target => target.Rate.Dispose());
    }

    private Token TokenIn(string variable) => new(variable, terminal.Variable(variable));

    private OpenMeteoClient OpenMeteo(OpenMeteoPlace place) =>
        new(place, place.KeyVariable is { } name ? Secrets.Read(terminal.Variable, name, "Open-Meteo") : null, client);

    // A pushed feed has nothing to run.
    private ISource? SourceOf(FeedInlet feed)
    {
        receivers.AddRange(feed.Feed.Source is PushFeed or MqttFeed ? [new Receiver(feed)] : []);
        if (feed.Feed.Source is PushFeed push && receivers[^1] is var receiver)
        {
            Pushed.Add(
                new(
                    feed.Site.Name,
                    feed.Feed.Name,
                    TokenIn(push.TokenVariable),
                    receiver.Rate,
                    Receiver.MaxBytes,
                    (body, token) => receiver.ReceiveAsync(feed.Feed.Name, body, token)
                )
            );
        }

        return feed.Feed.Source switch
        {
            NdbcFeed ndbc => new NdbcPoller(feed, ndbc, ndbc.BaseUrl ?? ndbcUrl, client),
            ErddapFeed erddap => new ErddapPoller(feed, erddap, client),
            OpenMeteoFeed model => new OpenMeteoPoller(feed, model, OpenMeteo(model.Place)),
            FileFeed file => new FilePoller(feed, file),
            MqttFeed mqtt => new MqttSource(receivers[^1], mqtt, terminal.Variable),
            _ => null,
        };
    }
}
