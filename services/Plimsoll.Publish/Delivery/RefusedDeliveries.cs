using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Publish.Delivery;

/// <summary>
/// What one receiver has refused, and may be sent again. A message is struck out of it as soon as a newer one about
/// the same thing is on its way, so that no retry puts an older value or notice after a newer one.
/// </summary>
/// <param name="outbox">The outbox of a Publish stage.</param>
/// <param name="lane">The receiver's lane.</param>
/// <param name="keepsHistory">
/// Whether the receiver stores each event of an alert under its time. Otherwise it believes the last that it heard.
/// </param>
internal sealed class RefusedDeliveries(Outbox outbox, string lane, bool keepsHistory)
{
    private const int PageSize = 64;

    // Each topic is in one refused delivery at most, since a newer one has struck it out of the older.
    private readonly Dictionary<Topic, long> idsByTopic = [];

    /// <summary>Reads what was refused before this start.</summary>
    /// <param name="isOutdated">Says which of those messages are no longer true, and are to be dropped.</param>
    public void Load(Func<Message, bool> isOutdated)
    {
        var setAside = Outbox.SetAsidePrefix + lane;
        var page = outbox.Oldest(setAside, PageSize);
        while (page.Count > 0)
        {
            foreach (var entry in page)
            {
                Add([entry]);
                Rewrite(entry.Id, message => isOutdated(message) ? null : message);
            }

            page = outbox.Oldest(setAside, PageSize, after: page[^1].Id);
        }
    }

    /// <summary>Notes deliveries that the receiver has refused.</summary>
    public void Add(IEnumerable<OutboxEntry> entries)
    {
        foreach (var entry in entries)
        {
            StrikeOutOlderThan([entry]);
            foreach (var topic in TopicsOf(entry.Envelope))
            {
                idsByTopic[topic] = entry.Id;
            }
        }
    }

    /// <summary>Strikes out what some deliveries replace. It is called before they are sent.</summary>
    public void StrikeOutOlderThan(IReadOnlyList<OutboxEntry> entries)
    {
        if (idsByTopic.Count == 0)
        {
            return;
        }

        foreach (var (id, envelope) in entries)
        {
            var topics = TopicsOf(envelope).Where(topic => idsByTopic.GetValueOrDefault(topic, long.MaxValue) <= id);
            foreach (var older in topics.Distinct().ToLookup(topic => idsByTopic[topic]))
            {
                var replaced = older.ToHashSet();
                if (older.Key != id)
                {
                    Rewrite(older.Key, message => WhatIsLeft(envelope, message, replaced));
                }

                foreach (var topic in replaced)
                {
                    idsByTopic.Remove(topic);
                }
            }
        }
    }

    // An operation's row also overwrites the coming starts of the last, unless it is late.
    private static Topic? ComingStartsOf(Envelope envelope, Message message) =>
        message is OperationRow { Late: false } row
            ? new Topic(Envelope.SiteOf(envelope.Stream), nameof(OperationRow.Hours), row.Operation, Time: 0)
            : null;

    /// <returns>Null if all that the message says is replaced.</returns>
    private Message? WhatIsLeft(Envelope envelope, Message message, HashSet<Topic> replaced)
    {
        bool IsReplaced(Topic? topic) => topic is not null && replaced.Contains(topic);
        if (IsReplaced(TopicOf(envelope, message)))
        {
            return null;
        }

        return message is OperationRow row && IsReplaced(ComingStartsOf(envelope, row))
            ? row with
            {
                Late = true,
            }
            : message;
    }

    private void Rewrite(long id, Func<Message, Message?> whatIsLeft)
    {
        var messages = outbox.Find(id)?.Open(MessageTypes.Json) ?? [];
        var left = messages.Select(whatIsLeft).OfType<Message>().ToArray();
        if (left.Length == 0)
        {
            outbox.Remove(lane, [id]);
        }
        else if (!left.SequenceEqual(messages))
        {
            outbox.ReplaceBody(id, MessageTypes.Json.Encode(left));
        }
    }

    private IEnumerable<Topic> TopicsOf(Envelope envelope) =>
        envelope
            .Open(MessageTypes.Json)
            .SelectMany(message => new[] { TopicOf(envelope, message), ComingStartsOf(envelope, message) })
            .OfType<Topic>();

    private Topic? TopicOf(Envelope envelope, Message message)
    {
        var site = Envelope.SiteOf(envelope.Stream);
        return message switch
        {
            RiskRow row => new Topic(site, nameof(RiskRow), row.Asset, row.Start),
            SensorRow { Row: var row } => new Topic(site, nameof(SensorRow), row.Asset, row.Start),
            OperationRow row => new Topic(site, nameof(OperationRow), row.Operation, row.Start),

            // Each outlook overwrites the coming hours of the last, whichever step it was made from.
            Outlook => new Topic(site, nameof(Outlook), Name: null, Time: 0),
            FitReport report => new Topic(site, nameof(FitReport), report.Model, report.Time),
            AlertEvent { Alert: var alert } change => new Topic(
                site,
                $"{nameof(Alert)} {alert.Name} {alert.Figure}",
                alert.Asset,
                keepsHistory ? change.Time : 0
            ),
            _ => null,
        };
    }

    /// <summary>What a message is about. A receiver keeps only the last that it gets on each topic.</summary>
    private sealed record Topic(string Site, string Kind, string? Name, long Time);
}
