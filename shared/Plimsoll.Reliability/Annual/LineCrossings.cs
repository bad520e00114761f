using System.Runtime.InteropServices;
using Plimsoll.Reliability.Kernels;

namespace Plimsoll.Reliability.Annual;

/// <summary>
/// Finds, in many steps at once, how far along a line of scores a mode begins to fail. It searches outwards from the
/// line's origin, forwards if that is safe and backwards if it fails.
/// </summary>
internal sealed class LineCrossings
{
    // Scores are resolved to this, which changes a probability of 1e-6 by 1%.
    private const double Tolerance = 0.002;
    private const int MostRefinements = 24;

    // False position is slow on a margin that jumps, so after this many tries every other one halves the bracket.
    private const int TriesOfFalsePosition = 6;

    // A trial keeps this share of a bracket from its ends, which closes the bracket on an end that is the root.
    private const double LeastShare = 1e-7;

    private static readonly double[] Nodes = [2, 4, 6, 9, 12];

    private readonly WayToFail mode;
    private readonly SeaSteps seas;
    private readonly PointOnLine points;
    private readonly Bracket[] brackets;
    private readonly double[] margins;

    /// <param name="mode">The way to fail.</param>
    /// <param name="seas">The steps.</param>
    /// <param name="lines">The direction of the lines and any offsets. Its distances are ignored.</param>
    /// <param name="reach">How far to search.</param>
    public LineCrossings(WayToFail mode, SeaSteps seas, PointOnLine lines, double reach)
    {
        this.mode = mode;
        this.seas = seas;
        Distances = new double[seas.Count];
        points = lines with { Distances = Distances };
        brackets = new Bracket[seas.Count];
        margins = new double[seas.Count];
        Refine(FindBrackets(reach));
    }

    /// <summary>
    /// For each step; plus infinity if it never fails within reach, and minus infinity if it always does.
    /// </summary>
    public double[] Distances { get; }

    /// <summary>Whether a step's failure is that of a formula which has left its domain.</summary>
    public bool IsUndefined(int step) => brackets[step].IsUndefined;

    private void Evaluate(List<int> steps) => mode.Evaluate(seas, CollectionsMarshal.AsSpan(steps), points, margins);

    /// <returns>The steps whose lines cross.</returns>
    private List<int> FindBrackets(double reach)
    {
        var crossing = new List<int>();
        List<int> open = [.. Enumerable.Range(0, seas.Count)];
        Evaluate(open);
        var failsAtOrigin = Array.ConvertAll(margins, margin => margin <= 0);
        foreach (var step in open)
        {
            brackets[step].Move(0, margins[step]);
        }

        foreach (var node in Nodes.Where(node => node <= reach && mode.Dimension > 0))
        {
            foreach (var step in open)
            {
                Distances[step] = failsAtOrigin[step] ? -node : node;
            }

            Evaluate(open);
            var stillOpen = new List<int>(open.Count);
            for (var i = 0; i < open.Count; i++)
            {
                var step = open[i];
                brackets[step].Move(Distances[step], margins[i]);
                var hasCrossed = (margins[i] <= 0) != failsAtOrigin[step];
                (hasCrossed ? crossing : stillOpen).Add(step);
            }

            open = stillOpen;
        }

        foreach (var step in open)
        {
            Distances[step] = failsAtOrigin[step] ? double.NegativeInfinity : double.PositiveInfinity;
        }

        return crossing;
    }

    private void Refine(List<int> open)
    {
        for (var attempt = 0; attempt < MostRefinements; attempt++)
        {
            var halves = attempt >= TriesOfFalsePosition && attempt % 2 == 0;
            var stillOpen = new List<int>(open.Count);
            foreach (var step in open)
            {
                ref var bracket = ref brackets[step];
                var next = bracket.NextTrial(halves);
                var hasSettled =
                    attempt > 1 && !halves && Math.Abs(next - Distances[step]) < Tolerance && bracket.IsSmooth;
                Distances[step] = next;
                if (!hasSettled && bracket.Width > Tolerance)
                {
                    stillOpen.Add(step);
                }
            }

            open = stillOpen;
            Evaluate(open);
            for (var i = 0; i < open.Count; i++)
            {
                brackets[open[i]].Narrow(Distances[open[i]], margins[i]);
            }
        }
    }

    /// <summary>A safe and a failed distance, closed in on by the rule of Anderson and Björck (1973).</summary>
    private struct Bracket
    {
        private double safe;
        private double safeMargin;
        private double failed;
        private double failedMargin;
        private bool lastFailed;

        /// <summary>Whether the margin is undefined at the failed distance.</summary>
        public bool IsUndefined { get; private set; }

        /// <summary>Whether the last trial came much nearer to 0 than the one that it replaced.</summary>
        public bool IsSmooth { get; private set; }

        public readonly double Width => failed - safe;

        public void Move(double distance, double margin)
        {
            lastFailed = margin <= 0;
            if (lastFailed)
            {
                failed = distance;
                failedMargin = margin;
                IsUndefined = margin <= ModeMargin.Undefined;
            }
            else
            {
                safe = distance;
                safeMargin = margin;
            }
        }

        public void Narrow(double distance, double margin)
        {
            var fails = margin <= 0;
            var progress = 1 - (margin / (fails ? failedMargin : safeMargin));
            IsSmooth = progress > 0.5;
            var damping = progress > 0 ? progress : 0.5;
            if (fails && lastFailed)
            {
                safeMargin *= damping;
            }
            else if (!fails && !lastFailed)
            {
                failedMargin *= damping;
            }

            Move(distance, margin);
        }

        public readonly double NextTrial(bool halves)
        {
            var share = safeMargin / (safeMargin - failedMargin);
            var mustHalve = halves || IsUndefined || double.IsNaN(share);
            return safe + (Width * (mustHalve ? 0.5 : Math.Clamp(share, LeastShare, 1 - LeastShare)));
        }
    }
}
