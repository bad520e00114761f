using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.NetCdf;

/// <summary>
/// The unpacked values of a NetCDF variable along its time dimension, at one level of depth or height.
/// </summary>
/// <param name="Variable">The variable that was read.</param>
/// <param name="Values">One for each time, NaN where missing; empty if all are missing.</param>
/// <param name="Level">The index of the level, counted over all dimensions but time.</param>
internal sealed record NetCdfSeries(NetCdfVariable Variable, double[] Values, int Level)
{
    private const int MostValues = 1 << 24;

    // Rounding to so many decimals takes out the noise of unpacking.
    private const int Decimals = 9;

    // A larger single-precision number, such as a time, is meant exactly as it is stored.
    private const double LargestMeasurement = 1e5;

    // What a short, an int and a float hold where nothing was written, if the variable names no value of its own.
    private static readonly double[] DefaultFills = [-32767, -2147483647, 9.969209968386869e36];

    /// <summary>A variable that was written only in part is shorter than its clock, and is NaN from there on.</summary>
    public double this[int row] => row < Values.Length ? Values[row] : double.NaN;

    /// <param name="name">What to call the file in messages.</param>
    /// <param name="variable">The variable to read.</param>
    /// <param name="timeDimension">The name of one of its dimensions.</param>
    /// <param name="level">The level to read; null for the first that has any value.</param>
    /// <exception cref="BadInputException">The variable is too large, or damaged.</exception>
    public static NetCdfSeries Read(string name, NetCdfVariable variable, string timeDimension, int? level = null)
    {
        CheckSize(name, variable);
        var stored = variable.Read();
        var timeAxis = Array.FindIndex(variable.Dimensions, dimension => dimension.Name == timeDimension);
        var length = variable.Dimensions[timeAxis].Length;
        var fasterDimensions = variable.Dimensions[(timeAxis + 1)..];
        var stride = (int)fasterDimensions.Aggregate(1L, (product, dimension) => product * dimension.Length);
        var levelCount = stored.Length == 0 ? 0 : (int)(stored.Length / length);
        var unpack = UnpackerFor(variable);
        foreach (var candidate in Enumerable.Range(0, levelCount).Where(each => level is null || each == level))
        {
            var (slower, faster) = Math.DivRem(candidate, stride);
            var first = (slower * stride * length) + faster;
            var values = new double[length];
            for (var row = 0L; row < length; row++)
            {
                values[row] = unpack(stored[first + (row * stride)]);
            }

            if (!Array.TrueForAll(values, double.IsNaN))
            {
                return new NetCdfSeries(variable, values, candidate);
            }
        }

        return new NetCdfSeries(variable, [], 0);
    }

    /// <summary>A value as the text of a table's cell.</summary>
    public string Cell(int row)
    {
        var value = this[row];
        if (Variable.IsSingle && Math.Abs(value) < LargestMeasurement)
        {
            value = AsWritten(value);
        }

        return value.ToString("R", CultureInfo.InvariantCulture);
    }

    private static void CheckSize(string name, NetCdfVariable variable)
    {
        // The product of a damaged file's dimensions can overflow, and then be NaN, which does not fit either.
        var count = variable.Dimensions.Aggregate(1.0, (product, dimension) => product * dimension.Length);
        var fits = count <= MostValues;
        if (!fits)
        {
            throw new BadInputException(
                $"{name}: {TextFile.Excerpt(variable.Name)} has more than the limit of {MostValues} values."
            );
        }
    }

    // Follows the CF conventions on missing data and on packed data.
    private static Func<double, double> UnpackerFor(NetCdfVariable variable)
    {
        var fills = variable.Number("_FillValue") is { } ownFill ? [ownFill] : DefaultFills;
        var missingValue = variable.Number("missing_value");
        var scale = AsWritten(variable.Number("scale_factor") ?? 1);
        var offset = AsWritten(variable.Number("add_offset") ?? 0);
        return stored =>
        {
            if (!double.IsFinite(stored) || stored == missingValue || fills.Contains(stored))
            {
                return double.NaN;
            }

            return scale == 1 && offset == 0 ? stored : Math.Round((stored * scale) + offset, Decimals);
        };
    }

    // A single-precision 0.001 means 0.001, and not the 0.0010000000475 that it widens to.
    private static double AsWritten(double value)
    {
        var single = (float)value;
        return single == value
            ? double.Parse(single.ToString("R", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : value;
    }
}
