using System.Text.Json.Serialization;
using Plimsoll.Domain.Motions;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Models.Details;

/// <summary>A motion during one step, as a narrow band.</summary>
/// <param name="Start">The start of the step.</param>
/// <param name="Deviation">Its standard deviation.</param>
/// <param name="Frequency">Its upcrossings in a second.</param>
/// <param name="IsMeasured">Whether it is of a measured spectrum, and not of an assumed one.</param>
internal sealed record StepStress(
    [property: JsonPropertyName("start")] long Start,
    [property: JsonPropertyName("deviation")] double Deviation,
    [property: JsonPropertyName("frequency")] double Frequency,
    [property: JsonPropertyName("measured")] bool IsMeasured
)
{
    // The seas of one step are joined so that they do the same damage at this slope, which errs high at a lower one.
    private const double JoiningSlope = 5;

    public static string FingerprintOf(Motion motion) => motion.Fingerprint;

    /// <returns>Null if the step has neither a spectrum nor hs and tp.</returns>
    public static StepStress? In(SeaState sea, Motion motion)
    {
        var share = 0.0;
        var measuredShare = 0.0;
        var frequency = 0.0;
        var damage = 0.0;
        foreach (var each in motion.InStep(sea, FormError.Stated))
        {
            share += each.Share;
            measuredShare += each.IsMeasured ? each.Share : 0;
            frequency += each.Share / each.Level.Period;
            damage += each.Share / each.Level.Period * Math.Pow(each.Level.Size, JoiningSlope);
        }

        var deviation = Math.Pow(damage / frequency, 1 / JoiningSlope);
        return double.IsFinite(deviation)
            ? new StepStress(sea.Start, deviation, frequency / share, IsMeasured: measuredShare > share / 2)
            : null;
    }
}
