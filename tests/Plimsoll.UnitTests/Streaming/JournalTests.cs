using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Streaming;

public sealed class JournalTests : IDisposable
{
    private const long February1970 = 31 * 86_400;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Lines_come_back_newest_first_across_months_and_past_one_that_a_crash_cut_short()
    {
        var journal = new Journal(scratch["data"]);
        journal.Append(JournalShelf.OfSite("bering"), "audit", 10, "first");
        File.AppendAllText(OnlyFile(), """{"format":1,"time":11,"ent""");
        journal.Append(JournalShelf.OfSite("bering"), "audit", 12, "second\nline");
        journal.Append(JournalShelf.OfSite("bering"), "audit", February1970, "third");
        journal.Append(JournalShelf.OfSite("bering"), "deliveries", 13, "of another kind");
        journal.Append(JournalShelf.OfSite("other"), "audit", 13, "of another site");

        Assert.Equal(["third", "second\nline", "first"], Entries("data"));
        Assert.Equal(["second\nline"], Entries("data", from: 12, to: February1970));
    }

    [Fact]
    public void A_later_format_is_refused_and_not_skipped()
    {
        new Journal(scratch["data"]).Append(JournalShelf.OfSite("bering"), "audit", 10, "first");
        File.AppendAllText(OnlyFile(), """{"format":2,"time":11,"entry":"later"}""");

        Assert.Contains("Upgrade", Assert.Throws<InvalidDataException>(() => Entries("data")).Message);
    }

    [Fact]
    public void It_moves_with_the_database_of_Publish_and_with_no_other()
    {
        new Journal(scratch["data"]).Append(JournalShelf.OfSite("bering"), "audit", 10, "first");

        Journal.Move(Address.ForSite(Role.Risk, "bering"), scratch["data"], scratch["risk"]);
        Journal.Move(Address.ForSite(Role.Publish, "bering"), scratch["data"], scratch["publish"]);

        Assert.Empty(Entries("risk"));
        Assert.Empty(Entries("data"));
        Assert.Equal(["first"], Entries("publish"));
    }

    private string OnlyFile() => Directory.GetFiles(scratch["data"], "*", SearchOption.AllDirectories).Single();

    private List<string> Entries(string folder, long from = 0, long to = long.MaxValue) =>
        [
            .. new Journal(scratch[folder])
                .NewestFirst<string>(JournalShelf.OfSite("bering"), "audit", from, to)
                .Select(line => line.Entry),
        ];
}
