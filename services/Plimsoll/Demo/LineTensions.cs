using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Sensors;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Demo;

/// <summary>Invented tensions of mooring lines (kN), once a second, that follow the weather.</summary>
internal static class LineTensions
{
    private const int Seconds = (int)Duration.Hour;

    /// <summary>The hour before each of some observations.</summary>
    public static SensorFiles Of(SensorSettings sensors, List<Observation> hours)
    {
        var files = new SensorFiles(sensors);
        var first = hours[0].Time;
        hours.ForEach(hour =>
            files.Add(hour.Time - Seconds, hour.Time - 1, () =>
                Sampled.Of(
                    sensors.Names,
                    [.. Enumerable.Range(-Seconds, Seconds).Select(second => (double)hour.Time + second)],
                    sensors.Names.Select(line => Tension(hour, RandomStream.For(line, hour.Time - first)))
                )
            )
        );
        return files;
    }

    // Noise through a resonance at the waves' period, with unit variance.
    private static float[] Tension(Observation hour, RandomStream random)
    {
        const double Keep = 0.93;
        var hs = hour.Values[(int)SeaVariable.Hs];
        var wind = hour.Values[(int)SeaVariable.WindSpeed];
        var turn = System.Numerics.Complex.FromPolarCoordinates(
            Keep,
            Math.Tau / Math.Max(7, hour.Values[(int)SeaVariable.Tp])
        );
        var swing = new System.Numerics.Complex(random.Normal(), random.Normal());
        var smooth = 0.0;
        return
        [
            .. Enumerable
                .Range(0, Seconds)
                .Select(_ =>
                {
                    swing = (swing * turn) + (Math.Sqrt(2 * (1 - (Keep * Keep))) * random.Normal());
                    smooth += (swing.Imaginary - smooth) / 2;
                    return (float)(900 + (1.4 * wind * wind) + (55 * hs * smooth));
                }),
        ];
    }
}
