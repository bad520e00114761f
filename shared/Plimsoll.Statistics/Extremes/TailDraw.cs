using Plimsoll.Statistics.Margins;

namespace Plimsoll.Statistics.Extremes;

/// <summary>
/// One possible tail of storm peaks: a generalised Pareto law, which may give way to another at a higher level.
/// </summary>
/// <param name="Rate">How many storms a year pass the threshold.</param>
/// <param name="Lower">The law of their excesses.</param>
internal sealed record TailDraw(double Rate, ParetoParameters Lower)
{
    /// <summary>The excess from which <see cref="Upper"/> holds; infinite if the tail has one law.</summary>
    public double Break { get; init; } = double.PositiveInfinity;

    /// <summary>The law of the excesses over <see cref="Break"/>.</summary>
    public ParetoParameters Upper { get; init; }

    /// <summary>The log-likelihood of some excesses under one law.</summary>
    public static double LogLikelihood(ParetoParameters law, IEnumerable<double> excesses) =>
        excesses.Sum(excess => -Math.Log(law.Scale) - ((1 + law.Shape) * Rarity(law, excess)));

    /// <summary>How many storms a year pass the threshold by more than an excess.</summary>
    public double RateAbove(double excess)
    {
        var beyondBreak = excess > Break ? Rarity(Upper, excess - Break) : 0;
        return Rate * Math.Exp(-Rarity(Lower, Math.Min(excess, Break)) - beyondBreak);
    }

    /// <summary>The excess that storms pass at an annual rate.</summary>
    public double ExcessAt(double rate)
    {
        var rarity = Math.Max(0, Math.Log(Rate / rate));
        var lower = Excess(Lower, rarity);
        return lower <= Break ? lower : Break + Excess(Upper, rarity - Rarity(Lower, Break));
    }

    // -ln of the probability that an excess is larger; infinite beyond the end of a bounded law.
    private static double Rarity(ParetoParameters law, double excess)
    {
        var bracket = 1 + (law.Shape * excess / law.Scale);
        return bracket > 0 ? Math.Log(bracket) / law.Shape : double.PositiveInfinity;
    }

    private static double Excess(ParetoParameters law, double rarity) =>
        law.Scale * (Math.Exp(law.Shape * rarity) - 1) / law.Shape;
}
