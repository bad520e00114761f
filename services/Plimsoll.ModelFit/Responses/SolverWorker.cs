using System.Collections.Concurrent;
using System.Text;
using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Tables;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.ModelFit.Responses;

/// <summary>Answers requests for runs. Every result goes into a CSV file as soon as it is known, and is never computed again.</summary>
internal sealed class SolverWorker(ILogger log)
{
    /// <summary>The lane of ModelFit's outbox in which requests wait.</summary>
    public const string Lane = "solver";

    private const int FailuresInARow = 3;

    private static readonly ConcurrentDictionary<string, SemaphoreSlim> Turns = new();

    /// <summary>Makes the files in which a site's results will be kept, so that a folder that cannot hold them is refused before any run.</summary>
    /// <exception cref="BadInputException">One cannot be written or read.</exception>
    public static void Prepare(Site site)
    {
        foreach (
            var source in site.Assets.SelectMany(asset => asset.Responses).Where(source => source.Solver is not null)
        )
        {
            try
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(source.Table))!);
                using var file = new FileStream(
                    source.Table,
                    FileMode.OpenOrCreate,
                    FileAccess.ReadWrite,
                    FileShare.ReadWrite
                );
                var content = new byte[file.Length];
                file.ReadExactly(content);

                // A line that a crash cut short would read as a wrong number.
                file.SetLength(Array.LastIndexOf(content, (byte)'\n') + 1);
                file.Write(
                    file.Length == 0
                        ? Encoding.UTF8.GetBytes($"{string.Join(',', source.Inputs)},{source.Column}\n")
                        : []
                );
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new BadInputException(
                    $"{source.Table}: the results of {source.Name} cannot be kept there. Name a folder with 'keep'. {error.Message}"
                );
            }

            source.ReadRuns(_ => { });
        }
    }

    /// <summary>Works through an outbox's requests beside the stream, and sends the answers in at Ingest like any other input.</summary>
    public async Task RunAsync(Outbox outbox, IReadOnlyList<Site> sites, IInlet inlet, CancellationToken cancellation)
    {
        while (true)
        {
            await outbox.UntilFilledAsync(Lane, cancellation);
            var (id, envelope) = outbox.Oldest(Lane, 1)[0];
            if (sites.FirstOrDefault(site => site.Name == envelope.Stream) is { } site)
            {
                await inlet.SubmitAsync(
                    site.Name,
                    await SolveAsync(site, (RunRequest)envelope.Open(MessageTypes.Json)[0], cancellation),
                    cancellation
                );
            }

            outbox.Forget(Lane, id);
        }
    }

    public async Task<SolverRuns> SolveAsync(Site site, RunRequest request, CancellationToken cancellation)
    {
        if (
            site
                .Assets.SelectMany(asset => asset.Responses.Where(source => asset.KeyOf(source) == request.Key))
                .FirstOrDefault()
            is not { } source
        )
        {
            return new SolverRuns(request.Key, [], "the site file no longer has this solver");
        }

        // Sites that share a solver share its file.
        var turn = Turns.GetOrAdd(Path.GetFullPath(source.Table), _ => new SemaphoreSlim(1));
        await turn.WaitAsync(cancellation);
        try
        {
            return await SolveAsync(site, source, request, cancellation);
        }
        catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
        {
            log.Write(LogLevel.Error, "solver", error.Message, site.Name);
            return new SolverRuns(request.Key, [], $"the results of {source.Name} cannot be kept: {error.Message}");
        }
        finally
        {
            turn.Release();
        }
    }

    private async Task<SolverRuns> SolveAsync(
        Site site,
        ResponseSource source,
        RunRequest request,
        CancellationToken cancellation
    )
    {
        bool IsSecret(string variable) =>
            variable.StartsWith("PLIMSOLL_", StringComparison.Ordinal)
            || site.Hooks.Any(hook => variable == hook.SecretVariable || variable == hook.UrlVariable);

        var kept = source.ReadRuns(_ => { });
        var runs = new List<double[]>();
        var fresh = 0;
        var misses = 0;
        string? failure = null;
        foreach (var point in request.Points.TakeWhile(_ => misses < FailuresInARow))
        {
            if (kept.Find(run => run.AsSpan(0, point.Length).SequenceEqual(point)) is { } known)
            {
                runs.Add(known);
                continue;
            }

            var (value, problem) = await SolverProcess.RunAsync(source, point, IsSecret, cancellation);
            if (problem is not null)
            {
                (failure, misses) = (
                    $"the solver of {source.Name} failed at {string.Join(", ", source.Inputs.Zip(point, (name, x) => $"{name} {x}"))}: {problem}",
                    misses + 1
                );
                log.Write(LogLevel.Warning, "solver", $"{failure}.", site.Name);
                continue;
            }

            using var file = new FileStream(source.Table, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
            file.Write(Encoding.UTF8.GetBytes($"{string.Join(',', point)},{value}\n"));
            file.Flush(flushToDisk: true);
            runs.Add([.. point, value]);
            (fresh, misses) = (fresh + 1, 0);
        }

        if (fresh > 0)
        {
            log.Write(
                LogLevel.Information,
                "solver",
                $"{fresh} new runs of {source.Name} are kept in {source.Table}, and take effect from the next step.",
                site.Name
            );
        }

        return new SolverRuns(request.Key, [.. runs], failure);
    }
}
