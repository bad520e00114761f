using Plimsoll.Contracts;
using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Feeds;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Streaming;

namespace Plimsoll.Ingest;

/// <summary>Sends a user's table of solver runs into a site's stream, and again whenever the file changes.</summary>
internal sealed class TableSource(Site site, Asset asset, ResponseSource source)
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(5);

    private (DateTime, long) sent;

    public static IEnumerable<TableSource> Of(Site site) =>
        site.Assets.SelectMany(asset => asset.Responses.Where(source => source.Solver is null).Select(source => new TableSource(site, asset, source)));

    /// <exception cref="BadInputException">The table cannot be read, or cannot support a metamodel.</exception>
    public SolverRuns Read(Action<string> warn)
    {
        var (runs, fewest) = (source.ReadRuns(warn), ResponseFitting.FewestRuns(source.Inputs.Length));
        var constant = source.Inputs.Append(source.Column).Where((_, column) => runs.TrueForAll(run => run[column] == runs[0][column])).FirstOrDefault();
        return runs.Count < fewest ? throw new BadInputException($"{source.Table}: it has {runs.Count} runs, and {source.Inputs.Length} inputs need at least {fewest}. 'suggest' lists runs to start with.")
            : constant is not null ? throw new BadInputException($"{source.Table}: {constant} is the same in every run, so nothing can be learned of it.")
            : new SolverRuns(asset.KeyOf(source), [.. runs], Digest: Digest.Of($"{source.Definition} {string.Join(' ', runs.SelectMany(run => run))}"));
    }

    /// <summary>A table that goes bad leaves the last good one in force.</summary>
    public async Task SendAsync(IInlet inlet, ILog log, CancellationToken cancellation)
    {
        void Warn(string problem) => log.Write(Level.Warning, "table", problem, site.Name);

        sent = Version();
        try
        {
            await inlet.SubmitAsync(site.Name, Read(Warn), cancellation);
        }
        catch (BadInputException error)
        {
            Warn($"{error.Message} The runs read before stay in force.");
        }
    }

    public async Task WatchAsync(IInlet inlet, TimeProvider clock, ILog log, CancellationToken cancellation)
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

    private (DateTime, long) Version() => new FileInfo(source.Table) is { Exists: true } file ? (file.LastWriteTimeUtc, file.Length) : default;
}
