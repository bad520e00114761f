using System.Threading.Channels;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Repair;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Streaming;

public sealed class StageRunnerTests : IDisposable
{
    private static readonly Address Here = new(Role.Fit, 0);

    private readonly Scratch scratch = new();
    private readonly EmbeddedTransport transport = new();
    private readonly Channel<Envelope> outputs = Channel.CreateUnbounded<Envelope>();
    private readonly Channel<StageStatus> statuses = Channel.CreateUnbounded<StageStatus>();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public Task Duplicates_are_dropped_and_a_gap_is_waited_out() => WithRunnerAsync(new Summing(), async runner =>
        {
            foreach (var sequence in new[] { 1, 1, 3, 4, 3 })
            {
                await SendAsync("a", sequence);
            }

            Assert.Equal(new Hold("a", 2, 2, null), Assert.Single(runner.Store.Holds()));
            await SendAsync("a", 2);
            await SendAsync("a", 2);

            Assert.Equal(["a1:1", "a2:3", "a3:6", "a4:10"], await DrainAsync(runner));
            Assert.Empty(runner.Store.Holds());
        });

    [Fact]
    public async Task A_failing_message_parks_its_site_alone_changes_no_state_and_is_handled_after_a_restart()
    {
        await WithRunnerAsync(new Summing(FailsAt: ("a", 2)), async runner =>
        {
            foreach (var sequence in new[] { 1, 2, 3 })
            {
                await SendAsync("a", sequence);
                await SendAsync("b", sequence);
            }

            Assert.Equal(["a1:1", "b1:1", "b2:3", "b3:6"], await DrainAsync(runner));
            Assert.Equal(new Hold("a", 2, 2, "batch 2 failed: broken"), Assert.Single(runner.Store.Holds()));
        });

        await WithRunnerAsync(new Summing(), async runner => Assert.Equal(["a2:3", "a3:6"], await DrainAsync(runner)));
    }

    [Fact]
    public Task A_gap_that_lasts_parks_its_site_until_the_batch_comes() =>
        WithRunnerAsync(new Summing(), async runner =>
        {
            await SendAsync("a", 2);
            Assert.Empty(await TroublesAsync(runner, patience: TimeSpan.FromHours(1)));
            Assert.Contains(
                new Trouble("a", "fit", "batch 1 has not arrived.", Parks: true),
                await TroublesAsync(runner)
            );

            await SendAsync("a", 1);

            Assert.DoesNotContain(await TroublesAsync(runner), trouble => trouble.Site == "a");
            Assert.Equal(["a1:1", "a2:3"], await DrainAsync(runner));
        });

    [Theory]
    [InlineData(7, 0)]
    [InlineData(0, 1000)]
    public Task An_ingest_that_was_replaced_or_rolled_back_is_reported_and_not_taken_for_duplicates(
        long origin,
        long millisecondsLater
    ) => WithRunnerAsync(new Summing(), async runner =>
        {
            await SendAsync("a", 1);
            await SendAsync("a", 2);
            foreach (var sequence in new[] { 2, 3 })
            {
                var again = Tick("a", sequence, time: 10) with { Origin = origin, Entered = millisecondsLater };
                await transport.SendAsync(Here, again, Check.Cancellation);
            }

            Assert.Equal(["a1:1", "a2:3", "a3:13", "a4:23"], await DrainAsync(runner));
            Assert.Contains("restored from a backup", Assert.Single(runner.Troubles.Present()).Text);
        });

    [Fact]
    public async Task A_stop_does_not_wait_for_a_long_step_whose_input_is_handled_after_the_restart()
    {
        var stage = new Hanging();
        await WithRunnerAsync(stage, async runner =>
        {
            _ = SendAsync("a", 1);
            await stage.Began.Task;
        });
        stage.MayEnd.SetResult();

        await WithRunnerAsync(new Summing(), async runner =>
        {
            await SendAsync("a", 1);
            Assert.Equal(["a1:1"], await DrainAsync(runner));
        });
    }

    [Fact]
    public Task A_message_of_a_later_format_waits_and_is_not_lost() => WithRunnerAsync(new Summing(), async runner =>
        {
            await transport.SendAsync(Here, new Envelope("a", 1, Envelope.CurrentVersion + 1, []), Check.Cancellation);

            Assert.Contains("Upgrade", Assert.Single(runner.Store.Holds()).Fault);
        });

    [Fact]
    public async Task A_full_outbox_stops_the_input_and_is_sent_after_a_restart()
    {
        await WithRunnerAsync(
            new Summing(),
            async runner =>
            {
                for (var i = 1; i <= StageRunner.OutboxLimit; i++)
                {
                    await runner.AcceptAsync(Tick("a", Envelope.Unnumbered, time: i), Check.Cancellation);
                }

                using var patience = new CancellationTokenSource(300);
                await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
                    runner.AcceptAsync(Tick("a", Envelope.Unnumbered, time: 100), patience.Token)
                );
            },
            receives: false
        );

