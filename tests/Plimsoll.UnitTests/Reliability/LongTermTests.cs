using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Plimsoll.Models.Storms;
using Plimsoll.Reliability.Annual;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Reliability;

public class LongTermTests
{
    private const string Capacity = "c: {distribution: lognormal, mean: 14, sd: 1.4}";
    private const string Scatter = "e: {distribution: normal, mean: 0, sd: 1, per: step}";

    private static readonly LogNormal CapacityLaw = LogNormal.WithMeanVariance(14, 1.96);

    [Theory]
    [InlineData(Capacity, "c - hs", 1.0, 0)]
    [InlineData(Capacity, "c - hs", 0.3, 0)]
    [InlineData(Capacity, "c - hs", 3.0, 0)]
    [InlineData(Capacity + ", " + Scatter, "c - hs - e", 0.5, 1)]
    [InlineData(
        Capacity + ", " + Scatter + ", f: {distribution: normal, mean: 0, sd: 1, per: step}",
        "c - hs - 0.6*e + 0.8*f",
        0.5,
        1
    )]
    [InlineData(
        "a: {distribution: lognormal, mean: 14, sd: 0.98871889}, b: {distribution: lognormal, mean: 1, sd: 0.07062278}",
        "a*b - hs",
        0.5,
        0
    )]
    public void The_annual_probability_draws_the_capacity_once_and_the_scatter_every_step(
        string variables,
        string formula,
        double scale,
        double scatterSd
    )
    {
        // Ten storms a year, of six equal steps, with exponential peaks above 5 m.
        var heights = Enumerable.Range(0, 1000).Select(i => 5 + (scale * 0.025 * (i + 0.5))).ToArray();
        var rates = Array.ConvertAll(heights, hs => 10 * 0.025 * Math.Exp(-(hs - 5) / scale));
        double StormFails(double c, double hs)
        {
            if (scatterSd == 0)
            {
                return hs >= c ? 1 : 0;
            }

            return 1 - Math.Pow(Normal.CDF(0, scatterSd, c - hs), 6);
        }

        double YearFails(double c)
        {
            var failuresPerYear = heights.Zip(rates, (hs, rate) => rate * StormFails(c, hs)).Sum();
            return -SpecialFunctions.Expm1(-failuresPerYear);
        }

        var truth = Integrate.GaussLegendre(c => CapacityLaw.Density(c) * YearFails(c), 5, 28, 512);
        var structure = SampleSites.Asset(variables, formula).Structure;
        var storms = new StormSteps(
            [.. Enumerable.Range(1, 1000)],
            [.. heights.Select(_ => 6.0)],
            new SeaSteps(1000, [heights])
        );
        var stormRates = new StormRates(First: 0, Array.ConvertAll(rates, rate => new[] { rate }));
        var mode = WayToFail.Of(structure, structure.LimitStates[0]);
        var random = RandomStream.For("test", 1);

        var fragilities = StormFragility.Of(mode, storms, stormRates, new HarshPoints(mode, storms.Seas), random);

        Check.Near(truth, new SeriesFailure(fragilities, stormRates, random).ByClimate(stormRates)[0], 0.05);
    }

    [Fact]
    public void Without_a_sea_state_every_step_of_the_year_is_a_trial()
    {
        var structure = SampleSites.Asset(Scatter, "4.5 - e").Structure;

        var estimate = new YearRisk(structure, climate: null, step: 3600).Solve().Year.Estimate.Value;

        Check.Near(1 - Math.Pow(Normal.CDF(0, 1, 4.5), 8766), estimate.Value, 1e-3);
    }

    [Theory]
    [InlineData(Capacity, "c - hs", 0)]
    [InlineData(Capacity + ", " + Scatter, "c - hs - e", 1)]
    public void A_structure_that_stood_through_a_storm_is_not_counted_again_in_the_next(
        string variables,
        string formula,
        double scatterSd
    )
    {
        double[] heights = [10, 11.5, 12, 11, 3, 12, 12, 10.5];
        double Survives(double c) => heights.Aggregate(1.0, (all, hs) => all * Normal.CDF(0, scatterSd, c - hs));
        var truth =
            scatterSd == 0
                ? CapacityLaw.CumulativeDistribution(12)
                : 1 - Integrate.GaussLegendre(c => CapacityLaw.Density(c) * Survives(c), 5, 28, 256);
        var structure = SampleSites.Asset(variables, formula).Structure;
        var random = RandomStream.For("test", 1);
        var tracker = new SurvivalTracker(structure, RandomStream.SeedOf("test", 1));

        var exposure = Exposure.None;
        foreach (var hs in heights)
        {
            var batch = structure.NewBatch();
            structure.SetEnvironment(batch, [hs]);
            var step = FastSolver.Solve(structure.InOneStep(batch), random, Effort.Fine);
            exposure = tracker.AddStep(exposure, [new ExposedSea([hs], Steps: 1)], step.Estimate.Value, random);
        }

        Check.Near(truth, exposure.Probability(), 0.01);
    }
}
