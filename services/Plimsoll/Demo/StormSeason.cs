using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Offshore;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Demo;

/// <summary>Invented hourly weather: some years of history to learn from, and then a winter that opens with a severe storm.</summary>
internal static class StormSeason
{
    private const int HistoryDays = 1130;
    private const int SeasonDays = 120;

    // The hour of the season at which each staged storm peaks, and the wind that it adds (m/s).
    private static readonly (int Hour, double Wind)[] Storms =
    [
        (54, 19.5),
        (230, 11),
        (520, 14),
        (1100, 12),
        (1750, 14),
        (2400, 10),
    ];

    /// <summary>When the season begins.</summary>
    public static long Start { get; } = new DateTimeOffset(2024, 11, 1, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds();

    public static List<Observation> Generate()
    {
        var random = RandomStream.For("demo", 0);
        double Drift(double value, double hours) =>
            (value * Math.Exp(-1 / hours)) + (Math.Sqrt(1 - Math.Exp(-2 / hours)) * random.Normal());

        var observations = new List<Observation>();
        var front = 0.0;
        var weather = 0.0;
        var swell = 0.0;
        var height = 2.0;
        var direction = 240.0;
        for (var hour = -24 * HistoryDays; hour < 24 * SeasonDays; hour++)
        {
            var time = Start + (hour * Duration.Hour);
            (front, swell) = (Drift(front, 24), Drift(swell, 60));
            weather += (front - weather) / 4;
            direction = (direction + (6 * random.Normal()) + 360) % 360;

            // A staged storm takes the place of the passing weather, so that its size is what the table says.
            var (shape, added) = Storms
                .Select(storm => (Shape: Math.Exp(-Math.Pow((hour - storm.Hour) / 22.0, 2)), storm.Wind))
                .Max();
            var winter = Math.Cos(Math.Tau * (time - (15 * Duration.Day)) / Duration.Year);
            var wind = Math.Max(0.5, ((8.5 + (2 * winter)) * (1 + (0.42 * weather * (1 - shape)))) + (added * shape));

            // Waves follow the wind with a lag, on top of a swell.
            height +=
                (double.Hypot(0.0165 * wind * wind, 1.3 * Math.Exp((0.3 * swell) + (0.25 * winter))) - height) / 4;
            var period = Waves.Period(height, 0.062 * wind / (wind + 7)) * (1 + (0.03 * random.Normal()));

            var values = SeaVariables.Unknown();
            void Set(SeaVariable variable, double value, int decimals) =>
                values[(int)variable] = Math.Round(value, decimals);
            Set(SeaVariable.Hs, height * (1 + (0.04 * random.Normal())), 2);
            Set(SeaVariable.Tz, Math.Min(period, 14), 1);
            Set(SeaVariable.Tp, Math.Min(period, 14) * (1.3 + (0.06 * random.Normal())), 1);
            Set(SeaVariable.WindSpeed, wind * (1 + (0.04 * random.Normal())), 1);
            Set(SeaVariable.WindDir, direction, 0);
            Set(SeaVariable.Pressure, 1026 - (2.1 * wind) + (4 * swell), 1);
            observations.Add(new Observation(time, values, Checked: true));
        }

        return observations;
    }
}
