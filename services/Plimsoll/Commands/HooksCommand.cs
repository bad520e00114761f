using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Hooks;
using Plimsoll.Domain.Sites;
using Plimsoll.Hosting;
using Plimsoll.Publish.Hooks;

namespace Plimsoll.Commands;

internal sealed class HooksCommand : Command
{
    private const string SourceTag = "test";

    private readonly Terminal terminal;
    private readonly Argument<string> path = new("SITE") { Description = "The site file." };
    private readonly Option<bool> json = Flags.Json();

    public HooksCommand(Terminal terminal)
        : base("hooks", "Work with a site's hooks.")
    {
        this.terminal = terminal;
        var test = new Command("test", "Send each hook a test alert and its all-clear, once, and say what it answered.")
        {
            path,
            json,
        };
        test.SetAction(TestAllAsync);
        Add(test);
    }

    private async Task<int> TestAllAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var site = SiteLoader.Read(parsed.GetRequiredValue(path)).Accept(terminal.Warn);
        if (site.Hooks.Count == 0)
        {
            throw new BadInputException(
                $"{parsed.GetValue(path)}: the site has no hooks. "
                    + "Add one, such as 'hooks: [{alertmanager: \"http://127.0.0.1:9093\"}]'."
            );
        }

        var dashboard = PublicAddress.Read(terminal);
        HookSink CreateSink(Hook hook) =>
            new(hook, SourceTag, terminal.Variable, terminal.Clock) { Dashboard = () => dashboard };
        var sinks = Terminal.ReadAll(site.Hooks, CreateSink);
        var results = await Task.WhenAll(
            site.Hooks.Zip(sinks, (hook, sink) => TestAsync(site, hook, sink, cancellation))
        );
        if (parsed.GetValue(json))
        {
            terminal.Json(results);
        }
        else
        {
            terminal.Table([
                ["hook", "result"],
                .. results.Select(result => new[] { result.Hook, result.Problem ?? "delivered" }),
            ]);
        }

        var allDelivered = Array.TrueForAll(results, result => result.Problem is null);
        return allDelivered ? CommandLine.Done : CommandLine.Failed;
    }

    private async Task<HookResult> TestAsync(Site site, Hook hook, HookSink sink, CancellationToken cancellation)
    {
        foreach (var message in TestMessages(site, hook))
        {
            var attempt = await sink.SendAsync([(site.Name, message)], cancellation);
            if (attempt.Problem is not null)
            {
                return new HookResult(sink.Label, attempt.Problem);
            }
        }

        return new HookResult(sink.Label, null);
    }

    private Message[] TestMessages(Site site, Hook hook)
    {
        var now = terminal.Clock.GetUtcNow();
        if (hook.IsHeartbeat)
        {
            return [new ClockTick(now.ToUnixTimeSeconds())];
        }

        // The ticks give each test an id of its own, so that no receiver drops it as a repeat.
        var alert = Alert.Begin(
            site.Name,
            new AlertSubject("hooks_test"),
            Severity.Info,
            now.ToUnixTimeSeconds(),
            now.Ticks
        );
        var summary = $"{alert.Name} for {site.Name}: this is a test of the hook, and nothing is wrong.";
        var fired = new AlertEvent(alert, Firing: true, alert.Since, summary) { Notify = true };
        return [fired, fired with { Firing = false }];
    }

    private sealed record HookResult(string Hook, string? Problem);
}
