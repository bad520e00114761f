using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.UnitTests.Streaming;

public class BatchSplitterTests
{
    private const int Mebibyte = 1 << 20;

    [Fact]
    public void A_large_batch_keeps_its_order_and_only_a_single_message_exceeds_the_limit()
    {
        int[] lengths = [10, 3 * Mebibyte, 3 * Mebibyte, 10, 5 * Mebibyte, 10, 10, 10, 10, 10, 10, 10];
        Message[] batch = [.. lengths.Select((length, i) => new FeedNotice(new string('x', length), $"{i}"))];

        var envelopes = BatchSplitter.Split(batch, Wrap);

        var oversized = Assert.Single(envelopes, envelope => envelope.Body.Length > 4 * Mebibyte);
        Assert.Equal([batch[4]], oversized.Open(MessageTypes.Json));
        Assert.Equal(batch, envelopes.SelectMany(envelope => envelope.Open(MessageTypes.Json)));
    }

    [Fact]
    public void A_small_batch_stays_whole() =>
        Assert.Single(BatchSplitter.Split([new ClockTick(1), new ClockTick(2)], Wrap));

    private static Envelope Wrap(Message[] part) => Envelope.Create("bering", 0, part).Packed(MessageTypes.Json);
}
