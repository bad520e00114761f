using MathNet.Numerics.Distributions;
using Plimsoll.SiteFiles;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.TestHarness;

/// <summary>The cantilever of Okoro (2023), example A: as a problem file, and as a vine with its margins.</summary>
internal static class Cantilever
{
    public const string SpearmanYaml = """
        correlations:
          - {between: [x1, x2], spearman: -0.876}
          - {between: [x1, x3], spearman: 0.803}
          - {between: [x1, x4], spearman: 0.031}
          - {between: [x2, x3], spearman: -0.860}
          - {between: [x2, x4], spearman: -0.121}
          - {between: [x3, x4], spearman: 0.457}
        """;

    public const string VineYaml = """
        vine:
          order: [x4, x3, x2, x1]
          pairs:
            - {between: [x4, x3], family: frank, parameter: -3.09, rotation: 270}
            - {between: [x3, x2], family: clayton, parameter: 5.4, rotation: 270}
            - {between: [x2, x1], family: gumbel, parameter: 9.34, rotation: 90}
            - {between: [x4, x2], family: clayton, parameter: 2.66}
            - {between: [x3, x1], family: clayton, parameter: 4.6, rotation: 90}
        """;

    // The same law. Swapping a copula's arguments swaps its rotations by 90 and 270.
    public const string ReversedVineYaml = """
        vine:
          order: [x1, x2, x3, x4]
          pairs:
            - {between: [x3, x4], family: frank, parameter: 3.09}
            - {between: [x2, x3], family: clayton, parameter: 5.4, rotation: 90}
            - {between: [x1, x2], family: gumbel, parameter: 9.34, rotation: 270}
            - {between: [x2, x4], family: clayton, parameter: 2.66}
            - {between: [x1, x3], family: clayton, parameter: 4.6, rotation: 270}
        """;

    // In the order P2, P1, X2, X1.
    public static readonly Vine Vine = new(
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

    public static readonly Distribution[] Margins =
    [
        WeibullDistribution.FromMoments(100, 10),
        WeibullDistribution.FromMoments(100, 10),
        new LognormalDistribution(2.2e-3, 1.1e-4),
        new LognormalDistribution(250_000, 25_000),
    ];

    public static ProblemFile Problem(string dependence) =>
        Problems.Of(
            "x1*x2 - 1.5*x3 - 3*x4",
            [
                "lognormal, mean: 250000, sd: 25000",
                "lognormal, mean: 2.2e-3, sd: 1.1e-4",
                "weibull, mean: 100, sd: 10",
                "weibull, mean: 100, sd: 10",
            ],
            dependence
        );

    /// <summary>The safety margin at a draw of the vine.</summary>
    public static double SafetyMargin(double[] u)
    {
        var x = u.Select((p, i) => Margins[i].At(Normal.InvCDF(0, 1, p))).ToArray();
        return (x[3] * x[2]) - (1.5 * x[1]) - (3 * x[0]);
    }
}
