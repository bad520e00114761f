using System.Globalization;
using System.Numerics;
using Plimsoll.Offshore.Motions;
using Plimsoll.Offshore.Spectra;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Libraries;

/// <summary>The expected values are closed forms, or those of the Python package waveresponse.</summary>
public class MotionApiTests
{
    private static readonly SeaSpectrum Sea = SeaSpectrum.Jonswap(hs: 4, tp: 10);

    [Fact]
    public void Each_spectrum_has_its_density()
    {
        Check.Near(0.64464, Sea.Density(0.9), 0.005);
        Check.Near(0.77941, SeaSpectrum.Torsethaugen(4, 7).Density(0.45), 0.005);
        Check.Near(1.48262, SeaSpectrum.OchiHubble(2, 14, shape: 3).Density(0.45), 0.005);
    }

    [Fact]
    public void The_spectrum_of_pierson_and_moskowitz_has_its_height_and_period()
    {
        var sea = SeaSpectrum.Jonswap(hs: 4, tp: 10, peakedness: 1);

        Check.Near(4, sea.SignificantHeight, 0.002);
        Check.Near(10 / Math.Pow(1.25 * Math.PI, 0.25), sea.ZeroCrossingPeriod, 0.002);
    }

    [Fact]
    public void A_measured_peak_keeps_its_variance_however_narrow_it_is()
    {
        var line = SeaSpectrum.Measured([0.6, 0.6001, 0.6002], [0, 1e4, 0]);

        var response = new Rao([0.1, 3], [2, 2]).In(line, heading: 0, WaveSpreading.None);

        Check.Near(2, response.StandardDeviation, 1e-6);
        Check.Near(Math.Tau / 0.6, response.ZeroCrossingPeriod, 0.005);
    }

    [Fact]
    public void The_variances_of_two_seas_add()
    {
        var surface = new Rao([0.1, 5], [1, 1]);
        ResponseStatistics In(double hs, double tp) =>
            surface.In(SeaSpectrum.OchiHubble(hs, tp, 2), 0, WaveSpreading.Cos2S(5));

        Check.Near(5 / 4.0, In(3, 7).Plus(In(4, 15)).StandardDeviation, 1e-3);
    }

    [Fact]
    public void A_point_on_a_real_vessel_has_its_motion_and_its_extremes()
    {
        var crane = Fpso().At(MotionMode.Heave, point: (-60, 20, 25));

        var starboard = crane.In(Sea, Rao.HeadingOf(wavesFrom: 80, bow: 30), WaveSpreading.CosN(2));
        var port = crane.In(Sea, Rao.HeadingOf(wavesFrom: 340, bow: 30), WaveSpreading.CosN(2));

        Check.Near(0.8571, starboard.StandardDeviation, 0.005);
        Check.Near(1.0278, port.StandardDeviation, 0.005);
        Check.Near(6.30e-3, starboard.ExceedanceWithin(4, TimeSpan.FromHours(1)), 0.05);
        Check.Near(3.672, starboard.LevelFor(0.1, TimeSpan.FromHours(3)), 0.005);
        Assert.Empty(starboard.Warnings);
    }

    [Fact]
    public void A_table_in_hertz_is_warned_of() =>
        Assert.Single(new Rao([0.03, 0.1, 0.3], [1, 1, 0]).In(Sea, 0, WaveSpreading.None).Warnings);

    [Fact]
    public void Bad_arguments_are_refused_by_name()
    {
        double[] flat = [1, 1];

        Assert.Throws<ArgumentOutOfRangeException>("hs", () => SeaSpectrum.Jonswap(double.NaN, 10));
        Assert.Throws<ArgumentOutOfRangeException>("tp", () => SeaSpectrum.Torsethaugen(4, 0));
        Assert.Throws<ArgumentOutOfRangeException>("densities", () => SeaSpectrum.Measured([1, 2], [1, double.NaN]));
        Assert.Throws<ArgumentOutOfRangeException>("heading", () =>
            new Rao([1, 2], flat).In(Sea, double.NaN, WaveSpreading.None)
        );
        Assert.Throws<ArgumentException>("frequencies", () => new Rao([2, 1], flat));
        Assert.Throws<ArgumentException>("headings", () => new Rao([1, 2], [0, 90, 180], [flat, flat, flat]));
        Assert.Throws<ArgumentException>("headings", () => new VesselRaos([1, 2], [0, Math.PI], new Complex[2, 2, 6]));
    }

    // A row of WAMIT's file has the period, the heading, the mode, the modulus, the phase, and the real and imaginary
    // parts.
    private static VesselRaos Fpso()
    {
        static double[] Numbers(string line) =>
            Array.ConvertAll(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), text =>
                double.Parse(text, CultureInfo.InvariantCulture)
            );

        var rows = File.ReadLines(TestData.Path("data/hydro/fpso.4"))
            .Select(Numbers)
            .Where(row => row.Length > 0)
            .ToList();
        var periods = rows.Select(row => row[0]).Distinct().OrderDescending().ToList();
        var headings = rows.Select(row => row[1]).Distinct().Order().ToList();
        var motions = new Complex[headings.Count, periods.Count, 6];
        foreach (var row in rows)
        {
            motions[headings.IndexOf(row[1]), periods.IndexOf(row[0]), (int)row[2] - 1] = new Complex(row[5], row[6]);
        }

        return new VesselRaos(periods.ConvertAll(period => Math.Tau / period), headings, motions);
    }
}
