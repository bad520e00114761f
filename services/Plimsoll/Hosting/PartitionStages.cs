using System.Data.Common;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Hosting;

/// <summary>
/// The runners that a process has of one partition, and their transport. Partitions share nothing, so one can be
/// closed and opened again while the others run.
/// </summary>
internal sealed class PartitionStages(int number, ITransport transport) : IDisposable
{
    private readonly List<StageRunner> runners = [];
    private readonly CancellationTokenSource closing = new();
    private readonly TaskCompletionSource storeFailure = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public ITransport Transport => transport;

    /// <summary>The runners, in the order of the chain.</summary>
    public IReadOnlyList<StageRunner> Runners => runners;

    public void Add(StageRunner runner) => runners.Add(runner);

    /// <summary>The runner of a role; null if another process has it.</summary>
    public StageRunner? RunnerOf(Role role) => runners.Find(runner => runner.Address.Role == role);

    /// <exception cref="OperationCanceledException">The input was not stored, as when the store has failed.</exception>
    public async Task SubmitAsync(string site, Message input, CancellationToken cancellation)
    {
        try
        {
            using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, closing.Token);
            await HandToIngestAsync(site, input, either.Token);
        }
        catch (Exception error) when (error is DbException || closing.IsCancellationRequested)
        {
            // The caller may be a request, whose failure would not reach the job that runs the partition.
            if (error is DbException)
            {
                storeFailure.TrySetException(error);
                await Task.Delay(Timeout.Infinite, closing.Token).WaitAsync(cancellation);
            }

            throw new OperationCanceledException("The site's store was closed.", error);
        }
    }

    /// <summary>Runs until cancelled, or until a store or the transport fails.</summary>
    public Task RunAsync(CancellationToken cancellation)
    {
        var stages = runners.Select<StageRunner, Func<CancellationToken, Task>>(runner => runner.RunAsync);
        return Together.RunAsync([transport.RunAsync, storeFailure.Task.WaitAsync, .. stages], cancellation);
    }

    public void Dispose()
    {
        closing.Cancel();
        foreach (var runner in runners)
        {
            runner.Dispose();
        }

        (transport as IDisposable)?.Dispose();
    }

    private Task HandToIngestAsync(string site, Message input, CancellationToken cancellation)
    {
        if (RunnerOf(Role.Ingest) is { } ingest)
        {
            return ingest.AcceptAsync(ingest.Wrap(site, [input]), cancellation);
        }

        var envelope = Envelope.Create(site, Envelope.Unnumbered, [input]).Packed(MessageTypes.Json);
        return transport.SendAsync(new Address(Role.Ingest, number), envelope, cancellation);
    }
}
