using Plimsoll.Domain.Assets;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Structures;

/// <summary>Twenty years of the pipeline of Okoro (2023), against recomputed values.</summary>
public class CorrosionGrowthTests
{
    private static string Pipeline => File.ReadAllText(Path.Combine(TestData.Repository, "examples", "pipeline.yaml"));

    private static CorrosionSettings Pipe => SampleSites.Parse(Pipeline).Assets[0].Corrosion;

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
}
