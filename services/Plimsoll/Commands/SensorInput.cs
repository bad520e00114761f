using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Channels;
using Plimsoll.Ingest.Sensors;

namespace Plimsoll.Commands;

/// <summary>Gathers those of a command's files that hold samples of a site's sensors.</summary>
/// <param name="terminal">Where warnings go.</param>
/// <param name="sensors">The site's sensors.</param>
/// <param name="start">The Unix time at which a record with no calendar starts, if it was given.</param>
internal sealed class SensorInput(Terminal terminal, SensorSettings sensors, long? start)
{
    private readonly List<FileSpan> spans = [];

    public SensorFiles Files { get; } = new(sensors);

    /// <exception cref="BadInputException">The file is not a record of channels.</exception>
    public static ChannelFile Open(string path) =>
        ChannelFile.Read(path, FileBytes.Read(path, DataFile.MaxBytes), DataFile.MaxBytes);

    /// <summary>What is doubtful about a file and some of its channels, apart from a fault of its clock.</summary>
    public static IEnumerable<string> WarningsOf(ChannelFile file, IEnumerable<string> channels) =>
        file.Warnings.Concat(file.SaturationNotes(channels)).Where(note => note != file.ClockFault);

    /// <summary>Adds a file if it has any of the sensors, and says whether it has.</summary>
    public bool TryAdd(string path)
    {
        var file = TryOpen(path);
        if (file is null || Array.TrueForAll(sensors.Names, name => file.Find(name) is null))
        {
            return false;
        }

        terminal.WarnAll(WarningsOf(file, sensors.Names));
        if (!file.HasCalendar && start is null)
        {
            terminal.Warn($"{path}: its times have no date, and are counted from 1970. Give its start with --start.");
        }

        // Only the file's span is kept. Its samples are read again when the replay reaches them.
        var samples = SensorFiles.SamplesIn(file, sensors, start ?? 0);
        var times = samples.Seconds().ToArray();
        WarnOfOverlap(new FileSpan(path, times.Min(), times.Max(), samples.Channels));
        Files.Add(times.Min(), times.Max(), LoaderOf(path));
        return true;
    }

    private static ChannelFile? TryOpen(string path)
    {
        try
        {
            return Open(path);
        }
        catch (BadInputException)
        {
            // The file is then read as sea states, which reports any fault that it has.
            return null;
        }
    }

    // A lambda beside the others would share their closure, and so keep every file's samples in memory.
    private Func<Sampled> LoaderOf(string path) => () => SensorFiles.SamplesIn(Open(path), sensors, start ?? 0);

    // Files that each count from 0, or whose logger was reset between them, lie on top of one another.
    private void WarnOfOverlap(FileSpan span)
    {
        var other = spans.Find(earlier =>
            earlier.First < span.Last && span.First < earlier.Last && earlier.Channels.Intersect(span.Channels).Any()
        );
        if (other is not null)
        {
            terminal.Warn(
                $"{span.Path}: its times overlap those of {other.Path}. Of two samples with one time only the first is "
                    + "counted, which lowers the figures if they are not the same."
            );
        }

        spans.Add(span);
    }

    private sealed record FileSpan(string Path, double First, double Last, string[] Channels);
}
