using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Demo;
using Plimsoll.Hosting;
using Plimsoll.Ingest.Replay;

namespace Plimsoll.Commands;

internal sealed class DemoCommand : Command
{
    private const string Banner = "Synthetic data: this storm season is generated, and these assets are illustrations.";
    private const int PlayedDays = 25;
    private const double DefaultSpeed = 2 * Duration.Hour;

    public DemoCommand(Terminal terminal)
        : base("demo", "Run the whole pipeline on a generated storm season, and serve the dashboard.")
    {
        var output = new Option<string>("--out")
        {
            Description = "Write what replay writes to this folder and exit, with no dashboard.",
        };
        var urls = Flags.Setting(terminal, "--urls", "Where to serve the dashboard.", Flags.DefaultUrl);
        var feed = new Option<bool>("--feed")
        {
            Description =
                $"Only serve generated weather up to the present, as NDBC station {DemoFeed.Station}, for 'run' to poll.",
        };
        var speed = Flags.Speed($"Play the season at this many times real time. [default: {DefaultSpeed}]");
        var json = Flags.Json();
        Array.ForEach<Option>([output, urls, feed, speed, json], Add);
        SetAction(
            async (parsed, cancellation) =>
            {
                terminal.Error.WriteLine(Banner);
                var folder = parsed.GetValue(output);
                var site = SiteLoader.Parse("demo.yaml", Embedded.Text("demo.yaml")).Accept(terminal.Warn);
                var replayer = new Replayer(terminal, site)
                {
                    Banner = Banner,
                    Output = folder is null ? null : new ReplayOutput(terminal, folder, parsed.GetValue(json)),
                    Urls = folder is null ? parsed.GetValue(urls) : null,
                    Speed = parsed.GetValue(speed) ?? (folder is null ? DefaultSpeed : null),
                    PaceFrom = StormSeason.Start,
                };
                try
                {
                    if (parsed.GetValue(feed))
                    {
                        await using var server = await WebServer.StartAsync(
                            parsed.GetRequiredValue(urls),
                            terminal,
                            _ => { },
                            new DemoFeed(terminal.Clock).Map,
                            cancellation
                        );
                        terminal.Error.WriteLine($"Station {DemoFeed.Station}: {string.Join(' ', server.Urls)}");
                        await Task.Delay(Timeout.Infinite, cancellation);
                    }

                    var recording = Recording.Of([
                        StormSeason
                            .Generate()
                            .FindAll(observation =>
                                observation.Time <= StormSeason.Start + (PlayedDays * Duration.Day)
                            ),
                    ]);
                    recording.Sensors = LineTensions.Of(
                        site.Sensors!,
                        recording.Observations.FindAll(observation =>
                            observation.Time >= StormSeason.Start - Duration.Day
                        )
                    );
                    await replayer.RunAsync(recording, Replayer.DefaultBatchSize, cancellation);
                }
                catch (OperationCanceledException) when (folder is null)
                {
                    // Stopping it is how the demo ends.
                }
            }
        );
    }
}
