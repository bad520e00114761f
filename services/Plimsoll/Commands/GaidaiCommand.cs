using System.CommandLine;
using Plimsoll.Commands.StudyWiring;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Wording;
using Plimsoll.Feeds.Text;
using Plimsoll.Ingest.Sensors;
using Plimsoll.Statistics.Signals;
using Plimsoll.Studies.Gaidai;
using Plimsoll.Web.Reports;
using Plimsoll.Web.StudyPages;

namespace Plimsoll.Commands;

internal sealed class GaidaiCommand : Command
{
    private readonly Terminal terminal;
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "A record of several channels; or one for each sea state.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string[]> limits = new("--limit")
    {
        Description = "A channel and its limit, as line1=5000. It may be repeated; a limit below 0 is a lower one.",
        Required = true,
    };
    private readonly Option<string> horizon = new("--horizon")
    {
        Description = "The time basis of the probability.",
        DefaultValueFactory = _ => "3h",
    };
    private readonly Option<int?> conditioningPeaks = new("--conditioning-peaks")
    {
        Description = "The method's k; by default the number of limits, and at least 2.",
    };
    private readonly Option<double> skip = new("--skip")
    {
        Description = "Leave out this many seconds at the start, as a simulation's start-up.",
    };
    private readonly Option<double> levelProbability = new("--level-probability")
    {
        Description = "The probability whose level is wanted.",
        DefaultValueFactory = _ => GaidaiSettings.UsualLevelProbability,
    };
    private readonly Option<string> shares = new("--shares")
    {
        Description = "With several files, how often the sea state of each occurs, as 0.9,0.1.",
    };
    private readonly Option<string> output = new("--out") { Description = "A folder for gaidai.html." };
    private readonly Option<bool> json = Flags.Json();

    public GaidaiCommand(Terminal terminal)
        : base("gaidai", "Find the probability that any channel of a record passes its limit.")
    {
        this.terminal = terminal;
        conditioningPeaks.Validators.Add(result => Flags.Require(result, k => k is >= 0 and <= 1000, "from 0 to 1000"));
        levelProbability.Validators.Add(result => Flags.Require(result, p => p is > 0 and < 1, "between 0 and 1"));
        Add(files);
        Add(limits);
        Add(horizon);
        Add(conditioningPeaks);
        Add(skip);
        Add(levelProbability);
        Add(shares);
        Add(output);
        Add(json);
        SetAction(Run);
    }

    private static ChannelLimit ParseLimit(string text)
    {
        // A channel's name may itself hold an '='.
        var separator = text.LastIndexOf('=');
        var limit = separator > 0 ? StudyCommands.ParseNumber(text[(separator + 1)..]) : null;
        if (limit is null or 0)
        {
            throw new BadInputException(
                $"--limit is '{TextFile.Excerpt(text)}', "
                    + "but must be a channel and a number that is not 0, as line1=5000."
            );
        }

        return new ChannelLimit(text[..separator].Trim(), limit.Value);
    }

    private static double[] ParseShares(string text, int fileCount)
    {
        var values = Array.ConvertAll(text.Split(','), share => StudyCommands.ParseNumber(share) ?? 0);
        if (values.Length != fileCount || values.Min() <= 0)
        {
            var whichFiles = fileCount == 1 ? "the one file" : $"each of the {fileCount} files";
            throw new BadInputException($"--shares must give a number above 0 for {whichFiles}.");
        }

        return values;
    }

    private static void CheckLimits(ChannelLimit[] channelLimits)
    {
        var sides = channelLimits.Select(limit => (limit.Channel.ToUpperInvariant(), IsUpper: limit.Limit > 0));
        var repeatsASide = sides.Distinct().Count() < channelLimits.Length;
        if (repeatsASide || channelLimits.Length > SensorSettings.MaxChannels)
        {
            throw new BadInputException(
                $"--limit takes up to {SensorSettings.MaxChannels} limits, with one upper and one lower for a channel."
            );
        }
    }

