using System.Numerics;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Sensors;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Demo;

/// <summary>Invented tensions of mooring lines in kN, once a second, that follow the weather.</summary>
internal static class LineTensions
{
    private const int SecondsInAnHour = (int)Duration.Hour;

    // The tension in kN: a pretension, a part that grows with the wind speed squared, and a swing for each metre of Hs.
    private const double Pretension = 900;
    private const double WindDrag = 1.4;
    private const double SwingPerMetre = 55;

    // The share of its swing that a line keeps from one second to the next, and the shortest period that it follows.
    private const double Persistence = 0.93;
    private const double ShortestPeriod = 7;

    /// <summary>The hour before each of some observations.</summary>
    public static SensorFiles Generate(SensorSettings sensors, List<Observation> hours)
    {
        var files = new SensorFiles(sensors);
        var first = hours[0].Time;
        foreach (var hour in hours)
        {
            files.Add(hour.Time - SecondsInAnHour, hour.Time - 1, () =>
                HourBefore(hour, sensors.Names, hour.Time - first)
            );
        }

        return files;
    }

    private static Sampled HourBefore(Observation hour, string[] lines, long seedTime)
    {
        var times = Enumerable.Range(-SecondsInAnHour, SecondsInAnHour).Select(second => (double)hour.Time + second);
        var tensions = lines.Select(line => Tension(hour, RandomStream.For(line, seedTime)));
        return Sampled.Pack(lines, [.. times], tensions);
    }

    // The swing is noise through a resonance at the waves' period, with unit variance.
    private static float[] Tension(Observation hour, RandomStream random)
    {
        var hs = hour.Values[(int)SeaVariable.Hs];
        var wind = hour.Values[(int)SeaVariable.WindSpeed];
        var period = Math.Max(ShortestPeriod, hour.Values[(int)SeaVariable.Tp]);
        var turn = Complex.FromPolarCoordinates(Persistence, Math.Tau / period);
        var noise = Math.Sqrt(2 * (1 - (Persistence * Persistence)));
        var swing = new Complex(random.Normal(), random.Normal());
        var smoothed = 0.0;
        var tensions = new float[SecondsInAnHour];
        for (var second = 0; second < tensions.Length; second++)
        {
            swing = (swing * turn) + (noise * random.Normal());
            smoothed += (swing.Imaginary - smoothed) / 2;
            tensions[second] = (float)(Pretension + (WindDrag * wind * wind) + (SwingPerMetre * hs * smoothed));
        }

        return tensions;
    }
}
