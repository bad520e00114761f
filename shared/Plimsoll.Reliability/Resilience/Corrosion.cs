using System.Text.Json.Serialization;
using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Resilience;

/// <summary>The ways in which a corroded pipe fails first. They exclude each other: a burst that runs on is a rupture and no burst.</summary>
internal enum PipeFailure
{
    Leak,
    Burst,
    Rupture,
}

/// <summary>A patch of corrosion as an inspection sized it, in mm.</summary>
internal sealed record Defect(
    [property: JsonPropertyName("depth")] double Depth,
    [property: JsonPropertyName("depth_cov")] double DepthCov,
    [property: JsonPropertyName("length")] double Length,
    [property: JsonPropertyName("length_cov")] double LengthCov
);

/// <summary>Yearly growth in mm: its mean and its coefficient of variation.</summary>
internal sealed record DefectGrowth(double Mean, double Cov);

/// <summary>A pipe whose defects grow (Okoro 2023), in mm and MPa.</summary>
/// <param name="Pipe">The diameter, the wall, the yield and the ultimate strength, and the error of the burst model. Each is drawn once for all defects.</param>
/// <param name="Pressure">The mean of the Gaussian pressure and its coefficient of variation, and the months in which its correlation falls to 1/e.</param>
/// <param name="Depth">The growth in depth.</param>
/// <param name="Length">The growth in length.</param>
/// <param name="Correlation">That of the two growths' normal scores.</param>
/// <param name="Persistent">Each defect keeps one uncertain rate for life. Otherwise growth is a gamma process, whose years average out.</param>
internal sealed record Corrosion(
    Distribution[] Pipe,
    (double Mean, double Cov, double Months) Pressure,
    DefectGrowth Depth,
    DefectGrowth Length,
    double Correlation,
    bool Persistent
)
{
    /// <summary>The bulging factor of Folias, and the pressures at which a defect bursts (modified B31G) and at which it runs on.</summary>
    public static (double Bulging, double Burst, double Rupture) Strength(
        ReadOnlySpan<double> pipe,
        double depth,
        double length
    )
    {
        var diameter = pipe[0];
        var wall = pipe[1];
        var z = length * length / (diameter * wall);
        var lost = 0.85 * Math.Min(1, depth / wall);
        var bulging = z <= 50 ? Math.Sqrt(1 + (0.6275 * z) - (0.003375 * z * z)) : 3.3 + (0.032 * z);
        return (
            bulging,
            pipe[4] * 2 * wall / diameter * (pipe[2] + 69) * (1 - lost) / (1 - (lost / bulging)),
            1.8 * pipe[3] * wall / (bulging * diameter)
        );
    }

    /// <summary>The Karhunen-Loève modes of the pressure at monthly nodes, the largest first, each scaled by the root of its eigenvalue.</summary>
    public double[][] PressureModes(int nodes)
    {
        var modes = Matrix<double>
            .Build.Dense(nodes, nodes, (i, j) => Math.Exp(-Math.Pow((i - j) / Pressure.Months, 2)))
            .Evd(Symmetricity.Symmetric);
        return
        [
            .. Enumerable
                .Range(0, nodes)
                .Reverse()
                .Where(k => modes.EigenValues[k].Real > 1e-4)
                .Select(k => (modes.EigenVectors.Column(k) * Math.Sqrt(modes.EigenValues[k].Real)).ToArray()),
        ];
    }

    /// <summary>For each year and each <see cref="PipeFailure"/>, how many paths have failed first in that way by its end. A year's end state meets its highest monthly pressure.</summary>
    public int[][] Simulate(Defect[] defects, int years, int paths, RandomStream random)
    {
        var modes = PressureModes((12 * years) + 1);
        var counts = Enumerable.Range(0, years).Select(_ => new int[3]).ToArray();
        var growths = Array.ConvertAll([Depth, Length], growth => new GammaDistribution(
            growth.Mean,
            growth.Mean * growth.Cov
        ));
        var normals = new NormalStream(random);
        var starts = Array.ConvertAll(defects, defect =>
            (
                Depth: new LognormalDistribution(defect.Depth, defect.Depth * defect.DepthCov),
                Length: new LognormalDistribution(defect.Length, defect.Length * defect.LengthCov)
            )
        );
        var count = defects.Length * years;
        var each = Persistent ? years : 1;
        double[] scores = new double[Pipe.Length + (2 * defects.Length) + (2 * count)],
            pipe = new double[Pipe.Length],
            deeper = new double[count],
            longer = new double[count];
        var depths = new double[defects.Length, years];
        var lengths = new double[defects.Length, years];
        for (var path = 0; path < paths; path++)
        {
            normals.Fill(scores);
            Span<double> first = scores.AsSpan(0, count),
                second = scores.AsSpan(count, count);
            Simd.Affine(second, Math.Sqrt(1 - (Correlation * Correlation)), 0, second);
            Simd.AddScaled(second, Correlation, first);
            growths[0].At(first, deeper);
            growths[1].At(second, longer);
            var next = 2 * count;
            var atRisk = false;
            for (var j = 0; j < pipe.Length; j++)
            {
                pipe[j] = Pipe[j].At(scores[next++]);
            }

            for (var i = 0; i < defects.Length; i++)
            {
                var depth = starts[i].Depth.At(scores[next++]);
                var length = starts[i].Length.At(scores[next++]);
                for (var year = 0; year < years; year++)
                {
                    var drawn = (i * years) + (year / each);
                    (depths[i, year], lengths[i, year]) = (depth += deeper[drawn], length += longer[drawn]);
                }

                atRisk |=
                    depth >= pipe[1]
                    || !(Strength(pipe, depth, length).Burst > Pressure.Mean * (1 + (7 * Pressure.Cov)));
            }

            // Defects only grow, so a path whose last state stands any pressure needs none drawn.
            if (atRisk && FirstFailure(pipe, depths, lengths, modes, random) is var (failedIn, mode))
            {
                Array.ForEach(counts[failedIn..], byYear => byYear[(int)mode]++);
            }
        }

        return counts;
    }

    private (int Year, PipeFailure Mode)? FirstFailure(
        double[] pipe,
        double[,] depths,
        double[,] lengths,
        double[][] modes,
        RandomStream random
    )
    {
        var monthly = new double[modes[0].Length];
        Array.ForEach(modes, mode => Simd.AddScaled(monthly, random.Normal(), mode));
        for (var year = 0; year < depths.GetLength(1); year++)
        {
            var pressure =
                Pressure.Mean
                * (
                    1
                    + (Pressure.Cov * System.Numerics.Tensors.TensorPrimitives.Max(monthly.AsSpan((12 * year) + 1, 12)))
                );
            var worst = -1;
            for (var i = 0; i < depths.GetLength(0); i++)
            {
                var (_, burst, rupture) = Strength(pipe, depths[i, year], lengths[i, year]);
                worst = Math.Max(
                    worst,
                    !(burst > pressure) ? (int)(rupture > pressure ? PipeFailure.Burst : PipeFailure.Rupture)
                        : depths[i, year] >= pipe[1] ? (int)PipeFailure.Leak
                        : -1
                );
            }

            if (worst >= 0)
            {
                return (year, (PipeFailure)worst);
            }
        }

        return null;
    }
}
