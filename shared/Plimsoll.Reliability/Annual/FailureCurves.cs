using MathNet.Numerics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Annual;

/// <summary>
/// Where a mode fails in the plane of its weakness and its scatter, for steps at every distance from failure. A curve
/// is kept as its height above the plane's falling diagonal. That is well behaved even if one of the two hardly counts.
/// </summary>
internal sealed class FailureCurves
{
    private const int CellsPerUnit = 48;
    private const double Reach = 12;

    // The hazard of a step is tabulated by the score of scatter from which it fails.
    private const int HazardsPerUnit = 256;
    private const double FarthestScatter = 8.5;

    private static readonly double[] Offsets = Generate.LinearRange(-10, 0.5, 12);
    private static readonly double[] HazardTable = TabulateHazards();

    private readonly double nearest;

    // For each cell of distance, the points of its curve by rising weakness.
    private readonly Curve[] curves;
    private readonly double[] hazards;

    /// <param name="mode">The way to fail.</param>
    /// <param name="guides">The steps in which the curves are found.</param>
    /// <param name="weakness">The direction of the lasting scores; null if they do not count.</param>
    /// <param name="scatter">The direction of the scores of a step.</param>
    public FailureCurves(WayToFail mode, GuideSteps guides, double[]? weakness, double[] scatter)
    {
        var heights = FindHeights(mode, guides, weakness ?? new double[scatter.Length], scatter);
        var corrections = guides.Corrections(guide => new Curve(heights[guide]).Index());
        for (var guide = 0; guide < heights.Length; guide++)
        {
            heights[guide] = Corrected(heights[guide], corrections[guide]);
        }

        nearest = guides.Distances[0];
        curves = new Curve[CellOf(guides.Distances[^1]) + 1];
        hazards = new double[curves.Length];
        var byOffset = Rows.Transposed(heights);
        for (var cell = 0; cell < curves.Length; cell++)
        {
            var distance = nearest + ((double)cell / CellsPerUnit);
            curves[cell] = new Curve(
                Array.ConvertAll(byOffset, each => Piecewise.Linear(guides.Distances, each, distance))
            );
        }
    }

    /// <summary>The cell of a step at a distance from failure.</summary>
    public int CellOf(double distance) => (int)Math.Round((GuideSteps.WithinReach(distance) - nearest) * CellsPerUnit);

    /// <summary>The hazard of one step in each cell, valid until the next call.</summary>
    public double[] HazardsAt(double weakness)
    {
        var point = 0;
        for (var cell = 0; cell < curves.Length; cell++)
        {
            hazards[cell] = HazardOf(curves[cell].ScatterAt(weakness, ref point));
        }

        return hazards;
    }

    private static double HazardOf(double scatter)
    {
        if (Math.Abs(scatter) >= FarthestScatter)
        {
            return scatter > 0 ? 0 : StormFragility.CertainHazard;
        }

        var place = (scatter + FarthestScatter) * HazardsPerUnit;
        var below = (int)place;
        return HazardTable[below] + ((place - below) * (HazardTable[below + 1] - HazardTable[below]));
    }

    private static double[] TabulateHazards()
    {
        var count = (int)(2 * FarthestScatter * HazardsPerUnit) + 2;
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => -StandardNormal.LogCdf(((double)i / HazardsPerUnit) - FarthestScatter)),
        ];
    }

    private static double[][] FindHeights(WayToFail mode, GuideSteps guides, double[] weakness, double[] scatter)
    {
        var guideOfLine = Enumerable.Range(0, guides.Seas.Count * Offsets.Length).Select(line => line / Offsets.Length);
        var lines = new PointOnLine(
            Along: [.. weakness.Zip(scatter, (w, s) => (w + s) / Constants.Sqrt2)],
            Across: [.. weakness.Zip(scatter, (w, s) => (w - s) / Constants.Sqrt2)],
            Offsets: [.. guides.Distances.SelectMany(_ => Offsets)]
        );
        var crossings = new LineCrossings(mode, guides.Seas.Pick([.. guideOfLine]), lines, Reach);
        return [.. crossings.Distances.Select(height => Math.Clamp(height, -Reach, Reach)).Chunk(Offsets.Length)];
    }

    // Raises a curve until its reliability index has changed by a correction.
    private static double[] Corrected(double[] heights, double correction)
    {
        if (correction == 0)
        {
            return heights;
        }

        double[] Raised(double rise) => Array.ConvertAll(heights, height => height + rise);

        // The index follows the height fully if the curve lies across the diagonal, and at least by 1 / √2.
        var response = (new Curve(Raised(correction)).Index() - new Curve(heights).Index()) / correction;
        return Raised(correction / (response is > 1 / Constants.Sqrt2 and < 1 ? response : 1));
    }

    private sealed class Curve
    {
        private readonly double[] weaknesses = new double[Offsets.Length];
        private readonly double[] scatters = new double[Offsets.Length];

        public Curve(double[] heights)
        {
            var highest = double.NegativeInfinity;
            for (var i = 0; i < heights.Length; i++)
            {
                highest = Math.Max(highest, (heights[i] + Offsets[i]) / Constants.Sqrt2);
                weaknesses[i] = highest;
                scatters[i] = (heights[i] - Offsets[i]) / Constants.Sqrt2;
            }
        }

        /// <summary>The score of scatter from which a step fails.</summary>
        /// <param name="weakness">The score of the lasting variables.</param>
        /// <param name="point">Where to start looking. It is left at the first point that is not stronger.</param>
        public double ScatterAt(double weakness, ref int point)
        {
            while (point < weaknesses.Length && weaknesses[point] < weakness)
            {
                point++;
            }

            while (point > 0 && weaknesses[point - 1] >= weakness)
            {
                point--;
            }

            if (point == 0 || point == weaknesses.Length)
            {
                return point == 0 ? scatters[0] : scatters[^1];
            }

            var share = (weakness - weaknesses[point - 1]) / (weaknesses[point] - weaknesses[point - 1]);
            return scatters[point - 1] + (share * (scatters[point] - scatters[point - 1]));
        }

        /// <summary>The reliability index of one step, with the weakness unknown too.</summary>
        public double Index()
        {
            const int pieces = 4;
            var failure = StandardNormal.Cdf(-weaknesses[^1]) * StandardNormal.Cdf(-scatters[^1]);
            for (var i = 1; i < weaknesses.Length; i++)
            {
                var width = (weaknesses[i] - weaknesses[i - 1]) / pieces;
                for (var piece = 0; piece < pieces; piece++)
                {
                    var from = weaknesses[i - 1] + (piece * width);
                    var scatter = scatters[i - 1] + ((piece + 0.5) / pieces * (scatters[i] - scatters[i - 1]));
                    failure += StandardNormal.Mass(from, from + width) * StandardNormal.Cdf(-scatter);
                }
            }

            return -StandardNormal.Quantile(Math.Clamp(failure, double.Epsilon, Math.BitDecrement(1)));
        }
    }
}
