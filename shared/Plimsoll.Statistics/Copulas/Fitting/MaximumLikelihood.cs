using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>
/// Climbs one family's likelihood within its ranges, on exact derivatives: BFGS, started from the information of the
/// scores (Berndt, Hall, Hall and Hausman 1974), so that its first step already has the right size.
/// </summary>
internal sealed class MaximumLikelihood
{
    private const int MostSteps = 40;

    // A step that does not climb is tried again, shorter by this factor.
    private const int StepShrinkage = 3;
    private const int MostTriesPerStep = 5;

    // Added to the diagonal of the curvature, so that a parameter with no effect does not make it singular.
    private const double Ridge = 0.01;

    // Powell's damping lets one update shrink the curvature along a step to no less than this share.
    private const double LeastCurvatureShare = 0.2;

    private readonly PairCopula start;
    private readonly CopulaColumn u;
    private readonly CopulaColumn v;
    private readonly SearchAxis[] axes;

    /// <param name="start">The family and rotation, and where to start.</param>
    /// <param name="u">The first variable.</param>
    /// <param name="v">The second variable.</param>
    /// <param name="freeParameters">How many of the first parameters are searched. The rest stay as they start.</param>
    public MaximumLikelihood(PairCopula start, CopulaColumn u, CopulaColumn v, int freeParameters)
    {
        this.start = start;
        this.u = u;
        this.v = v;
        var ranges = start.Family.Parameters().Take(freeParameters);
        axes = [.. ranges.Select((range, i) => new SearchAxis(range, start.Parameters[i]))];
    }

    /// <summary>Fits all the parameters of a parametric family.</summary>
    /// <param name="start">The family and rotation, and where to start.</param>
    /// <param name="u">The first variable.</param>
    /// <param name="v">The second variable.</param>
    /// <param name="tolerance">The search stops when no more log likelihood than this is to be had.</param>
    public static FittedCopula Fit(PairCopula start, CopulaColumn u, CopulaColumn v, double tolerance)
    {
        // Student's density has no derivative by its degrees of freedom.
        if (start.Family == CopulaFamily.Student)
        {
            return new StudentFit(start, u, v, tolerance).Run();
        }

        return new MaximumLikelihood(start, u, v, start.Parameters.Length).Climb(tolerance);
    }

    /// <summary>The best point that is reached. A likelihood that is NaN counts as the worst possible.</summary>
    public FittedCopula Climb(double tolerance)
    {
        var here = Evaluate([.. axes.Select((axis, i) => axis.ToCoordinate(start.Parameters[i]))]);
        var curvature = here.Likelihood.Information;
        for (var step = 0; step < MostSteps; step++)
        {
            if (NewtonStep(here, curvature) is not { } direction)
            {
                break;
            }

            // This is false for NaN too.
            var promisesGain = Simd.Dot(direction, here.Likelihood.Gradient) / 2 > tolerance;
            if (!promisesGain || SearchLine(here, direction) is not { } next)
            {
                break;
            }

            UpdateCurvature(curvature, here, next);
            here = next;
        }

        var logLikelihood = here.Likelihood.Value;
        return new FittedCopula(here.Copula, double.IsNaN(logLikelihood) ? double.NegativeInfinity : logLikelihood);
    }

    /// <summary>The BFGS update, in place.</summary>
    private static void UpdateCurvature(double[][] curvature, Trial from, Trial to)
    {
        var step = new double[from.X.Length];
        var gradientFall = new double[step.Length];
        for (var i = 0; i < step.Length; i++)
        {
            step[i] = to.X[i] - from.X[i];
            gradientFall[i] = from.Likelihood.Gradient[i] - to.Likelihood.Gradient[i];
        }

        var expectedFall = Array.ConvertAll(curvature, row => Simd.Dot(step, row));
        var expected = Simd.Dot(step, expectedFall);
        var trust = PowellWeight(Simd.Dot(step, gradientFall), expected);
        for (var i = 0; i < step.Length; i++)
        {
            gradientFall[i] = (trust * gradientFall[i]) + ((1 - trust) * expectedFall[i]);
        }

        var damped = Simd.Dot(step, gradientFall);
        if (damped > 0)
        {
            for (var i = 0; i < step.Length; i++)
            {
                Simd.AddScaled(curvature[i], gradientFall[i] / damped, gradientFall);
                Simd.AddScaled(curvature[i], -expectedFall[i] / expected, expectedFall);
            }
        }
    }