    private static object ToJson(GaidaiStudyResult result)
    {
        var rate = result.Governing.Rates.System;
        return new
        {
            Pf = result.Pf.Value,
            result.Pf.Low,
            result.Pf.High,
            Horizon = Duration.Format(result.Settings.Horizon),
            Bootstrap = result.Bootstrap is { } band ? new { band.Low, band.High } : null,
            result.Level,
            Governing = result.GoverningChannel,
            ConditioningPeaks = rate.Counts.K,
            rate.Decades,
            ObservedSeconds = result.Governing.Tally.Seconds,
            result.Channels,
            result.Ladder,
            result.Warnings,
        };
    }

    private static string[][] LadderTable(GaidaiStudyResult result)
    {
        string[] heading = ["k", "pf"];
        return [heading, .. result.Ladder.Select(rung => new[] { $"{rung.K}", $"{rung.Pf:g3}" })];
    }

    private void Run(ParseResult parsed)
    {
        var folder = parsed.PrepareFolder(output);
        var result = GaidaiStudy.Run(ReadRequest(parsed));
        var period = $"{Phrases.Count(result.Governing.Tally.Seconds / Duration.Hour, "hour")} of samples";
        folder?.Write("gaidai.html", GaidaiPage.Render(result, PageSubject.OfFiles(Paths(parsed), period)));
        terminal.WarnAll(result.Warnings);
        if (parsed.GetValue(json))
        {
            terminal.Json(ToJson(result));
            return;
        }

        terminal.Table(GaidaiPage.SummaryRows(result));
        terminal.Tables(GaidaiPage.ChannelTable(result), LadderTable(result));
        if (folder is not null)
        {
            terminal.Out.Write($"{folder}\n");
        }
    }

    private string[] Paths(ParseResult parsed) => [.. parsed.GetRequiredValue(files).SelectMany(DataFiles.Expand)];

    private GaidaiRequest ReadRequest(ParseResult parsed)
    {
        var horizonSeconds = Flags.ParseLength("--horizon", parsed.GetRequiredValue(horizon), least: 1);
        var settings = new GaidaiSettings([], horizonSeconds, parsed.GetValue(conditioningPeaks))
        {
            Sensors = Array.ConvertAll(parsed.GetRequiredValue(limits), ParseLimit),
            LevelProbability = parsed.GetValue(levelProbability),
        };
        var paths = Paths(parsed);
        var fileShares = ParseShares(parsed.GetValue(shares) ?? "1", paths.Length);
        CheckLimits(settings.Sensors);

        SeaStateRecord ReadRecord(int i) =>
            new(paths[i], fileShares[i], ReadSensors(paths[i], settings, parsed.GetValue(skip)));
        return new GaidaiRequest(settings, Terminal.ReadAll(Enumerable.Range(0, paths.Length), ReadRecord));
    }

    private SensorRecord ReadSensors(string path, GaidaiSettings settings, double skippedSeconds)
    {
        var file = SensorInput.Open(path);
        var channels = settings.Sensors.Select(limit => limit.Channel).Distinct().ToList();
        terminal.WarnAll(SensorInput.WarningsOf(file, channels));
        if (channels.Find(channel => file.Find(channel) is null) is { } absent)
        {
            throw new BadInputException(
                $"{path}: it has no channel '{TextFile.Excerpt(absent)}', but {file.ChannelListExcerpt()}."
            );
        }

        var samples = SensorFiles.SamplesIn(
            file,
            new SensorSettings([.. channels.Select(name => new SensorChannel(name))])
        );
        var start = file.Seconds!.Min() + skippedSeconds;
        var hasSamplesLeft = file.Seconds!.Max() > start;
        if (!hasSamplesLeft)
        {
            throw new BadInputException($"{path}: nothing of it is left to count.");
        }

        return SensorRecords.Count(samples.Where(time => time >= start), settings);
    }
}
