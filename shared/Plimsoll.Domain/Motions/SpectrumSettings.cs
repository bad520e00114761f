using Plimsoll.Offshore.Spectra;

namespace Plimsoll.Domain.Motions;

/// <summary>
/// What is assumed of a sea of which only the height, the peak period and perhaps the direction are known.
/// </summary>
/// <param name="Form">The shape of its spectrum.</param>
/// <param name="Spreading">Its spreading, which only a table by heading feels.</param>
/// <param name="Error">
/// The standard deviation of ln(true motion / assumed motion), until it is learned. If null, it is worked out for each
/// motion by <see cref="PlausibleSeas"/>.
/// </param>
/// <param name="Text">The form as the site file gives it, which tells it from any other.</param>
internal sealed record SpectrumSettings(SpectralForm Form, Spreading Spreading, double? Error, string Text)
{
    public static SpectrumSettings Usual => field ??= new(new JonswapForm(), Spreading.CosN(2), Error: null, Text: "");
}
