using System.Globalization;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Tests.Harness;

namespace Plimsoll.Tests.Statistics;

public class PairCopulaTests
{
    // The families of Okoro (2023), recomputed with SciPy and OpenTURNS.
    [Theory]
    [InlineData("Gaussian", 0.5, 0.181862953, 0.423893071)]
    [InlineData("Student", 0.5, 0.168985310, 0.438037407)]
    [InlineData("Clayton", 2, 0.068823718, 0.533521217)]
    [InlineData("Gumbel", 2.5, 0.065689623, 0.553631807)]
    [InlineData("Frank", 3.09, 0.165535484, 0.452007925)]
    public void The_h_function_and_its_inverse_match_the_reference(string family, double parameter, double h, double inverse)
    {
        var copula = new PairCopula(Enum.Parse<CopulaFamily>(family), parameter, dof: 4);

        Assert.Equal(h, copula.UGivenV(0.3, 0.7), 1e-7);
        Assert.Equal(inverse, copula.InverseVGivenU(0.3, 0.7), 1e-7);
    }

    [Fact]
    public void Every_family_and_rotation_matches_the_high_precision_table_out_to_its_corners()
    {
        var rows = 0;
        foreach (var cells in File.ReadLines(TestData.Path("reference/paircopulas.csv")).Skip(1).Select(line => line.Split(',')))
        {
            if (!Enum.TryParse<CopulaFamily>(cells[0], ignoreCase: true, out var family))
            {
                continue;
            }

            static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
            var parameters = cells[2].Split(';').Select(Number).ToArray();
            var copula = new PairCopula(family, parameters[0], (int)Number(cells[1]), parameters[^1]);
            var (u, v) = (Number(cells[3]), Number(cells[4]));
            void Holds(int column, double actual, double relative = 1e-6) =>
                Assert.True(Math.Abs(actual - Number(cells[column])) <= 1e-9 + (relative * Math.Abs(Number(cells[column]))), $"Column {column} is {actual} in {string.Join(',', cells)}");

            // The Student likelihood reads its quantiles from a table.
            Holds(5, Math.Exp(copula.LogLikelihood(new CopulaColumn([u]), new CopulaColumn([v]))), family == CopulaFamily.Student ? 1e-3 : 1e-6);
            Holds(7, copula.VGivenU(v, u));
            Holds(8, copula.UGivenV(u, v));
            Holds(9, copula.InverseVGivenU(v, u));
            Holds(11, copula.KendallTau());
            rows++;
        }

        Assert.True(rows > 1000, $"Only {rows} rows were of these families.");
    }

    [Theory]
    [InlineData("Gaussian", -0.6, 0)]
    [InlineData("Student", 0.6, 0)]
    [InlineData("Frank", 6, 0)]
    [InlineData("Frank", -6, 0)]
    [InlineData("Clayton", 2, 0)]
    [InlineData("Clayton", 2, 90)]
    [InlineData("Clayton", 2, 180)]
    [InlineData("Clayton", 2, 270)]
    [InlineData("Gumbel", 1.573, 0)]
    [InlineData("Gumbel", 2, 90)]
    [InlineData("Gumbel", 6, 180)]
    [InlineData("Gumbel", 2, 270)]
    public void Selection_recovers_the_family_that_made_the_data(string family, double parameter, int rotation)
    {
        var truth = new PairCopula(Enum.Parse<CopulaFamily>(family), parameter, rotation, dof: 4);
        var random = new Random(1);
        var u = Enumerable.Range(0, 4000).Select(_ => random.NextDouble()).ToArray();
        var v = Array.ConvertAll(u, first => truth.InverseVGivenU(random.NextDouble(), first));

        var fitted = PairCopulaFit.Select(new CopulaColumn(Ranks.Uniform(u)), new CopulaColumn(Ranks.Uniform(v)));

        Assert.Equal((truth.Family, rotation), (fitted.Family, fitted.Rotation));
        Assert.Equal(truth.KendallTau(), fitted.KendallTau(), 0.03);
    }

    [Fact]
    public void Unrelated_but_persistent_series_are_mostly_taken_as_independent()
    {
        var random = new Random(1);
        CopulaColumn Series() => new(Ranks.Uniform([.. Weather.Autoregression(random, 12).Take(360)]));

        var independent = Enumerable.Range(0, 100).Count(_ => PairCopulaFit.Select(Series(), Series()).Family == CopulaFamily.Independence);

        // AIC keeps a true null in 84% of samples against one family, and somewhat fewer against several.
        Assert.InRange(independent, 65, 100);
    }

    [Theory]
    [InlineData(1e-300)]
    [InlineData(1e-15)]
    [InlineData(0.2)]
    [InlineData(0.4999)]
    [InlineData(0.999)]
    public void The_Student_quantile_matches_the_closed_form_for_two_degrees_of_freedom(double p) =>
        Check.Near(((2 * p) - 1) / Math.Sqrt(2 * p * (1 - p)), StudentT.Quantile(p, 2), 1e-9);

    [Fact]
    public void Kendalls_tau_with_ties_equals_the_count_over_all_pairs()
    {
        var random = new Random(1);
        var x = Enumerable.Range(0, 200).Select(_ => (double)random.Next(8)).ToArray();
        var y = Array.ConvertAll(x, value => value + random.Next(6));
        var pairs = (from i in Enumerable.Range(0, 200) from j in Enumerable.Range(0, i) select (X: Math.Sign(x[i] - x[j]), Y: Math.Sign(y[i] - y[j]))).ToList();

        var tauB = pairs.Sum(pair => pair.X * pair.Y) / Math.Sqrt((double)pairs.Count(pair => pair.X != 0) * pairs.Count(pair => pair.Y != 0));

        Assert.Equal(tauB, Ranks.KendallTau(x, y), 1e-12);
    }

    [Fact]
    public void Tied_values_share_their_middle_rank() => Assert.Equal([0.5, 0.2, 0.5, 0.8], Ranks.Uniform([3, 0, 3, 7]));
}
