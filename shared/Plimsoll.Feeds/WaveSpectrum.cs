using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Ndbc;

namespace Plimsoll.Feeds;

/// <summary>Reduces spectra, which may be directional, to the columns of a table.</summary>
/// <param name="frequencies">The bands, in Hz.</param>
/// <param name="directions">Where the waves of each of some equal sectors come from; empty if there are none.</param>
internal sealed class WaveSpectrum(double[] frequencies, double[] directions)
{
    public static string[] Headings { get; } = ["hs (m)", "tp (s)", "tz (s)", "mean wave direction (deg)"];

    /// <summary>Whether all bands of a sector lie together, and not all sectors of a band.</summary>
    public bool IsFrequencyFastest { get; init; }

    /// <summary>The whole circle, in the unit of angle that the densities are per.</summary>
    public double FullTurn { get; init; } = 2 * Math.PI;

    /// <summary>A value for each of the <see cref="Headings"/>; NaN if the spectrum has a gap, or no energy.</summary>
    public double[] Reduce(ReadOnlySpan<double> densities)
    {
        var sectors = Math.Max(1, directions.Length);
        var sectorWidth = directions.Length == 0 ? 1 : FullTurn / sectors;
        var ofBands = new double[frequencies.Length];
        var ofSectors = new double[sectors];
        for (var band = 0; band < ofBands.Length; band++)
        {
            var bandWidth = frequencies[Math.Min(band + 1, ofBands.Length - 1)] - frequencies[Math.Max(band - 1, 0)];
            for (var sector = 0; sector < sectors; sector++)
            {
                var index = IsFrequencyFastest ? (sector * ofBands.Length) + band : (band * sectors) + sector;
                var density = densities[index];
                ofBands[band] += density * sectorWidth;
                ofSectors[sector] += density * bandWidth;
            }
        }

        var values = SeaVariables.Unknown();
        Spectrum.Reduce(frequencies, ofBands, values);
        var hs = values[(int)SeaVariable.Hs];
        var direction = directions.Length > 1 && hs > 0 ? MeanDirection(ofSectors) : double.NaN;
        return [hs, values[(int)SeaVariable.Tp], values[(int)SeaVariable.Tz], direction];
    }

    private double MeanDirection(double[] energies)
    {
        var east = energies.Zip(directions, (energy, direction) => energy * double.SinPi(direction / 180)).Sum();
        var north = energies.Zip(directions, (energy, direction) => energy * double.CosPi(direction / 180)).Sum();
        return Math.Round((double.RadiansToDegrees(Math.Atan2(east, north)) + 360) % 360, 2);
    }
}
