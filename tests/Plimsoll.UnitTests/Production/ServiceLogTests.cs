using System.Text.Json;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using Plimsoll.Commands;
using Plimsoll.Hosting;
using Plimsoll.Streaming.Logging;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Production;

public sealed class ServiceLogTests : IDisposable
{
    private readonly Transcript written = new();
    private readonly FakeTimeProvider clock = new(new DateTimeOffset(2030, 1, 2, 3, 4, 5, TimeSpan.Zero));
    private readonly Terminal terminal;
    private readonly ServiceLog log;

    public ServiceLogTests()
    {
        terminal = new Terminal(TextWriter.Null, written, _ => null) { Clock = clock };
        log = new ServiceLog(terminal, json: true);
    }

    public void Dispose()
    {
        log.Dispose();
        written.Dispose();
    }

    [Fact]
    public void An_entry_is_one_line_of_text_or_of_JSON()
    {
        using var textLog = new ServiceLog(terminal, json: false);

        textLog.Write(LogLevel.Warning, "feed", "No\nanswer.", "bering");
        log.Write(LogLevel.Information, "stop", "Stopped.");

        Assert.Equal(
            [
                "2030-01-02T03:04:05Z warning: bering: No answer.",
                """{"time":"2030-01-02T03:04:05Z","level":"info","topic":"stop","site":null,"message":"Stopped."}""",
            ],
            Lines()
        );
    }

    [Fact]
    public void A_library_that_repeats_itself_is_written_once_in_a_quiet_period_and_the_rest_are_counted()
    {
        var library = log.CreateLogger("Some.Library");
        var retrying = LoggerMessage.Define<int>(LogLevel.Warning, default, "Retry {Number}.");
        var givingUp = LoggerMessage.Define(LogLevel.Warning, default, "Giving up.");

        for (var attempt = 1; attempt <= 100; attempt++)
        {
            retrying(library, attempt, null);
        }

        givingUp(library, null);
        clock.Advance(LibraryLog.QuietPeriod);
        retrying(library, 101, null);

        Assert.Equal(
            ["Retry 1.", "Giving up.", "(After 99 more like it.) Retry 101."],
            Entries().Select(entry => entry.At("message"))
        );
    }

    private string[] Lines() => written.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private JsonElement[] Entries() => Array.ConvertAll(Lines(), line => JsonSerializer.Deserialize<JsonElement>(line));
}
