using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas;

/// <summary>Fits every family by maximum likelihood, and keeps the one with the lowest AIC.</summary>
internal static class PairCopulaFit
{
    private const double StrongestTau = 0.93;
    private const double WeakestTau = 0.002;

    private static readonly double[] StudentDofs = [30, 15, 10, 7, 5, 4, 3, 2.5];

    /// <summary>Selects a copula for pseudo-observations in time order.</summary>
    public static PairCopula Select(CopulaColumn u, CopulaColumn v)
    {
        var tau = Ranks.KendallTau(u.Values, v.Values);
        var sign = tau < 0 ? -1 : 1;
        var (best, bestScore) = (PairCopula.Independence, 0.0);
        var evidence = IndependentShare(u.Scores, v.Scores);

        // Every family is searched on a scale near Kendall's tau, so that one start and one stride serve all.
        double Try(Func<double, PairCopula> withStrength, int parameters)
        {
            var peak = Peak.Climb(t => withStrength(t).LogLikelihood(u, v), Math.Abs(tau), 0.02, WeakestTau, StrongestTau, 1e-3);
            var score = (evidence * peak.Value) - parameters;
            if (score > bestScore)
            {
                (best, bestScore) = (withStrength(peak.At), score);
            }

            return peak.Value;
        }

        double Rho(double t) => sign * Math.Sin(Math.PI / 2 * t);

        var previous = Try(t => new PairCopula(CopulaFamily.Gaussian, Rho(t)), 1);
        foreach (var dof in StudentDofs)
        {
            // The Gaussian is the limit of many degrees of freedom; heavier tails are tried for as long as they help.
            var logLikelihood = Try(t => new PairCopula(CopulaFamily.Student, Rho(t), dof: dof), 2);
            if (logLikelihood < previous)
            {
                break;
            }

            previous = logLikelihood;
        }

        Try(t => new PairCopula(CopulaFamily.Frank, sign * Math.Min(35, t * (9 - (5 * t)) / (1 - (t * t)) * (1 + (0.6 * t)))), 1);
        foreach (var rotation in sign > 0 ? (int[])[0, 180] : [90, 270])
        {
            Try(t => new PairCopula(CopulaFamily.Gumbel, 1 / (1 - t), rotation), 1);
            Try(t => new PairCopula(CopulaFamily.Clayton, 2 * t / (1 - t), rotation), 1);
        }

        return best;
    }

    /// <summary>
    /// Successive hours repeat each other, so the raw likelihood overstates the evidence. This is the effective share of
    /// the rows for a correlation between two first-order autoregressions (Bartlett 1935).
    /// </summary>
    private static double IndependentShare(double[] x, double[] y)
    {
        var product = Math.Max(0, LagOneCorrelation(x) * LagOneCorrelation(y));
        return (1 - product) / (1 + product);
    }

    private static double LagOneCorrelation(double[] scores)
    {
        var (lagged, squares) = (0.0, double.Epsilon);
        for (var i = 0; i < scores.Length; i++)
        {
            squares += scores[i] * scores[i];
            lagged += i > 0 ? scores[i] * scores[i - 1] : 0;
        }

        return lagged / squares;
    }
}
