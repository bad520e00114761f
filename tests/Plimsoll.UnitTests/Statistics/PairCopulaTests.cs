using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Statistics;

public class PairCopulaTests
{
    // The product copulas that Ramadhani (2023) fits to wind and waves in chapters 4 and 3.
    private static readonly PairCopula Placentia = Copulas.Of("gumbel_frank", "1.9869;19.1918;.9776;.6297");
    private static readonly PairCopula Synthetic = Copulas.Of("clayton_gumbel", "46.258;3.0059;.1778;.3911");

    public static TheoryData<string, string> Extremes { get; } =
        new()
        {
            { "gaussian", "0.999" },
            { "student", "-0.99;2" },
            { "student", "0.2;50" },
            { "clayton", "1e-10" },
            { "clayton", "28" },
            { "gumbel", "1" },
            { "gumbel", "50" },
            { "frank", "-35" },
            { "frank", "0" },
            { "joe", "1" },
            { "joe", "30" },
            { "bb1", "0;1" },
            { "bb1", "7;7" },
            { "bb7", "1;0.01" },
            { "bb7", "6;25" },
            { "tawn", "0;1;60" },
            { "tawn", "0.1;1;60" },
            { "tawn", "1;1;1" },
            { "clayton_gumbel", "60;20;0;1" },
            { "clayton_frank", "53.9;-40;0.11;0.34" },
            { "gumbel_frank", "20;40;0.9;0.02" },
        };

    // The families of Okoro (2023), recomputed with SciPy and OpenTURNS.
    [Theory]
    [InlineData("gaussian", "0.5", 0.181862953, 0.423893071)]
    [InlineData("student", "0.5;4", 0.168985310, 0.438037407)]
    [InlineData("clayton", "2", 0.068823718, 0.533521217)]
    [InlineData("gumbel", "2.5", 0.065689623, 0.553631807)]
    [InlineData("frank", "3.09", 0.165535484, 0.452007925)]
    public void The_h_function_and_its_inverse_match_the_reference(
        string family,
        string parameters,
        double h,
        double inverse
    )
    {
        var copula = Copulas.Of(family, parameters);

        Assert.Equal(h, copula.UGivenV(0.3, 0.7), 1e-7);
        Assert.Equal(inverse, copula.InverseVGivenU(0.3, 0.7), 1e-7);
    }

    [Theory]
    [MemberData(nameof(Extremes))]
    public void At_the_ends_of_its_ranges_a_family_still_inverts_its_h_functions(string family, string parameters)
    {
        var copula = Copulas.Of(family, parameters);
        double[] points = [1e-15, 1e-9, 1e-4, 0.03, 0.5, 0.9, 1 - 1e-4, 1 - 1e-9, 1 - 1e-15];

        foreach (var w in points)
        {
            foreach (var v in points)
            {
                var u = copula.InverseUGivenV(w, v);
                var slack = 1e-7 * Math.Min(w, 1 - w);
                var nudge = (1e-7 * Math.Min(u, 1 - u)) + 4e-15;
                var isLowEnough = u - nudge <= 0 || copula.UGivenV(u - nudge, v) <= w + slack + 1e-13;
                var isHighEnough = u + nudge >= 1 || copula.UGivenV(u + nudge, v) >= w - slack - 1e-13;
                Assert.True(isLowEnough, $"{u} is too high at {w}, {v}");
                Assert.True(isHighEnough, $"{u} is too low at {w}, {v}");
                Assert.False(double.IsNaN(copula.Density(w, v)));
            }
        }
    }

