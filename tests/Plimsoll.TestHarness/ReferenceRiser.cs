using MathNet.Numerics.LinearAlgebra;

namespace Plimsoll.TestHarness;

/// <summary>
/// The fatigue of examples/riser.yaml, from the equations of Lim (2019) and with none of the product's code. Its
/// methods differ too: finite differences for the modes, Kutta's 3/8 rule in time, and three-point rainflow counting.
/// </summary>
internal static class ReferenceRiser
{
    private const double Length = 500;
    private const double Diameter = 0.268;
    private const double Bore = Diameter - (2 * 0.014);
    private const double Modulus = 2.05e11;
    private const double TopTension = 1.2241e6;
    private const double DisplacedMass = 1025 * Math.PI / 4 * Diameter * Diameter;
    private const double Mass = (1.52 + 1) * DisplacedMass;
    private const double Weight = (1.52 - 1) * DisplacedMass * 9.81;
    private const double Strouhal = 0.2;
    private const double Damping = 0.01;
    private const double Lift = 0.28;
    private const double Stall = 0.183;

    // The recomputed mass parameter and wake coefficients of this riser.
    private const double Mu = 0.16;
    private const double Forcing = 0.40309;
    private const double Growth = 1.16728;

    private const int ModeCount = 9;
    private const int Cells = 135;
    private const int StepsPerCycle = 80;
    private const int SettlingCycles = 100;
    private const int CountedCycles = 100;

    private static readonly Mode[] Modes = FindModes();

    /// <summary>Miner's damage in a second at the worst place, in a current of this many m/s.</summary>
    public static double DamageRate(double current)
    {
        var shedding = Math.Tau * Strouhal * current / Diameter;
        var period = Math.Tau / shedding;

        // For each mode: the displacement, its rate, the wake's lift, and its rate.
        var state = Vector<double>.Build.DenseOfEnumerable(Modes.SelectMany(_ => new[] { 0.01, 0, Lift / 10, 0 }));
        var history = new List<Vector<double>>();
        for (var step = 0; step < (SettlingCycles + CountedCycles) * StepsPerCycle; step++)
        {
            state = Advance(state, period / StepsPerCycle, shedding);
            if (step >= SettlingCycles * StepsPerCycle)
            {
                history.Add(state);
            }
        }

        var worst = Enumerable.Range(0, Cells).Max(cell => MinerSum(history.Select(past => Stress(past, cell))));
        return worst / (CountedCycles * period);
    }

    private static Mode[] FindModes()
    {
        // The slope at each face between cells. Beyond a pinned end the displacement is mirrored with its sign changed.
        const double Width = Length / Cells;
        var slope = Matrix<double>.Build.Dense(Cells + 1, Cells);
        var divergence = Matrix<double>.Build.Dense(Cells, Cells + 1);
        for (var cell = 0; cell < Cells; cell++)
        {
            slope[cell, cell] = (cell == 0 ? 2 : 1) / Width;
            slope[cell + 1, cell] = (cell == Cells - 1 ? -2 : -1) / Width;
            divergence[cell, cell] = -1 / Width;
            divergence[cell, cell + 1] = 1 / Width;
        }

        var tension = Matrix<double>.Build.DenseDiagonal(Cells + 1, Cells + 1, face =>
            TopTension - (Weight * face * Width)
        );
        var curvature = divergence * slope;
        var bending = Modulus * Math.PI / 64 * (Math.Pow(Diameter, 4) - Math.Pow(Bore, 4));
        var stiffness = (bending * curvature * curvature) - (divergence * tension * slope);
        var eigen = (stiffness / Mass).Evd(Symmetricity.Symmetric);

        var modes = new Mode[ModeCount];
        for (var n = 0; n < ModeCount; n++)
        {
            var shape = eigen.EigenVectors.Column(n) * Math.Sqrt(Cells) * Math.Sign(eigen.EigenVectors[0, n]);
            modes[n] = new Mode(Math.Sqrt(eigen.EigenValues[n].Real), shape.ToArray(), (curvature * shape).ToArray());
        }

        return modes;
    }

