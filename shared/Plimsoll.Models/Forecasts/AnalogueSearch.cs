using System.Buffers;
using System.Numerics;
using Plimsoll.Domain.Sea;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Models.Forecasts;

/// <summary>
/// Draws the past stretches that began like the present. No start has a weight of zero, so what the site has seen can
/// happen again. Stretches with large changes are drawn more often than their weight, and weigh less for it.
/// </summary>
internal sealed class AnalogueSearch
{
    // The likeness of starts is judged ever more loosely until they are worth this many, or this share of them all.
    private const double FewestAlike = 160;
    private const double FewestAlikeShare = 0.1;
    private const float FirstWidthPerFeature = 0.2f;

    // The weight of a variable that the paths do not have, and of the leading variable's tendency, in the likeness.
    private const double HelperWeight = 0.6;
    private const double TendencyWeight = 0.5;

    // A stretch is drawn up to this much more often for the size of its changes within the first stops.
    private const double MostBoost = 8;

    // The likeness is loosened no further than this, however few starts are alike.
    private const double LargestWidth = 1e4;

    // The further weight of a direction, and the least spread of its components where it hardly varies.
    private const double DirectionWeight = 1.3;
    private const double LeastDirectionSpread = 0.05;

    // A present beyond all that the site has seen counts as lying this far from the mean.
    private const double FarthestPlace = 8;

    private static readonly int[] BoostedLeads = [1, 2, 4, 6, 12, 24];

    private readonly AnalogueLibrary library;
    private readonly List<Feature> features = [];
    private readonly float[] weights;
    private readonly float[] boosts;

    /// <param name="library">The stretches.</param>
    /// <param name="pathColumns">How many of its columns the paths have.</param>
    /// <param name="stops">How many stops a path has.</param>
    public AnalogueSearch(AnalogueLibrary library, int pathColumns, int stops)
    {
        this.library = library;
        Values = Array.ConvertAll(library.Columns, column => column.Unpack(stops + 1));
        weights = Padded(library.Weights.Select(weight => (double)weight));
        boosts = Padded(Boosts(pathColumns, stops));
        foreach (var (column, entry) in library.Columns.Index())
        {
            AddFeatures(column, entry.Scale.Variable, column < pathColumns ? 1 : HelperWeight);
        }
    }

    /// <summary>How many rows back a tendency looks.</summary>
    public static int TendencyRows => 3;

    /// <summary>For each column, its value in each row.</summary>
    public double[][] Values { get; }

    /// <param name="present">The value of each column now; NaN where unknown.</param>
    /// <param name="tendency">By how much the first column has risen in the last rows; NaN if unknown.</param>
    /// <param name="count">How many stretches to draw.</param>
    /// <param name="random">The source of the draw.</param>
    /// <returns>The row of each start, and weights that sum to 1.</returns>
    public (int[] Rows, double[] Weights) Draw(double[] present, double tendency, int count, RandomStream random)
    {
        var likeness = ArrayPool<float>.Shared.Rent(weights.Length);
        var chances = ArrayPool<float>.Shared.Rent(weights.Length);
        MeasureDistances(present, tendency, distances: chances);
        MeasureLikeness(distances: chances, likeness);

        // The drawing spreads wider than the likeness, by its square root and a quarter more.
        var total = Vector<float>.Zero;
        for (var i = 0; i < weights.Length; i += Vector<float>.Count)
        {
            var root = Vector.SquareRoot(new Vector<float>(likeness, i));
            var chance = root * Vector.SquareRoot(root) * new Vector<float>(boosts, i);
            chance.CopyTo(chances, i);
            total += chance;
        }

        var drawn = DrawEvenly(likeness, chances, Vector.Sum(total), count, random.Uniform());
        ArrayPool<float>.Shared.Return(likeness);
        ArrayPool<float>.Shared.Return(chances);
        return drawn;
    }

    private static float[] Padded(IEnumerable<double> values)
    {
        float[] singles = [.. values.Select(value => (float)value)];
        var vectors = (singles.Length + Vector<float>.Count - 1) / Vector<float>.Count;
        Array.Resize(ref singles, vectors * Vector<float>.Count);
        return singles;
    }

    private (int[] Rows, double[] Weights) DrawEvenly(
        float[] likeness,
        float[] chances,
        double total,
        int count,
        double phase
    )
    {
        var rows = new int[count];
        var drawnWeights = new double[count];
        var stride = total / count;
        var next = phase * stride;
        var sum = 0.0;
        var drawn = 0;
        var last = library.Starts.Length - 1;
        for (var start = 0; start <= last; start++)
        {
            sum += chances[start];
            for (; drawn < count && (next < sum || start == last); next += stride)
            {
                rows[drawn] = library.Starts[start];
                drawnWeights[drawn] = likeness[start] / Math.Max(chances[start], 1e-30);
                drawn++;
            }
        }

        Simd.Affine(drawnWeights, 1 / drawnWeights.Sum(), 0, drawnWeights);
        return (rows, drawnWeights);
    }

