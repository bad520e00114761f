using System.Globalization;
using System.Text;
using MathNet.Numerics.Distributions;

namespace Plimsoll.TestHarness;

/// <summary>One invented hour. NaN is missing.</summary>
internal sealed record Hour(DateTime Time, double Hs, double Wind, double Tp = 9);

/// <summary>Invented weather whose law is known, and NDBC files of it.</summary>
internal static class Weather
{
    public static DateTime Start { get; } = new(1990, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>
    /// A stationary Gaussian series of unit variance, whose correlation falls by e in the given hours.
    /// </summary>
    public static IEnumerable<double> Autoregression(Random random, double hours)
    {
        var keep = Math.Exp(-1 / hours);
        for (
            var z = Normal.Sample(random, 0, 1);
            ;
            z = (keep * z) + Normal.Sample(random, 0, Math.Sqrt(1 - (keep * keep)))
        )
        {
            yield return z;
        }
    }

    /// <summary>
    /// Lognormal waves (median 3 m, log sd 0.4) and wind (median 9 m/s, log sd 0.3), whose logs have correlation 0.7.
    /// </summary>
    public static List<Hour> Days(int days, int seed = 1, double memoryHours = 24)
    {
        var random = new Random(seed);
        return
        [
            .. Autoregression(random, memoryHours)
                .Zip(Autoregression(random, memoryHours))
                .Take(24 * days)
                .Select(
                    (z, hour) =>
                        new Hour(
                            Start.AddHours(hour),
                            Math.Round(3 * Math.Exp(0.4 * z.First), 2),
                            Math.Round(9 * Math.Exp(0.3 * ((0.7 * z.First) + (Math.Sqrt(0.51) * z.Second))), 1),
                            Math.Round(9 * Math.Exp((0.1 * z.First) + Normal.Sample(random, 0, 0.1)), 1)
                        )
                ),
        ];
    }

    /// <summary>As a yearly file of 2007 or later, or as a 45-day file.</summary>
    public static string Ndbc(IEnumerable<Hour> hours, bool realtime = false)
    {
        string Field(double value) =>
            double.IsNaN(value) ? (realtime ? "MM" : "99.00") : value.ToString("0.00", CultureInfo.InvariantCulture);
        var text = new StringBuilder(
            $"#YY  MM DD hh mm WSPD  WVHT   DPD{(realtime ? " PTDY" : "")}\n#yr  mo dy hr mn m/s      m   sec\n"
        );
        foreach (var hour in realtime ? hours.Reverse() : hours)
        {
            text.Append(
                CultureInfo.InvariantCulture,
                $"{hour.Time:yyyy MM dd HH mm} {Field(hour.Wind)} {Field(hour.Hs)} {Field(hour.Tp)}{(realtime ? " MM" : "")}\n"
            );
        }

        return text.ToString();
    }

    public static async Task<(RiskTable Table, Outcome Outcome)> ReplayAsync(
        string siteFile,
        IEnumerable<Hour> hours,
        params string[] flags
    )
    {
        using var scratch = new Scratch();
        return await Cli.ReplayAsync(siteFile, [scratch.Write("hours.txt", Ndbc(hours)), .. flags]);
    }
}
