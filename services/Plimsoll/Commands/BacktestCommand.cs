using System.CommandLine;
using Plimsoll.Backtests;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Hosting;

namespace Plimsoll.Commands;

internal sealed class BacktestCommand : Command
{
    public BacktestCommand(Terminal terminal)
        : base("backtest", "Replay recorded data, and score the forecasts and the alerts against what happened.")
    {
        var path = new Argument<string>("SITE") { Description = "The site file." };
        var output = new Option<string>("--out")
        {
            Description = "The folder for backtest.html, scores.csv, storms.csv and the replay's own files.",
            Required = true,
        };
        var from = new Option<string>("--from")
        {
            Description = "Score only from this date on. Earlier data is still learned from.",
        };
        var to = new Option<string>("--to") { Description = "Score only before this date." };
        var level = new Option<double?>("--storm-level")
        {
            Description =
                "The pf_now above which a step counts as a storm. By default a rule's own level if it watches pf_now or pf_next, and else 0.5.",
        };
        var json = Flags.Json();
        level.Validators.Add(result => Flags.Require(result, value => value is >= 0 and < 1, "from 0 to below 1"));
        Add(path);
        var files = new DataFiles(this, terminal);
        Array.ForEach<Option>([output, from, to, level, json], Add);
        SetAction(
            (parsed, cancellation) =>
            {
                long? Time(Option<string> option) =>
                    parsed.GetValue(option) is not { } text
                        ? null
                        : IsoTime.Parse(text)
                            ?? throw new BadInputException(
                                $"{option.Name} is '{TextFile.Excerpt(text)}', but must be a date written year first, such as 2003-01-01."
                            );

                var site = SiteLoader.Read(parsed.GetRequiredValue(path)).Accept(terminal.Warn);
                var period = (From: Time(from) ?? long.MinValue, To: Time(to) ?? long.MaxValue);
                var recording = files.Read(parsed, site);
                var replay = new ReplayOutput(terminal, parsed.GetRequiredValue(output), json: false);
                return recording.Observations.Exists(observation =>
                    observation.Time >= period.From && observation.Time < period.To
                )
                    ? new Replayer(terminal, site)
                    {
                        Output = new BacktestOutput(
                            terminal,
                            replay,
                            period,
                            parsed.GetValue(level),
                            parsed.GetValue(json)
                        ),
                    }.RunAsync(recording, Replayer.DefaultBatchSize, cancellation)
                    : throw new BadInputException(
                        $"no observation lies between --from and --to. The files run from {IsoTime.Format(recording.Observations[0].Time)} to {IsoTime.Format(recording.Observations[^1].Time)}."
                    );
            }
        );
    }
}
