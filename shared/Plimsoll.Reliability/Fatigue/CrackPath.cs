using MathNet.Numerics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Fatigue;

/// <summary>
/// A crack's way from any depth to the critical one under Paris's law, da/dN = C (Y S √(πa))^m. Its reserve at a depth
/// is the integral of da / (Y √(πa))^m from there on, and a load Σ S^m uses up C times itself. Depths are in mm.
/// </summary>
internal sealed class CrackPath
{
    // The nodes are evenly spaced in ln(a / (critical - a)), and so are close at both ends.
    private static readonly double[] LogOdds = Generate.LinearRange(-15, 0.02, 10);

    private const int TableSteps = 6000;

    // Both by rising reserve.
    private readonly double[] logReserves;
    private readonly double[] negatedDepths;

    /// <param name="criticalDepth">The depth at which the detail has failed.</param>
    /// <param name="exponent">Paris's m.</param>
    /// <param name="geometry">The factor Y at a depth.</param>
    public CrackPath(double criticalDepth, double exponent, Func<double, double> geometry)
    {
        CriticalDepth = criticalDepth;
        Exponent = exponent;
        negatedDepths = Array.ConvertAll([.. Enumerable.Reverse(LogOdds)], odds =>
            -criticalDepth / (1 + Math.Exp(-odds))
        );
        logReserves = new double[negatedDepths.Length];
        var reserve = 0.0;
        var deeper = criticalDepth;
        for (var node = 0; node < logReserves.Length; node++)
        {
            var depth = -negatedDepths[node];
            var middle = (depth + deeper) / 2;
            reserve += (deeper - depth) / Math.Pow(geometry(middle) * Math.Sqrt(Math.PI * middle), exponent);
            logReserves[node] = Math.Log(reserve);
            deeper = depth;
        }

        Depths = Tabulate(DepthAt);
    }

    public double CriticalDepth { get; }

    public double Exponent { get; }

    /// <summary>The depth by the logarithm of the reserve.</summary>
    public EvenTable Depths { get; }

    public double LogReserveAt(double depth) => Piecewise.Linear(negatedDepths, logReserves, -depth);

    /// <summary>The depth after a load, given as C Σ S^m; the critical depth if the crack has run away.</summary>
    public double DepthAfter(double depth, double growth)
    {
        var reserve = Math.Exp(LogReserveAt(depth)) - growth;
        return reserve > 0 ? DepthAt(Math.Log(reserve)) : CriticalDepth;
    }

    /// <summary>A function of the logarithm of the reserve, over all that the reserve can be.</summary>
    public EvenTable Tabulate(Func<double, double> function) =>
        new(logReserves[0], logReserves[^1], TableSteps, function);

    private double DepthAt(double logReserve) => -Piecewise.Linear(logReserves, negatedDepths, logReserve);
}
