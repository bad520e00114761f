using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Models.History;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;

namespace Plimsoll.Contracts;

/// <summary>The extrapolation behind a Gaidai figure: how many passes of each level are expected within its horizon. Levels are shares of the limits.</summary>
/// <param name="Asset">The asset's name.</param>
/// <param name="Time">The end of its record.</param>
/// <param name="Peaks">How many peaks that has.</param>
/// <param name="K">The conditioning number.</param>
/// <param name="Counted">Each a level and the passes that were counted, scaled to the horizon.</param>
/// <param name="Fitted">Each a level, the fitted passes, and the ends of their nominal 95% band. There are none if the limit itself was counted.</param>
internal sealed record GaidaiCurve(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("peaks")] long Peaks,
    [property: JsonPropertyName("k")] int K,
    [property: JsonPropertyName("counted")] float[][] Counted,
    [property: JsonPropertyName("fitted")] float[][] Fitted
) : Message
{
    private const int Points = 14;

    /// <summary>The sea states that it rests on; null for sensors.</summary>
    [JsonPropertyName("inputs")]
    public FitInputs? Inputs { get; init; }

    /// <summary>Every so many of a fit's counts.</summary>
    public static float[][] CountsOf(GaidaiFit? fit, double peaksInHorizon) =>
        [
            .. (fit?.Counts ?? [])
                .Where((_, i) => i % 3 == 0)
                .Select(count => (float[])[(float)count.Level, (float)(count.Probability * peaksInHorizon)]),
        ];

    /// <summary>From a fit's first count to the limit, with expected passes at each level.</summary>
    public static float[][] CurveOf(GaidaiFit? fit, Func<double, Estimate> passes) =>
        fit is null
            ? []
            :
            [
                .. MathNet
                    .Numerics.Generate.LinearSpaced(Points, fit.Counts[0].Level, 1)
                    .Select(level => (Level: level, Passes: passes(level)))
                    .Select(point =>
                        (float[])
                            [
                                (float)point.Level,
                                (float)point.Passes.Value,
                                (float)point.Passes.Low,
                                (float)point.Passes.High,
                            ]
                    ),
            ];
}
