using System.Runtime.Intrinsics;
using MathNet.Numerics.Statistics;
using Plimsoll.Domain.Motions;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;
using Plimsoll.Offshore.Motions;
using Plimsoll.Offshore.Spectra;
using Plimsoll.SiteFiles.Motions;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Motions;

/// <summary>An FPSO's motions, against values from a separate script and from waveresponse.</summary>
public class SpectralValueTests
{
    private const double Tolerance = 0.005;

    private static readonly BodyPoint Point = new(-60, 20, 25);
    private static readonly MotionMode[] Modes = [MotionMode.Heave, MotionMode.Roll, MotionMode.Pitch];

    [Theory]
    [InlineData("jonswap", 4, 10, 0.24002, 0.64464)]
    [InlineData("torsethaugen", 4, 7, 0.77941, 1.79804)]
    [InlineData("torsethaugen", 2, 14, 0.81973, 0.20781)]
    [InlineData("ochi", 2, 14, 1.48262, 0.0036882)]
    public void The_densities_of_the_forms(string name, double hs, double tp, double low, double high)
    {
        var spectrum = FormOf(name).Spectrum(hs, tp);

        Check.Near(low, spectrum(0.45), Tolerance);
        Check.Near(high, spectrum(0.9), Tolerance);
    }

    [Fact]
    public void In_a_very_long_wave_a_point_follows_the_surface()
    {
        var raos = Read("fpso");
        var frequency = raos.Frequencies.ToList().IndexOf(Math.Tau / 99.59);

        var vertical = raos.At(heading: 13, frequency, MotionMode.Heave, Point);

        Check.Near(0.99994, vertical.Real, 1e-4);
        Check.Near(-0.02190, vertical.Imaginary, Tolerance);
        Assert.Equal(0.0002, raos.At(heading: 13, frequency, MotionMode.RelativeWave, Point).Magnitude, 5e-5);
    }

    [Theory]
    [InlineData(80, false, 0.4504, 0.9542, 0.7961, 0.8716, 10.570, 9.06e-3)]
    [InlineData(80, true, 0.6175, 1.0841, 0.6277, 0.8571, 10.609, 6.30e-3)]
    [InlineData(30, false, 0.1797, 0, 0.4578, 0.3764, 11.332, 9.4e-23)]
    [InlineData(30, true, 0.3295, 0.6104, 0.5981, 0.6558, 10.761, 2.79e-6)]
    [InlineData(120, true, 0.7399, 1.3199, 0.6901, 1.0490, 10.513, 0.212)]
    [InlineData(340, true, 0.6175, 1.0841, 0.6277, 1.0278, 0, 0)]
    public void Motions_by_heading_and_at_a_point(
        double from,
        bool isSpread,
        double heave,
        double roll,
        double pitch,
        double vertical,
        double period,
        double exceedance
    )
    {
        var raos = Read("fpso");
        var spreading = isSpread ? Spreading.CosN(2) : Spreading.None;
        ResponseMoments In(ResponseTable table) =>
            table.InSpectrum(new JonswapForm().Spectrum(4, 10), ResponseTable.HeadingOf(from, bow: 30), spreading);

        var atPoint = In(raos.Response(MotionMode.Heave, Point));

        foreach (var (mode, sigma) in Modes.Zip([heave, roll, pitch]))
        {
            Assert.Equal(sigma, In(raos.Response(mode)).Sigma, (Tolerance * sigma) + 1e-4);
        }

        Check.Near(vertical, atPoint.Sigma, Tolerance);
        if (period > 0)
        {
            // The probability is steep in σ, so the tolerance is on its logarithm.
            Check.Near(period, atPoint.Period, Tolerance);
            Check.Near(Math.Log(exceedance), Math.Log(atPoint.Exceedance(4, 3600)), Tolerance);
        }
    }

    [Fact]
    public void A_directional_spectrum_by_maximum_entropy()
    {
        string[] files = ["swden/41010w", .. "dijk".Select(letter => $"directional/41010{letter}")];
        var rows = files.SelectMany(file =>
            FeedFile.Read(TestData.Path($"data/ndbc/{file}2019part.txt.gz")).Observations
        );
        var time = new DateTimeOffset(2019, 2, 10, 5, 40, 0, TimeSpan.Zero).ToUnixTimeSeconds();
        var observation = Observation.SortAndMerge(rows.Reverse()).Single(row => row.Time == time);
        var spectrum = observation.Spectrum.ToBands();
        var raos = Read("fpso");
        double Sigma(ResponseTable table) =>
            new BandResponse(table, spectrum, Spreading.None).WithBowTo(spectrum, 30).Sigma;

        Assert.Equal(40, observation.Values[(int)SeaVariable.WaveDir]);
        Check.Near(4.6649, spectrum.Hs, 1e-4);
        Assert.All(Modes.Zip([0.3349, 0.7310, 0.6294]), each =>
            Check.Near(each.Second, Sigma(raos.Response(each.First)), Tolerance)
        );
        Check.Near(0.6665, Sigma(raos.Response(MotionMode.Heave, Point)), Tolerance);
    }

