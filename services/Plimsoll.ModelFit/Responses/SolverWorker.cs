using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.ModelFit.Responses;

/// <summary>
/// Answers requests for runs. Every result goes into a <see cref="RunFile"/> as soon as it is known, and is never
/// computed again.
/// </summary>
/// <param name="log">Is told of new runs and of failures.</param>
/// <param name="sites">Every site of the process. No solver is given the secrets of any of them.</param>
internal sealed class SolverWorker(ILogger log, IReadOnlyList<Site> sites)
{
    /// <summary>The lane of ModelFit's outbox in which requests wait.</summary>
    public const string Lane = "solver";

    private const string LogTopic = "solver";

    // After this many the solver is taken to be broken, and the rest of the request is not tried.
    private const int MostFailuresInARow = 3;

    // Sites that share a solver share its file, and take turns at it.
    private static readonly ConcurrentDictionary<string, SemaphoreSlim> FileLocks = new();

    /// <summary>
    /// Makes the files in which a site's results will be kept, so that a folder that cannot hold them is refused before
    /// any run.
    /// </summary>
    /// <exception cref="BadInputException">A file cannot be written or read.</exception>
    public static void Prepare(Site site)
    {
        var responses = site.Assets.SelectMany(asset => asset.Responses);
        foreach (var source in responses.Where(source => source.Solver is not null))
        {
            RunFile.Prepare(source);
        }
    }

    /// <summary>
    /// Works through an outbox's requests beside the stream, and sends the answers in at Ingest like any other input.
    /// </summary>
    public async Task RunAsync(Outbox outbox, IInlet inlet, CancellationToken cancellation)
    {
        while (true)
        {
            await outbox.UntilFilledAsync(Lane, cancellation);
            var (id, envelope) = outbox.Oldest(Lane, 1)[0];
            if (sites.FirstOrDefault(candidate => candidate.Name == envelope.Stream) is { } site)
            {
                var request = (RunRequest)envelope.Open(MessageTypes.Json)[0];
                var answer = await SolveAsync(site, request, cancellation);
                await inlet.SubmitAsync(site.Name, answer, cancellation);
            }

            outbox.RemoveThrough(Lane, id);
        }
    }

    /// <summary>Answers one request. A failure of the solver or of its file is part of the answer.</summary>
    public async Task<SolverRuns> SolveAsync(Site site, RunRequest request, CancellationToken cancellation)
    {
        if (FindResponse(site, request.Key) is not { } source)
        {
            return new SolverRuns(request.Key, [], "the site file no longer has this solver");
        }

        var fileLock = FileLocks.GetOrAdd(Path.GetFullPath(source.Table), _ => new SemaphoreSlim(1));
        await fileLock.WaitAsync(cancellation);
        try
        {
            return await SolvePointsAsync(site, source, request, cancellation);
        }
        catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
        {
            log.Write(LogLevel.Error, LogTopic, error.Message, site.Name);
            return new SolverRuns(request.Key, [], $"the results of {source.Name} cannot be kept: {error.Message}");
        }
        finally
        {
            fileLock.Release();
        }
    }

    private static ResponseSource? FindResponse(Site site, ResponseKey key) =>
        site.Assets.SelectMany(asset => asset.Responses.Where(source => asset.KeyOf(source) == key)).FirstOrDefault();

    private static string DescribeFailure(ResponseSource source, double[] point, string why)
    {
        var inputs = string.Join(", ", source.Inputs.Zip(point, (name, value) => $"{name} {value}"));
        return $"the solver of {source.Name} failed at {inputs}: {why}";
    }

    private async Task<SolverRuns> SolvePointsAsync(
        Site site,
        ResponseSource source,
        RunRequest request,
        CancellationToken cancellation
    )
    {
        var earlierRuns = RunFile.Read(source);
        var withheld = SolverEnvironment.Withheld(sites, source.Solver!.Folder);
        var runs = new List<double[]>();
        var newRuns = 0;
        var failuresInARow = 0;
        string? lastFailure = null;
        foreach (var point in request.Points)
        {
            if (failuresInARow == MostFailuresInARow)
            {
                break;
            }

            if (earlierRuns.Find(earlier => earlier.AsSpan(0, point.Length).SequenceEqual(point)) is { } known)
            {
                runs.Add(known);
                continue;
            }

            var result = await SolverProcess.RunAsync(source, point, withheld.Contains, cancellation);
            if (result.Failure is not null)
            {
                lastFailure = DescribeFailure(source, point, result.Failure);
                failuresInARow++;
                log.Write(LogLevel.Warning, LogTopic, $"{lastFailure}.", site.Name);
                continue;
            }

            double[] run = [.. point, result.Value];
            RunFile.Append(source, run);
            runs.Add(run);
            newRuns++;
            failuresInARow = 0;
        }

        LogNewRuns(site, source, newRuns);
        if (failuresInARow > 0)
        {
            LogWithheld(site, source, withheld);
        }

        return new SolverRuns(request.Key, [.. runs], lastFailure);
    }

    private void LogWithheld(Site site, ResponseSource source, HashSet<string> withheld)
    {
        if (withheld.Count > 0)
        {
            var names = string.Join(", ", withheld.Order(StringComparer.Ordinal));
            var text =
                $"The solver of {source.Name} was not given {names}, which may hold secrets. "
                + $"If one of them is the solver's own, name it in {SolverEnvironment.PassVariable}.";
            log.Write(LogLevel.Information, LogTopic, text, site.Name);
        }
    }

    private void LogNewRuns(Site site, ResponseSource source, int count)
    {
        if (count > 0)
        {
            var text =
                $"{count} new runs of {source.Name} are kept in {source.Table}, and take effect from the next step.";
            log.Write(LogLevel.Information, LogTopic, text, site.Name);
        }
    }
}