    /// <summary>
    /// The weight of the curvature that was observed along a step, against the one expected. This damping keeps the
    /// matrix positive definite where the likelihood bends the wrong way.
    /// </summary>
    private static double PowellWeight(double observed, double expected) =>
        observed >= LeastCurvatureShare * expected ? 1 : (1 - LeastCurvatureShare) * expected / (expected - observed);

    /// <summary>Newton's step with some parameters held; null if the curvature is not positive definite.</summary>
    private static double[]? SolveForFree(bool[] isHeld, double[] gradient, double[][] curvature)
    {
        var matrix = new double[isHeld.Length][];
        var slope = new double[isHeld.Length];
        for (var i = 0; i < isHeld.Length; i++)
        {
            slope[i] = isHeld[i] ? 0 : gradient[i];
            matrix[i] = new double[isHeld.Length];
            for (var j = 0; j <= i; j++)
            {
                var entry = isHeld[i] || isHeld[j] ? 0 : curvature[i][j];
                matrix[i][j] = entry + (i == j ? Ridge : 0);
            }
        }

        var factor = Cholesky.Factor(matrix);
        return factor?.Backward(factor.Forward(slope));
    }

    /// <summary>
    /// Newton's step in the parameters that are free to take it. A parameter at a bound is held there if the gradient
    /// or the step would carry it over. Null if there is no such step.
    /// </summary>
    private double[]? NewtonStep(Trial here, double[][] curvature)
    {
        var gradient = here.Likelihood.Gradient;
        var isHeld = new bool[axes.Length];
        HoldAtBounds(here.X, gradient, isHeld);
        while (true)
        {
            var step = SolveForFree(isHeld, gradient, curvature);
            if (step is null || !HoldAtBounds(here.X, step, isHeld))
            {
                return step;
            }
        }
    }

    /// <summary>Marks the parameters that a direction pushes against a bound, and tells whether any is new.</summary>
    private bool HoldAtBounds(double[] x, double[] direction, bool[] isHeld)
    {
        var holdsMore = false;
        for (var i = 0; i < x.Length; i++)
        {
            if (!isHeld[i] && axes[i].Blocks(x[i], direction[i]))
            {
                isHeld[i] = true;
                holdsMore = true;
            }
        }

        return holdsMore;
    }

    /// <summary>A higher point along a direction, at most 1 away in any coordinate; null if none is found.</summary>
    private Trial? SearchLine(Trial here, double[] direction)
    {
        var length = Math.Min(1, 1 / direction.Max(Math.Abs));
        for (var tries = 0; tries < MostTriesPerStep; tries++)
        {
            var x = new double[axes.Length];
            for (var i = 0; i < x.Length; i++)
            {
                x[i] = Math.Clamp(here.X[i] + (length * direction[i]), axes[i].Low, axes[i].High);
            }

            var next = Evaluate(x);
            if (next.Likelihood.Value > here.Likelihood.Value)
            {
                return next;
            }

            length /= StepShrinkage;
        }

        return null;
    }

    private Trial Evaluate(double[] x)
    {
        var values = (double[])start.Parameters.Clone();
        var jets = new Jet[x.Length];
        for (var i = 0; i < x.Length; i++)
        {
            var (value, slope) = axes[i].ToParameter(x[i]);
            values[i] = value;
            jets[i] = Jet.Parameter(i, value, slope);
        }

        var copula = new PairCopula(start.Family, values, start.Rotation);
        return new Trial(x, copula, Likelihood.Sum(copula.LogDensity(u, v, jets), u.Mask));
    }

    /// <summary>A point of the search: its coordinates on the axes, and the copula and likelihood there.</summary>
    private sealed record Trial(double[] X, PairCopula Copula, Likelihood Likelihood);
}
