using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Tables;

namespace Plimsoll.Feeds;

/// <summary>What a data file holds: sea states, channels of a response, or a list of stations.</summary>
/// <param name="Name">What to call the file in messages.</param>
/// <param name="Format">The name of its format, as 'inspect' prints it.</param>
/// <param name="Damage">What could not be read.</param>
internal abstract record DataFile(string Name, string Format, Damage Damage)
{
    /// <summary>The most that a data file may hold, unpacked, unless it is NetCDF on a disk.</summary>
    public const int MaxBytes = 128 << 20;

    /// <summary>What was assumed or left out.</summary>
    public string[] Notes { get; init; } = [];

    /// <summary>How each column of a table was understood.</summary>
    public ColumnUse[] Columns { get; init; } = [];

    /// <summary>Whether the file says which zone its times are in.</summary>
    public bool StatesZone { get; init; }

    public IEnumerable<string> Warnings => Notes.Concat(Damage.Warnings(Name));

    /// <exception cref="BadInputException">The file is missing, or holds nothing that can be read.</exception>
    public static DataFile Open(string path, ColumnMap map)
    {
        if (FileBytes.Open(path, stream => FileFormats.ReadInPlace(path, stream, map)) is { } large)
        {
            return large;
        }

        var bytes = FileBytes.Read(path, MaxBytes);
        var file = FileFormats.Read(path, bytes, map, MaxBytes);

        // Sea states are copies, which hold on to none of the bytes.
        if (file is FeedFile)
        {
            FileBytes.Release(bytes);
        }

        return file;
    }
}
