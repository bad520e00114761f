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
        var z = Normal.Sample(random, 0, 1);
        while (true)
        {
            yield return z;
            z = (keep * z) + Normal.Sample(random, 0, Math.Sqrt(1 - (keep * keep)));
        }
    }

    /// <summary>
    /// Lognormal waves (median 3 m, log sd 0.4) and wind (median 9 m/s, log sd 0.3), whose logs have correlation 0.7.
    /// </summary>
    public static List<Hour> Days(int days, int seed = 1, double memoryHours = 24)
    {
        var random = new Random(seed);
        var scores = Autoregression(random, memoryHours).Zip(Autoregression(random, memoryHours));
        var hours = new List<Hour>();
        foreach (var (waves, windAlone) in scores.Take(24 * days))
        {
            var hs = Math.Round(3 * Math.Exp(0.4 * waves), 2);
            var wind = Math.Round(9 * Math.Exp(0.3 * ((0.7 * waves) + (Math.Sqrt(0.51) * windAlone))), 1);
            var tp = Math.Round(9 * Math.Exp((0.1 * waves) + Normal.Sample(random, 0, 0.1)), 1);
            hours.Add(new Hour(Start.AddHours(hours.Count), hs, wind, tp));
        }

        return hours;
    }

    /// <summary>As a yearly file of 2007 or later, or as a 45-day file.</summary>
    public static string Ndbc(IEnumerable<Hour> hours, bool realtime = false)
    {
        var missing = realtime ? "MM" : "99.00";
        var tendency = realtime ? " MM" : "";
        string Field(double value) =>
            double.IsNaN(value) ? missing : value.ToString("0.00", CultureInfo.InvariantCulture);
        var text = new StringBuilder(
            $"#YY  MM DD hh mm WSPD  WVHT   DPD{(realtime ? " PTDY" : "")}\n#yr  mo dy hr mn m/s      m   sec\n"
        );
        foreach (var hour in realtime ? hours.Reverse() : hours)
        {
            text.Append(
                CultureInfo.InvariantCulture,
                $"{hour.Time:yyyy MM dd HH mm} {Field(hour.Wind)} {Field(hour.Hs)} {Field(hour.Tp)}{tendency}\n"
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
