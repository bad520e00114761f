using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds;

/// <summary>A file of sea states, as written: before quality control, in its own order and with repeated times kept.</summary>
internal sealed record FeedFile(string Name, string Format, IReadOnlyList<Observation> Observations, Damage Damage)
    : DataFile(Name, Format, Damage)
{
    /// <summary>The station of each row; empty if the file names none.</summary>
    public IReadOnlyList<string> Stations { get; init; } = [];

    /// <exception cref="BadInputException">The file is missing, or holds no observations that we can read.</exception>
    public static FeedFile Read(string path, ColumnMap? map = null) => Required(Open(path, map ?? ColumnMap.None));

    /// <exception cref="BadInputException">The content holds no observations that we can read.</exception>
    public static FeedFile Read(string name, Stream content, ColumnMap? map = null, int maxBytes = MaxBytes) =>
        Required(Of(name, Content.Read(name, content, maxBytes), map ?? ColumnMap.None, maxBytes));

    /// <summary>The parts of an archive, or of a file with several clocks, as one.</summary>
    public static FeedFile Joined(string name, List<FeedFile> parts, IEnumerable<string> notes) =>
        parts is [var only]
            ? only with
            {
                Notes = [.. notes, .. only.Notes],
            }
            : new(
                name,
                parts[0].Format,
                [.. parts.SelectMany(part => part.Observations)],
                Damage.Counting(parts.Select(part => part.Damage))
            )
            {
                Stations = parts.TrueForAll(part => part.Stations.Count > 0)
                    ? [.. parts.SelectMany(part => part.Stations)]
                    : [],
                Columns = [.. parts.SelectMany(part => part.Columns).Distinct()],
                Notes = [.. notes.Concat(parts.SelectMany(part => part.Warnings)).Distinct()],
            };

    /// <exception cref="BadInputException">It has no row.</exception>
    public FeedFile WithRows() =>
        Observations.Count > 0
            ? this
            : throw new BadInputException(
                Damage.Lines > 0
                    ? $"{Name}: no row can be read. The first: {Damage.Warnings(Name).First()}"
                    : $"{Name}: it has a header but no observations."
            )
            {
                IsEmpty = Damage.Lines == 0,
            };

    /// <summary>The rows of one station. A file that names none is taken as that station's.</summary>
    /// <param name="station">Its id; null if the file should have only one.</param>
    /// <param name="remedy">How to choose one.</param>
    /// <exception cref="BadInputException">It has several and none is chosen, or lacks the one that is.</exception>
    public FeedFile Of(string? station, string remedy)
    {
        var names = Stations.Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        var listed = TextFile.Excerpt(string.Join(", ", names), 200);
        bool IsChosen(int row) => Stations[row].Equals(station, StringComparison.OrdinalIgnoreCase);

        // A damaged id in a few rows does not make a second station.
        station ??=
            names.Count > 1
                ? Stations
                    .CountBy(name => name)
                    .Where(count => count.Value > 0.98 * Stations.Count)
                    .Select(count => count.Key)
                    .FirstOrDefault()
                : null;
        return station is null
                ? (
                    names.Count <= 1
                        ? this
                        : throw new BadInputException($"{Name}: it holds {names.Count} stations ({listed}). {remedy}")
                )
            : names.Count == 0 ? this
            : Observations.Where((_, row) => IsChosen(row)).ToList() is { Count: > 0 } rows
                ? this with
                {
                    Observations = rows,
                    Stations = [.. Stations.Where((_, row) => IsChosen(row))],
                }
            : throw new BadInputException($"{Name}: it has no station '{TextFile.Excerpt(station)}', but {listed}.")
            {
                IsEmpty = true,
            };
    }

    private static FeedFile Required(DataFile file) =>
        file as FeedFile
        ?? throw new BadInputException(
            file.Columns.Length == 0
                ? $"{file.Name}: this is {file.Format}, which holds no sea states."
                : $"{file.Name}: no column was recognised as {(Array.Exists(file.Columns, column => column.ReadAs == "time") ? "a sea-state variable" : "a date and time")} in "
                    + $"'{TextFile.Excerpt(string.Join(", ", file.Columns.Select(column => column.Column)), 200)}'. 'inspect' prints a mapping to fill in."
        );
}
