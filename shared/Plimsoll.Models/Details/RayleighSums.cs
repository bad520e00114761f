using System.Collections.Concurrent;
using MathNet.Numerics;
using Plimsoll.Domain.Details;
using Plimsoll.Reliability.Fatigue;

namespace Plimsoll.Models.Details;

/// <summary>
/// The sums of a source over cycles whose ranges follow Rayleigh's law, as those of a narrow band do. It errs high for
/// a broad band.
/// </summary>
internal sealed class RayleighSums(CycleSum[] sums)
{
    // The logarithm of the ranges' scale over the range at the knee, far beyond the bend on either side.
    private const double LeastLogRatio = -14;
    private const double MostLogRatio = 8;
    private const int TableSteps = 2200;

    private static readonly ConcurrentDictionary<(double Slope, double SlopeBeyond), EvenTable> Bends = new();

    private readonly Func<double, double>[] ofCycle = Array.ConvertAll(sums, MeanOfCycle);

    /// <param name="deviation">The standard deviation of the source.</param>
    /// <param name="cycles">The number of its upcrossings.</param>
    public double[] Of(double deviation, double cycles)
    {
        var logScale = Math.Log(2 * Constants.Sqrt2 * deviation);
        var loads = new double[ofCycle.Length];
        for (var sum = 0; sum < loads.Length && deviation > 0; sum++)
        {
            loads[sum] = cycles * ofCycle[sum](logScale);
        }

        return loads;
    }

    // The mean damage of a cycle, by the logarithm of the scale of the source's ranges.
    private static Func<double, double> MeanOfCycle(CycleSum sum)
    {
        var curve = sum.Curve;
        if (double.IsPositiveInfinity(curve.KneeCycles))
        {
            var factor = sum.OfCycle(range: 1) * SpecialFunctions.Gamma(1 + (curve.Slope / 2));
            return logScale => factor * Math.Exp(curve.Slope * logScale);
        }

        var logKneeRange =
            (((curve.LogA * Math.Log(10)) - Math.Log(curve.KneeCycles)) / curve.Slope) - Math.Log(sum.Stress);
        var bend = Bends.GetOrAdd((curve.Slope, curve.SlopeBeyond), slopes =>
            Tabulate(slopes.Slope, slopes.SlopeBeyond)
        );
        return logScale => Math.Exp(bend.At(logScale - logKneeRange)) / curve.KneeCycles;
    }

    // The logarithm of the mean damage of a cycle, over that of one at the knee.
    private static EvenTable Tabulate(double slope, double slopeBeyond) =>
        new(LeastLogRatio, MostLogRatio, TableSteps, logRatio =>
        {
            var knee = Math.Exp(-2 * logRatio);
            var above = Math.Exp(slope * logRatio) * SpecialFunctions.GammaUpperIncomplete(1 + (slope / 2), knee);
            var below =
                Math.Exp(slopeBeyond * logRatio) * SpecialFunctions.GammaLowerIncomplete(1 + (slopeBeyond / 2), knee);
            return Math.Log(above + below);
        });
}
