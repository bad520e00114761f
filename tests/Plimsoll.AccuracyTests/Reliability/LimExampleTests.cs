using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.SiteFiles;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Reliability;

/// <summary>
/// The five examples of arbitrary polynomial chaos and the North Sea climate of Lim (2019), against values recomputed
/// with SciPy.
/// </summary>
public class LimExampleTests
{
    private const string ThreeHumps =
        "mixture, parts: [{distribution: normal, mean: 2, sd: 0.1}, {distribution: normal, mean: 2.5, sd: 0.5}, {distribution: normal, mean: 3.5, sd: 0.2}]";
    private const string WithAtom =
        "mixture, parts: [{weight: 0.7, distribution: normal, mean: 0, sd: 1}, {weight: 0.3, distribution: constant, value: 2}]";

    // Lognormal waves below 2.9 m and Weibull ones above.
    private static readonly LognormalDistribution LowSeas = new(
        Math.Exp(0.77 + (0.6565 * 0.6565 / 2)),
        Math.Sqrt(new LogNormal(0.77, 0.6565).Variance)
    );
    private static readonly WeibullDistribution HighSeas = new(1.503, 2.691);
    private static readonly MixtureDistribution NorthSea = new([
        (Cdf(LowSeas, 2.9), new TruncatedDistribution(LowSeas, 0, 2.9)),
        (Cdf(HighSeas, 2.9) - Cdf(LowSeas, 2.9), new ConstantDistribution(2.9)),
        (1 - Cdf(HighSeas, 2.9), new TruncatedDistribution(HighSeas, 2.9, double.PositiveInfinity)),
    ]);

    [Theory]
    [InlineData(1, 0, 1.22048e-2, 6e-7)]
    [InlineData(2, 0, 5.5687e-2, 6e-6)]
    [InlineData(3, 90, 8.1553e-2, 0)]
    [InlineData(3, 95, 2.6746e-2, 0)]
    [InlineData(3, 98, 2.1742e-3, 0)]
    [InlineData(3, 99, 1.6431e-4, 0)]
    [InlineData(4, 10, 0.23219, 9e-5)]
    [InlineData(4, 20, 4.748e-2, 5e-5)]
    [InlineData(4, 30, 6.39e-4, 6e-6)]
    [InlineData(5, 50, 7.621e-2, 6e-5)]
    [InlineData(5, 70, 4.352e-3, 1.5e-5)]
    [InlineData(5, 80, 6.75e-4, 6e-6)]
    public void Plain_sampling_gives_the_probability(int example, int level, double pf, double standardError) =>
        Assert.Equal(
            pf,
            Example(example, level).Solve("mc", 1_000_000).Estimate.Value,
            4 * Math.Sqrt((pf * (1 - pf) / 1e6) + (standardError * standardError))
        );

    [Theory]
    [InlineData(1, 3.47e-4)]
    [InlineData(2, 7.25e-4)]
    public void Repeats_scatter_as_the_binomial_law_says(int example, double sd) =>
        Check.Near(
            sd,
            Enumerable
                .Range(1, 100)
                .Select(seed => Example(example).Solve("mc", 100_000, seed).Estimate.Value)
                .StandardDeviation(),
            0.3
        );

    [Theory]
    [InlineData(1, 1, 21, 1.6e-3, 5e-3)]
    [InlineData(2, 2, 45, 0, 1e-10)]
    [InlineData(4, 7, 360, 0, 0.05)]
    [InlineData(5, 2, 30, 0, 1e-10)]
    public void Arbitrary_chaos_has_its_error(int example, int degree, int runs, double least, double most)
    {
        var problem = Example(example).NewProblem();
        var fresh = problem.Draw(10_000, 0);
        var basis = new ArbitraryBasis(fresh.Variables, degree);

        var errors = Enumerable
            .Range(1, 5)
            .Select(seed => problem.Draw(runs, seed))
            .Select(design =>
                Rms(fresh.Margins, basis.Predict(basis.Fit(design.Variables, design.Margins), fresh.Variables))
            );

        Assert.InRange(errors.Median(), least, most);
    }

    [Fact]
    public void Hermite_chaos_needs_thirty_times_the_runs_and_does_worse()
    {
        var problem = Example(1).NewProblem();
        var fresh = problem.Draw(100_000, 0);
        var predicted = new double[100_000];

        var errors = Enumerable
            .Range(1, 5)
            .Select(seed => problem.Draw(630, seed))
            .Select(design =>
            {
                PolynomialChaos
                    .FitFull(HermiteBasis.UpToDegree(6, 4), design.Scores, design.Margins)
                    .Model.Predict(fresh.Scores, predicted, []);
                return Rms(fresh.Margins, predicted);
            });

        Assert.InRange(errors.Median(), 0.07, 0.15);
    }

