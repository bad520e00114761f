using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>A copula and its log likelihood.</summary>
internal sealed record Fitted(PairCopula Copula, double LogLikelihood);

/// <summary>
/// Climbs one family's likelihood within its ranges, on exact derivatives: BFGS, started from the information of the
/// scores (Berndt, Hall, Hall and Hausman 1974), so that its first step already has the right size.
/// </summary>
internal sealed class MaximumLikelihood
{
    private const int MostSteps = 40;
    private const double StrongestRho = 0.99999,
        LeastScale = 1e-3;

    // Student's degrees of freedom are fitted on this ladder, even in 1 / ν, so that its few tables serve every fit.
    private const int Rungs = 48;

    private readonly PairCopula start;
    private readonly CopulaColumn u;
    private readonly CopulaColumn v;
    private readonly Axis[] axes;

    private MaximumLikelihood(PairCopula start, CopulaColumn u, CopulaColumn v)
    {
        this.start = start;
        this.u = u;
        this.v = v;
        axes =
        [
            .. start
                .Family.Parameters()
                .Take(start.Family == CopulaFamily.Student ? 1 : Jet.MostParameters)
                .Select((range, i) => Axis.Of(range, start.Parameters[i])),
        ];
    }

    /// <param name="start">The family and rotation, and where to start.</param>
    /// <param name="u">The first variable.</param>
    /// <param name="v">The second.</param>
    /// <param name="tolerance">It stops when no more log likelihood than this is to be had.</param>
    public static Fitted Of(PairCopula start, CopulaColumn u, CopulaColumn v, double tolerance)
    {
        if (start.Family != CopulaFamily.Student)
        {
            return new MaximumLikelihood(start, u, v).Climb(tolerance);
        }

        var fits = new Dictionary<int, Fitted>();
        var rho = start.Parameters[0];
        double AtRung(int rung)
        {
            if (!fits.TryGetValue(rung, out var fit))
            {
                fits[rung] = fit = new MaximumLikelihood(
                    new PairCopula(CopulaFamily.Student, [rho, 100.0 / (2 + rung)], start.Rotation),
                    u,
                    v
                ).Climb(tolerance);
                rho = fit.Copula.Parameters[0];
            }

            return fit.LogLikelihood;
        }

        // Newton's steps on the parabola through three neighbouring rungs, for as long as they climb.
        var best = Math.Clamp((int)Math.Round((100 / start.Parameters[1]) - 2), 0, Rungs);
        var stride = Rungs;
        while (stride > 0)
        {
            var middle = Math.Clamp(best, 1, Rungs - 1);
            var left = AtRung(middle - 1);
            var centre = AtRung(middle);
            var right = AtRung(middle + 1);
            AtRung(
                (int)
                    Math.Clamp(
                        middle + Math.Round((right - left) / 2 / Math.Max(1e-9, (2 * centre) - left - right)),
                        0,
                        Rungs
                    )
            );
            var next = fits.MaxBy(fit => fit.Value.LogLikelihood).Key;
            (best, stride) = (next, Math.Abs(next - best));
        }

        return fits[best];
    }

    private static void Update(double[][] curvature, double[] moved, double[] turned)
    {
        var pulled = Array.ConvertAll(curvature, row => Simd.Dot(moved, row));
        var seen = Simd.Dot(moved, turned);
        var expected = Simd.Dot(moved, pulled);

        // Powell's damping keeps the matrix positive definite where the likelihood bends the wrong way.
        var trust = seen >= 0.2 * expected ? 1 : 0.8 * expected / (expected - seen);
        for (var i = 0; i < moved.Length; i++)
        {
            turned[i] = (trust * turned[i]) + ((1 - trust) * pulled[i]);
        }

        seen = Simd.Dot(moved, turned);
        for (var i = 0; i < moved.Length && seen > 0; i++)
        {
            Simd.AddScaled(curvature[i], turned[i] / seen, turned);
            Simd.AddScaled(curvature[i], -pulled[i] / expected, pulled);
        }
    }

