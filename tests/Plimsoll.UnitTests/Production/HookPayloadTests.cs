using System.Text.Json;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Hooks;
using Plimsoll.Publish.Hooks.Kinds;
using Plimsoll.Publish.Results;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Production;

public class HookPayloadTests
{
    [Fact]
    public void A_signature_matches_the_test_vector_and_each_secret_of_a_rotation_signs()
    {
        var oldKey = Convert.ToBase64String(new byte[24]);
        var newKey = Convert.ToBase64String([.. Enumerable.Range(0, 32).Select(i => (byte)i)]);
        var signer = new WebhookSigner("S", $"whsec_{oldKey} whsec_{newKey}");

        var signatures = signer.Sign("msg_1", 1614265330, """{"test": 1}"""u8.ToArray()).Split(' ');

        Assert.Equal(2, signatures.Length);
        Assert.Equal("v1,ye1v+XOORO1cGv1i1klJC6UwOLDnjUtqKJUqNt8sSfY=", signatures[1]);
    }

    [Fact]
    public void Text_cannot_mention_anyone_in_Slack()
    {
        var alert = Alert.Begin("s", new AlertSubject("a", null, null), Severity.Info, 0);
        var change = new AlertEvent(alert, true, 0, "<!channel> & co");

        var payload = new SlackHook().Payload(new HookPost([("s", change)], "live", Now: 0));

        var text = JsonSerializer.SerializeToElement(payload, PublishedJson.Options).At("text");
        Assert.Contains("&lt;!channel&gt; &amp; co", text);
    }
}
