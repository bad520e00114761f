using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Plimsoll.Offshore;

/// <summary>Wave trains and responses in time, as sums of components with Gaussian coefficients (Lim 2019).</summary>
internal sealed class WaveSynthesis
{
    private const double LongestInterval = 0.4;

    private readonly int length;
    private readonly Complex[] carrier;

    /// <param name="low">The lowest frequency, rad/s.</param>
    /// <param name="high">The highest.</param>
    /// <param name="bins">How many components lie between. The train repeats after 2π over their spacing.</param>
    /// <param name="seconds">The length of a record, up to that.</param>
    public WaveSynthesis(double low, double high, int bins, double seconds)
    {
        Stride = (high - low) / bins;
        Frequencies = [.. Enumerable.Range(0, bins).Select(r => low + ((r + 0.5) * Stride))];
        Components = [.. Enumerable.Range(0, bins)];
        length = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(2 * bins, Math.Tau / Stride / LongestInterval));
        var interval = Math.Tau / Stride / length;
        carrier =
        [
            .. Enumerable
                .Range(0, Math.Min(length, (int)(seconds / interval)))
                .Select(i => Complex.FromPolarCoordinates(1, Frequencies[0] * i * interval)),
        ];
    }

    public double Stride { get; }

    public double[] Frequencies { get; }

    /// <summary>The bins that carry waves. A train takes two standard normal numbers for each.</summary>
    public int[] Components { get; private set; }

    /// <summary>One whose band suits seas of 4 to 25 s.</summary>
    public static WaveSynthesis For(double seconds) =>
        new(0.15, 2.5, (int)Math.Max(400, 1.1 * seconds * 2.35 / Math.Tau), seconds);

    /// <summary>Frequency reduction: only the centroids of parts of equal area of a reference sea's spectrum carry waves.</summary>
    public WaveSynthesis Reduced(int count, double tp)
    {
        var variances = Variances(4, tp);
        var moments = new double[count];
        var below = 0.0;
        foreach (var (i, variance) in variances.Index())
        {
            for (var part = (int)(below * count); part < count && part < (below + variance) * count; part++)
            {
                moments[part] +=
                    Components[i] * (Math.Min(part + 1, (below + variance) * count) - Math.Max(part, below * count));
            }

            below += variance;
        }

        var reduced = (WaveSynthesis)MemberwiseClone();
        reduced.Components = [.. moments.Select(centroid => (int)Math.Round(centroid)).Distinct()];
        return reduced;
    }

    /// <summary>The variance of each component in a JONSWAP sea. They add up to Hs² / 16.</summary>
    public double[] Variances(double hs, double tp)
    {
        var shape = Array.ConvertAll(Components, bin => Jonswap.At(Frequencies[bin], 1, tp));
        var scale = hs * hs / 16 / shape.Sum();
        return Array.ConvertAll(shape, density => density * scale);
    }

    /// <summary>The standard deviation of a linear response with this transfer in each bin.</summary>
    public double Deviation(Complex[] transfer, double hs, double tp) =>
        Math.Sqrt(
            Variances(hs, tp)
                .Zip(Components, (variance, bin) => variance * transfer[bin].Magnitude * transfer[bin].Magnitude)
                .Sum()
        );

    /// <summary>A record of a linear response.</summary>
    public double[] Linear(Complex[] transfer, double[] variances, ReadOnlySpan<double> train)
    {
        var sum = Sum(transfer, variances, train);
        var record = new double[carrier.Length];
        for (var i = 0; i < record.Length; i++)
        {
            record[i] = (sum[i].Real * carrier[i].Real) - (sum[i].Imaginary * carrier[i].Imaginary);
        }

        return record;
    }

    /// <summary>A record of slow drift by Newman's approximation, with its mean offset.</summary>
    public double[] Drift(Complex[] drift, Oscillator body, double[] variances, ReadOnlySpan<double> train)
    {
        var weighted = Sum(drift, variances, train);
        var waves = Sum(null, variances, train);
        Complex[] force = [.. weighted.Zip(waves, (a, b) => new Complex((a * Complex.Conjugate(b)).Real / length, 0))];
        Fourier.Forward(force, FourierOptions.NoScaling);
        Complex[] motion =
        [
            .. force.Select((part, k) => part * body.Transfer((k < length / 2 ? k : k - length) * Stride)),
        ];
        Fourier.Inverse(motion, FourierOptions.NoScaling);
        return Array.ConvertAll(motion[..carrier.Length], point => point.Real);
    }

    // The components' complex sum, with the lowest frequency taken out.
    private Complex[] Sum(Complex[]? transfer, double[] variances, ReadOnlySpan<double> train)
    {
        var signal = new Complex[length];
        for (var i = 0; i < Components.Length; i++)
        {
            signal[Components[i]] =
                (transfer?[Components[i]] ?? 1)
                * Math.Sqrt(variances[i])
                * new Complex(train[2 * i], train[(2 * i) + 1]);
        }

        Fourier.Inverse(signal, FourierOptions.NoScaling);
        return signal;
    }
}
