using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Vines;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Statistics;

public class VineTests(ITestOutputHelper output)
{
    // The cantilever of Okoro (2023), example A, in the order P2, P1, X2, X1. The expected values were recomputed
    // with SciPy.
    private static readonly Vine Cantilever = new(
        [0, 1, 2, 3],
        [
            [
                new(CopulaFamily.Frank, [-3.09], 270),
                new(CopulaFamily.Clayton, [5.40], 270),
                new(CopulaFamily.Gumbel, [9.34], 90),
            ],
            [new(CopulaFamily.Clayton, [2.66]), new(CopulaFamily.Clayton, [4.60], 90)],
            [PairCopula.Independence],
        ]
    );

    private static readonly Distribution[] Margins =
    [
        WeibullDistribution.FromMoments(100, 10),
        WeibullDistribution.FromMoments(100, 10),
        new LognormalDistribution(2.2e-3, 1.1e-4),
        new LognormalDistribution(250_000, 25_000),
    ];

    [Fact]
    public void The_inverse_Rosenblatt_transform_pins_the_rotations()
    {
        double[] u = [0.9, 0.8, 0.3, 0.1];

        Cantilever.Draw(u);

        Assert.Equal([0.9, 0.91013625, 0.18390319, 0.77793129], u, (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal(60.6487, Margin(u), 1e-3);
    }

    [Fact]
    public void A_million_draws_of_the_cantilever_fail_as_often_as_the_reference()
    {
        var random = new Random(1);
        var failures = Enumerable
            .Range(0, 1_000_000)
            .Count(_ =>
            {
                double[] u = [random.NextDouble(), random.NextDouble(), random.NextDouble(), random.NextDouble()];
                Cantilever.Draw(u);
                return Margin(u) <= 0;
            });

        Assert.Equal(3.179e-3, failures / 1e6, 2.3e-4);
    }

    [Fact]
    public void The_rare_event_sampler_finds_the_cantilevers_failure_probability_within_four_per_cent()
    {
        var limitState = ExpressionParser.Parse("x1*x2 - 1.5*p1 - 3*p2", ["p2", "p1", "x2", "x1"], out _);
        var problem = new ReliabilityProblem(
            [limitState],
            new Batch(4),
            [
                VineInput.Create(
                    Cantilever,
                    [],
                    [.. Margins.Select((margin, slot) => new IndependentInput(slot, margin))]
                ),
            ]
        );

        Assert.All(Enumerable.Range(1, 5), seed =>
            Check.Near(
                3.179e-3,
                FastSolver.Solve(problem, new RandomStream((ulong)seed), Effort.Fine).Estimate.Value,
                0.04
            )
        );
    }

    [Fact]
    public void Drawing_given_the_first_variables_continues_the_same_draw()
    {
        double[] u = [0.3, 0.1];

        Cantilever.Draw(u, Cantilever.Condition([0.9, 0.91013625]));

        Assert.Equal([0.18390319, 0.77793129], u, (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Fact]
    public void A_fitted_vine_follows_the_chain_of_dependence_and_reproduces_every_pair()
    {
        var random = new Random(1);
        var middle = Normal.Samples(random, 0, 1).Take(3000).ToArray();
        double[][] data =
        [
            middle,
            [.. middle.Select(z => z + Normal.Sample(random, 0, 0.5))],
            [.. middle.Select(z => -z + Normal.Sample(random, 0, 1))],
        ];

        var vine = VineFit.SelectOnRanks(data, new VineOptions());
        var draws = vine.Sample(20_000, random);

        Assert.All(vine.Edges().Take(2), edge => Assert.Contains(0, new[] { edge.First, edge.Second }));
        foreach (var (i, j) in new[] { (0, 1), (1, 2), (0, 2) })
        {
            Assert.Equal(Correlation.Spearman(data[i], data[j]), Correlation.Spearman(draws[i], draws[j]), 0.03);
        }

        Assert.Equal(0, VineFit.SelectOnRanks(data, new VineOptions { Leading = [1, 2] }).Order[2]);
    }

    // Okoro's Kendall table for example A, in the order X1-X2, X1-P1, X1-P2, X2-P1, X2-P2, P1-P2.
    [Fact]
    public void The_cantilevers_vine_implies_the_recomputed_Kendall_table() =>
        Assert.Equal(
            [-0.893, 0.631, 0.026, -0.729, -0.099, 0.314],
            Taus([.. Enumerable.Reverse(Cantilever.Sample(20_000, new Random(1)))]),
            (a, b) => Math.Abs(a - b) < 0.02
        );

    // The C-vines of Ramadhani (2023), chapters 6 and 5, with the wind as their root.
    [Theory]
    [InlineData("1.6352", "gumbel", "1.2598", "gumbel", "1.0261", .388454, .206223, .1394, 1.59166e-3)]
    [InlineData("1.6327", "frank", "0.8698", "frank", "-0.2008", .387518, .095923, .0340, 6.7478e-5)]
    public void Ramadhanis_vines_have_their_recomputed_taus_and_joint_tails(
        string waves,
        string currentFamily,
        string current,
        string topFamily,
        string top,
        double tau12,
        double tau13,
        double tau23,
        double allHigh
    )
    {
        var vine = new Vine(
            [0, 1, 2],
            [
                [Copulas.Of("gumbel", waves), Copulas.Of(currentFamily, current)],
                [Copulas.Of(topFamily, top)],
            ],
            [
                [0, 0],
                [1],
            ]
        );
        double BothHighGiven(double wind)
        {
            var second = vine.Trees[0][0].VGivenU(0.99, wind);
            var third = vine.Trees[0][1].VGivenU(0.99, wind);
            return 1 - second - third + vine.Trees[1][0].Cdf(second, third);
        }

        Assert.Equal([tau12, tau13, tau23], Taus(vine.Sample(100_000, new Random(1))), (a, b) =>
            Math.Abs(a - b) < 0.01
        );
        Check.Near(allHigh, 0.01 * Quadrature.OverUnit(share => BothHighGiven(0.99 + (0.01 * share)), 0.1), 1e-4);
    }

    [Fact]
    public void A_C_vine_draws_from_its_root_and_has_the_recomputed_density()
    {
        var vine = new Vine(
            [0, 1, 2],
            [
                [Copulas.Of("gumbel", "1.6352"), Copulas.Of("gumbel", "1.2598")],
                [Copulas.Of("gumbel", "1.0261")],
            ],
            [
                [0, 0],
                [1],
            ]
        );
        double[] u = [0.9, 0.5, 0.2];

        vine.Draw(u);

        Assert.Equal([.9, .81003325, .34563360], u, (a, b) => Math.Abs(a - b) < 1e-7);
        double[] point = [0.9, 0.8, 0.7];
        var oneRow = Rows.Transposed([point]);
        Assert.Equal(2.15016341, Math.Exp(vine.LogLikelihoods(oneRow).Sum()), 1e-7);
    }

    // The floors are vinecopulib's, with its parametric families and with its local-likelihood estimator.
    [Theory]
    [InlineData("a3", false, 0.7375)]
    [InlineData("b3", false, 1.0848)]
    [InlineData("a6", false, 5.5899)]
    [InlineData("a3", true, 0.7887)]
    [InlineData("b3", true, 1.1725)]
    [InlineData("a6", true, 5.6220)]
    public void The_fit_predicts_the_next_year_at_least_as_well_as_vinecopulib(string name, bool all, double floor)
    {
        var test = Copulas.Reference($"{name}-test");

        var fit = VineFit.Select(
            Copulas.Reference($"{name}-train"),
            all ? new VineOptions { Families = CopulaFamilies.All } : new VineOptions()
        );

        var perRow = fit.Vine.LogLikelihoods(test).Sum() / test[0].Length;
        output.WriteLine($"{name}, all families {all}: {perRow:F4}");
        Assert.True(perRow >= floor, $"{perRow}");
    }

    [Theory]
    [InlineData("R")]
    [InlineData("C")]
    [InlineData("D")]
    public void Each_shape_keeps_its_form_and_its_two_transforms_undo_each_other(string shape)
    {
        var data = Array.ConvertAll(Copulas.Reference("a6-train"), column => Rows.Thinned(column, 600));

        var fit = VineFit.Select(data, new VineOptions { Shape = Enum.Parse<VineShape>(shape), Threads = 2 });

        var largestDegree = fit
            .Vine.Edges()
            .Take(5)
            .SelectMany(edge => new[] { edge.First, edge.Second })
            .CountBy(column => column)
            .Max(count => count.Value);
        if (shape != "R")
        {
            // The first tree of six variables is a star or a path.
            Assert.Equal(shape == "C" ? 5 : 2, largestDegree);
        }

        Assert.Equal(fit.Pairs.Select(pair => pair.LogLikelihood), fit.Vine.LogLikelihoods(data), (a, b) =>
            Math.Abs(a - b) < 1e-6
        );
        Assert.All(Rows.Transposed(data), row =>
        {
            var u = Array.ConvertAll(fit.Vine.Order, column => row[column]);
            fit.Vine.Rosenblatt(u);
            fit.Vine.Draw(u);
            Assert.Equal(fit.Vine.Order.Select(column => row[column]), u, (a, b) => Math.Abs(a - b) < 1e-7);
        });
    }

    [Fact]
    public void Any_columns_can_lead_and_a_truncated_vine_keeps_its_first_trees()
    {
        var data = Array.ConvertAll(Copulas.Reference("a6-train"), column => Rows.Thinned(column, 300));

        var whole = VineFit.Select(data, new VineOptions()).Vine;
        var cut = VineFit.Select(data, new VineOptions { Truncation = 1 }).Vine;

        Assert.Equal(whole.LogLikelihoods(data).Take(5).Sum(), cut.LogLikelihoods(data).Sum(), 1e-6);
        Assert.All(new int[][] { [3], [1, 5], [0, 4, 5], [1, 2, 3, 5] }, leading =>
            Assert.Equal(
                leading,
                VineFit.Select(data, new VineOptions { Leading = leading }).Vine.Order[..leading.Length].Order()
            )
        );
    }

    [Fact]
    public void Warm_refits_of_a_sliding_month_change_family_far_less_often_than_cold_ones()
    {
        var data = Copulas.Reference("a3-train");

        var cold = CountChangesOverSlidingMonth(data, warm: false);
        var warmed = CountChangesOverSlidingMonth(data, warm: true);

        output.WriteLine($"{cold} changes cold, {warmed} warm");
        Assert.True(3 * warmed < cold, $"{cold} changes cold, {warmed} warm");
    }

    [Fact]
    public void Edges_that_make_no_vine_are_refused()
    {
        var none = PairCopula.Independence;

        Assert.Throws<ArgumentException>(() =>
            new Vine(
                [0, 1, 2, 3],
                [
                    [none, none, none],
                    [none, none],
                ],
                [
                    [0, 1, 2],
                    [0, 0],
                ]
            )
        );
    }

    /// <summary>How many edges are new, or have a new family or rotation, over 150 daily refits.</summary>
    private static int CountChangesOverSlidingMonth(double[][] hourly, bool warm)
    {
        var last = Vine.Empty;
        var changes = 0;
        for (var day = 0; day < 150; day++)
        {
            var hours = (24 * day)..(24 * (day + 30));
            var month = hourly.Select(column => Rows.Thinned(column[hours], 360));
            var vine = VineFit.SelectOnRanks(month, new VineOptions { Previous = warm ? last : null });
            changes += vine.Edges().Select(Describe).Except(last.Edges().Select(Describe)).Count();
            last = vine;
        }

        return changes;
    }

    /// <summary>An edge's columns, family and rotation, the same whichever column comes first.</summary>
    private static string Describe(VineEdge edge) =>
        edge.First < edge.Second
            ? $"{edge.First}{edge.Second} {edge.Copula}"
            : $"{edge.Second}{edge.First} {edge.Copula.Flipped()}";

    private static double[] Taus(double[][] columns) =>
        [.. columns.SelectMany((first, i) => columns.Skip(i + 1).Select(second => Ranks.KendallTau(first, second)))];

    private static double Margin(double[] u)
    {
        var x = u.Select((p, i) => Margins[i].At(Normal.InvCDF(0, 1, p))).ToArray();
        return (x[3] * x[2]) - (1.5 * x[1]) - (3 * x[0]);
    }
}
