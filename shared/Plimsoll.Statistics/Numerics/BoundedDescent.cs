namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// BFGS within a box. Unlike MathNet's, it takes an infinite value as a wall, and gives its best point where MathNet's
/// would throw.
/// </summary>
internal static class BoundedDescent
{
    // The search stops when a step gains less than this, which suits a log likelihood.
    private const double LeastGain = 0.01;

    // No coordinate moves further than this in one step.
    private const double LongestStep = 1.5;

    // A step that does not descend is tried again, shorter by this factor.
    private const int StepShrinkage = 3;
    private const int MostTriesPerStep = 8;

    // An update divides by the curvature along the step, and needs it to be positive.
    private const double LeastCurvature = 1e-12;

    /// <param name="f">
    /// The value at a point, and a way to get the gradient there, which is asked only of accepted points.
    /// </param>
    /// <param name="x">The point from which the search starts.</param>
    /// <param name="lower">The lower bounds.</param>
    /// <param name="upper">The upper bounds.</param>
    /// <param name="mostSteps">The most steps.</param>
    public static double[] Minimise(
        Func<double[], (double Value, Func<double[]> Gradient)> f,
        double[] x,
        double[] lower,
        double[] upper,
        int mostSteps
    )
    {
        Iterate Evaluate(double[] at)
        {
            var (value, getGradient) = f(at);
            return new Iterate(at, value, getGradient);
        }

        var box = new Box(lower, upper);
        var here = Evaluate(x);
        var gradient = here.GetGradient();
        var inverseHessian = Identity(x.Length);
        for (var step = 0; step < mostSteps; step++)
        {
            // A variable that presses against its bound sits this step out.
            var isHeld = box.PressedAgainst(here.X, gradient);
            var direction = Direction(inverseHessian, gradient, isHeld);
            if (SearchLine(Evaluate, here, direction, box) is not { } next)
            {
                return here.X;
            }

            if (next.Value >= here.Value - LeastGain)
            {
                return next.X;
            }

            var nextGradient = next.GetGradient();
            var gradientChange = WithoutHeld(Difference(nextGradient, gradient), isHeld);
            Update(inverseHessian, Difference(next.X, here.X), gradientChange, isFirst: step == 0);
            here = next;
            gradient = nextGradient;
        }

        return here.X;
    }

    private static double[][] Identity(int size)
    {
        var matrix = new double[size][];
        for (var i = 0; i < size; i++)
        {
            matrix[i] = new double[size];
            matrix[i][i] = 1;
        }

        return matrix;
    }

    private static double[] Difference(double[] a, double[] b) => [.. a.Select((value, i) => value - b[i])];

    private static double[] WithoutHeld(double[] vector, bool[] isHeld) =>
        [.. vector.Select((value, i) => isHeld[i] ? 0 : value)];

    private static double[] Direction(double[][] inverseHessian, double[] gradient, bool[] isHeld)
    {
        var freeGradient = WithoutHeld(gradient, isHeld);
        return WithoutHeld(Array.ConvertAll(inverseHessian, row => -Simd.Dot(row, freeGradient)), isHeld);
    }

    /// <summary>A lower point along a direction; null if none is found.</summary>
    private static Iterate? SearchLine(Func<double[], Iterate> evaluate, Iterate here, double[] direction, Box box)
    {
        var length = Math.Min(1, LongestStep / direction.Max(Math.Abs));
        for (var tries = 0; tries < MostTriesPerStep; tries++)
        {
            var next = evaluate(box.Move(here.X, direction, length));
            if (next.Value < here.Value)
            {
                return next;
            }

            length /= StepShrinkage;
        }

        return null;
    }

    /// <summary>The BFGS update of the inverse Hessian, in place.</summary>
    private static void Update(double[][] inverseHessian, double[] step, double[] gradientChange, bool isFirst)
    {
        var curvature = Simd.Dot(step, gradientChange);
        if (curvature is double.NaN or <= LeastCurvature)
        {
            return;
        }

        // The identity that the search starts with takes its scale from the first step.
        if (isFirst)
        {
            for (var i = 0; i < inverseHessian.Length; i++)
            {
                inverseHessian[i][i] = curvature / Simd.Dot(gradientChange, gradientChange);
            }
        }

        var expectedStep = Array.ConvertAll(inverseHessian, row => Simd.Dot(row, gradientChange));
        var gain = (1 + (Simd.Dot(gradientChange, expectedStep) / curvature)) / curvature;
        for (var i = 0; i < inverseHessian.Length; i++)
        {
            Simd.AddScaled(inverseHessian[i], (gain * step[i]) - (expectedStep[i] / curvature), step);
            Simd.AddScaled(inverseHessian[i], -step[i] / curvature, expectedStep);
        }
    }

    private sealed record Iterate(double[] X, double Value, Func<double[]> GetGradient);

    private sealed record Box(double[] Lower, double[] Upper)
    {
        /// <summary>For each variable, whether descent would carry it over the bound at which it stands.</summary>
        public bool[] PressedAgainst(double[] x, double[] gradient) =>
            [.. x.Select((value, i) => gradient[i] > 0 ? value <= Lower[i] : value >= Upper[i])];

        public double[] Move(double[] x, double[] direction, double length) =>
            [.. x.Select((value, i) => Math.Clamp(value + (length * direction[i]), Lower[i], Upper[i]))];
    }
}
