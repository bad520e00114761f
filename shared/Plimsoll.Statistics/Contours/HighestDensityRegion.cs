using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Contours;

/// <summary>
/// The smallest region of two variables that leaves a given probability outside: where their density is above a level.
/// It is found on the <see cref="ScoreGrid"/>, with a row for each node of the first variable.
/// </summary>
internal sealed class HighestDensityRegion
{
    private const int Down = -1;
    private const int Up = 1;

    // A table that is flat would have an infinite density.
    private const double LeastSlope = 1e-12;

    // A margin's table is flat at a calm and where it ends, which is no true density. Its slopes are held above the
    // middle slope over this.
    private const double MostSlopeRatio = 50;

    private readonly double[][] logDensities;
    private readonly double logLevel;

    /// <param name="first">The first variable at each node.</param>
    /// <param name="second">For each of those, the second variable at each node.</param>
    /// <param name="probability">The probability outside the region.</param>
    public HighestDensityRegion(double[] first, double[][] second, double probability)
    {
        logDensities = TabulateLogDensity(first, second);
        logLevel = FindLevel(logDensities, probability);
    }

    private static double[] Scores => ScoreGrid.Scores;

    /// <summary>The outer edge of the region, in order. A hole or a gap in the region is closed over.</summary>
    public List<ScorePoint> Outline()
    {
        var ridge = Array.ConvertAll(logDensities, row => row.Max());
        var rows = Enumerable.Range(0, ridge.Length).Where(row => IsInside(ridge[row])).ToList();
        return
        [
            Tip(ridge, rows[0], Down),
            .. rows.Select(LowerEdge),
            Tip(ridge, rows[^1], Up),
            .. rows.Select(UpperEdge).Reverse(),
        ];
    }

    private static double[][] TabulateLogDensity(double[] first, double[][] second)
    {
        var leastFirstSlope = Slope(first, Scores.Length / 2) / MostSlopeRatio;
        var table = new double[Scores.Length][];
        for (var row = 0; row < Scores.Length; row++)
        {
            table[row] = new double[Scores.Length];
            var cellWidth = Math.Max(leastFirstSlope, Slope(first, row));
            for (var column = 0; column < Scores.Length; column++)
            {
                table[row][column] = LogMass(row, column) - Math.Log(cellWidth * Slope(second[row], column));
            }
        }

        return table;
    }

    /// <summary>Leaves out cells from the least dense up, until they hold the probability.</summary>
    private static double FindLevel(double[][] logDensities, double probability)
    {
        var (sorted, cells) = Ranks.Sort([.. logDensities.SelectMany(row => row)]);
        var cellsOutside = 0;
        var massOutside = 0.0;
        while (massOutside < probability)
        {
            var (row, column) = Math.DivRem(cells[cellsOutside], Scores.Length);
            massOutside += Math.Exp(LogMass(row, column));
            cellsOutside++;
        }

        return sorted[cellsOutside];
    }

    /// <summary>The change of a table from node to node, by a central difference.</summary>
    private static double Slope(double[] table, int node)
    {
        var after = table[Math.Min(node + 1, table.Length - 1)];
        var before = table[Math.Max(node - 1, 0)];
        return Math.Max(LeastSlope, (after - before) / 2);
    }

    /// <summary>The logarithm of the probability of one cell of the grid.</summary>
    private static double LogMass(int row, int column)
    {
        var squaredRadius = (Scores[row] * Scores[row]) + (Scores[column] * Scores[column]);
        return (-squaredRadius / 2) + Math.Log(ScoreGrid.Stride * ScoreGrid.Stride / Math.Tau);
    }

    private bool IsInside(double logDensity) => logDensity >= logLevel;

    private ScorePoint Tip(double[] ridge, int row, int direction)
    {
        var densestColumn = Array.IndexOf(logDensities[row], ridge[row]);
        return new ScorePoint(Crossing(ridge, row, direction), Scores[densestColumn]);
    }

    private ScorePoint LowerEdge(int row)
    {
        var firstInside = Array.FindIndex(logDensities[row], IsInside);
        return new ScorePoint(Scores[row], Crossing(logDensities[row], firstInside, Down));
    }

    private ScorePoint UpperEdge(int row)
    {
        var lastInside = Array.FindLastIndex(logDensities[row], IsInside);
        return new ScorePoint(Scores[row], Crossing(logDensities[row], lastInside, Up));
    }

    /// <summary>The score at which a line of log densities falls to the level, just beyond a node inside.</summary>
    private double Crossing(double[] line, int inside, int direction)
    {
        var outside = inside + direction;
        if (outside < 0 || outside >= Scores.Length)
        {
            return Scores[inside];
        }

        var offset = direction * ScoreGrid.Stride * (line[inside] - logLevel) / (line[inside] - line[outside]);
        return Scores[inside] + offset;
    }
}
