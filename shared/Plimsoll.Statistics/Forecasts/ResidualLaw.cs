using System.Text.Json.Serialization;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Forecasts;

/// <summary>The distribution of a forecast's standardised errors, for forecasts near one level.</summary>
/// <param name="Centre">That level.</param>
/// <param name="Reach">The largest normal score that the errors seen can vouch for.</param>
/// <param name="Quantiles">
/// The errors at evenly spaced scores from -reach to reach. Beyond, they go on straight, as a normal law's do.
/// </param>
/// <param name="Independent">How many independent forecasts it rests on.</param>
internal sealed record ResidualLaw(
    [property: JsonPropertyName("centre")] double Centre,
    [property: JsonPropertyName("reach")] double Reach,
    [property: JsonPropertyName("quantiles")] double[] Quantiles,
    [property: JsonPropertyName("independent")] double Independent
)
{
    private const int Nodes = 21;

    // Beyond either end, the errors go on at their mean slope over this many cells.
    private const int EndNodes = 4;

    private const double LeastReach = 1.2;
    private const double MostReach = 3;

    // The least rise of the error for a unit of the score. Ties must not make the law a step, which would call the
    // unseen impossible.
    private const double LeastSlope = 0.01;
    private const double LeastSlopeAtTop = 0.5;

    // The errors that must lie beyond the last node.
    private const double RowsBeyond = 30;

    // How uncertain the slope of the straight continuation is, as a share of it.
    private const double SlopeError = 0.15;

    public static ResidualLaw Fit(double centre, double[] errors, double independent)
    {
        Array.Sort(errors);
        var shareBeyond = Math.Min(0.5, RowsBeyond / errors.Length);
        var reach = Math.Clamp(-StandardNormal.Quantile(shareBeyond), LeastReach, MostReach);
        var quantiles = new double[Nodes];
        for (var i = 0; i < Nodes; i++)
        {
            var score = reach * ((2.0 * i / (Nodes - 1)) - 1);
            quantiles[i] = errors[(int)(StandardNormal.Cdf(score) * errors.Length)];
        }

        for (var i = 1; i < Nodes; i++)
        {
            var leastSlope = i >= Nodes - EndNodes ? LeastSlopeAtTop : LeastSlope;
            var leastRise = leastSlope * 2 * reach / (Nodes - 1);
            quantiles[i] = Math.Max(quantiles[i], quantiles[i - 1] + leastRise);
        }

        return new(centre, reach, quantiles, independent);
    }

    /// <summary>The normal score of an error.</summary>
    public double ScoreOf(double error)
    {
        var to = Piecewise.CountBelow(Quantiles, error);
        var from = to - 1;
        if (to == 0)
        {
            from = 0;
            to = EndNodes;
        }
        else if (to == Nodes)
        {
            from = Nodes - 1 - EndNodes;
            to = Nodes - 1;
        }

        var place = from + ((to - from) * (error - Quantiles[from]) / (Quantiles[to] - Quantiles[from]));
        return Reach * ((2 * place / (Nodes - 1)) - 1);
    }

    /// <summary>The error that has a normal score.</summary>
    public double At(double score)
    {
        var place = ((score / Reach) + 1) / 2 * (Nodes - 1);
        var from = Math.Clamp((int)place, 0, Nodes - 2);
        var to = from + 1;
        if (place < 0)
        {
            to = EndNodes;
        }
        else if (place > Nodes - 1)
        {
            from = Nodes - 1 - EndNodes;
        }

        return double.Lerp(Quantiles[from], Quantiles[to], (place - from) / (to - from));
    }

    /// <summary>
    /// The standard error of a score: that of a counted share, and beyond the reach also that of the slope.
    /// </summary>
    public double ScoreErrorAt(double score)
    {
        // A close fit to p (1 - p) / φ² up to a score of 3.
        var within = Math.Min(Math.Abs(score), Reach);
        var counted = Math.PI / 2 * Math.Exp(within * within * (0.36 + (0.006 * within * within))) / Independent;
        return Math.Sqrt(counted) + (SlopeError * (Math.Abs(score) - within));
    }
}
