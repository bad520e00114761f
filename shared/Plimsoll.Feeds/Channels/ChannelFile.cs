using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Channels;

/// <summary>One measured or simulated signal, under its own name and unit. A missing sample is NaN.</summary>
internal sealed record Channel(string Name, string Unit, double[] Values)
{
    /// <summary>FAST's kN·m is spelled as OpenFAST's kN-m.</summary>
    public string Unit { get; } = Unit.Replace('·', '-');
}

/// <summary>A record of a structure's responses.</summary>
/// <param name="Name">What to call the file in messages.</param>
/// <param name="Format">The name of its format.</param>
/// <param name="Seconds">The time of each row; null if the file has no time.</param>
/// <param name="Channels">The signals, each with a value for every row.</param>
/// <param name="Damage">What could not be read.</param>
internal sealed record ChannelFile(string Name, string Format, double[]? Seconds, Channel[] Channels, Damage Damage)
    : DataFile(Name, Format, Damage)
{
    private const int LongestListShown = 400;

    /// <summary>Whether the seconds are Unix times, and do not count from the start of the record.</summary>
    public bool HasCalendar { get; init; }

    /// <summary>Why the samples cannot be put in order of time; null if they can.</summary>
    public string? ClockFault { get; init; }

    /// <exception cref="BadInputException">The bytes are not a record of channels.</exception>
    public static ChannelFile Read(string name, ArraySegment<byte> bytes, int maxBytes)
    {
        var file = FileFormats.Read(name, bytes, new ColumnMap { HoldsChannels = true }, maxBytes);
        if (file is not ChannelFile channels)
        {
            throw new BadInputException($"{name}: this is {file.Format}, and not a record of channels.");
        }

        return channels;
    }

    /// <summary>The channel of this name, or else of this name in another letter case.</summary>
    public Channel? Find(string name) =>
        Array.Find(Channels, channel => channel.Name == name)
        ?? Array.Find(Channels, channel => channel.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>A warning for each of some channels that is saturated.</summary>
    public IEnumerable<string> SaturationNotes(IEnumerable<string> names)
    {
        foreach (var channel in names.Select(Find).OfType<Channel>())
        {
            var watch = new SaturationWatch();
            for (var row = 0; row < channel.Values.Length; row++)
            {
                watch.Add(time: row, channel.Values[row]);
            }

            foreach (var limit in watch.Limits())
            {
                var count = channel.Values.Count(value => value == limit);
                yield return $"{Name}: {TextFile.Excerpt(channel.Name)} is saturated: "
                    + $"{count} samples lie at {limit:g6}, and "
                    + "none beyond. Its extremes are cut off, so its figures are partial and too low.";
            }
        }
    }

    /// <summary>The names of the channels, for a message.</summary>
    public string ChannelListExcerpt() =>
        TextFile.ExcerptOfList(Channels.Select(channel => channel.Name), LongestListShown);
}
