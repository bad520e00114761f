using MathNet.Numerics.Statistics;
using Plimsoll.Domain.Assets;
using Plimsoll.Reliability.Resilience;
using Plimsoll.SiteFiles;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Structures;

/// <summary>The pipeline of Okoro (2023), against recomputed values.</summary>
public class CorrosionTests
{
    private static string Pipeline => File.ReadAllText(Path.Combine(TestData.Repository, "examples", "pipeline.yaml"));

    private static CorrosionSettings Pipe => SampleSites.Parse(Pipeline).Assets[0].Corrosion;

    [Fact]
    public void Maintainability_and_the_index_of_the_pipeline()
    {
        var recoveries = Array.ConvertAll(Pipe.Recoveries, recovery =>
            recovery with
            {
                LossPerYear = 0.2 * 365.25 / 364,
            }
        );

        Assert.Equal(0.761355, recoveries[0].Maintainability, 1e-5);
        Assert.Equal(0.756976, recoveries[1].Maintainability, 1e-5);
        Assert.Equal(0.721617, recoveries[2].Maintainability, 1e-5);
        Assert.Equal(0.670330, recoveries[0].Gain, 1e-5);
        Assert.Equal(0.653846, recoveries[1].Gain, 1e-5);
        Assert.Equal(0.642857, recoveries[2].Gain, 1e-5);
        Assert.Equal(0.940316, Recovery.Index(new[] { 0.08, 0.03, 0.01 }.Zip(recoveries)), 1e-5);
        Assert.Equal(0.9, Recovery.Index([(0.1, recoveries[0] with { LossPerYear = 0.2 * 52 })]), 1e-12);
    }

    [Fact]
    public void The_strength_of_a_defect_and_the_modes_of_the_pressure()
    {
        var (bulging, burst, rupture) = new PipeSection(457.2, 14.27, 456.5, 520, 1.026).StrengthAt(3.7, 116);
        var variances = Array.ConvertAll(Pipe.Model.PressureModes(241), mode => mode.Sum(x => x * x));

        Check.Near(1.509913, bulging, 1e-5);
        Check.Near(30.72328, burst, 1e-5);
        Check.Near(19.34825, rupture, 1e-5);
        Check.Near(5.31537, variances[0], 1e-4);
        Check.Near(0.038105, variances[114], 1e-4);
        Check.Near(0.99838, variances[..115].Sum() / 241, 1e-4);
    }

    [Fact]
    public void The_SwRI_rate_of_the_thesis_is_that_of_mole_percent_taken_as_pressure()
    {
        const string Yaml = """
            variables:
              o: {distribution: lognormal, mean: 7500, sd: 1800}
              ph: {distribution: lognormal, mean: 6, sd: 0.06}
              s: {distribution: lognormal, mean: 0.06, sd: 0.005}
              c: {distribution: lognormal, mean: 4, sd: 0.08}
              k: {distribution: lognormal, mean: 1, sd: 0.5}
              ci: {distribution: lognormal, mean: 0.85, sd: 0.26}
            limit_state: >-
              0.0254*k*ci*(8.7 + 9.86e-3*o - 1.48e-7*o^2 - 1.31*ph + 4.93e-2*c*s
              - 4.82e-5*c*o - 2.37e-3*s*o - 1.11e-3*o*ph)
            """;
        var problem = ProblemFile.Parse("p.yaml", Yaml).NewProblem();
        var points = problem.NewPoints(100_000);
        var normals = new NormalStream(new RandomStream(1));
        foreach (var coordinate in points)
        {
            normals.Fill(coordinate);
        }

        var rates = problem.At(points);

        Assert.Equal(0.29222, rates.Average(), 0.0025);
        Assert.Equal(0.615, ArrayStatistics.StandardDeviation(rates) / rates.Average(), 0.015);
    }
}