    [Theory]
    [InlineData(0, 8.329, 3.050, 1.999, 1.568)]
    [InlineData(90, 4.390, 1.906, 1.349, 0.998)]
    public void The_tabulated_motion_gives_the_limiting_heights(double from, params double[] heights)
    {
        var site = $$$"""
            site: test
            assets:
              - name: a
                vessel: {raos: '{{{HeadSeaHeave.Raos}}}', heading: 0}
                spectrum: {error: 0}
                motions: {tip: {mode: heave, at: [-60, 20, 25], statistic: significant_amplitude}}
                limit_states: {a: "1 - tip(hs, tp)"}
            """;
        var tip = SampleSites.Parse(site).Assets[0].Vocabulary.Functions["tip"];

        foreach (var (tp, hs) in new[] { 8, 10, 12, 14 }.Zip(heights))
        {
            Check.Near(1, tip.Apply([hs, tp, from, 3600, 0]), Tolerance);
        }
    }

    [Theory]
    [InlineData("fpso", "jonswap", 0.64, 1.04, 4.72)]
    [InlineData("fpso", "torsethaugen", 0.88, 1.27, 3.14)]
    [InlineData("semisub", "jonswap", 0.64, 0.93, 3.28)]
    [InlineData("semisub", "torsethaugen", 0.86, 1.17, 2.23)]
    public void The_error_of_each_form_over_a_year(string hull, string form, params double[] points)
    {
        var heave = Read(hull).Response(MotionMode.Heave);
        var observations = FeedFile.Read(HeadSeaHeave.Spectra).Observations;
        var spectra = observations
            .Where(row => row.Spectrum is not null)
            .Select(row => row.Spectrum.ToBands())
            .ToList();
        var bands = new BandResponse(heave, spectra[0], Spreading.None);
        double Assumed(BandSpectrum sea) =>
            heave.InSpectrum(FormOf(form).Spectrum(sea.Hs, sea.Tp), 180, Spreading.None).Sigma;

        var ratios = spectra.ConvertAll(sea => bands.AtHeading(sea, 180).Sigma / Assumed(sea));

        // The points are given to two decimals.
        foreach (var (share, point) in new[] { 0.05, 0.5, 0.95 }.Zip(points))
        {
            Assert.Equal(point, ratios.Quantile(share), 0.005 + (Tolerance * point));
        }
    }

    [Fact]
    public void The_sum_of_two_normal_logarithms_is_normal()
    {
        var sum = new LogSum(score => 0.3 * score, score => 1 + (0.4 * score));

        Assert.All([-3.0, 0, 2, 6], score => Assert.Equal(1 + (0.5 * score), sum.At(score), 0.003));
    }

    [Fact]
    public void Eight_seas_at_once_give_what_each_gives_alone()
    {
        var site = $$$"""
            site: test
            assets:
              - name: a
                vessel: {raos: '{{{HeadSeaHeave.Raos}}}', heading: 0}
                spectrum: {form: torsethaugen}
                motions: {roll: {mode: roll, statistic: largest}}
                limit_states: {a: "1 - roll(hs, tp)"}
            """;
        var roll = SampleSites.Parse(site).Assets[0].Vocabulary.Functions["roll"];
        var seas = Enumerable
            .Range(0, 8)
            .Select(i => new[] { 0.3 + (1.7 * i), 19 - (1.9 * i), (97.0 * i) - 200, 3600, i - 2.1 })
            .ToList();
        var columns = Enumerable.Range(0, 5).Select(slot => Vector512.Create(seas.Select(sea => sea[slot]).ToArray()));

        var found = roll.InLanes([0, 1, 2, 3, 4]).Apply([.. columns]);

        Assert.All(seas.Index(), each => Check.Near(roll.Apply(each.Item), found[each.Index], 1e-6));
    }

    private static SpectralForm FormOf(string name) =>
        name switch
        {
            "jonswap" => new JonswapForm(),
            "torsethaugen" => new TorsethaugenForm(),
            _ => new OchiHubbleForm(3),
        };

    private static RaoTable Read(string hull)
    {
        var path = TestData.Path($"data/hydro/{hull}.4");
        var grid = new HeadingGrid<System.Numerics.Complex>(path, countsFromBow: false);
        WamitFile.Read(path, WamitFile.LinesOf(path), RaoSheet.Axes["period"], grid);
        return new RaoConventions(PhasesLag: false, RadiansPerUnit: 1, CountsFromBow: false).ToTable(grid);
    }
}
