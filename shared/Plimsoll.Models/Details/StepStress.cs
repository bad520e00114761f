using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Offshore;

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
    public static string FingerprintOf(Motion motion) =>
        Digest.ShortHash(string.Join(' ', motion.Frequencies.Concat(motion.Values)));

    /// <returns>Null if the step lacks hs or tp.</returns>
    public static StepStress? In(SeaState sea, Motion motion)
    {
        if (!sea.Has(SeaVariable.Hs) || !sea.Has(SeaVariable.Tp))
        {
            return null;
        }

        var unit = SpectralResponse.Linear(motion.At, sea.Values[(int)SeaVariable.Tp]);
        return new StepStress(
            sea.Start,
            sea.Values[(int)SeaVariable.Hs] * unit.Deviation,
            1 / unit.Period,
            IsMeasured: false
        );
    }
}
