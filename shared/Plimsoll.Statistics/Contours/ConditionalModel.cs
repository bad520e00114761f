using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Contours;

/// <summary>One variable of a contour.</summary>
/// <param name="Values">In time order.</param>
/// <param name="Support">What it can be.</param>
internal sealed record ContourVariable(double[] Values, Support Support);

/// <summary>
/// The joint distribution of two variables as a map from independent normal scores: the margin of the first, and the second given it.
/// The second's centre, spread and shape all change with the first. One copula for all seas misses the swell of low seas and the steepness limit of high ones.
/// </summary>
internal sealed class ConditionalModel
{
    /// <summary>The scores at which it is tabulated run from -Reach to Reach by this stride.</summary>
    public const double Reach = 7.5,
        Stride = 0.05;

    // A contour's top rests on the margin's far tail alone, so that is fitted from higher up than a margin's usually is.
    private const double TailShare = 0.02;

    // The kernel of the local lines, in scores of the first variable, and how many rows the prior of their slopes is worth.
    private const double KernelWidth = 0.4,
        PriorRows = 4;

    // The residuals' quantiles are trusted out to where this many lie beyond, and then go on straight, at their slope over the last span of scores.
    private const double RowsBeyond = 150,
        SlopeSpan = 0.6;

    private static readonly double[] Knots = [.. Enumerable.Range(0, 19).Select(i => -1.5 + (0.25 * i))],
        ShapeCentres = [-1.5, -0.5, 0.5, 1.5];

    private readonly bool logarithmic;
    private readonly double[] centres;
    private readonly double[] spreads;
    private readonly double[][] shapes;

    /// <param name="first">The variable whose margin is fitted.</param>
    /// <param name="second">The other.</param>
    /// <param name="clusterGap">Exceedances no more than this many values apart are one storm.</param>
    /// <param name="power">Where data are few, the second grows as this power of the first: 0.5 for a period with the wave height.</param>
    /// <exception cref="FitException">A variable does not vary enough.</exception>
    public ConditionalModel(ContourVariable first, ContourVariable second, int clusterGap, double power)
    {
        var x = Dithered(first.Values).Values;
        var (y, gaps) = Dithered(second.Values);
        var margin = MarginFit.OfSteps(x, first.Support, clusterGap, tailShare: TailShare).Central;
        var offset = first.Support == Support.NonNegative && x.Min() <= 0 ? margin.At(-1.5) + 1e-6 : 0;
        var scale = margin.At(1) - margin.At(-1);
        double Regressor(double value) =>
            first.Support == Support.NonNegative ? Math.Log(Math.Max(value + offset, 1e-9)) : value / scale;

        First = Smoothed(Array.ConvertAll(Scores, margin.At));
        logarithmic = power > 0;
        var scores = Array.ConvertAll(x, margin.ScoreOf);
        var along = Array.ConvertAll(x, Regressor);
        var knots = Array.ConvertAll(Knots, z => Regressor(margin.At(z)));
        var nodes = Array.ConvertAll(First, Regressor);
        var residuals = logarithmic ? Array.ConvertAll(y, Math.Log) : y;

        var centre = LocalLines(residuals, scores, along, knots, power);
        double Centre(double at) =>
            Piecewise.Linear(knots, centre.Levels, at)
            + (Math.Max(0, at - knots[^1]) * centre.Slopes[^1])
            + (Math.Min(0, at - knots[0]) * centre.Slopes[0]);
        residuals = [.. residuals.Zip(along, (value, at) => value - Centre(at))];
        var spread = LocalLines(Array.ConvertAll(residuals, Math.Abs), scores, along, knots, 0).Levels;
        var least =
            spread.Max() > 1e-9
                ? spread.Max() / 10
                : throw new FitException("the second variable does not vary, or is fixed by the first");
        double Spread(double at) => Math.Max(least, Piecewise.Linear(knots, spread, at));

        // Sheppard's correction takes out the variance that rounding and dithering put in. A normal variance is pi / 2 times the squared mean deviation.
        double Shrinking(int row) =>
            Math.Sqrt(
                Math.Max(
                    0.5,
                    1
                        - (
                            1.25
                            / 12
                            * Math.Pow(gaps[row] / (power > 0 ? y[row] : 1) / Spread(along[row]), 2)
                            / (Math.PI / 2)
                        )
                )
            );
        residuals = [.. residuals.Select((value, row) => value / Spread(along[row]) * Shrinking(row))];

        (centres, spreads) = (Smoothed(Array.ConvertAll(nodes, Centre)), Smoothed(Array.ConvertAll(nodes, Spread)));
        var classes = residuals
            .Index()
            .ToLookup(
                row => Math.Clamp((int)Math.Round(scores[row.Index] - ShapeCentres[0]), 0, ShapeCentres.Length - 1),
                row => row.Item
            );
        shapes =
        [
            .. ShapeCentres.Select(
                (_, i) => Shape(classes[i].Count() >= 4 * RowsBeyond ? [.. classes[i]] : [.. residuals])
            ),
        ];
        Floor = second.Support == Support.NonNegative ? 0 : double.NegativeInfinity;
    }

