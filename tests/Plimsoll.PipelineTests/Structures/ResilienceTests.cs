using Plimsoll.Domain.Assets;
using Plimsoll.Reliability.Resilience;
using Plimsoll.SiteFiles;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Structures;

/// <summary>
/// The recomputed examples of the resilience curve of Ramadhani (2023), and of the pipeline of Okoro (2023).
/// </summary>
public sealed class ResilienceTests : LiveFixture
{
    private static string Pipeline => File.ReadAllText(Path.Combine(TestData.Repository, "examples", "pipeline.yaml"));

    private static CorrosionSettings Pipe => SampleSites.Parse(Pipeline).Assets[0].Corrosion;

    [Theory]
    [InlineData(0.99, 0.990990, 0.750628, 0.019152, 0.991120)]
    [InlineData(0.95, 0.950950, 0.918425, 0.321505, 0.965433)]
    [InlineData(0.90, 0.900900, 0.956658, 0.707575, 0.967982)]
    public void The_curve_with_its_angle_in_degrees(
        double disrupted,
        double absorptive,
        double adaptive,
        double restorative,
        double index
    )
    {
        var found = ResilienceIndex.FromCurve(
            new(disrupted, 1, 1),
            -Math.Log(disrupted) / 0.005,
            disrupted,
            aged: 0.999
        );

        Assert.All(
            [
                (absorptive, found.Absorptive),
                (adaptive, found.Adaptive),
                (restorative, found.Restorative),
                (index, found.Index),
            ],
            pair => Assert.Equal(pair.Item1, pair.Item2, 1e-6)
        );
    }

    [Theory]
    [InlineData(0.90, 1, 2, 0.999, 1, "adaptive", 0.958458)]
    [InlineData(0.90, 1, 5, 0.999, 1, "adaptive", 0.963062)]
    [InlineData(0.90, 1, 3, 0.999, 1, "adaptive", 0.960115)]
    [InlineData(0.90, 1, 4, 0.999, 1, "adaptive", 0.961645)]
    [InlineData(0.90, 2, 1, 0.999, 1, "adaptive", 0.916916)]
    [InlineData(0.90, 4, 1, 0.999, 1, "adaptive", 0.846579)]
    [InlineData(0.90, 1, 3, 0.999, 1, "index", 0.901548)]
    [InlineData(0.90, 1, 4, 0.999, 1, "index", 0.901418)]
    [InlineData(0.90, 4, 1, 0.999, 1, "index", 0.901980)]
    [InlineData(0.90, 1, 3, 0.995, 1, "index", 0.905124)]
    [InlineData(0.90, 1, 4, 0.995, 1, "index", 0.904999)]
    [InlineData(0.90, 6, 1, 0.999, 1, "adaptive", 0.786265)]
    [InlineData(0.90, 1, 2, 0.999, 1, "index", 0.901749)]
    [InlineData(0.90, 1, 5, 0.999, 1, "index", 0.901329)]
    [InlineData(0.90, 2, 1, 0.999, 1, "index", 0.902039)]
    [InlineData(0.90, 6, 1, 0.999, 1, "index", 0.901926)]
    [InlineData(0.90, 1, 2, 0.995, 1, "index", 0.905318)]
    [InlineData(0.90, 1, 5, 0.995, 1, "index", 0.904913)]
    [InlineData(0.90, 1, 5, 0.999, 1, "restorative", 0.004496)]
    [InlineData(0.95, 1, 5, 0.999, 1, "restorative", 0.001240)]
    [InlineData(0.99, 1, 5, 0.999, 1, "restorative", 0.000067)]
    [InlineData(0.90, 1, 1, 0.999, 0.99, "restorative", 0.011807)]
    [InlineData(0.90, 1, 1, 0.999, 0.95, "restorative", 0.008650)]
    public void The_tables_of_the_thesis_come_from_dividing_radians_by_90(
        double disrupted,
        double delay,
        double repair,
        double aged,
        double recovered,
        string figure,
        double expected
    )
    {
        var found = ResilienceIndex.FromCurve(
            new(disrupted, delay, repair),
            -Math.Log(disrupted) / 0.005,
            disrupted,
            aged,
            recovered
        );

        found = found with { Restorative = found.Restorative * Math.PI / 180 };
        Assert.Equal(
            expected,
            figure switch
            {
                "adaptive" => found.Adaptive,
                "index" => found.Index,
                _ => found.Restorative,
            },
            1e-6
        );
    }

    [Fact]
    public void Maintainability_and_the_index_of_the_pipeline()
    {
        var recoveries = Array.ConvertAll(Pipe.Recoveries, recovery =>
            recovery with
            {
                LossPerYear = 0.2 * 365.25 / 364,
            }
        );

        Assert.All(new[] { 0.761355, 0.756976, 0.721617 }.Zip(recoveries), pair =>
            Assert.Equal(pair.First, pair.Second.Maintainability, 1e-5)
        );
        Assert.All(new[] { 0.670330, 0.653846, 0.642857 }.Zip(recoveries), pair =>
            Assert.Equal(pair.First, pair.Second.Gain, 1e-5)
        );
        Assert.Equal(0.940316, Recovery.Index(new[] { 0.08, 0.03, 0.01 }.Zip(recoveries)), 1e-5);
        Assert.Equal(0.9, Recovery.Index([(0.1, recoveries[0] with { LossPerYear = 0.2 * 52 })]), 1e-12);
    }

