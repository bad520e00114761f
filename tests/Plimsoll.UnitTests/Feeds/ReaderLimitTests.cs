using Plimsoll.Common;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Feeds;

public class ReaderLimitTests
{
    [Fact]
    public void JSON_nested_too_deeply_is_refused()
    {
        var nested = string.Concat(Enumerable.Repeat("{\"a\":", 100_000));

        Assert.Contains("depth", Assert.Throws<BadInputException>(() => Samples.Read(nested)).Message);
    }
}
