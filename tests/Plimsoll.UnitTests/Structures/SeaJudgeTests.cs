using MathNet.Numerics.Distributions;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Kernels;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Structures;

/// <summary>The fast judge of many sea states, beside closed forms and the sampler of a single one.</summary>
public class SeaJudgeTests
{
    private const string Lognormal = "c: {distribution: lognormal, mean: 14, sd: 1.4}";
    private const string TwoNormals =
        "x: {distribution: normal, mean: 0, sd: 1}, y: {distribution: normal, mean: 0, sd: 1}";
    private const string Tide = "tide: {distribution: uniform, min: -1, max: 1, per: step}";

    [Theory]
    [InlineData(Lognormal, "c - hs")]
    [InlineData(Lognormal, "1e30*(c^3 - hs^3)")]
    [InlineData(Lognormal, "if(c > hs, 1, -1)")]
    [InlineData(Lognormal, "sqrt(c - hs)")]
    [InlineData("c: {distribution: weibull, shape: 8, scale: 16}", "c - hs")]
    [InlineData(Lognormal, "(2*c)^2 - largest_wave(hs, tz)^2")]
    [InlineData($"{Lognormal}, {Tide}", "1.2*c - largest_crest(hs, tz, 100) - tide")]
    [InlineData(TwoNormals, "16 - hs - abs(2*x)")]
    [InlineData(TwoNormals, "16 - hs - 2*sqrt(x^2 + y^2)")]
    [InlineData(TwoNormals, "14 - hs - if(wave_dir > 180, x, -2*y)")]
    [InlineData(TwoNormals, "min(14 - hs - x, 14.2 - hs - x - 0.2*y, 13 - hs + y)")]
    [InlineData(TwoNormals, "max(11 - hs - x, 11 - hs - y)")]
    public void Each_sea_gets_about_the_probability_that_the_sampler_finds(string variables, string formula)
    {
        var structure = SampleSites.Asset(variables, formula).Structure;
        var seas = Enumerable.Range(0, 21).Select(i => Sea(hs: 6 + (0.5 * i), direction: 100 * (i % 4))).ToList();

        var judged = new SeaJudge(structure).Probabilities(Rows.Transposed(seas), seas.Count);

        var ratios = new List<double>();
        foreach (var (sea, probability) in seas.Zip(judged))
        {
            var problem = structure.InOneStep(structure.SetEnvironment(structure.NewBatch(), sea));
            var sampled = FastSolver.Solve(problem, new RandomStream(1), Effort.Fine).Estimate.Value;
            if (sampled > 1e-9)
            {
                ratios.Add(probability / sampled);
            }
        }

        // The corner of a max is rounded off, which errs high.
        var most = formula.StartsWith("max", StringComparison.Ordinal) ? 4 : 1.6;
        Assert.True(ratios.Count > 8);
        Assert.True(ratios.TrueForAll(ratio => ratio > 0.6 && ratio < most), string.Join(' ', ratios));
    }

    [Fact]
    public void A_limit_with_no_random_variable_fails_or_does_not_and_an_undefined_one_fails()
    {
        var structure = SampleSites.Asset("", "8 - hs", "log(hs - 1) + 100").Structure;
        double[][] seas = [Sea(0.5, 0), Sea(7.99, 0), Sea(8, 0)];

        Assert.Equal([1, 0, 1], new SeaJudge(structure).Probabilities(Rows.Transposed(seas), seas.Length));
    }

    [Theory]
    [InlineData(3, 24)]
    [InlineData(5.5, 144)]
    [InlineData(1.3, 0.25)]
    public void Steps_that_share_nothing_are_independent_trials(double index, double steps)
    {
        var repeated = RepeatedSteps.Index(Lane.All(index), Lane.All(1), Lane.All(steps));

        Check.Near(1 - Math.Pow(Normal.CDF(0, 1, index), steps), Normal.CDF(0, 1, -repeated[0]), 0.04);
    }

    internal static double[] Sea(double hs, double direction)
    {
        var sea = SeaVariables.Unknown();
        sea[(int)SeaVariable.Hs] = hs;
        sea[(int)SeaVariable.Tz] = 3.6 * Math.Sqrt(hs);
        sea[(int)SeaVariable.WaveDir] = direction;
        return sea;
    }
}
