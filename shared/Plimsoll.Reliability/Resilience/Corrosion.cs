using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Resilience;

/// <summary>Yearly growth in mm: its mean and its coefficient of variation.</summary>
internal sealed record DefectGrowth(double Mean, double Cov);

/// <summary>The pressure in a pipe, as a Gaussian process.</summary>
/// <param name="Mean">The mean, MPa.</param>
/// <param name="Cov">The coefficient of variation.</param>
/// <param name="Months">The months in which the autocorrelation falls to 1/e.</param>
internal sealed record PipePressure(double Mean, double Cov, double Months);

/// <summary>A pipe whose defects grow (Okoro 2023), in mm and MPa.</summary>
/// <param name="Pipe">
/// The properties of a <see cref="PipeSection"/>, in order. Each is drawn once for all defects.
/// </param>
/// <param name="Pressure">The pressure in the pipe.</param>
/// <param name="Depth">The growth in depth.</param>
/// <param name="Length">The growth in length.</param>
/// <param name="Correlation">The correlation of the two growths' normal scores.</param>
/// <param name="Persistent">
/// Whether each defect keeps one uncertain rate for life. Otherwise growth is a gamma process, whose years average out.
/// </param>
internal sealed record Corrosion(
    Distribution[] Pipe,
    PipePressure Pressure,
    DefectGrowth Depth,
    DefectGrowth Length,
    double Correlation,
    bool Persistent
)
{
    // A mode of the pressure with less variance than this is left out. One month's pressure has a variance of 1.
    private const double LeastModeVariance = 1e-4;

    /// <summary>
    /// The Karhunen-Loève modes of the pressure at monthly nodes, the largest first. Each is scaled by the root of its
    /// eigenvalue.
    /// </summary>
    public double[][] PressureModes(int nodes)
    {
        double Autocorrelation(int i, int j) => Math.Exp(-Math.Pow((i - j) / Pressure.Months, 2));
        var eigen = Matrix<double>.Build.Dense(nodes, nodes, Autocorrelation).Evd(Symmetricity.Symmetric);
        var modes = new List<double[]>();
        for (var mode = nodes - 1; mode >= 0; mode--)
        {
            var variance = eigen.EigenValues[mode].Real;
            if (variance > LeastModeVariance)
            {
                modes.Add((eigen.EigenVectors.Column(mode) * Math.Sqrt(variance)).ToArray());
            }
        }

        return [.. modes];
    }

    /// <summary>
    /// For each year and each <see cref="PipeFailure"/>, how many paths have failed first in that way by the year's
    /// end.
    /// </summary>
    public int[][] Simulate(Defect[] defects, int years, int paths, RandomStream random)
    {
        var ways = Enum.GetValues<PipeFailure>().Length;
        var counts = Enumerable.Range(0, years).Select(_ => new int[ways]).ToArray();
        var sampler = new CorrosionPaths(this, defects, years, random);
        for (var path = 0; path < paths; path++)
        {
            if (sampler.Next() is not { } failure)
            {
                continue;
            }

            for (var year = failure.Year; year < years; year++)
            {
                counts[year][(int)failure.Way]++;
            }
        }

        return counts;
    }
}
