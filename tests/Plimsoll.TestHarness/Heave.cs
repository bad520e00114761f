namespace Plimsoll.TestHarness;

/// <summary>
/// An invented response whose law is known: the largest of many Rayleigh crests of a damped oscillator.
/// </summary>
internal static class Heave
{
    /// <summary>The heave that one hour in this sea exceeds with the given chance.</summary>
    public static double Level(double hs, double tp, double chance)
    {
        var peak = Math.Tau / tp;
        var natural = Math.Tau / 16;
        var m0 = 0.0;
        var m2 = 0.0;
        for (var omega = 0.05; omega < 6; omega += 0.005)
        {
            var scale = 5 / 16.0 * hs * hs * Math.Pow(peak, 4);
            var waves = scale / Math.Pow(omega, 5) * Math.Exp(-1.25 * Math.Pow(peak / omega, 4));
            var attenuation = Math.Pow(1 - Math.Pow(omega / natural, 2), 2) + Math.Pow(0.3 * omega / natural, 2);
            var energy = 0.005 * waves / attenuation;
            m0 += energy;
            m2 += energy * omega * omega;
        }

        var crestsInAnHour = 3600 * Math.Sqrt(m2 / m0) / Math.Tau;
        return Math.Sqrt(2 * m0 * Math.Log(crestsInAnHour / -Math.Log(1 - chance)));
    }

    /// <summary>Random seas up to a height, each with one random outcome.</summary>
    public static List<double[]> Runs(int count, int seed, double highest = 18)
    {
        var random = new Random(seed);
        var runs = new List<double[]>();
        while (runs.Count < count)
        {
            var hs = 0.3 + ((highest - 0.3) * Math.Pow(random.NextDouble(), 1.3));
            var tp = double.Lerp(2.5 * Math.Sqrt(hs) + 1, 26, Math.Pow(random.NextDouble(), 1.3));
            runs.Add([hs, tp, Level(hs, tp, random.NextDouble())]);
        }

        return runs;
    }
}
