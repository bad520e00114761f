using System.Threading.Channels;
using Plimsoll.Common;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Streaming.Repair;

/// <summary>
/// Carries the stages' messages about the chain itself, straight to any stage of the partition. None is stored, and
/// any may be lost: each is said again for as long as it holds.
/// </summary>
internal sealed class ControlLine(Address own, ITransport transport)
{
    /// <summary>The stream of control envelopes. No site can have this name.</summary>
    public const string Stream = "/control";

    // Release 0.1.0 keeps an envelope of a later version aside, where it would pass on one of its own version.
    private const int Version = 2;
    private const int MostWaitingForAStage = 256;

    private static readonly StoredJson Json = new(
        new(typeof(Progress), "progress"),
        new(typeof(Receipt), "receipt"),
        new(typeof(RebuildRequest), "rebuild_request"),
        new(typeof(RebuildMark), "rebuild_mark"),
        new(typeof(StageStatus), "status"),
        new(typeof(StatusHeard), "status_heard")
    );

    // A queue for each receiver, so that one that is away holds up no word to the others.
    private readonly Dictionary<Role, Channel<Message>> queues = Enum.GetValues<Role>()
        .ToDictionary(role => role, _ => NewQueue());

    public static Envelope Pack(params Message[] messages) =>
        new(Stream, Envelope.Unnumbered, Version, Json.Encode(messages));

    /// <summary>The messages of a control envelope; none if a later release wrote what this one cannot read.</summary>
    public static Message[] Unpack(Envelope envelope)
    {
        try
        {
            return Json.Decode<Message[]>(envelope.Body);
        }
        catch (System.Text.Json.JsonException)
        {
            return [];
        }
    }

    /// <summary>Queues a message, and returns at once.</summary>
    public void Post(Role to, Message message) => queues[to].Writer.TryWrite(message);

    public Task RunAsync(CancellationToken cancellation)
    {
        var jobs = queues.Keys.Select<Role, Func<CancellationToken, Task>>(role => token => SendAllAsync(role, token));
        return Together.RunAsync(jobs, cancellation);
    }

    private static Channel<Message> NewQueue() =>
        Channel.CreateBounded<Message>(
            new BoundedChannelOptions(MostWaitingForAStage) { FullMode = BoundedChannelFullMode.DropOldest }
        );

    private async Task SendAllAsync(Role to, CancellationToken cancellation)
    {
        var queue = queues[to].Reader;
        while (await queue.WaitToReadAsync(cancellation))
        {
            var messages = new List<Message>();
            while (queue.TryRead(out var message))
            {
                messages.Add(message);
            }

            await transport.SendAsync(own with { Role = to }, Pack([.. messages]), cancellation);
        }
    }
}
