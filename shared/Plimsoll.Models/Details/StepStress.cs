using System.Text.Json.Serialization;
using Plimsoll.Domain.Motions;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;

namespace Plimsoll.Models.Details;

/// <summary>A motion during one step, as a narrow band.</summary>
/// <param name="Start">The start of the step.</param>
/// <param name="Deviation">Its standard deviation.</param>
/// <param name="Frequency">Its upcrossings in a second.</param>
/// <param name="Doubts">The set of its <see cref="StressDoubts"/>.</param>
internal sealed record StepStress(
    [property: JsonPropertyName("start")] long Start,
    [property: JsonPropertyName("deviation")] double Deviation,
    [property: JsonPropertyName("frequency")] double Frequency,
    [property: JsonPropertyName("doubts")] int Doubts
)
{
    // The seas of one step are joined so that they do the same damage at this slope, which errs high at a lower one.
    private const double JoiningSlope = 5;

    /// <returns>Null if the step has neither a spectrum nor hs and tp.</returns>
    public static StepStress? In(SeaState sea, Motion motion)
    {
        var share = 0.0;
        var doubts = StressDoubts.None;
        var frequency = 0.0;
        var damage = 0.0;
        foreach (var each in motion.InStep(sea, FormError.Stated))
        {
            share += each.Share;
            foreach (var remark in each.Remarks)
            {
                doubts |= StressDoubts.Of(remark);
            }

            // An error of the form that the site file states enters the load. Otherwise the form is taken as it stands.
            var isErrorStated = motion.Spectrum.Error is not null;
            if (!each.IsMeasured && !isErrorStated)
            {
                doubts |= StressDoubts.Of(Reason.StressFromAssumedSpectrum);
            }

            var power = isErrorStated ? each.MeanPower(JoiningSlope) : Math.Pow(each.Level.Size, JoiningSlope);
            frequency += each.Share / each.Level.Period;
            damage += each.Share / each.Level.Period * power;
        }

        var deviation = Math.Pow(damage / frequency, 1 / JoiningSlope);
        return double.IsFinite(deviation) ? new StepStress(sea.Start, deviation, frequency / share, doubts) : null;
    }
}