    public static double[] Scores { get; } =
    [.. Enumerable.Range(0, 1 + (int)Math.Round(2 * Reach / Stride)).Select(i => (i * Stride) - Reach)];

    /// <summary>The first variable at each of the scores.</summary>
    public double[] First { get; }

    /// <summary>The least that the second variable can be. The table goes on below it, where the probability of a calm lies.</summary>
    public double Floor { get; }

    /// <summary>The second variable at each of the scores, given the first at one of them.</summary>
    public double[] Second(int node)
    {
        var place = Math.Clamp(Scores[node] - ShapeCentres[0], 0, ShapeCentres.Length - 1);
        var lower = Math.Min((int)place, ShapeCentres.Length - 2);
        var share = (place - lower) * (place - lower) * (3 - (2 * (place - lower)));
        var values = shapes[lower]
            .Zip(shapes[lower + 1], (a, b) => centres[node] + (spreads[node] * double.Lerp(a, b, share)));
        return [.. logarithmic ? values.Select(Math.Exp) : values];
    }

    // Peak periods take so few values that a density would be all spikes. Tied values are spread over half the gap to the next.
    private static (double[] Values, double[] Gaps) Dithered(double[] values)
    {
        var (sorted, order) = Ranks.Sort(values);
        var spread = (double[])values.Clone();
        var gaps = new double[values.Length];
        var common = Enumerable
            .Range(0, sorted.Length - 2)
            .Where(i => sorted[i] == sorted[i + 2] && (i == 0 || sorted[i - 1] < sorted[i]))
            .ToArray();
        for (var k = 0; k < common.Length && common.Length > 2; k++)
        {
            var value = sorted[common[k]];
            var below = k > 0 ? value - sorted[common[k - 1]] : double.NaN;
            var above = k + 1 < common.Length ? sorted[common[k + 1]] - value : double.NaN;
            var width = Math.Min(double.MinNumber(below, above), Math.Abs(value));
            for (var (i, end) = (common[k], Ranks.EndOfTie(sorted, common[k])); i < end; i++)
            {
                // In a thin tail the common values lie further apart than the rounding.
                gaps[order[i]] = Math.Min(
                    width,
                    Math.Min(
                        common[k] > 0 ? value - sorted[common[k] - 1] : width,
                        end < sorted.Length ? sorted[end] - value : width
                    )
                );
                spread[order[i]] += width / 2 * ((order[i] * 0.6180339887498949 % 1) - 0.5);
            }
        }

        return (spread, gaps);
    }

    // A weighted straight line about each knot. Its slope is drawn towards the prior in the upper half, and towards 0 in the lower.
    private static (double[] Levels, double[] Slopes) LocalLines(
        double[] y,
        double[] scores,
        double[] along,
        double[] knots,
        double priorSlope
    )
    {
        var levels = new double[knots.Length];
        var slopes = new double[knots.Length];
        var weights = new double[y.Length];
        for (var k = 0; k < knots.Length; k++)
        {
            Simd.Exp(Array.ConvertAll(scores, z => -0.5 * Math.Pow((z - Knots[k]) / KernelWidth, 2)), weights);
            var n = 0.0;
            var sx = 0.0;
            var sxx = PriorRows;
            var sy = 0.0;
            var sxy = Knots[k] > 0 ? PriorRows * priorSlope : 0;
            for (var i = 0; i < y.Length; i++)
            {
                var w = weights[i];
                var x = along[i] - knots[k];
                (n, sx, sxx, sy, sxy) = (n + w, sx + (w * x), sxx + (w * x * x), sy + (w * y[i]), sxy + (w * x * y[i]));
            }

            slopes[k] = ((n * sxy) - (sx * sy)) / ((n * sxx) - (sx * sx));
            levels[k] = (sy - (slopes[k] * sx)) / n;
        }

        return (levels, slopes);
    }

    private static double[] Shape(double[] residuals)
    {
        Array.Sort(residuals);
        double Quantile(double z) => residuals[(int)(StandardNormal.Cdf(z) * residuals.Length)];
        var edge = Math.Max(1.2, -StandardNormal.Quantile(Math.Min(0.5, RowsBeyond / residuals.Length)));
        return Smoothed(
            Array.ConvertAll(Scores, z =>
                Quantile(Math.Clamp(z, -edge, edge))
                + (
                    z == 0
                        ? 0
                        : (Quantile(Math.Sign(z) * edge) - Quantile(Math.Sign(z) * (edge - SlopeSpan)))
                            / SlopeSpan
                            * Math.Max(0, Math.Abs(z) - edge)
                )
            )
        );
    }

    // A Gaussian filter four nodes wide, narrowed towards the ends. Densities are the slopes of these tables, and would show every kink.
    private static double[] Smoothed(double[] table) =>
        [
            .. table.Select(
                (_, i) =>
                {
                    var reach = Math.Min(16, Math.Min(i, table.Length - 1 - i));
                    var offsets = Enumerable
                        .Range(-reach, (2 * reach) + 1)
                        .Select(d => (Weight: Math.Exp(-d * d / 32.0), Value: table[i + d]))
                        .ToList();
                    return offsets.Sum(near => near.Weight * near.Value) / offsets.Sum(near => near.Weight);
                }
            ),
        ];
}
