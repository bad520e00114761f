using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;
using Plimsoll.Domain.Assets;
using Plimsoll.Offshore;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Structures;

/// <summary>The floater of Lim (2019), against recomputed values and a simulation.</summary>
public class SlowDriftTests
{
    private const int Waves = 1120;
    private const double Stride = 1.2 / Waves;
    private const int Points = 4096;

    [Fact]
    public void Slow_drift_has_the_deviation_and_mean_of_the_formula_and_the_largest_values_of_a_simulation()
    {
        var body = new Oscillator(1e8, 2.8e5, 0.1);
        var random = new Random(1);
        var unscaledVariance = Enumerable.Range(0, Waves).Sum(wave => UnitSpectrumAt(wave) * Stride);
        var scale = 5.58 * 5.58 / 16 / unscaledVariance;
        double Spectrum(double frequency) => scale * Jonswap.At(frequency, 1, 11.56);

        var response = SpectralResponse.SlowDrift(_ => 1e4, body, Spectrum, (0.2, 1.4));

        Check.Near(0.19530, response.Deviation, 0.005);
        Check.Near(0.1390, response.Mean, 0.005);
        var largest = Enumerable.Range(0, 2000).Select(_ => SimulateLargestSurge(scale, random)).ToArray();
        foreach (var share in new[] { 0.5, 0.9, 0.99 })
        {
            var rarity = LoadFunctions.Rarity(response.Period, Math.Tau / Stride, Normal.InvCDF(0, 1, share));
            Check.Near(largest.Quantile(share), response.Peak(rarity), 0.1);
        }
    }

    private static double UnitSpectrumAt(int wave) => Jonswap.At(0.2 + ((wave + 0.5) * Stride), 1, 11.56);

    private static double SimulateLargestSurge(double scale, Random random)
    {
        var envelope = new Complex[Points];
        for (var wave = 0; wave < Waves; wave++)
        {
            var draw = new Complex(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));
            envelope[wave] = Math.Sqrt(scale * UnitSpectrumAt(wave) * Stride) * draw;
        }

        Fourier.Inverse(envelope, FourierOptions.NoScaling);

        // The force is the drift coefficient times the square of the waves' envelope.
        var force = Array.ConvertAll(envelope, value => new Complex(1e4 * value.MagnitudeSquared(), 0));
        Fourier.Forward(force, FourierOptions.NoScaling);

        var surge = force.Select((amplitude, k) => amplitude / Points / DynamicStiffness(k)).ToArray();
        Fourier.Inverse(surge, FourierOptions.NoScaling);
        return surge.Max(value => value.Real);
    }

    private static Complex DynamicStiffness(int k)
    {
        var frequency = (k < Points / 2 ? k : k - Points) * Stride;
        return new Complex(2.8e5 - (1e8 * frequency * frequency), 0.2 * Math.Sqrt(2.8e13) * frequency);
    }
}
