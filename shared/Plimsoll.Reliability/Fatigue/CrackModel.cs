using System.Collections.Concurrent;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Fatigue;

/// <summary>
/// A crack before anything has been seen of it. Its first depth, Paris's C and the error of the stress are independent,
/// and drawn once. Like details share one instance, and so its tables.
/// </summary>
/// <param name="path">Its way to the critical depth.</param>
/// <param name="initialDepth">The depth when new, in mm.</param>
/// <param name="coefficient">Paris's C.</param>
/// <param name="stressError">The true stress over the computed one.</param>
/// <param name="toMillimetres">What turns C into that for mm and MPa √mm.</param>
internal sealed class CrackModel(
    CrackPath path,
    Distribution initialDepth,
    Distribution coefficient,
    Distribution stressError,
    double toMillimetres = 1
)
{
    private readonly ConcurrentDictionary<Detection, EvenTable> misses = new();

    public CrackPath Path => path;

    public GrowthRates Rates =>
        field ??= new GrowthRates(
            ScoreCurve.LogOf(coefficient).Plus(Math.Log(toMillimetres)),
            ScoreCurve.LogOf(stressError, path.Exponent)
        );

    /// <summary>The logarithm of the reserve when new.</summary>
    public ScoreCurve InitialReserve =>
        field ??= new ScoreCurve(
            Array.ConvertAll(ScoreCurve.Scores, score => path.LogReserveAt(initialDepth.At(-score)))
        ).Resolvable();

    /// <summary>The probability that it has less when new, by the logarithm of a reserve.</summary>
    public EvenTable ChanceOfLessReserve =>
        field ??= path.Tabulate(logReserve => StandardNormal.Cdf(InitialReserve.ScoreOf(logReserve)));

    /// <summary>The probability that an inspection misses it, by the logarithm of its reserve.</summary>
    public EvenTable ChanceOfMissing(Detection detection) =>
        misses.GetOrAdd(detection, _ =>
            path.Tabulate(logReserve => detection.ChanceOfMissing(path.Depths.At(logReserve)))
        );
}
