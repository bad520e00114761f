using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk;

/// <summary>The past of those published values of an asset that are channels of its Gaidai figure.</summary>
internal sealed class ChannelHistory(IState state, Asset asset)
{
    private static readonly string[] Columns = ["value"];

    private string[] Names => Array.ConvertAll(asset.Gaidai!.Values, limit => limit.Channel);

    /// <summary>A step that comes again replaces itself.</summary>
    public void Add(SeaState sea, Assessment assessment)
    {
        foreach (var name in Names)
        {
            var value = assessment.BlockValues.GetValueOrDefault(name, double.NaN);
            state.Put(SeriesOf(name), new SeriesRow(sea.Start, [value]));
        }
    }

    /// <summary>For each channel, its value in each step of a record; NaN where it has none.</summary>
    public double[][] Beside(SeaRecord record, long end) => Array.ConvertAll(Names, name => Read(name, record, end));

    private double[] Read(string name, SeaRecord record, long end)
    {
        var (times, columns) = state.Columns(SeriesOf(name), end - SeaHistory.ClimateLength, end);
        return Array.ConvertAll(record.Times, time =>
            Array.BinarySearch(times, time) is >= 0 and var row ? columns[0][row] : double.NaN
        );
    }

    // The values of another definition say nothing of this one.
    private SeriesKey SeriesOf(string name) =>
        new($"channel/{asset.Name}/{name}/{asset.Published.Fingerprint}", Columns);
}
