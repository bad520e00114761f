using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Series;

/// <summary>Takes one place from a table of several. A buoy that drifts, or a ship, is one place.</summary>
/// <param name="name">What to call the file in messages.</param>
/// <param name="rows">The table's rows.</param>
/// <param name="positions">The position of each row, which is not valid where the row has none.</param>
internal sealed class PlaceChoice(string name, SeaRows rows, List<Position> positions)
{
    private const double SamePlaceKilometres = 0.05;
    private const double FastestKilometresPerSecond = 0.02;

    // Rows jump from place to place if more than one in so many does. Fewer are faults of a position.
    private const int RowsPerJump = 10;

    private const int MostListed = 20;
    private const int LongestListShown = 200;

    /// <returns>The rows of the chosen place; null if there is nothing to choose.</returns>
    /// <exception cref="BadInputException">
    /// There are several places, and no position is given or none is near.
    /// </exception>
    public List<int>? Choose(ColumnMap map, List<string> notes)
    {
        var hasSeveral = HasSeveralPlaces();
        var choosesStation = map is { Position: not null, Station: null } && rows.HasSeveralStations;
        var placed = Enumerable.Range(0, rows.Count).Where(row => positions[row].IsValid);
        if (!hasSeveral && !choosesStation)
        {
            return null;
        }

        if (map.Position is not { } wanted)
        {
            var places = placed.Select(row => positions[row]).Distinct().ToList();
            var listed = TextFile.Excerpt(string.Join("; ", places.Take(MostListed)), LongestListShown);
            throw new BadInputException($"{name}: it holds {places.Count} places ({listed}). {NearestPlace.Remedy}");
        }

        // A grid's points on land have wind, and no waves.
        var leading = rows.Variables.Zip(rows.Values).OrderBy(column => column.First).Select(column => column.Second);
        var wet = leading.Select(values => placed.Where(row => !double.IsNaN(values[row])));
        if (wet.FirstOrDefault(candidates => candidates.Any()) is not { } withData)
        {
            return null;
        }

        var nearest = withData.MinBy(row => wanted.KilometresTo(positions[row]));
        notes.Add(NearestPlace.Note(name, wanted, positions[nearest]));
        return hasSeveral
            ? [.. placed.Where(row => positions[row].KilometresTo(positions[nearest]) <= SamePlaceKilometres)]
            : [.. Enumerable.Range(0, rows.Count).Where(row => rows.Stations[row] == rows.Stations[nearest])];
    }

    private bool HasSeveralPlaces()
    {
        var jumps = 0;
        var previous = -1;
        foreach (var row in rows.Order().Where(row => positions[row].IsValid))
        {
            var hasMoved = previous >= 0 && positions[row] != positions[previous];
            if (hasMoved && rows.StationAt(row) == rows.StationAt(previous))
            {
                var seconds = rows.Times[row] - rows.Times[previous];
                var reach = SamePlaceKilometres + (FastestKilometresPerSecond * seconds);
                var isJump = positions[row].KilometresTo(positions[previous]) > reach;
                if (isJump && seconds == 0 && rows.Stations.Count == 0)
                {
                    return true;
                }

                jumps += isJump ? 1 : 0;
            }

            previous = row;
        }

        return jumps > 1 && RowsPerJump * jumps > rows.Count;
    }
}
