using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Delivery;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

public class RefusedVerdictTests
{
    private const string Lane = "influx/live";

    [Fact]
    public void A_refused_go_is_not_retried_after_its_step_has_become_a_no_go() =>
        Assert.Equal(0, LeftToRetry(RowAt(0, "g"), RowAt(0, "n")));

    [Fact]
    public void A_refused_verdict_is_kept_when_only_a_later_step_follows() =>
        Assert.Equal(1, LeftToRetry(RowAt(0, "g"), RowAt(Duration.Hour, "n")));

    [Fact]
    public void A_refused_outlook_is_not_retried_after_a_newer_one() =>
        Assert.Equal(0, LeftToRetry(OutlookAt(0), OutlookAt(Duration.Hour)));

    private static OperationRow RowAt(long start, string verdicts)
    {
        var strip = new VerdictStrip(Duration.Hour, verdicts, [0.5], [VerdictStrip.NoLimit], []);
        return new OperationRow("lift", start, start, Duration.Hour, RowStatus.Parse("ok"), strip);
    }

    private static Outlook OutlookAt(long start) => new(start, start, [], [], [], RowStatus.Parse("ok"));

    private static int LeftToRetry(Message older, Message newer)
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

        return outbox.Depth(Outbox.SetAsidePrefix + Lane);
    }
}
