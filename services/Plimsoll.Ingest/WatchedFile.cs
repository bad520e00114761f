using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Forecasts;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;

namespace Plimsoll.Ingest;

/// <summary>Sends a file that a site file names into the site's stream, and again whenever it changes.</summary>
internal abstract class WatchedFile(Site site, string path)
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(5);

    private (DateTime, long) sent;

    /// <summary>A site's tables of solver runs, and its file of weather forecasts.</summary>
    public static IEnumerable<WatchedFile> Of(Site site) =>
        [
            .. site.Assets.SelectMany(asset =>
                asset
                    .Responses.Where(source => source.Solver is null)
                    .Select(source => new TableSource(site, asset, source))
            ),
            .. site.Forecast?.Csv is { } csv ? (WatchedFile[])[new ForecastFile(site, csv)] : [],
        ];

    /// <exception cref="BadInputException">It cannot be read, or used.</exception>
    public abstract Message[] Read(Action<string> warn);

    /// <summary>A file that goes bad leaves the last good one in force.</summary>
    public async Task SendAsync(IInlet inlet, ILogger log, CancellationToken cancellation)
    {
        void Warn(string problem) => log.Write(LogLevel.Warning, "table", problem, site.Name);

        sent = Version();
        try
        {
            foreach (var message in Read(Warn))
            {
                await inlet.SubmitAsync(site.Name, message, cancellation);
            }
        }
        catch (BadInputException error)
        {
            Warn($"{error.Message} What was read before stays in force.");
        }
    }

    public async Task WatchAsync(IInlet inlet, TimeProvider clock, ILogger log, CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(Period, clock);
        for (var before = sent; await timer.WaitForNextTickAsync(cancellation); before = Version())
        {
            // A file is read once it has stood still for a period, and so not in the middle of a line.
            if (before != sent && before == Version())
            {
                await SendAsync(inlet, log, cancellation);
            }
        }
    }

    private (DateTime, long) Version() =>
        new FileInfo(path) is { Exists: true } file ? (file.LastWriteTimeUtc, file.Length) : default;
}
