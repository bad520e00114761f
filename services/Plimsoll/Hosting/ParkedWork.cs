using Plimsoll.Streaming;

namespace Plimsoll.Hosting;

/// <summary>Batches that wait for an operator: those of a parked site, or those that a receiver refused.</summary>
/// <param name="Stage">The name of the stage at which they wait.</param>
/// <param name="Partition">That stage's partition.</param>
/// <param name="What">The site, or the receiver's lane.</param>
/// <param name="Batches">How many wait.</param>
/// <param name="Reason">Why they wait.</param>
internal sealed record ParkedWork(string Stage, int Partition, string What, int Batches, string Reason)
{
    private const string RefusedReason = "The receiver refused them; the log says why.";

    public static IEnumerable<ParkedWork> ListAt(StageRunner runner)
    {
        var stage = runner.Address.RoleName;
        var partition = runner.Address.Partition;
        foreach (var hold in runner.Store.Holds())
        {
            if (hold.Fault is { } fault)
            {
                yield return new ParkedWork(stage, partition, hold.Stream, hold.Waiting, fault);
            }
        }

        foreach (var trouble in runner.Troubles.Present().Where(trouble => trouble.Parks))
        {
            yield return new ParkedWork(stage, partition, trouble.Site ?? "every site", Batches: 0, trouble.Text);
        }

        foreach (var refused in runner.Store.Outbox.Lanes().Where(lane => lane.IsSetAside))
        {
            yield return new ParkedWork(stage, partition, refused.Lane, refused.Depth, RefusedReason);
        }
    }
}
