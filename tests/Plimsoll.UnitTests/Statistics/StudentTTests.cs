using Plimsoll.Statistics.Numerics;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Statistics;

public class StudentTTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(4.5)]
    [InlineData(50)]
    public void The_Student_table_agrees_with_the_incomplete_beta_function(double dof)
    {
        var table = StudentTable.For(dof);
        var random = new Random(1);

        for (var draw = 0; draw < 2000; draw++)
        {
            var p = 0.499 * Math.Exp(-34 * Math.Pow(random.NextDouble(), 3));
            var x = table.Quantile(p);
            Check.Near(p, MathNet.Numerics.Distributions.StudentT.CDF(0, 1, dof, x), 1e-8);
            Check.Near(p, table.Cdf(x), 1e-8);
        }
    }

    [Theory]
    [InlineData(1e-300)]
    [InlineData(1e-15)]
    [InlineData(0.2)]
    [InlineData(0.4999)]
    [InlineData(0.999)]
    public void The_Student_quantile_matches_the_closed_form_for_two_degrees_of_freedom(double p) =>
        Check.Near(((2 * p) - 1) / Math.Sqrt(2 * p * (1 - p)), StudentT.Quantile(p, 2), 1e-9);
}
