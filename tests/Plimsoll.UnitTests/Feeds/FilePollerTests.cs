using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Ingest.Sources;
using Plimsoll.Ingest.Sources.Kinds;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Feeds;

public sealed class FilePollerTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly RecordingInlet stream = new();
    private readonly FakeTimeProvider clock = new(new DateTimeOffset(2020, 1, 1, 23, 0, 0, TimeSpan.Zero));

    [Fact]
    public async Task A_row_from_the_future_is_shown_and_is_taken_when_it_is_due_though_its_file_stands_still()
    {
        scratch.Write("a.csv", "time,hs\n2020-01-01T23:00Z,3\n2020-01-02T03:00Z,9\n");
        var poller = Poller(maxFiles: 10);

        await PollOnceAsync(poller);

        Assert.Equal([3], stream.Waves);
        Assert.Contains("skipped 1 row dated after the present", Assert.Single(stream.Notices));
        Assert.Empty(stream.Bookmarks);

        clock.Advance(TimeSpan.FromHours(3));
        await PollOnceAsync(poller);

        Assert.Equal([3, 9], stream.Waves);
        Assert.Single(stream.Bookmarks);
    }

    [Fact]
    public async Task Of_too_many_files_the_newest_are_read_and_a_notice_says_so()
    {
        foreach (var hour in new[] { 3, 5, 1, 4, 2 })
        {
            var path = scratch.Write($"{hour}.csv", $"time,hs\n2020-01-01T0{hour}:00Z,{hour}\n");
            File.SetLastWriteTimeUtc(path, new DateTime(2020, 1, 1, hour, 0, 0, DateTimeKind.Utc));
        }

        await PollOnceAsync(Poller(maxFiles: 2));

        Assert.Equal([4, 5], stream.Waves);
        Assert.Contains("more than 2 files", Assert.Single(stream.Notices));
    }

    public void Dispose() => scratch.Dispose();

    // The inlet ignores the token, so the poller stops at the pause after its round.
    private static Task<TaskCanceledException> PollOnceAsync(FilePoller poller) =>
        Assert.ThrowsAsync<TaskCanceledException>(() => poller.RunAsync(new CancellationToken(canceled: true)));

    private FilePoller Poller(int maxFiles)
    {
        var source = new FileFeed(scratch["*.csv"], Poll: 10);
        var site = SampleSites.Parse(SampleSites.Jacket);
        var inlet = new FeedInlet(site, new Feed("buoy", source), stream, clock, NullLogger.Instance);
        return new FilePoller(inlet, source) { MaxFiles = maxFiles };
    }

    /// <summary>Keeps what is submitted, and has no stored state.</summary>
    private sealed class RecordingInlet : IInlet, IStateReader
    {
        private readonly List<Message> messages = [];

        public IEnumerable<double> Waves =>
            messages
                .OfType<Observed>()
                .SelectMany(batch => batch.Observations)
                .Select(row => row.Values[(int)SeaVariable.Hs]);

        public IEnumerable<string> Notices => messages.OfType<FeedNotice>().Select(notice => notice.Text);

        public IEnumerable<Observed> Bookmarks =>
            messages.OfType<Observed>().Where(batch => batch.Bookmark is not null);

        public Task SubmitAsync(string site, Message input, CancellationToken cancellation)
        {
            messages.Add(input);
            return Task.CompletedTask;
        }

        public IStateReader StateOf(string site) => this;

        public T Get<T>(StateKey<T> key)
            where T : class => null;

        public IEnumerable<(long Key, byte[] Value)> Range(string collection, long first, long last) => [];
    }
}
