using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Vines;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Statistics;

/// <summary>Vines fitted to the records of real buoys.</summary>
public class VineFitTests(ITestOutputHelper output)
{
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
            new VineOptions { Families = all ? CopulaFamilies.All : CopulaFamilies.Parametric, KeepsJointTails = true }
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
        int[][] leadingSets =
        [
            [3],
            [1, 5],
            [0, 4, 5],
            [1, 2, 3, 5],
        ];
        foreach (var leading in leadingSets)
        {
            var vine = VineFit.Select(data, new VineOptions { Leading = leading }).Vine;
            Assert.Equal(leading, vine.Order[..leading.Length].Order());
        }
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
}
