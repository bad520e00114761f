using System.Globalization;
using Plimsoll.Contracts;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Simulation.LookAhead;

/// <summary>The probability of failure within some seconds from the start of the present step.</summary>
internal sealed record Anchor(long Lead, Estimate Estimate);

/// <summary>
/// A probability of failure that accumulates through some known ones. Between two of them the log of the hazard,
/// -ln(1 - p), rises in step with that of a shape.
/// </summary>
internal sealed class HazardCurve
{
    // A little of the shape is time itself, which decides where the paths say nothing.
    private const double WeightOfTime = 1e-3;
    private const double LeastHazard = 1e-30;
    private const double MostProbability = 1 - 1e-12;

    // Below this rise the risk has no peak to speak of.
    private const double LeastRise = 10 * FailureProbability.ForecastFloor;

    private readonly List<Anchor> anchors;
    private readonly double[] shapeTimes;
    private readonly double[] shapeHazards;

    /// <param name="anchors">The known probabilities, which never fall, by rising lead.</param>
    /// <param name="shape">Probabilities of which only the course matters; none for a steady hazard.</param>
    public HazardCurve(List<Anchor> anchors, List<Anchor> shape)
    {
        this.anchors = anchors;
        shapeTimes = [.. shape.Select(point => Math.Log(point.Lead))];
        shapeHazards = [.. shape.Select(point => Math.Log(HazardOf(point.Estimate.Value)))];
        for (var point = 1; point < shapeHazards.Length; point++)
        {
            shapeHazards[point] = Math.Max(shapeHazards[point], shapeHazards[point - 1]);
        }
    }

    /// <param name="asset">The asset's name.</param>
    /// <param name="start">The start of the present step.</param>
    /// <param name="leads">The seconds from then to each time of the curve.</param>
    /// <param name="remarks">The curve's status.</param>
    public RiskCurve Draw(string asset, long start, long[] leads, IEnumerable<Remark> remarks)
    {
        double[] Line(Func<Estimate, double> part) => Array.ConvertAll(leads, lead => Rounded(At(lead, part)));
        var line = Array.ConvertAll(leads, lead =>
            Math.Max(FailureProbability.ForecastFloor, At(lead, estimate => estimate.Value))
        );
        var pf = Array.ConvertAll(line, Rounded);
        double[] low = [.. Line(estimate => estimate.Low).Zip(pf, Math.Min)];
        double[] high = [.. Line(estimate => estimate.High).Zip(pf, Math.Max)];
        var status = RowStatus.From([.. remarks.Select(StatusNote.OnRow)]);
        return new RiskCurve(asset, pf, low, high, status) { Peak = start + SteepestLead(leads, line) };
    }

    private static double HazardOf(double probability) =>
        Math.Max(LeastHazard, -NearZero.Log1p(-Math.Min(probability, MostProbability)));

    // To the digits of a published figure.
    private static double Rounded(double value) =>
        double.Parse(value.ToString("g6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static long? SteepestLead(long[] leads, double[] probabilities)
    {
        long? steepest = null;
        var largest = LeastRise;
        for (var place = 0; place < leads.Length; place++)
        {
            var rise = probabilities[place] - (place == 0 ? 0 : probabilities[place - 1]);
            if (rise > largest)
            {
                largest = rise;
                steepest = leads[place];
            }
        }

        return steepest;
    }

    private double At(long lead, Func<Estimate, double> part)
    {
        var next = anchors.FindIndex(anchor => anchor.Lead >= lead);
        if (next < 0)
        {
            return double.NaN;
        }

        var after = anchors[next];
        var most = part(after.Estimate);
        if (after.Lead == lead || most == 0)
        {
            return most;
        }

        if (next == 0)
        {
            var earlyShare = Math.Exp(ShapeAt(lead) - ShapeAt(after.Lead));
            return Math.Min(most, -NearZero.Expm1(-earlyShare * HazardOf(most)));
        }

        var before = anchors[next - 1];
        var least = Math.Min(most, part(before.Estimate));
        var share = (ShapeAt(lead) - ShapeAt(before.Lead)) / (ShapeAt(after.Lead) - ShapeAt(before.Lead));
        var hazard = HazardOf(least) * Math.Pow(HazardOf(most) / HazardOf(least), share);
        return Math.Clamp(-NearZero.Expm1(-hazard), least, most);
    }

    // The log of the shape's hazard, which rises strictly. Beyond the shape's end the hazard is steady.
    private double ShapeAt(long lead)
    {
        var time = Math.Log(lead);
        if (shapeTimes.Length == 0)
        {
            return time;
        }

        return Piecewise.Linear(shapeTimes, shapeHazards, time)
            + (WeightOfTime * time)
            + Math.Max(0, time - shapeTimes[^1]);
    }
}
