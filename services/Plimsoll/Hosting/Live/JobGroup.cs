using Job = System.Func<System.Threading.CancellationToken, System.Threading.Tasks.Task>;

namespace Plimsoll.Hosting.Live;

/// <summary>Jobs that are started and stopped by name while the others run. One task at a time may use it.</summary>
internal sealed class JobGroup : IAsyncDisposable
{
    private readonly Dictionary<string, (Task Running, CancellationTokenSource Stop)> jobsByName = [];
    private readonly TaskCompletionSource failure = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public bool Has(string name) => jobsByName.ContainsKey(name);

    public void Start(string name, Job job)
    {
        var stop = new CancellationTokenSource();
        jobsByName.Add(name, (Task.Run(() => RunAsync(job, stop.Token)), stop));
    }

    /// <summary>Cancels a job, if there is one of that name, and waits for its end.</summary>
    public async Task StopAsync(string name)
    {
        if (jobsByName.Remove(name, out var job))
        {
            using var stop = job.Stop;
            await stop.CancelAsync();
            await job.Running;
        }
    }

    /// <summary>Waits for a nudge. If any job fails meanwhile, its exception is thrown.</summary>
    public async Task WaitAsync(Nudge nudge, CancellationToken cancellation) =>
        await await Task.WhenAny(failure.Task, nudge.TakeAsync(cancellation));

    public async ValueTask DisposeAsync() => await Task.WhenAll(jobsByName.Keys.ToList().ConvertAll(StopAsync));

    private async Task RunAsync(Job job, CancellationToken stop)
    {
        try
        {
            await job(stop);
        }
        catch (Exception error)
        {
            if (!stop.IsCancellationRequested)
            {
                failure.TrySetException(error);
            }
        }
    }
}
