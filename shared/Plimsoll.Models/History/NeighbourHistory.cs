using Plimsoll.Domain.Sea;
using Plimsoll.Streaming.State;

namespace Plimsoll.Models.History;

/// <summary>
/// A stage's store of one neighbour's observations, apart from the site's own. In a replay it holds the future too, so
/// every read names the last time that it may see.
/// </summary>
internal sealed class NeighbourHistory(IState state, string neighbour)
{
    private readonly SeriesKey key = new($"neighbour/{neighbour}", Array.ConvertAll(Variables, SeaVariables.Name));

    /// <summary>The variables that are taken from a neighbour.</summary>
    public static SeaVariable[] Variables { get; } =
    [
        SeaVariable.Hs,
        SeaVariable.Tp,
        SeaVariable.Tz,
        SeaVariable.WaveDir,
        SeaVariable.WindSpeed,
        SeaVariable.WindDir,
        SeaVariable.Pressure,
    ];

    /// <param name="times">The times of some observations.</param>
    /// <param name="values">The values at those times, by the variable's name.</param>
    public void Add(long[] times, Dictionary<string, double[]> values)
    {
        var columns = Array.ConvertAll(key.Columns, values.GetValueOrDefault);
        foreach (var (row, time) in times.Index())
        {
            state.Put(key, new SeriesRow(time, Array.ConvertAll(columns, column => column?[row] ?? double.NaN)));
        }
    }

    /// <summary>
    /// The observations from one time up to and including another, at their own times and with their gaps.
    /// </summary>
    public SeaRecord Read(long first, long last)
    {
        var (times, columns) = state.Columns(key, first, last + 1);
        return new SeaRecord(Variables, times, columns);
    }

    /// <summary>Removes the whole days before a time.</summary>
    public void Forget(long before) => state.Trim(key, before);
}
