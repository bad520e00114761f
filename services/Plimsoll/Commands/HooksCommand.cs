using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Hosting;
using Plimsoll.Publish.Hooks;

namespace Plimsoll.Commands;

internal sealed class HooksCommand : Command
{
    private const string Source = "test";

    public HooksCommand(Terminal terminal)
        : base("hooks", "Work with a site's hooks.")
    {
        var path = new Argument<string>("SITE") { Description = "The site file." };
        var json = Flags.Json();
        var test = new Command("test", "Send each hook a test alert and its all-clear, once, and say what it answered.")
        {
            path,
            json,
        };
        Add(test);
        test.SetAction(
            async (parsed, cancellation) =>
            {
                var site = SiteLoader.Read(parsed.GetRequiredValue(path)).Accept(terminal.Warn);
                var sinks =
                    site.Hooks.Count > 0
                        ? Terminal.ReadAll(site.Hooks, hook =>
                            (hook.IsHeartbeat, Sink: new HookSink(hook, Source, terminal.Variable, terminal.Clock))
                        )
                        : throw new BadInputException(
                            $"{parsed.GetValue(path)}: the site has no hooks. Add one, such as 'hooks: [{{alertmanager: \"http://127.0.0.1:9093\"}}]'."
                        );
                var results = await Task.WhenAll(
                    sinks.Select(async hook => new
                    {
                        Hook = hook.Sink.Label,
                        Problem = await TestAsync(site, hook.IsHeartbeat, hook.Sink, terminal.Clock, cancellation),
                    })
                );
                if (parsed.GetValue(json))
                {
                    terminal.Json(results);
                }
                else
                {
                    terminal.Table([
                        ["hook", "result"],
                        .. results.Select(result => (string[])[result.Hook, result.Problem ?? "delivered"]),
                    ]);
                }

                return Array.TrueForAll(results, result => result.Problem is null)
                    ? CommandLine.Done
                    : CommandLine.Failed;
            }
        );
    }

    private static async Task<string?> TestAsync(
        Site site,
        bool isHeartbeat,
        HookSink sink,
        TimeProvider clock,
        CancellationToken cancellation
    )
    {
        var now = clock.GetUtcNow();
        var alert = Alert.Begin(
            site.Name,
            ("hooks_test", null, null),
            Severity.Info,
            now.ToUnixTimeSeconds(),
            now.Ticks
        );
        var fired = new AlertEvent(
            alert,
            Firing: true,
            alert.Since,
            $"{site.Name}: this is a test of the hook, and nothing is wrong."
        )
        {
            Notify = true,
        };
        foreach (
            var message in isHeartbeat
                ? (Message[])[new ClockTick(alert.Since)]
                : [fired, fired with { Firing = false }]
        )
        {
            if ((await sink.SendAsync([(site.Name, message)], cancellation)).Problem is { } problem)
            {
                return problem;
            }
        }

        return null;
    }
}
