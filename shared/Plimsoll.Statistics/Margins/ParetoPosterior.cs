using System.Numerics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Margins;

/// <summary>The posterior of a generalised Pareto tail (Coles 2001, chapters 4 and 9), integrated on a grid.</summary>
internal static class ParetoPosterior
{
    private const int GridSide = 16;

    /// <summary>Equally likely pairs of scale and shape, spread evenly through the posterior.</summary>
    /// <param name="excesses">Amounts above the threshold, all positive.</param>
    /// <param name="weights">How many independent observations each excess is worth.</param>
    /// <param name="prior">The prior.</param>
    /// <param name="count">How many pairs.</param>
    public static (double Scale, double Shape)[] Draw(double[] excesses, double[] weights, TailPrior prior, int count)
    {
        var evidence = weights.Sum();
        var logMeanExcess = Math.Log(excesses.Zip(weights, (x, w) => x * w).Sum() / evidence);
        var packed = Simd.Pack(excesses, 0);
        var packedWeights = Simd.Pack(weights, 0);
        var largest = excesses.Max();

        // The grid runs over the shape and ln(scale × (1 + shape)), which are uncorrelated (Cox and Reid 1987).
        double LogDensity(double level, double shape)
        {
            var scale = Math.Exp(level) / (1 + shape);
            if (1 + (shape * largest / scale) <= 0)
            {
                return double.NegativeInfinity;
            }

            var sum = Vector<double>.Zero;
            for (var i = 0; i < packed.Length; i++)
            {
                sum += packedWeights[i] * Lanes.Log(Vector<double>.One + (shape / scale * packed[i]));
            }

            var offShape = (shape - prior.Shape) / prior.ShapeSd;
            var offScale = Math.Log(scale / prior.Scale) / prior.LogScaleSd;
            return (-evidence * Math.Log(scale))
                - ((1 + (1 / shape)) * Vector.Sum(sum))
                - (((offShape * offShape) + (offScale * offScale)) / 2);
        }

        // The first pass finds the posterior, and the second resolves it.
        var reach = 0.5 + (3 / Math.Sqrt(evidence));
        var levelRange = (logMeanExcess - reach, logMeanExcess + reach);
        var shapeRange = ShapeRange(prior.Shape, 5 * prior.ShapeSd);
        var cells = Grid(levelRange, shapeRange, LogDensity);
        var (meanLevel, levelReach) = Spread(cells, cell => cell.Level, levelRange);
        var (meanShape, shapeReach) = Spread(cells, cell => cell.Shape, shapeRange);
        cells = Grid((meanLevel - levelReach, meanLevel + levelReach), ShapeRange(meanShape, shapeReach), LogDensity);

        var draws = new (double, double)[count];
        var index = 0;
        var cumulative = cells[0].Mass;
        for (var i = 0; i < count; i++)
        {
            while (cumulative < (i + 0.5) / count && index < cells.Length - 1)
            {
                cumulative += cells[++index].Mass;
            }

            draws[i] = (Math.Exp(cells[index].Level) / (1 + cells[index].Shape), cells[index].Shape);
        }

        return draws;
    }

    // Below -0.5 the likelihood is irregular, and from 0.5 the variance is infinite.
    private static (double, double) ShapeRange(double centre, double reach) =>
        (Math.Max(-0.5, centre - reach), Math.Min(0.5, centre + reach));

    private static Cell[] Grid(
        (double From, double To) levels,
        (double From, double To) shapes,
        Func<double, double, double> logDensity
    )
    {
        var cells = new Cell[GridSide * GridSide];
        var highest = double.NegativeInfinity;
        for (var i = 0; i < cells.Length; i++)
        {
            // A lattice and not a square grid, so that every cell has a shape of its own: far quantiles hang on it.
            var shape = shapes.From + ((shapes.To - shapes.From) * (i + 0.5) / cells.Length);
            var level = levels.From + ((levels.To - levels.From) * (i * 0.6180339887498949 % 1));
            shape = Math.Abs(shape) < 1e-6 ? 1e-6 : shape;
            cells[i] = new Cell(level, shape, logDensity(level, shape));
            highest = Math.Max(highest, cells[i].Mass);
        }

        if (!double.IsFinite(highest))
        {
            throw new FitException("no Pareto tail fits its largest values");
        }

        var masses = Array.ConvertAll(cells, cell => Math.Exp(cell.Mass - highest));
        var total = masses.Sum();
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = cells[i] with { Mass = masses[i] / total };
        }

        return cells;
    }

    private static (double Mean, double Reach) Spread(
        Cell[] cells,
        Func<Cell, double> of,
        (double From, double To) range
    )
    {
        var mean = cells.Sum(cell => cell.Mass * of(cell));
        var sd = Math.Sqrt(cells.Sum(cell => cell.Mass * (of(cell) - mean) * (of(cell) - mean)));
        return (mean, Math.Max(4 * sd, 1.5 * (range.To - range.From) / GridSide));
    }

    private readonly record struct Cell(double Level, double Shape, double Mass);
}
