namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>
/// Fits a Student copula by its profile likelihood. The degrees of freedom ν are searched on a ladder that is even in
/// 1 / ν, so that a few tables of Student's distribution serve every fit. The correlation is fitted at each rung.
/// </summary>
internal sealed class StudentFit(PairCopula start, CopulaColumn u, CopulaColumn v, double tolerance)
{
    // Rung k has ν = 100 / (2 + k), which runs from 50 down to 2.
    private const double DofScale = 100;
    private const int RungOffset = 2;
    private const int LastRung = 48;

    // Where the likelihood is not concave, dividing by this sends the step to an end of the ladder.
    private const double LeastCurvature = 1e-9;

    private readonly Dictionary<int, FittedCopula> fitsByRung = [];

    // Each rung starts from the correlation of the rung that was fitted last.
    private double rho = start.Parameters[0];

    /// <summary>Takes Newton's steps along the ladder for as long as they climb.</summary>
    public FittedCopula Run()
    {
        var best = Math.Clamp((int)Math.Round((DofScale / start.Parameters[1]) - RungOffset), 0, LastRung);
        while (true)
        {
            FitAt(TopOfParabolaAround(best));
            var next = fitsByRung.MaxBy(rung => rung.Value.LogLikelihood).Key;
            if (next == best)
            {
                return fitsByRung[best];
            }

            best = next;
        }
    }

    private int TopOfParabolaAround(int rung)
    {
        var middle = Math.Clamp(rung, 1, LastRung - 1);
        var left = FitAt(middle - 1).LogLikelihood;
        var centre = FitAt(middle).LogLikelihood;
        var right = FitAt(middle + 1).LogLikelihood;
        var curvature = Math.Max(LeastCurvature, (2 * centre) - left - right);
        var step = Math.Round((right - left) / 2 / curvature);
        return (int)Math.Clamp(middle + step, 0, LastRung);
    }

    private FittedCopula FitAt(int rung)
    {
        if (fitsByRung.TryGetValue(rung, out var known))
        {
            return known;
        }

        var rungStart = new PairCopula(CopulaFamily.Student, [rho, DofScale / (RungOffset + rung)], start.Rotation);
        var fit = new MaximumLikelihood(rungStart, u, v, freeParameters: 1).Climb(tolerance);
        fitsByRung[rung] = fit;
        rho = fit.Copula.Parameters[0];
        return fit;
    }
}
