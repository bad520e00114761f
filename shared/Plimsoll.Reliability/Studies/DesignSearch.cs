using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Studies;

/// <summary>
/// Finds the cheapest point of the unit cube whose reliability index reaches a target. The index is slow and noisy, so the search runs on quadratic
/// metamodels of it, each fitted in a box that follows the optimum and shrinks.
/// </summary>
/// <param name="dimension">How many design variables there are.</param>
/// <param name="cost">The cost of a design, which is quick.</param>
/// <param name="index">Its reliability index.</param>
/// <param name="target">The least index allowed.</param>
/// <param name="random">The source of the trials.</param>
internal sealed class DesignSearch(
    int dimension,
    Func<double[], double> cost,
    Func<double[], double> index,
    double target,
    RandomStream random
)
{
    public const int MostVariables = 8,
        MostRounds = 16;

    private const double SmallestBox = 0.004,
        Reach = 3;

    private double[] centre = [.. Enumerable.Repeat(0.5, dimension)];
    private double half = 0.5;

    /// <summary>Every design whose index was computed.</summary>
    public List<(double[] Design, double Index)> Trials { get; } = [];

    /// <summary>Runs the search, and gives designs to check in turn: its optimum, that with ever more in hand, and then the trials that met the target, cheapest first.</summary>
    /// <param name="progress">Told of the share that is done.</param>
    public IEnumerable<double[]> Candidates(Action<double> progress)
    {
        var model = Fit();
        for (var round = 1; round < MostRounds && half > SmallestBox; round++)
        {
            // A box that holds the optimum back shrinks little. The first model, of the whole range, is trusted no more than a trial.
            var best = Solve(model, target);
            best = round == 1 && Met().FirstOrDefault() is { } met && index(best) < target - 1 ? met : best;
            var held = best.Zip(centre)
                .Any(pair => Math.Abs(pair.First - pair.Second) > 0.9 * half && pair.First is > 0.01 and < 0.99);
            (centre, half) = (best, half * (held ? 0.85 : 0.55));
            progress(Math.Max((double)round / MostRounds, Math.Log(half / 0.5) / Math.Log(SmallestBox / 0.55)));
            model = Fit();
        }

        var found = ((double[])[0, 0.005, 0.015, 0.04])
            .Select(margin => (Design: Solve(model, target + margin), Index: target + margin))
            .Where(each => model(each.Design) >= each.Index)
            .Select(each => each.Design);
        return found.Concat(Met().Where((_, rank) => int.IsPow2(rank + 1)));
    }

    private static double[] Terms(double[] x) => [1, .. x, .. x.SelectMany((a, i) => x[i..].Select(b => a * b))];

    private IEnumerable<double[]> Met() =>
        Trials
            .Where(trial => trial.Index >= target && !double.IsNaN(cost(trial.Design)))
            .Select(trial => trial.Design)
            .OrderBy(cost);

    private double[] InBox(Func<int, double> share) =>
        [
            .. centre.Select(
                (middle, j) => double.Lerp(Math.Max(0, middle - half), Math.Min(1, middle + half), share(j))
            ),
        ];

    private Func<double[], double> Fit()
    {
        double[] Scaled(double[] design) => Terms([.. design.Zip(centre, (x, middle) => (x - middle) / half)]);

        var sequence = new QuasiRandom(dimension, random);
        var count = (Trials.Count == 0 ? 4 : 2) * Terms(centre).Length;
        Trials.AddRange(
            Enumerable
                .Range(0, count)
                .Select(i => InBox(j => sequence.Uniform(i, j)))
                .Select(design => (design, index(design)))
        );
        var near = Trials.FindAll(trial =>
            trial.Design.Zip(centre).All(pair => Math.Abs(pair.First - pair.Second) <= half * 1.001)
        );
        var coefficients = Matrix<double>
            .Build.DenseOfRows(near.Select(trial => Scaled(trial.Design)))
            .QR()
            .Solve(
                Vector<double>.Build.DenseOfEnumerable(
                    near.Select(trial => Math.Clamp(trial.Index, target - Reach, target + Reach))
                )
            )
            .ToArray();
        return design => Simd.Dot(coefficients, Scaled(design));
    }

    // A random search that closes in on its best point. Any design that meets the level is better than one that does not, and of those the safer.
    private double[] Solve(Func<double[], double> model, double level)
    {
        (double, double) Merit(double[] design) =>
            cost(design) is var price && double.IsNaN(price)
                ? (double.MaxValue, 0)
                : (Math.Max(0, level - model(design)), price);

        var lowest = InBox(_ => 0);
        var highest = InBox(_ => 1);
        var best = centre;
        var merit = Merit(centre);
        for (var reach = 2 * half; reach > 1e-4 * half; reach *= 0.75)
        {
            for (var trial = 0; trial < 100 * dimension; trial++)
            {
                double[] design =
                [
                    .. best.Select(
                        (x, j) => Math.Clamp(x + (reach * ((2 * random.Uniform()) - 1)), lowest[j], highest[j])
                    ),
                ];
                (best, merit) = Merit(design) is var own && own.CompareTo(merit) < 0 ? (design, own) : (best, merit);
            }
        }

        return best;
    }
}
