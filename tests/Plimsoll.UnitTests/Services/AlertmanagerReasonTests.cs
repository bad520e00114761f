using System.Text.Json;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Hooks;
using Plimsoll.Publish.Hooks.Kinds;

namespace Plimsoll.UnitTests.Services;

public class AlertmanagerReasonTests
{
    [Theory]
    [InlineData("removed")]
    [InlineData("withdrawn")]
    [InlineData(null)]
    public void An_end_has_a_reason_unless_it_is_an_all_clear(string reason)
    {
        var alert = new Alert("id", "storm", "jacket", "pf_now", Severity.Critical, Since: 0);
        var end = new AlertEvent(alert, Firing: false, Time: 60, "It has ended.") { Reason = reason };

        var payload = AlertmanagerHook.Payload(new HookPost([("bering", end)], "live", Now: 60), held: []);

        var annotations = JsonSerializer.SerializeToNode(payload)![0]!["annotations"]!;
        Assert.Equal(reason, (string)annotations["reason"]);
    }
}