    [Theory]
    [InlineData("gaussian", "0.6")]
    [InlineData("clayton", "2")]
    [InlineData("gumbel", "2")]
    [InlineData("frank", "-5")]
    [InlineData("joe", "2")]
    [InlineData("bb1", "0.5;2")]
    [InlineData("bb7", "2;1.5")]
    [InlineData("tawn", "0.4;0.9;2")]
    [InlineData("clayton_gumbel", "2;3;0.3;0.6")]
    [InlineData("clayton_frank", "2;-4;0.3;0.6")]
    [InlineData("gumbel_frank", "2;19;0.9;0.6")]
    public void The_scores_are_the_slopes_of_the_likelihood(string family, string parameters)
    {
        var copula = Copulas.Of(family, parameters, 90);
        var (u, v) = Placentia.Ranked(201, new Random(1));
        double Shifted(int i, double by)
        {
            double[] shifted = [.. copula.Parameters];
            shifted[i] += by;
            return new PairCopula(copula.Family, [.. shifted], 90).LogLikelihood(u, v);
        }

        Jet[] jets = [.. copula.Parameters.Select((value, i) => Jet.Parameter(i, value, 1))];
        var gradient = Likelihood.Sum(copula.LogDensity(u, v, jets), u.Mask).Gradient;

        Assert.All(copula.Parameters.Index(), p =>
            Check.Near((Shifted(p.Index, 1e-5) - Shifted(p.Index, -1e-5)) / 2e-5, gradient[p.Index], 1e-6)
        );
    }

    // Ramadhani (2023) at (0.3, 0.7) and Fu (2020) at (0.9, 0.8), recomputed with SciPy and OpenTURNS.
    [Theory]
    [InlineData("clayton", "1.8918", 0.3, 0.7, .28542677, .65535850, .86588521)]
    [InlineData("gumbel", "1.6352", 0.3, 0.7, .27194118, .80526398, .86243153)]
    [InlineData("frank", "4.0046", 0.3, 0.7, .27611868, .67891000, .86956281)]
    [InlineData("clayton", "0.498", 0.9, 0.8, 0.727836025, 1.299710700, null)]
    [InlineData("frank", "3.475", 0.9, 0.8, 0.747359066, 1.757146638, null)]
    [InlineData("gumbel", "1.573", 0.9, 0.8, 0.767538323, 1.806172516, null)]
    public void The_theses_copulas_have_their_recomputed_values(
        string family,
        string parameters,
        double u,
        double v,
        double cdf,
        double density,
        double? h
    )
    {
        var copula = Copulas.Of(family, parameters);

        Assert.Equal(cdf, copula.Cdf(u, v), 1e-8);
        Assert.Equal(density, copula.Density(u, v), 1e-8);
        Assert.True(h is null || Math.Abs(copula.VGivenU(v, u) - h.Value) < 1e-8);
    }

    [Theory]
    [InlineData("gumbel", "1.6254", .384767, 1e-5)]
    [InlineData("frank", "4.0046", .388491, 1e-5)]
    [InlineData("frank", ".8698", .095923, 1e-5)]
    [InlineData("gumbel", "1.2598", .206223, 1e-5)]
    [InlineData("gumbel", "2.5", 0.6, 1e-9)]
    [InlineData("gumbel", "4.833", 0.7931, 1e-4)]
    [InlineData("clayton_frank", "41.1615;-11.2184;.2804;.0756", -.467, 1e-3)]
    [InlineData("gumbel_frank", "2.6219;-17.5714;.9002;.9343", .539, 1e-3)]
    [InlineData("clayton_frank", "9.0047;8.4484;.047;.479", .394, 1e-3)]
    public void Kendalls_tau_is_as_recomputed(string family, string parameters, double tau, double tolerance) =>
        Assert.Equal(tau, Copulas.Of(family, parameters).KendallTau(), tolerance);

    [Theory]
    [InlineData(0.3, 0.7, .263287617, .845737069, .176973334, .713166589)]
    [InlineData(0.7, 0.3, .277591474, .163620433, .871815040, .882414448)]
    public void A_product_copula_tells_its_arguments_apart(
        double u,
        double v,
        double cdf,
        double byU,
        double byV,
        double density
    )
    {
        double[] expected = [cdf, byU, byV, density];
        var flipped = Placentia.Flipped();

        Assert.Equal(
            expected,
            [Placentia.Cdf(u, v), Placentia.VGivenU(v, u), Placentia.UGivenV(u, v), Placentia.Density(u, v)],
            (a, b) => Math.Abs(a - b) < 1e-8
        );
        Assert.Equal(
            expected,
            [flipped.Cdf(v, u), flipped.UGivenV(v, u), flipped.VGivenU(u, v), flipped.Density(v, u)],
            (a, b) => Math.Abs(a - b) < 1e-8
        );
    }

