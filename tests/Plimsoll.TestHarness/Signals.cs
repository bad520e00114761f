using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.IntegralTransforms;
using Plimsoll.Contracts;

namespace Plimsoll.TestHarness;

/// <summary>Invented sensors whose rates of crossing are known.</summary>
internal static class Signals
{
    /// <summary>Rice's rate of zero crossings of <see cref="Waves"/>, in a second.</summary>
    public const double CrossingRate = 0.122;

    private const double PeakFrequency = Math.Tau / 10;

    /// <summary>
    /// Two independent Gaussian processes of unit variance, with the JONSWAP shape of a 10 s peak cut at three times
    /// its frequency.
    /// </summary>
    public static double[][] Waves(Random random, int count, double hertz = 2)
    {
        var size = (int)BitOperations.RoundUpToPowerOf2((uint)count);
        var spectrum = new Complex[size];
        var variance = 0.0;
        for (var k = 1; k * Math.Tau * hertz / size <= 3 * PeakFrequency; k++)
        {
            var density = Jonswap(k * Math.Tau * hertz / size);
            spectrum[k] = Math.Sqrt(density) * ComplexNormal(random);
            spectrum[size - k] = Math.Sqrt(density) * ComplexNormal(random);
            variance += 2 * density;
        }

        Fourier.Inverse(spectrum, FourierOptions.NoScaling);
        return
        [
            Array.ConvertAll(spectrum[..count], z => z.Real / Math.Sqrt(variance)),
            Array.ConvertAll(spectrum[..count], z => z.Imaginary / Math.Sqrt(variance)),
        ];
    }

    /// <summary>As channels c0, c1 and so on.</summary>
    public static Sampled Samples(double[][] channels, double hertz = 2, double start = 0) =>
        Sampled.Pack(
            [.. channels.Select((_, i) => $"c{i}")],
            [.. Enumerable.Range(0, channels[0].Length).Select(row => start + (row / hertz))],
            channels.Select(channel => Array.ConvertAll(channel, value => (float)value))
        );

    public static string Csv(double[][] channels, double hertz = 2, double start = 0)
    {
        static string Cell(double value) => double.IsNaN(value) ? "" : $"{value:F4}";
        string Line(int row)
        {
            var cells = string.Join(',', channels.Select(channel => Cell(channel[row])));
            return $"{start + (row / hertz)},{cells}\n";
        }

        var names = string.Join(',', channels.Select((_, i) => $"c{i}"));
        return $"time,{names}\n" + string.Concat(Enumerable.Range(0, channels[0].Length).Select(Line));
    }

    /// <summary>The shape of the spectrum at a frequency in rad/s, without its scale.</summary>
    private static double Jonswap(double omega)
    {
        if (omega < 0.1)
        {
            return 0;
        }

        var width = omega <= PeakFrequency ? 0.07 : 0.09;
        var enhancement = Math.Pow(3.3, Math.Exp(-Math.Pow(((omega / PeakFrequency) - 1) / width, 2) / 2));
        return Math.Pow(omega, -5) * Math.Exp(-1.25 * Math.Pow(PeakFrequency / omega, 4)) * enhancement;
    }

    private static Complex ComplexNormal(Random random) =>
        new(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));
}