    [Fact]
    public void A_Pearson_correlation_is_turned_into_the_copulas() =>
        Assert.Equal(
            0.569942,
            Nataf.CopulaCorrelation(new UniformDistribution(0, 100), new WeibullDistribution(1, 1), 0.5).Value,
            1e-4
        );

    [Theory]
    [InlineData(4, 6.234294, 48.12528, 1e-4)]
    [InlineData(5, 19.02, 345.8196, 1e-6)]
    public void The_coefficients_give_the_mean_and_variance(int example, double mean, double variance, double tolerance)
    {
        var problem = Example(example);
        var nodes =
            example == 4
                ? [.. Nodes(2, 0.1, 1 / 3.0, 1.1), .. Nodes(2.5, 0.5, 1 / 3.0), .. Nodes(3.5, 0.2, 1 / 3.0, 1.1)]
                : AtomNodes();
        var grid = (
            from a in nodes
            from b in nodes
            from c in nodes
            select new[] { a.X, b.X, c.X, a.Weight * b.Weight * c.Weight }
        ).ToList();
        var columns = Rows.Transposed(grid);
        var batch = problem.Structure.NewBatch();
        Array.ForEach([0, 1, 2], slot => columns[slot].CopyTo(batch.Column(slot, grid.Count)));
        var margins = new double[grid.Count];
        problem.Structure.LimitStates[0].Evaluate(batch, margins);

        var coefficients = new ArbitraryBasis(columns[..3], example == 4 ? 7 : 2, columns[3])
            .Evaluate(columns[..3])
            .Select(term => term.Select((x, i) => -x * margins[i] * columns[3][i]).Sum())
            .ToArray();

        Check.Near(mean, coefficients[0], tolerance);
        Check.Near(variance, coefficients[1..].Sum(c => c * c), tolerance);
    }

    [Fact]
    public void The_basis_of_an_input_with_an_atom_is_the_one_its_moments_give()
    {
        var nodes = AtomNodes();

        var terms = new ArbitraryBasis(
            [
                [.. nodes.Select(node => node.X)],
            ],
            2,
            [.. nodes.Select(node => node.Weight)]
        ).Evaluate([
            [-1, 0, 1],
        ]);

        var leading = (terms[2][0] - (2 * terms[2][1]) + terms[2][2]) / 2;
        Assert.Equal(-0.6, terms[1][1] / (terms[1][2] - terms[1][1]), 1e-10);
        Assert.Equal(-9 / 11.0, (terms[2][2] - terms[2][0]) / 2 / leading, 1e-10);
        Assert.Equal(-31 / 22.0, terms[2][1] / leading, 1e-10);
    }

    [Fact]
    public void For_correlated_inputs_the_basis_gives_the_moments_of_the_weakly_orthogonal_terms()
    {
        var grid = Rows.Transposed([
            .. from a in Nodes(0, 1, 1)
            from b in Nodes(0, 1, 1)
            select new[] { a.X, (0.5 * a.X) + (Math.Sqrt(0.75) * b.X), a.Weight * b.Weight },
        ]);
        var basis = new ArbitraryBasis(grid[..2], 2, grid[2]);

        var square = basis.Fit(grid[..2], [.. grid[0].Select(x => (x * x) - 1)]);
        var product = basis.Fit(grid[..2], [.. grid[0].Zip(grid[1], (x, y) => (x * y) - 0.5)]);

        Assert.All(square[..3].Concat(product[..3]), lower => Assert.Equal(0, lower, 1e-10));
        Assert.Equal(1, Simd.Dot(square, product), 1e-10);
        Assert.Equal(1.25, Simd.Dot(product, product), 1e-10);
    }

    [Fact]
    public void The_basis_predicts_as_plain_monomials_do()
    {
        var problem = Example(4).NewProblem();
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

        Assert.Equal(
            Rows.Transposed(fresh.Variables).Select(x => Simd.Dot(plain, Monomials(x))),
            basis.Predict(basis.Fit(design.Variables, design.Margins), fresh.Variables),
            (a, b) => Math.Abs(a - b) < 1e-8
        );
    }

