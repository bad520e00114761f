using System.Runtime.InteropServices;
using System.Text.Json.Serialization;
using Plimsoll.Offshore.Spectra;

namespace Plimsoll.Domain.Sea;

/// <summary>The numbers that a spectrum can have for each band. NDBC keeps each in a file of its own.</summary>
internal enum SpectrumPart
{
    /// <summary>In m²/Hz.</summary>
    Density,

    /// <summary>The mean direction, in degrees from which the waves come.</summary>
    Alpha1,

    /// <summary>The principal direction.</summary>
    Alpha2,

    /// <summary>The length of the first directional moment, from 0 to 1.</summary>
    R1,

    R2,
}

/// <summary>
/// A measured wave spectrum, or those of its parts that have arrived. It is held in its stored form, so that it is the
/// same whether or not it has been through a store or a queue.
/// </summary>
/// <remarks>
/// Format 1: a byte with the format, a byte with a bit for each part, and the number of bands in two bytes. The
/// frequencies in Hz and the densities follow in single precision, and the other parts in half precision.
/// </remarks>
[JsonConverter(typeof(MeasuredSpectrumJson))]
internal sealed class MeasuredSpectrum : IEquatable<MeasuredSpectrum>
{
    public const int MaxBands = 1000;

    private const byte Format = 1;
    private const int HeaderLength = 4;

    // NDBC's live files round the frequencies of its yearly ones to three decimals.
    private const double SameBandHertz = 0.0011;

    private static readonly SpectrumPart[] AllParts = Enum.GetValues<SpectrumPart>();

    private MeasuredSpectrum(byte[] bytes) => Bytes = bytes;

    /// <summary>Its stored form, which must not be changed.</summary>
    public byte[] Bytes { get; }

    public bool HasDensity => Has(SpectrumPart.Density);

    /// <summary>
    /// The mean direction of the highest band, which NDBC calls the waves' direction; NaN if not known.
    /// </summary>
    public double PeakDirection =>
        Read(SpectrumPart.Density) is { } densities && Read(SpectrumPart.Alpha1) is { } directions
            ? directions[Array.IndexOf(densities, densities.Max())]
            : double.NaN;

    private int Bands => BitConverter.ToUInt16(Bytes, 2);

    private double[] Hertz => ReadSingles(HeaderLength);

    /// <param name="hertz">The frequency of each band.</param>
    /// <param name="parts">
    /// A value for each band, by <see cref="SpectrumPart"/>; null for a part that is absent.
    /// </param>
    /// <returns>Null if the bands do not rise, or a density is missing or negative.</returns>
    public static MeasuredSpectrum? From(ReadOnlySpan<double> hertz, params double[]?[] parts)
    {
        var areBands = hertz.Length is >= 2 and <= MaxBands && hertz[0] >= 0 && float.IsFinite((float)hertz[^1]);
        for (var band = 1; band < hertz.Length; band++)
        {
            areBands &= (float)hertz[band] > (float)hertz[band - 1];
        }

        var areDensities = Array.TrueForAll(parts[0] ?? [], density => density is >= 0 and < float.MaxValue);
        return areBands && areDensities ? Encode(hertz, parts) : null;
    }

    /// <summary>A spectrum with only one part.</summary>
    /// <inheritdoc cref="From" path="/returns"/>
    public static MeasuredSpectrum? Of(ReadOnlySpan<double> hertz, SpectrumPart part, double[] values) =>
        From(hertz, Array.ConvertAll(AllParts, each => each == part ? values : null));

    /// <exception cref="InvalidDataException">The bytes are damaged, or of a later format.</exception>
    public static MeasuredSpectrum Decode(byte[] bytes)
    {
        var spectrum = new MeasuredSpectrum(bytes);
        if (bytes is not [Format, _, _, _, ..] || bytes.Length != spectrum.StartOf(AllParts.Length))
        {
            throw new InvalidDataException("A spectrum is damaged, or was written by a later release.");
        }

        return spectrum;
    }

