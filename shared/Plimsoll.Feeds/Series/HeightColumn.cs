using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Tables;

namespace Plimsoll.Feeds.Series;

/// <summary>A column that may state the height of each row's wind.</summary>
/// <param name="heading">The column's heading.</param>
/// <param name="rows">The table's rows.</param>
/// <param name="cells">The column's number in each of those rows, in its own unit.</param>
internal sealed class HeightColumn(Heading heading, SeaRows rows, List<double> cells)
{
    // In metres. Any other number is a mark for a missing value, or the level of the sea.
    private const double LowestAnemometer = 1;
    private const double HighestAnemometer = 300;

    // A mast or a lidar has few levels. A column with more is a measurement, such as the height of the tide.
    private const int MostHeightsOfAStation = 20;

    private readonly Conversion toMetres = Units.FindConversion(SeaVariable.Hs, heading.Unit) ?? Conversion.None;

    /// <summary>The column of a table that may state heights; -1 if it has none.</summary>
    public static int Find(Table table, SeriesKeys keys)
    {
        // An IOOS station's z is above the sea for its wind.
        var hasZ = keys.Depth >= 0 && table.Headings[keys.Depth].Key == "z";
        return keys.Height < 0 && hasZ ? keys.Depth : keys.Height;
    }

    /// <summary>Brings a wind's values in all rows to one height: of those stated, the nearest to 10 m.</summary>
    /// <returns>That height, or null if the values are left alone; and what is in doubt, or null.</returns>
    public (double? Height, string? Doubt) BringToOneHeight(SeaVariable wind)
    {
        var speeds = rows.Values[Array.IndexOf(rows.Variables, wind)];
        var measured = Enumerable.Range(0, rows.Count).Where(row => double.IsFinite(speeds[row])).ToList();
        var stated = measured.FindAll(StatesHeight);
        if (stated.Count == 0)
        {
            return (null, null);
        }

        if (!stated.GroupBy(rows.StationAt).All(AreOfAnemometers))
        {
            var unused =
                $"'{heading.Name}' may not be the height of {wind.Name()}, and is not taken for it. "
                + "State the height in the wind's heading, or as the feed's 'anemometer'.";
            return (null, unused);
        }

        var common = stated.Select(HeightAt).MinBy(height => Math.Abs(height - WindProfile.StandardHeight));

        // The lower the height that is assumed, the stronger the wind at 10 m.
        var assumed = Math.Min(WindProfile.StandardHeight, stated.Min(HeightAt));
        foreach (var row in measured)
        {
            speeds[row] = WindProfile.Convert(speeds[row], StatesHeight(row) ? HeightAt(row) : assumed, common);
        }

        var gaps =
            $"where '{heading.Name}' states no height, {wind.Name()} is taken as at {assumed:g4} m. "
            + "If it was measured lower, it is too low.";
        return (common, stated.Count < measured.Count ? gaps : null);
    }

    private double HeightAt(int row) => toMetres.Apply(cells[row]);

    private bool StatesHeight(int row) => HeightAt(row) is >= LowestAnemometer and <= HighestAnemometer;

    private bool AreOfAnemometers(IEnumerable<int> ofStation)
    {
        var heights = ofStation.Select(HeightAt).ToList();
        var distinct = heights.Distinct().Count();
        var areSteady = distinct == 1 || (distinct <= MostHeightsOfAStation && 2 * distinct <= heights.Count);

        // These may be a depth or the elevation of the ground, which must not lower the wind.
        var isAmbiguous = heading.Key is "z" or "altitude";
        return areSteady && !(isAmbiguous && heights.Max() > WindProfile.StandardHeight);
    }
}
