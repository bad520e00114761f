using MathNet.Numerics.Distributions;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Structures;

/// <summary>One step of many limit states, or of several seas, beside closed forms and quadratures.</summary>
public class StepSolverTests
{
    [Theory]
    [InlineData(12, 0.1, 4)]
    [InlineData(12, 3, 9)]
    [InlineData(48, 1, 6)]
    [InlineData(5, 1, 1)]
    public void Lines_that_share_a_random_load_fail_together_as_often_as_they_should(
        int lines,
        double loadSd,
        double margin
    )
    {
        var strengths = Enumerable
            .Range(0, lines)
            .Select(i => $"r{i}: {{distribution: normal, mean: {margin + (0.05 * i)}, sd: 1}}");
        var variables =
            string.Join(", ", strengths) + $", e: {{distribution: normal, mean: 0, sd: {loadSd}, per: step}}";

        var found = Solve(variables, [.. Enumerable.Range(0, lines).Select(i => $"r{i} - e*hs")], (Sea(1, 0), 1));

        var truth = Enumerable
            .Range(-900, 1800)
            .Select(node => node / 100.0)
            .Sum(z =>
                0.01
                * Normal.PDF(0, 1, z)
                * (
                    1
                    - Enumerable
                        .Range(0, lines)
                        .Aggregate(1.0, (holds, i) => holds * Normal.CDF(0, 1, margin + (0.05 * i) - (loadSd * z)))
                )
            );
        Assert.InRange(truth, found.Low, found.High);
        Check.Near(truth, found.Value, 0.15);
    }

    [Fact]
    public void Each_line_meets_its_own_worst_sea_of_the_step()
    {
        const string Strengths = "a: {distribution: normal, mean: 8, sd: 1}, b: {distribution: normal, mean: 8, sd: 1}";
        string[] lines = ["a - hs*(wave_dir < 180)", "b - hs*(wave_dir >= 180)"];

        var found = Solve(Strengths, lines, (Sea(6, 90), 0.25), (Sea(5.5, 270), 0.25), (Sea(1, 0), 0.5));

        Check.Near(1 - (Normal.CDF(0, 1, 2) * Normal.CDF(0, 1, 2.5)), found.Value, 0.01);
    }

    [Fact]
    public void Ten_rough_minutes_give_the_largest_wave_of_ten_minutes()
    {
        var found = Solve("", ["20 - largest_wave(hs, 10)"], (Sea(9, 0), 1.0 / 6), (Sea(2, 0), 5.0 / 6));

        // Rayleigh's distribution of wave heights.
        Check.Near(60 * Math.Exp(-2 * Math.Pow(20 / 9.0, 2)), found.Value, 0.03);
    }

    [Fact]
    public void An_island_of_failure_beside_a_safe_line_is_still_found()
    {
        const string Variables =
            "x: {distribution: normal, mean: 0, sd: 1}, r: {distribution: normal, mean: 30, sd: 1}";

        var found = Solve(Variables, ["r - hs", "(x - 2.5)^2 - 0.01*hs"], (Sea(1, 0), 1));

        Check.Near(Normal.CDF(0, 1, 2.6) - Normal.CDF(0, 1, 2.4), found.Value, 0.01);
    }

    private static double[] Sea(double hs, double direction)
    {
        var sea = SeaVariables.Unknown();
        sea[(int)SeaVariable.Hs] = hs;
        sea[(int)SeaVariable.WaveDir] = direction;
        return sea;
    }

    private static Estimate Solve(string variables, string[] limitStates, params (double[] Sea, double Share)[] parts)
    {
        var asset = SampleSites.Asset(variables, limitStates);
        var seas = new StepSeas(Array.ConvertAll(parts, part => part.Sea), Array.ConvertAll(parts, part => part.Share));
        return new StepSolver(asset.Structure).Solve(seas, new RandomStream(1), Effort.Fine).Estimate;
    }
}
