namespace Plimsoll.Statistics.Copulas;

/// <summary>Measures of dependence that are read off pseudo-observations, with no model.</summary>
internal static class EmpiricalCopula
{
    private const int GridSide = 100;

    /// <summary>
    /// The largest of |C(u, v) - C(v, u)| on a grid of hundredths. Symmetric data give about 0.55 / √n.
    /// </summary>
    public static double Asymmetry(double[] u, double[] v)
    {
        // The rows in each cell, less those in its mirror image.
        var excess = new int[GridSide + 1, GridSide + 1];
        for (var row = 0; row < u.Length; row++)
        {
            var i = 1 + (int)(u[row] * GridSide);
            var j = 1 + (int)(v[row] * GridSide);
            excess[i, j]++;
            excess[j, i]--;
        }

        // Summing in both directions turns that into n (C(u, v) - C(v, u)).
        var largest = 0;
        for (var i = 1; i <= GridSide; i++)
        {
            for (var j = 1; j <= GridSide; j++)
            {
                excess[i, j] += excess[i - 1, j] + excess[i, j - 1] - excess[i - 1, j - 1];
                largest = Math.Max(largest, excess[i, j]);
            }
        }

        return (double)largest / u.Length;
    }

    /// <summary>
    /// The size of Kendall's tau in standard errors under independence, for this many independent rows (Genest and
    /// Favre 2007).
    /// </summary>
    public static double TauScore(double tau, double rows) =>
        Math.Abs(tau) * Math.Sqrt(9 * rows * Math.Max(0, rows - 1) / (2 * ((2 * rows) + 5)));
}
