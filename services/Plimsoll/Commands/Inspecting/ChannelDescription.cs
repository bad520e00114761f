using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Wording;
using Plimsoll.Feeds.Channels;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Commands.Inspecting;

/// <summary>Describes a file of channels that are not sea-state variables.</summary>
internal static class ChannelDescription
{
    private const int MostSaturatedNamed = 10;

    public static FileDescription Describe(ChannelFile file)
    {
        var channels = file
            .Channels.DistinctBy(channel => channel.Name)
            .ToDictionary(channel => channel.Name, channel => Summarise(channel.Values, channel.Unit));
        var rows = file.Channels[0].Values.Length;
        var firstSecond = file.Seconds?.Min();
        var lastSecond = file.Seconds?.Max();
        var firstDate = file.HasCalendar ? IsoTime.Format((long)firstSecond!) : null;
        var lastDate = file.HasCalendar ? IsoTime.Format((long)lastSecond!) : null;
        var facts = new
        {
            Rows = rows,
            First = firstDate,
            Last = lastDate,
            FirstS = firstSecond,
            LastS = lastSecond,
            ChannelCount = file.Channels.Length,
            Channels = channels,
        };

        var span = "with no time";
        if (firstSecond is not null)
        {
            span = $"from {firstDate ?? $"{firstSecond} s"} to {lastDate ?? $"{lastSecond} s"}";
        }

        // A record that is timed in seconds cannot be one of sea states.
        var couldBeMapped = file.Seconds is null || file.HasCalendar;
        var mapping = couldBeMapped ? MappingTemplate.For(file, SeaVariables.Standard) : null;
        return new FileDescription(
            [facts],
            $"{Phrases.Count(rows, "row")} of {Phrases.Count(file.Channels.Length, "channel")}, {span}",
            [Table(channels)],
            mapping
        )
        {
            Warnings = [.. file.SaturationNotes(channels.Keys).Take(MostSaturatedNamed)],
        };
    }

    private static ChannelSummary Summarise(double[] values, string? unit)
    {
        var known = values.Where(double.IsFinite);
        var count = known.Count();
        if (count == 0)
        {
            return new ChannelSummary(0, null, null, null, unit);
        }

        // Each value is divided first, so that the sum cannot overflow.
        var mean = known.Sum(value => value / count);
        return new ChannelSummary(count, known.Min(), known.Max(), mean, unit);
    }

    private static string[][] Table(Dictionary<string, ChannelSummary> channels)
    {
        List<string[]> rows =
        [
            ["channel", "unit", "count", "min", "mean", "max"],
        ];
        foreach (var (name, channel) in channels)
        {
            rows.Add([
                TextFile.Excerpt(name),
                TextFile.Excerpt(channel.Unit),
                $"{channel.Count}",
                $"{channel.Min:g6}",
                $"{channel.Mean:g6}",
                $"{channel.Max:g6}",
            ]);
        }

        return [.. rows];
    }

    private sealed record ChannelSummary(int Count, double? Min, double? Max, double? Mean, string? Unit);
}
