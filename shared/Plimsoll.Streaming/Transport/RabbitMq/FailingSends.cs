using System.Collections.Concurrent;
using MassTransit;
using Microsoft.Extensions.Logging;
using Plimsoll.Streaming.Logging;

namespace Plimsoll.Streaming.Transport.RabbitMq;

/// <summary>
/// The envelopes that the broker is not taking, and why. The connection may well look healthy meanwhile.
/// </summary>
internal sealed class FailingSends(ILogger log)
{
    private readonly ConcurrentDictionary<Envelope, string> problems = new(ReferenceEqualityComparer.Instance);

    /// <summary>One of the failures; null if there is none.</summary>
    public string? Problem => problems.Values.Order(StringComparer.Ordinal).FirstOrDefault();

    /// <summary>
    /// Notes a failed attempt. Only the first is logged, so an outage takes a few lines however long it lasts.
    /// </summary>
    public void Add(Address to, Envelope envelope, Exception error)
    {
        var batch = $"a batch of {envelope.Stream} ({envelope.Body.Length} bytes)";
        var problem = $"{batch} cannot be sent to {Mailbox.QueueOf(to)}: {Describe(error)}";
        var isNew = !problems.ContainsKey(envelope);
        problems[envelope] = problem;
        if (isNew)
        {
            log.Write(
                LogLevel.Warning,
                RabbitMqTransport.Topic,
                $"Sending fails, and is tried again: {problem}",
                Envelope.SiteOf(envelope.Stream)
            );
        }
    }

    /// <summary>Forgets an envelope that the broker has taken, or that its sender has given up.</summary>
    public void Remove(Envelope envelope, bool wasSent)
    {
        if (problems.TryRemove(envelope, out _) && wasSent)
        {
            log.Write(
                LogLevel.Information,
                RabbitMqTransport.Topic,
                "The broker has taken the batch.",
                Envelope.SiteOf(envelope.Stream)
            );
        }
    }

    private static string Describe(Exception error) =>
        error switch
        {
            MessageReturnedException => "the queue is missing, and is being made again.",
            OperationCanceledException =>
                "the broker has not confirmed it. It may have lost a node, or be short of disk or memory.",
            _ when Sender.IsRejection(error) => "the broker has rejected it. The queue is full, or has no leader.",
            _ => LogText.WithoutSecrets(error.GetBaseException().Message),
        };
}
