using Plimsoll.Common;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming.Storage;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

public class ResultStoreTests
{
    [Fact]
    public void A_site_without_results_leaves_no_file_of_an_earlier_site_open()
    {
        using var scratch = new Scratch();
        var folder = scratch["data"];
        var stored = SampleSites.Parse(SampleSites.Jacket);
        var absent = stored with { Name = "elsewhere" };
        var path = ResultStore.PathOf(folder, stored);

        using (new StageStore(path, durable: false))
        {
            var error = Assert.Throws<BadInputException>(() => new ResultStore(folder, [stored, absent]));
            Assert.Contains("no results of elsewhere", error.Message);
        }

        // SQLite removes the write-ahead log only if the writer's connection is the last to close.
        Assert.False(File.Exists($"{path}-wal"));
    }
}
