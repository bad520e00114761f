using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Offshore;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Demo;

/// <summary>
/// Invented hourly weather: some years of history to learn from, and then a winter that opens with a severe storm. Its
/// numbers are fitted to nothing.
/// </summary>
internal sealed class StormSeason
{
    private const int HistoryDays = 1130;
    private const int SeasonDays = 120;
    private const int HoursInADay = 24;

    // For how many hours a front and a swell persist.
    private const double FrontHours = 24;
    private const double SwellHours = 60;

    // The hours to either side of a staged storm's peak at which it has fallen by a factor of e.
    private const double StormHours = 22;

    // The hours by which the wind lags a front, and the waves lag the wind.
    private const double LagHours = 4;

    // Wind speeds in m/s: the mean, what midwinter adds to it, and the least.
    private const double MeanWind = 8.5;
    private const double WinterWind = 2;
    private const double LeastWind = 0.5;

    // The share by which a front of unit strength changes the wind speed.
    private const double WindScatter = 0.42;

    // The standard deviation of an hour's change in the wind's direction, in degrees.
    private const double HourlyVeer = 6;

    // The time of year with the most wind and swell.
    private const long Midwinter = 15 * Duration.Day;

    // The wind sea's height in metres, over the wind speed squared.
    private const double WindSeaFactor = 0.0165;

    // The swell's median height in metres.
    private const double MedianSwell = 1.3;

    // The standard deviation of the swell's log height, and what midwinter adds to that logarithm.
    private const double SwellScatter = 0.3;
    private const double WinterSwell = 0.25;

    // The steepness that gales approach, and the wind speed at which it is half of that.
    private const double GaleSteepness = 0.062;
    private const double HalfSteepnessWind = 7;

    // The zero-crossing period: its relative scatter, and its longest in seconds.
    private const double PeriodScatter = 0.03;
    private const double LongestPeriod = 14;

    // The peak period over the zero-crossing period, and the standard deviation of that ratio.
    private const double PeakPeriodRatio = 1.3;
    private const double PeakPeriodScatter = 0.06;

    // The pressure in hPa: in a calm, its fall for each m/s of wind, and its scatter.
    private const double CalmPressure = 1026;
    private const double PressureFall = 2.1;
    private const double PressureScatter = 4;

    private const double MeasurementError = 0.04;

    // The hour of the season at which each staged storm peaks, and the wind that it adds. The first are last winter's.
    private static readonly (int Hour, double Wind)[] StagedStorms =
    [
        (-7600, 12),
        (-7000, 16),
        (-6300, 14),
        (54, 19.5),
        (230, 11),
        (520, 14),
        (1100, 12),
        (1750, 14),
        (2400, 10),
    ];

    private readonly RandomStream random;
    private readonly bool stagesStorms;
    private double front;
    private double laggedFront;
    private double swell;
    private double height = 2;
    private double direction = 240;

    private StormSeason(RandomStream random, bool stagesStorms)
    {
        this.random = random;
        this.stagesStorms = stagesStorms;
    }

    /// <summary>When the season begins.</summary>
    public static long Start { get; } = new DateTimeOffset(2024, 11, 1, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds();

    public static List<Observation> Generate()
    {
        var season = new StormSeason(RandomStream.For("demo", 0), stagesStorms: true);
        return season.Hours(-HoursInADay * HistoryDays, HoursInADay * SeasonDays);
    }

    /// <summary>The same climate with no staged storm, so that all its years are alike.</summary>
    /// <param name="from">The first hour.</param>
    /// <param name="to">The hour after the last.</param>
    public static List<Observation> GenerateOrdinary(long from, long to)
    {
        var season = new StormSeason(RandomStream.For("sample", 0), stagesStorms: false);
        return season.Hours((int)((from - Start) / Duration.Hour), (int)((to - Start) / Duration.Hour));
    }

    private List<Observation> Hours(int from, int to)
    {
        var observations = new List<Observation>();
        for (var hour = from; hour < to; hour++)
        {
            observations.Add(Advance(hour));
        }

        return observations;
    }

    private Observation Advance(int hour)
    {
        front = Drift(front, FrontHours);
        swell = Drift(swell, SwellHours);
        laggedFront += (front - laggedFront) / LagHours;
        direction = (direction + (HourlyVeer * random.Normal()) + 360) % 360;

        var time = Start + (hour * Duration.Hour);
        var winter = Math.Cos(Math.Tau * (time - Midwinter) / Duration.Year);
        var wind = WindAt(hour, winter);

        // Waves follow the wind with a lag, on top of a swell.
        var swellHeight = MedianSwell * Math.Exp((SwellScatter * swell) + (WinterSwell * winter));
        height += (double.Hypot(WindSeaFactor * wind * wind, swellHeight) - height) / LagHours;
        return Measure(time, wind);
    }

    // A staged storm takes the place of the passing weather, so that its size is what the table says.
    private double WindAt(int hour, double winter)
    {
        var (nearness, added) = stagesStorms ? NearestStagedStorm(hour) : default;
        var passing = (MeanWind + (WinterWind * winter)) * (1 + (WindScatter * laggedFront * (1 - nearness)));
        return Math.Max(LeastWind, passing + (added * nearness));
    }

    private static (double Nearness, double Wind) NearestStagedStorm(int hour) =>
        StagedStorms.Select(storm => (Math.Exp(-Math.Pow((hour - storm.Hour) / StormHours, 2)), storm.Wind)).Max();

    private Observation Measure(long time, double wind)
    {
        var steepness = GaleSteepness * wind / (wind + HalfSteepnessWind);
        var period = Math.Min(Scatter(Waves.Period(height, steepness), PeriodScatter), LongestPeriod);
        var values = SeaVariables.Unknown();
        values[(int)SeaVariable.Hs] = Math.Round(Scatter(height, MeasurementError), 2);
        values[(int)SeaVariable.Tz] = Math.Round(period, 1);
        values[(int)SeaVariable.Tp] = Math.Round(period * (PeakPeriodRatio + (PeakPeriodScatter * random.Normal())), 1);
        values[(int)SeaVariable.WindSpeed] = Math.Round(Scatter(wind, MeasurementError), 1);
        values[(int)SeaVariable.WindDir] = Math.Round(direction, 0);
        values[(int)SeaVariable.Pressure] = Math.Round(
            CalmPressure - (PressureFall * wind) + (PressureScatter * swell),
            1
        );
        return new Observation(time, values, Checked: true);
    }

    private double Scatter(double value, double relative) => value * (1 + (relative * random.Normal()));

    /// <summary>An hour's step of a process of unit variance whose correlation falls by e in so many hours.</summary>
    private double Drift(double value, double hours) =>
        (value * Math.Exp(-1 / hours)) + (Math.Sqrt(1 - Math.Exp(-2 / hours)) * random.Normal());
}
