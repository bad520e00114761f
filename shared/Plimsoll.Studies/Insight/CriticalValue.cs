using System.Globalization;

namespace Plimsoll.Studies.Insight;

/// <summary>Finds the value of a variable at which a condition begins to hold.</summary>
internal static class CriticalValue
{
    private const int Strides = 12;
    private const int Halvings = 9;

    // About what the strides and the halvings resolve.
    private const string FourDigits = "g4";

    /// <summary>The nearest such value to either side of a start; null if there is none within the range.</summary>
    public static double? Nearest(double start, double least, double most, Func<double, bool> holds)
    {
        double?[] found = [Towards(start, most, holds), Towards(start, least, holds)];
        return found.MinBy(critical => critical is null ? double.MaxValue : Math.Abs(critical.Value - start));
    }

    private static double? Towards(double start, double end, Func<double, bool> holds)
    {
        for (var stride = 1; stride <= Strides; stride++)
        {
            if (holds(After(stride)))
            {
                var critical = Bisect(After(stride - 1), After(stride), holds);
                return double.Parse(
                    critical.ToString(FourDigits, CultureInfo.InvariantCulture),
                    CultureInfo.InvariantCulture
                );
            }
        }

        return null;

        // The strides grow, so that a crossing nearby is not stepped over.
        double After(int strides) => double.Lerp(start, end, Math.Pow((double)strides / Strides, 2));
    }

    private static double Bisect(double near, double far, Func<double, bool> holds)
    {
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (near + far) / 2;
            if (holds(middle))
            {
                far = middle;
            }
            else
            {
                near = middle;
            }
        }

        return (near + far) / 2;
    }
}
