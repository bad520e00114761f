using Plimsoll.Common;
using Plimsoll.Feeds;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Feeds;

public class OversizedFileTests
{
    [Fact]
    public void An_overlong_line_costs_that_line_alone()
    {
        var digits = new string('1', 5_000_000);

        var file = Samples.Read($"time,hs\n2020-01-01T00:00Z,1\n2020-01-01T01:00Z,{digits}\n2020-01-01T02:00Z,1\n");

        Assert.StartsWith("f:3: the line is longer than 65536", Assert.Single(file.Warnings));
    }

    [Fact]
    public void An_archive_that_unpacks_past_the_limit_is_refused_unread()
    {
        var archive = Packed.Zip(("a.csv", new byte[70 << 20]), ("b.csv", new byte[70 << 20]));
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("128 MiB", Assert.Throws<BadInputException>(() => Samples.Read(archive)).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10 << 20);
    }

    [Fact]
    public void A_gzip_file_that_unpacks_past_the_limit_is_refused()
    {
        var packed = Packed.Gzip(new byte[DataFile.MaxBytes + 1]);

        var error = Assert.Throws<BadInputException>(() => Samples.Read(packed));

        Assert.Contains("128 MiB", error.Message);
    }
}
