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

    private FileVersion sentVersion;

    /// <summary>A site's tables of solver runs, and its file of weather forecasts.</summary>
    public static IEnumerable<WatchedFile> AllFor(Site site)
    {
        var files = new List<WatchedFile>();
        foreach (var asset in site.Assets)
        {
            var tables = asset.Responses.Where(source => source.Solver is null);
            files.AddRange(tables.Select(source => new RunTableFile(site, asset, source)));
        }

        if (site.Forecast?.Csv is { } forecastPath)
        {
            files.Add(new ForecastFile(site, forecastPath));
        }

        return files;
    }

    /// <exception cref="BadInputException">The file cannot be read, or used.</exception>
    public abstract Message[] Read(Action<string> warn);

    /// <summary>Reads and sends the file. If it has gone bad, its last good version stays in force.</summary>
    public async Task SendAsync(IInlet inlet, ILogger log, CancellationToken cancellation)
    {
        void Warn(string problem) => log.Write(LogLevel.Warning, "table", problem, site.Name);

        sentVersion = CurrentVersion();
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
        var lastSeen = sentVersion;
        while (await timer.WaitForNextTickAsync(cancellation))
        {
            // A file is read once it has stood still for a period, and so not in the middle of a line.
            if (lastSeen != sentVersion && lastSeen == CurrentVersion())
            {
                await SendAsync(inlet, log, cancellation);
            }

            lastSeen = CurrentVersion();
        }
    }

    private FileVersion CurrentVersion()
    {
        var file = new FileInfo(path);
        return file.Exists ? new FileVersion(file.LastWriteTimeUtc, file.Length) : default;
    }

    private readonly record struct FileVersion(DateTime Modified, long Length);
}
