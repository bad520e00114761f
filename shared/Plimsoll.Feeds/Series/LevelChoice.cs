using Plimsoll.Domain.Sea;

namespace Plimsoll.Feeds.Series;

/// <summary>Takes each variable at one level from a table that has a row for each depth or height.</summary>
/// <param name="rows">The table's rows.</param>
/// <param name="levelOf">The depth or height of a row.</param>
/// <param name="wanted">The level to come nearest to.</param>
internal sealed class LevelChoice(SeaRows rows, Func<int, double> levelOf, double wanted)
{
    // In metres. A sensor's depth does not change by so much from one row to the next.
    private const double LeastJump = 3;

    private readonly int[] order = rows.Order();

    /// <summary>The level that was taken of each variable that has several.</summary>
    public Dictionary<SeaVariable, double> Levels { get; } = [];

    /// <summary>One row for each time; the rows as they are if no time has two levels.</summary>
    public SeaRows Choose()
    {
        var limits = new Dictionary<(string Station, int Column), double>();
        var repeated = rows.Instants(order).Where(instant => instant.Count > 1);
        foreach (var ofStation in repeated.GroupBy(instant => rows.StationAt(instant[0])))
        {
            for (var column = 0; column < rows.Values.Length; column++)
            {
                limits[(ofStation.Key, column)] = FindLimit(ofStation, column);
            }
        }

        if (Levels.Count == 0)
        {
            DropDeeperCurrents();
            return rows;
        }

        // Waves have no levels. Where they differ, the depths are those of the water at several places.
        var hs = Array.IndexOf(rows.Variables, SeaVariable.Hs);
        bool HasSeveralSeas(ArraySegment<int> instant) => SeaRows.Disagree(rows.Values[hs], instant);
        if (Levels.ContainsKey(SeaVariable.Hs) && repeated.Any(HasSeveralSeas))
        {
            Levels.Clear();
            return rows;
        }

        var chosen = new SeaRows(rows.Variables, capacity: 0) { AreChecked = rows.AreChecked };
        foreach (var instant in rows.Instants(order))
        {
            var station = rows.StationAt(instant[0]);
            double LimitOf(int column) => limits.GetValueOrDefault((station, column), double.PositiveInfinity);
            chosen.AddMerged(rows, instant[0], column => NearestWithin(instant, column, LimitOf(column)));
        }

        return chosen;
    }

    private static double Median(List<double> numbers) => numbers.Order().ElementAt(numbers.Count / 2);

    private double Distance(int row) => Math.Abs(levelOf(row) - wanted);

    // Meters on one mooring may each have a clock of their own, so that their rows take turns and repeat no time.
    private void DropDeeperCurrents()
    {
        var speeds = rows.Values.ElementAtOrDefault(Array.IndexOf(rows.Variables, SeaVariable.CurrentSpeed));
        if (speeds is null || rows.HasSeveralStations)
        {
            return;
        }

        var measured = Array.FindAll(order, row => double.IsFinite(speeds[row]) && double.IsFinite(levelOf(row)));
        var jumps = measured
            .Zip(measured.Skip(1))
            .Count(pair => Math.Abs(Distance(pair.First) - Distance(pair.Second)) > LeastJump);
        var metersTakeTurns = jumps >= 2 && 2 * jumps >= measured.Length;
        if (!metersTakeTurns)
        {
            return;
        }

        var shallowest = measured.MinBy(Distance);
        Levels[SeaVariable.CurrentSpeed] = levelOf(shallowest);
        var directions = rows.Values.ElementAtOrDefault(Array.IndexOf(rows.Variables, SeaVariable.CurrentDir));
        foreach (var row in measured.Where(row => Distance(row) > Distance(shallowest) + LeastJump))
        {
            speeds[row] = double.NaN;
            directions?[row] = double.NaN;
        }
    }

    // Of two rows at one level the later is a revision.
    private int NearestWithin(ArraySegment<int> instant, int column, double limit)
    {
        var nearest = -1;
        foreach (var row in instant)
        {
            var isAllowed = Distance(row) < limit || double.IsPositiveInfinity(limit);
            if (!isAllowed || double.IsNaN(rows.Values[column][row]))
            {
                continue;
            }

            if (nearest < 0 || Distance(row) <= Distance(nearest))
            {
                nearest = row;
            }
        }

        return nearest;
    }

    // Halfway between the usual first level and the usual second, so that a deeper bin never stands in for a missing
    // one, though the levels may move with the tide.
    private double FindLimit(IEnumerable<ArraySegment<int>> instants, int column)
    {
        var firstLevels = new List<double>();
        var secondDistances = new List<double>();
        foreach (var instant in instants)
        {
            var withValue = instant.Where(row =>
                !double.IsNaN(rows.Values[column][row]) && double.IsFinite(levelOf(row))
            );
            if (withValue.DistinctBy(Distance).OrderBy(Distance).Take(2).ToList() is [var first, var second])
            {
                firstLevels.Add(levelOf(first));
                secondDistances.Add(Distance(second));
            }
        }

        if (firstLevels.Count == 0)
        {
            return double.PositiveInfinity;
        }

        var level = Median(firstLevels);
        Levels[rows.Variables[column]] = level;
        return (Math.Abs(level - wanted) + Median(secondDistances)) / 2;
    }
}
