using System.Globalization;
using System.Text;
using MathNet.Numerics.Distributions;

namespace Plimsoll.TestHarness;

internal enum ClimateKind
{
    /// <summary>
    /// Storms come from one side and veer as they pass, and a weaker sea sometimes comes from the other.
    /// </summary>
    Veering,

    /// <summary>Winters are far rougher than summers, and their seas come from another quarter.</summary>
    Seasonal,

    /// <summary>Mild weather, and now and then a hurricane whose direction swings right round.</summary>
    Hurricanes,

    /// <summary>The highest seas break, so that their heights crowd below a ceiling.</summary>
    DepthLimited,
}

/// <summary>One invented sea state, in SI units and degrees.</summary>
internal readonly record struct KnownSea(double Hs, double Tp, double WaveDir, double WindSpeed);

/// <summary>An invented climate, whose truth is found by simulating it for as long as is needed.</summary>
/// <param name="Kind">What sets it apart.</param>
/// <param name="StepHours">The time between its sea states.</param>
internal sealed record KnownClimate(ClimateKind Kind, int StepHours = 3)
{
    /// <summary>Where the usual storms come from.</summary>
    public const double StormDirection = 250;

    private const int HoursPerYear = 8766;
    private const double HurricanesPerYear = 0.6;
    private const double HurricaneHours = 14;
    private const double Ceiling = 7;

    public int StepsPerYear => HoursPerYear / StepHours;

    /// <summary>An endless record from <see cref="Weather.Start"/>. Each seed gives an independent one.</summary>
    public IEnumerable<KnownSea> Seas(int seed)
    {
        var random = new Random(seed);
        using var storm = Series(random, hours: 28);
        using var veer = Series(random, hours: 16);
        using var age = Series(random, hours: 14);
        using var gusts = Series(random, hours: 9);
        using var lee = Series(random, hours: 20);
        using var swell = Series(random, hours: 40);
        var hurricane = new Hurricane(random, after: 0);
        var previous = 0.0;
        for (var hour = 0L; ; hour += StepHours)
        {
            var z = Next(storm);
            var winter = Kind == ClimateKind.Seasonal ? Math.Cos(Math.Tau * hour / HoursPerYear) : 0;
            var hs = Math.Exp(0.6 + ((Kind == ClimateKind.Hurricanes ? 0.3 : 0.38) * z) + (0.3 * winter));
            var wind = 8 * Math.Exp((0.3 * ((0.8 * z) + (0.6 * Next(gusts)))) + (0.15 * winter));

            // Mild seas come from anywhere, and a falling sea has veered.
            var spread = 22 + (70 * Math.Exp(-hs * hs / 5));
            var direction = StormDirection + (spread * Next(veer)) + (35 * winter) + (15 * Math.Sign(previous - z));
            var tp = 5.2 * Math.Pow(hs, 0.42) * Math.Exp(0.11 * Next(age));
            previous = z;
            var sea = new KnownSea(hs, tp, direction, wind);
            sea = Higher(sea, LeeSea(Next(lee), direction + 180, wind));
            sea = Higher(sea, Swell(Next(swell), tp, wind));
            if (hour > hurricane.Hour + (4 * HurricaneHours))
            {
                hurricane = new Hurricane(random, after: hour);
            }

            yield return Finish(Kind == ClimateKind.Hurricanes ? Higher(sea, hurricane.At(hour)) : sea);
        }
    }

    /// <summary>A record as a CSV file that the commands read.</summary>
    public string Csv(IEnumerable<KnownSea> seas)
    {
        var text = new StringBuilder("time,hs,tp,wave_dir,wind_speed\n");
        foreach (var (step, sea) in seas.Index())
        {
            var time = Weather.Start.AddHours((double)step * StepHours);
            text.Append(
                CultureInfo.InvariantCulture,
                $"{time:yyyy-MM-ddTHH:mm:ssZ},{sea.Hs:F3},{sea.Tp:F2},{sea.WaveDir:F1},{sea.WindSpeed:F2}\n"
            );
        }

        return text.ToString();
    }

    private static double Next(IEnumerator<double> series)
    {
        series.MoveNext();
        return series.Current;
    }

    // A buoy reports the direction and the period of whichever sea is highest.
    private static KnownSea Higher(KnownSea sea, KnownSea other) => other.Hs > sea.Hs ? other : sea;

    private static KnownSea LeeSea(double z, double direction, double wind)
    {
        var hs = 0.42 * Math.Exp(0.55 * z);
        return new KnownSea(hs, 4.4 * Math.Sqrt(hs), direction, wind);
    }

    private static KnownSea Swell(double z, double windSeaPeriod, double wind) =>
        new(0.6 * Math.Exp(0.42 * z), 9 + windSeaPeriod + z, StormDirection - 60, wind);

    private IEnumerator<double> Series(Random random, double hours) =>
        Weather.Autoregression(random, hours / StepHours).GetEnumerator();

    private KnownSea Finish(KnownSea sea) =>
        sea with
        {
            Hs = Kind == ClimateKind.DepthLimited ? Ceiling * Math.Tanh(1.25 * sea.Hs / Ceiling) : sea.Hs,
            WaveDir = sea.WaveDir - (360 * Math.Floor(sea.WaveDir / 360)),
        };

    private sealed class Hurricane(Random random, double after)
    {
        private readonly double height = 4.5 * Math.Exp(Normal.Sample(random, 0, 0.4));
        private readonly double track = Normal.Sample(random, 130, 35);

        public double Hour { get; } =
            after + (4 * HurricaneHours) + Exponential.Sample(random, HurricanesPerYear / HoursPerYear);

        public KnownSea At(double hour)
        {
            var passage = (hour - Hour) / HurricaneHours;
            if (passage < -4)
            {
                return default;
            }

            var hs = height * Math.Exp(-passage * passage / 2);
            return new KnownSea(hs, 4.3 * Math.Sqrt(hs), track + (70 * Math.Tanh(passage)), 6 + (3 * hs));
        }
    }
}
