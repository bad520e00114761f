using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;
using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Accidents;
using Plimsoll.TestHarness.Servers;
using RabbitMQ.Client;

namespace Plimsoll.SystemTests.Production;

public class BrokerRepairTests
{
    [Fact]
    public async Task A_lost_last_batch_is_sent_again_a_second_copy_is_refused_and_a_dead_publish_is_told_of()
    {
        using var broker = new RabbitMq();
        await broker.StartAsync();
        await using var plant = await Installation.CreateAsync("alpha");
        plant.Broker = broker.Address;
        await plant.StartAsync();
        await plant.LiveThroughAsync("alpha", 9);

        // No data follows the lost batch, so no gap in the numbers shows it.
        await plant.StopAsync("fit");
        await plant.PushAsync("alpha", Installation.Row(plant.NextHour(), 12));
        await PurgeOnceSentAsync(broker, plant, $"plimsoll.fit.{Address.PartitionOf("alpha"):00}");
        await plant.StartAsync();
        await HearsOfAsync(plant, "It was sent again");
        await HearsOfAsync(plant, "Storm alert for jacket at alpha");
        Assert.DoesNotContain("Rebuilding", plant.Log);

        // The shortest stale_after gives the least patience with a silent stage. Both waits run at once.
        plant.WriteSite("alpha", ("stale_after: 3h", "stale_after: 30s"));
        await plant.UntilAsync(() => Task.FromResult(plant.Log.Split("is taken up").Length > 5), "the edit");
        await plant.StopAsync("publish");
        string[] second = [.. plant.CommandFor("risk", "other"), "--urls", "http://127.0.0.1:0"];
        var refusal = Cli.RunAsync(plant.Variables, second);
        await HearsOfAsync(plant, "the publish stage does not answer");
        (await refusal).Refused("Another process runs the risk role");
        await HearsOfAsync(plant, "a second copy");
    }

    private static Task HearsOfAsync(Installation plant, string words) =>
        plant.UntilAsync(
            () => Task.FromResult(plant.Pager.Heard("alpha").Exists(notice => notice.Summary.Contains(words))),
            words
        );

    private static async Task PurgeOnceSentAsync(RabbitMq broker, Installation plant, string queue)
    {
        var factory = new ConnectionFactory { Uri = new Uri(broker.Address) };
        await using var connection = await factory.CreateConnectionAsync(Check.Cancellation);
        await using var channel = await connection.CreateChannelAsync(cancellationToken: Check.Cancellation);
        using var ingest = Database.OpenToRead(plant.DatabaseOf("alpha", "ingest"));
        await Check.EventuallyAsync(() => new Outbox(ingest).Depth(Outbox.Chain) == 0, "the batch in its queue");
        Assert.True(await channel.QueuePurgeAsync(queue, Check.Cancellation) > 0);
    }
}
