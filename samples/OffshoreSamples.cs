using Plimsoll.Offshore.Fatigue;
using Plimsoll.Offshore.Motions;
using Plimsoll.Offshore.Spectra;

namespace Plimsoll.Samples;

internal static class OffshoreSamples
{
    public static void Motions()
    {
        double[] frequencies = [0.2, 0.4, 0.5, 0.6, 0.8, 1.2, 2.5];
        var heave = new Rao(frequencies, amplitudes: [1, 1.1, 1.4, 0.9, 0.3, 0.05, 0]);

        var windSea = heave.In(SeaSpectrum.Jonswap(hs: 3, tp: 8), heading: 180, WaveSpreading.CosN(2));
        var swell = heave.In(SeaSpectrum.OchiHubble(hs: 1.5, tp: 14, shape: 3), heading: 90, WaveSpreading.None);
        var both = windSea.Plus(swell);
        Console.WriteLine($"heave: deviation {both.StandardDeviation:F2} m, period {both.ZeroCrossingPeriod:F1} s");
        Console.WriteLine($"above 2.5 m within an hour: {both.ExceedanceWithin(2.5, TimeSpan.FromHours(1)):g2}");
    }

    public static void Fatigue()
    {
        double[] stresses = [0, 80, -40, 60, -70, 0];
        foreach (var cycle in RainflowCycle.Find(stresses))
        {
            Console.WriteLine($"{cycle.Count} of range {cycle.Range} about {cycle.Mean}");
        }

        var curve = new SnCurve(Slope: 3, LogA: 12.164, KneeCycles: 1e7, SlopeBeyond: 5);
        Console.WriteLine($"damage: {curve.Damage(stresses):0.0e0}");
    }
}
