using System.Runtime.CompilerServices;

namespace Plimsoll.Reliability.Fatigue;

/// <summary>A function tabulated at equal steps, interpolated linearly and held constant beyond its ends.</summary>
internal sealed class EvenTable
{
    private readonly double from;
    private readonly double stepsPerUnit;
    private readonly double[] values;

    public EvenTable(double from, double to, int steps, Func<double, double> function)
    {
        this.from = from;
        stepsPerUnit = steps / (to - from);
        values = [.. Enumerable.Range(0, steps + 1).Select(step => function(from + (step / stepsPerUnit)))];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double x)
    {
        var place = (x - from) * stepsPerUnit;
        if (place <= 0)
        {
            return values[0];
        }

        if (place >= values.Length - 1)
        {
            return values[^1];
        }

        var below = (int)place;
        return values[below] + ((place - below) * (values[below + 1] - values[below]));
    }
}
