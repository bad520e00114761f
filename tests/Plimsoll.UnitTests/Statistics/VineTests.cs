using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Vines;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Statistics;

/// <summary>The expected values of the theses' vines were recomputed with SciPy.</summary>
public class VineTests
{
    [Fact]
    public void The_inverse_Rosenblatt_transform_pins_the_rotations()
    {
        double[] u = [0.9, 0.8, 0.3, 0.1];

        Cantilever.Vine.Draw(u);

        Assert.Equal([0.9, 0.91013625, 0.18390319, 0.77793129], u, (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal(60.6487, Cantilever.SafetyMargin(u), 1e-3);
    }

    [Fact]
    public void Drawing_given_the_first_variables_continues_the_same_draw()
    {
        double[] u = [0.3, 0.1];

        Cantilever.Vine.Draw(u, Cantilever.Vine.Condition([0.9, 0.91013625]));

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
            Taus([.. Enumerable.Reverse(Cantilever.Vine.Sample(20_000, new Random(1)))]),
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
        var vine = CVine(Copulas.Of("gumbel", waves), Copulas.Of(currentFamily, current), Copulas.Of(topFamily, top));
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
        var vine = CVine(
            Copulas.Of("gumbel", "1.6352"),
            Copulas.Of("gumbel", "1.2598"),
            Copulas.Of("gumbel", "1.0261")
        );
        double[] u = [0.9, 0.5, 0.2];

        vine.Draw(u);

        Assert.Equal([.9, .81003325, .34563360], u, (a, b) => Math.Abs(a - b) < 1e-7);
        double[] point = [0.9, 0.8, 0.7];
        var oneRow = Rows.Transposed([point]);
        Assert.Equal(2.15016341, Math.Exp(vine.LogLikelihoods(oneRow).Sum()), 1e-7);
    }

    [Fact]
    public void Edges_that_make_no_vine_are_refused()
    {
        var none = PairCopula.Independence;
        PairCopula[][] trees =
        [
            [none, none, none],
            [none, none],
        ];
        int[][] partners =
        [
            [0, 1, 2],
            [0, 0],
        ];

        Assert.Throws<ArgumentException>(() => new Vine([0, 1, 2, 3], trees, partners));
    }

    private static double[] Taus(double[][] columns) =>
        [.. columns.SelectMany((first, i) => columns.Skip(i + 1).Select(second => Ranks.KendallTau(first, second)))];

    /// <summary>A C-vine of three variables, whose root is the first.</summary>
    private static Vine CVine(PairCopula rootAndSecond, PairCopula rootAndThird, PairCopula top)
    {
        PairCopula[][] trees =
        [
            [rootAndSecond, rootAndThird],
            [top],
        ];
        int[][] partners =
        [
            [0, 0],
            [1],
        ];
        return new Vine([0, 1, 2], trees, partners);
    }
}
