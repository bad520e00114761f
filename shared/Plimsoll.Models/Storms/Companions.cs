using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Models.Storms;

/// <summary>
/// The other peaks of a storm, given its leading one. In normal scores each follows the leader by the slope that the
/// leader's highest episodes show, with a residual that is partly the episode's own (after Heffernan and Tawn 2004).
/// </summary>
internal sealed class Companions
{
    // Half of the new residuals are drawn this far towards all the other peaks being high, where combined loads fail.
    private const double Shift = 1.5;

    // Added to each variance, so that a peak which only repeats another leaves the covariance positive.
    private const double LeastVariance = 1e-4;

    private readonly StormDriver[] drivers;
    private readonly int leader;
    private readonly double[] slopes;
    private readonly double[][] factor;
    private readonly double[] upwards;

    public Companions(StormClimate climate, int leader)
    {
        this.leader = leader;
        drivers = climate.Drivers;
        var leading = drivers[leader].Scores;
        var count = Math.Min(leading.Length / 3, PeakTail.StormsInTail(climate.Years));
        int[] highest = [.. Enumerable.Range(0, leading.Length).OrderByDescending(e => leading[e]).Take(count)];
        slopes = Array.ConvertAll(drivers, driver =>
            Math.Clamp(highest.Sum(e => driver.Scores[e]) / highest.Sum(e => leading[e]), -1, 1)
        );

        var covariance = new double[drivers.Length][];
        for (var i = 0; i < covariance.Length; i++)
        {
            covariance[i] = [.. drivers.Select((_, j) => highest.Average(e => Residual(e, i) * Residual(e, j)))];
            covariance[i][i] += LeastVariance;
        }

        factor = Cholesky.Factor(covariance)!.Rows;
        var sums = new double[drivers.Length];
        foreach (var (_, row) in factor.Index().Where(each => each.Index != leader))
        {
            Simd.AddScaled(sums, 1, row);
        }

        var length = Math.Sqrt(Simd.Dot(sums, sums));
        upwards = Array.ConvertAll(sums, sum => length > 0 ? sum / length : 0);
    }

    /// <summary>The scores of all the peaks of a storm, and the weight of that draw.</summary>
    public (double[] Scores, double Weight) Draw(
        int episode,
        double leadingScore,
        Likeness likeness,
        RandomStream random
    )
    {
        if (drivers.Length == 1)
        {
            return ([leadingScore], 1);
        }

        var shift = random.Uniform() < 0.5 ? Shift : 0;
        var fresh = Array.ConvertAll(upwards, part => random.Normal() + (shift * part));
        var kept = Math.Sqrt(1 - (likeness.Balance * likeness.Balance));
        var scores = new double[drivers.Length];
        for (var i = 0; i < scores.Length; i++)
        {
            scores[i] =
                (slopes[i] * leadingScore)
                + (kept * Residual(episode, i))
                + (likeness.Balance * Simd.Dot(factor[i], fresh));
        }

        scores[leader] = leadingScore;
        return (scores, 2 / (1 + Math.Exp((Shift * Simd.Dot(upwards, fresh)) - (Shift * Shift / 2))));
    }

    private double Residual(int episode, int driver) =>
        drivers[driver].Scores[episode] - (slopes[driver] * drivers[leader].Scores[episode]);
}