    [Fact]
    public void The_two_laws_of_the_North_Sea_nearly_meet_and_have_their_mean()
    {
        Assert.Equal(0.673252, Cdf(LowSeas, 2.9), 1e-6);
        Assert.Equal(0.673389, Cdf(HighSeas, 2.9), 1e-6);
        var raised = 1 + Integrate.GaussLegendre(z => NorthSea.At(z) * Normal.PDF(0, 1, z), -8, 8, 1024);
        Assert.Equal(3.5386, raised, 1e-3);
        Assert.Equal(1.04824, Math.Log(raised) - (0.6565 * 0.6565 / 2), 5e-4);
    }

    [Theory]
    [InlineData(0.05, 0.7336, 7.1416)]
    [InlineData(0.1, 0.9311, double.NaN)]
    [InlineData(0.5, 2.1598, 8.9776)]
    [InlineData(0.9, 4.6871, double.NaN)]
    [InlineData(0.95, 5.5840, 11.5593)]
    [InlineData(0.779350, 3.5418, double.NaN)]
    [InlineData(1 - (1 / (50 * 365.25 * 48)), 15.342, double.NaN)]
    public void The_North_Sea_has_its_quantiles_and_median_periods(double probability, double hs, double tp)
    {
        var found = NorthSea.At(Normal.InvCDF(0, 1, probability));

        Assert.Equal(hs, found, 1e-3);
        Assert.True(double.IsNaN(tp) || Math.Abs(tp - MedianPeriod(found)) < 1e-3);
    }

    [Fact]
    public void The_design_sea_has_its_median_period() => Assert.Equal(15.051, MedianPeriod(12.6), 1e-3);

    private static double MedianPeriod(double hs) =>
        Problems
            .Of("exp(1.134 + 0.892*x1^0.225)", [Problems.StandardNormal])
            .NewProblem()
            .At([
                [hs],
            ])[0];

    private static double Cdf(Distribution law, double x) => Normal.CDF(0, 1, law.ScoreOf(x));

    private static double Rms(double[] a, double[] b) => Math.Sqrt(Distance.MSE(a, b));

    // The trapezoid rule, whose error falls faster than any power of the step for a normal weight.
    private static (double X, double Weight)[] Nodes(double mean, double sd, double weight, double step = 0.75) =>
        [
            .. Enumerable
                .Range(-(int)(8 / step), (2 * (int)(8 / step)) + 1)
                .Select(i => (mean + (sd * i * step), weight * step * Normal.PDF(0, 1, i * step))),
        ];

    private static (double X, double Weight)[] AtomNodes() => [.. Nodes(0, 1, 0.7), (2, 0.3)];

    private static ProblemFile Example(int number, int level = 0) =>
        number switch
        {
            1 => Problems.Of(
                $"x1 + 2*x2 + 2*x3 + x4 - 5*x5 - 5*x6 + 0.001*{Problems.Sum(1, 6, i => $"sin(100*x{i})")}",
                [
                    .. Enumerable.Repeat("lognormal, mean: 120, sd: 12", 4),
                    "lognormal, mean: 50, sd: 15",
                    "lognormal, mean: 40, sd: 12",
                ]
            ),
            2 => Problems.Of(
                "1.1 - 0.00115*x1*x2 + 0.00157*x2^2 + 0.00117*x1^2 + 0.0135*x2*x3 - 0.0705*x2 - 0.00534*x1 - 0.0149*x1*x3 - 0.0611*x2*x4 + 0.0717*x1*x4 - 0.226*x3 + 0.0333*x3^2 - 0.558*x3*x4 + 0.998*x4 - 1.339*x4^2",
                [
                    "frechet, mean: 10, sd: 5",
                    "normal, mean: 25, sd: 5",
                    "normal, mean: 0.8, sd: 0.2",
                    "lognormal, mean: 0.0625, sd: 0.0625",
                ]
            ),
            3 => Problems.Of(
                $"{level} - (x1 - x2)",
                ["uniform, min: 0, max: 100", "exponential, mean: 1"],
                "correlations: [{between: [x1, x2], pearson: 0.5}]"
            ),
            4 => Problems.Of(
                $"{level} - (sin(x1) + 7*sin(x2)^2 + 0.1*x3^4*sin(x1))",
                [ThreeHumps, ThreeHumps, ThreeHumps]
            ),
            _ => Problems.Of(
                $"{level} - (15 + 4*(x1*x2 + x1*x3 + x2*x3) + 3*(x1 + x2 + x3) - (x1^2 + x2^2 + x3^2))",
                [WithAtom, WithAtom, WithAtom]
            ),
        };
}
