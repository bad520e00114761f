using Plimsoll.Common;
using Plimsoll.Web.Serving;

namespace Plimsoll.UnitTests.Services;

public class AccessGuardTests
{
    [Fact]
    public void An_address_beyond_loopback_is_refused_without_a_token()
    {
        var error = Assert.Throws<BadInputException>(() => new AccessGuard("http://0.0.0.0:5080", null));

        Assert.Contains("PLIMSOLL_TOKEN", error.Message);
    }
}