    [Fact]
    public void The_strength_of_a_defect_and_the_modes_of_the_pressure()
    {
        var (bulging, burst, rupture) = new PipeSection(457.2, 14.27, 456.5, 520, 1.026).StrengthAt(3.7, 116);
        var variances = Array.ConvertAll(Pipe.Model.PressureModes(241), mode => mode.Sum(x => x * x));

        Assert.All([(1.509913, bulging), (30.72328, burst), (19.34825, rupture)], pair =>
            Check.Near(pair.Item1, pair.Item2, 1e-5)
        );
        Assert.All(
            [(5.31537, variances[0]), (0.038105, variances[114]), (0.99838, variances[..115].Sum() / 241)],
            pair => Check.Near(pair.Item1, pair.Item2, 1e-4)
        );
    }

    [Fact]
    public void The_SwRI_rate_of_the_thesis_is_that_of_mole_percent_taken_as_pressure()
    {
        var problem = ProblemFile
            .Parse(
                "p.yaml",
                $"variables: {{{string.Join(", ", new[] { ("o", 7500, 1800), ("ph", 6, 0.06), ("s", 0.06, 0.005), ("c", 4, 0.08), ("k", 1, 0.5), ("ci", 0.85, 0.26) }.Select(v => $"{v.Item1}: {{distribution: lognormal, mean: {v.Item2}, sd: {v.Item3}}}"))}}}\n"
                    + "limit_state: 0.0254*k*ci*(8.7 + 9.86e-3*o - 1.48e-7*o^2 - 1.31*ph + 4.93e-2*c*s - 4.82e-5*c*o - 2.37e-3*s*o - 1.11e-3*o*ph)"
            )
            .NewProblem();
        var points = problem.NewPoints(100_000);
        var rates = new double[100_000];
        var normals = new NormalStream(new RandomStream(1));
        Array.ForEach(points, coordinate => normals.Fill(coordinate));

        problem.Evaluate(points, rates);

        Assert.Equal(0.29222, rates.Average(), 0.0025);
        Assert.Equal(
            0.615,
            MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation(rates) / rates.Average(),
            0.015
        );
    }

    [Fact]
    public void Twenty_years_of_a_gamma_process_and_of_lasting_rates()
    {
        var model = Pipe.Model;
        var defects = Pipe.Defects;
        var recoveries = Pipe.Recoveries;

        var failed = Array.ConvertAll(model.Simulate(defects, 20, 1_000_000, new RandomStream(1))[^1], count =>
            count / 1e6
        );
        var lasting = (model with { Persistent = true }).Simulate(defects, 20, 40_000, new RandomStream(1))[^1];

        Assert.Equal(1.15e-3, failed.Sum(), 1.6e-4);
        Assert.Equal(0.9994, Recovery.Index(failed.Zip(recoveries)), 2e-4);
        Assert.InRange(failed[(int)PipeFailure.Burst] / failed.Sum(), 0.92, 0.98);
        Assert.Equal(0.408, lasting.Sum() / 4e4, 0.011);
    }

    [Fact]
    public void The_state_of_year_20_alone_under_one_pressure_and_uncorrelated_growth()
    {
        // Twenty years' growth is one gamma variable, and a pressure that is correlated for ages is one draw.
        static DefectGrowth Whole(DefectGrowth yearly) => new(20 * yearly.Mean, yearly.Cov / Math.Sqrt(20));
        var model = Pipe.Model with
        {
            Depth = Whole(Pipe.Model.Depth),
            Length = Whole(Pipe.Model.Length),
            Correlation = 0,
            Pressure = new PipePressure(9.45, 0.02, 1e6),
        };

        Assert.Equal(9.08e-4, model.Simulate(Pipe.Defects, 1, 1_000_000, new RandomStream(1))[0].Sum() / 1e6, 1.3e-4);
    }

    [Fact]
    public async Task An_inspection_and_a_repair_from_the_command_line_change_the_live_figures()
    {
        var site =
            SampleSites.Jacket
            + "    resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1980-01-01}\n"
            + Pipeline[Pipeline.IndexOf("  - name: export", StringComparison.Ordinal)..]
                .Replace("2005-02-06", "1970-01-01");
        var hours = Weather.Days(2);
        await using var service = await StartOnAsync(hours[..^1], site);
        Task<Outcome> RecordAsync(params string[] what) =>
            Cli.RunAsync(["record", .. what, "--url", $"{service.Http.BaseAddress}"]);
        Assert.Equal(1.15e-3, (await service.GetAsync("sites/bering")).Number("assets.1.current.pipe_pf"), 3e-4);

        (await RecordAsync("inspection", "bering", "jacket")).Refused("Say what was found");
        (await RecordAsync("repair", "bering", "export line")).Refused("no resilience block");
        (
            await RecordAsync(
                "inspection",
                "bering",
                "export line",
                "--defects",
                Folder.Write("d.csv", "depth,depth_cov,length,length_cov\n14.2,0.05,x,0.1\n1,0.1,1,0.1")
            )
        ).Refused("d.csv:2");
        (
            await RecordAsync(
                "inspection",
                "bering",
                "export line",
                "--defects",
                Folder.Write("d.csv", "depth,depth_cov,length,length_cov\n13.98,0.001,10,0.1")
            )
        ).Succeeded();
        (await RecordAsync("inspection", "bering", "jacket", "--sound", "--time", "1990-01-02T23:00Z")).Refused(
            "in the past"
        );
        (await RecordAsync("repair", "bering", "jacket", "--time", "1990-01-02T20:00Z")).Succeeded();
        Publish(hours);

        // A year's growth takes that defect through the median wall.
        var state = await ReachAsync(service, hours[^1]);
        Assert.Equal(0.5, state.Number("assets.1.current.pipe_pf_leak"), 0.02);
        Assert.Equal(0.25, state.Number("assets.0.current.coverage"));
    }
}
