using System.Globalization;
using System.IO.Compression;
using MathNet.Numerics.Distributions;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Commands;

/// <summary>The annual probability against the failures that are counted in the record itself.</summary>
public class CountedAnnualTests
{
    // Each limit is put where this many storms of the record pass it, which fixes their rate within a factor of about
    // 2.
    private const int Storms = 10;
    private const int HoursBetweenStorms = 72;
    private const double HoursInAYear = 8766;

    private static readonly Dictionary<string, Func<BuoyHour, double>> Loads = new()
    {
        ["0 - pressure"] = hour => -hour.Pressure,
        ["0 - air_temp"] = hour => -hour.AirTemp,
        ["tp"] = hour => hour.Tp,
        ["hs*tp^2"] = hour => hour.Hs * hour.Tp * hour.Tp,
        ["wind_speed*abs(cos(wind_dir*pi/180))"] = hour =>
            hour.WindSpeed * Math.Abs(Math.Cos(hour.WindDir * Math.PI / 180)),
    };

    [Fact]
    public async Task Two_years_of_any_kind_of_variable_give_an_annual_rate_within_the_interval_of_the_counted_one()
    {
        var files = TestData.Bering(1997, 1998);
        var hours = files.SelectMany(ReadBuoy).DistinctBy(hour => hour.Time).ToList();
        var counts = Loads.Select(load => Count(load.Key, hours, load.Value)).ToList();
        var assets = counts.Select(
            (count, i) => $"  - {{name: a{i}, limit_states: {{g: {count.Limit:F4} - ({count.Load})}}}}\n"
        );

        var (table, _) = await Cli.ReplayAsync($"site: bering\nhorizons: []\nassets:\n{string.Concat(assets)}", files);

        Assert.All(counts, (count, i) =>
        {
            // The exact 95% interval of a Poisson rate (Garwood 1936).
            var least = ChiSquared.InvCDF(2 * count.Failures, 0.025) / (2 * count.Years);
            var most = ChiSquared.InvCDF((2 * count.Failures) + 2, 0.975) / (2 * count.Years);
            var rate = -Math.Log(1 - table.Of($"a{i}")[^1]["pf_year"].Value);
            Assert.InRange(rate, least, most);
        });
    }

    private static Counted Count(string formula, List<BuoyHour> hours, Func<BuoyHour, double> load)
    {
        var observed = hours.Where(hour => !double.IsNaN(load(hour))).OrderByDescending(load).ToList();
        var peaks = new List<BuoyHour>();
        foreach (var hour in observed)
        {
            if (peaks.TrueForAll(peak => Math.Abs((peak.Time - hour.Time).TotalHours) > HoursBetweenStorms))
            {
                peaks.Add(hour);
            }
        }

        // Periods are reported in steps, so the limit goes between two values that were seen.
        var lowestFailure = load(peaks[Storms - 1]);
        var limit = (lowestFailure + observed.Select(load).First(value => value < lowestFailure)) / 2;
        return new Counted(formula, limit, peaks.Count(peak => load(peak) > limit), observed.Count / HoursInAYear);
    }

    // The columns of these years are YY MM DD hh WD WSPD GST WVHT DPD APD MWD BAR ATMP, and nines mark what is missing.
    private static IEnumerable<BuoyHour> ReadBuoy(string path)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        foreach (var line in reader.ReadToEnd().Trim().Split('\n').Skip(1))
        {
            var cells = Array.ConvertAll(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), cell =>
                double.Parse(cell, CultureInfo.InvariantCulture)
            );
            double Cell(int column, double missing) => cells[column] == missing ? double.NaN : cells[column];

            var time = new DateTime(1900 + (int)cells[0], (int)cells[1], (int)cells[2], (int)cells[3], 0, 0);
            yield return new BuoyHour(
                time,
                Cell(4, 999),
                Cell(5, 99),
                Cell(7, 99),
                Cell(8, 99),
                Cell(11, 9999),
                Cell(12, 999)
            );
        }
    }

    private sealed record BuoyHour(
        DateTime Time,
        double WindDir,
        double WindSpeed,
        double Hs,
        double Tp,
        double Pressure,
        double AirTemp
    );

    private sealed record Counted(string Load, double Limit, int Failures, double Years);
}
