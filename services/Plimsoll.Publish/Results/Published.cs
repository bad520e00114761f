using System.Globalization;
using Plimsoll.Feeds;

namespace Plimsoll.Publish.Results;

/// <summary>How numbers are written, alike in CSV and JSON.</summary>
internal static class Published
{
    /// <summary>An observation is written as it came, and a computed figure to six digits. An unknown value is empty.</summary>
    public static string Text(double value, int column) => double.IsNaN(value)
        ? ""
        : value.ToString(column < SeaVariables.Standard.Length ? "R" : "g6", CultureInfo.InvariantCulture);

    public static double? Number(double value, int column) => double.IsNaN(value) ? null : double.Parse(Text(value, column), CultureInfo.InvariantCulture);
}
