using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Delivery;
using Plimsoll.Publish.Influx;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

public class RefusedVerdictTests
{
    private const string Lane = "influx/live";

    [Fact]
    public void A_refused_go_is_not_retried_after_its_step_has_become_a_no_go() =>
        Assert.Empty(LeftToRetry(RowAt(0, "g"), RowAt(0, "n")));

    [Fact]
    public void A_refused_verdict_is_kept_when_only_a_later_step_follows() =>
        Assert.Single(LeftToRetry(RowAt(0, "g"), RowAt(Duration.Hour, "n")));

    [Fact]
    public void A_refused_outlook_is_not_retried_after_a_newer_one() =>
        Assert.Empty(LeftToRetry(OutlookAt(0), OutlookAt(Duration.Hour)));

    [Fact]
    public void A_retried_row_does_not_overwrite_the_coming_starts_of_a_later_step()
    {
        var left = LeftToRetry(RowAt(0, "ggg"), RowAt(Duration.Hour, "nnn"));

        var points = new InfluxPoints("bering", definition: null, "live");
        Assert.Single(left.SelectMany(points.From));
        Assert.Empty(points.Ahead(left));
    }

    [Fact]
    public void A_retried_row_keeps_its_coming_starts_when_only_a_late_row_follows()
    {
        var left = LeftToRetry(RowAt(Duration.Hour, "ggg"), RowAt(0, "nnn") with { Late = true });

        Assert.Equal(2, new InfluxPoints("bering", definition: null, "live").Ahead(left).Count());
    }

    private static OperationRow RowAt(long start, string verdicts)
    {
        var strip = new VerdictStrip(
            Duration.Hour,
            verdicts,
            [.. verdicts.Select(_ => 0.5)],
            [.. verdicts.Select(_ => VerdictStrip.NoLimit)],
            []
        );
        return new OperationRow("lift", start, start, Duration.Hour, RowStatus.Parse("ok"), strip);
    }

    private static Outlook OutlookAt(long start) => new(start, start, [], [], [], RowStatus.Parse("ok"));

    private static List<Message> LeftToRetry(Message older, Message newer)
    {
        using var scratch = new Scratch();
        using var database = Database.Open(scratch["publish.db"], durable: false);
        var outbox = new Outbox(database);
        var refused = new RefusedDeliveries(outbox, Lane, keepsHistory: true);
        outbox.Add(Lane, Envelope.Create("bering", 1, [older]).Packed(MessageTypes.Json));
        var batch = outbox.Oldest(Lane, 1);
        refused.Add(batch);
        outbox.SetAside(Lane, [batch[0].Id]);

        outbox.Add(Lane, Envelope.Create("bering", 2, [newer]).Packed(MessageTypes.Json));
        refused.StrikeOutOlderThan(outbox.Oldest(Lane, 1));

        return
        [
            .. outbox
                .Oldest(Outbox.SetAsidePrefix + Lane, 2)
                .SelectMany(entry => entry.Envelope.Open(MessageTypes.Json)),
        ];
    }
}
