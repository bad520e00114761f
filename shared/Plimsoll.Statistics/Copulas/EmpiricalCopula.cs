namespace Plimsoll.Statistics.Copulas;

/// <summary>Measures of dependence that are read off pseudo-observations, with no model.</summary>
internal static class EmpiricalCopula
{
    private const int Side = 100;

    /// <summary>The largest of |C(u, v) - C(v, u)| on a grid of hundredths. Symmetric data give about 0.55 / √n.</summary>
    public static double Asymmetry(double[] u, double[] v)
    {
        var excess = new int[Side + 1, Side + 1];
        for (var row = 0; row < u.Length; row++)
        {
            var i = 1 + (int)(u[row] * Side);
            var j = 1 + (int)(v[row] * Side);
            excess[i, j]++;
            excess[j, i]--;
        }

        var largest = 0;
        for (var i = 1; i <= Side; i++)
        {
            for (var j = 1; j <= Side; j++)
            {
                largest = Math.Max(largest, excess[i, j] += excess[i - 1, j] + excess[i, j - 1] - excess[i - 1, j - 1]);
            }
        }

        return (double)largest / u.Length;
    }

    /// <summary>The size of Kendall's tau in standard errors under independence, for this many independent rows (Genest and Favre 2007).</summary>
    public static double TauScore(double tau, double rows) =>
        Math.Abs(tau) * Math.Sqrt(9 * rows * Math.Max(0, rows - 1) / (2 * ((2 * rows) + 5)));
}
