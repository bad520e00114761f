using System.Text;
using Microsoft.Extensions.Logging.Abstractions;
using Plimsoll.Commands;
using Plimsoll.Hosting;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Transport;
using Plimsoll.Streaming.Transport.RabbitMq;
using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Servers;

namespace Plimsoll.SystemTests.Production;

/// <summary>The transport alone, on a broker with RabbitMQ 4's limit on the size of a message.</summary>
public class BrokerTests(BrokerTests.Broker broker) : IClassFixture<BrokerTests.Broker>
{
    [Fact]
    public async Task A_batch_of_20_MB_arrives_whole_though_the_first_address_is_dead()
    {
        var stage = new Address(Role.Fit, 0);
        await using var notABroker = await MockServer.StartAsync();
        var addresses = $"{notABroker.Url.Replace("http://", "amqp://guest:guest@")},{await broker.AddressAsync()}";
        using var transport = new RabbitMqTransport(
            new BrokerAddress(addresses),
            [stage],
            [stage],
            NullLogger.Instance
        );
        var numbers = Enumerable.Range(0, 1_100_000).Select(i => Math.Sqrt(i));
        var sent = new Envelope("bering", 1, 1, Encoding.UTF8.GetBytes($"[{string.Join(',', numbers)}]"));
        var received = new TaskCompletionSource<Envelope>();

        await Together.RunAsync(
            [
                transport.RunAsync,
                token =>
                    transport.ReceiveAsync(
                        stage,
                        (envelope, _) => Task.FromResult(received.TrySetResult(envelope)),
                        token
                    ),
                async token =>
                {
                    await transport.SendAsync(stage, sent, token).WaitAsync(TimeSpan.FromMinutes(3), token);
                    await received.Task.WaitAsync(TimeSpan.FromMinutes(3), token);
                },
            ],
            Check.Cancellation
        );

        Assert.InRange(sent.Body.Length, 19e6, 22e6);
        Assert.True((await received.Task).Body.AsSpan().SequenceEqual(sent.Body));
    }

    [Fact]
    public async Task A_send_that_the_broker_refuses_is_logged_and_makes_the_process_unready()
    {
        var stage = new Address(Role.Fit, 1);
        var written = new Transcript();
        using var log = new ServiceLog(new Terminal(TextWriter.Null, written, _ => null), json: false);
        using var transport = new RabbitMqTransport(new BrokerAddress(await broker.AddressAsync()), [], [stage], log);
        var noise = new byte[13 << 20];
        new Random(1).NextBytes(noise);
        bool IsReported() => transport.Problem?.Contains("cannot be sent to plimsoll.fit.01") == true;

        await Together.RunAsync(
            [
                transport.RunAsync,
                token => transport.SendAsync(stage, new Envelope("bering", 1, 1, noise), token),
                _ => Check.EventuallyAsync(IsReported, "a report"),
            ],
            Check.Cancellation
        );

        Assert.Contains("a batch of bering", written.ToString());
        Assert.Matches("cannot be sent.*larger than configured max size", written.ToString());
    }

    [Fact]
    public async Task A_second_copy_of_a_stage_says_so_and_goes_on_only_once_the_first_has_stopped()
    {
        var address = new BrokerAddress(await broker.AddressAsync());
        var stage = new Address(Role.Risk, 2);
        using var first = new RabbitMqTransport(address, [stage], [stage], NullLogger.Instance);
        using var second = new RabbitMqTransport(address, [stage], [stage], NullLogger.Instance);
        using var stopFirst = new CancellationTokenSource();
        var firstRun = first.RunAsync(stopFirst.Token);
        await Check.EventuallyAsync(() => first.Problem is null, "a connection");

        await Together.RunAsync([second.RunAsync, HandOverAsync], Check.Cancellation);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => firstRun);

        async Task HandOverAsync(CancellationToken _)
        {
            const string Expected = "Another process runs the risk role of partition 2";
            await Check.EventuallyAsync(() => second.Problem?.Contains(Expected) == true, "word of the first");
            await stopFirst.CancelAsync();
            await Check.EventuallyAsync(() => second.Problem is null, "a takeover");
        }
    }

    /// <summary>Starts with the first test that needs it, so that a missing server skips each test.</summary>
    public sealed class Broker : IDisposable
    {
        private readonly RabbitMq server = new() { MayUseDocker = false, Settings = "max_message_size = 16777216" };
        private Task started;

        public async Task<string> AddressAsync()
        {
            await (started ??= server.StartAsync());
            return server.Address;
        }

        public void Dispose() => server.Dispose();
    }
}
