using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Statistics.Extremes;

namespace Plimsoll.Risk;

/// <summary>Reduces a Gaidai fit to the few points that are stored and drawn.</summary>
internal static class GaidaiCurves
{
    // A curve is stored with every row of sensors, so it has no more points than a chart needs.
    private const int FittedPoints = 14;
    private const int CountedStride = 3;

    /// <param name="asset">The asset whose peaks were counted.</param>
    /// <param name="time">The end of the record.</param>
    /// <param name="peaks">How many peaks the record has.</param>
    /// <param name="k">The conditioning number.</param>
    /// <param name="fit">The fit; null if the limit itself was counted.</param>
    /// <param name="peaksInHorizon">How many peaks are expected within the figure's horizon.</param>
    public static GaidaiCurve Describe(Asset asset, long time, long peaks, int k, GaidaiFit? fit, double peaksInHorizon)
    {
        if (fit is null)
        {
            return new GaidaiCurve(asset.Name, time, peaks, k, Counted: [], Fitted: []);
        }

        return new GaidaiCurve(asset.Name, time, peaks, k, Counted(fit, peaksInHorizon), Fitted(fit, peaksInHorizon));
    }

    private static float[][] Counted(GaidaiFit fit, double peaksInHorizon)
    {
        var points = new List<float[]>();
        foreach (var count in fit.Counts.Where((_, index) => index % CountedStride == 0))
        {
            points.Add([(float)count.Level, (float)(count.Probability * peaksInHorizon)]);
        }

        return [.. points];
    }

    /// <summary>The expected passes of evenly spaced levels, from the fit's first count to the limit.</summary>
    private static float[][] Fitted(GaidaiFit fit, double peaksInHorizon)
    {
        var points = new List<float[]>();
        foreach (var level in MathNet.Numerics.Generate.LinearSpaced(FittedPoints, fit.Counts[0].Level, 1))
        {
            var passes = fit.WithBandAt(level).Times(peaksInHorizon);
            points.Add([(float)level, (float)passes.Value, (float)passes.Low, (float)passes.High]);
        }

        return [.. points];
    }
}
