using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Demo;
using Plimsoll.Domain.Sites;
using Plimsoll.Hosting;
using Plimsoll.Web.Reports;

namespace Plimsoll.Commands;

internal sealed class DemoCommand : Command
{
    private const string Banner = "Synthetic data: this storm season is generated, and these assets are illustrations.";
    private const double DefaultSpeed = Duration.Hour / 2;

    private readonly Terminal terminal;
    private readonly Option<string> output = new("--out")
    {
        Description = "Write what replay writes to this folder and exit, with no dashboard.",
    };
    private readonly Option<string> urls;
    private readonly Option<bool> feed = new("--feed")
    {
        Description =
            $"Only serve generated weather up to the present, as NDBC station {DemoFeed.Station}, for 'run' to poll.",
    };
    private readonly Option<double?> speed = Flags.Speed(
        $"Play the season at this many times real time. [default: {DefaultSpeed}]"
    );
    private readonly Option<bool> json = Flags.Json();

    public DemoCommand(Terminal terminal)
        : base("demo", "Run the whole pipeline on a generated storm season, and serve the dashboard.")
    {
        this.terminal = terminal;
        urls = Flags.Setting(terminal, "--urls", "Where to serve the dashboard.", Flags.DefaultUrl);
        this.AddOptions(output, urls, feed, speed, json);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        terminal.Error.WriteLine(Banner);
        var folder = parsed.GetValue(output);
        try
        {
            if (parsed.GetValue(feed))
            {
                await ServeFeedAsync(parsed.GetRequiredValue(urls), cancellation);
            }
            else
            {
                await ReplayAsync(parsed, folder, cancellation);
            }
        }
        catch (OperationCanceledException) when (folder is null)
        {
            // Stopping it is how the demo ends.
        }
    }

    private async Task ServeFeedAsync(string addresses, CancellationToken cancellation)
    {
        await using var server = await WebServer.StartAsync(
            addresses,
            terminal,
            _ => { },
            new DemoFeed(terminal.Clock).Map,
            cancellation
        );
        terminal.Error.WriteLine($"Station {DemoFeed.Station}: {string.Join(' ', server.Urls)}");
        await Task.Delay(Timeout.Infinite, cancellation);
    }

    private ReplayOutput OutputTo(string folder, Site site, bool asJson)
    {
        var span = (DemoInputs.First, DemoInputs.Last);
        var subject = PageSubject.OfRecord(site.Name, [DemoFeed.Station], span, ["demo.yaml", "generated weather"]);
        return new ReplayOutput(terminal, folder, asJson) { Subject = () => subject };
    }

    private Task ReplayAsync(ParseResult parsed, string? folder, CancellationToken cancellation)
    {
        WarmUp.Begin();
        var site = SiteLoader.Parse("demo.yaml", Embedded.ReadText("demo.yaml")).Accept(terminal.Warn);
        var servesDashboard = folder is null;
        var replayer = new Replayer(
            terminal,
            servesDashboard ? site with { OutlookFrom = DemoInputs.FirstOutlook } : site
        )
        {
            Banner = Banner,
            Output = folder is null ? null : OutputTo(folder, site, parsed.GetValue(json)),
            Urls = servesDashboard ? parsed.GetValue(urls) : null,
            Speed = parsed.GetValue(speed) ?? (servesDashboard ? DefaultSpeed : null),
            PaceFrom = StormSeason.Start,
        };
        return replayer.RunAsync(DemoInputs.For(site), cancellation);
    }
}
