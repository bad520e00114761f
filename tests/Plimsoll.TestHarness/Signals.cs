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

    /// <summary>
    /// Two independent Gaussian processes of unit variance, with the JONSWAP shape of a 10 s peak cut at three times
    /// its frequency.
    /// </summary>
    public static double[][] Waves(Random random, int count, double hertz = 2)
    {
        var size = (int)BitOperations.RoundUpToPowerOf2((uint)count);
        var peak = Math.Tau / 10;
        var spectrum = new Complex[size];
        var variance = 0.0;
        for (var k = 1; k * Math.Tau * hertz / size is var w && w <= 3 * peak; k++)
        {
            var density =
                w < 0.1
                    ? 0
                    : Math.Pow(w, -5)
                        * Math.Exp(-1.25 * Math.Pow(peak / w, 4))
                        * Math.Pow(3.3, Math.Exp(-Math.Pow(((w / peak) - 1) / (w <= peak ? 0.07 : 0.09), 2) / 2));
            Array.ForEach([k, size - k], side =>
                spectrum[side] =
                    Math.Sqrt(density) * new Complex(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1))
            );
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

    public static string Csv(double[][] channels, double hertz = 2, double start = 0) =>
        $"time,{string.Join(',', channels.Select((_, i) => $"c{i}"))}\n"
        + string.Concat(
            Enumerable
                .Range(0, channels[0].Length)
                .Select(row =>
                    $"{start + (row / hertz)},{string.Join(',', channels.Select(channel => double.IsNaN(channel[row]) ? "" : $"{channel[row]:F4}"))}\n"
                )
        );
}