    [Fact]
    public void The_measures_of_product_copulas_are_as_recomputed()
    {
        static double[] Measures(PairCopula copula) => [copula.KendallTau(), copula.SpearmanRho(), copula.Asymmetry()];

        Assert.Equal([.37925, .53320, .01590], Measures(Placentia), (a, b) => Math.Abs(a - b) < 2e-4);
        Assert.Equal([.61788, .81258, .00745], Measures(Synthetic), (a, b) => Math.Abs(a - b) < 2e-4);
        Assert.Equal(.442125, Placentia.TailDependence().Upper, 1e-6);
        Assert.Equal(.782736, Placentia.InverseVGivenU(0.9, 0.3), 1e-6);
    }

    [Theory]
    [InlineData("gumbel", "2.5", 0, 0, 0.680492)]
    [InlineData("gumbel", "2.5", 180, 0.680492, 0)]
    [InlineData("student", "0.5;4", 0, 0.253170, 0.253170)]
    public void Tail_dependence_is_as_recomputed(
        string family,
        string parameters,
        int rotation,
        double lower,
        double upper
    )
    {
        var tails = Copulas.Of(family, parameters, rotation).TailDependence();

        Assert.Equal([lower, upper], [tails.Lower, tails.Upper], (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Theory]
    [InlineData("clayton", "2")]
    [InlineData("joe", "2.5")]
    [InlineData("bb1", "1;2")]
    [InlineData("bb7", "2;1.5")]
    [InlineData("tawn", "0.9;0.5;3")]
    [InlineData("clayton_gumbel", "2;3;0.3;0.6")]
    public void Tail_dependence_is_the_limit_along_the_diagonal(string family, string parameters)
    {
        var copula = Copulas.Of(family, parameters);

        Assert.Equal(copula.Cdf(1e-14, 1e-14) / 1e-14, copula.TailDependence().Lower, 1e-3);
        Assert.Equal(Copulas.Of(family, parameters, 180).Cdf(1e-6, 1e-6) / 1e-6, copula.TailDependence().Upper, 1e-3);
    }

    // Fu (2020) multiplies by a copula density, which breaks the bounds that every joint probability keeps.
    [Fact]
    public void Joint_probabilities_come_from_the_distribution_function()
    {
        var copula = Copulas.Of("gumbel", "1.573");

        Assert.Equal(0.0045059, 1 - (2 * 0.99) + copula.Cdf(0.99, 0.99), 1e-7);
        Assert.Equal(0.0154941, 1 - copula.Cdf(0.99, 0.99), 1e-7);
        Check.Near(8.672e-5, Copulas.Of("gumbel", "1.617").Cdf(1.184e-4, 0.2176), 1e-3);
    }

    // Ramadhani (2023), table 6.10: the 99% points of wave height and current, given a wind of 25.16 m/s.
    [Theory]
    [InlineData("1.6352", 2.79, 0.91, 11.0339)]
    [InlineData("1.2598", 2.63, 68.41, 819.61)]
    public void Conditional_quantiles_are_as_recomputed(string theta, double shape, double scale, double quantile)
    {
        var wind = MathNet.Numerics.Distributions.Gamma.CDF(3.71, 1 / 2.26, 25.16);

        var share = Copulas.Of("gumbel", theta).InverseVGivenU(0.99, wind);

        Check.Near(
            quantile,
            new GammaDistribution(shape * scale, Math.Sqrt(shape) * scale).At(StandardNormal.Quantile(share)),
            1e-4
        );
    }
}
