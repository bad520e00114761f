using Plimsoll.Statistics.Copulas.Families;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>
/// The nonparametric family. A parametric fit is corrected, round by round, by the smoothed ratio of observed to expected rows
/// (after Hjort and Glad 1995). The bandwidth and the number of rounds are those that best predict held-out stretches of time.
/// </summary>
internal sealed class GridFit
{
    private const int Side = 30,
        Folds = 5,
        StretchesPerFold = 4,
        Rounds = 8;

    // Rows that are imagined to agree with the fit so far, within each kernel. They keep a correction small where data are few.
    private const double PriorRows = 1;

    private static readonly double[] Bandwidths = [0.7, 1.1, 1.7, 2.6, 4];
    private static readonly double[] Nodes = GridCopula.Nodes(Side);
    private static readonly double[] Widths =
    [
        .. Nodes.Select((_, i) => (Nodes[Math.Min(i + 1, Side - 1)] - Nodes[Math.Max(i - 1, 0)]) / 2),
    ];

    // For each row, its cell, its weight at each corner of that cell, and its fold.
    private readonly (int Cell, double W00, double W10, double W01, double W11, int Fold)[] rows;

    private GridFit(CopulaColumn u, CopulaColumn v) =>
        rows = [
            .. u.Values.Select(
                (first, row) =>
                {
                    var (i, s) = GridCopula.Locate(Nodes, first);
                    var (j, t) = GridCopula.Locate(Nodes, v.Values[row]);
                    return (
                        (j * Side) + i,
                        (1 - s) * (1 - t),
                        s * (1 - t),
                        (1 - s) * t,
                        s * t,
                        (int)((long)row * Folds * StretchesPerFold / u.Values.Length % Folds)
                    );
                }
            ),
        ];

    /// <summary>The nonparametric fit if it predicts better than the parametric one, or is wanted <paramref name="always"/>; else that one.</summary>
    public static Fitted Improve(Fitted parametric, CopulaColumn u, CopulaColumn v, bool always)
    {
        var fit = new GridFit(u, v);
        var start = Tabulate(parametric.Copula).Parameters;
        var (score, bandwidth, rounds) = Bandwidths
            .SelectMany(bandwidth =>
                fit.HeldOut(start, bandwidth).Select((score, round) => (Score: score, bandwidth, Rounds: round + 1))
            )
            .MaxBy(setting => setting.Score);
        if (!always && score <= parametric.LogLikelihood)
        {
            return parametric;
        }

        var copula = new PairCopula(
            CopulaFamily.Nonparametric,
            WithUniformMargins(
                Enumerable.Range(0, rounds).Aggregate(start, (grid, _) => fit.Corrected(grid, bandwidth, -1).Grid),
                2000
            )
        );
        return new Fitted(copula, copula.LogLikelihood(u, v));
    }

    /// <summary>Any copula as a grid.</summary>
    public static PairCopula Tabulate(PairCopula copula)
    {
        // The outermost nodes stand for the middles of their half cells.
        var inner = Array.ConvertAll(Nodes, node => Math.Clamp(node, Widths[0] / 2, 1 - (Widths[0] / 2)));
        var cells = Enumerable.Range(0, Side * Side);
        var u = new CopulaColumn([.. cells.Select(at => inner[at % Side])]);
        var v = new CopulaColumn([.. cells.Select(at => inner[at / Side])]);
        var logDensity = copula.LogDensity(u, v, Array.ConvertAll(copula.Parameters, value => (Jet)value));
        var lanes = System.Numerics.Vector<double>.Count;
        return new(
            CopulaFamily.Nonparametric,
            WithUniformMargins([.. cells.Select(at => Math.Exp(logDensity(at / lanes).Value[at % lanes]) + 1e-4)], 2000)
        );
    }

    // Sinkhorn's scaling of rows and columns in turn.
    private static double[] WithUniformMargins(double[] grid, int mostSweeps)
    {
        for (var (sweep, worst) = (0, 1.0); sweep < mostSweeps && worst > 1e-11; sweep++)
        {
            var columns = new double[Side];
            for (var j = 0; j < Side; j++)
            {
                var row = grid.AsSpan(j * Side, Side);
                Simd.Affine(row, 1 / Simd.Dot(row, Widths), 0, row);
                Simd.AddScaled(columns, Widths[j], row);
            }

            worst = columns.Max(total => Math.Abs(total - 1));
            for (var at = 0; at < grid.Length; at++)
            {
                grid[at] /= columns[at % Side];
            }
        }

        return grid;
    }

    private static double[] Smoothed(double[] grid, double bandwidth)
    {
        var kernel = Enumerable
            .Range(1 - Side, (2 * Side) - 1)
            .Select(distance => Math.Exp(-0.5 * Math.Pow(Math.Min(Math.Abs(distance) / bandwidth, 20), 2)))
            .ToArray();
        var along = new double[grid.Length];
        var both = new double[grid.Length];
        for (var at = 0; at < grid.Length; at++)
        {
            along[at] = Simd.Dot(grid.AsSpan(at / Side * Side, Side), kernel.AsSpan(Side - 1 - (at % Side)));
        }

        for (var at = 0; at < grid.Length; at++)
        {
            Simd.AddScaled(
                both.AsSpan(at / Side * Side),
                kernel[Side - 1 + (at % Side) - (at / Side)],
                along.AsSpan(at % Side * Side, Side)
            );
        }

        return both;
    }

    // The log likelihood of the held-out rows after each round.
    private double[] HeldOut(double[] start, double bandwidth)
    {
        var scores = new double[Rounds];
        for (var fold = 0; fold < Folds; fold++)
        {
            var grid = Corrected(start, bandwidth, fold).Grid;
            for (var round = 0; round < Rounds; round++)
            {
                (grid, var score) = Corrected(grid, bandwidth, fold);
                scores[round] += score;
            }
        }

        return scores;
    }

    // The next grid, and the log likelihood of the held-out rows under this one.
    private (double[] Grid, double HeldOut) Corrected(double[] grid, double bandwidth, int heldOut)
    {
        var observed = new double[grid.Length];
        var expected = new double[grid.Length];
        var count = 0;
        var score = 0.0;
        foreach (var (cell, w00, w10, w01, w11, fold) in rows)
        {
            var density =
                (w00 * grid[cell]) + (w10 * grid[cell + 1]) + (w01 * grid[cell + Side]) + (w11 * grid[cell + Side + 1]);
            if (fold == heldOut)
            {
                score += Math.Log(density);
                continue;
            }

            count++;
            observed[cell] += w00 / density;
            observed[cell + 1] += w10 / density;
            observed[cell + Side] += w01 / density;
            observed[cell + Side + 1] += w11 / density;
        }

        for (var at = 0; at < grid.Length; at++)
        {
            (observed[at], expected[at]) = (
                observed[at] * grid[at],
                count * grid[at] * Widths[at % Side] * Widths[at / Side]
            );
        }

        (observed, expected) = (Smoothed(observed, bandwidth), Smoothed(expected, bandwidth));
        return (
            WithUniformMargins(
                [.. grid.Select((density, at) => density * (observed[at] + PriorRows) / (expected[at] + PriorRows))],
                6
            ),
            score
        );
    }
}