    /// <summary>This spectrum with each part that a later report has, on the bands of the densities.</summary>
    public MeasuredSpectrum RevisedBy(MeasuredSpectrum later)
    {
        var hertz = HasDensity && !later.HasDensity ? Hertz : later.Hertz;
        return Encode(hertz, Array.ConvertAll(AllParts, part => (later.Has(part) ? later : this).ReadOn(hertz, part)));
    }

    /// <returns>Null if nothing else is left.</returns>
    public MeasuredSpectrum? WithoutDirections() => HasDensity ? Encode(Hertz, [Read(SpectrumPart.Density)]) : null;

    /// <summary>The spectrum to compute with. It must have its densities.</summary>
    public BandSpectrum ToBands()
    {
        var parts = Array.ConvertAll(AllParts, Read);
        double At(SpectrumPart part, int band) => parts[(int)part]?[band] ?? double.NaN;
        DirectionalMoments MomentsOf(int band) =>
            new(
                At(SpectrumPart.Alpha1, band),
                At(SpectrumPart.Alpha2, band),
                At(SpectrumPart.R1, band),
                At(SpectrumPart.R2, band)
            );

        var hasDirections = Array.Exists(parts[(int)SpectrumPart.Alpha1] ?? [], double.IsFinite);
        var directions = hasDirections ? Enumerable.Range(0, Bands).Select(MomentsOf).ToArray() : null;
        return new BandSpectrum(Hertz, parts[(int)SpectrumPart.Density]!, directions);
    }

    public bool Equals(MeasuredSpectrum? other) => other is not null && Bytes.AsSpan().SequenceEqual(other.Bytes);

    public override bool Equals(object? obj) => Equals(obj as MeasuredSpectrum);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(Bytes);
        return hash.ToHashCode();
    }

    private static MeasuredSpectrum Encode(ReadOnlySpan<double> hertz, double[]?[] parts)
    {
        var mask = parts.Select((values, part) => values is null ? 0 : 1 << part).Sum();
        List<byte> bytes = [Format, (byte)mask, .. BitConverter.GetBytes((ushort)hertz.Length)];
        double[] singles = [.. hertz, .. parts[0] ?? []];
        bytes.AddRange(MemoryMarshal.AsBytes(Array.ConvertAll(singles, value => (float)value).AsSpan()));
        foreach (var values in parts.Skip(1).OfType<double[]>())
        {
            var halves = Array.ConvertAll(values, value => double.IsFinite(value) ? (Half)value : Half.NaN);
            bytes.AddRange(MemoryMarshal.AsBytes(halves.AsSpan()));
        }

        return new MeasuredSpectrum([.. bytes]);
    }

    private bool Has(SpectrumPart part) => (Bytes[1] >> (int)part & 1) == 1;

    private int StartOf(int part)
    {
        var bytesPerBand = sizeof(float);
        foreach (var earlier in AllParts.AsSpan(0, part))
        {
            var size = earlier == SpectrumPart.Density ? sizeof(float) : sizeof(ushort);
            bytesPerBand += Has(earlier) ? size : 0;
        }

        return HeaderLength + (Bands * bytesPerBand);
    }

    private double[] ReadSingles(int start)
    {
        var singles = MemoryMarshal.Cast<byte, float>(Bytes.AsSpan(start, Bands * sizeof(float)));
        return Array.ConvertAll(singles.ToArray(), value => (double)value);
    }

    private double[]? Read(SpectrumPart part)
    {
        if (!Has(part))
        {
            return null;
        }

        if (part == SpectrumPart.Density)
        {
            return ReadSingles(StartOf((int)part));
        }

        var halves = MemoryMarshal.Cast<byte, Half>(Bytes.AsSpan(StartOf((int)part), Bands * sizeof(ushort)));
        return Array.ConvertAll(halves.ToArray(), value => (double)value);
    }

    // A part on other bands, with NaN in those that this spectrum lacks.
    private double[]? ReadOn(double[] hertz, SpectrumPart part)
    {
        var values = Read(part);
        var own = Hertz;
        if (values is null || own.SequenceEqual(hertz))
        {
            return values;
        }

        int BandAt(double frequency) => Array.FindIndex(own, band => Math.Abs(band - frequency) <= SameBandHertz);
        return [.. hertz.Select(BandAt).Select(band => band < 0 ? double.NaN : values[band])];
    }
}
