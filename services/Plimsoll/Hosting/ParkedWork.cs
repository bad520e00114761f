using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Hosting;

/// <summary>Batches that wait for an operator: those of a parked site, or those that a receiver refused.</summary>
/// <param name="Stage">The stage.</param>
/// <param name="Partition">The partition.</param>
/// <param name="What">The site, or the receiver's lane.</param>
/// <param name="Batches">How many wait.</param>
/// <param name="Reason">Why.</param>
internal sealed record ParkedWork(string Stage, int Partition, string What, int Batches, string Reason)
{
    public static IEnumerable<ParkedWork> Of(Address address, List<Hold> holds, Outbox outbox) =>
        [
            .. holds
                .Where(hold => hold.Fault is not null)
                .Select(hold => new ParkedWork(
                    address.RoleName,
                    address.Partition,
                    hold.Stream,
                    hold.Waiting,
                    hold.Fault!
                )),
            .. outbox
                .Lanes()
                .Where(lane => Outbox.IsSetAside(lane.Lane))
                .Select(lane => new ParkedWork(
                    address.RoleName,
                    address.Partition,
                    lane.Lane,
                    lane.Depth,
                    "The receiver refused them; the log says why."
                )),
        ];
}
