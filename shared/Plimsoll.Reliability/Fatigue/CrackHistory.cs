using System.Runtime.CompilerServices;

namespace Plimsoll.Reliability.Fatigue;

/// <summary>
/// One crack from when it was new to its last inspection. For a given rate of growth, the load that it can still bear
/// fixes its depth at every earlier time. So the first depth is integrated exactly, and nothing is sampled.
/// </summary>
internal sealed class CrackHistory
{
    // A sizing that lies further from a depth than this many standard errors rules it out.
    private const double FarthestSizingError = 12;

    private readonly CrackModel model;

    // The logarithm of the whole life that goes with the start of each cell.
    private readonly double[] logLives;
    private readonly Sighting[] sightings;

    /// <param name="model">The crack when new.</param>
    /// <param name="cells">The load that it can bear after the last inspection.</param>
    /// <param name="loadWhenNew">The load that the detail had borne when this crack was new.</param>
    /// <param name="seen">What was seen since, in order.</param>
    public CrackHistory(CrackModel model, LifeCells cells, double loadWhenNew, IReadOnlyList<CrackEvidence> seen)
    {
        this.model = model;
        LastLoad = seen.Count > 0 ? seen[^1].Load : loadWhenNew;
        logLives = Array.ConvertAll(cells.Starts, left => Math.Log(LastLoad - loadWhenNew + left));
        sightings =
        [
            .. seen.Where(evidence => evidence.Detection is not null)
                .Select(evidence => new Sighting(
                    evidence,
                    model.ChanceOfMissing(evidence.Detection!),
                    Array.ConvertAll(cells.Middles, left => Math.Log(LastLoad - evidence.Load + left))
                )),
        ];
    }

    /// <summary>The load from which the cells count.</summary>
    public double LastLoad { get; }

    /// <summary>For one rate of growth, the probability of each cell together with all that was seen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(double logRate, double[] masses)
    {
        var chanceOfLess = model.ChanceOfLessReserve;
        var shorter = double.IsNegativeInfinity(logLives[0]) ? 0 : chanceOfLess.At(logRate + logLives[0]);
        for (var cell = 0; cell < masses.Length; cell++)
        {
            var upToEnd = cell == masses.Length - 1 ? 1 : chanceOfLess.At(logRate + logLives[cell + 1]);
            masses[cell] = upToEnd - shorter;
            shorter = upToEnd;
        }

        foreach (var (evidence, misses, logLoadsLeft) in sightings)
        {
            for (var cell = 0; cell < masses.Length; cell++)
            {
                var logReserve = logRate + logLoadsLeft[cell];
                var miss = misses.At(logReserve);
                masses[cell] *= evidence.IsFound ? (1 - miss) * SizingLikelihood(evidence, logReserve) : miss;
            }
        }
    }

    // It is 1 at the measured depth.
    private double SizingLikelihood(CrackEvidence evidence, double logReserve)
    {
        if (evidence.Depth is not { } measured)
        {
            return 1;
        }

        var error = (model.Path.Depths.At(logReserve) - measured) / evidence.DepthSd;
        return Math.Abs(error) < FarthestSizingError ? Math.Exp(-error * error / 2) : 0;
    }

    /// <summary>An inspection, with the logarithm of the load that each cell could still bear at its time.</summary>
    private sealed record Sighting(CrackEvidence Evidence, EvenTable Misses, double[] LogLoadsLeft);
}
