using System.CommandLine;
using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Channels;
using Plimsoll.Feeds.Text;
using Plimsoll.Ingest.Sensors;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Signals;
using Plimsoll.Studies;
using Plimsoll.Web.Reports;

namespace Plimsoll.Commands;

internal sealed class GaidaiCommand : Command
{
    private readonly Terminal terminal;
    private readonly Argument<string[]> paths = new("FILE")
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
    private readonly Option<int?> k = new("--conditioning-peaks")
    {
        Description = "The method's k; by default the number of limits, and at least 2.",
    };
    private readonly Option<double> skip = new("--skip")
    {
        Description = "Leave out this many seconds at the start, as a simulation's start-up.",
    };
    private readonly Option<double> probability = new("--level-probability")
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
        k.Validators.Add(result => Flags.Require(result, count => count is >= 0 and <= 1000, "from 0 to 1000"));
        probability.Validators.Add(result => Flags.Require(result, p => p is > 0 and < 1, "between 0 and 1"));
        Add(paths);
        Array.ForEach<Option>([limits, horizon, k, skip, probability, shares, output, json], Add);
        SetAction(Run);
    }

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    private static ChannelLimit LimitOf(string text) =>
        text.LastIndexOf('=') is > 0 and var at && Number(text[(at + 1)..]) is { } limit && limit != 0
            ? new(text[..at].Trim(), limit)
            : throw new BadInputException(
                $"--limit is '{TextFile.Excerpt(text)}', but must be a channel and a number that is not 0, as line1=5000."
            );

    private static IEnumerable<string> Warnings(string path, SensorRecord record, long horizon)
    {
        var tally = record.Tally;
        var remarks = record.Gaidai.Figure.Remarks;
        string?[] warnings =
        [
            remarks.Contains(Reason.FewPeaks)
                ? $"this is a short record: {tally.Limits[Enumerable.Range(0, tally.Limits.Length).MinBy(i => tally.Alone[i].Peaks)].Channel} has {tally.Alone.Min(counts => counts.Peaks)} peaks, "
                    + $"where {GaidaiRate.EnoughPeaks} are the least for a sound fit. The probability may be out by a factor of ten or more; the level is steadier."
                : null,
            Array.Find(remarks, remark => remark.Reason == Reason.Partial) is { } partial
                ? $"the result is {partial}: those channels were silent or flat, which lowers it."
                : null,
            remarks.Contains(Reason.LimitPassed) ? "a limit was passed in the record itself." : null,
            remarks.Contains(Reason.FitOnBound)
                ? "the tail's exponent is at an end of its range, so its form may not suit these data."
                : null,
            record.Gaidai.Result!.System.Decades > 5
                ? $"the limits lie {Math.Min(999, record.Gaidai.Result.System.Decades):F0} powers of ten beyond the data, and the method is tested to 5."
                : null,
            horizon > 100 * tally.Seconds
                ? "the horizon is far longer than the record, and the result holds only if its weather lasts."
                : null,
        ];
        return warnings.OfType<string>().Select(warning => $"{path}: {warning}");
    }

    private SensorRecord Read(string path, GaidaiSettings settings, double skipped)
    {
        var file = ChannelFile.Read(path, Content.Read(path, DataFile.MaxBytes), DataFile.MaxBytes);
        file.Warnings.ToList().ForEach(terminal.Warn);
        if (Array.Find(settings.Sensors, limit => file.Find(limit.Channel) is null).Channel is { } absent)
        {
            throw new BadInputException(
                $"{path}: it has no channel '{TextFile.Excerpt(absent)}', but {file.Listed()}."
            );
        }

        var samples = SensorFiles.Samples(
            file,
            new SensorSettings([.. settings.Sensors.Select(limit => new SensorChannel(limit.Channel)).Distinct()])
        );
        var start = file.Seconds!.Min() + skipped;
        var record =
            file.Seconds!.Max() > start
                ? new SensorRecord(samples.Where(time => time >= start), settings)
                : throw new BadInputException($"{path}: nothing of it is left to count.");
        return record.Gaidai.Result is not null
            ? record
            : throw new BadInputException(
                record.Tally.Merged.Peaks < GaidaiRate.FewestPeaks
                    ? $"{path}: too little data: it has {record.Tally.Merged.Peaks} peaks on the side of the limits, and a fit needs {GaidaiRate.FewestPeaks}. Samples more than {TurnFinder.LongestInterval} s apart count as gaps."
                    : $"{path}: its peaks admit no falling tail, as when a sensor is clipped or the signal is regular."
            );
    }

    private void Run(ParseResult parsed)
    {
        var folder = parsed.GetValue(output) is { } place ? new OutputFolder(place).Prepare() : null;
        var settings = new GaidaiSettings(
            [],
            Flags.ParseLength("--horizon", parsed.GetRequiredValue(horizon), 1),
            parsed.GetValue(k)
        )
        {
            Sensors = [.. parsed.GetRequiredValue(limits).Select(LimitOf)],
            LevelProbability = parsed.GetValue(probability),
        };
        var files = parsed.GetRequiredValue(paths).SelectMany(DataFiles.Expand).ToArray();
        var weights = (parsed.GetValue(shares) ?? "1").Split(',').Select(share => Number(share) ?? 0).ToArray();
        if (
            weights.Length != files.Length
            || weights.Min() <= 0
            || settings.Sensors.Length > SensorSettings.MaxChannels
            || settings.Sensors.DistinctBy(limit => (limit.Channel.ToUpperInvariant(), limit.Limit > 0)).Count()
                < settings.Sensors.Length
        )
        {
            throw new BadInputException(
                weights.Length != files.Length || weights.Min() <= 0
                    ? $"--shares must give a number above 0 for each of the {files.Length} files."
                    : $"--limit takes up to {SensorSettings.MaxChannels} limits, with one upper and one lower for a channel."
            );
        }

        var records = Terminal.ReadAll(files, path => Read(path, settings, parsed.GetValue(skip)));
        Estimate Within(Estimate perSecond) =>
            GaidaiMethod.Over(perSecond, settings.Horizon).ResolvedTo(FailureProbability.Floor);
        var (pf, low, high) = Within(
            GaidaiRate.Weighted([
                .. weights.Zip(records, (weight, record) => (weight, record.Gaidai.Result!.PerSecond)),
            ])
        );
        var worst = records[
            Enumerable.Range(0, files.Length).MaxBy(i => Math.Log(weights[i]) + records[i].Gaidai.Result!.System.Log)
        ];
        var result = worst.Gaidai.Result!;
        var tally = worst.Tally;
        var alone = files.Length == 1;
        var bootstrap = alone
            ? worst.Bootstrap(RandomStream.For("gaidai", 0))?.ResolvedTo(FailureProbability.Floor)
            : null;
        var level = alone && double.IsFinite(worst.Gaidai.Level) ? worst.Gaidai.Level : (double?)null;
        double? Of(GaidaiRate? rate) => rate is null ? null : Within(rate.PerSecond).Value;
        var channels = tally
            .Limits.Select(
                (limit, i) =>
                    new
                    {
                        Name = limit.Channel,
                        limit.Limit,
                        tally.Alone[i].Peaks,
                        Largest = tally.Alone[i].Largest * limit.Limit,
                        Pf = Of(result.Alone[i]),
                    }
            )
            .ToList();
        var ladder = tally
            .Ladder.Select(rung => new
            {
                rung.K,
                Pf = Of(GaidaiRate.Of(rung, tally.Seconds, tally.MeanOf(result.Governing))),
            })
            .ToList();
        string[] warnings =
        [
            .. files.Zip(records).SelectMany(file => Warnings(file.First, file.Second, alone ? settings.Horizon : 0)),
        ];
        string[][] summary =
        [
            [$"pf within {Duration.Format(settings.Horizon)}", $"{pf:g3}"],
            ["nominal 95% band", $"{low:g3} to {high:g3}"],
            .. bootstrap is { } resampled
                ? (string[][])
                    [
                        ["block bootstrap", $"{resampled.Low:g3} to {resampled.High:g3}"],
                    ]
                : [],
            .. level is null
                ? []
                : (string[][])
                    [
                        [$"level passed with {settings.LevelProbability}", $"{level:g4} of the limits"],
                    ],
            ["governing channel", TextFile.Excerpt(tally.Limits[result.Governing].Channel)],
            [
                "observed",
                $"{tally.Seconds / Duration.Hour:g3} h, {tally.Merged.Peaks} peaks{(alone ? "" : $", in {files[records.IndexOf(worst)]}, which governs")}",
            ],
        ];
        string[][] byChannel =
        [
            ["channel", "limit", "largest", "peaks", "pf alone"],
            .. channels.Select(each =>
                (string[])
                    [
                        TextFile.Excerpt(each.Name),
                        $"{each.Limit}",
                        $"{each.Largest:g4}",
                        $"{each.Peaks}",
                        $"{each.Pf:g3}",
                    ]
            ),
        ];
        folder?.Write(
            "gaidai.html",
            Page.Of(
                "Gaidai risk",
                warnings,
                [
                    new Section(
                        "All channels together",
                        null,
                        GaidaiPage.Plots(tally, result.System),
                        [
                            ["figure", "value"],
                            .. summary,
                        ]
                    ),
                    new Section("Each channel alone", Table: byChannel),
                ]
            )
        );
        Array.ForEach(warnings, terminal.Warn);
        if (parsed.GetValue(json))
        {
            terminal.Json(
                new
                {
                    Pf = pf,
                    Low = low,
                    High = high,
                    Horizon = Duration.Format(settings.Horizon),
                    Bootstrap = bootstrap is { } band ? new { band.Low, band.High } : null,
                    Level = level,
                    Governing = tally.Limits[result.Governing].Channel,
                    ConditioningPeaks = result.System.Counts.K,
                    result.System.Decades,
                    ObservedSeconds = tally.Seconds,
                    Channels = channels,
                    Ladder = ladder,
                    Warnings = warnings,
                }
            );
            return;
        }

        terminal.Table(summary);
        terminal.Tables(
            byChannel,
            [
                ["k", "pf"],
                .. ladder.Select(rung => (string[])[$"{rung.K}", $"{rung.Pf:g3}"]),
            ]
        );
        terminal.Out.Write(folder is null ? "" : $"{folder}\n");
    }
}