    private Fitted Climb(double tolerance)
    {
        var x = axes.Select((axis, i) => axis.Place(start.Parameters[i])).ToArray();
        var (copula, here) = Evaluate(x);
        var curvature = here.Information;
        for (
            var step = 0;
            step < MostSteps
                && Direction(x, here.Gradient, curvature) is { } direction
                && Simd.Dot(direction, here.Gradient) / 2 > tolerance;
            step++
        )
        {
            var next = new double[x.Length];
            var nextCopula = copula;
            var there = here;
            for (
                var (length, tries) = (Math.Min(1, 1 / direction.Max(Math.Abs)), 0);
                tries < 5 && !(there.Value > here.Value);
                length /= 3, tries++
            )
            {
                for (var i = 0; i < x.Length; i++)
                {
                    next[i] = Math.Clamp(x[i] + (length * direction[i]), axes[i].Low, axes[i].High);
                }

                (nextCopula, there) = Evaluate(next);
            }

            if (!(there.Value > here.Value))
            {
                break;
            }

            var moved = new double[x.Length];
            var turned = new double[x.Length];
            for (var i = 0; i < x.Length; i++)
            {
                (moved[i], turned[i]) = (next[i] - x[i], here.Gradient[i] - there.Gradient[i]);
            }

            Update(curvature, moved, turned);
            (x, copula, here) = (next, nextCopula, there);
        }

        return new Fitted(copula, double.IsNaN(here.Value) ? double.NegativeInfinity : here.Value);
    }

    // Newton's step in the parameters that are free to take it. One that it would carry over its bound stops there.
    private double[]? Direction(double[] x, double[] gradient, double[][] curvature)
    {
        var step = new double[x.Length];
        var held = new bool[x.Length];
        for (var i = 0; i < x.Length; i++)
        {
            held[i] = gradient[i] > 0 ? x[i] >= axes[i].High : x[i] <= axes[i].Low;
        }

        for (var again = true; again; )
        {
            var matrix = new double[x.Length][];
            var slope = new double[x.Length];
            for (var i = 0; i < x.Length; i++)
            {
                (matrix[i], slope[i]) = (new double[x.Length], held[i] ? 0 : gradient[i]);
                for (var j = 0; j <= i; j++)
                {
                    matrix[i][j] = (held[i] || held[j] ? 0 : curvature[i][j]) + (i == j ? 0.01 : 0);
                }
            }

            if (Cholesky.Of(matrix) is not { } factor)
            {
                return null;
            }

            (step, again) = (factor.Backward(factor.Forward(slope)), false);
            for (var i = 0; i < x.Length; i++)
            {
                var blocked = !held[i] && (step[i] > 0 ? x[i] >= axes[i].High : x[i] <= axes[i].Low);
                (held[i], again) = (held[i] || blocked, again || blocked);
            }
        }

        return step;
    }

    private (PairCopula Copula, Likelihood Likelihood) Evaluate(double[] x)
    {
        var values = (double[])start.Parameters.Clone();
        var jets = new Jet[x.Length];
        for (var i = 0; i < x.Length; i++)
        {
            (values[i], var rate) = axes[i].At(x[i]);
            jets[i] = Jet.Parameter(i, values[i], rate);
        }

        var copula = new PairCopula(start.Family, values, start.Rotation);
        return (copula, Likelihood.Of(copula.LogDensity(u, v, jets), u.Mask));
    }

    /// <summary>The coordinate on which a parameter is searched: Fisher's for a correlation, plain for a share, and else logarithmic, keeping its sign.</summary>
    private sealed record Axis(CopulaParameter Range, int Sign)
    {
        public double Low => Place(IsCorrelation ? -StrongestRho : Math.Max(Range.Least, LeastScale));

        public double High => Place(IsCorrelation ? StrongestRho : Range.Most);

        private bool IsCorrelation => Range is { Least: < 0, Most: < 1 };

        public static Axis Of(CopulaParameter range, double start) => new(range, range.Most > 1 && start < 0 ? -1 : 1);

        public double Place(double value) =>
            IsCorrelation ? Math.Atanh(value)
            : Range.Most == 1 ? value
            : Math.Log(0.5 + Math.Abs(value));

        public (double Value, double Rate) At(double x) =>
            IsCorrelation ? (Math.Tanh(x), 1 / Math.Pow(Math.Cosh(x), 2))
            : Range.Most == 1 ? (x, 1)
            : (Math.Clamp(Sign * (Math.Exp(x) - 0.5), Range.Least, Range.Most), Sign * Math.Exp(x));
    }
}
