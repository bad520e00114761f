using System.CommandLine;
using Microsoft.AspNetCore.Builder;
using Plimsoll.Hosting;
using Plimsoll.Web.Api;
using Plimsoll.Web.Pages;

namespace Plimsoll.Commands;

internal sealed class ViewCommand : Command
{
    private const string Banner = "Stored results, not the present: nothing here is being monitored.";

    private readonly Terminal terminal;
    private readonly StoredResults stored;
    private readonly Option<string> urls;

    public ViewCommand(Terminal terminal)
        : base("view", "Serve the dashboard on stored results, to play back past storms.")
    {
        this.terminal = terminal;
        stored = new StoredResults(this, terminal);
        urls = Flags.Setting(terminal, "--urls", "Where to serve the dashboard.", Flags.DefaultUrl);
        Add(urls);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var store = stored.Open(parsed);
        await using var server = await WebServer.StartAsync(
            parsed.GetRequiredValue(urls),
            terminal,
            _ => { },
            Map,
            cancellation
        );
        terminal.Error.WriteLine($"Dashboard: {string.Join(' ', server.Urls)}\nIt stays up until you press Ctrl+C.");
        await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        void Map(WebApplication app)
        {
            app.MapDashboard();
            new QueryEndpoints(store, problems: _ => [], clock: null, Banner).Map(app);
        }
    }
}
