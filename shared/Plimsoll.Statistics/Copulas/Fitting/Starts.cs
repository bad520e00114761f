namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>Where the search of each family and rotation starts: about where it has the data's Kendall's tau.</summary>
internal static class Starts
{
    public static IEnumerable<PairCopula> Plain(double tau)
    {
        var t = Strength(tau);
        var sign = tau < 0 ? -1 : 1;
        var rho = sign * Math.Sin(Math.PI / 2 * t);
        var gumbel = 1 / (1 - t);
        yield return new(CopulaFamily.Gaussian, [rho]);
        yield return new(CopulaFamily.Student, [rho, 8]);
        yield return new(CopulaFamily.Frank, [sign * Frank(t)]);
        foreach (var rotation in Rotations(tau))
        {
            yield return new(CopulaFamily.Gumbel, [gumbel], rotation);
            yield return new(CopulaFamily.Clayton, [1.5 * t * gumbel], rotation);
            yield return new(CopulaFamily.Joe, [1 + (1.4 * t * gumbel)], rotation);
            yield return new(CopulaFamily.Bb1, [0.6 * t, Math.Clamp(gumbel / (1 + (0.3 * t)), 1, 7)], rotation);
            yield return new(
                CopulaFamily.Bb7,
                [Math.Min(6, 1 + (1.1 * t * gumbel)), Math.Max(0.01, t * gumbel)],
                rotation
            );
            var share = Math.Max(0.5, Math.Sqrt(t));
            yield return new(CopulaFamily.Tawn, [share, share, 1 / (1 - Math.Min(0.96, t / share))], rotation);
        }
    }

    /// <summary>The product copulas are dear, and are tried only where a Tawn copula has found the data asymmetric. They start from that fit.</summary>
    /// <param name="fits">The fits of the plain families.</param>
    /// <param name="tau">Kendall's tau.</param>
    /// <param name="evidence">What a unit of their log likelihood is worth in independent rows.</param>
    /// <param name="always">Try them regardless.</param>
    public static IEnumerable<PairCopula> Products(List<Fitted> fits, double tau, double evidence, bool always)
    {
        foreach (var rotation in Rotations(tau))
        {
            Fitted? Of(CopulaFamily family) =>
                fits.Find(fit => fit.Copula.Family == family && fit.Copula.Rotation == rotation);
            var tawn = Of(CopulaFamily.Tawn);
            if (
                !always
                && !(
                    tawn is not null
                    && Math.Abs(tawn.Copula.Parameters[0] - tawn.Copula.Parameters[1]) > 0.02
                    && evidence * (tawn.LogLikelihood - (Of(CopulaFamily.Gumbel)?.LogLikelihood ?? 0)) > 2
                )
            )
            {
                continue;
            }

            var p = tawn?.Copula.Parameters ?? [0.7, 0.7, 1.2 / (1 - Strength(tau))];
            var a = Math.Clamp(p[0], 0.05, 0.95);
            var b = Math.Clamp(p[1], 0.05, 0.95);
            var theta = Math.Clamp(p[2], 1.05, 20);
            yield return new(CopulaFamily.ClaytonGumbel, [1, theta, 1 - a, 1 - b], rotation);
            yield return new(CopulaFamily.GumbelFrank, [theta, 2, a, b], rotation);
            yield return new(CopulaFamily.ClaytonFrank, [1, Frank(1 - (1 / theta)), 1 - a, 1 - b], rotation);
        }
    }

    private static double Strength(double tau) => Math.Clamp(Math.Abs(tau), 0.02, 0.93);

    private static int[] Rotations(double tau) => tau < 0 ? [90, 270] : [0, 180];

    private static double Frank(double tau) =>
        Math.Min(35, tau * (9 - (5 * tau)) / (1 - (tau * tau)) * (1 + (0.6 * tau)));
}