    private static Vector<double> Advance(Vector<double> y, double h, double shedding)
    {
        var k1 = Rates(y, shedding);
        var k2 = Rates(y + (h / 3 * k1), shedding);
        var k3 = Rates(y + (h * (k2 - (k1 / 3))), shedding);
        var k4 = Rates(y + (h * (k1 - k2 + k3)), shedding);
        return y + (h / 8 * (k1 + (3 * (k2 + k3)) + k4));
    }

    private static Vector<double> Rates(Vector<double> state, double shedding)
    {
        var y = state.ToArray();
        var cubic = new double[ModeCount];
        for (var cell = 0; cell < Cells; cell++)
        {
            var q = 0.0;
            var qRate = 0.0;
            for (var n = 0; n < ModeCount; n++)
            {
                q += Modes[n].Shape[cell] * y[(4 * n) + 2];
                qRate += Modes[n].Shape[cell] * y[(4 * n) + 3];
            }

            for (var n = 0; n < ModeCount; n++)
            {
                cubic[n] += Modes[n].Shape[cell] * q * q * qRate / Cells;
            }
        }

        var rates = new double[y.Length];
        for (var n = 0; n < ModeCount; n++)
        {
            var w = Modes[n].Frequency;
            var f = y[4 * n];
            var fRate = y[(4 * n) + 1];
            var b = y[(4 * n) + 2];
            var bRate = y[(4 * n) + 3];
            var drive = Mu * w * w * (b - (2 * Stall * fRate / shedding));
            var growth = shedding * Growth * ((Lift * Lift * bRate) - (4 * cubic[n]));
            rates[4 * n] = fRate;
            rates[(4 * n) + 1] = drive - (2 * Damping * w * fRate) - (w * w * f);
            rates[(4 * n) + 2] = bRate;
            rates[(4 * n) + 3] = (shedding * Forcing * fRate) + growth - (shedding * shedding * b);
        }

        return Vector<double>.Build.Dense(rates);
    }

    /// <summary>The bending stress in MPa. Displacements are in diameters.</summary>
    private static double Stress(Vector<double> state, int cell)
    {
        var curvature = 0.0;
        for (var n = 0; n < ModeCount; n++)
        {
            curvature += Diameter * state[4 * n] * Modes[n].Curvature[cell];
        }

        return Modulus * Diameter / 2 * curvature / 1e6;
    }

    /// <summary>The three-point count of ASTM E1049.</summary>
    private static double MinerSum(IEnumerable<double> history)
    {
        var stresses = history.ToArray();
        var open = new List<double>();
        var damage = 0.0;
        for (var i = 1; i < stresses.Length - 1; i++)
        {
            if ((stresses[i] - stresses[i - 1]) * (stresses[i + 1] - stresses[i]) >= 0)
            {
                continue;
            }

            open.Add(stresses[i]);
            while (open is [.., var a, var b, var c] && Math.Abs(c - b) >= Math.Abs(b - a))
            {
                var holdsStart = open.Count == 3;
                damage += (holdsStart ? 0.5 : 1) / CyclesToFailure(Math.Abs(b - a));
                open.RemoveRange(open.Count - 3, holdsStart ? 1 : 2);
            }
        }

        return damage + open.Zip(open.Skip(1), (a, b) => 0.5 / CyclesToFailure(Math.Abs(b - a))).Sum();
    }

    /// <summary>log a = 11.764 with a slope of 3, and a slope of 5 beyond a million cycles.</summary>
    private static double CyclesToFailure(double range)
    {
        var rangeAtKnee = Math.Cbrt(Math.Pow(10, 11.764) / 1e6);
        return 1e6 * Math.Pow(rangeAtKnee / range, range >= rangeAtKnee ? 3 : 5);
    }

    private sealed record Mode(double Frequency, double[] Shape, double[] Curvature);
}
