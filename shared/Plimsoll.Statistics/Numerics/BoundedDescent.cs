namespace Plimsoll.Statistics.Numerics;

/// <summary>BFGS within a box. Unlike MathNet's, it takes an infinite value as a wall, and gives its best point where that would throw.</summary>
internal static class BoundedDescent
{
    /// <param name="f">The value at a point, and a way to get the gradient there, which is asked only of accepted points.</param>
    /// <param name="x">The start.</param>
    /// <param name="lower">The lower bounds.</param>
    /// <param name="upper">The upper bounds.</param>
    /// <param name="mostSteps">The most steps. It also stops when a step gains less than 0.01, which suits a log likelihood.</param>
    public static double[] Minimise(
        Func<double[], (double Value, Func<double[]> Gradient)> f,
        double[] x,
        double[] lower,
        double[] upper,
        int mostSteps
    )
    {
        var (value, slope) = f(x);
        var gradient = slope();
        double[][] inverse = [.. x.Select((_, i) => x.Select((_, j) => i == j ? 1.0 : 0).ToArray())];
        for (var step = 0; step < mostSteps; step++)
        {
            // A variable that presses against its bound sits this step out.
            bool Held(int i) => gradient[i] > 0 ? x[i] <= lower[i] : x[i] >= upper[i];
            double[] free = [.. gradient.Select((g, i) => Held(i) ? 0 : g)];
            double[] direction = [.. inverse.Select((row, i) => Held(i) ? 0 : -Simd.Dot(row, free))];
            var next = x;
            var nextValue = value;
            for (
                var (length, tries) = (Math.Min(1, 1.5 / direction.Max(Math.Abs)), 0);
                tries < 8 && !(nextValue < value);
                length /= 3, tries++
            )
            {
                next = [.. x.Select((at, i) => Math.Clamp(at + (length * direction[i]), lower[i], upper[i]))];
                (nextValue, slope) = f(next);
            }

            if (!(nextValue < value - 0.01))
            {
                return nextValue < value ? next : x;
            }

            var nextGradient = slope();
            Update(
                inverse,
                [.. next.Zip(x, (a, b) => a - b)],
                [.. nextGradient.Select((g, i) => Held(i) ? 0 : g - gradient[i])],
                rescale: step == 0
            );
            (x, value, gradient) = (next, nextValue, nextGradient);
        }

        return x;
    }

    private static void Update(double[][] inverse, double[] moved, double[] turned, bool rescale)
    {
        var curvature = Simd.Dot(moved, turned);
        if (!(curvature > 1e-12))
        {
            return;
        }

        for (var i = 0; rescale && i < inverse.Length; i++)
        {
            inverse[i][i] = curvature / Simd.Dot(turned, turned);
        }

        var pulled = Array.ConvertAll(inverse, row => Simd.Dot(row, turned));
        var gain = (1 + (Simd.Dot(turned, pulled) / curvature)) / curvature;
        for (var i = 0; i < inverse.Length; i++)
        {
            Simd.AddScaled(inverse[i], (gain * moved[i]) - (pulled[i] / curvature), moved);
            Simd.AddScaled(inverse[i], -moved[i] / curvature, pulled);
        }
    }
}
