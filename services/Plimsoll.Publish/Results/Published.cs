using System.Globalization;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Publish.Results;

/// <summary>How numbers are written, alike in CSV and JSON.</summary>
internal static class Published
{
    /// <summary>An observation is written as it came, and a computed figure to six digits. An unknown value is empty.</summary>
    public static string Text(double value, ColumnSet columns, int column) =>
        double.IsNaN(value)
            ? ""
            : value.ToString(
                column < SeaVariables.Standard.Length && columns.Names[column] == SeaVariables.Standard[column]
                    ? "R"
                    : "g6",
                CultureInfo.InvariantCulture
            );

    public static double? Number(double value, ColumnSet columns, int column) =>
        double.IsNaN(value) ? null : double.Parse(Text(value, columns, column), CultureInfo.InvariantCulture);

    /// <summary>To some significant digits.</summary>
    public static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"g{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