    private double[] Boosts(int pathColumns, int stops)
    {
        var largest = new double[library.Starts.Length];
        var changes = new double[largest.Length];
        for (var column = 0; column < pathColumns; column++)
        {
            var scale = library.Columns[column].Scale;
            foreach (var lead in BoostedLeads.Where(lead => lead <= stops))
            {
                for (var i = 0; i < changes.Length; i++)
                {
                    var row = library.Starts[i];
                    changes[i] = scale.Change(Values[column][row], Values[column][row + lead]);
                }

                var usual = 1e-9 + Math.Sqrt(Simd.Dot(changes, changes) / changes.Length);
                for (var i = 0; i < changes.Length; i++)
                {
                    largest[i] = Math.Max(largest[i], Math.Abs(changes[i]) / usual);
                }
            }
        }

        return Array.ConvertAll(largest, size => Math.Min(MostBoost, 1 + (size * size / 4)));
    }

    private void AddFeatures(int column, SeaVariable variable, double weight)
    {
        var values = Array.ConvertAll(library.Starts, row => Values[column][row]);
        if (variable.IsDirection())
        {
            // Both components share one scale, so that turning the compass changes no distance.
            Func<double, double>[] components = [x => double.CosPi(x / 180), x => double.SinPi(x / 180)];
            var spread = Math.Sqrt(components.Sum(component => Variance(values.Select(component))));
            foreach (var component in components)
            {
                AddFeature(
                    column,
                    component,
                    values,
                    DirectionWeight * weight / Math.Max(spread, LeastDirectionSpread)
                );
            }

            return;
        }

        AddFeature(column, x => x, values, weight / Math.Sqrt(1e-12 + Variance(values)));
        if (column == 0)
        {
            var rises = Array.ConvertAll(library.Starts, row =>
                Values[0][row] - Values[0][Math.Max(0, row - TendencyRows)]
            );
            AddFeature(Feature.Tendency, x => x, rises, TendencyWeight / Math.Sqrt(1e-12 + Variance(rises)));
        }
    }

    private static double Variance(IEnumerable<double> values)
    {
        var variance = MathNet.Numerics.Statistics.StreamingStatistics.PopulationVariance(
            values.Where(double.IsFinite)
        );
        return double.IsNaN(variance) ? 0 : variance;
    }

    // A start that lacks a helping variable is given its mean.
    private void AddFeature(int column, Func<double, double> component, double[] values, double factor)
    {
        var components = Array.ConvertAll(values, value => component(value));
        var mean = components.Where(double.IsFinite).DefaultIfEmpty().Average();
        var scaled = components.Select(value => double.IsNaN(value) ? 0 : factor * (value - mean));
        features.Add(new Feature(column, value => factor * (component(value) - mean), Padded(scaled)));
    }

    private void MeasureDistances(double[] present, double tendency, float[] distances)
    {
        Array.Clear(distances);
        foreach (var feature in features)
        {
            var value = feature.Column == Feature.Tendency ? tendency : present[feature.Column];
            if (double.IsNaN(value))
            {
                continue;
            }

            var place = new Vector<float>((float)Math.Clamp(feature.Place(value), -FarthestPlace, FarthestPlace));
            for (var i = 0; i < weights.Length; i += Vector<float>.Count)
            {
                var apart = new Vector<float>(feature.Starts, i) - place;
                (new Vector<float>(distances, i) + (apart * apart)).CopyTo(distances, i);
            }
        }
    }

    // Falls with the eighth power of the distance.
    private void MeasureLikeness(float[] distances, float[] likeness)
    {
        var wanted = Math.Min(FewestAlike, FewestAlikeShare * library.Starts.Length);
        for (var width = FirstWidthPerFeature * Math.Max(1, features.Count); ; width *= 2)
        {
            var sum = Vector<float>.Zero;
            var squares = Vector<float>.Zero;
            for (var i = 0; i < weights.Length; i += Vector<float>.Count)
            {
                var near = new Vector<float>(width) / (new Vector<float>(width) + new Vector<float>(distances, i));
                var alike = near * near * near * near * new Vector<float>(weights, i);
                alike.CopyTo(likeness, i);
                sum += alike;
                squares += alike * alike;
            }

            var effectiveCount = Math.Pow(Vector.Sum(sum), 2) / Vector.Sum(squares);
            if (effectiveCount >= wanted || width > LargestWidth)
            {
                return;
            }
        }
    }

    /// <param name="Column">The column that it is made from.</param>
    /// <param name="Place">Its value, given the column's.</param>
    /// <param name="Starts">Its value at each start.</param>
    private sealed record Feature(int Column, Func<double, double> Place, float[] Starts)
    {
        public const int Tendency = -1;
    }
}
