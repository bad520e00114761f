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
    private const int EndNodes = 4;

    // The errors that must lie beyond the last node.
    private const double RowsBeyond = 30;

    // How uncertain the slope of the straight continuation is, as a share of it.
    private const double SlopeError = 0.15;

    public static ResidualLaw Fit(double centre, double[] errors, double independent)
    {
        Array.Sort(errors);
        var reach = Math.Clamp(-StandardNormal.Quantile(Math.Min(0.5, RowsBeyond / errors.Length)), 1.2, 3);
        var quantiles = new double[Nodes];
        for (var i = 0; i < Nodes; i++)
        {
            // Ties must not make the law a step, which would call the unseen impossible.
            var error = errors[(int)(StandardNormal.Cdf(reach * ((2.0 * i / (Nodes - 1)) - 1)) * errors.Length)];
            quantiles[i] =
                i == 0
                    ? error
                    : Math.Max(
                        error,
                        quantiles[i - 1] + (i >= Nodes - EndNodes ? 0.5 : 0.01) * 2 * reach / (Nodes - 1)
                    );
        }

        return new(centre, reach, quantiles, independent);
    }

    /// <summary>The normal score of an error.</summary>
    public double ScoreOf(double error)
    {
        var above = Piecewise.CountBelow(Quantiles, error);
        var (from, to) =
            above == 0 ? (0, EndNodes)
            : above == Nodes ? (Nodes - 1 - EndNodes, Nodes - 1)
            : (above - 1, above);
        return Reach
            * (
                (
                    2
                    * (from + ((to - from) * (error - Quantiles[from]) / (Quantiles[to] - Quantiles[from])))
                    / (Nodes - 1)
                ) - 1
            );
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
