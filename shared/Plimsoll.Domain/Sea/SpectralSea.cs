using Plimsoll.Common;
using Plimsoll.Offshore.Spectra;

namespace Plimsoll.Domain.Sea;

/// <summary>One of the seas that a step held, with the spectrum that was measured in it.</summary>
/// <param name="Values">One for each <see cref="SeaVariable"/>.</param>
/// <param name="Share">The share of the step that it stands for.</param>
/// <param name="Spectrum">Null if none was measured near its time, or none that fits its wave height.</param>
internal sealed record SpectralSea(double[] Values, double Share, BandSpectrum? Spectrum)
{
    private const long LongestReach = 90 * Duration.Minute;

    // A wave height may come from another feed than the spectrum. If it is this much higher, they are not of one sea.
    private const double MostHeightRatio = 1.5;

    /// <summary>By how much the spectrum's waves must grow to be as high as the sea's own. They never shrink.</summary>
    public double HeightRatio => Spectrum is null ? 1 : Math.Max(1, Values[(int)SeaVariable.Hs] / Spectrum.Hs);

    /// <summary>
    /// Every part of a step and every spectrum, each with the nearest of the other kind, in time order.
    /// </summary>
    public static SpectralSea[] AllIn(SeaState sea)
    {
        var parts = sea.Parts ?? [new SeaPart(sea.Time, Share: 1, sea.Values)];
        if (sea.Spectra is not { } spectra || !sea.Has(SeaVariable.Hs))
        {
            return Array.ConvertAll(parts, part => new SpectralSea(part.Values, part.Share, Spectrum: null));
        }

        var bands = Array.ConvertAll(spectra, timed => timed.Spectrum.ToBands());
        var numbers = Enumerable.Range(0, spectra.Length).ToArray();
        var nearestParts = Array.ConvertAll(spectra, timed => parts.MinBy(part => Math.Abs(part.Time - timed.Time)));
        var seas = new List<SpectralSea>();
        foreach (var part in parts)
        {
            long DistanceOf(int spectrum) => Math.Abs(spectra[spectrum].Time - part.Time);
            var own = Array.FindAll(numbers, spectrum => ReferenceEquals(nearestParts[spectrum], part));
            foreach (var spectrum in own.Length > 0 ? own : [numbers.MinBy(DistanceOf)])
            {
                var paired = new SpectralSea(part.Values, part.Share / Math.Max(1, own.Length), bands[spectrum]);
                var isNear = own.Length > 0 || DistanceOf(spectrum) <= LongestReach;
                seas.Add(isNear && paired.HeightRatio <= MostHeightRatio ? paired : paired with { Spectrum = null });
            }
        }

        return [.. seas];
    }
}
