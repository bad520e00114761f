using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Production;

public class HelpSecrecyTests
{
    [Theory]
    [InlineData("run --help")]
    [InlineData("run")]
    public async Task Help_does_not_show_a_password_from_the_environment(string command)
    {
        var outcome = await Cli.RunAsync(
            new() { ["PLIMSOLL_BROKER"] = "amqp://me:hidden@127.0.0.1:1" },
            command.Split(' ')
        );

        Assert.Contains("PLIMSOLL_BROKER", outcome.Out + outcome.Error);
        Assert.DoesNotContain("hidden", outcome.Out + outcome.Error);
    }
}
