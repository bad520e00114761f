using System.Globalization;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Publish.Results;

/// <summary>How numbers are written, alike in CSV and JSON.</summary>
internal static class PublishedNumbers
{
    private const string ExactFormat = "R";
    private const string SixDigitFormat = "g6";

    /// <summary>
    /// An observation or a date as it is, or another figure to six digits. An unknown value is empty.
    /// </summary>
    public static string Text(double value, ColumnSet columns, int column)
    {
        if (double.IsNaN(value))
        {
            return "";
        }

        var observed = SeaVariables.Standard;
        var isObservation = column < observed.Length && columns.Names[column] == observed[column];
        var isDate = columns.Names[column] == DetailFigures.InspectionDate.Column;
        return value.ToString(isObservation || isDate ? ExactFormat : SixDigitFormat, CultureInfo.InvariantCulture);
    }

    /// <summary>The number that <see cref="Text"/> writes, or null for an unknown value.</summary>
    public static double? Number(double value, ColumnSet columns, int column) =>
        double.IsNaN(value) ? null : double.Parse(Text(value, columns, column), CultureInfo.InvariantCulture);

    /// <summary>A value to some significant digits.</summary>
    public static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"g{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
