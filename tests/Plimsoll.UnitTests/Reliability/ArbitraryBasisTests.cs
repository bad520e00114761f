using MathNet.Numerics;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Statistics.Numerics;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Reliability;

/// <summary>The bases of the examples of Lim (2019), against values recomputed with SciPy.</summary>
public class ArbitraryBasisTests
{
    [Fact]
    public void The_basis_of_an_input_with_an_atom_is_the_one_its_moments_give()
    {
        var nodes = NormalNodes.WithAtom();
        double[] positions = [.. nodes.Select(node => node.X)];
        double[] weights = [.. nodes.Select(node => node.Weight)];
        double[] points = [-1, 0, 1];

        var terms = new ArbitraryBasis([positions], 2, weights).Evaluate([points]);

        var leading = (terms[2][0] - (2 * terms[2][1]) + terms[2][2]) / 2;
        Assert.Equal(-0.6, terms[1][1] / (terms[1][2] - terms[1][1]), 1e-10);
        Assert.Equal(-9 / 11.0, (terms[2][2] - terms[2][0]) / 2 / leading, 1e-10);
        Assert.Equal(-31 / 22.0, terms[2][1] / leading, 1e-10);
    }

    [Fact]
    public void For_correlated_inputs_the_basis_gives_the_moments_of_the_weakly_orthogonal_terms()
    {
        var grid = Rows.Transposed([
            .. from a in NormalNodes.Of(0, 1, 1)
            from b in NormalNodes.Of(0, 1, 1)
            select new[] { a.X, (0.5 * a.X) + (Math.Sqrt(0.75) * b.X), a.Weight * b.Weight },
        ]);
        var basis = new ArbitraryBasis(grid[..2], 2, grid[2]);

        var (square, _) = basis.Fit(grid[..2], [.. grid[0].Select(x => (x * x) - 1)]);
        var (product, _) = basis.Fit(grid[..2], [.. grid[0].Zip(grid[1], (x, y) => (x * y) - 0.5)]);

        Assert.All(square[..3].Concat(product[..3]), lower => Assert.Equal(0, lower, 1e-10));
        Assert.Equal(1, Simd.Dot(square, product), 1e-10);
        Assert.Equal(1.25, Simd.Dot(product, product), 1e-10);
    }

    [Fact]
    public void The_basis_predicts_as_plain_monomials_do()
    {
        var problem = ChaosExamples.Problem(4).NewProblem();
        var design = problem.Draw(60, 1);
        var fresh = problem.Draw(500, 2);
        static double[] Monomials(double[] x) =>
            [
                .. from i in Enumerable.Range(0, 4)
                from j in Enumerable.Range(i, 4 - i)
                select (i == 0 ? 1 : x[i - 1]) * (j == 0 ? 1 : x[j - 1]),
            ];
        var plain = Fit.MultiDim(
            [.. Rows.Transposed(design.Variables).Select(Monomials)],
            design.Margins,
            method: MathNet.Numerics.LinearRegression.DirectRegressionMethod.QR
        );
        var basis = new ArbitraryBasis(fresh.Variables, 2);
        var predicted = new double[500];

        basis.Predict(basis.Fit(design.Variables, design.Margins).Coefficients, fresh.Variables, predicted);

        Assert.Equal(Rows.Transposed(fresh.Variables).Select(x => Simd.Dot(plain, Monomials(x))), predicted, (a, b) =>
            Math.Abs(a - b) < 1e-8
        );
    }
}
