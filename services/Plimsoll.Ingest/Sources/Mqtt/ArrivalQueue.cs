using System.Buffers;
using System.Threading.Channels;
using MQTTnet;
using MQTTnet.Protocol;

namespace Plimsoll.Ingest.Sources.Mqtt;

/// <summary>A message with a copy of its payload, which is read after the client's handler has returned.</summary>
internal sealed record Arrival(MqttApplicationMessageReceivedEventArgs Message, byte[] Payload)
{
    /// <summary>Whether the broker keeps it until it is acknowledged.</summary>
    public bool IsKeptByBroker =>
        Message.ApplicationMessage.QualityOfServiceLevel != MqttQualityOfServiceLevel.AtMostOnce;
}

/// <summary>
/// The messages of one connection that wait to be stored. A broker should hold back beyond the client's Receive
/// Maximum, but Mosquitto 2.0.11 sends a whole backlog at once. So there is room for one, and beyond that the queue
/// ends: what it did not take is unacknowledged, and comes again on the next connection.
/// </summary>
/// <param name="onDropped">Is told of each message of QoS 0 for which there is no room.</param>
internal sealed class ArrivalQueue(Action onDropped)
{
    private const int MostBytes = 64 << 20;
    private const int BytesAroundAPayload = 1024;

    // These are taken at a limited rate, and would delay all behind them.
    private const int MostOfQos0 = 2 * Receiver.Burst;

    private readonly Channel<Arrival> queue = Channel.CreateUnbounded<Arrival>();
    private int bytes;
    private int countOfQos0;

    /// <summary>Whether it has ended for want of room, and not with the connection.</summary>
    public bool HasOverflowed { get; private set; }

    public void Add(MqttApplicationMessageReceivedEventArgs message)
    {
        message.AutoAcknowledge = false;
        var arrival = new Arrival(message, message.ApplicationMessage.Payload.ToArray());
        var isFull = HasOverflowed || bytes > MostBytes;
        if (!arrival.IsKeptByBroker && (isFull || countOfQos0 >= MostOfQos0))
        {
            onDropped();
        }
        else if (isFull)
        {
            HasOverflowed = true;
            End();
        }
        else
        {
            Count(arrival, change: 1);
            queue.Writer.TryWrite(arrival);
        }
    }

    public void End() => queue.Writer.TryComplete();

    /// <returns>Null once the queue has ended and is empty.</returns>
    public async Task<Arrival?> TakeAsync(CancellationToken cancellation)
    {
        if (!await queue.Reader.WaitToReadAsync(cancellation))
        {
            return null;
        }

        var arrival = await queue.Reader.ReadAsync(cancellation);
        Count(arrival, change: -1);
        return arrival;
    }

    private void Count(Arrival arrival, int change)
    {
        Interlocked.Add(ref bytes, change * (arrival.Payload.Length + BytesAroundAPayload));
        Interlocked.Add(ref countOfQos0, arrival.IsKeptByBroker ? 0 : change);
    }
}
