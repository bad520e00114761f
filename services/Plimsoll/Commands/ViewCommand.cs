using System.CommandLine;
using Plimsoll.Hosting;
using Plimsoll.Web.Api;
using Plimsoll.Web.Pages;

namespace Plimsoll.Commands;

internal sealed class ViewCommand : Command
{
    private const string Banner = "Stored results, not the present: nothing here is being monitored.";

    public ViewCommand(Terminal terminal)
        : base("view", "Serve the dashboard on stored results, to play back past storms.")
    {
        var stored = new StoredResults(this, terminal);
        var urls = Flags.Setting(terminal, "--urls", "Where to serve the dashboard.", Flags.DefaultUrl);
        Add(urls);
        SetAction(
            async (parsed, cancellation) =>
            {
                using var store = stored.Open(parsed);
                await using var server = await WebServer.StartAsync(
                    parsed.GetRequiredValue(urls),
                    terminal,
                    _ => { },
                    app =>
                    {
                        app.MapDashboard();
                        new QueryEndpoints(store, _ => [], clock: null, Banner).Map(app);
                    },
                    cancellation
                );
                terminal.Error.WriteLine(
                    $"Dashboard: {string.Join(' ', server.Urls)}\nIt stays up until you press Ctrl+C."
                );
                await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        );
    }
}