        // The first is also still in the channel, and comes twice: delivery is at least once.
        await WithRunnerAsync(new Summing(), async runner =>
            Assert.Equal(
                Enumerable.Range(1, StageRunner.OutboxLimit).Select(i => $"a{i}:{i * (i + 1) / 2}"),
                (await DrainAsync(runner)).Distinct()
            )
        );
    }

    [Fact]
    public void A_second_process_and_a_later_format_are_refused()
    {
        using (new StageStore(scratch["s.db"], durable: false))
        {
            Assert.Contains(
                "still running",
                Assert.Throws<BadInputException>(() => new StageStore(scratch["s.db"], durable: false)).Message
            );
        }

        using (var database = Database.Open(scratch["s.db"], durable: false))
        {
            database.Execute($"PRAGMA user_version = {Database.Format + 1}");
        }

        Assert.Contains(
            "later release",
            Assert.Throws<BadInputException>(() => new StageStore(scratch["s.db"], durable: false)).Message
        );
    }

    private static Envelope Tick(string site, long sequence, long time) =>
        Envelope.Create(site, sequence, [new ClockTick(time)]).Packed(MessageTypes.Json) with
        {
            Entered = 0,
        };

    private Task SendAsync(string site, int sequence) =>
        transport.SendAsync(Here, Tick(site, sequence, time: sequence), Check.Cancellation);

    private async Task<Trouble[]> TroublesAsync(StageRunner runner, TimeSpan patience = default)
    {
        await runner.SendStatusAsync(patience, ["a", "b"], Check.Cancellation);
        return (await statuses.Reader.ReadAsync(Check.Cancellation)).Troubles;
    }

    private Task ReceiveStatusesAsync(CancellationToken token) =>
        transport.ReceiveAsync(
            Here with
            {
                Role = Role.Publish,
            },
            (envelope, _) => statuses.Writer.WriteAsync((StageStatus)ControlLine.Unpack(envelope)[0], token).AsTask(),
            token
        );

    private async Task<List<string>> DrainAsync(StageRunner runner)
    {
        await runner.DrainAsync(Check.Cancellation);
        var seen = new List<string>();
        while (outputs.Reader.TryRead(out var envelope))
        {
            seen.Add($"{envelope.Stream}{envelope.Sequence}:{((ClockTick)envelope.Open(MessageTypes.Json)[0]).Time}");
        }

        return seen;
    }

    private async Task WithRunnerAsync(IStage<Site> stage, Func<StageRunner, Task> test, bool receives = true)
    {
        var sites = new[] { "a", "b" }.ToDictionary(
            name => name,
            name => SampleSites.Parse(SampleSites.Jacket) with { Name = name }
        );
        using var runner = new StageRunner(
            Here,
            PartitionLogic.Bind(stage, sites, MessageTypes.Json),
            new StageStore(scratch["s.db"], durable: true),
            transport,
            TimeProvider.System
        );
        Task ReceiveAsync(CancellationToken token)
        {
            if (!receives)
            {
                return Task.Delay(Timeout.Infinite, token);
            }

            Task KeepAsync(Envelope envelope) => outputs.Writer.WriteAsync(envelope, token).AsTask();
            return transport.ReceiveAsync(Here.Next.Value, (envelope, _) => KeepAsync(envelope), token);
        }

        await Together.RunAsync(
            [runner.RunAsync, ReceiveAsync, ReceiveStatusesAsync, _ => test(runner)],
            Check.Cancellation
        );
    }

    private sealed class Hanging : IStage<Site>
    {
        public TaskCompletionSource Began { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource MayEnd { get; } = new();

        public IReadOnlyList<Message> Step(Site site, IState state, IReadOnlyList<Message> batch)
        {
            Began.SetResult();
            MayEnd.Task.Wait();
            return [new ClockTick(-1)];
        }
    }

    /// <summary>
    /// Adds up the times of ticks, so that one lost, repeated or half stored shows in every later output.
    /// </summary>
    private sealed record Summing((string Site, long Time)? FailsAt = null) : IStage<Site>
    {
        private static readonly StateKey<ClockTick> Sum = new("sum");

        public IReadOnlyList<Message> Step(Site site, IState state, IReadOnlyList<Message> batch)
        {
            var time = ((ClockTick)batch[0]).Time;
            var sum = new ClockTick((state.Get(Sum)?.Time ?? 0) + time);
            state.Set(Sum, sum);
            if (FailsAt == (site.Name, time))
            {
                throw new InvalidOperationException("broken");
            }

            return [sum];
        }
    }
}
