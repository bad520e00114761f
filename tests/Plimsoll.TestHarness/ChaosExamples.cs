using Plimsoll.SiteFiles;

namespace Plimsoll.TestHarness;

/// <summary>The five examples of arbitrary polynomial chaos of Lim (2019).</summary>
internal static class ChaosExamples
{
    private const string ThreeHumps =
        "mixture, parts: [{distribution: normal, mean: 2, sd: 0.1}, {distribution: normal, mean: 2.5, sd: 0.5}, "
        + "{distribution: normal, mean: 3.5, sd: 0.2}]";
    private const string WithAtom =
        "mixture, parts: [{weight: 0.7, distribution: normal, mean: 0, sd: 1}, "
        + "{weight: 0.3, distribution: constant, value: 2}]";

    public static ProblemFile Problem(int number, int level = 0) =>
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
                "1.1 - 0.00115*x1*x2 + 0.00157*x2^2 + 0.00117*x1^2 + 0.0135*x2*x3 - 0.0705*x2 "
                    + "- 0.00534*x1 - 0.0149*x1*x3 - 0.0611*x2*x4 + 0.0717*x1*x4 - 0.226*x3 "
                    + "+ 0.0333*x3^2 - 0.558*x3*x4 + 0.998*x4 - 1.339*x4^2",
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
