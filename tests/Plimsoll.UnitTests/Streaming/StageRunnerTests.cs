using System.Threading.Channels;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming;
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

            Assert.Equal(["a1:1", "b1:1", "a/fit batch 2 failed: broken", "b2:3", "b3:6"], await DrainAsync(runner));
            Assert.Equal(new Hold("a", 2, 2, "batch 2 failed: broken"), Assert.Single(runner.Store.Holds()));
        });

        await WithRunnerAsync(new Summing(), async runner =>
            Assert.Equal(["a/fit goes on", "a2:3", "a3:6"], await DrainAsync(runner))
        );
    }

    [Fact]
    public Task A_gap_that_lasts_parks_its_site_until_the_batch_comes() =>
        WithRunnerAsync(new Summing(), async runner =>
        {
            await SendAsync("a", 2);
            await runner.ParkLastingGapsAsync(Check.Cancellation);
            Assert.Empty(await DrainAsync(runner));

            await runner.ParkLastingGapsAsync(Check.Cancellation);
            await SendAsync("a", 1);

            Assert.Equal(["a/fit batch 1 has not arrived.", "a/fit goes on", "a1:1", "a2:3"], await DrainAsync(runner));
        });

    [Fact]
    public Task A_sender_that_lost_its_data_and_counts_from_one_again_is_not_taken_for_duplicates() =>
        WithRunnerAsync(new Summing(), async runner =>
        {
            await SendAsync("a", 1);
            await transport.SendAsync(
                Here,
                Envelope.Create("a", 1, [new ClockTick(5)]).Packed(MessageTypes.Json) with
                {
                    Origin = 7,
                },
                Check.Cancellation
            );
            await transport.SendAsync(
                Here,
                Envelope.Create("a", 2, [new ClockTick(5)]).Packed(MessageTypes.Json) with
                {
                    Origin = 7,
                },
                Check.Cancellation
            );

            Assert.Collection(
                await DrainAsync(runner),
                first => Assert.Equal("a1:1", first),
                second => Assert.Contains("lost or replaced its data", second)
            );
        });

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
                    await runner.AcceptAsync(
                        Envelope.Create("a", Envelope.Unnumbered, [new ClockTick(i)]).Packed(MessageTypes.Json),
                        Check.Cancellation
                    );
                }

                using var patience = new CancellationTokenSource(300);
                await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
                    runner.AcceptAsync(
                        Envelope.Create("a", Envelope.Unnumbered, [new ClockTick(100)]).Packed(MessageTypes.Json),
                        patience.Token
                    )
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

    [Fact]
    public void A_series_overwrites_by_key_and_keeps_columns_that_its_writer_does_not_know()
    {
        var stored = new StateChanges();
        var first = new SeriesKey("s", ["a", "b"]);
        foreach (var key in new[] { -10L, 10, 20, 200_000 })
        {
            stored.Put(first, new SeriesRow(key, [key, 1], "old"));
        }

        stored.WriteBack();
        var changes = new StateChanges(stored);
        var second = new SeriesKey("s", ["c", "a"]);

        changes.Put(second, new SeriesRow(20, [7, 8]));
        changes.Put(second, new SeriesRow(100_000, [7, 8]));

        Assert.Equal(
            ["-10 -10,1,NaN old", "10 10,1,NaN old", "20 8,NaN,7 ", "100000 8,NaN,7 ", "200000 200000,1,NaN old"],
            changes
                .Rows(new SeriesKey("s", ["a", "b", "c"]), -10, 200_001)
                .Select(row => $"{row.Key} {string.Join(',', row.Values)} {row.Text}")
        );
    }

    private Task SendAsync(string site, int sequence) =>
        transport.SendAsync(
            Here,
            Envelope.Create(site, sequence, [new ClockTick(sequence)]).Packed(MessageTypes.Json),
            Check.Cancellation
        );

    private async Task<List<string>> DrainAsync(StageRunner runner)
    {
        await runner.DrainAsync(Check.Cancellation);
        var seen = new List<string>();
        while (outputs.Reader.TryRead(out var envelope))
        {
            seen.Add(
                envelope.Open(MessageTypes.Json)[0] is ParkedNotice notice
                    ? $"{envelope.Stream} {notice.Fault ?? "goes on"}"
                    : $"{envelope.Stream}{envelope.Sequence}:{((ClockTick)envelope.Open(MessageTypes.Json)[0]).Time}"
            );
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
        await Together.RunAsync(
            [
                runner.RunAsync,
                token =>
                    receives
                        ? transport.ReceiveAsync(
                            Here.Next.Value,
                            (envelope, _) => outputs.Writer.WriteAsync(envelope, token).AsTask(),
                            token
                        )
                        : Task.Delay(Timeout.Infinite, token),
                _ => test(runner),
            ],
            Check.Cancellation
        );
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
