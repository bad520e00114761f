using System.Numerics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Margins;

/// <summary>The parameters of a generalised Pareto distribution.</summary>
internal readonly record struct ParetoParameters(double Scale, double Shape);

/// <summary>
/// The posterior of a generalised Pareto tail (Coles 2001, chapters 4 and 9), integrated on a lattice. The lattice runs
/// over the shape and the size, ln(scale × (1 + shape)), which are uncorrelated (Cox and Reid 1987).
/// </summary>
internal sealed class ParetoPosterior
{
    // The lattice has as many cells as a square grid of this side.
    private const int GridSide = 16;

    // Below -0.5 the likelihood is irregular, and from 0.5 the variance is infinite.
    private const double LeastShape = -0.5;
    private const double MostShape = 0.5;

    // The formulas divide by the shape, so it is kept this far from 0.
    private const double SmallestShape = 1e-6;

    // The first pass covers the size to a fixed margin plus some standard errors, and the shape to some of the prior's.
    private const double SizeMargin = 0.5;
    private const double SizeErrors = 3;
    private const double PriorShapeErrors = 5;

    // The second covers some standard deviations of the posterior, and no less than some cells of the first.
    private const double PosteriorErrors = 4;
    private const double FewestCells = 1.5;

    private readonly TailPrior prior;
    private readonly double effectiveCount;
    private readonly double meanExcess;
    private readonly double largestExcess;
    private readonly Vector<double>[] packedExcesses;
    private readonly Vector<double>[] packedWeights;

    /// <param name="excesses">Amounts above the threshold, all positive.</param>
    /// <param name="weights">How many independent observations each excess is worth.</param>
    /// <param name="prior">What is believed before the data.</param>
    public ParetoPosterior(double[] excesses, double[] weights, TailPrior prior)
    {
        this.prior = prior;
        effectiveCount = weights.Sum();
        meanExcess = excesses.Zip(weights, (excess, weight) => excess * weight).Sum() / effectiveCount;
        largestExcess = excesses.Max();
        packedExcesses = Simd.Pack(excesses, 0);
        packedWeights = Simd.Pack(weights, 0);
    }

    /// <summary>Equally likely parameters, spread evenly through the posterior, by rising shape.</summary>
    /// <exception cref="FitException">No parameters make the excesses possible.</exception>
    public ParetoParameters[] Draw(int count)
    {
        var cells = Integrate();
        var draws = new ParetoParameters[count];
        var index = 0;
        var cumulative = cells[0].Mass;
        for (var i = 0; i < count; i++)
        {
            while (cumulative < (i + 0.5) / count && index < cells.Length - 1)
            {
                index++;
                cumulative += cells[index].Mass;
            }

            var cell = cells[index];
            draws[i] = new ParetoParameters(ScaleOf(cell.Size, cell.Shape), cell.Shape);
        }

        return draws;
    }

    private static double ScaleOf(double size, double shape) => Math.Exp(size) / (1 + shape);

    /// <summary>The part of an axis that holds the posterior, as a coarse lattice over it shows.</summary>
    private static Axis Narrow(Axis axis, Cell[] cells, Func<Cell, double> coordinate)
    {
        var mean = cells.Sum(cell => cell.Mass * coordinate(cell));
        var variance = cells.Sum(cell => cell.Mass * (coordinate(cell) - mean) * (coordinate(cell) - mean));
        var reach = Math.Max(PosteriorErrors * Math.Sqrt(variance), FewestCells * axis.Width / GridSide);
        return Axis.Around(mean, reach);
    }

    private static Axis WithinShapeBounds(Axis shapes) =>
        new(Math.Max(LeastShape, shapes.From), Math.Min(MostShape, shapes.To));

    // The first pass finds the posterior, and the second resolves it.
    private Cell[] Integrate()
    {
        var sizes = Axis.Around(Math.Log(meanExcess), SizeMargin + (SizeErrors / Math.Sqrt(effectiveCount)));
        var shapes = WithinShapeBounds(Axis.Around(prior.Shape, PriorShapeErrors * prior.ShapeSd));
        var coarse = EvaluateLattice(sizes, shapes);

        var narrowSizes = Narrow(sizes, coarse, cell => cell.Size);
        var narrowShapes = WithinShapeBounds(Narrow(shapes, coarse, cell => cell.Shape));
        return EvaluateLattice(narrowSizes, narrowShapes);
    }

    // A lattice and not a square grid, so that every cell has a shape of its own: far quantiles depend on the shape.
    private Cell[] EvaluateLattice(Axis sizes, Axis shapes)
    {
        var cells = new Cell[GridSide * GridSide];
        var logDensities = new double[cells.Length];
        var highest = double.NegativeInfinity;
        for (var i = 0; i < cells.Length; i++)
        {
            var size = sizes.From + (sizes.Width * GoldenSequence.At(i));
            var shape = shapes.From + (shapes.Width * (i + 0.5) / cells.Length);
            if (Math.Abs(shape) < SmallestShape)
            {
                shape = SmallestShape;
            }

            cells[i] = new Cell(size, shape, Mass: 0);
            logDensities[i] = LogDensity(ScaleOf(size, shape), shape);
            highest = Math.Max(highest, logDensities[i]);
        }

        if (!double.IsFinite(highest))
        {
            throw new FitException("no Pareto tail fits its largest values");
        }

        var masses = Array.ConvertAll(logDensities, logDensity => Math.Exp(logDensity - highest));
        var total = masses.Sum();
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = cells[i] with { Mass = masses[i] / total };
        }

        return cells;
    }

    /// <summary>The logarithm of the posterior density, up to a constant.</summary>
    private double LogDensity(double scale, double shape)
    {
        var endsBelowLargestExcess = 1 + (shape * largestExcess / scale) <= 0;
        if (endsBelowLargestExcess)
        {
            return double.NegativeInfinity;
        }

        var sum = Vector<double>.Zero;
        for (var i = 0; i < packedExcesses.Length; i++)
        {
            sum += packedWeights[i] * VectorMath.Log(Vector<double>.One + (shape / scale * packedExcesses[i]));
        }

        var logLikelihood = (-effectiveCount * Math.Log(scale)) - ((1 + (1 / shape)) * Vector.Sum(sum));
        var shapeScore = (shape - prior.Shape) / prior.ShapeSd;
        var scaleScore = Math.Log(scale / prior.Scale) / prior.LogScaleSd;
        return logLikelihood - (((shapeScore * shapeScore) + (scaleScore * scaleScore)) / 2);
    }

    private readonly record struct Cell(double Size, double Shape, double Mass);

    private readonly record struct Axis(double From, double To)
    {
        public double Width => To - From;

        public static Axis Around(double centre, double reach) => new(centre - reach, centre + reach);
    }
}
