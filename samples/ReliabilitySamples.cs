using Plimsoll.Reliability;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Samples;

internal static class ReliabilitySamples
{
    public static void Formula()
    {
        var variables = new JointDistribution(
            ("capacity", Distribution.Lognormal(mean: 14, sd: 1.4)),
            ("load", Distribution.Gumbel(mean: 6, sd: 0.8))
        );
        var result = new LimitStateProblem("capacity - load", variables).Analyze();

        var (pf, low, high) = result.Failure;
        Console.WriteLine($"pf {pf:0.00e0} ({low:0.00e0} to {high:0.00e0}), index {result.ReliabilityIndex:F1}");
        foreach (var name in variables.Names)
        {
            Console.WriteLine($"{name}: {result.DesignPoint?[name]:F1} at failure, share {result.Importance[name]:F1}");
        }
    }

    public static void DelegateAndVine(CancellationToken cancellationToken)
    {
        var independent = new JointDistribution(
            ("capacity", Distribution.Lognormal(mean: 260, sd: 26)),
            ("hs", Distribution.FitWithTail(Invented.Hs, stormGap: 4)),
            ("wind", Distribution.FitWithTail(Invented.Wind, stormGap: 4))
        );
        var dependent = independent.WithCopula(VineCopula.Fit(Invented.Hs, Invented.Wind), "hs", "wind");

        static double Margin(VariableValues x) => x["capacity"] - (x["hs"] * x["hs"]) - (0.15 * x["wind"] * x["wind"]);

        var options = new ReliabilityOptions { Method = ReliabilityMethod.ImportanceSampling, Seed = 1 };
        var together = new LimitStateProblem(Margin, dependent).Analyze(options, cancellationToken);
        var apart = new LimitStateProblem(Margin, independent).Analyze(options, cancellationToken);
        Console.WriteLine(
            $"per sea state: {together.Failure.Value:0.0e0}; if independent: {apart.Failure.Value:0.0e0}"
        );
    }

    public static void Metamodels()
    {
        var sea = new JointDistribution(("hs", Distribution.Weibull(1.5, 2.8)), ("tp", Distribution.Lognormal(10, 2)));
        var runs = Metamodel.Design(sea, count: 60, seed: 1);

        // Your solver's result for each run goes here.
        double[] surge = [.. runs[0].Zip(runs[1], (hs, tp) => hs * hs / Math.Sqrt(tp))];

        var kriging = KrigingModel.Fit(runs, surge);
        Console.WriteLine($"Kriging: {kriging.Predict(8, 9):F1}, standard error {kriging.StandardError(8, 9):F2}");

        var hermite = ChaosModel.FitHermite(sea, runs, surge);
        Console.WriteLine($"Hermite chaos: {hermite.SobolIndices!["hs"].Total:F2} of the variance involves hs");

        var arbitrary = ChaosModel.FitArbitrary(sea.Sample(10_000, seed: 2), runs, surge);
        Console.WriteLine($"arbitrary chaos: {arbitrary.Predict(8, 9):F1}, mean {arbitrary.Mean:F1}");
    }
}
