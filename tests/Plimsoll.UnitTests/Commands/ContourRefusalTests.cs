using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Commands;

public sealed class ContourRefusalTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--vars hs", "two variables")]
    [InlineData("--vars hs,wave_dir", "not directions")]
    [InlineData("--vars hs,tp", "at least 500")]
    [InlineData("--years 0", "from 0.01")]
    public async Task A_faulty_request_is_refused_with_a_mend(string flags, string words)
    {
        var data = scratch.Write("h.txt", Weather.Ndbc(Weather.Days(5)));

        var outcome = await Cli.RunAsync(["contour", data, .. flags.Split(' ')]);

        outcome.Refused(words);
    }
}
