using InfluxDB.Client.Writes;
using Plimsoll.Contracts;
using Plimsoll.Domain.Details;
using Plimsoll.Domain.Figures;

namespace Plimsoll.Publish.Influx;

/// <summary>
/// Makes a point for each detail of an asset. The detail's name is a tag, so any number of details take the same few
/// columns, and a query can group by it.
/// </summary>
internal static class DetailPoints
{
    /// <param name="row">A row of the asset.</param>
    /// <param name="details">Its details.</param>
    /// <param name="newPoint">Begins a point of the site, given its measurement and its time.</param>
    public static IEnumerable<PointData.Builder> From(
        RiskRow row,
        DetailSettings details,
        Func<string, long, PointData.Builder> newPoint
    )
    {
        foreach (var detail in details.All)
        {
            var point = newPoint("detail", row.Start).Tag("asset", row.Asset).Tag("detail", detail.Name);
            foreach (var (family, worst) in DetailFigures.Families)
            {
                var columns = family.For(detail.Name).Columns;
                point = point.Field($"{worst.Column}_valid", row.Values.ContainsKey(columns[0]));
                foreach (var (column, field) in columns.Zip(worst.Columns))
                {
                    if (row.Values.TryGetValue(column, out var value))
                    {
                        point = point.Field(field, value);
                    }
                }
            }

            yield return point;
        }
    }
}
