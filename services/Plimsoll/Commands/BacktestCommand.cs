using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Hosting;
using Plimsoll.Studies.Backtests;

namespace Plimsoll.Commands;

internal sealed class BacktestCommand : Command
{
    private readonly Terminal terminal;
    private readonly DataFiles files;
    private readonly NeighbourFiles neighbours;
    private readonly Argument<string> sitePath = new("SITE") { Description = "The site file." };
    private readonly Option<string> output = new("--out")
    {
        Description = "The folder for backtest.html, its CSV files of scores and the replay's own files.",
        Required = true,
    };
    private readonly Option<string> from = new("--from")
    {
        Description = "Score only from this date on. Earlier data is still learned from.",
    };
    private readonly Option<string> to = new("--to") { Description = "Score only before this date." };
    private readonly Option<double?> stormLevel = new("--storm-level")
    {
        Description =
            "The pf_now above which a step counts as a storm. "
            + "By default a rule's own level if it watches pf_now or pf_next, and else 0.5; with no rule, 0.01.",
    };
    private readonly Option<bool> json = Flags.Json();

    public BacktestCommand(Terminal terminal)
        : base("backtest", "Replay recorded data, and score the forecasts and the alerts against what happened.")
    {
        this.terminal = terminal;
        stormLevel.Validators.Add(result => Flags.Require(result, value => value is >= 0 and < 1, "from 0 to below 1"));
        Add(sitePath);
        files = new DataFiles(this, terminal);
        neighbours = new NeighbourFiles(this, terminal, files);
        Add(output);
        Add(from);
        Add(to);
        Add(stormLevel);
        Add(json);
        SetAction(RunAsync);
    }

    private static long? ParseDate(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        if (IsoTime.Parse(text) is not { } time)
        {
            throw new BadInputException(
                $"{option.Name} is '{TextFile.Excerpt(text)}', "
                    + "but must be a date written year first, such as 2003-01-01."
            );
        }

        return time;
    }

    private Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var site = SiteLoader.Read(parsed.GetRequiredValue(sitePath)).Accept(terminal.Warn);
        var period = new ScoredPeriod(ParseDate(parsed, from) ?? long.MinValue, ParseDate(parsed, to) ?? long.MaxValue);
        var recording = files.Read(parsed, site);
        recording.Neighbours = neighbours.Read(parsed, site);
        var observations = recording.Observations;
        if (!observations.Exists(observation => period.Contains(observation.Time)))
        {
            throw new BadInputException(
                "no observation lies between --from and --to. The files run "
                    + $"from {IsoTime.Format(observations[0].Time)} to {IsoTime.Format(observations[^1].Time)}."
            );
        }

        var replayOutput = new ReplayOutput(terminal, parsed.GetRequiredValue(output), json: false)
        {
            Subject = () => files.Subject?.DefinedBy(parsed.GetRequiredValue(sitePath)),
        };
        var backtestOutput = new BacktestOutput(
            terminal,
            replayOutput,
            period,
            parsed.GetValue(stormLevel),
            parsed.GetValue(json)
        );
        var replayer = new Replayer(terminal, site) { Output = backtestOutput };
        return replayer.RunAsync(recording, Replayer.DefaultBatchSize, cancellation);
    }
}
