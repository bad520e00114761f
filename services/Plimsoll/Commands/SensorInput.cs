using Plimsoll.Common;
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
    public SensorFiles Files { get; } = new(sensors);

    /// <exception cref="BadInputException">The file is not a record of channels.</exception>
    public static ChannelFile Open(string path) =>
        ChannelFile.Read(path, FileBytes.Read(path, DataFile.MaxBytes), DataFile.MaxBytes);

    /// <summary>Adds a file if it has any of the sensors, and says whether it has.</summary>
    public bool TryAdd(string path)
    {
        var file = TryOpen(path);
        if (file is null || Array.TrueForAll(sensors.Names, name => file.Find(name) is null))
        {
            return false;
        }

        terminal.WarnAll(file.Warnings);
        if (!file.HasCalendar && start is null)
        {
            terminal.Warn($"{path}: its times have no date, and are counted from 1970. Give its start with --start.");
        }

        // Only the file's span is kept. Its samples are read again when the replay reaches them.
        var times = SensorFiles.SamplesIn(file, sensors, start ?? 0).Seconds().ToArray();
        Files.Add(times.Min(), times.Max(), () => SensorFiles.SamplesIn(Open(path), sensors, start ?? 0));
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
}
