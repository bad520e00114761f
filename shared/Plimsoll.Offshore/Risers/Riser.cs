using MathNet.Numerics.LinearAlgebra;

namespace Plimsoll.Offshore.Risers;

/// <summary>A top-tensioned riser, pinned at both ends, in SI units.</summary>
/// <param name="Length">Its length.</param>
/// <param name="Diameter">Its outer diameter.</param>
/// <param name="Wall">Its wall's thickness.</param>
/// <param name="Modulus">Young's modulus.</param>
/// <param name="MassRatio">Its mass with its contents, over that of the water that it displaces.</param>
/// <param name="AddedMass">The coefficient of added mass.</param>
/// <param name="TopTension">The tension at its top, which falls with depth by its weight in water.</param>
internal sealed record Riser(
    double Length,
    double Diameter,
    double Wall,
    double Modulus,
    double MassRatio,
    double AddedMass,
    double TopTension
)
{
    /// <summary>With the added mass, for each metre.</summary>
    public double Mass => (MassRatio + AddedMass) * Displaced;

    /// <summary>In water, for each metre.</summary>
    public double Weight => (MassRatio - 1) * Displaced * Waves.Gravity;

    private double Displaced => Waves.Density * Math.PI * Diameter * Diameter / 4;

    /// <summary>Its lowest modes by Galerkin's method: each one's frequency (rad/s), and its shape of unit mean square and its curvature at the middles of equal lengths from the top.</summary>
    public (double Frequency, double[] Shape, double[] Curvature)[] Modes(int count, int places)
    {
        var terms = 2 * count;
        var bending = Modulus * Math.PI / 64 * (Math.Pow(Diameter, 4) - Math.Pow(Diameter - (2 * Wall), 4));
        double Number(int term) => (term + 1) * Math.PI / Length;
        double Coupling(int i, int j) =>
            (i + j) % 2 == 0
                ? 0
                : 2
                    * Weight
                    / Length
                    * Number(i)
                    * Number(j)
                    * (Math.Pow(Number(i) - Number(j), -2) + Math.Pow(Number(i) + Number(j), -2));
        var modes = Matrix<double>
            .Build.Dense(terms, terms, (i, j) =>
                (
                    i == j
                        ? (bending * Math.Pow(Number(i), 4))
                            + ((TopTension - (Weight * Length / 2)) * Number(i) * Number(i))
                        : Coupling(i, j)
                ) / Mass
            )
            .Evd(Symmetricity.Symmetric);
        double[] Along(int mode, int power) =>
            [
                .. Enumerable
                    .Range(0, places)
                    .Select(place =>
                        Math.Sqrt(2)
                        * Enumerable
                            .Range(0, terms)
                            .Sum(term =>
                                modes.EigenVectors[term, mode]
                                * Math.Pow(Number(term), power)
                                * Math.Sin(Number(term) * (place + 0.5) * Length / places)
                            )
                    ),
            ];
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(mode => (Math.Sqrt(modes.EigenValues[mode].Real), Along(mode, 0), Along(mode, 2))),
        ];
    }
}
