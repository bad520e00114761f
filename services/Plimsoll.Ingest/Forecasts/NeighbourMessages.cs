using Plimsoll.Contracts;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Quality;
using Plimsoll.Models.History;

namespace Plimsoll.Ingest.Forecasts;

/// <summary>Turns a neighbour's observations into messages.</summary>
internal static class NeighbourMessages
{
    private const int ObservationsInAMessage = 1000;

    /// <summary>
    /// The usable values in time order. Each is judged alone, since a test against the next value would look ahead.
    /// </summary>
    /// <param name="site">The site whose quality limits apply.</param>
    /// <param name="neighbour">The neighbour.</param>
    /// <param name="observations">Its observations, as <see cref="Feed.Prepare"/> leaves them.</param>
    public static IEnumerable<NeighbourObserved> From(
        Site site,
        Feed neighbour,
        IEnumerable<Observation> observations
    ) =>
        Observation
            .SortAndMerge(observations)
            .Chunk(ObservationsInAMessage)
            .Select(rows => new NeighbourObserved(
                neighbour.Name,
                Array.ConvertAll(rows, row => row.Time),
                Columns(site, rows)
            ));

    private static Dictionary<string, double[]> Columns(Site site, Observation[] rows)
    {
        var columns = new Dictionary<string, double[]>();
        foreach (var variable in NeighbourHistory.Variables)
        {
            var values = Array.ConvertAll(rows, row => UsableValue(site, row, variable));
            if (!Array.TrueForAll(values, double.IsNaN))
            {
                columns.Add(variable.Name(), values);
            }
        }

        return columns;
    }

    // A wave height of exactly 0 is a sensor's floor.
    private static double UsableValue(Site site, Observation row, SeaVariable variable)
    {
        var value = site.Quality.UsableValue(row, variable);
        var isFloor = variable == SeaVariable.Hs && value == 0;
        return isFloor ? double.NaN : value;
    }
}
