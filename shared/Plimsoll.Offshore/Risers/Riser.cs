using MathNet.Numerics.LinearAlgebra;

namespace Plimsoll.Offshore.Risers;

/// <summary>One mode of a riser's vibration, tabulated at the middles of equal lengths from the top.</summary>
/// <param name="Frequency">The natural frequency, rad/s.</param>
/// <param name="Shape">The displacement, scaled to a mean square of 1.</param>
/// <param name="Curvature">The curvature of that shape, 1/m², with its sign reversed.</param>
internal sealed record RiserMode(double Frequency, double[] Shape, double[] Curvature);

/// <summary>A top-tensioned riser, pinned at both ends, in SI units.</summary>
/// <param name="Length">The length between the ends.</param>
/// <param name="Diameter">The outer diameter.</param>
/// <param name="Wall">The wall's thickness.</param>
/// <param name="Modulus">Young's modulus.</param>
/// <param name="MassRatio">The mass with the contents, over the mass of the displaced water.</param>
/// <param name="AddedMass">The coefficient of added mass.</param>
/// <param name="TopTension">The tension at the top. It falls with depth by the riser's weight in water.</param>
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
    // The highest modes of a truncated series are inaccurate, so the series is longer than the list of modes.
    private const int SinesPerMode = 2;

    /// <summary>The mass of a metre, with the added mass.</summary>
    public double Mass => (MassRatio + AddedMass) * DisplacedMass;

    /// <summary>The weight of a metre in water.</summary>
    public double Weight => (MassRatio - 1) * DisplacedMass * Waves.Gravity;

    private double DisplacedMass => Waves.Density * Math.PI * Diameter * Diameter / 4;

    /// <summary>E I.</summary>
    private double BendingStiffness =>
        Modulus * Math.PI / 64 * (Math.Pow(Diameter, 4) - Math.Pow(Diameter - (2 * Wall), 4));

    /// <summary>The lowest modes, by Galerkin's method on a series of sines.</summary>
    /// <param name="count">How many modes.</param>
    /// <param name="places">At how many places along the riser each is tabulated.</param>
    public RiserMode[] Modes(int count, int places)
    {
        var sines = SinesPerMode * count;
        var stiffnessPerMass = Matrix<double>.Build.Dense(sines, sines, (i, j) => Stiffness(i, j) / Mass);
        var eigen = stiffnessPerMass.Evd(Symmetricity.Symmetric);
        var modes = new RiserMode[count];
        for (var mode = 0; mode < count; mode++)
        {
            var coefficients = eigen.EigenVectors.Column(mode).ToArray();
            modes[mode] = new RiserMode(
                Frequency: Math.Sqrt(eigen.EigenValues[mode].Real),
                Shape: SumSines(coefficients, derivative: 0, places),
                Curvature: SumSines(coefficients, derivative: 2, places)
            );
        }

        return modes;
    }

    private double WaveNumber(int sine) => (sine + 1) * Math.PI / Length;

    /// <summary>The stiffness between two sines of the series.</summary>
    private double Stiffness(int i, int j)
    {
        var ki = WaveNumber(i);
        var kj = WaveNumber(j);
        if (i == j)
        {
            var meanTension = TopTension - (Weight * Length / 2);
            return (BendingStiffness * Math.Pow(ki, 4)) + (meanTension * ki * ki);
        }

        // The fall of the tension is antisymmetric about the middle, so it couples only sines of unlike symmetry.
        if ((i + j) % 2 == 0)
        {
            return 0;
        }

        return 2 * Weight / Length * ki * kj * (Math.Pow(ki - kj, -2) + Math.Pow(ki + kj, -2));
    }

    /// <summary>A series of sines at each place, or an even derivative of it apart from the sign.</summary>
    private double[] SumSines(double[] coefficients, int derivative, int places)
    {
        var values = new double[places];
        for (var place = 0; place < places; place++)
        {
            var sum = 0.0;
            for (var sine = 0; sine < coefficients.Length; sine++)
            {
                var k = WaveNumber(sine);
                sum += coefficients[sine] * Math.Pow(k, derivative) * Math.Sin(k * (place + 0.5) * Length / places);
            }

            values[place] = Math.Sqrt(2) * sum;
        }

        return values;
    }
}
