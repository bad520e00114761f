using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.NetCdf;

/// <summary>Some indices of a dimension.</summary>
internal readonly record struct IndexRange(long Start, long Count = 1);

/// <summary>
/// Reads parts of a NetCDF file's variables, by the CF conventions on missing data and on packed data.
/// </summary>
/// <param name="name">What to call the file in messages.</param>
internal sealed class NetCdfValues(string name)
{
    /// <summary>The most that is read at once: a series, a grid's coordinates, or some spectra.</summary>
    public const int MostValues = 1 << 24;

    // Rounding to so many decimals takes out the noise of unpacking.
    private const int Decimals = 9;

    // A larger single-precision number, such as a time, is meant exactly as it is stored.
    private const double LargestMeasurement = 1e5;

    // What a short, an int and a float hold where nothing was written, if the variable names no value of its own.
    private static readonly double[] DefaultFills = [-32767, -2147483647, 9.969209968386869e36];

    public string FileName => name;

    /// <summary>A value as the text of a table's cell.</summary>
    public static string Cell(double value, bool isSingle)
    {
        var single = (float)value;
        return isSingle && single == value && Math.Abs(value) < LargestMeasurement
            ? single.ToString("R", CultureInfo.InvariantCulture)
            : value.ToString("R", CultureInfo.InvariantCulture);
    }

    /// <summary>The unpacked values, with the last dimension running fastest; NaN where missing.</summary>
    /// <param name="variable">The variable to read.</param>
    /// <param name="ranges">The part to read of some dimensions. The others are read whole.</param>
    /// <exception cref="BadInputException">The part is too large, or the file is damaged.</exception>
    public double[] Read(NetCdfVariable variable, IReadOnlyDictionary<string, IndexRange>? ranges = null)
    {
        // A variable that was written only in part is shorter than its dimension.
        IndexRange RangeOf(NetCdfDimension dimension)
        {
            if (ranges is null || !ranges.TryGetValue(dimension.Name, out var range))
            {
                return new IndexRange(0, dimension.Length);
            }

            return new IndexRange(range.Start, Math.Clamp(dimension.Length - range.Start, 0, range.Count));
        }

        var parts = Array.ConvertAll(variable.Dimensions, RangeOf);
        var slab = new Slab(Array.ConvertAll(parts, part => part.Start), Array.ConvertAll(parts, part => part.Count));
        if (slab.Size is not (>= 0 and <= MostValues))
        {
            throw new BadInputException(
                $"{name}: {TextFile.Excerpt(variable.Name)} has more than the limit of {MostValues} values."
            );
        }

        var values = slab.Size == 0 ? [] : variable.Read(slab);
        Unpack(variable, values);
        return values;
    }

    private static void Unpack(NetCdfVariable variable, double[] values)
    {
        // Classic NetCDF has no unsigned types, so a variable says if its numbers have no sign.
        var isUnsigned =
            variable.SignedBits > 0 && variable.Text("_Unsigned").Equals("true", StringComparison.OrdinalIgnoreCase);
        var wrap = isUnsigned ? Math.Pow(2, variable.SignedBits) : 0;
        double[] stated = [.. variable.Numbers("_FillValue"), .. variable.Numbers("missing_value")];
        double[] defaults = variable.Number("_FillValue") is null && !isUnsigned ? DefaultFills : [];
        double[] marks =
        [
            .. stated,
            .. stated.Select(mark => variable.IsSingle ? (float)mark : mark - wrap),
            .. defaults,
        ];
        var scale = AsWritten(variable.Number("scale_factor") ?? 1);
        var offset = AsWritten(variable.Number("add_offset") ?? 0);
        foreach (ref var value in values.AsSpan())
        {
            if (!double.IsFinite(value) || marks.AsSpan().Contains(value))
            {
                value = double.NaN;
                continue;
            }

            value += value < 0 ? wrap : 0;
            value = scale == 1 && offset == 0 ? value : Math.Round((value * scale) + offset, Decimals);
        }
    }

    // A single-precision 0.001 means 0.001, and not the 0.0010000000475 that it widens to.
    private static double AsWritten(double value) =>
        double.Parse(Cell(value, isSingle: true), CultureInfo.InvariantCulture);
}
