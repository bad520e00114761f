using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;

namespace Plimsoll.Models.Forecasts;

/// <summary>
/// What neighbouring stations say of the weather that is on its way. Nothing later than a step's start counts.
/// </summary>
internal static class NeighbourPredictors
{
    /// <summary>How far back they look.</summary>
    public const long Memory = Freshness + (2 * TendencyAge);

    // A neighbour's report may arrive after the site's own.
    private const long Freshness = 2 * Duration.Hour;
    private const long TendencyAge = 3 * Duration.Hour;

    /// <summary>The predictors of each neighbour in turn; NaN where unknown.</summary>
    public static double[] At(long start, IEnumerable<SeaRecord> neighbours)
    {
        var predictors = new List<double>();
        foreach (var record in neighbours)
        {
            var height = Math.Sqrt(Math.Sqrt(Newest(record, SeaVariable.Hs, start)));
            var earlierHeight = Math.Sqrt(Math.Sqrt(Newest(record, SeaVariable.Hs, start - TendencyAge)));
            var pressure = Newest(record, SeaVariable.Pressure, start);
            predictors.Add(height);
            predictors.Add(height - earlierHeight);
            predictors.Add(Newest(record, SeaVariable.WindSpeed, start));
            predictors.Add(pressure - Newest(record, SeaVariable.Pressure, start - TendencyAge));
        }

        return [.. predictors];
    }

    private static double Newest(SeaRecord record, SeaVariable variable, long time)
    {
        var found = Array.BinarySearch(record.Times, time);
        var values = record[variable];
        for (var row = found < 0 ? ~found - 1 : found; row >= 0 && time - record.Times[row] <= Freshness; row--)
        {
            if (!double.IsNaN(values[row]))
            {
                return values[row];
            }
        }

        return double.NaN;
    }
}
