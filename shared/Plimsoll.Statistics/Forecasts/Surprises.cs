using System.Text.Json.Serialization;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Forecasts;

/// <summary>
/// Now and then a storm comes that nothing foretold. With a small weight, a peak is taken to be drawn from all the
/// peaks of the record, whatever the present. This decides the very small forecasts, which a regression makes too
/// small.
/// </summary>
/// <param name="Weight">The probability of such a draw.</param>
/// <param name="Scores">Some normal scores, rising.</param>
/// <param name="Levels">The record's peak at each.</param>
internal sealed record Surprises(
    [property: JsonPropertyName("weight")] double Weight,
    [property: JsonPropertyName("scores")] double[] Scores,
    [property: JsonPropertyName("levels")] double[] Levels
)
{
    // Beyond the record the levels go on straight, with the slope of this last span of scores, to this score.
    private const double SlopeSpan = 1.5;
    private const double FarthestScore = 7;
    private const int Nodes = 7;

    public static Surprises Fit(TrainingCase[] cases, double weight)
    {
        var (outcomes, order) = Ranks.Sort(Array.ConvertAll(cases, trainingCase => trainingCase.Outcome));
        var total = cases.Sum(trainingCase => trainingCase.Share);
        var below = new double[order.Length];
        var sum = 0.0;
        for (var i = 0; i < order.Length; i++)
        {
            sum += cases[order[i]].Share;
            below[i] = sum / total;
        }

        double LevelAt(double score) => Piecewise.Linear(below, outcomes, StandardNormal.Cdf(score));
        var reach = Math.Max(SlopeSpan, -StandardNormal.Quantile(Math.Min(0.5, 2 / total)));
        var slope = (LevelAt(reach) - LevelAt(reach - SlopeSpan)) / SlopeSpan;
        double[] scores = [.. Enumerable.Range(0, Nodes).Select(node => reach * node / (Nodes - 1))];
        double[] levels = [.. scores.Select(LevelAt), LevelAt(reach) + (slope * (FarthestScore - reach))];
        return new Surprises(weight, [.. scores, FarthestScore], levels);
    }

    /// <summary>
    /// The level that a surprise alone passes with some probability; minus infinity if that is too likely.
    /// </summary>
    public double LevelPassedWith(double probability) =>
        probability < Weight / 2
            ? Piecewise.Linear(Scores, Levels, -StandardNormal.Quantile(probability / Weight))
            : double.NegativeInfinity;
}
