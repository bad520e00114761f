using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Structures;

/// <summary>
/// Which largest values of a step share a draw. Expected values are from Rayleigh's law for each wave.
/// </summary>
public class StepDrawTests
{
    private const double Hs = 5;
    private const int Samples = 40_000;

    // Three trains with the same law, which the formulas cannot know to be the same.
    private const string Head = """
        site: test
        assets:
          - name: a
            variables: {t1: 9, t2: 9, t3: 9, k: {distribution: lognormal, mean: 1, sd: 0.1}}
            formulas:
              a: largest_wave(hs, t1)
              b: largest_wave(hs, t2)
              c: largest_wave(hs, t3)

        """;

    private static readonly double Passes = Exceeds(10);

    [Theory]
    [InlineData("g: 20 - a - b", 1, 1)]
    [InlineData("g: 20 - abs((a + b)*cos(wave_dir))", 1, 1)]
    [InlineData("g: 20 - a*cos(wave_dir) - b*cos(wave_dir)", 1, 1)]
    [InlineData("g: '200 - hypot(a, b)^2'", 1, 1)]
    [InlineData("g: '10 - min(a, b)'", 1, 1)]
    [InlineData("g: '10 - lookup(wave_dir, [90, 180], [a, b, c])'", 1, 1)]
    [InlineData("g: 10 - a, h: 20 - 2*a", 1, 1)]
    [InlineData("g: '10 - max(a, b)'", 2, 2)]
    [InlineData("g: 'min(10 - a, 10 - b)'", 2, 2)]
    [InlineData("g: 10 - a, h: 10 - b, i: 10 - c", 3, 3)]
    [InlineData("g: 'min(20 - a - b, 10 - c)'", 2, 2)]
    public void Largest_values_peak_together_where_they_add_and_apart_where_each_can_fail_it(
        string limitStates,
        int draws,
        int chances
    )
    {
        var asset = Parse($"    limit_states: {{{limitStates}}}");

        Assert.Equal(draws, asset.Structure.PerStep.Length);
        AssertProbability(1 - Math.Pow(1 - Passes, chances), asset);
    }

    [Theory]
    [InlineData("1 - (a - b)")]
    [InlineData("1 + b + a*(t1 - 10)")]
    public void A_difference_does_not_cancel_its_scatter(string margin) =>
        AssertProbability(DifferenceExceeds(1), Parse($"    limit_states:\n      g: {margin}"));

    [Fact]
    public void Where_the_weather_sets_the_sign_neither_a_sum_nor_a_difference_errs_low()
    {
        var asset = Parse("    limit_states:\n      g: if(wave_dir < 90, 20, 1) - a - b*cos(wave_dir*pi/180)");

        Assert.InRange(Probability(asset, direction: 0), 0.95 * Passes, 2 * Passes);
        AssertProbability(DifferenceExceeds(1), asset, direction: 180);
    }

    [Fact]
    public void Twelve_lines_that_mix_two_motions_count_each_neither_twelve_times_nor_as_one()
    {
        var shares = string.Join(", ", Enumerable.Range(0, 12).Select(line => line / 11.0));
        var asset = Parse(
            $"    repeat: {{i: {{w: [{shares}]}}}}\n    limit_states:\n      g$i: 10 - $w*a - (1 - $w)*b"
        );

        Assert.InRange(Probability(asset), 1 - Math.Pow(1 - Passes, 2), 3 * Passes);
    }

    [Fact]
    public void Twelve_lines_under_one_sum_of_motions_share_its_draw()
    {
        var asset = Parse(
            "    repeat: {i: 12}\n    limit_states:\n      g$i: 20*k - (a + b)*cos((wave_dir - 30*$i)*pi/180)"
        );

        Assert.Single(asset.Structure.PerStep);
    }

    [Theory]
    [InlineData("any: [x, y]", 2)]
    [InlineData("all: [x, y]", 1)]
    [InlineData("given: [x, y], table: [0, 1, 1, 1]", 2)]
    public void A_gate_takes_the_worse_dependence_of_its_causes(string gate, int chances) =>
        AssertProbability(1 - Math.Pow(1 - Passes, chances), Network(gate));

    [Fact]
    public void Two_of_three_is_no_lower_than_with_either_dependence()
    {
        var independent = (3 * Passes * Passes) - (2 * Math.Pow(Passes, 3));

        Assert.InRange(
            Probability(Network("at_least: 2, of: [x, y, z]")),
            Math.Max(Passes, independent),
            Passes + independent
        );
    }

    private static Asset Parse(string rest) => SampleSites.Parse(Head + rest).Assets[0];

    private static Asset Network(string gate) =>
        Parse(
            $$"""
                network:
                  fails_with: top
                  components:
                    x: {load: a, median: 10, cov: 0.001}
                    y: {load: b, median: 10, cov: 0.001}
                    z: {load: c, median: 10, cov: 0.001}
                    top: { {{gate}} }
            """
        );

    // The largest of the 400 waves of an hour.
    private static double Exceeds(double height) => 1 - Math.Pow(1 - Math.Exp(-2 * Math.Pow(height / Hs, 2)), 400);

    private static double DifferenceExceeds(double gap)
    {
        const double Step = 0.002;
        return Enumerable
            .Range(0, 10_000)
            .Sum(i => (Exceeds(i * Step) - Exceeds((i + 1) * Step)) * Exceeds(((i + 0.5) * Step) + gap));
    }

    private static void AssertProbability(double expected, Asset asset, double direction = 0) =>
        Assert.Equal(expected, Probability(asset, direction), 4 * Math.Sqrt(expected / Samples));

    private static double Probability(Asset asset, double direction = 0)
    {
        var sea = SeaVariables.Unknown();
        sea[(int)SeaVariable.Hs] = Hs;
        sea[(int)SeaVariable.WaveDir] = direction;
        var structure = asset.Structure;
        var problem = structure.InOneStep(structure.SetEnvironment(structure.NewBatch(), sea));
        var scores = problem.NewPoints(Samples);
        var normals = new NormalStream(new RandomStream(1));
        foreach (var column in scores)
        {
            normals.Fill(column);
        }

        var margins = new double[Samples];
        problem.Evaluate(scores, margins);
        return margins.Count(margin => margin <= 0) / (double)Samples;
    }
}
