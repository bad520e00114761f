using Plimsoll.Statistics.Copulas.Families;

namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>
/// Fits the nonparametric family. A parametric fit is corrected, round by round, by the smoothed ratio of observed to
/// expected rows (after Hjort and Glad 1995). The bandwidth and the number of rounds are those that best predict
/// held-out blocks of time.
/// </summary>
internal sealed class GridFit
{
    private const int Side = DensityGrid.Side;
    private const int MostRounds = 8;

    // Successive rows repeat each other, so cross-validation holds out whole blocks of them.
    private const int Folds = 5;
    private const int BlocksPerFold = 4;
    private const int NoFold = -1;

    // Between rounds the margins need only be roughly uniform.
    private const int SweepsPerRound = 6;

    // Rows that are imagined to agree with the fit so far, within each kernel. They keep a correction small where data
    // are few.
    private const double PriorRows = 1;

    // In nodes of the grid.
    private static readonly double[] Bandwidths = [0.7, 1.1, 1.7, 2.6, 4];

    private readonly GridRow[] rows;

    private GridFit(CopulaColumn u, CopulaColumn v)
    {
        rows = new GridRow[u.Values.Length];
        for (var row = 0; row < rows.Length; row++)
        {
            var (i, s) = GridCopula.Locate(DensityGrid.Nodes, u.Values[row]);
            var (j, t) = GridCopula.Locate(DensityGrid.Nodes, v.Values[row]);
            var block = (long)row * Folds * BlocksPerFold / rows.Length;
            rows[row] = new GridRow(
                Cell: (j * Side) + i,
                W00: (1 - s) * (1 - t),
                W10: s * (1 - t),
                W01: (1 - s) * t,
                W11: s * t,
                Fold: (int)(block % Folds)
            );
        }
    }

    /// <summary>
    /// The nonparametric fit, if it predicts better than the parametric one or is wanted <paramref name="always"/>.
    /// Otherwise the parametric fit.
    /// </summary>
    public static FittedCopula Improve(FittedCopula parametric, CopulaColumn u, CopulaColumn v, bool always)
    {
        var fit = new GridFit(u, v);
        var start = DensityGrid.Tabulate(parametric.Copula).Parameters;
        var best = Bandwidths.SelectMany(bandwidth => fit.CrossValidate(start, bandwidth)).MaxBy(trial => trial.Score)!;
        if (!always && best.Score <= parametric.LogLikelihood)
        {
            return parametric;
        }

        var grid = start;
        for (var round = 0; round < best.Rounds; round++)
        {
            grid = fit.Correct(grid, best.Bandwidth, NoFold).Next;
        }

        var copula = DensityGrid.ToCopula(grid);
        return new FittedCopula(copula, copula.LogLikelihood(u, v));
    }

    /// <summary>Multiplies a grid by the smoothed ratio of the rows observed at each node to those expected.</summary>
    private static double[] ScaleByRatio(double[] grid, double[] observed, int rowCount, double bandwidth)
    {
        var widths = DensityGrid.Widths;
        var expected = new double[grid.Length];
        for (var at = 0; at < grid.Length; at++)
        {
            expected[at] = rowCount * grid[at] * widths[at % Side] * widths[at / Side];
        }

        var smoothObserved = DensityGrid.Smooth(observed, bandwidth);
        var smoothExpected = DensityGrid.Smooth(expected, bandwidth);
        var scaled = new double[grid.Length];
        for (var at = 0; at < grid.Length; at++)
        {
            scaled[at] = grid[at] * (smoothObserved[at] + PriorRows) / (smoothExpected[at] + PriorRows);
        }

        DensityGrid.MakeMarginsUniform(scaled, SweepsPerRound);
        return scaled;
    }

    /// <summary>A trial for each number of rounds.</summary>
    private IEnumerable<Trial> CrossValidate(double[] start, double bandwidth)
    {
        var scores = new double[MostRounds];
        for (var fold = 0; fold < Folds; fold++)
        {
            // Each correction scores the grid that it starts from, so the scores lag one correction behind.
            var grid = Correct(start, bandwidth, fold).Next;
            for (var round = 0; round < MostRounds; round++)
            {
                var (next, heldOutScore) = Correct(grid, bandwidth, fold);
                scores[round] += heldOutScore;
                grid = next;
            }
        }

        return scores.Select((score, round) => new Trial(bandwidth, Rounds: round + 1, score));
    }

    /// <summary>The next grid, and the log likelihood of the held-out rows under the given one.</summary>
    private (double[] Next, double HeldOutScore) Correct(double[] grid, double bandwidth, int heldOutFold)
    {
        var observed = new double[grid.Length];
        var rowCount = 0;
        var heldOutScore = 0.0;
        foreach (var (cell, w00, w10, w01, w11, fold) in rows)
        {
            var density =
                (w00 * grid[cell]) + (w10 * grid[cell + 1]) + (w01 * grid[cell + Side]) + (w11 * grid[cell + Side + 1]);
            if (fold == heldOutFold)
            {
                heldOutScore += Math.Log(density);
                continue;
            }

            rowCount++;
            observed[cell] += w00 / density;
            observed[cell + 1] += w10 / density;
            observed[cell + Side] += w01 / density;
            observed[cell + Side + 1] += w11 / density;
        }

        // Each row is thus shared among the corners of its cell, in proportion to what they give to its density.
        for (var at = 0; at < grid.Length; at++)
        {
            observed[at] *= grid[at];
        }

        return (ScaleByRatio(grid, observed, rowCount, bandwidth), heldOutScore);
    }

    /// <summary>A row of the data: its cell, its bilinear weight at each corner of that cell, and its fold.</summary>
    private readonly record struct GridRow(int Cell, double W00, double W10, double W01, double W11, int Fold);

    /// <summary>A setting, and the log likelihood that it gives to held-out rows.</summary>
    private sealed record Trial(double Bandwidth, int Rounds, double Score);
}
