using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Plimsoll.Offshore;

/// <summary>Wave trains and responses in time, as sums of components with Gaussian coefficients (Lim 2019).</summary>
internal sealed class WaveSynthesis
{
    // The longest time between the samples of a record, s.
    private const double LongestInterval = 0.4;

    // The band, in rad/s, that suits seas of 4 to 25 s.
    private const double UsualLow = 0.15;
    private const double UsualHigh = 2.5;
    private const double UsualBandWidth = 2.35;
    private const int FewestUsualBins = 400;

    // The usual train repeats after this many times the length of its record.
    private const double RepeatMargin = 1.1;

    // A sea of this significant height has a variance of 1.
    private const double UnitVarianceHs = 4;

    private readonly int transformLength;

    // The lowest frequency's wave at each sample. The transforms leave it out, and a linear record puts it back.
    private readonly Complex[] carrier;

    /// <param name="low">The lowest frequency, rad/s.</param>
    /// <param name="high">The highest frequency.</param>
    /// <param name="bins">How many components lie between. The train repeats after 2π over their spacing.</param>
    /// <param name="seconds">The length of a record. It is cut short where the train repeats.</param>
    public WaveSynthesis(double low, double high, int bins, double seconds)
    {
        Stride = (high - low) / bins;
        Frequencies = [.. Enumerable.Range(0, bins).Select(bin => low + ((bin + 0.5) * Stride))];
        Components = [.. Enumerable.Range(0, bins)];

        var repeatPeriod = Math.Tau / Stride;
        transformLength = (int)
            BitOperations.RoundUpToPowerOf2((uint)Math.Max(2 * bins, repeatPeriod / LongestInterval));
        var interval = repeatPeriod / transformLength;
        carrier = new Complex[Math.Min(transformLength, (int)(seconds / interval))];
        for (var sample = 0; sample < carrier.Length; sample++)
        {
            carrier[sample] = Complex.FromPolarCoordinates(1, Frequencies[0] * sample * interval);
        }
    }

    /// <summary>The spacing of the bins, rad/s.</summary>
    public double Stride { get; }

    /// <summary>The middle of each bin, rad/s.</summary>
    public double[] Frequencies { get; }

    /// <summary>The bins that carry waves. A train takes two standard normal numbers for each.</summary>
    public int[] Components { get; private set; }

    /// <summary>A synthesis of records of this length, whose band suits seas of 4 to 25 s.</summary>
    public static WaveSynthesis ForDuration(double seconds)
    {
        var bins = (int)Math.Max(FewestUsualBins, RepeatMargin * seconds * UsualBandWidth / Math.Tau);
        return new WaveSynthesis(UsualLow, UsualHigh, bins, seconds);
    }

    /// <summary>
    /// Frequency reduction: a reference sea's spectrum is cut into parts of equal area, and only their centroids carry
    /// waves.
    /// </summary>
    /// <param name="count">How many parts.</param>
    /// <param name="tp">The reference sea's peak period.</param>
    public WaveSynthesis Reduced(int count, double tp)
    {
        var centroids = new double[count];
        var varianceBelow = 0.0;
        foreach (var (i, variance) in Variances(UnitVarianceHs, tp).Index())
        {
            // The component covers this range of the parts, each of which has an area of 1.
            var from = varianceBelow * count;
            var to = (varianceBelow + variance) * count;
            for (var part = (int)from; part < count && part < to; part++)
            {
                var overlap = Math.Min(part + 1, to) - Math.Max(part, from);
                centroids[part] += Components[i] * overlap;
            }

            varianceBelow += variance;
        }

        var reduced = (WaveSynthesis)MemberwiseClone();
        reduced.Components = [.. centroids.Select(centroid => (int)Math.Round(centroid)).Distinct()];
        return reduced;
    }

    /// <summary>The variance of each component in a JONSWAP sea. They add up to Hs² / 16.</summary>
    public double[] Variances(double hs, double tp)
    {
        var densities = Array.ConvertAll(Components, bin => Jonswap.At(Frequencies[bin], hs: 1, tp));
        var scale = hs * hs / 16 / densities.Sum();
        return Array.ConvertAll(densities, density => density * scale);
    }

    /// <summary>The standard deviation of a linear response with this transfer in each bin.</summary>
    public double Deviation(Complex[] transfer, double hs, double tp)
    {
        var parts = Variances(hs, tp)
            .Zip(Components, (variance, bin) => variance * transfer[bin].Magnitude * transfer[bin].Magnitude);
        return Math.Sqrt(parts.Sum());
    }

    /// <summary>A record of a linear response.</summary>
    public double[] Linear(Complex[] transfer, double[] variances, ReadOnlySpan<double> train)
    {
        var envelope = Envelope(transfer, variances, train);
        var record = new double[carrier.Length];
        for (var i = 0; i < record.Length; i++)
        {
            record[i] = (envelope[i].Real * carrier[i].Real) - (envelope[i].Imaginary * carrier[i].Imaginary);
        }

        return record;
    }

    /// <summary>A record of slow drift by Newman's approximation, with its mean offset.</summary>
    public double[] Drift(Complex[] drift, Oscillator body, double[] variances, ReadOnlySpan<double> train)
    {
        var weighted = Envelope(drift, variances, train);
        var waves = Envelope(transfer: null, variances, train);
        var force = new Complex[transformLength];
        for (var i = 0; i < force.Length; i++)
        {
            force[i] = new Complex((weighted[i] * Complex.Conjugate(waves[i])).Real / transformLength, 0);
        }

        Fourier.Forward(force, FourierOptions.NoScaling);
        Complex[] motion = [.. force.Select((harmonic, index) => harmonic * body.Transfer(FrequencyOfHarmonic(index)))];
        Fourier.Inverse(motion, FourierOptions.NoScaling);
        return Array.ConvertAll(motion[..carrier.Length], sample => sample.Real);
    }

    // The upper half of a transform holds the negative frequencies.
    private double FrequencyOfHarmonic(int index) =>
        (index < transformLength / 2 ? index : index - transformLength) * Stride;

    /// <summary>The components' complex sum at each sample, with the lowest frequency taken out.</summary>
    private Complex[] Envelope(Complex[]? transfer, double[] variances, ReadOnlySpan<double> train)
    {
        var signal = new Complex[transformLength];
        for (var i = 0; i < Components.Length; i++)
        {
            var bin = Components[i];
            var gain = transfer?[bin] ?? Complex.One;
            signal[bin] = gain * Math.Sqrt(variances[i]) * new Complex(train[2 * i], train[(2 * i) + 1]);
        }

        Fourier.Inverse(signal, FourierOptions.NoScaling);
        return signal;
    }
}
